/** One member with all the rows, so that the arithmetic is tested with no exchange around it. */
import { expect, test } from 'vitest';
import { Random, times } from '../../../testing/random.ts';
import { dot } from '../../model.ts';
import { solveOnce } from '../lp.ts';
import { largest } from '../program.ts';
import { analyseBlock } from './block/block.ts';
import { dualBound } from './bound.ts';
import { guessFace, project, projections } from './cleaning.ts';
import { inner, residual } from './columns.ts';
import { correctorAt, predictorAt } from './directions.ts';
import { newtonAt } from './newton.ts';
import { advance, distances, longestSteps, scalingAt } from './point.ts';
import { presolve } from './presolve.ts';
import { standardForm } from './standard-form.ts';
import { estimate, leastSquares } from './start.ts';

const NONE = new Float64Array(0);

/** It has an optimum: a drawn point keeps every row, and every variable that pays has a bound on that side. */
function drawn(seed) {
  const random = new Random(seed);
  const x = times(25, () => random.decimal(-5, 5));
  const cost = x.map(() => random.decimal(-9, 9));
  const rows = times(12, () => {
    const indices = random.sample(25, random.int(1, 6));
    const row = { indices, values: indices.map(() => random.decimal(0.1, 3) * 10 ** random.int(-2, 2)) };
    const [below, above] = random.pick([
      [0, 0],
      [1, Infinity],
      [Infinity, 2],
      [1, 1],
    ]);
    return { ...row, lower: dot(row, x) - below, upper: dot(row, x) + above };
  });
  const lower = x.map((value, j) => (cost[j] > 0 || random.chance(0.5) ? value - random.int(0, 4) : -Infinity));
  const upper = x.map((value, j) => (cost[j] <= 0 || random.chance(0.5) ? value + random.int(0, 4) : Infinity));
  return { cost, lower, upper, rows, constant: 0, priced: [], linking: [] };
}

function begin(program) {
  const form = standardForm(program);
  const block = analyseBlock(form, { parts: 1, spans: [], wide: [], sliceOf: [] });
  const factor = (theta) => newtonAt(form, theta, block.factor(theta).solveOwn);
  const changes = leastSquares(form).map(() => NONE);
  const { products, pairs, centred } = estimate(form, factor(form.cost.map(() => 1)), changes, false);
  const point = centred(products / pairs);
  return { form, point, predict: () => predictorAt(point).finish(factor(scalingAt(point)), NONE) };
}

function step(point, predictor) {
  const ones = point.s.map(() => 1);
  const direction = correctorAt(point, predictor, ones).finish(0.05 * point.mu, NONE);
  advance(point, direction, ...longestSteps(point, direction).map((length) => Math.min(1, 0.99 * length)));
  point.mu = inner(point.s, point.z) / point.s.length;
}

test('the start is inside every bound, and a full predictor would keep every row', () => {
  for (let seed = 0; seed < 20; seed++) {
    const { form, point, predict } = begin(drawn(seed));
    expect(Math.min(...point.s, ...point.z), `seed ${seed}`).toBeGreaterThan(0);
    const { direction } = predict();
    const byProduct = point.s.map((s, k) => s * direction.dz[k] + point.z[k] * direction.ds[k] + s * point.z[k]);
    expect(largest(byProduct) / point.mu).toBeLessThan(1e-9);
    advance(point, direction, 1, 1);
    expect(largest(residual(form.B, point.x, form.b))).toBeLessThan(1e-8);
    expect(largest(distances(point.pairs, point.x).map((apart, k) => apart - point.s[k]))).toBeLessThan(1e-8);
  }
});

test("the steps reach HiGHS's optimum, no bound on the way passes it, and cleaning lands on it", () => {
  for (let seed = 0; seed < 20; seed++) {
    const program = drawn(seed);
    const { objective } = solveOnce(program);
    const { form, point, predict } = begin(program);
    for (let steps = 0; point.mu > 1e-9; steps++) {
      expect(steps, `seed ${seed}`).toBeLessThan(40);
      expect(dualBound(form, point)?.value ?? -Infinity, `seed ${seed}`).toBeLessThan(objective + 1e-9);
      step(point, predict());
    }
    const { newton, direction } = predict();
    const face = guessFace(point, direction);
    project(
      face,
      projections(point, face).map((equations) => ({ ...newton.solve(equations, NONE), dy: NONE })),
    );
    expect(inner(Float64Array.from(program.cost), form.original(face.x)), `seed ${seed}`).toBeCloseTo(objective, 8);
    expect(dualBound(form, face).value, `seed ${seed}`).toBeCloseTo(objective, 7);
  }
});

test("with the rows that presolve took out, the duals prove HiGHS's optimum", () => {
  let restored = 0;
  for (let seed = 0; seed < 20; seed++) {
    const program = drawn(seed);
    // The first new row forces two variables that would pay, and so leaves the second only one.
    for (const [key, values] of Object.entries({ cost: [-2, -9, -1], lower: [0, 0, 0], upper: [5, 5, Infinity] }))
      program[key].push(...values);
    program.rows.push(
      { indices: [26, 27], values: [-4, 2], lower: -Infinity, upper: 6 },
      { indices: [25, 26], values: [-1, -3], lower: 0, upper: Infinity },
    );
    const { form, point, predict } = begin(program);
    while (point.mu > 1e-10) step(point, predict());
    const { duals, reducedCosts } = form.ownDuals(point.x, point.w, NONE);
    const left = [...program.cost];
    for (const [i, { indices, values }] of program.rows.entries())
      for (const [t, j] of indices.entries()) left[j] -= duals[i] * values[t];
    expect([...reducedCosts]).toEqual(left.map((value) => expect.closeTo(value, 8)));
    const worth = (dual, lower, upper) => (Math.abs(dual) < 1e-8 ? 0 : dual * (dual > 0 ? lower : upper));
    const terms = [
      ...program.rows.map(({ lower, upper }, i) => worth(duals[i], lower, upper)),
      ...left.map((cost, j) => worth(cost, program.lower[j], program.upper[j])),
    ];
    const bound = terms.reduce((a, b) => a + b);
    expect(bound, `seed ${seed}`).toBeCloseTo(solveOnce(program).objective, 5);
    restored += duals.filter((dual, i) => dual !== 0 && !form.kept.includes(i)).length;
  }
  expect(restored).toBeGreaterThan(40);
});

test('presolve turns a row of one variable into its bound, fixes what a row forces, and keeps a row that cannot hold', () => {
  const columns = { cost: [1, 1, 1, -1, 1], lower: [0, 0, 0, 0, 0], upper: [9, 9, 9, 7, 9] };
  const rows = [
    { indices: [0], values: [2], lower: 4, upper: Infinity },
    { indices: [1, 2], values: [1, 3], lower: -Infinity, upper: 0 },
    { indices: [4], values: [1], lower: 10, upper: Infinity },
  ];
  const { lower, upper, needed } = presolve(columns, rows, [{ indices: [0], values: [1] }]);
  expect([[...lower], [...upper], needed]).toEqual([
    [2, 0, 0, 7, 0],
    [9, 0, 0, 7, 9],
    [false, false, true],
  ]);
});
