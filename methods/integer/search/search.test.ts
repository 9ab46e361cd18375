import { expect, test } from 'vitest';
import { disclosures } from '../../../messages/disclosure.ts';
import { chain } from '../../../testing/models/chain.ts';
import { written } from '../../../testing/models/instances.ts';
import { randomMip, solvePooledMip } from '../../../testing/models/random-mips.ts';
import { evaluate, solvePooled } from '../../../testing/references/pooled.ts';
import { runCentralised } from '../../../testing/runs/centralised.ts';
import { runDisguised, withNeutralLead } from '../../../testing/runs/disguised.ts';
import { Simulation } from '../../../testing/runs/simulation.ts';

const hidden = (instance) => instance.models.map(() => ({ version: 1, allow: ['totals', 'disguised'], crowd: 2 }));
const judged = (instance, outcomes) =>
  evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
const small = chain([3, 1, 4], 1, { setups: true, neutral: true });
const optimum = solvePooled(small).objective;

test('under totals and disguised alone, a chain gets its checked optimum, a true bound and own prices', () => {
  const kinds = new Set();
  const intercept = ({ body }) => {
    for (const { kind } of disclosures(body)) kinds.add(kind);
  };
  const { outcomes } = runCentralised(small, { policies: hidden(small), intercept });
  const { objective, violation } = judged(small, outcomes);
  expect([...kinds].sort()).toEqual(['control', 'disguised', 'query', 'totals']);
  expect(violation).toBeLessThanOrEqual(1e-7);
  expect(objective).toBeLessThanOrEqual((1 + 1e-6) * optimum);
  expect(outcomes[0]).toMatchObject({ status: 'optimal', checked: true });
  expect(outcomes[0].objective).toBeCloseTo(objective, 4);
  const relaxed = { ...small, models: small.models.map((m) => ({ ...m, integer: m.integer.map(() => false) })) };
  expect(outcomes[0].bound).toBeGreaterThan(solvePooled(relaxed).objective + 1);
  expect(outcomes[0].bound).toBeLessThanOrEqual((1 + 1e-8) * optimum);
  const rows = outcomes[0].fixedPrices.rows.map((row) => small.agreement.shared[row]);
  expect(rows.length > 0 && rows.every(({ users }) => users.includes('firm1'))).toBe(true);
});

test('a halt in the search leaves every member the same best plan', () => {
  const objectives = [150, 1500, 4000].map((at) => {
    const { outcomes } = runCentralised(small, { policies: hidden(small), shouldHalt: (sent) => sent >= at });
    expect(outcomes.map(({ cause }) => cause)).toEqual(Array(4).fill('halted'));
    if (!outcomes[0].x) return Infinity;
    expect(judged(small, outcomes).violation).toBeLessThanOrEqual(1e-7);
    expect(judged(small, outcomes).objective).toBeCloseTo(outcomes[0].objective, 4);
    return outcomes[0].objective;
  });
  expect(objectives[0]).toBe(Infinity);
  expect(objectives[2]).toBeLessThanOrEqual(Math.min(objectives[1], 1.2 * optimum));
});

/** Two plants with set-ups and a buyer, over 25 weeks that only the last row ties together. */
const weeks = [...Array(25).keys()];
const lines = (line) => weeks.map(line).join('\n');
const plant = (unit, setup) =>
  `Minimize\n${lines((t) => ` + ${unit} x${t}`)} + ${setup} y\nSubject To\n${lines((t) => ` w${t}: x${t} >= 0\n on${t}: x${t} - 50 y <= 0`)}\nBinaries\n y\nEnd`;
const plants = written(
  weeks.map((t) => ({ name: `w${t}`, min: t === 0 ? 10 : 0 })),
  [plant(2, 30), plant(4, 5), plant(7, 1)],
);

test.each(['interior', 'dantzig-wolfe'])('under %s, the tree follows the search and proves its plan', (method) => {
  const types = [];
  const intercept = ({ body }) => types.push(body.best ? 'best' : body.type);
  const { outcomes } = runCentralised(plants, { settings: { method }, intercept });
  expect(types.slice(0, types.indexOf('tree-query'))).toContain('best');
  expect(outcomes[1]).toMatchObject({ status: 'optimal', objective: expect.closeTo(45, 5), checked: true });
  expect(judged(plants, outcomes).objective).toBeCloseTo(45, 5);
});

