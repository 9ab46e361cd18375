// A member's block. With own rows B and use A, eliminating B's rows from [B; A]·Θ·[B; A]ᵀ factors BΘBᵀ and leaves
// AΘAᵀ − AΘBᵀ(BΘBᵀ)⁻¹BΘAᵀ.

import { type Matrix, matrix, mirrorLower, part, requireSize } from './dense/matrix.ts';
import { PIVOT_TOLERANCE, type Pivoting, SHIFT } from './dense/panel.ts';
import type { SchurAnalysis } from './schur-analysis.ts';
import { addColumns, type Factors, solver } from './sparse/product-form.ts';
import { addOuterProduct, factorSparse, type Target } from './sparse/supernodal.ts';

export interface SchurOptions extends Pivoting {
  /** Added to each diagonal entry of BΘBᵀ. */
  regularisation?: number;
}

/** `solve` is with BΘBᵀ. */
export interface SchurFactors extends Factors {
  /** The block: symmetric, with a row for each row of A. */
  complement: Float64Array;
}

/** `theta` is the diagonal of Θ, and has no negative entry. */
export function factorSchur(
  analysis: SchurAnalysis,
  theta: ArrayLike<number>,
  options: SchurOptions = {},
): SchurFactors {
  requireSize('Θ', theta.length, analysis.variables);
  const { structure, sparse } = analysis;
  const { regularisation = 0, shift = SHIFT, tolerance = PIVOT_TOLERANCE } = options;
  // The dense columns' part of the shift has to be in the sparse factors.
  const added = new Float64Array(structure.rows).fill(regularisation);
  const dense = analysis.dense.map(({ variable, rows, values }) => {
    const column = new Float64Array(structure.rows);
    const scale = Math.sqrt(theta[variable]);
    for (let at = 0; at < rows.length; at++) column[rows[at]] = scale * values[at];
    for (const row of rows) added[row] += shift * column[row] * column[row];
    return column;
  });
  const panel = scaledPanel(analysis, theta);
  const panelRows = analysis.panel.rows;
  const scratch = new Int32Array(panel.rows);
  let used = 0;
  const assemble = (target: Target) => {
    addSparseColumns(target, sparse, theta);
    if (used < panel.rows && panelRows[used] < target.end) {
      const rest = part(panel, used, 0, panel.rows - used, panel.columns);
      used += addOuterProduct(target, rest, panelRows, used, 1, scratch);
    }
    if (target.first === structure.eliminated) return;
    for (let row = target.first; row < target.end; row++) target.data[target.rowAt[row] + row] += added[row];
  };
  const factors = factorSparse(structure, assemble, options);
  const updates = addColumns(factors, dense, tolerance);
  const { data, rows } = factors.complement;
  return { ...solver(factors, updates, structure.position), complement: mirrorLower(data, rows) };
}

function addSparseColumns(target: Target, sparse: SchurAnalysis['sparse'], theta: ArrayLike<number>): void {
  const { data, rowAt } = target;
  const { variable, end, row, value, firstIn, next } = sparse;
  for (let column = target.first; column < target.end; column++) {
    for (let entry = firstIn[column]; entry >= 0; entry = next[entry]) {
      const scaled = theta[variable[entry]] * value[entry];
      for (let at = entry; at < end[entry]; at++) data[rowAt[row[at]] + column] += scaled * value[at];
    }
  }
}

/** The long columns, each times the root of its Θ. */
function scaledPanel({ panel: { columns, rows }, structure }: SchurAnalysis, theta: ArrayLike<number>): Matrix {
  const panel = matrix(rows.length, columns.length);
  const rowAt = new Int32Array(structure.rows);
  for (const [i, row] of rows.entries()) rowAt[row] = i * columns.length;
  for (const [j, { variable, rows, values }] of columns.entries()) {
    const scale = Math.sqrt(theta[variable]);
    for (let at = 0; at < rows.length; at++) panel.data[rowAt[rows[at]] + j] = scale * values[at];
  }
  return panel;
}
