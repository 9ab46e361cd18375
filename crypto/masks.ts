/**
 * Masked sums: the pairwise masks of Bonawitz et al. (2017), without recovery from drop-outs.
 * Each pair of members expands its shared key with ChaCha20 (RFC 8439). One adds the stream and the other subtracts it.
 *
 * A share hides its values from any group that leaves out at least one of its author's partners. The group still learns
 * the sum over those outside it. Nothing here shows that a member put in true values.
 */

import { createCipheriv, createHmac } from 'node:crypto';
import { CosolveError } from '../base/errors.ts';
import { log2 } from '../base/portable-math.ts';
import { sha256 } from './hash.ts';
import { derive } from './run-keys.ts';

/** Values are 192-bit integers in two's complement, with 80 bits after the point: steps of 8e-25. */
const LIMBS = 6;
const UNIT = 2 ** 80;
const LIMB = 2 ** 32;
export const SLOT_BYTES = 4 * LIMBS;
/** 1.3e30. The sum of 2,000 such values still fits, so a sum never wraps unseen. */
const MAX_VALUE = 2 ** 100;
/** Every key is used for one stream only, so the nonce can be fixed. */
const ZERO_NONCE = Buffer.alloc(16);

/** Limbs are summed as doubles, which is exact far beyond the largest federation, and carried once at the end. */
function addLimbs(limbs: Float64Array, bytes: Buffer, sign: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let i = 0; i < limbs.length; i++) limbs[i] += sign * view.getUint32(4 * i, true);
}

function carried(limbs: Float64Array): Buffer {
  const bytes = Buffer.alloc(4 * limbs.length);
  for (let i = 0, carry = 0; i < limbs.length; i++) {
    const total = limbs[i] + (i % LIMBS === 0 ? 0 : carry);
    carry = Math.floor(total / LIMB);
    bytes.writeUInt32LE(total - carry * LIMB, 4 * i);
  }
  return bytes;
}

/** One more slot than values. The last holds 0, so that masks that do not cancel are noticed. */
function toLimbs(values: ArrayLike<number>): Float64Array {
  const limbs = new Float64Array((values.length + 1) * LIMBS);
  for (let slot = 0; slot < values.length; slot++) {
    if (!(Math.abs(values[slot]) < MAX_VALUE)) {
      throw new CosolveError(
        'stopped',
        `a masked sum would overflow: ${values[slot]} is not below 1e30. Change the units`,
      );
    }
    let rest = Math.round(Math.abs(values[slot]) * UNIT);
    for (let limb = 0; rest > 0; limb++) {
      const higher = Math.floor(rest / LIMB);
      limbs[slot * LIMBS + limb] = Math.sign(values[slot]) * (rest - higher * LIMB);
      rest = higher;
    }
  }
  return limbs;
}

/**
 * An exact sum of doubles ends in zeros below its smallest term's last bit, and so shows that term's size. This fills
 * those bits with noise. Whole numbers stay exact, as they may be counts.
 */
function fillLowBits(limbs: Float64Array, values: ArrayLike<number>, noise: Buffer): void {
  for (let slot = 0; slot < values.length; slot++) {
    const spare = Number.isInteger(values[slot]) ? 0 : Math.floor(log2(Math.abs(values[slot]) * UNIT)) - 52;
    for (let at = slot * LIMBS, bits = spare; bits > 0; at++, bits -= 32)
      limbs[at] += noise.readUInt32LE(4 * at) >>> Math.max(0, 32 - bits);
  }
}

/** Up to one more member than this, all are partners. */
const MOST_PARTNERS = 32;

