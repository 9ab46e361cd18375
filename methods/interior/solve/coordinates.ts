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
  /** Labels what is drawn from the keys, so that nothing is drawn twice in a run. */
  private draws = 0;

  constructor(layout: Layout, units: Float64Array, ownKey: GroupKey, keys?: Keys) {
    this.ownKey = ownKey;
    this.layout = layout;
    this.keys = keys;
    this.units = units;
    this.scales = new Float64Array(layout.size);
  }

  /** Starts a step. Gives a bound on the trace that each group's tile will have, for a block with this diagonal. */
  rescale(diagonal: Float64Array): Float64Array {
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
    return Float64Array.from(layout.groups, (_, g) => layout.of(g, scaled).reduce((a, b) => a + b));
  }

  /** Draws this step's rotations, and gives the block's tiles in them. `layout` has this solve's separators. */
  tiles({ sizes, starts, tiles }: Layout, tileAt: FactoredBlock['tile']): Float64Array[] {
    const { keys, ownKey } = this;
    const count = this.layout.groups.length;
    const draw = this.draws++;
    const rotations = sizes.map((size, g) => {
      const key = g < count ? keys?.groups[g] : ownKey;
      const label = g < count ? `${draw}` : `${draw} ${g}`;
      return key && randomRotation(size, key.normals(`rotation ${label}`, normalsNeeded(size)));
    });
    this.rotations = keys ? (rotations.slice(0, count) as Matrix[]) : [];
    const scales = new Float64Array(starts[sizes.length]).fill(1);
    scales.set(this.scales);
    return tiles.map(({ row, column }) => {
      const [tile, height, width] = [tileAt(row, column), sizes[row], sizes[column]];
      const [top, left] = [starts[row], starts[column]];
      for (let i = 0; i < height; i++)
        for (let j = 0; j < width; j++) tile[i * width + j] = scales[top + i] * tile[i * width + j] * scales[left + j];
      const rotation = rotations[row];
      if (row !== column) return rotation ? rotateTile(rotation, tile, rotations[column]) : tile;
      return lowerTriangle(rotation ? rotateSymmetric(rotation, tile) : tile, height);
    });
  }

  /**
   * The two ways for a right-hand side and its solution. A right-hand side can be close to the public limits, and would then give
   * its group's scale away. So under the disguise it has one more secret factor, the same for all groups. What a
   * solve leaves over has none, as the lead must judge its size. From that it can estimate the corrector's factor.
   */
  forVectors(isResidual = false): {
    factor: number;
    turn(vector: Float64Array): Float64Array;
    turnBack(vector: Float64Array): Float64Array;
  } {
    const { layout, keys, scales, rotations } = this;
    const [factor] = keys && !isResidual ? keys.companies.scales(`factor ${this.draws++}`, 1, GROUP_SCALE_BITS) : [1];
    const rotated = (vector: Float64Array, way: typeof rotate): Float64Array => {
      for (const [g, rotation] of rotations.entries())
        vector.set(way(rotation, layout.of(g, vector)), layout.starts[g]);
      return vector;
    };
    return {
      factor,
      turn: (vector) =>
        rotated(
          vector.map((value, i) => value * scales[i] * factor),
          rotate,
        ),
      turnBack: (vector) =>
        rotated(vector.slice(0, layout.size), rotateBack).map((value, i) => (value * scales[i]) / factor),
    };
  }
}

function lowerTriangle(square: Float64Array, size: number): Float64Array {
  const triangle = new Float64Array((size * (size + 1)) / 2);
  for (let i = 0; i < size; i++) triangle.set(square.subarray(i * size, i * size + i + 1), (i * (i + 1)) / 2);
  return triangle;
}
