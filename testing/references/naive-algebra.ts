// Textbook arithmetic on arrays of rows, to test the fast linear algebra against.
import { type Random, times } from '../random.ts';

export type Rows = number[][];

export function randomRows(random: Random, rows: number, columns: number): Rows {
  return times(rows, () => times(columns, () => 2 * random.next() - 1));
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** a · v. */
export function applied(a: Rows, v: ArrayLike<number>): number[] {
  return a.map((row) => dot(row, v));
}

/** a · bᵀ. */
export function timesTransposed(a: Rows, b: Rows): Rows {
  return a.map((row) => applied(b, row));
}

export function flat(rows: Rows): Float64Array {
  return Float64Array.from(rows.flat());
}

export function rowsOf(data: Float64Array, rows: number): Rows {
  const columns = data.length / rows;
  return times(rows, (i) => [...data.subarray(i * columns, (i + 1) * columns)]);
}

/** The largest difference between entries; NaN if either has one, or if their lengths differ. */
export function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let largest = a.length === b.length ? 0 : Number.NaN;
  for (let k = 0; k < a.length; k++) largest = Math.max(largest, Math.abs(a[k] - b[k]));
  return largest;
}

/** What is left of `rows` outside the span of `others`, and that span's dimension, by repeated Gram-Schmidt. */
export function projectedOff(rows: Rows, others: Rows): { rest: Rows; rank: number } {
  const basis: Rows = [];
  const project = (row: number[]) => {
    const rest = [...row];
    for (const axis of [...basis, ...basis]) {
      const along = dot(rest, axis);
      for (let k = 0; k < rest.length; k++) rest[k] -= along * axis[k];
    }
    return rest;
  };
  for (const row of others) {
    const rest = project(row);
    const norm = Math.sqrt(dot(rest, rest));
    if (norm > 1e-13 * Math.sqrt(dot(row, row))) basis.push(rest.map((value) => value / norm));
  }
  return { rest: rows.map(project), rank: basis.length };
}
