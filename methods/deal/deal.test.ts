import { expect, test } from 'vitest';
import { buildReport } from '../../audit/report/report.ts';
import { agreementHash } from '../../federation/agreement/fingerprint.ts';
import { written } from '../../testing/models/instances.ts';
import { Random, times } from '../../testing/random.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';
import { withNeutralLead } from '../../testing/runs/disguised.ts';
import { Simulation } from '../../testing/runs/simulation.ts';
import { METHOD_NAMES } from '../registry.ts';
import { METHODS } from '../start.ts';
import { gainsOf } from './payments.ts';

const CAUTIOUS = { version: 1, allow: ['totals', 'disguised', 'deal'], crowd: 2 };
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** m1 sells to m2 and m3 in two weeks, and those two share a dock. `run` takes the options of a simulation. */
function market(seed, { setUps = false, neutral = true, fixed = false, oneSided = false } = {}) {
  const random = new Random(seed);
  const n = (least, most) => random.int(least, most);
  const weeks = (line) => [1, 2].map(line).join('\n');
  const seller = `Minimize
    ${weeks((w) => `+ ${n(5, 20)} make${w} + ${n(40, 60)} rush${w} + ${setUps ? n(50, 400) : 0} on${w}`)} + 2 stock
    Subject To
    ${weeks((w) => `s${w}: make${w} + rush${w} ${w === 1 ? '-' : '+'} stock - a${w}x - b${w}x = 0`)}
    ${weeks((w) => `line${w}: make${w} - ${n(20, 90)} on${w} <= 0\n a${w}: - a${w}x = 0\n b${w}: - b${w}x = 0`)}
    Bounds\n on1 <= 1\n on2 <= 1\n stock <= 8\n ${setUps ? 'Generals\n on1 on2' : ''}\nEnd`;
  const buyer = (row, sense) => `${sense > 0 ? 'Minimize' : 'Maximize'}
    ${[`${n(2, 6)} stock`, `${n(70, 90)} spot1`, `${n(70, 90)} spot2`, `${n(5, 15)} hire`].map((term) => `${sense > 0 ? '+' : '-'} ${term}`).join(' ')}
    Subject To
    d1: buy1 + spot1 - stock = ${n(12, 20)}\n d2: buy2 + spot2 + stock = ${n(20, 40)}
    ${weeks((w) => `${row}${w}: buy${w} = 0`)}\n dock: buy1 + buy2 - hire <= 0\nEnd`;
  const balances = ['a1', 'a2', 'b1', 'b2'].map((name) => ({ name, [oneSided ? 'max' : 'equals']: 0 }));
  const companies = written([...balances, { name: 'dock', max: n(60, 100) }], [seller, buyer('a', 1), buyer('b', -1)]);
  const instance = neutral ? withNeutralLead(companies) : companies;
  const all = times(4, (row) => ({
    ...{ row, buyer: 1 + (row >> 1), seller: 0, source: `line ${row}` },
    price: row < 2 ? 31.4159 : 27.1828,
    quantity: fixed ? [11.0625, 9.8125, 10.4375, 7.5625][row] : undefined,
  }));
  const contracts = [all, all.slice(0, 2), all.slice(2)];
  const deal = { order: fixed ? undefined : ['m2', 'm3', 'm1'], shares: { m1: 0.5, m2: 0.3, m3: 0.2 } };
  const run = ({ settings = {}, ...options } = {}) =>
    new Simulation(instance, {
      ...{ seed, contracts, delay: 20, policies: neutral ? times(3, () => CAUTIOUS) : undefined },
      ...options,
      settings: { deal, ...settings },
    }).run();
  return { instance, contracts, run };
}

const conclusions = ({ members }) => members.map(({ ending }) => ending.error?.message ?? ending.conclusion);
const statuses = (simulation) => conclusions(simulation).map((end) => end.deal?.status ?? end);

