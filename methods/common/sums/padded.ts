/**
 * Sums that a group's users learn, and the lead that adds them up does not. The first user adds a pad from the group's
 * key, which only the users can take off again. A value travels as two whole numbers, for its units and its fraction:
 * the last bits of an exact sum of doubles would show the size of its terms.
 *
 * A lead that hands a sum back could add to it, and measure its terms by what the users do next. A tag shows that. It is
 * a one-time linear authenticator, as in SPDZ (Damgård et al. 2012): the tag of a sum is the sum of the tags. It travels
 * padded too, and a changed sum keeps its tag only by a chance of 2^-52.
 */
import type { GroupKey } from '../../../crypto/disguise.ts';

/** Steps of 1e-12 of a unit, which is finer than any tolerance. */
const FRACTION = 2 ** 40;
/** It hides a sum of up to FRACTION to one part in 1,000, and leaves a double some bits to spare. */
const PAD = 2 ** 50;
/** A value of more units has no place beside its pad, and becomes NaN. */
export const MAX_UNITS = 2 ** 48;
const PRIME = 2n ** 61n - 1n;
/** A tag travels as two digits of this base. */
const DIGIT = 2n ** 31n;

/** Some of the values, and the group that may learn their sums. */
export interface Audience {
  count: number;
  /** Without one there is no pad, and the lead reads the sums. */
  key?: GroupKey;
  /** Whether this member is the user that adds the pad. */
  isFirst: boolean;
}

export interface Padded {
  /** What this member adds to each sum. */
  parts: Float64Array[];
  /** The values' sum, from those of the parts. It throws `altered()` if a tag does not fit. */
  open(sums: Float64Array[]): Float64Array;
}

/** `units` are public sizes of the values. Every user of a key must pad as many values, as often. `altered` asks for tags. */
export function pad(values: Float64Array, units: number[], audiences: Audience[], altered?: () => Error): Padded {
  const draw = (): number[] =>
    audiences.flatMap(({ count, key }) => [...(key?.nextPad(count) ?? Array(count).fill(0))]);
  const adds = audiences.flatMap(({ count, isFirst }) => Array<boolean>(count).fill(isFirst));
  const scaled = values.map((value, i) => (Math.abs(value / units[i]) < MAX_UNITS ? value / units[i] : Number.NaN));
  const wholes = [scaled.map(Math.round), scaled.map((value) => Math.round((value - Math.round(value)) * FRACTION))];
  const coefficients = altered ? wholes.map(draw) : [];
  const tagAt = (i: number, of: Float64Array[]): bigint =>
    coefficients.reduce((tag, by, p) => tag + BigInt(Math.floor(by[i] * 2 ** 52)) * BigInt(of[p][i] || 0), 0n) % PRIME;
  if (altered) {
    const tags = units.map((_, i) => tagAt(i, wholes));
    wholes.push(
      Float64Array.from(tags, (tag) => Number(tag / DIGIT)),
      Float64Array.from(tags, (tag) => Number(tag % DIGIT)),
    );
  }
  const pads = wholes.map(() => draw().map((uniform) => Math.floor(uniform * PAD)));
  return {
    parts: wholes.map((part, p) => part.map((whole, i) => whole + (adds[i] ? pads[p][i] : 0))),
    open(sums) {
      const opened = sums.map((sum, p) => sum.map((total, i) => Math.round(total - pads[p][i])));
      const [whole, fraction, high, low] = opened;
      const isTrue = (_: number, i: number): boolean =>
        opened.every((part) => Number.isSafeInteger(part[i])) &&
        (tagAt(i, opened) - BigInt(high[i]) * DIGIT - BigInt(low[i])) % PRIME === 0n;
      if (altered && !units.every(isTrue)) throw altered();
      return whole.map((value, i) => (value + fraction[i] / FRACTION) * units[i]);
    },
  };
}
