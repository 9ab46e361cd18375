/** The part of a master that blocks enter through columns: Aydın and Taşkın (4.5). */

import type { LinearTerms } from '../../../model/model.ts';
import type { Lp, Optimum } from '../../../model/solver/lp.ts';
import type { Column } from '../rounds/messages.ts';
import { FLAT_MASTER_RAY, MASTER_TOLERANCE, RAY_GAIN } from '../tolerances.ts';
import { type Held, Pool } from './pool.ts';
import type { Weighted } from './solution.ts';

const NEGLIGIBLE_USE = 1e-10;

/** A column's scaled entries in the shared rows and, unless it is a ray, in its block's convexity row. */
export function columnTerms({ use, ray }: Column, convexityRow: number, scales: number[]): LinearTerms {
  const terms: LinearTerms = { indices: [], values: [] };
  for (let t = 0; t < use.rows.length; t++) {
    const row = use.rows[t];
    // Tiny entries left by rounding would wreck the solver's own scaling.
    if (!ray && Math.abs(use.values[t]) < NEGLIGIBLE_USE * scales[row]) continue;
    terms.indices.push(row);
    terms.values.push(use.values[t] / scales[row]);
  }
  if (!ray) {
    terms.indices.push(convexityRow);
    terms.values.push(1);
  }
  return terms;
}

export class Columns {
  readonly pool = new Pool<Column>();
  private readonly lp: Lp;
  private readonly scales: number[];
  /** The first column's place among the solver's variables. */
  private readonly first: number;
  private readonly ids: Set<number>[];

  constructor(lp: Lp, scales: number[], blocks: number, first: number) {
    this.lp = lp;
    this.scales = scales;
    this.first = first;
    this.ids = Array.from({ length: blocks }, () => new Set());
  }

  has(block: number, { id }: Column): boolean {
    return this.ids[block].has(id);
  }

  add(block: number, column: Column): void {
    if (this.has(block, column)) return;
    this.ids[block].add(column.id);
    this.pool.add(block, column);
  }

  /** Gives the solver the new columns, with costs in this unit. */
  pass(unit: number): void {
    const { scales } = this;
    this.lp.addColumns(
      this.pool.pass().map(({ block, item }) => ({
        ...columnTerms(item, scales.length + block, scales),
        cost: item.cost / unit,
        lower: 0,
        upper: Infinity,
      })),
    );
  }

  /** Gives their ids, by block. */
  remove(gone: Held<Column>[]): number[][] {
    const dropped: number[][] = this.ids.map(() => []);
    this.lp.deleteColumns(this.pool.remove(gone, this.first));
    for (const { block, item } of gone) {
      this.ids[block].delete(item.id);
      dropped[block].push(item.id);
    }
    return dropped;
  }

  /** Each block's weights. It also notes which columns were idle. */
  read({ x, reducedCosts }: Optimum): Weighted[][] {
    const weights: Weighted[][] = this.ids.map(() => []);
    this.pool.held.forEach((held, c) => {
      const weight = x[this.first + c];
      if (weight > 0) weights[held.block].push({ column: held.item, weight });
      held.idle = weight > 0 || reducedCosts[this.first + c] <= MASTER_TOLERANCE ? 0 : held.idle + 1;
    });
    return weights;
  }

  /** Whether the cost falls along a direction by more than rounding can explain. */
  gainAlong(direction: Float64Array, costUnit: number): boolean {
    const terms = this.pool.held.map(({ item }, c) => item.cost * direction[this.first + c]);
    const gain = terms.reduce((sum, term) => sum - term - 10 * FLAT_MASTER_RAY * Math.abs(term), 0);
    // A ray that uses no shared row cannot gain from their tolerance, so the cost unit is no measure for it.
    const isFree = ({ item }: Held<Column>): boolean =>
      item.ray === true && item.use.rows.length === 0 && item.cost < -RAY_GAIN;
    return gain > RAY_GAIN * costUnit || this.pool.held.some(isFree);
  }
}