/** Holds a deal to the plans, the models and the contracts themselves. */
function expectFair({ instance, contracts }, simulation) {
  const ends = conclusions(simulation).slice(0, 3);
  const [before, after] = [ends.map((end) => end.baseline), ends].map((plans) =>
    evaluate(
      instance,
      plans.map(({ x }) => x),
    ),
  );
  expect([before.violation, after.violation]).toEqual(times(2, () => expect.closeTo(0, 5)));
  expect(sum(ends.map(({ deal }) => Math.round(100 * (deal.payment ?? 0))))).toBe(0);
  const bill = (me, plans) =>
    sum(
      contracts[me].map(({ row, buyer, price }) => {
        const { rows, values } = plans[buyer].use;
        return (buyer === me ? price : -price) * (values[rows.indexOf(row)] ?? 0);
      }),
    );
  for (const [me, { deal, cost, baseline }] of ends.entries()) {
    expect(Math.abs(deal.saving - (before.objective - after.objective))).toBeLessThan(0.02);
    if (deal.status !== 'agreed') continue;
    const gain =
      baseline.cost +
      bill(
        me,
        ends.map((end) => end.baseline),
      ) -
      (cost + bill(me, ends) + deal.payment);
    expect(Math.abs(gain - deal.share * deal.saving)).toBeLessThan(0.02);
    expect([gain > 0, deal.statement.agreement]).toEqual([true, agreementHash(simulation.agreement)]);
  }
  return after.objective;
}

test.each(times(8, (seed) => seed))(
  'random federation %i: payments add up to 0, and every company gains its share',
  (seed) => {
    const made = market(seed, {
      setUps: seed % 2 === 1,
      fixed: seed % 3 === 0,
      oneSided: seed % 4 === 2,
      neutral: seed > 1 && seed < 7,
    });
    const simulation = made.run({ settings: { topology: ['mesh', 'ring', 'star'][seed % 3] } });
    expect(expectFair(made, simulation)).toBeCloseTo(solvePooled(made.instance).objective, 2);
    expect(new Set(statuses(simulation)).size).toBe(1);
  },
);

test.each([...METHOD_NAMES.map((method) => [method, 'draw']), ['benders', 'turns']])(
  '%s, led by %s, ends in a deal',
  (method, lead) => {
    const made = market(20, { neutral: false });
    const simulation = made.run({ settings: { method, lead, topology: 'ring' } });
    expect(statuses(simulation)).toEqual(times(3, () => 'agreed'));
    expectFair(made, simulation);
    const { sent } = buildReport(simulation.readLog(1), {
      model: { file: '', read: () => simulation.members[1].member.model },
    });
    expect(sent.some(({ kind }) => kind === 'deal')).toBe(true);
  },
);

function pair(texts, shared, deal, contracts = []) {
  const simulation = new Simulation(written(shared, texts), { settings: { deal }, contracts: [contracts, contracts] });
  return conclusions(simulation.run()).map((end) => end.deal);
}

test('a baseline drops what is not traded, parts a limit among its real users, and keeps to entitlements', () => {
  const shared = [
    { name: 'copy', equals: 0, traded: false },
    { name: 'both', max: 10 },
    { name: 'own', max: 6 },
    { name: 'given', max: 10, entitlements: { m1: 1, m2: 9 } },
  ];
  const deals = pair(
    [
      'Maximize\n 3 a + b + 5 c + t\nSubject To\n both: a <= 0\n own: b <= 0\n given: c <= 0\n copy: t = 0\nBounds\n t <= 2\nEnd',
      'Maximize\n a + c\nSubject To\n both: a <= 0\n given: c <= 0\n copy: - t = 0\nEnd',
    ],
    shared,
    {},
  );
  expect(deals.map(({ baseline, saving }) => [baseline, saving])).toEqual([
    [-(15 + 6 + 5 + 2), 46],
    [-(5 + 9), 46],
  ]);
});

test('tied orders do not depend on the order of the model', () => {
  const seller = 'Minimize\n p + 4 q\nSubject To\n early: - p = 0\n late: - q = 0\nEnd';
  const shared = ['early', 'late'].map((name) => ({ name, equals: 0 }));
  const costs = ['x + y', 'y + x'].map((terms) => {
    const buyer = `Minimize\n ${terms}\nSubject To\n need: ${terms} >= 5\n early: x = 0\n late: y = 0\nEnd`;
    return pair([seller, buyer], shared, { order: ['m2', 'm1'] })[0].baseline;
  });
  expect(costs[0]).toBe(costs[1]);
});

