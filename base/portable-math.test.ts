import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exp2, log2, norm, onCircle, power } from './portable-math.ts';

const between = (min, max) => fc.double({ min, max, noNaN: true });
const holds = (values, check) => fc.assert(fc.property(values, check), { seed: 1, numRuns: 2000 });

test('they agree with the platform to its last few bits', () => {
  holds(between(-1000, 1000), (x) => Math.abs(exp2(x) / 2 ** x - 1) < 1e-15);
  holds(between(-1070, 1023), (e) => Math.abs(log2(2 ** e) - Math.log2(2 ** e)) <= 1e-15 * Math.max(1, Math.abs(e)));
  holds(between(1e-9, 1e9), (x) => Math.abs(power(x, 0.7) / x ** 0.7 - 1) < 1e-14);
  holds(between(0, 1), (turns) => {
    const [cosine, sine] = onCircle(turns);
    return Math.hypot(cosine - Math.cos(2 * Math.PI * turns), sine - Math.sin(2 * Math.PI * turns)) < 2e-15;
  });
  expect(norm([3, -4])).toBe(5);
});

test('powers of two and the ends of the range are exact', () => {
  for (let [e, value] = [-1074, Number.MIN_VALUE]; e < 1024; e++, value *= 2)
    expect([exp2(e), log2(value)]).toEqual([value, e]);
  expect([-Infinity, Infinity, 1500, Number.NaN].map(exp2)).toEqual([0, Infinity, Infinity, Number.NaN]);
  expect([0, Infinity, -1].map(log2)).toEqual([-Infinity, Infinity, Number.NaN]);
  expect(power(0, 0.3)).toBe(0);
});

test('code that a resume replays leaves no arithmetic to the platform', () => {
  const inexact = /Math\.(pow|exp|log|a?sin|a?cos|a?tan|hypot|cbrt)|(?<!\b2) \*\* (?!\d+n)|\b2 \*\* (?!-?\d+\b(?!\.))/;
  const lines = ['methods', 'model', 'crypto'].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .flatMap((file) => readFileSync(`${folder}/${file}`, 'utf8').split('\n')),
  );
  expect(lines.length).toBeGreaterThan(1000);
  expect(lines.filter((line) => inexact.test(line))).toEqual([]);
});
