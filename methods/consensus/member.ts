/** A member's side of consensus: El Tonbari and Ahmed's ARDM, solved in its primal form, and their pricing problem. */

import { exp2, log2, norm, square } from '../../base/portable-math.ts';
import { sparseDot, toDense } from '../../model/sparse.ts';
import { roughSize } from '../common/commit/by-totals.ts';
import type { MethodContext } from '../common/context.ts';
import { mix, type WeightedVector } from '../common/mixture.ts';
import type { Column } from '../common/rounds/messages.ts';
import { Points } from '../common/rounds/points.ts';
import { type Step, Target } from './target.ts';

/** What a member finds in one step. */
export interface StepResult {
  use: Float64Array;
  cost: number;
  /** Its own copy of the prices. */
  copy: Float64Array;
  /** Its use at the last restart. */
  startUse: Float64Array;
  /** Its least priced cost, where the step asked for pricing and that is finite. */
  bound?: number;
  added: boolean;
  infeasible: boolean;
}

/** Pricing steps for which a column may go unused. */
const IDLE_LIMIT = 60;

export class ConsensusMember {
  private readonly context: MethodContext;
  private readonly points: Points;
  private readonly target: Target;
  private held: (WeightedVector & { column: Column; use: Float64Array; idle: number })[] = [];

  constructor(context: MethodContext) {
    this.context = context;
    this.points = new Points(context.local);
    this.target = new Target(context.limits.length);
  }

  step(step: Step): StepResult {
    const { prices: sparse, penalties, threshold } = step;
    const rows = this.context.limits.length;
    const prices = toDense(sparse, rows);
    const news = threshold !== undefined || this.held.length === 0 ? this.price(sparse, prices, threshold ?? 0) : {};
    const found = { added: false, infeasible: false, ...news };
    if (this.held.length === 0)
      return { ...found, use: new Float64Array(rows), cost: 0, copy: prices, startUse: this.target.startUse };

    const target = this.target.begin(step);
    const own = this.context.local.shape.rows;
    const roots = own.map((row) => Math.sqrt(penalties[row]));
    for (const item of this.held) {
      item.cost = item.column.cost - sparseDot(item.column.use, prices);
      for (let t = 0; t < own.length; t++) item.vector[t] = item.use[own[t]] / roots[t];
    }
    mix(
      this.held,
      Float64Array.from(own, (row, t) => target[row] / roots[t]),
    );
    const use = new Float64Array(rows);
    let cost = 0;
    for (const item of this.held) {
      if (item.weight === 0) continue;
      item.idle = 0;
      cost += item.weight * item.column.cost;
      for (const row of own) use[row] += item.weight * item.use[row];
    }
    this.target.record(use);
    return {
      ...found,
      use,
      cost,
      startUse: this.target.startUse,
      copy: prices.map((price, k) => price + (target[k] - use[k]) / penalties[k]),
    };
  }

  /** The plan is the mix of columns in the last step: the multipliers of ARDM. */
  plan(): Float64Array | undefined {
    return this.points.combine(this.held.map(({ column, weight }) => ({ id: column.id, weight })));
  }

  private price(sparse: Step['prices'], prices: Float64Array, threshold: number): Partial<StepResult> {
    const finding = this.context.local.solve({ prices: sparse });
    if (finding.status === 'infeasible') return { infeasible: true };
    const stale = this.held.filter((item) => ++item.idle > IDLE_LIMIT && item.weight === 0 && !item.ray);
    this.points.drop(stale.map(({ column }) => column.id));
    this.held = this.held.filter((item) => !stale.includes(item));
    if (finding.status === 'unbounded') {
      const point = this.hold(finding.x, false);
      return { added: this.hold(finding.ray, true) || point };
    }
    // The paper's threshold (Lemma 2): a gain within what the copies may disagree by proves nothing.
    const points = this.held.filter(({ ray }) => !ray);
    const best = Math.min(...points.map(({ column }) => column.cost - sparseDot(column.use, prices)));
    const size = Math.max(0, ...points.map(({ column }) => norm(column.use.values)));
    return { bound: finding.value, added: finding.value < best - size * threshold && this.hold(finding.x, false) };
  }

  private hold(x: Float64Array, ray: boolean): boolean {
    const column = this.points.column(x, ray);
    if (this.held.some((item) => item.column.id === column.id)) return false;
    const { limits, local } = this.context;
    const weight = this.held.length === 0 ? 1 : 0;
    this.held.push({
      column,
      use: toDense(column.use, limits.length),
      vector: new Float64Array(local.shape.rows.length),
      cost: 0,
      ray,
      weight,
      idle: 0,
    });
    return true;
  }
}

/** The sum of all members' results. */
export interface Totals {
  cost: number;
  bound: number;
  /** How many members gave no bound, added a column, or are infeasible alone. */
  unbounded: number;
  added: number;
  infeasible: number;
  /** Squared distances, weighted by the penalties: of the copies from the prices, and of use from the last restart. */
  residual: number;
  drift: number;
  copies: Float64Array;
  sizes: Float64Array;
}

export function figuresOf({ use, startUse, cost, copy, bound, added, infeasible }: StepResult, step: Step): number[] {
  const prices = toDense(step.prices, copy.length);
  const residual = copy.reduce((sum, value, k) => sum + step.penalties[k] * square(value - prices[k]), 0);
  const drift = use.reduce((sum, value, k) => sum + square(value - startUse[k]) / step.penalties[k], 0);
  // These two only set the penalty, so they are rounded. An exact sum of squares, with the sum, would give two copies away.
  const steering = [residual, drift].map((value) => exp2(2 * Math.min(48, Math.round(log2(value) / 2))));
  const counts = [bound === undefined, added, infeasible].map(Number);
  return [cost, bound ?? 0, ...counts, ...steering, ...copy, ...use.map(roughSize)];
}

export function totalsOf(sums: Float64Array): Totals {
  const [cost, bound, unbounded, added, infeasible, residual, drift] = sums;
  const middle = (sums.length + 7) / 2;
  return {
    cost,
    bound,
    unbounded,
    added,
    infeasible,
    residual,
    drift,
    copies: sums.slice(7, middle),
    sizes: sums.slice(middle),
  };
}