test('only the member that cannot meet its baseline is told the rows', () => {
  const deals = pair(
    [
      'Minimize\n p + q\nSubject To\n early: - p = 0\n late: - q = 0\nBounds\n q <= 3\nEnd',
      'Minimize\n x + y\nSubject To\n need: x + y >= 9\n early: x = 0\n late: y = 0\nEnd',
    ],
    ['early', 'late'].map((name) => ({ name, equals: 0 })),
    {},
    [0, 1].map((row) => ({ row, buyer: 1, seller: 0, price: 2, quantity: 5, source: '' })),
  );
  expect(deals.map(({ status, lack, payment }) => [status, lack, payment])).toEqual([
    ['no-baseline', { why: 'infeasible', rows: [1] }, undefined],
    ['no-baseline', undefined, undefined],
  ]);
});

test('without a deal, a row that is not traded is not paid for, and does not hold a member that goes alone', () => {
  const texts = [
    'Maximize\n 3 t\nSubject To\n copy: t = 0\nBounds\n t <= 2\nEnd',
    'Minimize\n t\nSubject To\n copy: - t = 0\nEnd',
  ];
  const shared = [
    { name: 'copy', equals: 0, traded: false },
    { name: 'spare', max: 0 },
  ];
  const [{ settlement }] = conclusions(new Simulation(written(shared, texts)).run());
  expect(settlement).toMatchObject({ alone: 6, payment: 0, gain: 0, worthOfUse: 0 });
});

test('gains add up to the saving in whole cents', () => {
  expect([gainsOf(100, [1 / 3, 1 / 3, 1 / 3]), gainsOf(7, [0, 0.5, 0.5])]).toEqual([
    [33, 34, 33],
    [0, 4, 3],
  ]);
});

function numbersIn(value) {
  if (typeof value === 'number') return [value];
  return value && typeof value === 'object' && !(value instanceof Uint8Array)
    ? Object.values(value).flatMap(numbersIn)
    : [];
}

test.each([false, true])(
  "neither the rival nor the lead holds a contract's figure, or the lead the saving (set-ups: %s)",
  (setUps) => {
    const made = market(3, { setUps, fixed: true });
    const seen = times(4, () => []);
    // In a ring, what m1 and m3 tell each other passes m2 or the hub.
    const tap = (from, to, frame) => {
      for (const member of [from, to]) seen[member].push(Buffer.from(frame));
      return [frame];
    };
    const simulation = made.run({ tap, settings: { topology: 'ring' } });
    const ends = conclusions(simulation);
    const logged = times(4, (member) =>
      numbersIn([ends[member], [...simulation.readLog(member).entries()].map(({ entry }) => entry)]),
    );
    const holds = (member, figure) => {
      const bytes = Buffer.alloc(8);
      bytes.writeDoubleBE(figure);
      const wire = Buffer.concat(seen[member]);
      return (
        logged[member].some((value) => Math.abs(Math.abs(value / figure) - 1) < 1e-6) ||
        [bytes, String(figure)].some((form) => String(figure).length > 5 && wire.includes(form))
      );
    };
    const figures = made.contracts[2].flatMap(({ price, quantity }) => [price, quantity]);
    expect(times(4, (member) => figures.some((figure) => holds(member, figure)))).toEqual([true, false, true, false]);
    const { status, saving } = ends[0].deal;
    const costs = [ends[3].objective + saving, ...ends.slice(0, 3).map(({ deal }) => deal.baseline - deal.joint)];
    expect([status, holds(3, ends[3].objective)]).toEqual(['agreed', true]);
    expect([saving, 100 * saving, ...costs].filter((figure) => holds(3, Math.abs(figure)))).toEqual([]);
  },
);

