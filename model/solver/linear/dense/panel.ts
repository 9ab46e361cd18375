// Cholesky factors of semidefinite panels. The diagonal is raised by a few roundings, which regularises dependent rows;
// a pivot that is still too small is dropped. Dropping alone is unstable: a pivot just above the limit has few correct
// digits, and spoils the later ones. Both rules are relative to each row's own diagonal entry, so scaling the rows and
// columns beforehand would change nothing.
import { type Matrix, part, transposed } from './matrix.ts';
import { addLowerProduct } from './product.ts';

export interface Pivoting {
  /** Each diagonal entry is first raised by this fraction of itself. */
  shift?: number;
  /** A pivot of at most this fraction of its diagonal entry is dropped, and its unknown is zero in every solution. */
  tolerance?: number;
}

/** About twenty roundings, to outweigh those made in forming and eliminating a row. */
export const SHIFT = 4e-15;
/** Without rounding no pivot would be under the shift, so one that is far under it is noise. */
export const PIVOT_TOLERANCE = 1e-15;
/** Up to this many columns, copying for the kernel costs more than it saves. */
const NARROW = 8;

/**
 * Overwrites the leading columns of a symmetric matrix, row-major, with those of its factor L. A pivot at or under
 * its floor, from `first` on, is dropped. The diagonal holds reciprocals. A dropped column is all zero, and stands for
 * a column of the identity.
 */
export function factorPanel(panel: Matrix, floors: Float64Array, first: number): void {
  const { rows, columns } = panel;
  if (columns <= NARROW) {
    factorNarrow(panel, floors, first);
    return;
  }
  const half = NARROW * Math.ceil(columns / 2 / NARROW);
  factorPanel(part(panel, 0, 0, rows, half), floors, first);
  const rest = part(panel, half, half, rows - half, columns - half);
  addLowerProduct(
    rest,
    part(panel, half, 0, rest.rows, half),
    transposed(part(panel, half, 0, rest.columns, half)),
    -1,
  );
  factorPanel(rest, floors, first + half);
}

function factorNarrow({ data, rows, columns, offset, rowStride }: Matrix, floors: Float64Array, first: number): void {
  for (let i = 0, row = offset; i < rows; i++, row += rowStride) {
    for (let j = 0, above = offset; j < columns && j <= i; j++, above += rowStride) {
      let sum = data[row + j];
      for (let k = 0; k < j; k++) sum -= data[row + k] * data[above + k];
      if (j < i) data[row + j] = sum * data[above + j];
      else data[row + j] = sum <= floors[first + j] ? 0 : 1 / Math.sqrt(sum);
    }
  }
}

/** Solves with the square top of a factored panel at `offset`, in place on `x` from `first` on. */
export function solveLower(data: Float64Array, offset: number, size: number, x: Float64Array, first: number): void {
  for (let i = 0, row = offset; i < size; i++, row += size) {
    let sum = x[first + i];
    for (let j = 0; j < i; j++) sum -= data[row + j] * x[first + j];
    x[first + i] = data[row + i] === 0 ? sum : sum * data[row + i];
  }
}

/** As `solveLower`, with the transpose. */
export function solveUpper(data: Float64Array, offset: number, size: number, x: Float64Array, first: number): void {
  for (let i = size - 1; i >= 0; i--) {
    const row = offset + i * size;
    if (data[row + i] !== 0) x[first + i] *= data[row + i];
    const value = x[first + i];
    for (let j = 0; j < i; j++) x[first + j] -= data[row + j] * value;
  }
}
