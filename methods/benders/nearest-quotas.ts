/**
 * The quotas nearest to the last ones that no feasibility cut rules out. Until there is a plan, the master's own would
 * leap between extremes, and each leap would call for cuts that matter nowhere near a plan.
 */

import type { Range } from '../../model/model.ts';
import { Lp, unlessFailed } from '../../model/solver/lp.ts';
import { sparseDot } from '../../model/sparse.ts';
import { steepness } from '../common/master/cut-block.ts';
import type { Plane } from '../common/master/solution.ts';
import { MASTER_TOLERANCE } from '../common/tolerances.ts';

/**
 * In scaled units. The solver overlooks a cut that the last quotas miss by about its tolerance, so such a cut is drawn
 * in by this much, as long as that leaves any quotas.
 */
const MARGIN = 4 * MASTER_TOLERANCE;

export class NearestQuotas {
  private readonly lp: Lp;
  private readonly scales: number[];
  /** A quota is the sum of two variables: one up to the last quota, and one for a rise beyond it. By block and row. */
  private readonly places: Map<number, number>[];
  private readonly count: number;
  private rows: number;
  /** The true limits of the rows that are drawn in, by their places. */
  private readonly drawnIn = new Map<number, Range>();
  private readonly fresh: { block: number; cut: Plane }[] = [];

  constructor(limits: Range[], scales: number[], quoted: number[][]) {
    let count = 0;
    this.places = quoted.map((rows) => new Map(rows.map((row) => [row, 2 * count++])));
    this.scales = scales;
    this.count = count;
    this.rows = limits.length;
    const rows = limits.map(({ lower, upper }, k) => {
      const indices = this.places.flatMap((places) => places.get(k) ?? []).flatMap((j) => [j, j + 1]);
      return { indices, values: indices.map(() => 1), lower: lower / scales[k], upper: upper / scales[k] };
    });
    const cost = Float64Array.from({ length: 2 * count }, (_, j) => (j % 2 ? 1 : -1));
    const [lower, upper] = [cost.map(() => 0), cost.map(() => Infinity)];
    this.lp = new Lp({ cost, lower, upper, rows }, { tolerance: MASTER_TOLERANCE, presolve: false });
  }

  addCut(block: number, cut: Plane): void {
    if (cut.feasibility) this.fresh.push({ block, cut });
  }

  /** Nothing if there are none, or the solver fails. */
  to(last: Float64Array[]): Float64Array[] | undefined {
    const { lp, places, scales } = this;
    const lowerParts = places.flatMap((own, b) =>
      [...own.keys()].map((row) => ({ lower: -Infinity, upper: last[b][row] / scales[row] })),
    );
    return unlessFailed(() => {
      lp.addRows(this.fresh.splice(0).map(({ block, cut }) => this.rowFor(block, cut, last[block])));
      lp.setBounds(
        Array.from({ length: this.count }, (_, t) => 2 * t),
        lowerParts,
      );
      let solution = lp.solve();
      if (solution.status === 'infeasible' && this.drawnIn.size > 0) {
        lp.setRowBounds([...this.drawnIn.keys()], [...this.drawnIn.values()]);
        this.drawnIn.clear();
        solution = lp.solve();
      }
      if (solution.status !== 'optimal') return undefined;
      return places.map((own) => {
        const quotas = new Float64Array(scales.length);
        for (const [row, j] of own) quotas[row] = (solution.x[j] + solution.x[j + 1]) * scales[row];
        return quotas;
      });
    });
  }

  dispose(): void {
    this.lp.dispose();
  }

  private rowFor(block: number, cut: Plane, last: Float64Array) {
    const { rows, values } = cut.slopes;
    const unit = steepness(cut, this.scales) || 1;
    const [place, range] = [this.rows++, { lower: -Infinity, upper: -cut.intercept / unit }];
    const miss = (cut.intercept + sparseDot(cut.slopes, last)) / unit;
    if (miss > 0 && miss < MARGIN) this.drawnIn.set(place, range);
    return {
      indices: rows.map((row) => this.places[block].get(row) as number).flatMap((j) => [j, j + 1]),
      values: values.map((slope, t) => (slope * this.scales[rows[t]]) / unit).flatMap((value) => [value, value]),
      lower: -Infinity,
      upper: range.upper - (this.drawnIn.has(place) ? MARGIN : 0),
    };
  }
}
