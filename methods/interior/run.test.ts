import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseAgreement } from '../../federation/agreement/agreement-file.ts';
import { readModel } from '../../model/formats/read-model.ts';
import { chain } from '../../testing/models/chain.ts';
import { generate, rescaled, written } from '../../testing/models/instances.ts';
import { Random, times } from '../../testing/random.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';
import { runCentralised } from '../../testing/runs/centralised.ts';
import { runDisguised, withNeutralLead } from '../../testing/runs/disguised.ts';

const plain = (instance, options = {}) => runCentralised(instance, { settings: { method: 'interior' }, ...options });
const disguised = (instance, options) => runDisguised(withNeutralLead(instance), options);

function expectAgreement(instance, { outcomes, warnings }, label = '') {
  const pooled = solvePooled(instance);
  expect(new Set(outcomes.map(({ status }) => status)), label).toEqual(new Set([pooled.status]));
  expect(warnings.join(), label).not.toContain('stalled');
  if (pooled.status !== 'optimal') return;
  const plans = instance.models.map(({ cost }, i) => outcomes[i].x.subarray(0, cost.length));
  const { objective, violation } = evaluate(instance, plans);
  expect(Math.abs(objective - pooled.objective) / Math.max(1, Math.abs(objective)), label).toBeLessThan(1e-6);
  expect(violation, label).toBeLessThan(1e-6);
}

/** Every variable and own row in other units, up to a thousand times either way. */
function skewed(instance, random) {
  const factor = () => 10 ** random.int(-3, 3);
  const shared = new Set(instance.agreement.shared.map(({ name }) => name));
  const { agreement, models } = rescaled(instance, factor(), factor);
  const skew = (model) => {
    const units = model.cost.map(factor);
    const rows = model.rows.map((row) => {
      const by = shared.has(row.name) ? 1 : factor();
      const values = row.values.map((value, t) => value * by * units[row.indices[t]]);
      return { ...row, values, lower: row.lower * by, upper: row.upper * by };
    });
    const [lower, upper] = [model.lower, model.upper].map((bounds) => bounds.map((bound, j) => bound / units[j]));
    return { ...model, rows, lower, upper, cost: model.cost.map((cost, j) => cost * units[j]) };
  };
  return { agreement, models: models.map(skew) };
}

/** One LP with its variables dealt out in order, and the rows that then cross shared. */
function dealt(model, count) {
  const first = times(count + 1, (i) => Math.ceil((i * model.cost.length) / count));
  const owner = (j) => first.findLastIndex((start) => start <= j);
  const crosses = ({ indices }) => new Set(indices.map(owner)).size > 1;
  const finite = (limit) => (Number.isFinite(limit) ? limit : undefined);
  const shared = model.rows
    .filter(crosses)
    .map(({ name, lower, upper }) =>
      lower === upper ? { name, equals: lower } : { name, min: finite(lower), max: finite(upper) },
    );
  const models = times(count, (i) => {
    const own = (key) => [key, model[key].slice(first[i], first[i + 1])];
    const rows = model.rows.map((row) => ({
      ...row,
      indices: row.indices.filter((j) => owner(j) === i).map((j) => j - first[i]),
      values: row.values.filter((_, t) => owner(row.indices[t]) === i),
    }));
    const columns = Object.fromEntries(['variables', 'cost', 'lower', 'upper', 'integer'].map(own));
    return { ...model, ...columns, rows: rows.filter(({ indices }) => indices.length > 0) };
  });
  const members = times(count, (i) => ({ name: `m${i}` }));
  return { agreement: parseAgreement({ version: 1, name: 'dealt', objective: 'minimize', members, shared }), models };
}

