/** The best plan and the best bound that a lead has so far. Only these two decide whether a run is optimal. */

import { roundedUp } from '../../../model/divisors.ts';
import type { Range } from '../../../model/model.ts';
import { excess, limitSize, type Sparse, toSparse } from '../../../model/sparse.ts';
import type { Status } from '../commit/messages.ts';
import { INCUMBENT_TOLERANCE, relativeGap, STALLED_ROUNDS } from '../tolerances.ts';
import type { Weighted } from './solution.ts';

/** What a lead concludes. */
export interface Verdict {
  status: Status;
  /** Why it is `stopped`: a key of STOP_CAUSES. */
  cause?: string;
  /** Present exactly when there is a plan. */
  objective?: number;
  bound?: number;
  /** The prices that give the bound or, after a halt, the plan. */
  prices?: Sparse;
  /** Set where the bound does not follow from `prices`, as after branching. */
  boundUnchecked?: boolean;
  weights?: Weighted[][];
  excess?: Sparse;
  /** Under consensus: the largest relative violation of a shared row. */
  violation?: number;
}

export interface WeightedPlan {
  objective: number;
  /** Left out where each member holds its own part. */
  weights?: Weighted[][];
}

/** The plan that these weights make if, added up afresh, they keep the shared rows. */
export function checkedPlan(proposed: Weighted[][], limits: Range[], scales: number[]): WeightedPlan | undefined {
  const [totals, sizes] = [new Float64Array(limits.length), new Float64Array(limits.length)];
  let objective = 0;
  const weights = proposed.map((block) => {
    const sum = block.reduce((total, { column, weight }) => total + (column.ray ? 0 : weight), 0);
    return block.map(({ column, weight }) => ({ column, weight: weight / sum }));
  });
  for (const { column, weight } of weights.flat()) {
    objective += weight * column.cost;
    column.use.rows.forEach((row, t) => {
      totals[row] += weight * column.use.values[t];
      sizes[row] += weight * Math.abs(column.use.values[t]);
    });
  }
  const holds = limits.every((range, k) => {
    const size = Math.max(scales[k], limitSize(range), sizes[k] / 1e3);
    return Math.abs(excess(totals[k], range)) <= INCUMBENT_TOLERANCE * size;
  });
  return holds ? { objective, weights } : undefined;
}

/** A run aims at this part of the agreed gap, as bounds carry the solver's own tolerance. */
const AIM = 0.75;

export class Incumbent {
  objective = Infinity;
  weights: Weighted[][] | undefined;
  /** Those that give the bound. A bound that comes from branching has none. */
  prices: Float64Array | undefined;
  /** See `costStepOf`. */
  costStep: number | undefined;
  private readonly limits: Range[];
  private readonly target: number;
  private proved = -Infinity;
  /** The duals of the master that gave the plan. */
  private planPrices: Float64Array | undefined;
  private unmoved = 0;

  constructor(limits: Range[], target: number) {
    this.limits = limits;
    this.target = target;
  }

  get bound(): number {
    return this.prices ? this.proved : Math.min(this.objective, roundedUp(this.proved, this.costStep));
  }

  get gap(): number {
    return this.objective < Infinity ? relativeGap(this.objective, this.bound) : Infinity;
  }

  get closed(): boolean {
    return this.gap <= AIM * this.target;
  }

  /** Whether no plan above this bound is worth looking for. */
  rulesOut(bound: number): boolean {
    const { objective } = this;
    if (objective === Infinity) return bound === Infinity;
    return roundedUp(bound, this.costStep) >= objective - AIM * this.target * Math.max(1, Math.abs(objective));
  }

  /** Counts a round, and says whether too many have passed with neither bound moving. */
  hasStalled(): boolean {
    return ++this.unmoved > STALLED_ROUNDS;
  }

  offerBound(bound: number, prices?: Float64Array): void {
    if (!(bound > this.proved && bound < Infinity) || (prices && this.isBeaten(bound))) return;
    [this.proved, this.prices, this.unmoved] = [bound, prices, 0];
  }

  /** Takes weights as the plan if they are cheaper, and keep the shared rows. */
  offerPlan(weights: Weighted[][], scales: number[], prices?: Float64Array): void {
    const plan = checkedPlan(weights, this.limits, scales);
    if (plan && plan.objective < this.objective) this.take(plan, prices);
  }

  take({ objective, weights }: WeightedPlan, prices?: Float64Array): void {
    [this.objective, this.weights, this.planPrices, this.unmoved] = [objective, weights, prices, 0];
  }

  uses(block: number, id: number): boolean {
    return this.weights?.[block].some(({ column }) => column.id === id) ?? false;
  }

  /** `cause` says why the search ends, should the gap still be open. Without one, nobody had anything to add. */
  verdict(cause = this.unmoved > STALLED_ROUNDS ? 'stalled' : this.weights ? 'rounding' : 'borderline'): Verdict {
    const { objective, weights, bound, gap, target } = this;
    // After a halt nobody checks the bound, whose prices may still be 0. Payments at the plan's own add up.
    const prices = (cause === 'halted' && gap > target && this.planPrices) || this.prices;
    return {
      ...(gap <= target ? { status: 'optimal' } : { status: 'stopped', cause }),
      ...(objective < Infinity && { objective, weights }),
      ...(Number.isFinite(bound) && { bound }),
      ...(prices && { prices: toSparse(prices) }),
      ...(!this.prices && { boundUnchecked: true }),
    };
  }

  /** A bound that the plan beats is none: only rounding can have made it. */
  private isBeaten(bound: number): boolean {
    return bound > this.objective && relativeGap(this.objective, bound) > this.target;
  }
}
