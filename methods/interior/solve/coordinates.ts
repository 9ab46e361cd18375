/**
 * The coordinates in which the lead sees a member's rows. All users of a group work out the same map T, and send
 * T·block·Tᵀ and T·rightSide. The lead's solution, times Tᵀ, is the change in the prices.
 *
 * T divides each row by its unit, so that one scale serves a whole tile. Under the disguise it also scales and rotates
 * each group, afresh every step, by the group's key. A separator is always rotated, by a key that only its owner has.
 */
import { square } from '../../../base/portable-math.ts';
import type { GroupKey } from '../../../crypto/disguise.ts';
import type { FactoredBlock } from '../../../model/solver/barrier/block/block.ts';
import {
  type Matrix,
  normalsNeeded,
  randomRotation,
  rotate,
  rotateBack,
  rotateSymmetric,
  rotateTile,
} from '../../../model/solver/linear/index.ts';
import type { Keys } from '../exchange/exchange.ts';
import type { Layout } from '../exchange/layout.ts';
import { GROUP_SCALE_BITS, ROW_SCALE_BITS } from './constants.ts';

export class Coordinates {
  private readonly layout: Layout;
  private readonly keys: Keys | undefined;
  private readonly ownKey: GroupKey;
  private readonly units: Float64Array;
  private scales: Float64Array;
  private rotations: Matrix[] = [];
  /** The layout of this step's tiles, which may have decoy rows. */
  private turned: Layout;
  /** Labels what is drawn from the keys, so that nothing is drawn twice in a run. */
  private draws = 0;

  constructor(layout: Layout, units: Float64Array, ownKey: GroupKey, keys?: Keys) {
    this.ownKey = ownKey;
    this.layout = this.turned = layout;
    this.keys = keys;
    this.units = units;
    this.scales = new Float64Array(layout.size);
  }

  /** Starts a step. Gives a bound on the trace that each group's tile will have, for a block with this diagonal. */
  rescale(diagonal: Float64Array, room = 1): Float64Array {
    const { layout, keys } = this;
    const draw = this.draws++;
    this.scales = this.units.map((unit) => 1 / unit);
    for (const [g, key] of keys?.groups.entries() ?? []) {
      // One factor lasts the run, or the mean over many steps would give the true size away.
      const [lasting] = key.scales('scale', 1, GROUP_SCALE_BITS);
      const [fresh] = key.scales(`scale ${draw}`, 1, GROUP_SCALE_BITS);
      const scales = layout.of(g, this.scales);
      const byRow = key.scales(`rows ${draw}`, scales.length, ROW_SCALE_BITS);
      for (let i = 0; i < scales.length; i++) scales[i] *= lasting * fresh * byRow[i];
    }
    const scaled = diagonal.map((value, i) => value * square(this.scales[i]));
    return Float64Array.from(layout.groups, (_, g) => room * layout.of(g, scaled).reduce((a, b) => a + b));
  }

  /** Draws this step's rotations, and gives the block's tiles in them. `turned` has this step's separators or decoys. */
  tiles(turned: Layout, tileAt: FactoredBlock['tile']): Float64Array[] {
    const { keys, ownKey } = this;
    const { sizes, tiles } = turned;
    this.turned = turned;
    const count = this.layout.groups.length;
    const draw = this.draws++;
    const rotations = sizes.map((size, g) => {
      const key = g < count ? keys?.groups[g] : ownKey;
      const label = g < count ? `${draw}` : `${draw} ${g}`;
      return key && randomRotation(size, key.normals(`rotation ${label}`, normalsNeeded(size)));
    });
    this.rotations = keys ? (rotations.slice(0, count) as Matrix[]) : [];
    const scales = sizes.map((size, g) =>
      g < count ? this.layout.of(g, this.scales) : new Float64Array(size).fill(1),
    );
    return tiles.map(({ row, column }) => {
      const [real, height, width] = [tileAt(row, column), sizes[row], sizes[column]];
      const tile = real.length < height * width ? new Float64Array(height * width) : real;
      const [top, left] = [scales[row], scales[column]];
      for (let i = 0, at = 0; i < top.length; i++)
        for (let j = 0; j < left.length; j++) tile[i * width + j] = top[i] * real[at++] * left[j];
      const rotation = rotations[row];
      if (row !== column) return rotation ? rotateTile(rotation, tile, rotations[column]) : tile;
      return lowerTriangle(rotation ? rotateSymmetric(rotation, tile) : tile, height);
    });
  }

  /**
   * The two ways for a right-hand side and its solution. A right-hand side can be close to the public limits, and would then give
   * its group's scale away. So under the disguise it has one more secret factor, the same for all groups. What a
   * solve leaves over has none, as the lead must judge its size.
   */
  forVectors(isResidual = false): {
    factor: number;
    turn(vector: Float64Array): Float64Array;
    turnBack(vector: Float64Array): Float64Array;
  } {
    const { layout, turned, keys, scales } = this;
    const [factor] = keys && !isResidual ? keys.companies.scales(`factor ${this.draws++}`, 1, GROUP_SCALE_BITS) : [1];
    const eachRow = (visit: (row: number, turnedRow: number) => void): void => {
      for (const g of layout.groups.keys())
        for (let i = 0; i < layout.sizes[g]; i++) visit(layout.starts[g] + i, turned.starts[g] + i);
    };
    return {
      factor,
      turn: (vector) => {
        const scaled = new Float64Array(turned.size);
        eachRow((row, at) => {
          scaled[at] = vector[row] * scales[row] * factor;
        });
        return this.rotated(scaled);
      },
      turnBack: (vector) => {
        const [scaled, real] = [this.rotated(vector.slice(0, turned.size), rotateBack), new Float64Array(layout.size)];
        eachRow((row, at) => {
          real[row] = (scaled[at] * scales[row]) / factor;
        });
        return real;
      },
    };
  }

  /** In place, by this step's rotations. */
  rotated(vector: Float64Array, way = rotate): Float64Array {
    const { turned } = this;
    for (const [g, rotation] of this.rotations.entries())
      vector.set(way(rotation, turned.of(g, vector)), turned.starts[g]);
    return vector;
  }
}

/** In place. */
function lowerTriangle(square: Float64Array, size: number): Float64Array {
  let at = 0;
  for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) square[at++] = square[i * size + j];
  return square.subarray(0, at);
}
