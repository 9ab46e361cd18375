/** A view of a dense matrix: entry (i, j) is `data[offset + i * rowStride + j * columnStride]`. */
export interface Matrix {
  data: Float64Array;
  rows: number;
  columns: number;
  offset: number;
  rowStride: number;
  columnStride: number;
}

/** A row-major matrix over `data`, which is not copied. */
export function matrix(rows: number, columns: number, data: Float64Array = new Float64Array(rows * columns)): Matrix {
  requireSize('A matrix', data.length, rows * columns);
  return { data, rows, columns, offset: 0, rowStride: columns, columnStride: 1 };
}

export function transposed({ data, rows, columns, offset, rowStride, columnStride }: Matrix): Matrix {
  return { data, rows: columns, columns: rows, offset, rowStride: columnStride, columnStride: rowStride };
}

/** The `rows` × `columns` entries from (row, column) on. */
export function part(whole: Matrix, row: number, column: number, rows: number, columns: number): Matrix {
  const { data, rowStride, columnStride } = whole;
  return {
    data,
    rows,
    columns,
    offset: whole.offset + row * rowStride + column * columnStride,
    rowStride,
    columnStride,
  };
}

/** Rows and columns moved at a time, so that both sides of the copy stay in cache. */
const MIRRORED = 32;

/** Copies the lower triangle of a row-major square onto the upper. */
export function mirrorLower(data: Float64Array, size: number): Float64Array {
  for (let top = 0; top < size; top += MIRRORED) {
    const bottom = Math.min(size, top + MIRRORED);
    for (let j = 0; j < bottom; j++) {
      for (let i = Math.max(top, j + 1); i < bottom; i++) data[j * size + i] = data[i * size + j];
    }
  }
  return data;
}

/** Typed arrays ignore an index out of range, so a wrong size would otherwise give a wrong answer in silence. */
export function requireSize(what: string, size: number, expected: number): void {
  if (size !== expected) throw new RangeError(`${what} has size ${size}, not ${expected}`);
}
