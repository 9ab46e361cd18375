import { expect, test } from 'vitest';
import { Random } from '../../../../testing/random.ts';
import { applied, distance, flat, randomRows, timesTransposed } from '../../../../testing/references/naive-algebra.ts';
import { invert, symmetricTimes, updateInverse } from './inverse.ts';

test.each([1, 5, 16, 17, 70, 131])('an inverse of size %i undoes its matrix, also after an update', (size) => {
  const random = new Random(size);
  const half = randomRows(random, size, size + 9);
  const rows = timesTransposed(half, half);
  const [x] = randomRows(random, 1, size);
  const inverse = flat(rows.map((row, i) => row.map((value, j) => (j > i ? 99 : value))));
  const miss = () => distance(symmetricTimes(inverse, Float64Array.from(applied(rows, x))), x);
  invert(inverse, size);
  expect(miss()).toBeLessThan(1e-10);

  const indices = [...x.keys()].filter((i) => i % 3 === 0);
  for (const i of indices) for (const j of indices) rows[i][j] += 7 * x[i] * x[j];
  updateInverse(inverse, size, { indices, values: indices.map((i) => x[i]) }, 7);
  expect(miss()).toBeLessThan(1e-10);
});

test('an empty row is left out', () => {
  const data = Float64Array.of(4, 0, 0, 0, 0, 0, 0, 0, 2);
  invert(data, 3);
  expect([...data]).toEqual([0.25, 0, 0, 0, 0, 0, 0, 0, 0.5].map((value) => expect.closeTo(value, 12)));
});
