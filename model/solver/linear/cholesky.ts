import { type Matrix, matrix, requireSize } from './dense/matrix.ts';
import { factorPanel, PIVOT_TOLERANCE, type Pivoting, SHIFT } from './dense/panel.ts';
import { type Factors, solver } from './sparse/product-form.ts';
import { analyse } from './sparse/structure.ts';
import { factorSparse, type Target } from './sparse/supernodal.ts';

/** Factors a dense semidefinite matrix, of which it reads the lower triangle. */
export function cholesky(symmetric: Matrix, pivoting: Pivoting = {}): Factors {
  const { rows, data, offset, rowStride, columnStride } = symmetric;
  requireSize('A row of a symmetric matrix', symmetric.columns, rows);
  const weights = rows > 0 ? [rows] : [];
  const assemble = (target: Target) => {
    for (let i = target.first; i < target.end; i++) {
      for (let j = 0; j <= i; j++) target.data[target.rowAt[i] + j] = data[offset + i * rowStride + j * columnStride];
    }
  };
  const factors = factorSparse(analyse({ weights, cliques: [], eliminated: weights.length }), assemble, pivoting);
  return solver(
    factors,
    [],
    new Int32Array(rows).map((_, row) => row),
  );
}

/**
 * Changes the basis of some rows so that their `square`, L·Lᵀ, becomes the identity: each of the `tiles` below it becomes
 * itself times L⁻ᵀ, in place. Gives the entries of L.
 */
export function whiten(square: Matrix, tiles: Matrix[]): (row: number, column: number) => number {
  const size = square.rows;
  const panel = matrix(
    tiles.reduce((rows, tile) => rows + tile.rows, size),
    size,
  );
  const copy = (parts: Matrix[], first: number, isBack: boolean): void => {
    let at = first * size;
    for (const { data, rows, offset, rowStride, columnStride } of parts) {
      for (let i = 0; i < rows; i++) {
        for (let j = 0, from = offset + i * rowStride; j < size; j++, from += columnStride, at++) {
          if (isBack) data[from] = panel.data[at];
          else panel.data[at] = data[from];
        }
      }
    }
  };
  copy([square, ...tiles], 0, false);
  const floors = new Float64Array(size).map((_, i) => PIVOT_TOLERANCE * panel.data[i * size + i]);
  for (let i = 0; i < size; i++) panel.data[i * size + i] *= 1 + SHIFT;
  factorPanel(panel, floors, 0);
  copy(tiles, size, true);
  return (row, column) => {
    const value = column > row ? 0 : panel.data[row * size + column];
    return row === column && value !== 0 ? 1 / value : value;
  };
}
