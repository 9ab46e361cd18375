import { describe, expect, test } from 'vitest';
import { generate, withBound, written } from '../testing/models/instances.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';
import { runCentralised } from '../testing/runs/centralised.ts';
import { Simulation } from '../testing/runs/simulation.ts';
import { METHOD_NAMES } from './registry.ts';

function expectOptimum(instance, method, optimum, judge = instance) {
  const gap = method === 'consensus' ? 1e-4 : 1e-6;
  const [types, rounds] = [new Set(), []];
  const { outcomes } = runCentralised(instance, {
    settings: { method, gap },
    intercept: ({ to, body }) => {
      types.add(body.type);
      if (to === 'm2' && 'round' in body) rounds.push(body.round);
    },
  });
  expect(outcomes[0].status).toBe('optimal');
  expect(rounds).toEqual(rounds.toSorted((a, b) => a - b));
  const { objective, violation } = evaluate(
    judge,
    outcomes.map(({ x }) => x),
  );
  expect(Math.abs(objective / optimum - 1)).toBeLessThan(2 * gap);
  expect(violation).toBeLessThan(2 * gap);
  return types.has('again');
}

/** Three depots that pass stock around a ring at no cost. The cheapest makes 60, and the next the other 15. */
const depots = (bound, kinds = '') =>
  written(
    [0, 1, 2].map((k) => ({ name: `road${k}`, equals: 0 })),
    [4, 7, 11].map(
      (cost, k) =>
        `min\n ${cost} make\nst\n road${k}: out = 0\n road${(k + 1) % 3}: - in = 0\n need: make + in - out = 25\nbounds\n make <= 60\n -${bound} <= in <= ${bound}\n -${bound} <= out <= ${bound}\n${kinds}end`,
    ),
  );

/** Only a very large bound or limit stops the seller, so the optimum is -2e9. */
const seller = (bounds, limit) =>
  written(
    [
      { name: 'goods', equals: 0 },
      { name: 'quay', max: limit },
    ],
    [
      `min\n - 3 sell\nst\n goods: sell = 0\n quay: sell >= 0\nbounds\n ${bounds}\nend`,
      'min\n make\nst\n goods: - make = 0\nend',
      'min\n 2 make\nst\n goods: - make = 0\nend',
    ],
  );

describe.each(METHOD_NAMES)('%s', (method) => {
  test('takes one solve where very large bounds stand for none', () => {
    for (const bound of ['1e9', '1e12', '1e15', '1e30']) expect(expectOptimum(depots(bound), method, 345)).toBe(false);
    const plain = generate('awkward 3,4', 2);
    expectOptimum(withBound(plain, 1e12, true), method, solvePooled(plain).objective, plain);
  });

  test('keeps such a bound or limit where it binds', () => {
    expect(expectOptimum(seller('sell <= 1e9', 1e15), method, -2e9)).toBe(true);
    expect(expectOptimum(seller('sell >= 0', 1e9), method, -2e9)).toBe(true);
  });
});

test.each(['interior', 'dantzig-wolfe'])('%s takes very large bounds on integer variables', (method) => {
  expectOptimum(depots('1e12', 'general\n make in\n'), method, 345);
});

test('a bound is kept that only the plan passes', () => {
  const instance = written(
    [{ name: 'goods', equals: 0 }],
    [
      'min\n x\nst\n goods: 1e-6 x = 0\nbounds\n x <= 1e9\nend',
      'min\n 2e6 y\nst\n goods: y - need = 0\nbounds\n need = 3000\nend',
    ],
  );
  expect(expectOptimum(instance, 'dantzig-wolfe', 5e9)).toBe(true);
});

test.each([{ method: 'simplex' }, { method: 'benders', lead: 'turns' }, { method: 'masked' }])(
  'a second solve of %o takes late messages and a crash, and its logs hold',
  (settings) => {
    const crashes = [{ member: 1, atEntry: 25, downFor: 500 }];
    const run = new Simulation(seller('sell <= 1e9', 1e15), { settings, delay: 40, reorder: true, crashes }).run();
    for (const [member, { ending }] of run.members.entries()) {
      expect(ending.conclusion).toMatchObject({ status: 'optimal', objective: expect.closeTo(-2e9, -3) });
      const types = Array.from(run.readLog(member).entries(), ({ entry }) => entry.message?.body.type);
      expect(types).toContain('again');
    }
  },
);
