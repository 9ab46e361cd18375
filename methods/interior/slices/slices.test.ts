import { describe, expect, test } from 'vitest';
import { parseAgreement } from '../../../federation/agreement/agreement-file.ts';
import { agreementHash } from '../../../federation/agreement/fingerprint.ts';
import { encode } from '../../../messages/encoding.ts';
import { asFederation } from '../../../testing/folders.ts';
import { chain } from '../../../testing/models/chain.ts';
import { written } from '../../../testing/models/instances.ts';
import { vendor } from '../../../testing/models/vendor.ts';
import { Random, times } from '../../../testing/random.ts';
import { evaluate, solvePooled } from '../../../testing/references/pooled.ts';
import { runCentralised } from '../../../testing/runs/centralised.ts';
import { runDisguised, withNeutralLead } from '../../../testing/runs/disguised.ts';
import { Simulation } from '../../../testing/runs/simulation.ts';
import { disclosures } from '../../catalogue.ts';
import { forecastFrom } from '../forecast.ts';
import { cutsOf, MIN_SLICE_ROWS, slicesOf, tooLarge } from './cuts.ts';
import { indicesOf } from './indices.ts';

function plain(instance, options = {}) {
  const policies = instance.models.map(() => ({ version: 1, allow: ['primal', 'totals', 'curvature'] }));
  return runCentralised(instance, { policies, ...options, settings: { method: 'interior', ...options.settings } });
}

function watched(run, instance, settings = {}) {
  const bodies = [];
  const { outcomes, warnings } = run(instance, { settings, intercept: ({ body }) => bodies.push(body) });
  const plans = instance.models.map(({ cost }, i) => outcomes[i].x?.subarray(0, cost.length) ?? []);
  const bytes = bodies.reduce(
    (sum, body) => sum + ((body.disguised ?? body.curvature)?.bytes?.length ?? 0) + (body.totals?.bytes?.length ?? 0),
    0,
  );
  const slices = bodies.find(({ type, groups }) => type === 'slices' && groups.length > 0);
  return { ...outcomes[0], ...evaluate(instance, plans), warnings, bodies, bytes, slices };
}

function expectOptimum(found, instance) {
  expect([found.status, found.warnings]).toEqual(['optimal', []]);
  expect(found.objective / solvePooled(instance).objective).toBeCloseTo(1, 6);
  expect(found.violation).toBeLessThan(1e-6);
}

const agreementOf = (shared, more = {}) =>
  parseAgreement({
    version: 1,
    name: 'test',
    objective: 'minimize',
    members: [{ name: 'a' }, { name: 'b' }],
    shared,
    ...more,
  });

describe.each([
  ['plain', plain, 'curvature'],
  ['disguised', runDisguised, 'disguised'],
])('%s', (_, run, kind) => {
  test('a vendor is cut by item, and takes the steps that it takes whole, in a fraction of the bytes', () => {
    const instance = vendor([24, 3, 4], 2);
    const [sliced, whole] = [watched(run, instance), watched(run, instance, { slices: 'none' })];
    expectOptimum(sliced, instance);
    expect([sliced.slices.by, whole.slices]).toEqual(['index 1 of order(1,1,1)', undefined]);
    expect(Math.abs(sliced.rounds - whole.rounds)).toBeLessThanOrEqual(whole.rounds / 10);
    expect(sliced.bytes).toBeLessThan(whole.bytes / 3);
    const told = sliced.bodies.filter((body) => body.type === 'separators' && body[kind].length > 0);
    expect(told.map((body) => body[kind][0].size)).toEqual([3 * 4, 2 * 4]);
    for (const body of told) expect(disclosures(body).map((entry) => entry.kind)).toEqual([kind]);
  });

  test('a chain is cut by the set that the agreement names, with its few truck rows left whole', () => {
    const instance = chain([3, 8, 24], 3, { neutral: true });
    const found = watched(run, instance, { slices: 'week', sets: { week: times(24, (t) => `${t + 1}`) } });
    expectOptimum(found, instance);
    expect(found.slices.groups.map(({ rows }) => rows.length)).toEqual([...times(6, () => 32), 24]);
  });
});

