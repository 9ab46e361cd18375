/** A member's side of the search: the models that it puts into joint LPs, and the MIPs that choose its integers. */

import { type MemberModel, withMisses } from '../../../model/member-model.ts';
import { dot, type Range } from '../../../model/model.ts';
import { type LpData, type LpOptions, type Solution, solveOnce, unlessFailed } from '../../../model/solver/lp.ts';
import { largest } from '../../../model/solver/program.ts';
import { Subproblem } from '../../../model/solver/subproblem.ts';
import { type Sparse, toMap } from '../../../model/sparse.ts';
import type { Trial } from '../../common/joint-lp.ts';
import type { Draws } from './draws.ts';

/** A move is only as good as its prices, so it gets the root node and one sub-MIP around its solution. */
const MOVE: LpOptions = {
  maxNodes: 1,
  highs: {
    mip_rel_gap: 1e-5,
    mip_allow_restart: false,
    mip_detect_symmetry: false,
    mip_heuristic_run_rins: false,
    mip_heuristic_run_root_reduced_cost: false,
    mip_pscost_minreliable: 0,
  },
};
/** For a member that has no point yet. */
const FIRST_POINT: LpOptions = { maxNodes: 5000, highs: { mip_rel_gap: 1e-3 } };
const BOUND: LpOptions = { maxNodes: 20, highs: { ...MOVE.highs, mip_rel_gap: 1e-7, mip_heuristic_run_rens: false } };
/** A row may be missed at this many times its relaxed price, on top of the lead's penalty. */
const PRICE_MARGIN = 16;
/** A miss below this is rounding. */
const NO_MISS = 1e-9;

const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / (values.length || 1);

/** The search can do without any one solve. */
function solved(data: LpData, options?: LpOptions, start?: Float64Array): Solution | undefined {
  return unlessFailed(() => solveOnce(data, options, { start, retry: false }));
}

/** A bound on a model's priced cost. It is infinite if the model has no point. */
export function leastAt(model: MemberModel, prices: Sparse): number {
  const subproblem = new Subproblem(model, [], BOUND);
  try {
    const finding = unlessFailed(() => subproblem.search({ prices }));
    if (finding?.status === 'infeasible') return Infinity;
    return finding?.status === 'optimal' ? finding.value : finding?.status === 'limit' ? finding.bound : -Infinity;
  } finally {
    subproblem.dispose();
  }
}

export class Mover {
  private readonly model: MemberModel;
  private readonly limits: Range[];
  private readonly draws: Draws;
  /** By own row: its price in the relaxation, and what a unit of it is worth, which is never 0. */
  private readonly relaxed: number[];
  private readonly worth: number[];

  constructor(model: MemberModel, limits: Range[], prices: Sparse, draws: Draws) {
    this.model = model;
    this.limits = limits;
    this.draws = draws;
    this.relaxed = this.byRow(prices);
    const usual = mean(this.relaxed.map(Math.abs));
    const dearest = largest(model.cost) || 1;
    this.worth = this.relaxed.map(
      (price, k) => Math.abs(price) + Math.max(0.02 * usual, (1e-3 * dearest) / (largest(model.uses[k].values) || 1)),
    );
  }

  /** The mean worth of a unit of its rows. */
  get usualWorth(): number {
    return mean(this.worth);
  }

  fixedAt(x: Float64Array, variables = this.model.integers, model = this.model): MemberModel {
    const [lower, upper] = [[...model.lower], [...model.upper]];
    for (const j of variables) lower[j] = upper[j] = Math.round(x[j]) + 0;
    return { ...model, lower, upper, integers: [] };
  }

  /** Each row may be missed. All of a row's users set the same price on that. */
  elastic(model: MemberModel, penalty: number): MemberModel {
    return withMisses(
      model,
      model.uses,
      this.relaxed.map((price) => penalty + PRICE_MARGIN * Math.abs(price)),
    );
  }

  /** By own row: how much more use a trial lacks, in this member's part. */
  missesIn(x: Float64Array): number[] {
    const first = this.model.cost.length;
    return this.model.uses.map((_, k) => {
      const miss = x.length > first ? x[first + 2 * k + 1] - x[first + 2 * k] : 0;
      return Math.abs(miss) > NO_MISS ? miss : 0;
    });
  }

  allows(x: Float64Array): boolean {
    return solved({ ...this.fixedAt(x), cost: this.model.cost.map(() => 0) })?.status === 'optimal';
  }

  /**
   * The member's best point if others give or take a unit of use at the worse of its two prices, in the trial and in the
   * relaxation, and a margin on its worth. With the integers fixed, prices alone promise far too much.
   */
  move({ x, prices, isExact }: Trial, margins: number[], isWhole: boolean): Float64Array | undefined {
    const { model, limits, draws } = this;
    const size = model.cost.length;
    const [cost, lower, upper, rows] = [[...model.cost], [...model.lower], [...model.upper], [...model.rows]];
    const add = (price: number, most = Infinity): number => {
      lower.push(0);
      upper.push(most);
      return cost.push(price) - 1;
    };
    const [present, misses] = [this.byRow(prices), this.missesIn(x)];
    model.uses.forEach((use, k) => {
      const margin = margins[k] * draws.logUniform(0.3, 3) * this.worth[k];
      const { lower: least, upper: most } = limits[use.row];
      const more = add(Math.max(-present[k], -this.relaxed[k]) + (most < Infinity ? margin : 0));
      const less = add(Math.max(present[k], this.relaxed[k]) + (least > -Infinity ? margin : 0));
      const at = dot(use, x);
      const row = {
        name: '',
        indices: [...use.indices, more, less],
        values: [...use.values, -1, 1],
        lower: at,
        upper: at,
      };
      if (isExact && misses[k] !== 0) {
        // To make good what a row is missed by is worth its penalty.
        row.indices.push(add(-Math.abs(present[k]), Math.max(2 * Math.abs(misses[k]), largest(use.values))));
        row.values.push(-Math.sign(misses[k]));
      }
      rows.push(row);
    });
    const data = { cost, lower, upper, rows, integers: model.integers };
    const start = isWhole ? Float64Array.from(cost, (_, j) => (j < size ? x[j] : 0)) : undefined;
    let solution = solved(data, MOVE, start);
    if (solution?.status === 'limit') solution = solved(data, FIRST_POINT);
    return solution?.status === 'optimal' ? solution.x.slice(0, size) : undefined;
  }

  private byRow(prices: Sparse): number[] {
    const priceOf = toMap(prices);
    return this.model.uses.map(({ row }) => priceOf.get(row) ?? 0);
  }
}
