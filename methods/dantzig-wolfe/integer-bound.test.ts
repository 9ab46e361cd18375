import { expect, test } from 'vitest';
import { written } from '../../testing/models/instances.ts';
import { runCentralised } from '../../testing/runs/centralised.ts';

// Each member can take one item of weight 2 into a sack of 3. Relaxed, it would take one and a half.
const sacks = (limit) =>
  written(
    [{ name: 'items', ...limit }],
    Array(3).fill('Minimize\n - x\nSubject To\n items: 2 x <= 0\n sack: 2 x <= 3\nGenerals\n x\nEnd'),
  );

test.each(['masked', 'consensus'])('%s gives the bound of integer pricing, not of the relaxation', (method) => {
  const run = (limit) => runCentralised(sacks(limit), { settings: { method } }).outcomes[0];
  expect(run({ max: 20 }).bound).toBeCloseTo(-3, 5);
  const { status, bound, x } = run({ equals: 3 });
  expect({ status, bound, x }).toEqual({ status: 'stopped', bound: expect.closeTo(-1.5, 4), x: undefined });
});
