import { expect, test } from 'vitest';
import { chain } from '../../testing/models/chain.ts';
import { runDisguised } from '../../testing/runs/disguised.ts';
import { closeRun } from './closing.ts';
import { openInteriorLp } from './joint-lp.ts';

const instance = chain([3, 2, 2], 1, { neutral: true });

/** Runs with one member's findings changed just before the commit. */
function closeWith(member, change) {
  function* method(context) {
    const joint = yield* openInteriorLp(context);
    const found = yield* joint.solve(context.model);
    return yield* closeRun(context, joint, context.me === member ? change(found) : found);
  }
  return runDisguised(instance, { methods: instance.models.map(() => method) });
}

test('every company checks the rows, the cost and the bound', () => {
  for (const { checked, regret, violation } of closeWith().outcomes.slice(0, 3)) {
    expect(checked).toBe(true);
    expect(Math.max(regret, violation)).toBeLessThan(1e-6);
  }
});

test('a false objective, a bound that the prices do not give, and a missed row are refused', () => {
  const cheaper = (found) => ({ ...found, objective: found.objective - 1, bound: found.bound - 1 });
  expect(() => closeWith(3, cheaper)).toThrow(/its objective is .*, not the claimed/);
  const weaker = (found) => ({ ...found, prices: { ...found.prices, least: found.prices.least - 100 } });
  expect(() => closeWith(0, weaker)).toThrow(/its gap is .*, not the claimed/);
  const short = (found) => {
    found.plan.residuals.values[0] += 0.5;
    return found;
  };
  expect(() => closeWith(0, short)).toThrow(/the shared row .* is missed by 0.5/);
});
