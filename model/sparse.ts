/** Values on shared rows. Rows ascend, and one that is left out has the value 0. */
import type { Range } from './model.ts';

export interface Sparse {
  rows: number[];
  values: number[];
}

export const NOTHING: Sparse = { rows: [], values: [] };

/** The non-zero values, among `rows` if those are given. */
export function toSparse(dense: ArrayLike<number>, rows?: readonly number[]): Sparse {
  const sparse: Sparse = { rows: [], values: [] };
  for (let t = 0; t < (rows ?? dense).length; t++) {
    const row = rows ? rows[t] : t;
    if (dense[row] === 0) continue;
    sparse.rows.push(row);
    sparse.values.push(dense[row]);
  }
  return sparse;
}

export function onRows({ rows, values }: Sparse, keeps: (row: number, t: number) => boolean): Sparse {
  return { rows: rows.filter(keeps), values: values.filter((_, t) => keeps(rows[t], t)) };
}

/** Whether every one of some ascending rows is among others. */
export function isWithin(rows: number[] = [], allowed: number[] = []): boolean {
  let at = 0;
  return rows.every((row) => {
    while (allowed[at] < row) at++;
    return allowed[at] === row;
  });
}

export function addInto(dense: Float64Array, { rows, values }: Sparse, factor = 1): Float64Array {
  for (let t = 0; t < rows.length; t++) dense[rows[t]] += factor * values[t];
  return dense;
}

export function toDense(sparse: Sparse, length: number): Float64Array {
  return addInto(new Float64Array(length), sparse);
}

export function toMap({ rows, values }: Sparse): Map<number, number> {
  return new Map(rows.map((row, t) => [row, values[t]]));
}

export function sparseDot({ rows, values }: Sparse, dense: ArrayLike<number>): number {
  let sum = 0;
  for (let t = 0; t < rows.length; t++) sum += values[t] * dense[rows[t]];
  return sum;
}

/** The sum of each part times its factor. */
export function combine(parts: [part: Sparse, factor: number][]): Sparse {
  const sums = new Map<number, number>();
  for (const [{ rows, values }, factor] of parts) {
    for (let t = 0; t < rows.length; t++) sums.set(rows[t], (sums.get(rows[t]) ?? 0) + factor * values[t]);
  }
  const rows = [...sums.keys()].filter((row) => sums.get(row) !== 0).sort((a, b) => a - b);
  return { rows, values: rows.map((row) => sums.get(row) as number) };
}

export function product(a: Sparse, b: Sparse): number {
  let sum = 0;
  for (let s = 0, t = 0; s < a.rows.length && t < b.rows.length; ) {
    if (a.rows[s] === b.rows[t]) sum += a.values[s++] * b.values[t++];
    else if (a.rows[s] < b.rows[t]) s++;
    else t++;
  }
  return sum;
}

/** The least that the shared limits are worth at these prices. With the members' priced costs, it is a bound. */
export function worthOfLimits(prices: ArrayLike<number>, limits: Range[]): number {
  return limits.reduce(
    (sum, { lower, upper }, k) => (prices[k] === 0 ? sum : sum + prices[k] * (prices[k] > 0 ? lower : upper)),
    0,
  );
}

/** How far a total lies above its limits (positive) or below them (negative). */
export function excess(total: number, { lower, upper }: Range): number {
  return total > upper ? total - upper : total < lower ? total - lower : 0;
}

/** The size of a row's limits, leaving out those that are infinite. */
export function limitSize({ lower, upper }: Range): number {
  return Math.max(...[lower, upper].map((limit) => (Number.isFinite(limit) ? Math.abs(limit) : 0)));
}

/** A quota limits use only on the sides on which its shared row is limited. */
export function quotaRange(quota: number, { lower, upper }: Range): Range {
  return { lower: lower > -Infinity ? quota : -Infinity, upper: upper < Infinity ? quota : Infinity };
}

export function quotaRanges(quotas: Sparse, rows: number[], limits: Range[]): Range[] {
  const quotaOf = toMap(quotas);
  return rows.map((row) => quotaRange(quotaOf.get(row) ?? 0, limits[row]));
}
