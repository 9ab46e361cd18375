/** The master's own prices swing from one extreme to another. These choose the prices that are asked instead. */

import { norm } from '../../../base/portable-math.ts';
import type { Range } from '../../../model/model.ts';
import { limitSize, sparseDot, toDense, worthOfLimits } from '../../../model/sparse.ts';
import { mix, type WeightedVector } from '../mixture.ts';
import type { Column } from '../rounds/messages.ts';
import type { Master } from './master.ts';
import type { MasterSolution } from './solution.ts';

/** Rounds in a row with no useful column, after which the master's own prices are asked. */
const MAX_MISSES = 3;

export interface Best {
  prices: Float64Array;
  bound: number;
}

export interface Pricing {
  /** The bound at the prices that were asked, and the members' total use at them. */
  bound: number;
  total: Float64Array;
  /** Whether any column improves the master. */
  found: boolean;
  /** Whether so few members had such a column that smoothing would only delay the end. */
  isSettling?: boolean;
}

export interface Stabiliser {
  /**
   * Gives nothing for the master's own prices. It must come to that while no column is found, or the method could
   * stall.
   */
  choose(solution: MasterSolution, best: Best, master: Master): Float64Array | undefined;
  learn(pricing: Pricing): void;
}

/**
 * Smooths prices towards the best so far (Wentges), by a weight that adapts (Pessoa, Sadykov, Uchoa and Vanderbeck).
 */
export class Smoothing implements Stabiliser {
  private readonly limits: Range[];
  private weight = 0.3;
  private misses = 0;
  private isSettling = false;
  private last: { asked: Float64Array; step: Float64Array } | undefined;

  constructor(limits: Range[]) {
    this.limits = limits;
  }

  choose({ prices }: MasterSolution, best: Best): Float64Array | undefined {
    const isSmoothed = this.misses < MAX_MISSES && !this.isSettling;
    const weight = isSmoothed ? Math.max(0, 1 - (this.misses + 1) * (1 - this.weight)) : 0;
    const step = prices.map((price, k) => price - best.prices[k]);
    this.last = { asked: prices.map((price, k) => weight * best.prices[k] + (1 - weight) * price), step };
    return weight > 0 ? this.last.asked : undefined;
  }

  learn({ bound, total, found, isSettling = false }: Pricing): void {
    this.misses = found ? 0 : this.misses + 1;
    this.isSettling = isSettling;
    if (!found || !this.last) return;
    const { asked, step } = this.last;
    const ascent = this.limits.reduce(
      (sum, { lower, upper }, k) =>
        step[k] === 0 ? sum : sum + step[k] * (((asked[k] || step[k]) > 0 ? lower : upper) - total[k]),
      0,
    );
    const rises = Number.isFinite(bound) && ascent > 0;
    this.weight = rises ? Math.max(0, this.weight - 0.3) : Math.min(0.97, this.weight + 0.1 * (1 - this.weight));
  }
}

/** Past this many priced rows, the dense algebra below costs more than it saves. */
const MAX_PROXIMAL_ROWS = 300;
/** In gaps. */
const MAX_REACH = 1e6;

/**
 * A proximal bundle step (Kiwiel), for a single block: the prices that the columns promise most for, less a penalty on
 * moving from the best so far. With one column a round, that needs far fewer rounds than smoothing.
 */
export class Proximal implements Stabiliser {
  private readonly limits: Range[];
  private readonly fallback: Smoothing;
  private weights = new Map<Column | number, number>();
  private reach = 0;
  private misses = 0;
  private last: { from: number; promised: number } | undefined;

  constructor(limits: Range[]) {
    this.limits = limits;
    this.fallback = new Smoothing(limits);
  }

  choose(solution: MasterSolution, best: Best, master: Master): Float64Array | undefined {
    const { limits } = this;
    // Other rows keep a price of 0, until the master gives them one.
    const rows = [...limits.keys()].filter((k) => best.prices[k] !== 0 || solution.prices[k] !== 0);
    this.last = undefined;
    if (rows.length > MAX_PROXIMAL_ROWS) return this.fallback.choose(solution, best);
    if (this.misses >= MAX_MISSES) return undefined;

    const columns = master.heldColumns().map((column) => ({ column, use: toDense(column.use, limits.length) }));
    const sides = rows.map((k) => Math.sign(best.prices[k] || solution.prices[k]));
    const points = columns.filter(({ column }) => !column.ray);
    const targets = rows.map((k, i) => (sides[i] > 0 ? limits[k].lower : limits[k].upper));
    const recent = points.slice(-20);
    const sizes = rows.map(
      (k) => limitSize(limits[k]) || norm(recent.map(({ use }) => use[k])) / Math.sqrt(recent.length) || 1,
    );
    const gap = solution.value - best.bound;
    this.reach ||= (0.1 * gap) / Math.max(1, rows.length);
    const solve = (): { prices: Float64Array; promised: number } => {
      const units = sizes.map((size) => Math.sqrt(this.reach) / size);
      const keyed = new Map<Column | number, WeightedVector>();
      for (const { column, use } of columns) {
        const vector = Float64Array.from(rows, (k, i) => use[k] * units[i]);
        keyed.set(column, {
          cost: column.cost - sparseDot(column.use, best.prices),
          vector,
          ray: column.ray === true,
          weight: this.weights.get(column) ?? 0,
        });
      }
      rows.forEach((k, i) => {
        if (limits[k].lower === limits[k].upper) return;
        const vector = new Float64Array(rows.length).fill(-sides[i] * units[i], i, i + 1);
        keyed.set(k, { cost: sides[i] * best.prices[k], vector, ray: true, weight: this.weights.get(k) ?? 0 });
      });
      const vectors = [...keyed.values()];
      const held = vectors.filter(({ ray }) => !ray);
      const sum = held.reduce((total, { weight }) => total + weight, 0);
      for (const item of held) item.weight = sum > 0 ? item.weight / sum : Number(item === held.at(-1));
      const residual = mix(
        vectors,
        Float64Array.from(targets, (target, i) => target * units[i]),
      );
      this.weights = new Map([...keyed].map(([key, { weight }]) => [key, weight]));
      const prices = new Float64Array(limits.length);
      rows.forEach((k, i) => {
        const price = best.prices[k] - residual[i] * units[i];
        prices[k] = limits[k].lower === limits[k].upper || (price * sides[i] > 0 && !keyed.get(k)?.weight) ? price : 0;
      });
      const least = points.reduce(
        (most, { column }) => Math.min(most, column.cost - sparseDot(column.use, prices)),
        Infinity,
      );
      return { prices, promised: least + worthOfLimits(prices, limits) - best.bound };
    };
    let step = solve();
    for (let tries = 0; tries < 5 && step.promised < 0.15 * gap; tries++) {
      this.reach *= 2;
      step = solve();
    }
    // Where the columns can promise no more, the reach would grow until the prices were all rounding.
    if (!(step.promised > 0) || this.reach > MAX_REACH * gap) {
      this.reach = 0;
      return undefined;
    }
    if (step.promised > 0.9 * gap) this.reach /= 1.5;
    this.last = { from: best.bound, promised: step.promised };
    return step.prices;
  }

  learn(pricing: Pricing): void {
    this.fallback.learn(pricing);
    this.misses = pricing.found ? 0 : this.misses + 1;
    if (!this.last) return;
    const kept = (pricing.bound - this.last.from) / this.last.promised;
    if (kept > 0.5) this.reach *= 2;
    else if (kept < -1) this.reach *= 0.8;
  }
}
