/**
 * The part of a master that belongs to one block that enters through cuts: its quotas, and the estimate of its cost.
 */

import { FREE, type LinearTerms, type Range } from '../../../model/model.ts';
import type { Lp, Optimum } from '../../../model/solver/lp.ts';
import { FLAT_MASTER_RAY } from '../tolerances.ts';
import type { Estimate, Plane } from './solution.ts';

/** Adds a variable to the master, and gives its place. */
type AddVariable = (variable: LinearTerms & Range) => number;

/** The most that a cut changes over one scaled unit of any row. */
export function steepness({ slopes }: Plane, scales: number[]): number {
  return slopes.rows.reduce((most, row, t) => Math.max(most, Math.abs(slopes.values[t]) * scales[row]), 0);
}

/** Bounds that cross do so only by rounding, and are made to meet. */
function narrowed({ lower, upper }: Range, within: Range): Range {
  const clamp = (value: number): number => Math.min(upper, Math.max(lower, value));
  return { lower: clamp(within.lower), upper: clamp(within.upper) };
}

export class CutBlock {
  readonly costVariable: number;
  hasCostCut = false;
  private readonly lp: Lp;
  private readonly scales: number[];
  /** By shared row. */
  private readonly variables: Map<number, number>;
  private readonly bounds = new Map<number, Range>();
  private radius = Infinity;

  constructor(lp: Lp, scales: number[], rows: number[], add: AddVariable) {
    this.lp = lp;
    this.scales = scales;
    this.variables = new Map(rows.map((row) => [row, add({ indices: [row], values: [1], ...FREE })]));
    // Held at 0 until a cut bounds it: a block that is unbounded alone has no bound to start from.
    this.costVariable = add({ indices: [], values: [], lower: 0, upper: 0 });
  }

  /** Says whether the cut still needs a row. One that limits a single quota becomes a bound, which is far cheaper. */
  take({ feasibility, intercept, slopes: { rows, values } }: Plane): boolean {
    if (feasibility && rows.length === 1) {
      const limit = -intercept / values[0] / this.scales[rows[0]];
      this.confine(rows[0], values[0] > 0 ? { ...FREE, upper: limit } : { ...FREE, lower: limit });
      return false;
    }
    if (!feasibility && !this.hasCostCut) {
      this.hasCostCut = true;
      this.lp.setBounds([this.costVariable], [FREE]);
    }
    return true;
  }

  rowFor(
    { feasibility, intercept, slopes: { rows, values } }: Plane,
    unit: number,
    costUnit: number,
  ): LinearTerms & Range {
    return {
      indices: rows.map((k) => this.variables.get(k) as number).concat(feasibility ? [] : this.costVariable),
      values: values
        .map((slope, t) => (-slope * this.scales[rows[t]]) / unit)
        .concat(feasibility ? [] : costUnit / unit),
      lower: intercept / unit,
      upper: Infinity,
    };
  }

  box(radius: number): void {
    this.radius = radius;
    for (const row of this.variables.keys()) this.confine(row, FREE);
  }

  estimate(x: Float64Array, costUnit: number): Estimate {
    const use = new Float64Array(this.scales.length);
    for (const [row, variable] of this.variables) use[row] = x[variable] * this.scales[row];
    return { use, cost: x[this.costVariable] * costUnit };
  }

  /** Whether the estimate is a lower bound. It is not where the box holds a quota back against a real slope. */
  isBoundedAt({ x, duals, reducedCosts }: Optimum): boolean {
    const isHeldBack = ([row, variable]: [number, number]): boolean =>
      Math.abs(x[variable]) >= this.radius &&
      Math.abs(reducedCosts[variable]) > 10 * FLAT_MASTER_RAY * (1 + Math.abs(duals[row]));
    return this.hasCostCut && ![...this.variables].some(isHeldBack);
  }

  private confine(row: number, within: Range): void {
    const range = narrowed(this.bounds.get(row) ?? FREE, within);
    this.bounds.set(row, range);
    this.lp.setBounds(
      [this.variables.get(row) as number],
      [narrowed(range, { lower: -this.radius, upper: this.radius })],
    );
  }
}
