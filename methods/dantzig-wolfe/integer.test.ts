import { expect, test } from 'vitest';
import { runCentralised } from '../../testing/centralised.ts';
import { example } from '../../testing/folders.ts';
import { generate, written } from '../../testing/instances.ts';
import { evaluate, solvePooled } from '../../testing/pooled.ts';

const run = (instance, method = 'dantzig-wolfe') => runCentralised(instance, { settings: { method } }).outcomes;

test('the cutting-stock example gets an integer plan within 2% of the optimum', () => {
  const instance = example('cutting-stock');
  const outcomes = run(instance);
  const { objective, violation } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  const optimum = solvePooled(instance).objective;
  expect(violation).toBeLessThanOrEqual(1e-9);
  expect(objective).toBeLessThanOrEqual(1.02 * optimum);
  expect(outcomes[0].bound).toBeLessThanOrEqual(optimum);
  expect(outcomes[0].gap).toBeCloseTo((objective - outcomes[0].bound) / objective, 9);
});

test('plans are integer, bounds are valid, and optimal means optimal', () => {
  const statuses = new Set();
  for (let seed = 1; seed <= 12; seed++) {
    const instance = generate('wide 3,4,2,2', seed);
    // The last member stays continuous in every other federation.
    for (const model of instance.models.slice(0, seed % 2 ? 3 : 2)) model.integer.fill(true);
    const optimum = solvePooled(instance).objective;
    const outcomes = run(instance);
    const { objective, violation } = evaluate(
      instance,
      outcomes.map(({ x }) => x),
    );
    expect(violation).toBeLessThanOrEqual(1e-7);
    expect(-outcomes[0].bound).toBeGreaterThanOrEqual(optimum - 1e-6);
    if (outcomes[0].status === 'optimal') expect(objective / optimum).toBeCloseTo(1, 6);
    statuses.add(outcomes[0].status);
  }
  expect(statuses).toContain('stopped');
});

// Each member can take one item of weight 2 into a sack of 3. Relaxed, it would take one and a half.
const sacks = (limit) =>
  written(
    [{ name: 'items', ...limit }],
    Array(3).fill('Minimize\n - x\nSubject To\n items: 2 x <= 0\n sack: 2 x <= 3\nGenerals\n x\nEnd'),
  );

test.each(['dantzig-wolfe', 'masked', 'consensus'])(
  '%s gives the bound of integer pricing, not of the relaxation',
  (method) => {
    expect(run(sacks({ max: 20 }), method)[0].bound).toBeCloseTo(-3, 5);
    const [{ status, bound, x }] = run(sacks({ equals: 3 }), method);
    expect({ status, bound, x }).toEqual({ status: 'stopped', bound: expect.closeTo(-1.5, 4), x: undefined });
  },
);

test('a closed gap is optimal', () =>
  expect(run(sacks({ max: 4 }))[0]).toMatchObject({ status: 'optimal', objective: -2, checked: true }));
