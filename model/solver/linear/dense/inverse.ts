// The inverse of a dense semidefinite matrix, for a caller that needs all of it. With A = LLᵀ it is L⁻ᵀL⁻¹.
import { dot, type LinearTerms } from '../../../model.ts';
import { type Matrix, matrix, mirrorLower, part, transposed } from './matrix.ts';
import { factorPanel, PIVOT_TOLERANCE, SHIFT } from './panel.ts';
import { addLowerProduct, addProduct } from './product.ts';

/** Up to this size, plain loops beat the kernel. */
const SMALL = 16;
/** Rows of L⁻¹ that are multiplied at a time, so that most of its zeros are skipped. */
const BAND = 64;

/** From a factor whose diagonal holds reciprocals, into zeros. */
function invertLower(factor: Matrix, inverse: Matrix): void {
  const { rows } = factor;
  if (rows > SMALL) {
    const [top, rest] = [rows >> 1, rows - (rows >> 1)];
    invertLower(part(factor, 0, 0, top, top), part(inverse, 0, 0, top, top));
    invertLower(part(factor, top, top, rest, rest), part(inverse, top, top, rest, rest));
    const across = matrix(rest, top);
    addProduct(across, part(factor, top, 0, rest, top), part(inverse, 0, 0, top, top));
    addProduct(part(inverse, top, 0, rest, top), part(inverse, top, top, rest, rest), across, -1);
    return;
  }
  const [from, to] = [factor.data, inverse.data];
  for (let i = 0; i < rows; i++) {
    const row = factor.offset + i * factor.rowStride;
    for (let j = 0; j <= i; j++) {
      let sum = Number(i === j);
      for (let k = j; k < i; k++) sum -= from[row + k] * to[inverse.offset + k * inverse.rowStride + j];
      to[inverse.offset + i * inverse.rowStride + j] = sum * from[row + i];
    }
  }
}

let scratch = new Float64Array(0);

/** Reads the lower triangle of a row-major square, and overwrites all of it. A dependent row comes out as zeros. */
export function invert(data: Float64Array, size: number): void {
  const [whole, floors] = [matrix(size, size, data), new Float64Array(size)];
  for (let i = 0; i < size; i++) {
    floors[i] = PIVOT_TOLERANCE * data[i * size + i];
    data[i * size + i] *= 1 + SHIFT;
  }
  factorPanel(whole, floors, 0);
  if (scratch.length < data.length) scratch = new Float64Array(data.length);
  const inverse = matrix(size, size, scratch.subarray(0, data.length).fill(0));
  invertLower(whole, inverse);
  data.fill(0);
  for (let row = 0; row < size; row += BAND) {
    const end = Math.min(size, row + BAND);
    const band = part(inverse, row, 0, end - row, end);
    addLowerProduct(part(whole, 0, 0, end, end), transposed(band), band);
  }
  mirrorLower(data, size);
}

/** A symmetric matrix times a vector. Four rows at a time, so that no sum waits for its own last term. */
export function symmetricTimes(data: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const result = new Float64Array(size);
  for (let i = 0; i < size; i += 4) {
    const second = Math.min(i + 1, size - 1);
    const third = Math.min(i + 2, size - 1);
    const fourth = Math.min(i + 3, size - 1);
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let j = 0; j < size; j++) {
      const value = vector[j];
      a += data[i * size + j] * value;
      b += data[second * size + j] * value;
      c += data[third * size + j] * value;
      d += data[fourth * size + j] * value;
    }
    result[i] = a;
    result[second] = b;
    result[third] = c;
    result[fourth] = d;
  }
  return result;
}

/** A symmetric matrix times a sparse vector. */
export function symmetricTimesSparse(data: Float64Array, size: number, { indices, values }: LinearTerms): Float64Array {
  const result = new Float64Array(size);
  for (let t = 0; t < indices.length; t++)
    for (let j = 0, at = indices[t] * size; j < size; j++) result[j] += values[t] * data[at++];
  return result;
}

/** Makes the inverse of A that of A + weight·a·aᵀ, by Sherman and Morrison's formula. */
export function updateInverse(inverse: Float64Array, size: number, a: LinearTerms, weight: number): void {
  const column = symmetricTimesSparse(inverse, size, a);
  const factor = weight / (1 + weight * dot(a, column));
  for (let i = 0, at = 0; i < size; i++) {
    const scaled = factor * column[i];
    for (let j = 0; j < size; j++) inverse[at++] -= scaled * column[j];
  }
}
