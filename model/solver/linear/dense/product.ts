// Dense products after Goto and van de Geijn: the factors are copied, a cache's worth at a time, into the order in
// which the kernel reads them. The copies absorb transposes and strides.
import { kernel, LEFT, PACKED, RESULT, RIGHT, STRIP } from './kernel.ts';
import { type Matrix, requireSize, transposed } from './matrix.ts';

/** Where a product goes: entry (i, j) is added to `data[rowAt[i] + columnAt[j]]`. */
export interface Scattered {
  data: Float64Array;
  rowAt: Int32Array;
  columnAt: Int32Array;
}

/** c += scale · a · b. The entries of `c` must not be among those of `a` or `b`. */
export function addProduct(c: Matrix, a: Matrix, b: Matrix, scale = 1): void {
  requireFit(c, a, b);
  accumulate(c, a, transposed(b), scale, false);
}

/** As `addProduct`, on and below the diagonal of `c` only. With b = aᵀ it is the symmetric rank-k update. */
export function addLowerProduct(c: Matrix, a: Matrix, b: Matrix, scale = 1): void {
  requireFit(c, a, b);
  accumulate(c, a, transposed(b), scale, true);
}

/** As `addLowerProduct`, into scattered rows and columns. */
export function scatterLowerProduct(c: Scattered, a: Matrix, b: Matrix, scale: number): void {
  accumulate(c, a, transposed(b), scale, true);
}

function requireFit(c: Matrix, a: Matrix, b: Matrix): void {
  requireSize('A column of the right factor', b.rows, a.columns);
  requireSize('A column of the product', c.rows, a.rows);
  requireSize('A row of the product', c.columns, b.columns);
}

/** Equal pieces, as a thin last one would cost a whole pass. */
function pieceSize(size: number): number {
  return STRIP * Math.ceil(size / Math.ceil(size / PACKED) / STRIP);
}

/** c += scale · a · bᵀ. */
function accumulate(c: Matrix | Scattered, a: Matrix, b: Matrix, scale: number, lower: boolean): void {
  const { scratch, multiply } = kernel();
  const columnStep = pieceSize(b.rows);
  const depthStep = pieceSize(a.columns);
  for (let column = 0; column < b.rows; column += columnStep) {
    const width = Math.min(columnStep, b.rows - column);
    for (let from = 0; from < a.columns; from += depthStep) {
      const depth = Math.min(depthStep, a.columns - from);
      for (let j = 0; j < width; j += STRIP) pack(scratch, RIGHT + j * depth, b, column + j, from, depth);
      for (let row = lower ? column : 0; row < a.rows; row += STRIP) {
        pack(scratch, LEFT, a, row, from, depth);
        multiply(depth, Math.ceil((lower ? Math.min(width, row + STRIP - column) : width) / STRIP));
        for (let i = row; i < row + STRIP && i < a.rows; i++) {
          const count = lower ? Math.min(width, i + 1 - column) : width;
          const result = RESULT + (i - row) * PACKED;
          if ('rowAt' in c) scatterRow(c, i, column, count, scratch, result, scale);
          else addRow(c, i, column, count, scratch, result, scale);
        }
      }
    }
  }
}

/** Interleaves four rows. Past the last row it repeats that row; those results are never read. */
function pack(scratch: Float64Array, to: number, source: Matrix, row: number, from: number, depth: number): void {
  const { data, rowStride, columnStride } = source;
  const below = source.rows - 1 - row;
  const second = Math.min(1, below) * rowStride;
  const third = Math.min(2, below) * rowStride;
  const fourth = Math.min(3, below) * rowStride;
  let at = source.offset + row * rowStride + from * columnStride;
  for (const end = to + STRIP * depth; to < end; to += STRIP, at += columnStride) {
    scratch[to] = data[at];
    scratch[to + 1] = data[at + second];
    scratch[to + 2] = data[at + third];
    scratch[to + 3] = data[at + fourth];
  }
}

function addRow(
  c: Matrix,
  row: number,
  column: number,
  count: number,
  scratch: Float64Array,
  from: number,
  scale: number,
): void {
  const { data, columnStride } = c;
  let at = c.offset + row * c.rowStride + column * columnStride;
  for (let j = 0; j < count; j++, at += columnStride) data[at] += scale * scratch[from + j];
}

function scatterRow(
  c: Scattered,
  row: number,
  column: number,
  count: number,
  scratch: Float64Array,
  from: number,
  scale: number,
): void {
  const { data, columnAt } = c;
  const at = c.rowAt[row];
  for (let j = 0; j < count; j++) data[at + columnAt[column + j]] += scale * scratch[from + j];
}
