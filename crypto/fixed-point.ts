/** Numbers as the integers that masks are added to: little-endian, in two's complement, and wrapping around. */
import { exp2, log2 } from '../base/portable-math.ts';
import type { Stream } from './derive.ts';

export interface Encoding {
  /** 32-bit words in a number. */
  limbs: number;
  /** The value of the last bit. */
  unit: number;
}

const LIMB = 2 ** 32;

/** 64 bits, for values whose sum is known to stay within MAX_NARROW units. */
export const NARROW_LIMBS = 2;
export const MAX_NARROW = 2 ** 62;
/** 32 bits, in the same way. They must come in even counts, so that what follows stays aligned. */
export const MAX_SHORT = 2 ** 30;
/** 128 bits, for values whose size is roughly known. */
export const LONG_LIMBS = 4;
/** 256 bits, which need no agreed scale. The sum of 500 values below MAX_WIDE fits. */
export const WIDE: Encoding = { limbs: 8, unit: 2 ** -128 };
export const MAX_WIDE = 2 ** 118;
/** 192 bits, for parts that travel as text. The sum of 2,000 values below MAX_TEXT fits. */
export const TEXT: Encoding = { limbs: 6, unit: 2 ** -80 };
export const MAX_TEXT = 2 ** 100;

/** Both must start at a multiple of 8 bytes. */
export function addInto(words: Uint32Array, other: Uint32Array, limbs: number, sign = 1): void {
  if (limbs === 1) {
    for (let i = 0; i < words.length; i++) words[i] += sign * other[i];
    return;
  }
  if (limbs === NARROW_LIMBS) {
    const a = new BigUint64Array(words.buffer, words.byteOffset, words.length / 2);
    const b = new BigUint64Array(other.buffer, other.byteOffset, a.length);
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

/**
 * Writes into `words`, which hold zeros. An exact sum of doubles ends in zeros below its smallest term's last bit, and
 * so shows that term's size. `noise` fills those bits of a long number. Whole numbers stay exact, as they may be counts.
 */
export function toFixed(values: Float64Array, { limbs, unit }: Encoding, words: Uint32Array, noise?: Stream): void {
  if (limbs === 1) {
    for (let i = 0; i < values.length; i++) words[i] = Math.floor(values[i] / unit + 0.5);
    return;
  }
  if (limbs === NARROW_LIMBS) {
    for (let i = 0; i < values.length; i++) {
      const whole = Math.round(values[i] / unit);
      const high = Math.floor(whole / LIMB);
      words[2 * i] = whole - high * LIMB;
      words[2 * i + 1] = high;
    }
    return;
  }
  const [random, negatives] = [noise?.(words.length), new Uint32Array(words.length)];
  for (let i = 0; i < values.length; i++) {
    const [into, size] = [values[i] < 0 ? negatives : words, Math.abs(values[i]) / unit];
    for (let at = limbs * i, rest = Math.round(size); rest > 0; at++) {
      const higher = Math.floor(rest / LIMB);
      into[at] = rest - higher * LIMB;
      rest = higher;
    }
    if (!random || Number.isSafeInteger(values[i])) continue;
    for (let at = limbs * i, bits = Math.floor(log2(size)) - 52; bits > 0; at++, bits -= 32)
      into[at] ^= random[at] >>> Math.max(0, 32 - bits);
  }
  addInto(words, negatives, limbs, -1);
}

/** Narrow numbers are turned into doubles in place. */
export function fromFixed(words: Uint32Array, { limbs, unit }: Encoding): Float64Array {
  if (limbs === 1) {
    const values = new Float64Array(words.length);
    for (let i = 0; i < values.length; i++) values[i] = (words[i] | 0) * unit;
    return values;
  }
  if (limbs === NARROW_LIMBS) {
    const values = new Float64Array(words.buffer, words.byteOffset, words.length / 2);
    for (let i = 0; i < values.length; i++) values[i] = ((words[2 * i + 1] | 0) * LIMB + words[2 * i]) * unit;
    return values;
  }
  const units = Array.from({ length: limbs }, (_, limb) => unit * exp2(32 * limb));
  return new Float64Array(words.length / limbs).map((_, i) => {
    // The leading words are joined exactly, and the rest as a fraction, so that only the last addition rounds much.
    let limb = limbs - 1;
    let whole = words[limbs * i + limb] | 0;
    let fraction = 0;
    while (limb > 0 && Math.abs(whole) < 2 ** 21) whole = whole * LIMB + words[limbs * i + --limb];
    for (let low = 0; low < limb; low++) fraction = (fraction + words[limbs * i + low]) / LIMB;
    return (whole + fraction) * units[limb];
  });
}
