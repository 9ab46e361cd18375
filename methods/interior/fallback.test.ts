import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import { expect, onTestFinished, test, vi } from 'vitest';
import { GroupKey } from '../../crypto/disguise.ts';
import { OPEN_POLICY } from '../../policy/policy.ts';
import { chain } from '../../testing/models/chain.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';
import { runCentralised } from '../../testing/runs/centralised.ts';
import { runDisguised } from '../../testing/runs/disguised.ts';
import { disclosures } from '../catalogue.ts';
import { METHODS } from '../start.ts';

// Every solve stalls, with only the plan and prices of its first checkpoint.
vi.mock('./solve/constants.ts', async (original) => ({
  ...(await original()),
  MAX_CLEANINGS: 0,
  CHECKPOINT_FACTOR: 0,
}));

const instance = chain([3, 2, 3]);
const settings = { method: 'interior', gap: 1e-9 };

test.each([
  ['dantzig-wolfe', 'primal', ['primal', 'curvature', 'totals']],
  ['benders', 'dual', ['dual', 'curvature', 'totals']],
  ['masked', 'totals', ['curvature', 'totals']],
])('a stalled run goes on as %s, and keeps counting rounds', (method, kind, allow) => {
  const sent = [];
  const { outcomes, warnings } = runCentralised(instance, {
    settings,
    policies: instance.models.map(() => ({ version: 1, allow, crowd: method === 'masked' ? undefined : 2 })),
    intercept: (message) => sent.push(message.body),
  });
  expect(warnings.filter((text) => text.includes(`so the run goes on as ${method}`))).toHaveLength(3);
  expect(outcomes.map(({ status }) => status)).toEqual(['optimal', 'optimal', 'optimal']);
  const { objective } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  expect(objective / solvePooled(instance).objective).toBeCloseTo(1, 8);
  const later = sent.slice(sent.findIndex(({ type }) => type === 'query'));
  expect(later[0].round).toBeGreaterThan(sent.findLast(({ type }) => type === 'part').round);
  expect(later.flatMap((body) => disclosures(body)).map((disclosure) => disclosure.kind)).toContain(kind);
});

test('one policy with fallback: false keeps a stalled run from going on', () => {
  const policies = instance.models.map((_, member) => ({ ...OPEN_POLICY, fallback: member !== 1 }));
  const types = new Set();
  const { outcomes } = runCentralised(instance, { settings, policies, intercept: ({ body }) => types.add(body.type) });
  expect(outcomes[0]).toMatchObject({ status: 'stopped', cause: 'interior' });
  expect(types).not.toContain('query');
});

test('a fallback that is halted at once still ends with the interior plan', () => {
  let hasBegun = false;
  const { outcomes } = runCentralised(instance, {
    settings,
    intercept({ body }) {
      hasBegun ||= body.type === 'query';
    },
    shouldHalt: () => hasBegun,
  });
  const { objective, violation } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  expect(outcomes[0].status).toBe('stopped');
  expect(violation).toBeLessThan(1e-6);
  expect(objective / outcomes[0].objective).toBeCloseTo(1, 9);
  expect(outcomes[0].bound).toBeLessThan(solvePooled(instance).objective);
});

test('where the policies allow no other method, it stops with the cause and its best plan', () => {
  const neutral = chain([3, 2, 3], 1, { neutral: true });
  const { outcomes } = runDisguised(neutral, { settings });
  expect(outcomes[0]).toMatchObject({ status: 'stopped', cause: 'interior' });
  expect(
    evaluate(
      neutral,
      outcomes.map(({ x }) => x),
    ).violation,
  ).toBeLessThan(1e-6);
});

test.each([
  ['a fallback to masked', { allow: ['curvature', 'totals'] }, 'share'],
  ['the disguise', { allow: ['disguised', 'totals'], crowd: 2 }, 'keys'],
])('with %s, no member draws a mask or pad twice, in one solve or two', (_, policy, type) => {
  // The disguise draws a group's lasting factor at every step, on purpose.
  const scales = vi
    .spyOn(GroupKey.prototype, 'scales')
    .mockImplementation((_, count) => new Float64Array(count).fill(1));
  const streams = { member: 0, drawn: [] };
  const { createCipheriv } = crypto;
  crypto.createCipheriv = (name, key, nonce) => {
    streams.drawn.push(`${streams.member} ${Buffer.from(key).toString('hex')}`);
    return createCipheriv(name, key, nonce);
  };
  syncBuiltinESMExports();
  onTestFinished(() => {
    crypto.createCipheriv = createCipheriv;
    syncBuiltinESMExports();
    scales.mockRestore();
  });
  function* thrice(context) {
    for (const isNew of [false, false, true]) {
      if (isNew) context.io.nextSolve();
      const steps = METHODS.interior(context);
      for (streams.member = context.me; !steps.next().done; streams.member = context.me) yield;
    }
    return {};
  }
  const small = chain([3, 1, 2], 1, { neutral: true });
  const types = new Set();
  runCentralised(small, {
    settings,
    policies: small.models.map(() => ({ version: 1, ...policy })),
    methods: small.models.map(() => thrice),
    intercept: ({ body }) => types.add(body.type),
  });
  expect(types).toContain(type);
  expect(streams.drawn.length).toBeGreaterThan(500);
  expect(new Set(streams.drawn).size).toBe(streams.drawn.length);
});
