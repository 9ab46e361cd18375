// Left-looking supernodal Cholesky (Ng and Peyton, 1993). It stops before the kept rows, where their Schur complement
// is left. Vectors are in the order of elimination.

import { type Matrix, matrix, transposed } from '../dense/matrix.ts';
import { factorPanel, PIVOT_TOLERANCE, type Pivoting, SHIFT, solveLower, solveUpper } from '../dense/panel.ts';
import { scatterLowerProduct } from '../dense/product.ts';
import type { Structure } from './structure.ts';

/** The columns from `first` up to `end`. Entry (row, column), with row ≥ column, is `data[rowAt[row] + column]`. */
export interface Target {
  first: number;
  end: number;
  data: Float64Array;
  rowAt: Int32Array;
}

export interface SparseFactors {
  structure: Structure;
  values: Float64Array;
  /** D in L·D·Lᵀ: 1, or 0 where the pivot was dropped. */
  pivots: Float64Array;
  /** The matrix's diagonal, and the reciprocals of L's. */
  diagonal: Float64Array;
  reciprocals: Float64Array;
  /** The lower triangle of the kept rows' Schur complement. */
  complement: Matrix;
}

/** Below this many multiplications for each row, an update is quicker without the kernel. */
const SMALL_UPDATE = 24;

/** `assemble` adds the matrix's own entries to each target. */
export function factorSparse(
  structure: Structure,
  assemble: (target: Target) => void,
  pivoting: Pivoting,
): SparseFactors {
  const { supernodes, below, rows, eliminated } = structure;
  const values = new Float64Array(structure.values);
  const pivots = new Float64Array(eliminated);
  const { shift = SHIFT, tolerance = PIVOT_TOLERANCE } = pivoting;
  const diagonal = new Float64Array(eliminated);
  const reciprocals = new Float64Array(eliminated);
  const floors = new Float64Array(eliminated);
  const complement = matrix(rows - eliminated, rows - eliminated);
  const rowAt = new Int32Array(rows);
  const scratch = new Int32Array(rows);
  // A factored supernode waits, in a linked list, at the first of its rows that it has yet to update.
  const waitingAt = new Int32Array(rows).fill(-1);
  const nextWaiting = new Int32Array(supernodes.length);
  const nextRow = new Int32Array(supernodes.length);
  const wait = (index: number, at: number) => {
    if (at === supernodes[index].to) return;
    nextRow[index] = at;
    nextWaiting[index] = waitingAt[below[at]];
    waitingAt[below[at]] = index;
  };
  const applyUpdates = (target: Target) => {
    for (let column = target.first; column < target.end; column++) {
      while (waitingAt[column] >= 0) {
        const index = waitingAt[column];
        waitingAt[column] = nextWaiting[index];
        const { width, from, to, offset } = supernodes[index];
        const at = nextRow[index];
        const panel = panelAt(values, offset + (width + at - from) * width, to - at, width);
        wait(index, at + addOuterProduct(target, panel, below, at, -1, scratch));
      }
    }
  };

  for (let index = 0; index < supernodes.length; index++) {
    const { first, width, from, to, offset } = supernodes[index];
    for (let i = 0; i < width; i++) rowAt[first + i] = offset + i * width - first;
    for (let i = from; i < to; i++) rowAt[below[i]] = offset + (width + i - from) * width - first;
    const target = { first, end: first + width, data: values, rowAt };
    const panel = panelAt(values, offset, width + to - from, width);
    assemble(target);
    for (let row = first; row < target.end; row++) {
      diagonal[row] = Math.abs(values[rowAt[row] + row]);
      floors[row] = tolerance * diagonal[row];
      values[rowAt[row] + row] += shift * diagonal[row];
    }
    applyUpdates(target);
    factorPanel(panel, floors, first);
    for (let row = first; row < target.end; row++) {
      reciprocals[row] = values[rowAt[row] + row];
      pivots[row] = reciprocals[row] === 0 ? 0 : 1;
    }
    wait(index, from);
  }
  for (let i = 0; i < complement.rows; i++) rowAt[eliminated + i] = i * complement.rows - eliminated;
  const kept = { first: eliminated, end: rows, data: complement.data, rowAt };
  assemble(kept);
  applyUpdates(kept);
  return { structure, values, pivots, diagonal, reciprocals, complement };
}

function panelAt(data: Float64Array, offset: number, rows: number, columns: number): Matrix {
  return { data, rows, columns, offset, rowStride: columns, columnStride: 1 };
}

/**
 * Adds scale · panel · panelᵀ, as far as it falls in the target, and counts the columns that did. The panel's rows are
 * `rows` from `from` on: ascending, and none before the target. `scratch` holds one number a row.
 */
export function addOuterProduct(
  target: Target,
  panel: Matrix,
  rows: Int32Array,
  from: number,
  scale: number,
  scratch: Int32Array,
): number {
  const { data, rowAt } = target;
  const { data: values, columns: depth, offset } = panel;
  let count = 0;
  while (count < panel.rows && rows[from + count] < target.end) count++;
  if (count * depth >= SMALL_UPDATE && count > 1) {
    for (let i = 0; i < panel.rows; i++) scratch[i] = rowAt[rows[from + i]];
    const top = transposed(panelAt(values, offset, count, depth));
    scatterLowerProduct({ data, rowAt: scratch, columnAt: rows.subarray(from) }, panel, top, scale);
    return count;
  }
  for (let i = 0, left = offset; i < panel.rows; i++, left += depth) {
    const at = rowAt[rows[from + i]];
    for (let j = 0, right = offset; j < count && j <= i; j++, right += depth) {
      let sum = 0;
      for (let k = 0; k < depth; k++) sum += values[left + k] * values[right + k];
      data[at + rows[from + j]] += scale * sum;
    }
  }
  return count;
}

/** x = L⁻¹·x. It covers the kept rows too if `x` has them. */
export function forward({ structure, values }: SparseFactors, x: Float64Array): void {
  const all = x.length > structure.eliminated;
  const { supernodes, below } = structure;
  for (const { first, width, from, kept, to, offset } of supernodes) {
    solveLower(values, offset, width, x, first);
    for (let i = from, row = offset + width * width; i < (all ? to : kept); i++, row += width) {
      let sum = 0;
      for (let j = 0; j < width; j++) sum += values[row + j] * x[first + j];
      x[below[i]] -= sum;
    }
  }
}

/** x = L⁻ᵀ·x, on the eliminated rows. */
export function backward({ structure, values }: SparseFactors, x: Float64Array): void {
  const { supernodes, below } = structure;
  for (let index = supernodes.length - 1; index >= 0; index--) {
    const { first, width, from, kept, offset } = supernodes[index];
    for (let i = from, row = offset + width * width; i < kept; i++, row += width) {
      const value = x[below[i]];
      for (let j = 0; j < width; j++) x[first + j] -= values[row + j] * value;
    }
    solveUpper(values, offset, width, x, first);
  }
}