test('a halt in the search by columns commits its best plan', () => {
  let hasPlan = false;
  const intercept = ({ body }) => {
    hasPlan ||= body.best === true;
  };
  const { outcomes } = runCentralised(plants, {
    settings: { method: 'dantzig-wolfe' },
    intercept,
    shouldHalt: () => hasPlan,
  });
  expect(outcomes.map(({ cause }) => cause)).toEqual(Array(3).fill('halted'));
  expect(judged(plants, outcomes).objective).toBeCloseTo(outcomes[0].objective, 6);
});

const pair = (limit, bounds) =>
  written(
    [{ name: 'load', ...limit }],
    Array(3).fill(`Minimize\n x\nSubject To\n load: x >= 0\n own: ${bounds}\nGenerals\n x\nEnd`),
  );
const withoutPrimal = (instance) =>
  runCentralised(instance, {
    settings: { method: 'interior' },
    policies: instance.models.map(() => ({ version: 1, allow: ['totals', 'curvature'] })),
  }).outcomes[1];

test('without branch and price, a verdict is given only where it is proved', () => {
  expect(withoutPrimal(pair({ min: 40 }, 'x <= 3')).status).toBe('infeasible');
  expect(withoutPrimal(pair({ min: 1 }, '2 x = 3')).status).toBe('infeasible');
  expect(withoutPrimal(pair({ equals: 2.5 }, 'x <= 3'))).toMatchObject({ status: 'infeasible', x: undefined });
  expect(withoutPrimal(pair({ min: 3.5 }, 'x <= 3'))).toMatchObject({ status: 'optimal', objective: 4, bound: 4 });
});

test('under totals and disguised alone, small random MIPs get the verdict and the optimum of the pooled model', () => {
  const statuses = [2, 6, 22, 33, 34, 37].map((seed) => {
    const instance = withNeutralLead(randomMip(seed), false);
    const [{ outcomes }, pooled] = [runDisguised(instance), solvePooledMip(instance)];
    expect([seed, ...outcomes.map(({ status }) => status)]).toEqual([seed, ...outcomes.map(() => pooled.status)]);
    if (outcomes[0].x) expect(judged(instance, outcomes).objective).toBeCloseTo(pooled.objective, 3);
    return pooled.status;
  });
  expect(new Set(statuses)).toEqual(new Set(['optimal', 'unbounded']));
});

test('it finds the plan where only integers meet the shared rows', () => {
  const van = ([a, b, c], load) =>
    `min\n ${a} a + ${b} b + ${c} c\nst\n ra: a = 1\n rb: b = 1\n rc: c = 1\n load: ${load} <= 9\nbinary\n a b c\nend`;
  const shared = ['ra', 'rb', 'rc'].map((name) => ({ name, equals: 1 }));
  // Only the first can take both a and b, or the second both b and c.
  const instance = withNeutralLead(
    written(shared, [van([20, 3, 4], '5 a + 4 b + 7 c'), van([18, 4, 15], '8 a + 3 b + 5 c')]),
  );
  const { outcomes } = runDisguised(instance);
  expect(outcomes[2].status).toBe('optimal');
  expect(judged(instance, outcomes)).toEqual({ objective: expect.closeTo(38), violation: expect.closeTo(0, 7) });
});

test('an unbounded relaxation is called unbounded only with a plan', () => {
  const verdict = (equals) => {
    const seller = 'min\n - sell\nst\n goods: sell = 0\n pairs: 2 n = 0\nbounds\n n <= 5\ngeneral\n n\nend';
    const maker = 'min\n 0.5 make\nst\n goods: - make = 0\n pairs: 2 m = 0\nbounds\n m <= 5\ngeneral\n make m\nend';
    const shared = [
      { name: 'goods', equals: 0 },
      { name: 'pairs', equals },
    ];
    return runDisguised(withNeutralLead(written(shared, [seller, maker]))).outcomes[0].status;
  };
  expect([verdict(4), verdict(3)]).toEqual(['unbounded', 'infeasible']);
});

