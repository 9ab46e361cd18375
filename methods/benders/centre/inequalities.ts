/** Sparse inequalities a·point >= limit, packed one after another, as every direction passes over all of them twice. */
import type { LinearTerms } from '../../../model/model.ts';

export class Inequalities {
  readonly limits: number[] = [];
  private readonly starts = [0];
  private readonly indices: number[] = [];
  private readonly values: number[] = [];

  /** Indices ascend. */
  add({ indices, values }: LinearTerms, limit: number): void {
    for (let t = 0; t < indices.length; t++) {
      this.indices.push(indices[t]);
      this.values.push(values[t]);
    }
    this.starts.push(this.indices.length);
    this.limits.push(limit);
  }

  terms(i: number): LinearTerms {
    const [start, end] = [this.starts[i], this.starts[i + 1]];
    return { indices: this.indices.slice(start, end), values: this.values.slice(start, end) };
  }

  dot(i: number, vector: Float64Array): number {
    const { starts, indices, values } = this;
    let sum = 0;
    for (let t = starts[i], end = starts[i + 1]; t < end; t++) sum += values[t] * vector[indices[t]];
    return sum;
  }

  addTo(i: number, vector: Float64Array, factor: number): void {
    const { starts, indices, values } = this;
    for (let t = starts[i], end = starts[i + 1]; t < end; t++) vector[indices[t]] += factor * values[t];
  }

  /** Adds weight·a·aᵀ to the lower triangle of a row-major square. */
  addSquare(i: number, square: Float64Array, size: number, weight: number): void {
    const { starts, indices, values } = this;
    for (let s = starts[i]; s < starts[i + 1]; s++) {
      const row = indices[s] * size;
      const scaled = weight * values[s];
      for (let t = starts[i]; t <= s; t++) square[row + indices[t]] += scaled * values[t];
    }
  }
}
