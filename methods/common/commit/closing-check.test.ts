import { expect, test } from 'vitest';
import { digest } from '../../../messages/encoding.ts';
import { MatrixModel } from '../../../model/solver/matrix-model.ts';
import { toDense } from '../../../model/sparse.ts';
import { written } from '../../../testing/models/instances.ts';
import { Simulation } from '../../../testing/runs/simulation.ts';
import { dantzigWolfe } from '../../dantzig-wolfe/lead.ts';
import { METHODS } from '../../start.ts';
import { Responder } from '../rounds/responder.ts';
import { askMembers } from '../rounds/rounds.ts';
import { nextPart } from '../sums/over-all.ts';
import { planFor, weightsOf } from './commit.ts';

// The lead gains least from the quay, so in the best plan it gets none.
const instance = written(
  [{ name: 'quay', max: 15 }],
  [1, 5, 3].map((gain) => `Minimize\n -${gain} x\nSubject To\n quay: x <= 0\n own: x <= 10\nEnd`),
);

/**
 * A lead that follows the protocol to the letter, but solves another problem or changes what it tells. It checks
 * nothing itself.
 */
function lead({ solving = (context) => context, telling = (plan) => plan }) {
  return function* (context) {
    const { io } = context;
    const other = solving(context);
    const verdict = yield* dantzigWolfe(askMembers(other, new Responder(other), { round: 0 }));
    const use = verdict.weights[0].reduce((sum, { column, weight }) => sum + weight * toDense(column.use, 1)[0], 0);
    const plans = [0, 1, 2].map((member) => telling(planFor(context, verdict, 99), use, member));
    for (const member of io.others) io.send(member, { ...plans[member], weights: weightsOf(verdict, member) });
    const readies = yield* io.gather('ready', io.others);
    const [price] = toDense(plans[0].prices ?? { rows: [], values: [] }, 1);
    const figures = [-use, Math.min(0, -10 * (1 + price)) + 5 * price, 1, 0, use];
    const share = { masked: nextPart(context, () => digest(plans[0]))(figures) };
    for (const to of io.others) {
      io.send(
        to,
        { type: 'commit', plan: digest(plans[to]), share },
        { passed: readies.filter(({ from }) => from !== to).map(({ signed }) => signed) },
      );
    }
    return { status: 'optimal', rounds: 0, checked: false };
  };
}

function others(method) {
  const { members } = new Simulation(instance, {
    settings: { method: 'dantzig-wolfe', lead: 'm1' },
    methods: [method],
  }).run();
  return members.slice(1).map(({ ending }) => ending);
}

test.each([METHODS['dantzig-wolfe'], lead({})])('an honest lead passes', (method) => {
  for (const { conclusion } of others(method))
    expect(conclusion).toMatchObject({ status: 'optimal', checked: true, objective: -65 });
});

const greedy = (context) => ({ ...context, local: context.keep(new MatrixModel({ ...context.model, cost: [-100] })) });
const hasty = (context) => ({ ...context, agreement: { ...context.agreement, gap: 0.9 } });

test.each([
  [
    'favours itself',
    {
      solving: greedy,
      telling: (plan, use) => ({
        ...plan,
        objective: plan.objective + 99 * use,
        bound: plan.objective + 99 * use,
        gap: 0,
      }),
    },
    /its gap is .*not the claimed/,
  ],
  [
    'overstates convergence',
    { solving: hasty, telling: (plan) => ({ ...plan, status: 'optimal', gap: 0, bound: plan.objective }) },
    /could do better|worse than claimed/,
  ],
  ['calls an open gap optimal', { solving: hasty }, /gap is not within the agreed one|worse than claimed/],
  [
    'overbooks a shared row',
    { solving: (context) => ({ ...context, limits: [{ lower: -Infinity, upper: 18 }] }) },
    /the shared row "quay" totals 18/,
  ],
  [
    'misstates the objective',
    { telling: (plan) => ({ ...plan, objective: -70, bound: -70 }) },
    /objective is -65, not the claimed -70/,
  ],
  [
    'withholds the prices',
    { telling: (plan) => ({ ...plan, prices: undefined }) },
    /without its objective or its prices|worse than claimed/,
  ],
  [
    'tells members different plans',
    { telling: (plan, _, member) => ({ ...plan, round: member }) },
    /not every member had confirmed|broke the protocol/,
  ],
])('a lead that %s is caught, and no plan is written', (_, lie, cause) => {
  for (const { conclusion, error } of others(lead(lie))) {
    expect(conclusion).toBeUndefined();
    expect(error).toMatchObject({ code: 'stopped', message: expect.stringMatching(cause) });
  }
});

test('a plan with no claimed gap is not called checked', () => {
  const method = lead({ telling: (plan) => ({ ...plan, status: 'stopped', gap: undefined }) });
  for (const { conclusion } of others(method)) expect(conclusion).toMatchObject({ status: 'stopped', checked: false });
});

test('under masked, a lead that gives one member other weights gets parts that do not add up', () => {
  const singling = (context) => {
    const send = context.io.send.bind(context.io);
    context.io.send = (to, body, extra) =>
      send(to, to === 1 && body.weights ? { ...body, weights: body.weights.toReversed() } : body, extra);
    return METHODS.masked(context);
  };
  const { members } = new Simulation(instance, {
    settings: { method: 'masked', lead: 'm1' },
    methods: [singling],
  }).run();
  const readies = members
    .slice(1)
    .map(
      ({ disk }) =>
        [...disk.read('log').entries()].find(({ entry }) => entry.message?.body.type === 'ready').entry.message.body,
    );
  // The masks are bound to this hash.
  expect(readies[0].plan).not.toBe(readies[1].plan);
  expect(members.map(({ ending }) => ending.conclusion)).toEqual([undefined, undefined, undefined]);
});

test('in a large federation the lead passes on the sums, and a member still holds them to the claim', () => {
  const texts = Array.from(
    { length: 17 },
    (_, i) => `Minimize\n -${i + 1} x\nSubject To\n quay: x <= 0\n own: x <= 10\nEnd`,
  );
  const run = (method) =>
    new Simulation(written([{ name: 'quay', max: 15 }], texts), {
      settings: { method: 'dantzig-wolfe', lead: 'm1' },
      methods: [method],
    }).run().members[5].ending;
  expect(run().conclusion).toMatchObject({ status: 'optimal', checked: true, objective: -250 });
  const boasting = (context) => {
    const send = context.io.send.bind(context.io);
    context.io.send = (to, body, extra) => send(to, body.sums ? { ...body, sums: body.sums.with(4, 18) } : body, extra);
    return METHODS['dantzig-wolfe'](context);
  };
  expect(run(boasting).error.message).toMatch(/"quay" totals 18/);
});
