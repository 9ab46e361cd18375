import { afterEach, expect, test, vi } from 'vitest';
import { runCentralised } from '../../testing/centralised.ts';
import { generate } from '../../testing/instances.ts';
import { evaluate, solvePooled } from '../../testing/pooled.ts';
import { Random } from '../../testing/random.ts';
import { Master } from '../common/master.ts';

afterEach(() => vi.restoreAllMocks());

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
      const { outcomes } = runCentralised(instance, { settings: { method: 'benders' } });
      const { objective, violation } = evaluate(
        instance,
        outcomes.map(({ x }) => x),
      );
      expect(outcomes[0].status, name).toBe('optimal');
      expect(violation, name).toBeLessThanOrEqual(1e-6);
      expect(Math.abs(objective / solvePooled(instance).objective - 1), name).toBeLessThanOrEqual(1e-6);
    }
    expect(failures).toBeGreaterThan(10);
  },
);
