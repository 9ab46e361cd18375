/** A linear program as callers write it, and as HiGHS takes it. */

import type { ModelData, SparseMatrix } from 'highs';
import { nearestPowerOfTwo } from '../../base/portable-math.ts';
import { type LinearTerms, type Range, roundBounds } from '../model.ts';

export interface LpData {
  cost: ArrayLike<number>;
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  rows: (LinearTerms & Range)[];
  integers?: number[];
}

export function pack(format: 'csr' | 'csc', lines: LinearTerms[], across: number): SparseMatrix {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach(({ indices }, i) => {
    starts[i + 1] = starts[i] + indices.length;
  });
  const [indices, values] = [new Int32Array(starts[lines.length]), new Float64Array(starts[lines.length])];
  lines.forEach((line, i) => {
    indices.set(line.indices, starts[i]);
    values.set(line.values, starts[i]);
  });
  const [numRows, numCols] = format === 'csr' ? [lines.length, across] : [across, lines.length];
  return { format, numRows, numCols, starts, indices, values };
}

export function limitsOf(ranges: Range[]): { lower: Float64Array; upper: Float64Array } {
  const [lower, upper] = [new Float64Array(ranges.length), new Float64Array(ranges.length)];
  for (let t = 0; t < ranges.length; t++) {
    lower[t] = ranges[t].lower;
    upper[t] = ranges[t].upper;
  }
  return { lower, upper };
}

export function modelData({ cost, lower, upper, rows, integers = [] }: LpData): ModelData {
  const integrality = new Int32Array(cost.length);
  for (const j of integers) integrality[j] = 1;
  const limits = limitsOf(rows);
  const [colLower, colUpper] = [Float64Array.from(lower), Float64Array.from(upper)];
  roundBounds(integers, colLower, colUpper);
  return {
    numCols: cost.length,
    numRows: rows.length,
    colCost: Float64Array.from(cost),
    colLower,
    colUpper,
    rowLower: limits.lower,
    rowUpper: limits.upper,
    matrix: pack('csr', rows, cost.length),
    ...(integers.length > 0 && { integrality }),
  };
}

/** A bound on a direction: 0 where the bound was finite, otherwise `open`. */
export function receding(bound: number, open = Infinity): number {
  return Number.isFinite(bound) ? 0 : Math.sign(bound) * open;
}

export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let t = 0; t < values.length; t++) most = Math.max(most, Math.abs(values[t]));
  return most;
}

/** The median size of the values that are not 0. */
export function middle(values: Float64Array): number {
  const sizes = values.map(Math.abs).filter(Boolean).sort();
  return sizes[sizes.length >> 1] ?? 0;
}

/** Scaling by a power of two loses no digits. */
export function powerOfTwo(size: number): number {
  return size > 0 ? nearestPowerOfTwo(size) : 1;
}

export function times(values: Float64Array, factor: number): Float64Array {
  if (factor === 1) return values;
  const product = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) product[t] = values[t] * factor;
  return product;
}