test('copies that differ end the run before any part of a model leaves, and each party names its own line', () => {
  const { contracts, run } = market(1);
  const simulation = run({
    contracts: [contracts[0], contracts[1].with(1, { ...contracts[1][1], price: 31 }), contracts[2]],
    reorder: true,
  });
  expect(conclusions(simulation)).toEqual([
    expect.stringMatching(/^line 1: m2's copy of the contract for "a2" differs/),
    expect.stringMatching(/^line 1: m1's copy/),
    ...times(2, () => expect.stringMatching(/^two companies hold contracts that do not match/)),
  ]);
  for (const member of [0, 1, 2])
    expect(buildReport(simulation.readLog(member)).sent.filter(({ kind }) => kind === 'disguised')).toEqual([]);
});

test.each([
  [{ minGain: 1e6 }, undefined, 'declined'],
  ['ask', undefined, 'declined'],
  ['ask', false, 'declined'],
  ['ask', true, 'agreed'],
])('under accept: %o, the answer %s leaves the deal %s', (accept, answer, status) => {
  const ask = (_, { now }) => (now > 4000 ? answer : undefined);
  const ends = conclusions(market(2).run({ policies: [CAUTIOUS, { ...CAUTIOUS, accept }, CAUTIOUS], ask, wait: 5000 }));
  const declinedBy = status === 'declined' ? [1] : undefined;
  expect(ends.map(({ deal }) => [deal.status, deal.declinedBy])).toEqual(times(4, () => [status, declinedBy]));
});

test('a member that crashes in any phase of the deal resumes, and the deal is the same', () => {
  const { run } = market(4, { neutral: false });
  const settings = { method: 'dantzig-wolfe', lead: 'm1' };
  const calm = run({ settings });
  for (const member of [0, 1]) {
    const { length } = calm.members[member].disk.lines;
    for (const atEntry of [9, 13, length - 7, length - 4, length - 2]) {
      const { members } = run({ settings, crashes: [{ member, atEntry, downFor: 500 }] });
      expect(members.map(({ result }) => result.conclusion?.deal.statement)).toEqual(
        conclusions(calm).map(({ deal }) => deal.statement),
      );
    }
  }
});

test('a run that is stopped early still ends in a fair deal, or in the baseline', () => {
  const made = market(7, { setUps: true });
  const ends = [0, 9000].map((timeLimit) => made.run({ timeLimit }));
  expect(ends.map((simulation) => conclusions(simulation)[0].status)).toEqual(['stopped', 'stopped']);
  expect(ends.map(statuses)).toEqual(['no-saving', 'agreed'].map((status) => times(4, () => status)));
  expectFair(made, ends[1]);
});

/** The hub, with each message that it sends after the baselines changed, or held back. */
function dishonest(change) {
  const lead = (context) => {
    const send = context.io.send.bind(context.io);
    context.io.send = (to, body, extra) => {
      const changed = change({ to, body, extra });
      if (changed) send(to, changed.body, changed.extra);
    };
    return METHODS.interior(context);
  };
  return market(2).run({ methods: [undefined, undefined, undefined, lead], timeLimit: 9000, wait: 5000 });
}

test.each([
  [
    'deal-sum',
    ({ body }) => ({ body: { ...body, sums: body.sums.with(0, body.sums[0] + 500) } }),
    /changed one of the deal's sums/,
  ],
  [
    'deal-draft',
    ({ body }) => ({ body: { ...body, pledges: body.pledges.map((p) => ({ ...p, payment: p.saving })) } }),
    /draft from hub was refused/,
  ],
  [
    'deal-close',
    ({ body, extra }) => ({ body, extra: { passed: extra.passed.slice(1) } }),
    /withheld the decision of m2/,
  ],
  ['deal-close', () => undefined, / gone|the deal was not closed/],
])('a lead that tampers with %s is found out', (type, change, why) => {
  const { members } = dishonest((sent) => (sent.body.type === type && sent.to === 0 ? change(sent) : sent));
  const { error, signed } = members[0].ending;
  expect([error.message, signed !== undefined]).toEqual([expect.stringMatching(why), type === 'deal-close']);
});

test('a lead cannot test the saving against a figure of its choice, for one company or for all', () => {
  for (const isTold of [(to) => to === 0, () => true]) {
    const probe = ({ to, body, extra }) => ({
      body: body.type === 'deal-sum' && isTold(to) ? { ...body, negligible: 1e6 } : body,
      extra,
    });
    expect(statuses(dishonest(probe))).toEqual(times(4, () => 'agreed'));
  }
});
