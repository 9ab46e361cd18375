/**
 * Takes out the rows that leave an LP no interior: one variable alone, or variables all forced to their bounds.
 * Variables that are then in no row take their best value.
 */
import type { LinearTerms, Range } from '../../model.ts';

export type Constraint = LinearTerms & Range;

export interface Columns {
  cost: number[];
  curvature?: number[];
  lower: number[];
  upper: number[];
}

export interface Presolved {
  lower: Float64Array;
  upper: Float64Array;
  /** Whether each row is still needed. */
  needed: boolean[];
  /** A reduced cost that rests on a bound set by a row becomes that row's dual, in place (Andersen and Andersen 1995). */
  restoreDuals(duals: Float64Array, reducedCosts: Float64Array): void;
}

type Tighten = (j: number, from: number, to: number) => void;

/** Two numbers that differ by this fraction are the same but for rounding. */
const ROUNDING = 1e-13;
/** Each pass reads every coefficient. Later ones find little. */
const PASSES = 10;

const same = (a: number, b: number): boolean =>
  Number.isFinite(a - b) && Math.abs(a - b) <= ROUNDING * (Math.abs(a) + Math.abs(b));

/** Says whether the row now follows from the bounds. A row that cannot hold stays, and the solve fails on it. */
function absorb(row: Constraint, lower: Float64Array, upper: Float64Array, tighten: Tighten): boolean {
  const { indices, values } = row;
  let [least, most, fixed, open, last] = [0, 0, 0, 0, -1];
  indices.forEach((j, t) => {
    if (values[t] === 0) return;
    least += values[t] * (values[t] > 0 ? lower[j] : upper[j]);
    most += values[t] * (values[t] > 0 ? upper[j] : lower[j]);
    if (lower[j] === upper[j]) fixed += values[t] * lower[j];
    else [open, last] = [open + 1, t];
  });
  if (least >= row.lower && most <= row.upper) return true;
  const side = same(least, row.upper) ? 1 : same(most, row.lower) ? -1 : 0;
  if (side !== 0) {
    indices.forEach((j, t) => {
      const bound = side * values[t] > 0 ? lower[j] : upper[j];
      if (values[t] !== 0) tighten(j, bound, bound);
    });
    return true;
  }
  if (open !== 1) return false;
  const j = indices[last];
  const ends = [row.lower, row.upper].map((limit) => (limit - fixed) / values[last]);
  const [from, to] = [Math.max(lower[j], Math.min(...ends)), Math.min(upper[j], Math.max(...ends))];
  if (from > to) return false;
  tighten(j, from, same(from, to) ? from : to);
  return true;
}

/** `others` are rows that must stay. */
export function presolve(columns: Columns, rows: Constraint[], others: LinearTerms[]): Presolved {
  const [lower, upper] = [Float64Array.from(columns.lower), Float64Array.from(columns.upper)];
  const needed = rows.map(() => true);
  const removed: number[] = [];
  const [lowerBy, upperBy] = [0, 1].map(() => new Int32Array(lower.length).fill(-1));
  for (let pass = 0, known = -1; known < removed.length && pass < PASSES; pass++) {
    known = removed.length;
    for (const [i, row] of rows.entries()) {
      const tighten: Tighten = (j, from, to) => {
        if (from > lower[j]) lowerBy[j] = i;
        if (to < upper[j]) upperBy[j] = i;
        [lower[j], upper[j]] = [from, to];
      };
      if (!needed[i] || !absorb(row, lower, upper, tighten)) continue;
      needed[i] = false;
      removed.push(i);
    }
  }
  const isInRow = new Uint8Array(lower.length);
  for (const { indices } of [...rows.filter((_, i) => needed[i]), ...others]) for (const j of indices) isInRow[j] = 1;
  for (const [j, cost] of columns.cost.entries()) {
    const best = Math.min(upper[j], Math.max(lower[j], cost === 0 ? 0 : -cost / (columns.curvature?.[j] ?? 0)));
    if (!isInRow[j] && Number.isFinite(best) && lower[j] <= upper[j]) [lower[j], upper[j]] = [best, best];
  }
  const restoreDuals: Presolved['restoreDuals'] = (duals, reducedCosts) => {
    for (const i of removed.toReversed()) {
      const { indices, values } = rows[i];
      for (const [t, j] of indices.entries()) {
        const dual = (reducedCosts[j] > 0 ? lowerBy : upperBy)[j] === i ? reducedCosts[j] / values[t] : 0;
        if (Math.abs(dual) > Math.abs(duals[i])) duals[i] = dual;
      }
      for (const [t, j] of indices.entries()) reducedCosts[j] -= duals[i] * values[t];
    }
  };
  return { lower, upper, needed, restoreDuals };
}
