// Uniform random orthogonal matrices (Stewart, "The efficient generation of random orthogonal matrices with an
// application to condition estimators", 1980). The result is distributed as the Q of a normal matrix's QR
// factorisation with R's diagonal positive, which is the Haar measure. Its determinant has either sign.
import { type Matrix, matrix, mirrorLower, part, requireSize, transposed } from './matrix.ts';
import { addLowerProduct, addProduct } from './product.ts';

/** Reflections applied at a time. More would speed the products up, but add arithmetic outside them. */
const REFLECTIONS = 48;
/** Up to this size, setting the products up costs more than they save. */
const SMALL = 64;

export function normalsNeeded(size: number): number {
  return (size * (size + 1)) / 2;
}

/** `normals` are independent standard normal numbers: `size` for the first reflection, one fewer for the next. */
export function randomRotation(size: number, normals: Float64Array): Matrix {
  requireSize('The list of normal numbers', normals.length, normalsNeeded(size));
  const rotation = matrix(size, size);
  if (size <= SMALL) return reflectSingly(rotation, normals.slice());
  // From the last reflection to the first, so that each block touches only a trailing square.
  for (let end = size; end > 0; end -= REFLECTIONS) {
    const first = Math.max(0, end - REFLECTIONS);
    const length = size - first;
    const vectors = matrix(end - first, length);
    for (let k = first; k < end; k++) {
      const from = normals.length - normalsNeeded(size - k);
      const vector = vectors.data.subarray((k - first) * (length + 1), (k - first + 1) * length);
      vector.set(normals.subarray(from, from + size - k));
      rotation.data[k * size + k] = toReflection(vector);
    }
    reflect(part(rotation, first, first, length, length), vectors);
  }
  return rotation;
}

/** It uses the normals up. */
function reflectSingly(rotation: Matrix, normals: Float64Array): Matrix {
  const { data, rows: size } = rotation;
  const sums = scratchOf(size);
  for (let k = size - 1; k >= 0; k--) {
    const from = normals.length - normalsNeeded(size - k);
    const vector = normals.subarray(from, from + size - k);
    data[k * size + k] = toReflection(vector);
    for (let i = k; i < size; i++) {
      const factor = vector[i - k];
      for (let j = k, at = i * size + k; j < size; j++, at++) sums[j] += factor * data[at];
    }
    for (let i = k; i < size; i++) {
      const factor = vector[i - k];
      for (let j = k, at = i * size + k; j < size; j++, at++) data[at] -= factor * sums[j];
    }
    sums.fill(0);
  }
  return rotation;
}

let scratch = new Float64Array(SMALL * SMALL);

/** Zeros, until the next call. A new array for each of thousands of tiles would keep the garbage collector busy. */
function scratchOf(length: number): Float64Array {
  if (scratch.length < length) scratch = new Float64Array(length);
  return scratch.subarray(0, length).fill(0);
}

/** Turns x into the v for which I − v·vᵀ takes x to a multiple of the first axis, and gives that multiple's sign. */
function toReflection(x: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < x.length; i++) squares += x[i] * x[i];
  if (squares === 0) return 1;
  const norm = Math.sqrt(squares);
  const sign = x[0] < 0 ? -1 : 1;
  const scale = 1 / Math.sqrt(norm * (norm + Math.abs(x[0])));
  x[0] += sign * norm;
  for (let i = 0; i < x.length; i++) x[i] *= scale;
  return -sign;
}

/** Multiplies by the reflections in the rows of V, which together are I − Vᵀ·T·V (Schreiber and Van Loan, 1989). */
function reflect(square: Matrix, vectors: Matrix): void {
  const count = vectors.rows;
  const overlaps = matrix(count, count);
  addLowerProduct(overlaps, vectors, transposed(vectors));
  const triangle = matrix(count, count);
  for (let i = 0; i < count; i++) {
    triangle.data[i * count + i] = 1;
    for (let j = i + 1; j < count; j++) {
      let sum = 0;
      for (let k = i; k < j; k++) sum -= triangle.data[i * count + k] * overlaps.data[j * count + k];
      triangle.data[i * count + j] = sum;
    }
  }
  addProduct(square, transposed(vectors), product(triangle, product(vectors, square)), -1);
}

function product(a: Matrix, b: Matrix): Matrix {
  const result = matrix(a.rows, b.columns);
  addProduct(result, a, b);
  return result;
}

/** Q·T, in the scratch memory. */
function halfTurned(rotation: Matrix, tile: Float64Array): Matrix {
  const [rows, columns] = [rotation.rows, tile.length / rotation.rows];
  const half = matrix(rows, columns, scratchOf(tile.length));
  addProduct(half, rotation, matrix(rows, columns, tile));
  return half;
}

/** Q·S·Qᵀ for a symmetric S, in place. The result is exactly symmetric. */
export function rotateSymmetric(rotation: Matrix, symmetric: Float64Array): Float64Array {
  const half = halfTurned(rotation, symmetric);
  addLowerProduct(matrix(half.rows, half.rows, symmetric.fill(0)), half, transposed(rotation));
  return mirrorLower(symmetric, half.rows);
}

/** Q₁·T·Q₂ᵀ, or Q₁·T, in place. */
export function rotateTile(left: Matrix, tile: Float64Array, right?: Matrix): Float64Array {
  const half = halfTurned(left, tile);
  if (right) addProduct(matrix(half.rows, half.columns, tile.fill(0)), half, transposed(right));
  else tile.set(half.data);
  return tile;
}

/** Q·v. */
export function rotate(rotation: Matrix, vector: ArrayLike<number>): Float64Array {
  const { data, rows, columns, offset, rowStride, columnStride } = rotation;
  requireSize('The vector', vector.length, columns);
  const result = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0, at = offset + i * rowStride; j < columns; j++, at += columnStride) sum += data[at] * vector[j];
    result[i] = sum;
  }
  return result;
}

/** Qᵀ·v. */
export function rotateBack(rotation: Matrix, vector: ArrayLike<number>): Float64Array {
  return rotate(transposed(rotation), vector);
}
