import { expect, test } from 'vitest';
import { chain } from '../testing/models/chain.ts';
import { generate } from '../testing/models/instances.ts';
import { Random } from '../testing/random.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';
import { runCentralised } from '../testing/runs/centralised.ts';

function withCostsMoved(instance, share, random) {
  const move = (cost) => cost * (1 + (share * random.int(-100, 100)) / 100);
  return { ...instance, models: instance.models.map((model) => ({ ...model, cost: model.cost.map(move) })) };
}

/** Gives the run, which must agree with the pooled solve. */
function solved(instance, options, label) {
  const run = runCentralised(instance, options);
  const { status, objective } = solvePooled(instance);
  expect(run.outcomes[0].status, label).toBe(status);
  if (status !== 'optimal') return run;
  const plans = run.outcomes.map(({ x }) => x);
  const found = evaluate(instance, plans);
  const tolerance = 2e-6;
  expect(Math.abs(found.objective - objective) / Math.max(1, Math.abs(objective)), label).toBeLessThan(tolerance);
  expect(found.violation, label).toBeLessThan(tolerance);
  return run;
}

const rounds = ({ outcomes }) => outcomes[0].rounds;

test.each(['dantzig-wolfe', 'benders', 'masked'])(
  '%s needs at most half its rounds a week later, under another lead',
  (method) => {
    const week = chain([3, 2, 6], 1);
    const after = solved(week, { settings: { method } });
    const settings = { method, lead: 'firm2' };
    for (const next of [chain([3, 2, 6], 1, { shift: 1 }), withCostsMoved(week, 0.05, new Random(1))])
      expect(rounds(solved(next, { settings, after }))).toBeLessThanOrEqual(rounds(solved(next, { settings })) / 2);
  },
);

test.each(['dantzig-wolfe', 'benders', 'masked', 'mixed'])(
  '%s finds the optimum from the run of an unrelated federation with the same names',
  (method) => {
    const settings = { method };
    for (let seed = 1; seed <= 7; seed++) {
      const random = new Random(seed);
      const [before, now] = [0, 100].map((offset) =>
        generate(`${seed % 3 ? 'awkward' : 'wild'} ${random.int(3, 4)},${random.int(1, 6)}`, seed + offset),
      );
      solved(now, { settings, after: runCentralised(before, { settings }) }, `seed ${seed}`);
    }
  },
);

test.each([
  ['a limit on its answers', { allow: ['primal', 'totals'], limits: { queries: 1000 } }, false],
  ['no such limit', { allow: ['primal', 'totals'] }, true],
])('old columns from a member with %s', (_, policy, sendsThem) => {
  const instance = generate('pack 11');
  const options = {
    settings: { method: 'dantzig-wolfe' },
    policies: instance.models.map(() => ({ version: 1, ...policy })),
  };
  let hasSent = false;
  const intercept = ({ body }) => {
    hasSent ||= body.earlierColumns !== undefined;
  };
  solved(instance, { ...options, intercept, after: runCentralised(instance, options) });
  expect(hasSent).toBe(sendsThem);
});

test('under masked, nobody sends old points unless everybody has them', () => {
  const [instance, settings] = [generate('awkward 3,3'), { method: 'masked' }];
  const run = runCentralised(instance, { settings });
  const recalls = (after) => {
    let count = 0;
    solved(instance, { settings, after, intercept: ({ body }) => (count += body.recall ?? 0) });
    return count;
  };
  expect(recalls(run)).toBeGreaterThan(0);
  expect(recalls({ saved: (name) => (name === 'm3' ? undefined : run.saved(name)) })).toBe(0);
});