test('the forecast, from all models or from one, is within half of the steps and bytes that the run takes', () => {
  const instance = vendor([24, 3, 4], 5);
  const { rounds, bodies } = watched(runDisguised, instance);
  const sent = bodies.reduce((sum, body) => sum + encode(body).length, 0);
  const { agreement, members } = asFederation(instance);
  const terms = { lead: 2, totals: true, curvature: false, disguised: true, crowd: 2 };
  const models = members.map(({ model }) => model);
  const [all, first] = [forecastFrom(agreement, terms, models), forecastFrom(agreement, terms, [models[0]], 0)];
  expect(all.slicedBy).toBe('index 1 of order(1,1,1)');
  for (const ratio of [all.steps / rounds, all.bytes / (2 * sent), first.bytes / (sent / 2)])
    expect(Math.abs(Math.log(ratio))).toBeLessThan(Math.log(1.5));
});

test('a sliced run that has no plan says so, and by how much', () => {
  const { agreement, models } = vendor([24, 3, 4]);
  const shared = agreement.shared.with(7, { ...agreement.shared[7], equals: 5 });
  const retailer = {
    ...models[0],
    upper: models[0].upper.with(models[0].variables.indexOf(agreement.shared[7].name.replace('order', 'buy')), 2),
  };
  const { outcomes } = runDisguised({ agreement: { ...agreement, shared }, models: models.with(0, retailer) });
  expect(outcomes[0]).toMatchObject({ status: 'infeasible', unmet: [{ row: 7, excess: expect.closeTo(-3, 5) }] });
});

test('a sliced run resumes after crashes of a company and of the lead, and reaches the optimum', () => {
  const instance = vendor([24, 3, 4], 2);
  const policies = instance.models.map(() => ({ version: 1, allow: ['totals', 'disguised'] }));
  const crashes = [0, 2].map((member) => ({ member, atEntry: 150 + 150 * member, downFor: 500 }));
  const run = new Simulation(instance, { policies, crashes }).run();
  for (const member of [0, 2]) {
    const types = Array.from(run.readLog(member).entries(), ({ entry }) => entry.message?.body.type ?? entry.type);
    expect(types.slice(types.indexOf('slices'))).toContain('resumed');
  }
  const ends = run.members.map(({ ending }) => ending.conclusion);
  const plans = ends.slice(0, 2).map(({ x }) => x);
  expectOptimum({ ...ends[0], ...evaluate(instance, plans), warnings: [] }, instance);
});

test('the integer search runs in slices', () => {
  const instance = chain([2, 8, 8], 1, { neutral: true, setups: true });
  const settings = { slices: 'week', sets: { week: times(8, (t) => `${t + 1}`) }, gap: 0.3 };
  const found = watched(runDisguised, instance, settings);
  expect(found.bodies.filter(({ type }) => type === 'separators').length).toBeGreaterThanOrEqual(2 * 2);
  expect(found.violation).toBeLessThan(1e-6);
  expect(found.status).toBe('optimal');
});

test('a member refuses slices that are smaller than the cut gives', () => {
  const intercept = ({ body }) => {
    if (body.type === 'slices') body.groups = body.groups.map((slice) => ({ ...slice, rows: slice.rows.slice(1) }));
  };
  expect(() => runDisguised(vendor([24, 3, 4]), { intercept })).toThrow(/hub broke the protocol: its slices/);
});

test.each([
  [(p, t) => `supply(${p},${t})`, (t) => `trucks(${t})`],
  [(p, t) => `supply[item ${p}, ${t}]`, (t) => `trucks[${t}]`],
  [(p, t) => `supply_p${p}_${t}`, (t) => `trucks_${t}`],
  [(p, t) => `supply(2027-01-${t}T00:00,p${p})`, (t) => `trucks(2027-01-${t}T00:00)`],
])('the week is found in names such as those of %#', (supply, trucks) => {
  const weeks = times(20, (t) => t + 10);
  const names = [...times(3, (p) => weeks.map((t) => supply(p, t))).flat(), ...weeks.map(trucks)];
  const indices = indicesOf(agreementOf(names.map((name) => ({ name, max: 1 }))));
  const byWeek = times(80, (row) => row % 20);
  const byProduct = times(80, (row) => (row < 60 ? Math.floor(row / 20) : -1));
  expect(new Set(indices.map(({ places }) => [...places]))).toEqual(new Set([byWeek, byProduct]));
});

