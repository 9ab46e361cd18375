import { expect, test } from 'vitest';
import { badlyScaled, generate } from '../testing/models/instances.ts';
import { Random } from '../testing/random.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';
import { runCentralised } from '../testing/runs/centralised.ts';
import { METHOD_NAMES } from './registry.ts';

/** Every bound of every round must be one, and a plan that is called optimal must be. Gives the status. */
function expectTrueBounds(instance, settings, optimum, label, messages = Infinity) {
  const { outcomes, bounds } = runCentralised(instance, { settings, shouldHalt: (sent) => sent > messages });
  const [{ status, bound }] = outcomes;
  const sign = instance.agreement.objective === 'minimize' ? 1 : -1;
  const scale = Math.max(1, Math.abs(optimum));
  for (const claimed of [...bounds.map((shown) => sign * shown), bound ?? -Infinity])
    expect((claimed - sign * optimum) / scale, label).toBeLessThanOrEqual(1e-7);
  expect(['optimal', 'stopped'], label).toContain(status);
  if (status === 'stopped') expect(outcomes[0].cause, label).toBeDefined();
  else {
    const plans = outcomes.map(({ x }) => x);
    const { objective } = evaluate(instance, plans);
    expect(Math.abs(objective - optimum) / scale, label).toBeLessThanOrEqual(2 * (settings.gap ?? 1e-6));
  }
  return status;
}

// The first five have a prohibitive cost that hides the others from the solver's tolerances.
const SEEDS = [5, 11, 25, 39, 43, 2, 3, 6];

test.each(METHOD_NAMES)('%s reports no false bound on badly scaled models', (method) => {
  const statuses = SEEDS.map((seed) => {
    const random = new Random(seed);
    const plain = generate(`awkward ${random.int(3, 5)},${random.int(2, 12)}`, seed);
    const settings = method === 'consensus' ? { method, gap: 1e-4 } : { method };
    return expectTrueBounds(
      badlyScaled(plain, random, 3),
      settings,
      solvePooled(plain).objective,
      `seed ${seed}`,
      1500,
    );
  });
  if (method !== 'consensus') expect(statuses).toEqual(SEEDS.map(() => 'optimal'));
});

test.each([
  ['dantzig-wolfe', 1],
  ['masked', 2],
  ['benders', 5],
])('%s solves tangled model %i, which is degenerate and shares most of its rows', (method, seed) => {
  const instance = generate('tangled 3,120,170', seed);
  expect(expectTrueBounds(instance, { method }, solvePooled(instance).objective, method)).toBe('optimal');
});

test.each(METHOD_NAMES)('%s reaches the optimum under every lead', (method) => {
  const instance = generate('tangled 3,24,24', 1);
  const settings = { method, gap: method === 'consensus' ? 1e-4 : 1e-6 };
  const { objective } = solvePooled(instance);
  for (const { name } of instance.agreement.members)
    expect(expectTrueBounds(instance, { ...settings, lead: name }, objective, name)).toBe('optimal');
});
