/**
 * Many masked sums at once, each with its own adders, so that a member pays only for what it adds to. It sends its
 * parts in the sums' order, as bytes, in the field of their kind. The lead adds its own values after it has opened them.
 */
import { type Stream, wordsOf } from '../../../crypto/derive.ts';
import {
  addInto,
  type Encoding,
  fromFixed,
  MAX_WIDE,
  NARROW_LIMBS,
  toFixed,
  WIDE,
} from '../../../crypto/fixed-point.ts';
import type { Mask, Stretch } from '../../../crypto/masks.ts';

export const SUM_KINDS = ['totals', 'curvature', 'disguised'] as const;
export type SumKind = (typeof SUM_KINDS)[number];

export interface Sum {
  /** Those who send a part. If there is only one, a mask would hide nothing, and it sends doubles. */
  adders: number[];
  kind: SumKind;
  count: number;
  /** The value of the last bit, for a sum of 64-bit integers. Others have 256 bits. */
  unit?: number;
  /** Integers of so many words instead. A single adder sends those of one word too: their count must be even, and missing values are 0. */
  limbs?: number;
}

/** What one message carries. Each field holds whole numbers, and `more` says that another piece follows. */
export type Piece = { [Kind in SumKind]?: { count: number; bytes: Uint8Array } } & { more?: true };

/** Well within a frame, and small enough that the copies made on the way stay cheap. */
export const PIECE_BYTES = 8 * 2 ** 20;

/** Whether every value is a number that a sum can hold. */
export function fits(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!(Math.abs(values[i]) < MAX_WIDE)) return false;
  return true;
}

const isMasked = ({ adders }: Sum): boolean => adders.length > 1;
const isFixed = (sum: Sum): boolean => isMasked(sum) || sum.limbs === 1;
const encodingOf = (sum: Sum): Encoding =>
  isMasked(sum) && sum.unit === undefined
    ? WIDE
    : { limbs: (isFixed(sum) && sum.limbs) || NARROW_LIMBS, unit: sum.unit ?? 1 };
const doublesIn = (words: Uint32Array): Float64Array =>
  new Float64Array(words.buffer, words.byteOffset, words.length / 2);

/** A place among the sums of one kind that one member adds to. Both halves walk them with it. */
class Cursor {
  /** The words that are still to come. */
  left = 0;
  private readonly sums: Sum[];
  private readonly places: number[] = [];
  private place = 0;
  private done = 0;

  constructor(sums: Sum[]) {
    this.sums = sums;
  }

  include(i: number): void {
    this.places.push(i);
    this.left += this.sums[i].count * encodingOf(this.sums[i]).limbs;
  }

  /** Cuts `words` by sum, for as many whole numbers as they hold. Gives how many words that took. */
  advance(words: Uint32Array, visit: (i: number, from: number, stretch: Uint32Array) => void): number {
    let at = 0;
    for (; this.place < this.places.length; this.place++, this.done = 0) {
      const i = this.places[this.place];
      const { limbs } = encodingOf(this.sums[i]);
      const count = Math.min(this.sums[i].count - this.done, Math.floor((words.length - at) / limbs));
      if (count > 0) visit(i, this.done, words.subarray(at, at + count * limbs));
      at += count * limbs;
      this.done += count;
      if (this.done < this.sums[i].count) break;
    }
    this.left -= at;
    return at;
  }
}

/** A member's half: its values for these sums, written straight into the pieces and masked there. */
export function packParts(sums: Sum[], values: Float64Array[], mask: Mask, noise: Stream): Piece[] {
  const pieces: Piece[] = [{}];
  const stretches: Stretch[] = [];
  for (const kind of SUM_KINDS) {
    const cursor = new Cursor(sums);
    for (const [i, sum] of sums.entries()) if (sum.kind === kind) cursor.include(i);
    for (let piece = 0; cursor.left > 0; piece++) {
      const all = new Uint32Array(Math.min(cursor.left, PIECE_BYTES / 4));
      let count = 0;
      const length = cursor.advance(all, (i, from, words) => {
        const encoding = encodingOf(sums[i]);
        const some = values[i].subarray(from, from + words.length / encoding.limbs);
        if (isFixed(sums[i])) toFixed(some, encoding, words, noise);
        else doublesIn(words).set(some);
        stretches.push({ words, limbs: encoding.limbs, adders: sums[i].adders });
        count += words.length / encoding.limbs;
      });
      pieces[piece] = { ...pieces[piece], [kind]: { count, bytes: new Uint8Array(all.buffer, 0, 4 * length) } };
    }
  }
  mask(stretches);
  for (const piece of pieces.slice(0, -1)) piece.more = true;
  return pieces;
}

/** The lead's half. It adds each piece as it comes, and keeps none. */
export class Totals {
  private readonly sums: Sum[];
  private readonly totals: Uint32Array[];
  /** By member, then kind. */
  private readonly cursors: Cursor[][] = [];

  constructor(sums: Sum[]) {
    this.sums = sums;
    this.totals = sums.map((sum) => new Uint32Array(sum.count * encodingOf(sum).limbs));
    for (const [i, { adders, kind }] of sums.entries())
      for (const member of adders) this.cursorsOf(member)[SUM_KINDS.indexOf(kind)].include(i);
  }

  /** Says whether the piece fits what this member still owes. */
  add(member: number, piece: Piece): boolean {
    const { sums, totals } = this;
    const cursors = this.cursorsOf(member);
    // Only the last piece may be small, which bounds their number.
    let isSound = !piece.more || SUM_KINDS.some((kind) => (piece[kind]?.bytes.length ?? 0) > PIECE_BYTES / 2);
    for (const [k, kind] of SUM_KINDS.entries()) {
      const bytes = piece[kind]?.bytes;
      if (!bytes) continue;
      const length = cursors[k].advance(wordsOf(bytes), (i, from, words) => {
        const { limbs } = encodingOf(sums[i]);
        const total = totals[i].subarray(from * limbs, from * limbs + words.length);
        if (isFixed(sums[i])) addInto(total, words, limbs);
        else if (fits(doublesIn(words))) total.set(words);
        else isSound = false;
      });
      isSound &&= 4 * length === bytes.length && length % 2 === 0;
    }
    return isSound && !piece.more === cursors.every(({ left }) => left === 0);
  }

  /** Call it once, when every part is in. */
  open(): Float64Array[] {
    const { sums, totals } = this;
    return sums.map((sum, i) => (isFixed(sum) ? fromFixed(totals[i], encodingOf(sum)) : doublesIn(totals[i])));
  }

  private cursorsOf(member: number): Cursor[] {
    this.cursors[member] ??= SUM_KINDS.map(() => new Cursor(this.sums));
    return this.cursors[member];
  }
}
