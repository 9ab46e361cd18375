/**
 * Products with a matrix that is stored by columns, and sums of vectors. What a step runs is written as plain loops, here
 * and elsewhere: a typed array's `map` and `reduce` box every number, and take ten times as long.
 */

import type { LinearTerms } from '../../model.ts';
import type { SparseColumns } from '../linear/index.ts';

export function byColumns(rows: LinearTerms[], columns: number): SparseColumns & { value: Float64Array } {
  const start = new Int32Array(columns + 1);
  for (const { indices } of rows) for (const j of indices) start[j + 1]++;
  for (let j = 0; j < columns; j++) start[j + 1] += start[j];
  const [index, value, next] = [new Int32Array(start[columns]), new Float64Array(start[columns]), start.slice()];
  for (const [i, { indices, values }] of rows.entries()) {
    for (let t = 0; t < indices.length; t++) {
      index[next[indices[t]]] = i;
      value[next[indices[t]]++] = values[t];
    }
  }
  return { rows: rows.length, start, index, value };
}

/** rhs − Mx */
export function residual({ start, index, value }: SparseColumns, x: Float64Array, rhs: Float64Array): Float64Array {
  const left = rhs.slice();
  for (let j = 0, t = 0; j < x.length; j++)
    for (const end = start[j + 1]; t < end; t++) left[index[t]] -= value[t] * x[j];
  return left;
}

/** into += factor · Mᵀy */
export function addTransposed(
  into: Float64Array,
  { start, index, value }: SparseColumns,
  y: Float64Array,
  factor = 1,
): Float64Array {
  for (let j = 0; j < into.length; j++) {
    let sum = 0;
    for (let t = start[j]; t < start[j + 1]; t++) sum += value[t] * y[index[t]];
    into[j] += factor * sum;
  }
  return into;
}

/** into += factor · v */
export function addScaled(into: Float64Array, v: Float64Array, factor = 1): Float64Array {
  for (let j = 0; j < into.length; j++) into[j] += factor * v[j];
  return into;
}

/** Entry by entry, into *= factor · v */
export function multiplyBy(into: Float64Array, v: Float64Array, factor = 1): Float64Array {
  for (let j = 0; j < into.length; j++) into[j] *= factor * v[j];
  return into;
}

export function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

export function meanSize(values: Float64Array): number {
  let total = 0;
  for (let j = 0; j < values.length; j++) total += Math.abs(values[j]);
  return total / values.length || 0;
}