function ringOf(run: string, members: number): number[] {
  const draws = createCipheriv('chacha20', derive(Buffer.from(run), 'partners'), ZERO_NONCE).update(
    Buffer.alloc(6 * members),
  );
  const ranks = Array.from({ length: members }, (_, member) => draws.readUIntLE(6 * member, 6));
  return [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
}

/**
 * The members with which `me` shares masks: its nearest on a ring whose order the run's id draws, as in Bell et al.
 * (2020). Such a Harary graph stays connected unless 32 members collude, so fewer learn only the sum over all the rest.
 */
export function partnersOf(run: string, me: number, members: number): number[] {
  if (members <= MOST_PARTNERS + 1) return [...Array(members).keys()].filter((member) => member !== me);
  const ring = ringOf(run, members);
  const at = ring.indexOf(me);
  const isNear = (place: number): boolean =>
    Math.min(Math.abs(place - at), members - Math.abs(place - at)) <= MOST_PARTNERS / 2;
  return ring.filter((member, place) => member !== me && isNear(place));
}

/** A hash of what the lead asked. Where members are asked different parts, it is of the part that both were asked. */
export type Binding = string | ((partner: number) => string);

export class Masker {
  /** `history` is a hash of every query so far. A member's figures depend on earlier queries too, so its masks must. */
  private readonly pairs: { partner: number; key: Buffer; sign: number; history: string }[];
  private lastRound = -1;

  /** `keyWith` gives the key agreed with another member. */
  constructor(run: string, me: number, members: number, keyWith: (partner: number) => Uint8Array | undefined) {
    this.pairs = partnersOf(run, me, members).map((partner) => {
      const key = keyWith(partner);
      if (!key) throw new CosolveError('stopped', 'a member chose a box key that protects nothing');
      // The pair is in the label, or a member that copied another's box key would make two masks cancel in one share.
      const label = `mask ${run} ${Math.min(me, partner)} ${Math.max(me, partner)}`;
      return { partner, key: derive(key, label), sign: partner < me ? -1 : 1, history: '' };
    });
  }

  /**
   * The masks cancel only among members that were given the same rounds and queries, now and before.
   * With `hidesSizes`, a value may be off in its last bit.
   */
  share(round: number, binding: Binding, values: ArrayLike<number>, { hidesSizes = false } = {}): string {
    return this.forRound(round, binding)(values, hidesSizes);
  }

  /** Takes a round into the history at once, so that later masks cancel even if its share is never made. */
  forRound(round: number, binding: Binding): (values: ArrayLike<number>, hidesSizes?: boolean) => string {
    if (round <= this.lastRound) throw new Error(`the masks of round ${round} are spent`);
    if (this.pairs.length < 2) throw new Error('a sum of fewer than three shares hides nothing');
    this.lastRound = round;
    const streams = this.pairs.map((pair) => {
      pair.history = sha256(
        `${pair.history} ${round} ${typeof binding === 'string' ? binding : binding(pair.partner)}`,
      );
      return { ...pair };
    });
    return (values, hidesSizes) => {
      // Two shares under one mask would give away their difference.
      if (streams.length === 0) throw new Error(`the masks of round ${round} are spent`);
      const limbs = toLimbs(values);
      const zeros = Buffer.alloc(4 * limbs.length);
      if (hidesSizes) {
        // Only this member has all of its pairs' keys.
        const own = derive(Buffer.concat(streams.map(({ key }) => key)), `noise ${round}`);
        fillLowBits(limbs, values, createCipheriv('chacha20', own, ZERO_NONCE).update(zeros));
      }
      for (const { key, history, sign } of streams.splice(0)) {
        const streamKey = createHmac('sha256', key).update(`${history} ${values.length}`).digest();
        addLimbs(limbs, createCipheriv('chacha20', streamKey, ZERO_NONCE).update(zeros), sign);
      }
      return carried(limbs).toString('base64');
    };
  }
}

/** How many values a share holds. */
export function slotsOf(share: string): number {
  return Buffer.byteLength(share, 'base64') / SLOT_BYTES - 1;
}

/** The sum of every member's share, or nothing if the masks do not cancel. */
export function sumShares(shares: string[], slots: number): Float64Array | undefined {
  const limbs = new Float64Array((slots + 1) * LIMBS);
  for (const share of shares) {
    const bytes = Buffer.from(share, 'base64');
    if (bytes.length !== 4 * limbs.length) return undefined;
    addLimbs(limbs, bytes, 1);
  }
  const bytes = carried(limbs);
  const sums = new Float64Array(slots + 1).map((_, slot) => {
    const at = slot * SLOT_BYTES;
    const high = (bytes.readBigInt64LE(at + 16) << 128n) + (bytes.readBigUInt64LE(at + 8) << 64n);
    return Number(high + bytes.readBigUInt64LE(at)) / UNIT;
  });
  return sums[slots] === 0 ? sums.subarray(0, slots) : undefined;
}