test('the search resumes after crashes, and shows only real plans as progress', () => {
  const instance = chain([2, 1, 2], 1, { setups: true, neutral: true });
  const options = { policies: hidden(instance), settings: { gap: 0.2 } };
  const entries = (run, member) => Array.from(run.readLog(member).entries(), ({ entry }) => entry);
  const calm = new Simulation(instance, options).run();
  const crashes = [0, 2].map((member) => ({ member, atEntry: entries(calm, member).length >> 1, downFor: 500 }));
  const crashed = new Simulation(instance, { ...options, crashes }).run();
  for (const member of [0, 2]) expect(entries(crashed, member).map(({ type }) => type)).toContain('resumed');
  expect(calm.members[0].ending.conclusion.x).toBeDefined();
  expect(crashed.members.map(({ ending }) => ending.conclusion)).toEqual(
    calm.members.map(({ ending }) => ending.conclusion),
  );
  const shown = entries(calm, 2).flatMap(({ type, objective }) => (type === 'progress' && objective) || []);
  expect(Math.min(...shown)).toBeGreaterThanOrEqual(solvePooled(instance).objective - 1e-6);
  expect(shown.length).toBeGreaterThan(0);
});

const pricesIn = ({ outcomes }, key = 'fixedPrices') => outcomes.slice(0, -1).flatMap((outcome) => outcome[key].values);
const closeTo = (values) => values.map((value) => expect.closeTo(value, 4));

test('a row through which nothing flows gets its least price, whatever the secrets', () => {
  const seller = 'min\n 3 a + 5 b + 50 y\nst\n ra: - a = 0\n rb: - b = 0\n on: b - 90 y <= 0\nbinary\n y\nend';
  const buyer = 'min\n 8 c + 7 d\nst\n ra: a = 0\n rb: b = 0\n na: a + c = 20\n nb: b + d = 10\nend';
  const shared = ['ra', 'rb'].map((name) => ({ name, equals: 0 }));
  // The set-up does not pay. Any price of rb from the buyer's own 7 upwards fits the plan.
  for (const seed of [1, 2])
    expect(pricesIn(runDisguised(withNeutralLead(written(shared, [seller, buyer])), { seed }))).toEqual(
      closeTo([-3, -7, -3, -7]),
    );
});

const twoProducts = chain([3, 2, 4], 1, { setups: true, neutral: true });

test("a chain's prices are the same in every run, and after a halt are the relaxation's", () => {
  const runs = [1, 2].map((seed) => runDisguised(twoProducts, { seed, settings: { gap: 0.06 } }));
  expect(pricesIn(runs[1])).toEqual(closeTo(pricesIn(runs[0])));
  const halted = [1, 2].map((seed) =>
    runDisguised(twoProducts, { seed, shouldHalt: (sent) => sent > (0.8 + 0.1 * seed) * runs[0].messages }),
  );
  expect(halted[0].outcomes[0]).toMatchObject({ cause: 'halted', x: expect.anything() });
  expect(halted[0].outcomes[0].fixedPrices).toBeUndefined();
  expect(pricesIn(halted[1], 'prices')).toEqual(closeTo(pricesIn(halted[0], 'prices')));
});

test("a warm search's first plan has the last plan's integers, within today's bounds", () => {
  const firstPlan = (instance, after) => {
    let hasPlan = false;
    const intercept = ({ body }) => {
      hasPlan ||= body.best === true;
    };
    return judged(instance, runDisguised(instance, { after, intercept, shouldHalt: () => hasPlan }).outcomes);
  };
  const after = runDisguised(twoProducts, { settings: { gap: 0.06 } });
  expect(firstPlan(twoProducts, after).objective).toBeCloseTo(after.outcomes[0].objective, 3);
  expect(firstPlan(twoProducts).objective).toBeGreaterThan(1.001 * after.outcomes[0].objective);
  const forced = structuredClone(twoProducts);
  forced.models[0].lower = forced.models[0].lower.map((lower, j) => (forced.models[0].integer[j] ? 1 : lower));
  expect(firstPlan(forced, after).violation).toBeLessThanOrEqual(1e-7);
});

test.each([
  ['dantzig-wolfe', 'this run goes straight to branch and price'],
  ['masked', 'masked does not search'],
])('under %s, a warm start that cannot help says so', (method, why) => {
  const [instance, settings] = [pair({ min: 3.5 }, 'x <= 3'), { method }];
  const after = runCentralised(instance, { settings });
  const told = ({ warnings }) => warnings.filter((text) => text.includes('--warm'));
  expect(told(after)).toEqual([]);
  expect(told(runCentralised(instance, { settings, after }))).toEqual(Array(3).fill(expect.stringContaining(why)));
});
