/**
 * Decoy rows fill a small group up, so that its tiles do not show how strongly it is tied to each other group.
 *
 * Decoys that formed a system of their own could be split off again, by the ranks and shared eigenvectors of the tiles. So
 * one company, their owner, ties every decoy to every real row. It draws a matrix F, and adds to its tiles a random
 * semidefinite matrix W whose null space is the vectors (y, F·y). Eliminating the decoys then leaves the real system as
 * it was. The lead finds that null space, but its basis mixes all groups. F stays with the owner, as a decoy's part
 * of a solution follows from the prices of other groups.
 */
import type { GroupKey } from '../../../crypto/disguise.ts';
import { addScaled, inner } from '../../../model/solver/barrier/columns.ts';
import { addProduct, type Matrix, matrix, transposed } from '../../../model/solver/linear/index.ts';
import type { Layout } from '../exchange/layout.ts';
import { DECOYS } from './constants.ts';

/** One step's, at their owner. Vectors run over the filled groups, in units in which no tile has an entry past 1. */
export class Decoys {
  private readonly layout: Layout;
  private readonly key: GroupKey;
  private readonly real: number[] = [];
  private readonly decoys: number[] = [];
  /** For each real row, the vector (y, F·y) of a change in its price alone. */
  private readonly nullSpace: Float64Array[];

  /** `scales` take each group to those units. One of 0 leaves its group out. */
  constructor(layout: Layout, scales: number[], key: GroupKey) {
    this.layout = layout;
    this.key = key;
    for (const [g, { rows }] of layout.groups.entries())
      for (let i = 0; i < layout.sizes[g] && scales[g] > 0; i++)
        (i < rows.length ? this.real : this.decoys).push(layout.starts[g] + i);
    const count = this.decoys.length;
    const ties = key.nextPad(this.real.length * count);
    // The weights blur the eigenvalues that the lead finds in the null space.
    const weights = key.nextPad(this.real.length);
    this.nullSpace = this.real.map((row, k) => {
      const [vector, weight] = [new Float64Array(layout.size), DECOYS.leastTie / (1 - 0.75 * weights[k])];
      vector[row] = 1;
      for (let d = 0; d < count; d++) vector[this.decoys[d]] = weight * (2 * ties[k * count + d] - 1);
      return vector;
    });
  }

  /** An offset with the decoys' part filled in. Without its noise, a right-hand side would lie along the real rows. */
  extended(given: Float64Array): Float64Array {
    const offset = given.slice();
    const { real, decoys, nullSpace } = this;
    const noise = this.key.nextPad(decoys.length);
    for (const [d, at] of decoys.entries()) {
      offset[at] = 2 * noise[d] - 1;
      for (let k = 0; k < real.length; k++) offset[at] += nullSpace[k][at] * offset[real[k]];
    }
    return offset;
  }

  /** Adds W to tiles that are already turned. The normal numbers that it is made of look alike in any basis. */
  addTo(tiles: Float64Array[], scales: number[], rotate: (vector: Float64Array) => Float64Array): void {
    const { layout } = this;
    const { size, starts } = layout;
    const basis = orthonormal(
      this.nullSpace.map((vector) => rotate(vector.slice())),
      size,
    );
    const whole = this.randomDefinite();
    for (const side of [whole, transposed(whole)]) {
      const along = matrix(basis.rows, size);
      addProduct(along, basis, side);
      addProduct(side, transposed(basis), along, -1);
    }
    for (const [t, { row, column }] of layout.tiles.entries()) {
      const [tile, scale] = [tiles[t], scales[row] * scales[column]];
      for (let i = starts[row], at = 0; i < starts[row + 1]; i++)
        for (let j = starts[column], end = row === column ? i + 1 : starts[column + 1]; j < end; j++)
          tile[at++] += scale * whole.data[i * size + j];
    }
  }

  /** By Wigner's law its eigenvalues fill the range `centre` ± `radius`. */
  private randomDefinite(): Matrix {
    const { size } = this.layout;
    const normals = this.key.nextNormals((size * (size + 1)) / 2);
    const [whole, spread] = [matrix(size, size), DECOYS.radius / (2 * Math.sqrt(size))];
    for (let i = 0, at = 0; i < size; i++) {
      for (let j = 0; j < i; j++) whole.data[i * size + j] = whole.data[j * size + i] = spread * normals[at++];
      whole.data[i * size + i] = DECOYS.centre + Math.SQRT2 * spread * normals[at++];
    }
    return whole;
  }
}

/** By Gram and Schmidt, as the rows of a matrix. It uses the vectors up. */
export function orthonormal(vectors: Float64Array[], length: number): Matrix {
  const basis = matrix(vectors.length, length);
  const rowAt = (k: number): Float64Array => basis.data.subarray(k * length, (k + 1) * length);
  for (const [k, vector] of vectors.entries()) {
    for (let before = 0; before < k; before++) addScaled(vector, rowAt(before), -inner(vector, rowAt(before)));
    addScaled(rowAt(k), vector, 1 / Math.sqrt(inner(vector, vector)));
  }
  return basis;
}
