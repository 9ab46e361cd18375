import { expect, test } from 'vitest';
import { chain } from '../../../testing/models/chain.ts';
import { written } from '../../../testing/models/instances.ts';
import { runCentralised } from '../../../testing/runs/centralised.ts';
import { runDisguised } from '../../../testing/runs/disguised.ts';
import { dantzigWolfe } from '../../dantzig-wolfe/lead.ts';
import { toldGap } from '../context.ts';
import { led } from '../rounds/turns.ts';
import { consistent } from './figures.ts';

// The optimum is -65.
const instance = written(
  [{ name: 'quay', max: 15 }],
  [1, 5, 3].map((gain) => `Minimize\n -${gain} x\nSubject To\n quay: x <= 0\n own: x <= 10\nEnd`),
);
const settings = { method: 'dantzig-wolfe', lead: 'm1', gap: 1e-3 };

test.each([
  [
    'a bound far beyond the cost',
    { bound: 1e4 },
    { status: 'stopped', cause: 'bound', bound: undefined, gap: undefined },
  ],
  ['a bound just beyond it', { bound: -64.99 }, { status: 'optimal', bound: -65, gap: 0 }],
  ['an open gap', { bound: -78 }, { status: 'stopped', cause: 'rounding', bound: -78, gap: 0.2 }],
  ['no bound', { bound: -Infinity }, { status: 'stopped', bound: undefined, gap: undefined }],
])('a method that says optimal with %s gives every member its plan, and figures that agree', (_, change, expected) => {
  const method = led(function* (oracle) {
    return { ...(yield* dantzigWolfe(oracle)), ...change };
  });
  const { outcomes } = runCentralised(instance, { settings, methods: [method] });
  for (const outcome of outcomes) expect(outcome).toMatchObject({ objective: -65, ...expected });
  expect(outcomes.map(({ x }) => x[0])).toEqual([0, 10, 5]);
});

test('a stopped run drops a bound beyond its plan too, and an unbounded one has none', () => {
  expect(consistent({ status: 'stopped', cause: 'interior', objective: 1, bound: 2 }, 0.1).cause).toBe('bound');
  expect(consistent({ status: 'unbounded', bound: 2 }, 0.1)).toEqual({ status: 'unbounded' });
});

test.each([
  [{ status: 'stopped', bound: 0, gap: 1 }, /its bound is beyond its objective/],
  [{ bound: -100 }, /its bound does not match/],
])('a member refuses a plan with %o', (change, why) => {
  const intercept = ({ body }) => body.type === 'plan' && Object.assign(body, change);
  expect(() => runCentralised(instance, { settings, intercept })).toThrow(why);
});

test('under a crowd the lead keeps the gap of its own figures, and the companies get an upper limit', () => {
  const { outcomes } = runDisguised(chain([2, 2, 3], 1, { neutral: true }), { settings: { gap: 0.5 } });
  const { objective, bound, gap } = outcomes[2];
  expect(gap).toBe((objective - bound) / objective);
  expect(outcomes[0]).toMatchObject({ status: 'optimal', objective: undefined, gap: 0.5 });
  const crowded = { terms: { announces: false, crowd: 2 }, agreement: { gap: 1e-6 } };
  expect([0, 1e-3, 0.0011, 0.1, 2].map((exact) => toldGap(crowded, exact))).toEqual([1e-6, 1e-3, 0.01, 0.1, 10]);
});
