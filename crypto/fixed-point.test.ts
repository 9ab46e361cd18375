import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keyStream } from './derive.ts';
import { addInto, fromFixed, TEXT, toFixed, WIDE } from './fixed-point.ts';

function encoded(values, encoding, noise) {
  const words = new Uint32Array(encoding.limbs * values.length);
  toFixed(Float64Array.from(values), encoding, words, noise);
  return words;
}

test.each([
  [WIDE, 1e-20, 1e34],
  [TEXT, 1e-6, 1e12],
])('a sum in %o is the exact one, rounded once, from %d to %d and with either sign', (encoding, min, max) => {
  const value = fc.tuple(fc.double({ min, max, noNaN: true }), fc.boolean()).map(([v, up]) => (up ? v : -v));
  fc.assert(
    fc.property(value, value, (a, b) => {
      const total = encoded([a, a, a], encoding);
      addInto(total, encoded([0, b, b], encoding), encoding.limbs);
      addInto(total, encoded([0, a, 0], encoding), encoding.limbs, -1);
      // A huge value of one member must not wash out a tiny one of another.
      expect([...fromFixed(total, encoding)]).toEqual([a, b, a + b]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('with noise a value keeps its digits and ends in no run of zeros, but a count stays exact', () => {
  const values = [1e9 + 0.5, -0.25, 1 / 3, -1e-9, 2 ** 60, 0, -3];
  const words = encoded(values, WIDE, keyStream(Buffer.alloc(32)));
  for (const [i, value] of fromFixed(words, WIDE).entries())
    expect(Math.abs(value - values[i])).toBeLessThanOrEqual(Number.EPSILON * Math.abs(values[i]));
  expect(values.map((_, i) => words[8 * i] !== 0)).toEqual([true, true, true, true, true, false, false]);
});

test('a narrow value is rounded to the nearest unit, on both sides of 0 and of a word', () => {
  const narrow = { limbs: 2, unit: 1 };
  const words = encoded([0.2, -0.2, -1e-10, -0.7, 2 ** 32 - 0.1, -(2 ** 32), 2 ** 62, -(2 ** 62)], narrow);
  expect([...fromFixed(words, narrow)]).toEqual([0, 0, 0, -1, 2 ** 32, -(2 ** 32), 2 ** 62, -(2 ** 62)]);
});
