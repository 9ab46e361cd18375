/**
 * A veto is a random number, so a sum of vetoes shows only whether anyone raised one. Where the adders share a key, it is
 * a small random count times a secret odd factor, modulo 2^52. The lead can then show a sum to prove that somebody raised
 * it. A forged one passes by a chance of 2^-40 for each adder.
 */
import { exp2 } from '../../../base/portable-math.ts';
import type { Stream } from '../../../crypto/derive.ts';

const [BITS, COUNT_BITS] = [52, 12];
/** A veto fills the top of a 64-bit sum, so that it wraps around with it. */
const SHIFT = exp2(64 - BITS);

const oddFrom = (uniform: number): bigint => BigInt(Math.floor(uniform * exp2(BITS))) | 1n;

/** `secrets` are uniform numbers, one for each veto, that serve nothing else. */
export function vetoValues(vetoes: boolean[], noise: Stream, secrets?: ArrayLike<number>): Float64Array {
  const words = noise(2 * vetoes.length);
  return Float64Array.from(vetoes, (isRaised, i) => {
    if (!isRaised) return 0;
    if (!secrets) return ((words[2 * i] >> 12) * 2 ** 32 + words[2 * i + 1]) * SHIFT;
    const count = BigInt(1 + (words[2 * i] >>> (32 - COUNT_BITS)));
    return Number(BigInt.asIntN(BITS, count * oddFrom(secrets[i]))) * SHIFT;
  });
}

export function wasRaised(sum: number | undefined, secret: number | undefined, adders: number): boolean {
  if (sum === undefined || secret === undefined || !Number.isSafeInteger(sum / SHIFT)) return false;
  const factor = oddFrom(secret);
  // Newton's iteration doubles the inverse's correct bits, from three.
  let inverse = factor;
  for (let pass = 0; pass < 5; pass++) inverse = BigInt.asUintN(BITS, inverse * (2n - factor * inverse));
  const count = Number(BigInt.asUintN(BITS, BigInt(sum / SHIFT) * inverse));
  return count > 0 && count <= adders * exp2(COUNT_BITS);
}