test('slices hold every row once, and none is small, however unevenly the rows lie', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const names = times(40, (t) => times(random.pick([0, 1, 5, 40]), (p) => `flow(${t},x${p})`)).flat();
    const shared = [...names, ...times(random.int(0, 40), (k) => `lone${'abc'[k % 3]}${k}x`)].map((name) => ({
      name,
      max: 1,
    }));
    const cuts = cutsOf(agreementOf(shared));
    expect(cuts.length).toBeGreaterThan(0);
    for (const cut of cuts) {
      const slices = slicesOf({ rows: [...shared.keys()], users: [0, 1], real: [0, 1] }, cut);
      expect(slices.flatMap(({ rows }) => rows).sort((a, b) => a - b)).toEqual([...shared.keys()]);
      expect(Math.min(...slices.map(({ rows }) => rows.length))).toBeGreaterThanOrEqual(MIN_SLICE_ROWS);
    }
  }
});

test('"slices" names a set or is none, and members must agree on it', () => {
  const [shared, sets] = [[{ name: 'r({week})', max: 1 }], { week: { from: 1, to: 3 } }];
  expect(() => agreementOf(shared, { sets, slices: 'weak' })).toThrow(/name of a set.*Did you mean "week"/);
  const hashes = [{}, { slices: 'none' }, { slices: 'week' }].map((more) =>
    agreementHash(agreementOf(shared, { sets, ...more })),
  );
  expect(new Set(hashes).size).toBe(3);
});

describe('too large', () => {
  const fed = (nameOf) => {
    const rows = times(5200, (k) => ({ name: nameOf(k), max: 1 }));
    const text = `min\n - x\nst\n${rows.map(({ name }) => ` ${name}: x <= 0`).join('\n')}\nend`;
    return written(rows, [text, text]);
  };

  test('rows that no index cuts are refused with the cause, before any block', () => {
    const instance = fed((k) => `r${k}x`);
    const cause = /207 MiB a step, and the limit is 200 MiB. The shared rows have no index/;
    expect(tooLarge(withNeutralLead(instance).agreement)).toMatch(cause);
    expect(() => plain(instance)).toThrow(cause);
    expect(() => runDisguised(withNeutralLead(instance, false))).toThrow(/List each shared row's "users"/);
  });

  test('auto refuses balances that no index cuts, rather than start a method that cannot close them', () => {
    const { agreement, models } = withNeutralLead(fed((k) => `r${k}x`));
    const shared = agreement.shared.map(({ name, users }) => ({ name, users, equals: 0 }));
    expect(() => runCentralised({ agreement: { ...agreement, shared }, models })).toThrow(
      /interior: .*no index.*masked: .*name it as the method/s,
    );
  });

  test('an index lifts the limit, unless the agreement forbids slices', () => {
    const { agreement } = withNeutralLead(fed((k) => `r${k}`));
    expect(tooLarge(agreement)).toBeUndefined();
    expect(tooLarge({ ...agreement, slices: 'none' })).toMatch(/Take "slices: none" out/);
  });

  test('own rows that fill in go to the next method at once, or are refused where there is none', () => {
    const random = new Random(1);
    const rows = times(
      9000,
      (i) =>
        ` own${i}: ${random
          .sample(4000, 5)
          .map((j) => `x${j}`)
          .join(' + ')} <= 9`,
    );
    const tangled = `min\n - y\nst\n cap: y <= 0\n${rows.join('\n')}\nend`;
    const instance = written(
      [{ name: 'cap', max: 5 }],
      [tangled, 'min\n - 2 y\nst\n cap: y <= 0\nbounds\n y <= 3\nend'],
    );
    const { objective, warnings, bodies } = watched(plain, instance);
    expect(objective).toBeCloseTo(-8, 6);
    expect(warnings.join()).toMatch(/own rows fill in: factoring them would take \d+ GFLOP.*goes on as/);
    expect(bodies.filter(({ shape }) => shape?.tiles)).toEqual([]);
    expect(() => runDisguised(withNeutralLead(instance))).toThrow(/too large for interior: .*own rows fill in/);
  });
});
