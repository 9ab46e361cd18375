import { expect, test } from 'vitest';
import { GroupKey } from './disguise.ts';

const key = new GroupKey(Buffer.alloc(32, 1));

test('normals have the moments of a standard normal, and neighbours are uncorrelated', () => {
  const values = key.normals('test', 100_001);
  const mean = (of) => values.reduce((sum, value, i) => sum + of(value, i), 0) / values.length;
  expect(values).toHaveLength(100_001);
  expect(mean((value) => value)).toBeCloseTo(0, 1.5);
  expect(mean((value) => value ** 2)).toBeCloseTo(1, 1.5);
  expect(mean((value) => value ** 4)).toBeCloseTo(3, 0.7);
  expect(mean((value, i) => value * (values[i + 1] ?? 0))).toBeCloseTo(0, 1.5);
});

test('a draw depends on the key and the label, and on nothing else', () => {
  const draw = (from, label) => `${from.scales(label, 3, 12)}`;
  expect(draw(key, 'a')).toBe(draw(new GroupKey(Buffer.alloc(32, 1)), 'a'));
  expect(draw(key, 'a')).not.toBe(draw(key, 'b'));
  expect(draw(key, 'a')).not.toBe(draw(new GroupKey(Buffer.alloc(32, 2)), 'a'));
});
