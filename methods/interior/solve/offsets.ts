/**
 * Rotations and scales keep the size of a group's right-hand side against its tile, and that size follows its prices.
 * So a group's users draw a far larger offset s from their key, and each adds its tiles times s to its right-hand side.
 * The lead's solution is then the true one plus s, which the users take off again.
 *
 * Where rows depend on each other, the rounding of s would move their prices. So the tiles get a little more diagonal,
 * which damps a step as the lead's own shift does. A cleaning needs every bit, and so does a direction that must be
 * refined. From the first of those on, the solve goes on without all this.
 */
import { exp2, norm } from '../../../base/portable-math.ts';
import type { GroupKey } from '../../../crypto/disguise.ts';
import { addScaled } from '../../../model/solver/barrier/columns.ts';
import type { MethodContext } from '../../common/context.ts';
import type { Steps } from '../../common/machine.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { DECOYS, OFFSETS } from './constants.ts';
import type { Coordinates } from './coordinates.ts';
import { Decoys } from './decoys.ts';

/** A padded sum in this unit holds sizes from 2^-32 to 2^47. */
const SIZE_UNIT = 2 ** 8;
const MAX_SIZE = 2 ** 47;

export class Offsets {
  isOn: boolean;
  /** Set it, and the next step is the first without. */
  isEnding = false;
  private readonly context: MethodContext;
  private readonly exchange: Exchange;
  private readonly coordinates: Coordinates;
  private readonly decoyOwner: number | undefined;
  private readonly ownKey: GroupKey;
  private tiles: Float64Array[] = [];
  /** For each group, 2 to its exponent. An empty tile has 0, and gets nothing added. */
  private scales: number[] = [];
  private mu = 0;
  private firstMu = 0;
  private decoys: Decoys | undefined;

  /** With slices there are none, as a separator's rows have no right-hand side to take an offset's part. */
  constructor(
    context: MethodContext,
    exchange: Exchange,
    coordinates: Coordinates,
    { isSliced, decoyOwner, ownKey }: { isSliced: boolean; decoyOwner?: number; ownKey: GroupKey },
  ) {
    this.isOn = context.terms.disguised && !isSliced;
    this.context = context;
    this.exchange = exchange;
    this.coordinates = coordinates;
    this.decoyOwner = decoyOwner;
    this.ownKey = ownKey;
  }

  /** Starts a step. Gives the factor on the traces that leaves room for the decoys. */
  beginStep(): number {
    this.isOn &&= !this.isEnding;
    this.exchange.hasDecoys = this.isOn && this.decoyOwner !== undefined;
    return this.exchange.hasDecoys ? DECOYS.room : 1;
  }

  /** Adds the diagonal and the decoys to this step's turned tiles, in place. At the start, `mu` is 0. */
  takeTiles(tiles: Float64Array[], mu: number): void {
    const { exchange, context, decoyOwner } = this;
    if (!this.isOn) return;
    const layout = exchange.system;
    const scales = layout.groups.map((_, g) => (exchange.isEmpty(g) ? 0 : exp2(exchange.exponents[g])));
    [this.tiles, this.scales, this.mu] = [tiles, scales, mu];
    this.firstMu ||= mu;
    for (const [t, { row, column, users }] of layout.tiles.entries()) {
      if (row !== column || (decoyOwner ?? users[0]) !== context.me) continue;
      const diagonal = OFFSETS.diagonal * scales[row] * scales[row];
      for (let i = 0; i < layout.sizes[row]; i++) tiles[t][(i * (i + 3)) / 2] += diagonal;
    }
    this.decoys = decoyOwner === context.me ? new Decoys(layout, scales, this.ownKey) : undefined;
    this.decoys?.addTo(tiles, scales, (vector) => this.coordinates.rotated(vector));
  }

  /**
   * Offsets turned right-hand sides in place, and gives what that adds to each solution. `factors` are their secret ones.
   * A step's are about as large as the root of the mean product, to the given `powers`. The start's take an exchange to size.
   */
  *addTo(rights: Float64Array[], factors: number[], powers = [1, 1]): Steps<Float64Array[]> {
    if (!this.isOn) return rights.map(({ length }) => new Float64Array(length));
    const sizes = this.mu > 0 ? powers.map((power) => this.sizeInStep(power)) : yield* this.sizesOf(rights, factors);
    return rights.map((right, v) => this.offset(right, OFFSETS.size * sizes[v] * factors[v]));
  }

  /** What a solve leaves over is nearly the diagonal times the true solution. This hides it, in noise too small to refine. */
  blurred(leftOver: Float64Array): Float64Array {
    const rows = this.context.limits.length + DECOYS.mostRows;
    if (this.isOn) this.offset(leftOver, Math.sqrt((OFFSETS.leftOver * this.mu) / rows));
    return leftOver;
  }

  /** What it gives leaves the decoys out, so that all users come to the same prices to the last bit. */
  private offset(right: Float64Array, size: number): Float64Array {
    const { system, keys } = this.exchange;
    const offset = new Float64Array(system.size);
    for (const [g, { rows }] of system.groups.entries()) {
      const uniforms = keys?.groups[g].nextPad(rows.length) ?? [];
      for (let i = 0; i < uniforms.length; i++) offset[system.starts[g] + i] = 2 * uniforms[i] - 1;
    }
    const turned = (vector: Float64Array): Float64Array => this.divide(this.coordinates.rotated(vector), size);
    const whole = this.decoys && turned(this.decoys.extended(offset));
    turned(offset);
    addScaled(right, system.times(this.tiles, whole ?? offset));
    return offset;
  }

  /** As the products fall, a tile falls below its bound and its solutions grow. So offsets grow too. */
  private sizeInStep(power: number): number {
    const root = Math.sqrt(this.mu);
    const growth = Math.min(OFFSETS.growth, Math.max(1, Math.sqrt(this.firstMu) / root));
    return power > 0 ? growth * root : growth / root;
  }

  /** Companies read each other's size from the sum, so it is blurred. */
  private *sizesOf(rights: Float64Array[], factors: number[]): Steps<number[]> {
    const blur = this.ownKey.nextPad(rights.length);
    const own = rights.map((right, v) => norm(this.divide(right.slice(), exp2(2 * blur[v]) / factors[v])));
    const sums = yield* this.exchange.sumInSecret(
      own.map((size) => Math.min(size, MAX_SIZE)),
      { unit: SIZE_UNIT },
    );
    return own.map((_, v) => OFFSETS.atStart * (sums?.[v] ?? 0));
  }

  /** By each group's scale, in place. */
  private divide(vector: Float64Array, times: number): Float64Array {
    for (const [g, scale] of this.scales.entries()) {
      const [stretch, factor] = [this.exchange.system.of(g, vector), scale > 0 ? times / scale : 0];
      for (let i = 0; i < stretch.length; i++) stretch[i] *= factor;
    }
    return vector;
  }
}