describe.each([
  ['plain', plain],
  ['disguised', disguised],
])('%s', (_, run) => {
  test('a chain of 132 rows closes within 30 steps, with a clean plan and prices of own rows only', () => {
    const instance = chain([3, 5, 12]);
    const result = run(instance);
    expectAgreement(instance, result);
    const { objective } = solvePooled(instance);
    expect(result.outcomes[0].rounds).toBeLessThanOrEqual(30);
    expect(result.bounds.length).toBeGreaterThan(0);
    for (const bound of result.bounds) expect(bound).toBeLessThanOrEqual(objective * (1 + 1e-9));
    for (const [i, model] of instance.models.entries()) {
      const { x, prices, checked } = result.outcomes[i];
      expect(checked).toBe(true);
      expect([...x, ...prices.values].filter((value) => value !== 0 && Math.abs(value) < 1e-5)).toEqual([]);
      const own = new Set(model.rows.map(({ name }) => name));
      expect(prices.rows.filter((row) => !own.has(instance.agreement.shared[row].name))).toEqual([]);
    }
  });

  test('agrees with the pooled solve on badly scaled models, with and without an optimum', () => {
    for (let seed = 1; seed <= 6; seed++) {
      const instance = skewed(generate(seed % 2 ? 'awkward 3,6' : 'wild 3,5', seed), new Random(seed));
      expectAgreement(instance, run(instance), `seed ${seed}`);
    }
  });

  test('copes with dependent shared rows, and with rows that leave no interior', () => {
    const instance = written(
      [
        { name: 'link', equals: 0 },
        { name: 'twice', equals: 0 },
        { name: 'none', max: 0 },
        { name: 'alone', max: 7 },
      ],
      [
        'min\n 2 make - idle\nst\n link: - make = 0\n twice: - 2 make = 0\n none: idle <= 0\n alone: make <= 0\nend',
        'min\n - 5 sell - waste\nst\n link: buy = 0\n twice: 2 buy = 0\n none: waste <= 0\n a: sell - buy = 0\n b: 3 buy - 3 sell = 0\nbounds\n buy free\nend',
      ],
    );
    const result = run(instance);
    expectAgreement(instance, result);
    expect(result.outcomes.slice(0, 2).map(({ x }) => [...x])).toEqual([
      [7, 0],
      [7, 0, 7],
    ]);
    expect(result.outcomes[0].prices.values.at(-1)).toBeCloseTo(-3, 9);
  });

  test('tells the users of a row by how much it cannot be met', () => {
    const member = 'min\n x\nst\n cap: x <= 0\n roomy: x <= 0\nbounds\n x >= 4\nend';
    const { outcomes } = run(
      written(
        [
          { name: 'cap', max: 5 },
          { name: 'roomy', max: 50 },
        ],
        [member, member],
      ),
    );
    for (const { status, unmet } of outcomes.slice(0, 2))
      expect({ status, unmet }).toEqual({ status: 'infeasible', unmet: [{ row: 0, excess: expect.closeTo(3, 6) }] });
  });

  test('finds a ray that no member has alone, and a row that nobody uses', () => {
    const texts = ['min\n x\nst\n link: x = 0\nend', 'min\n - 1.001 y\nst\n link: - y = 0\nend'];
    expect(run(written([{ name: 'link', equals: 0 }], texts)).outcomes[0].status).toBe('unbounded');
    const { outcomes } = run(
      written(
        [
          { name: 'link', equals: 0 },
          { name: 'unused', min: 1 },
        ],
        texts,
      ),
    );
    expect(outcomes[0]).toMatchObject({ status: 'infeasible', unmet: [{ row: 1 }] });
  });

  test.each([1e7, 1e12])('closes the gap where flows with bounds of %d cost nothing', (bound) => {
    const area = (cost, sign, demand) =>
      `min\n ${cost} make\nst\n north: ${sign} a = 0\n south: ${sign} b = 0\n meet: make ${sign} a ${sign} b = ${demand}\nbounds\n make <= 40\n -${bound} <= a <= ${bound}\n -${bound} <= b <= ${bound}\nend`;
    const lines = ['north', 'south'].map((name) => ({ name, equals: 0 }));
    const { outcomes, warnings, bounds } = run(written(lines, [area(13, '+', 31), area(7, '-', 17)]));
    expect([outcomes[0].status, warnings]).toEqual(['optimal', []]);
    expect([outcomes[0].x[0], outcomes[1].x[0]]).toEqual([8, 40]);
    expect(Math.max(...bounds)).toBeLessThanOrEqual(384);
  });

  test('starts wide where every row asks for 0, and only large bounds give the plan a size', () => {
    const weeks = times(12, (t) => t);
    const firm = (sign, gain) =>
      [
        `min\n ${weeks.map((t) => `- ${gain + (t % 3)} sell${t}`).join(' ')}\nst`,
        ...weeks.map((t) => ` link${t}: ${sign} pass${t} = 0`),
        ...weeks.map(
          (t) =>
            ` stock${t}: grow${t} + ${t ? `1.1 keep${t - 1}` : '0 keep0'} ${sign} pass${t} - keep${t} - sell${t} = 0`,
        ),
        'bounds',
        ...weeks.map((t) => ` grow${t} <= ${(gain + t) * 3e5}\n sell${t} <= ${(20 - t) * 2e5}\n keep${t} <= 4e6`),
        'end',
      ].join('\n');
    const instance = written(
      weeks.map((t) => ({ name: `link${t}`, equals: 0 })),
      [firm('-', 2), firm('+', 5)],
    );
    const result = run(instance);
    expectAgreement(instance, result);
    expect(result.outcomes[0].rounds).toBeLessThan(20);
  });

  test('solves a tangled model, which is degenerate and shares most of its rows', () => {
    const instance = generate('tangled 3,120,170', 4);
    expectAgreement(instance, run(instance));
  });

  test('a warm start saves a third of the steps once demand has moved, and one from another chain does no harm', () => {
    const [instance, after] = [chain([3, 4, 10], 2, { shift: 1 }), run(chain([3, 4, 10], 2))];
    const warm = run(instance, { after });
    expectAgreement(instance, warm);
    expect(warm.outcomes[0].rounds).toBeLessThanOrEqual((2 / 3) * run(instance).outcomes[0].rounds);
    const other = chain([3, 5, 8], 7);
    expectAgreement(other, run(other, { after }));
    const alone = { saved: (name) => (name === 'firm2' ? after.saved(name) : undefined) };
    expectAgreement(instance, run(instance, { after: alone }));
  });

  // Debian's coinor-libcoinutils-dev has them. Finnis has an unbounded optimal face, and needs refined directions.
  const SAMPLES = '/usr/share/coin/Data/Sample';
  test.runIf(existsSync(SAMPLES)).each([run === plain ? 'brandy' : 'finnis'])("solves Netlib's %s", (name) => {
    const instance = dealt(
      readModel(`${SAMPLES}/${name}.mps`, () => {}),
      2,
    );
    expectAgreement(instance, run(instance));
  });
});

test('the disguise works where the agreement lists no users', () => {
  const instance = chain([3, 2, 4]);
  expectAgreement(instance, runDisguised(withNeutralLead(instance, false)));
});

test('a halt near the end gives a feasible plan and a true bound', () => {
  const instance = chain([3, 2, 6]);
  let hasPlan = false;
  const intercept = ({ body }) => {
    hasPlan ||= body.keepPlan;
  };
  const { outcomes } = disguised(instance, { intercept, shouldHalt: () => hasPlan });
  const { objective, violation } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  expect(outcomes[0]).toMatchObject({ status: 'stopped', cause: 'halted' });
  expect(violation).toBeLessThan(1e-6);
  expect(outcomes[3].objective).toBeCloseTo(objective, 4);
  expect(outcomes[3].bound).toBeLessThanOrEqual(solvePooled(instance).objective);
});
