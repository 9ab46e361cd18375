import { describe, expect, it } from 'vitest';
import { Random, times } from '../../../../testing/random.ts';
import {
  applied,
  distance,
  dot,
  flat,
  randomRows,
  rowsOf,
  timesTransposed,
} from '../../../../testing/references/naive-algebra.ts';
import { cholesky } from '../cholesky.ts';
import { matrix, part, transposed } from './matrix.ts';
import { addLowerProduct, addProduct } from './product.ts';
import { normalsNeeded, randomRotation, rotate, rotateBack, rotateSymmetric, rotateTile } from './rotation.ts';

describe('products', () => {
  const shapes = [
    [0, 3, 2],
    [3, 0, 2],
    [3, 2, 0],
    [1, 1, 1],
    [7, 5, 3],
    [9, 6, 601],
    [301, 295, 6],
    [5, 590, 9],
  ];

  it.each(shapes)('adds %i × %i at depth %i to a view, and to nothing around it', (rows, columns, depth) => {
    const random = new Random(rows);
    const [a, b] = [randomRows(random, rows, depth), randomRows(random, columns, depth)];
    const before = randomRows(random, rows + 2, columns + 3);
    const product = timesTransposed(a, b);
    for (const add of [addProduct, addLowerProduct]) {
      const whole = matrix(rows + 2, columns + 3, flat(before));
      add(
        part(whole, 1, 2, rows, columns),
        matrix(rows, depth, flat(a)),
        transposed(matrix(columns, depth, flat(b))),
        -2,
      );
      const added = (i: number, j: number) => (add === addProduct || j <= i ? (product[i]?.[j] ?? 0) : 0);
      const expected = before.map((row, i) => row.map((value, j) => value - 2 * added(i - 1, j - 2)));
      expect(distance(whole.data, flat(expected))).toBeLessThan(1e-12);
    }
  });

  it('rounds exactly as plain arithmetic does, whatever ran before', () => {
    const poison = matrix(60, 60, new Float64Array(3600).fill(Number.NaN));
    addProduct(matrix(60, 60), poison, poison);
    const random = new Random(1);
    const [a, b, c] = [randomRows(random, 13, 50), randomRows(random, 11, 50), matrix(13, 11)];
    addProduct(c, matrix(13, 50, flat(a)), transposed(matrix(11, 50, flat(b))));
    expect(c.data).toEqual(flat(timesTransposed(a, b)));
  });

  it('refuses sizes that do not fit', () => {
    expect(() => addProduct(matrix(2, 2), matrix(2, 3), matrix(2, 2))).toThrow(RangeError);
    expect(() => matrix(2, 2, new Float64Array(3))).toThrow(RangeError);
  });
});

describe('cholesky', () => {
  it.each([0, 1, 8, 9, 70, 150])('solves %i badly scaled rows, some repeated and some empty', (size) => {
    const random = new Random(size);
    const rows = randomRows(random, size, 2 * size);
    const dependent = times(size, (i) => i).filter((i) => i % 7 === 5);
    for (const i of dependent) rows[i] = rows[i - 3].map((value) => (i % 2) * value);
    const scales = rows.map(() => 10 ** random.int(-9, 9));
    const scaled = rows.map((row, i) => row.map((value) => value * scales[i]));
    const square = timesTransposed(scaled, scaled);
    const right = applied(
      square,
      scales.map((scale) => random.next() / scale),
    );
    const { dropped, regularised, solve } = cholesky(matrix(size, size, flat(square)));
    const unscaled = (vector: number[]) => vector.map((value, i) => value / scales[i]);
    expect([dropped(), regularised()]).toEqual([0, 1].map((odd) => dependent.filter((i) => i % 2 === odd).length));
    expect(distance(unscaled(applied(square, solve(right))), unscaled(right))).toBeLessThan(1e-11);
  });

  it('drops a negative pivot, and shifts on request', () => {
    expect([...cholesky(matrix(2, 2, Float64Array.of(-1e-20, 0, 0, 4)), { shift: 0 }).solve([1, 2])]).toEqual([0, 0.5]);
    const shifted = cholesky(matrix(2, 2, Float64Array.of(1, 1, 1, 1)), { shift: 1 });
    expect(distance(shifted.solve([3, 3]), [1, 1])).toBeLessThan(1e-15);
  });
});

describe('rotations', () => {
  const normal = (random: Random) =>
    Math.sqrt(-2 * Math.log(1 - random.next())) * Math.cos(2 * Math.PI * random.next());
  const draw = (random: Random, size: number) =>
    randomRotation(size, Float64Array.from(times(normalsNeeded(size), () => normal(random))));

  it.each([1, 2, 48, 49, 101])('of size %i are orthogonal, and turn vectors and tiles', (size) => {
    const random = new Random(size);
    const [left, right] = [draw(random, size), draw(random, 5)];
    const [q, r] = [rowsOf(left.data, size), rowsOf(right.data, 5)];
    const identity = q.map((row, i) => row.map((_, j) => (i === j ? 1 : 0)));
    expect(distance(flat(timesTransposed(q, q)), flat(identity))).toBeLessThan(1e-14);

    const [vector] = randomRows(random, 1, size);
    expect(distance(rotate(left, vector), applied(q, vector))).toBeLessThan(1e-14);
    expect(distance(rotateBack(left, applied(q, vector)), vector)).toBeLessThan(1e-14);
    const tile = randomRows(random, size, 5);
    const expected = timesTransposed(q, timesTransposed(r, tile));
    expect(distance(rotateTile(left, flat(tile), right), flat(expected))).toBeLessThan(1e-13);
    const symmetric = timesTransposed(tile, tile);
    const turned = timesTransposed(q, timesTransposed(q, symmetric));
    expect(distance(rotateSymmetric(left, flat(symmetric)), flat(turned))).toBeLessThan(1e-13);
  });

  // Under the Haar measure each entry has mean 0 and variance 1/n, and the trace has mean 0 and variance 1.
  it.each([1, 2, 3, 10])('of size %i have the moments of the uniform distribution', (size) => {
    const random = new Random(size);
    const draws = times(1500, () => draw(random, size).data);
    const error = 1 / Math.sqrt(draws.length);
    const traces = draws.map((data) => times(size, (i) => data[i * size + i]).reduce((sum, value) => sum + value));
    const entries = times(size * size, (at) => draws.map((data) => data[at] * Math.sqrt(size)));
    for (const sample of [traces, ...entries]) {
      expect(Math.abs(sample.reduce((sum, value) => sum + value) / draws.length)).toBeLessThan(5 * error);
      expect(Math.abs(dot(sample, sample) / draws.length - 1)).toBeLessThan(5 * Math.SQRT2 * error);
    }
  });
});
