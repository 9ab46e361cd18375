import { expect, test } from 'vitest';
import { written } from '../../../testing/models/instances.ts';
import { randomMip, solvePooledMip } from '../../../testing/models/random-mips.ts';
import { evaluate, solvePooled } from '../../../testing/references/pooled.ts';
import { runCentralised } from '../../../testing/runs/centralised.ts';
import { Simulation } from '../../../testing/runs/simulation.ts';

const settings = { method: 'dantzig-wolfe' };
const run = (instance, options = {}) => runCentralised(instance, { settings, ...options }).outcomes;
const judged = (instance, outcomes) =>
  evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );

test('random MIPs get the verdict and the optimum of the pooled model', () => {
  const seen = new Set();
  for (let seed = 1; seed <= 40; seed++) {
    const instance = randomMip(seed);
    const pooled = solvePooledMip(instance);
    const outcomes = run(instance);
    expect([seed, ...outcomes.map(({ status }) => status)]).toEqual([seed, ...outcomes.map(() => pooled.status)]);
    seen.add(pooled.status);
    if (pooled.status !== 'optimal') continue;
    const { objective, violation } = judged(instance, outcomes);
    expect(violation).toBeLessThanOrEqual(1e-7);
    expect(objective).toBeCloseTo(pooled.objective, 3);
    expect(outcomes[0].bound).toBeLessThanOrEqual(pooled.objective + 1e-5);
  }
  expect([...seen].sort()).toEqual(['infeasible', 'optimal', 'unbounded']);
});

test.each(['interior', 'dantzig-wolfe'])('%s rounds fractional bounds on integer variables inwards', (method) => {
  const oven = (bounds) =>
    `max\n 5 trays - 3 crews\nst\n gas: trays <= 12\n staff: trays - 2 crews <= 3\nbounds\n ${bounds}\n -0.5 <= crews <= 5.5\ngeneral\n trays crews\nend`;
  const solved = (bounds) =>
    run(written([{ name: 'gas', max: 12 }], [oven(bounds), 'max\n z\nst\n gas: z <= 12\nbounds\n z <= 2\nend']), {
      settings: { method },
    })[0];
  expect(solved('trays <= 3.5')).toMatchObject({
    status: 'optimal',
    objective: expect.closeTo(-17),
    x: Float64Array.of(3, 0),
  });
  expect(solved('4.2 <= trays <= 6.9')).toMatchObject({ status: 'optimal', objective: expect.closeTo(-26) });
  expect(solved('trays <= 2.9999999999999996').objective).toBeCloseTo(-17);
  expect(solved('1.2 <= trays <= 1.8').status).toBe('infeasible');
});

/** Bins of 10 that are alike, for items of 4 and of 3. */
const bins = (count, large, small) =>
  written(
    [
      { name: 'large', equals: large },
      { name: 'small', equals: small },
    ],
    Array(count).fill(
      'Minimize\n open\nSubject To\n large: a = 0\n small: b = 0\n fit: 4 a + 3 b - 10 open <= 0\nBinaries\n open\nGenerals\n a b\nEnd',
    ),
  );

test('one member answers for all that are like it, and each still gets a plan of its own', () => {
  const instance = bins(12, 9, 7);
  const priced = new Set();
  const intercept = ({ to, body }) => body.prices && body.type === 'tree-query' && priced.add(to);
  const outcomes = run(instance, { intercept });
  expect([...priced]).toEqual(['m2']);
  expect(judged(instance, outcomes)).toEqual({ objective: solvePooled(instance).objective, violation: 0 });
  expect(outcomes[5]).toMatchObject({ status: 'optimal', gap: 0, checked: true });
});

test('members that differ only where their first answers do not show it are not taken for alike', () => {
  const instance = bins(4, 7, 0);
  instance.models[3].rows.find(({ name }) => name === 'fit').values[2] = -28;
  expect(judged(instance, run(instance))).toEqual({ objective: 1, violation: 0 });
});

const parts = (limit) =>
  written(
    [{ name: 'weight', ...limit }],
    [3, 5, 7].map((weight) => `Minimize\n - x + 0.5 y\nSubject To\n weight: ${weight} x = 0\nBinaries\n x\nEnd`),
  );

test.each([9, 7.5])('a total of %d that only the relaxation can reach is infeasible', (equals) =>
  expect(run(parts({ equals })).map(({ status, x }) => [status, x])).toEqual(Array(3).fill(['infeasible', undefined])),
);

test('a plan comes with the prices of the joint LP with its integers fixed', () => {
  const instance = written(
    [{ name: 'demand', min: 10 }],
    [
      'Minimize\n 2 x + 30 y\nSubject To\n demand: x >= 0\n on: x - 100 y <= 0\nBinaries\n y\nEnd',
      'Minimize\n 4 x\nSubject To\n demand: x >= 0\nEnd',
    ],
  );
  // The relaxation's price is 2.3.
  for (const { fixedPrices } of run(instance)) expect(fixedPrices).toEqual({ rows: [0], values: [expect.closeTo(4)] });
});

test('wherever a halt comes, the members have one plan or none, and a true bound', () => {
  const instance = randomMip(9);
  const optimum = solvePooled(instance).objective;
  const { messages } = runCentralised(instance, { settings });
  const kinds = new Set();
  for (let at = 1; at < messages; at += Math.ceil(messages / 12)) {
    const outcomes = run(instance, { shouldHalt: (sent) => sent >= at });
    const [{ status, objective, bound = -Infinity, x }] = outcomes;
    kinds.add(`${status} ${x !== undefined}`);
    expect(bound).toBeLessThanOrEqual(optimum + 1e-6);
    if (!x) continue;
    expect(judged(instance, outcomes).violation).toBeLessThanOrEqual(1e-7);
    expect(judged(instance, outcomes).objective).toBeCloseTo(objective, 6);
    if (status === 'optimal') expect(objective).toBeCloseTo(optimum, 4);
  }
  expect([...kinds]).toEqual(expect.arrayContaining(['stopped false', 'stopped true']));
});

test('a tree resumes after a crash of the lead and of a member, and ends as it would have', () => {
  const instance = randomMip(9);
  const crashes = [0, 1].map((member) => ({ member, atEntry: 30 + 10 * member, downFor: 500 }));
  const [calm, crashed] = [{}, { crashes }].map((more) => new Simulation(instance, { settings, ...more }).run());
  for (const member of [0, 1])
    expect(Array.from(crashed.readLog(member).entries(), ({ entry }) => entry.type)).toContain('resumed');
  expect(calm.members[0].ending.conclusion.status).toBe('optimal');
  expect(crashed.members.map(({ ending }) => ending.conclusion)).toEqual(
    calm.members.map(({ ending }) => ending.conclusion),
  );
});

test('a member refuses a branch that it never gave', () => {
  const intercept = ({ body }) => body.prices && body.tasks && Object.assign(body, { tasks: [{ sides: [999] }] });
  expect(() => run(parts({ equals: 8 }), { intercept })).toThrow(/m1 broke the protocol: it asked about/);
});
