import { afterEach, expect, test, vi } from 'vitest';
import { generate, rescaled } from '../../testing/models/instances.ts';
import { Random } from '../../testing/random.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';
import { runCentralised } from '../../testing/runs/centralised.ts';
import { Master } from '../common/master/master.ts';

afterEach(() => vi.restoreAllMocks());

function expectOptimum(instance, options, optimum) {
  const { outcomes } = runCentralised(instance, options);
  expect(outcomes[0].status).toBe('optimal');
  const { objective, violation } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  expect(violation).toBeLessThanOrEqual(1e-6);
  expect(Math.abs(objective / optimum - 1)).toBeLessThanOrEqual(1e-6);
}

test.each([0.3, 1])(
  'reaches the optimum when, once there is a plan, the inner master fails with chance %d',
  (chance) => {
    const { trySolve } = Master.prototype;
    const random = new Random(1);
    let failures = 0;
    vi.spyOn(Master.prototype, 'solve').mockImplementation(function () {
      return trySolve.call(this, { retry: true });
    });
    vi.spyOn(Master.prototype, 'trySolve').mockImplementation(function (options) {
      const solution = trySolve.call(this, options);
      if (!random.chance(chance)) return solution;
      failures++;
    });
    for (const name of ['cover 11', 'pack 11', 'flow 4,16,60']) {
      const instance = generate(name);
      expectOptimum(instance, { settings: { method: 'benders' } }, solvePooled(instance).objective);
    }
    expect(failures).toBeGreaterThan(10);
  },
);

test.each([
  ["HiGHS's duals do not fit its costs", 274, 'benders'],
  ["HiGHS's duals do not fit its costs", 12516, 'benders'],
  ['a huge quota is narrowly missed', 9054, 'benders'],
  ['a huge quota is narrowly missed', 9416, 'benders'],
  ['a huge quota is narrowly missed', 526, 'mixed'],
  ['HiGHS takes a flat ray for a falling one', 7772, 'benders'],
])('reaches the optimum where %s (seed %d)', (_, seed, method) => {
  const random = new Random(seed);
  const plain = generate(`awkward ${random.int(1, 8)},${random.int(1, 12)}`, seed);
  const factor = 10 ** random.int(0, 6);
  const instance = rescaled(plain, factor, () => 10 ** random.int(-5, 6));
  // Without totals there is no closing check to catch a wrong plan.
  const policies = instance.models.map(() => ({ version: 1, allow: ['dual', 'primal'] }));
  expectOptimum(instance, { settings: { method }, policies }, factor * solvePooled(plain).objective);
});
