/**
 * The pairwise masks of Bonawitz et al. (2017), with no provision for drop-outs. Each pair of a sum's adders expands a
 * shared key into a stream, which one adds to its part and the other subtracts.
 *
 * A masked part hides its values from any group that leaves out at least one of its author's partners. The group still
 * learns the sum over those outside it. Nothing here shows that a member put in true values.
 */
import { createHmac } from 'node:crypto';
import { derive, keyStream, type Stream } from './derive.ts';
import { addInto, TEXT } from './fixed-point.ts';

export const SLOT_BYTES = 4 * TEXT.limbs;

/** How many values a part in text holds. One more slot holds 0, so that masks that do not cancel are noticed. */
export function slotsOf(text: string): number {
  return Buffer.byteLength(text, 'base64') / SLOT_BYTES - 1;
}

/** Up to one more member than this, all are partners. */
const MOST_PARTNERS = 32;

/**
 * The members with which `me` masks a sum over all: its nearest on a ring whose order the run's id draws, as in Bell et
 * al. (2020). Such a Harary graph stays connected unless 32 members collude, so fewer learn only the sum over the rest.
 */
export function partnersOf(run: string, me: number, members: number): number[] {
  if (members <= MOST_PARTNERS + 1) return [...Array(members).keys()].filter((member) => member !== me);
  const ranks = keyStream(derive(Buffer.from(run), 'partners'))(members);
  const ring = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b]);
  const at = ring.indexOf(me);
  const isNear = (place: number): boolean =>
    Math.min(Math.abs(place - at), members - Math.abs(place - at)) <= MOST_PARTNERS / 2;
  return ring.filter((member, place) => member !== me && isNear(place));
}

/** A hash of what the lead has told both this member and that partner since their last sum. */
export type Binding = (partner: number) => string;

/** Fixed-point numbers, and the members with which they are masked. */
export interface Stretch {
  words: Uint32Array;
  limbs: number;
  adders: number[];
}

/** Masks in place. It can be called once. */
export type Mask = (stretches: Stretch[]) => void;

/** A stream is drawn in pieces that stay in the processor's cache. */
const PIECE_WORDS = 2 ** 14;

function addStream(key: Uint8Array, stretches: Stretch[], sign: number): void {
  let left = stretches.reduce((sum, { words }) => sum + words.length, 0);
  if (left === 0) return;
  const draw = keyStream(key, left);
  let piece: Uint32Array = new Uint32Array(0);
  for (const { words, limbs } of stretches) {
    for (let at = 0; at < words.length; ) {
      if (piece.length < limbs) piece = draw(Math.min(left, PIECE_WORDS));
      const length = Math.min(words.length - at, piece.length - (piece.length % limbs));
      addInto(words.subarray(at, at + length), piece, limbs, sign);
      [piece, at, left] = [piece.subarray(length), at + length, left - length];
    }
  }
}

export interface MaskerSetup {
  run: string;
  me: number;
  /** This member's alone. */
  secret: Uint8Array;
  /** The key agreed with another member. */
  keyWith(partner: number): Uint8Array;
  /** The number of the run's current solve. */
  solve(): number;
}

/** A member has one for the whole run, whatever methods and solves that holds. So no mask can come twice. */
export class Masker {
  /** Words that nobody else can predict, and that a replay repeats. */
  readonly noise: Stream;
  private readonly setup: MaskerSetup;
  /** `last` is the key of the pair's last stream. */
  private readonly pairs = new Map<number, { secret: Buffer; last: Buffer }>();
  private labels = 0;

  constructor(setup: MaskerSetup) {
    this.setup = setup;
    this.noise = keyStream(derive(setup.secret, `noise ${setup.run}`));
  }

  /**
   * The masks of the next sum. Each stream's key follows from the pair's last, the solve's number and the binding, so
   * masks cancel only between members that were told the same, now and before. They do so even if one was never used.
   */
  next(partners: number[], binding: Binding): Mask {
    const { me, solve } = this.setup;
    const streams = new Map<number, { key: Buffer; stretches: Stretch[] }>();
    for (const partner of partners) {
      const pair = this.pairWith(partner);
      pair.last = createHmac('sha256', pair.secret)
        .update(pair.last)
        .update(`${solve()} ${binding(partner)}`)
        .digest();
      streams.set(partner, { key: pair.last, stretches: [] });
    }
    let isSpent = false;
    return (all) => {
      // Two parts under one mask would give away their difference.
      if (isSpent) throw new Error('these masks are spent');
      isSpent = true;
      for (const stretch of all) for (const adder of stretch.adders) streams.get(adder)?.stretches.push(stretch);
      for (const [partner, { key, stretches }] of streams) addStream(key, stretches, partner < me ? -1 : 1);
    };
  }

  /** For the label of a key that must be new. Members that have asked as often get the same. */
  freshLabel(): string {
    return `${this.setup.run} ${this.setup.solve()} ${this.labels++}`;
  }

  private pairWith(partner: number): { secret: Buffer; last: Buffer } {
    const { run, me, keyWith } = this.setup;
    // The pair is in the label, or a member that copied another's box key would make two masks cancel in one part.
    const pair = this.pairs.get(partner) ?? {
      secret: derive(keyWith(partner), `mask ${run} ${Math.min(me, partner)} ${Math.max(me, partner)}`),
      last: Buffer.alloc(32),
    };
    this.pairs.set(partner, pair);
    return pair;
  }
}
