/**
 * Pairwise masks, as in masks.ts, for sums of many parts that each have their own adders. A part is masked only among
 * its adders, so a member pays only for what it adds to. Integers are little-endian, in two's complement.
 *
 * A masked part hides its values from any group that leaves out at least one other adder of that part.
 */

import { type Cipher, createCipheriv, createHmac } from 'node:crypto';
import { log2 } from '../base/portable-math.ts';
import { derive } from './run-keys.ts';

/** Integers of `limbs` 32-bit words each. */
export interface Integers {
  words: Uint32Array;
  limbs: number;
}

const LIMB = 2 ** 32;
/** Every key is used for one stream only, so the nonce can be fixed. */
const ZERO_NONCE = Buffer.alloc(16);

/** 256 bits, half of them after the point. That needs no agreed scale. */
export const WIDE_LIMBS = 8;
export const WIDE_UNIT = 2 ** -128;
/** The sum of 500 such values still fits. */
export const MAX_WIDE = 2 ** 118;
/** 64 bits, for values whose sum is known to stay within MAX_NARROW. */
export const NARROW_LIMBS = 2;
export const MAX_NARROW = 2 ** 62;

let zeros = new Uint8Array(0);

function next(cipher: Cipher, words: number): Uint32Array {
  if (zeros.length < 4 * words) zeros = new Uint8Array(4 * words);
  const bytes = cipher.update(zeros.subarray(0, 4 * words));
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  return new Uint32Array(aligned.buffer, aligned.byteOffset, words);
}

/** The ChaCha20 stream (RFC 8439) of a key that serves nothing else. */
export function keyStream(key: Uint8Array, words: number): Uint32Array {
  return next(createCipheriv('chacha20', key, ZERO_NONCE), words);
}

/** Both must start at a multiple of 8 bytes. */
export function addInto({ words, limbs }: Integers, other: Uint32Array, sign = 1): void {
  if (limbs === NARROW_LIMBS) {
    const [a, b] = [words, other].map(
      ({ buffer, byteOffset }) => new BigUint64Array(buffer, byteOffset, words.length / 2),
    );
    if (sign < 0) for (let i = 0; i < a.length; i++) a[i] -= b[i];
    else for (let i = 0; i < a.length; i++) a[i] += b[i];
    return;
  }
  // To subtract is to add the complement, and 1.
  const [flip, first] = sign < 0 ? [-1, 1] : [0, 0];
  for (let at = 0; at < words.length; ) {
    for (let limb = 0, carry = first; limb < limbs; limb++, at++) {
      const a = words[at] | 0;
      const b = other[at] ^ flip;
      const sum = (a + b + carry) | 0;
      words[at] = sum;
      carry = ((a & b) | ((a | b) & ~sum)) >>> 31;
    }
  }
}

export function toNarrow(values: Float64Array, unit: number): Integers {
  const words = new Uint32Array(NARROW_LIMBS * values.length);
  for (let i = 0; i < values.length; i++) {
    const whole = Math.round(values[i] / unit);
    const high = Math.floor(whole / LIMB);
    words[2 * i] = whole - high * LIMB;
    words[2 * i + 1] = high;
  }
  return { words, limbs: NARROW_LIMBS };
}

export function fromNarrow(words: Uint32Array, unit: number): Float64Array {
  const values = new Float64Array(words.length / NARROW_LIMBS);
  for (let i = 0; i < values.length; i++) values[i] = ((words[2 * i + 1] | 0) * LIMB + words[2 * i]) * unit;
  return values;
}

/**
 * With `noise`, a word for each limb, the bits below a double's last are random. Otherwise the zeros at the end of a sum
 * would show the size of its smallest term.
 */
export function toWide(values: Float64Array, noise?: Uint32Array): Integers {
  const [above, below] = [0, 1].map(() => new Uint32Array(WIDE_LIMBS * values.length));
  for (let i = 0; i < values.length; i++) {
    const into = values[i] < 0 ? below : above;
    const spare = noise ? Math.floor(log2(Math.abs(values[i]) / WIDE_UNIT)) - 52 : 0;
    for (let at = WIDE_LIMBS * i, rest = Math.round(Math.abs(values[i]) / WIDE_UNIT); rest > 0; at++) {
      const higher = Math.floor(rest / LIMB);
      into[at] = rest - higher * LIMB;
      rest = higher;
    }
    for (let at = WIDE_LIMBS * i, bits = spare; noise && bits > 0; at++, bits -= 32)
      into[at] ^= bits < 32 ? noise[at] >>> (32 - bits) : noise[at];
  }
  const wide = { words: above, limbs: WIDE_LIMBS };
  addInto(wide, below, -1);
  return wide;
}

export function fromWide(words: Uint32Array): Float64Array {
  return new Float64Array(words.length / WIDE_LIMBS).map((_, i) => {
    // From the top, leading ones cancel exactly before any digit that counts is added.
    let value = words[WIDE_LIMBS * (i + 1) - 1] | 0;
    for (let limb = WIDE_LIMBS - 2; limb >= 0; limb--) value = value * LIMB + words[WIDE_LIMBS * i + limb];
    return value * WIDE_UNIT;
  });
}

export class BlockMasker {
  private readonly me: number;
  private readonly random: Cipher;
  /** `key` is that of the pair's last stream. `heard` hashes what both must have been told since. */
  private readonly pairs = new Map<number, { secret: Buffer; key: Buffer; heard: string }>();

  /** `secret` is this member's alone. */
  constructor(run: string, me: number, secret: Uint8Array, shared: Map<number, Uint8Array>) {
    this.me = me;
    this.random = createCipheriv('chacha20', derive(secret, `block noise ${run}`), ZERO_NONCE);
    for (const [other, key] of shared) {
      const label = `block mask ${run} ${Math.min(me, other)} ${Math.max(me, other)}`;
      this.pairs.set(other, { secret: derive(key, label), key: Buffer.alloc(32), heard: '' });
    }
  }

  /** Words that nobody else can predict, and that a replay repeats. */
  noise(words: number): Uint32Array {
    return next(this.random, words);
  }

  /** From now on, masks cancel only between members that heard the same. */
  heard(hashInCommonWith: (other: number) => string): void {
    for (const [other, pair] of this.pairs) pair.heard += hashInCommonWith(other);
  }

  /** Masks the parts in place. Each stream's key follows from the last, and each part takes its own stretch. */
  mask(parts: (Integers & { adders: number[] })[]): void {
    const shared = new Map([...this.pairs.keys()].map((other) => [other, [] as Integers[]]));
    for (const part of parts) for (const other of part.adders) shared.get(other)?.push(part);
    for (const [other, pair] of this.pairs) {
      const common = shared.get(other) as Integers[];
      const length = common.reduce((sum, { words }) => sum + words.length, 0);
      pair.key = createHmac('sha256', pair.secret).update(pair.key).update(`${pair.heard} ${length}`).digest();
      pair.heard = '';
      const stream = keyStream(pair.key, length);
      let at = 0;
      for (const part of common) {
        addInto(part, stream.subarray(at), other < this.me ? -1 : 1);
        at += part.words.length;
      }
    }
  }
}
