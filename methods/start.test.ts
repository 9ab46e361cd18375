import { describe, expect, test } from 'vitest';
import { memberNames } from '../model/joint-program.ts';
import { example } from '../testing/folders.ts';
import { generate, rescaled, written } from '../testing/models/instances.ts';
import { Random } from '../testing/random.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';
import { runCentralised } from '../testing/runs/centralised.ts';
import { oneWayRing } from '../testing/runs/fault-schedule.ts';
import { METHOD_NAMES } from './registry.ts';

const byRow = ({ agreement }, random) =>
  agreement.members.map(() => ({
    version: 1,
    allow: ['totals'],
    rows: Object.fromEntries(agreement.shared.map(({ name }) => [name, [random.pick(['primal', 'dual']), 'totals']])),
  }));

const VARIANTS = [
  ...METHOD_NAMES.map((method) => [method, { method }]),
  ['benders in turns', { method: 'benders', lead: 'turns' }],
  ['dantzig-wolfe in turns', { method: 'dantzig-wolfe', lead: 'turns' }],
  ['mixed by row', { method: 'mixed' }, byRow],
];

describe.each(VARIANTS)('%s', (_, variant, policiesFor) => {
  const [gap, tolerance] = variant.method === 'consensus' ? [1e-4, 1e-3] : [1e-6, 1e-6];

  function agrees(instance, expected, random, label) {
    const topology = random.pick([
      'mesh',
      'ring',
      'star',
      ...(instance.models.length > 1 ? [oneWayRing(memberNames(instance.agreement))] : []),
    ]);
    const { outcomes } = runCentralised(instance, {
      settings: { ...variant, gap, topology },
      policies: policiesFor?.(instance, random),
    });
    for (const { status, x } of outcomes)
      expect([status, x !== undefined], label).toEqual([expected.status, expected.status === 'optimal']);
    if (expected.status !== 'optimal') return outcomes;
    const { objective, violation } = evaluate(
      instance,
      outcomes.map(({ x }) => x),
    );
    const scale = Math.max(1, Math.abs(expected.objective));
    expect(violation, label).toBeLessThanOrEqual(tolerance);
    expect(Math.abs(objective - expected.objective) / scale, label).toBeLessThanOrEqual(tolerance);
    const least = instance.agreement.objective === 'minimize' ? expected.objective : -expected.objective;
    expect((outcomes[0].bound - least) / scale, label).toBeLessThanOrEqual(1e-7);
    expect(outcomes[0].checked).toBe(outcomes.length >= 3);
    return outcomes;
  }

  test('agrees with the pooled solve on random federations', () => {
    const seen = new Set();
    for (let seed = 1; seed <= (variant.method === 'masked' ? 60 : 30); seed++) {
      const random = new Random(seed);
      const instance = generate(
        `${seed % 2 ? 'wild' : 'awkward'} ${random.int(variant.method === 'masked' ? 3 : 1, 5)},${random.int(1, 6)}`,
        seed,
      );
      const expected = solvePooled(instance);
      agrees(instance, expected, random, `seed ${seed}`);
      seen.add(expected.status);
    }
    expect([...seen].sort()).toEqual(['infeasible', 'optimal', 'unbounded']);
  });

  test('gives the same answer in any units', () => {
    for (let seed = 1; seed <= 6; seed++) {
      const random = new Random(seed);
      const instance = generate(`awkward 3,${random.int(1, 4)}`, seed);
      const factor = 10 ** random.int(0, 6);
      const expected = { status: 'optimal', objective: factor * solvePooled(instance).objective };
      agrees(
        rescaled(instance, factor, () => 10 ** random.int(-5, 6)),
        expected,
        random,
        `seed ${seed}`,
      );
    }
  });

  test('all members pick the same of many optima', () => {
    const instance = written(
      [{ name: 'load', equals: 12 }],
      Array(3).fill('Minimize\n 3 x\nSubject To\n load: x = 0\n own: x <= 12\nEnd'),
    );
    agrees(instance, { status: 'optimal', objective: 36 }, new Random(1));
  });

  test('a price of billions is no obstacle', () => {
    const models = [8e5, 6e5, 3e5].map(
      (gain) => `Minimize\n -${gain} x\nSubject To\n trace: 0.0002 x <= 0\n own: x <= 10\nEnd`,
    );
    agrees(written([{ name: 'trace', max: 0.003 }], models), { status: 'optimal', objective: -11e6 }, new Random(1));
  });

  test('says which shared row cannot be met, and by how much', () => {
    const models = Array(3).fill('Minimize\n x + y\nSubject To\n need: x >= 0\n spare: y <= 0\n own: x <= 20\nEnd');
    const instance = written(
      [
        { name: 'spare', max: 5 },
        { name: 'need', min: 75 },
      ],
      models,
    );
    for (const { unmet } of agrees(instance, { status: 'infeasible' }, new Random(1)))
      expect(unmet).toEqual([{ row: 1, excess: expect.closeTo(-15, 6) }]);
  });

  test('when halted, gives a feasible plan if any, and a valid bound', () => {
    const instance = example('supply-chain');
    const settings = { ...variant, gap };
    const options = { settings, policies: policiesFor?.(instance, new Random(1)) };
    const { objective: optimum } = solvePooled(instance);
    const { messages } = runCentralised(instance, options);
    const runs = [0, 0.25, 0.5, 0.75, 0.9].map(
      (share) => runCentralised(instance, { ...options, shouldHalt: (sent) => sent > share * messages }).outcomes,
    );
    for (const outcomes of runs) {
      const [{ status, x, bound = -Infinity }] = outcomes;
      expect(bound).toBeLessThanOrEqual(optimum * (1 + 1e-9));
      if (!x) continue;
      const { objective, violation } = evaluate(
        instance,
        outcomes.map((outcome) => outcome.x),
      );
      expect(violation).toBeLessThanOrEqual(tolerance);
      if (objective > optimum * (1 + tolerance)) expect(status).toBe('stopped');
    }
    expect(runs[0][0].status).toBe('stopped');
    // Consensus keeps the shared rows only once it has nearly converged.
    if (variant.method !== 'consensus') expect(runs.at(-1)[0].x).toBeDefined();
  });
});

test.each([169, 1276])(
  'by row, a direction that is flat but for rounding does not keep the bound open (seed %d)',
  (seed) => {
    const random = new Random(seed);
    const instance = generate(`${seed % 2 ? 'wild' : 'awkward'} ${random.int(1, 5)},${random.int(1, 6)}`, seed);
    const settings = { method: 'mixed', topology: random.pick(['mesh', 'ring', 'star']) };
    const [{ status, objective }] = runCentralised(instance, { settings, policies: byRow(instance, random) }).outcomes;
    expect(status).toBe('optimal');
    expect(Math.abs(objective / solvePooled(instance).objective)).toBeCloseTo(1, 5);
  },
);

test('without totals, members hear the gap and the unmet rows, but no joint figure', () => {
  const options = { settings: { method: 'benders' }, policies: Array(3).fill({ version: 1, allow: ['dual'] }) };
  const [, told] = runCentralised(generate('awkward 3,3'), options).outcomes;
  expect(told).toMatchObject({
    status: 'optimal',
    objective: undefined,
    bound: undefined,
    checked: false,
    gap: expect.any(Number),
  });
  const short = written(
    [{ name: 'need', min: 9 }],
    Array(3).fill('Minimize\n x\nSubject To\n need: x >= 0\n own: x <= 1\nEnd'),
  );
  expect(runCentralised(short, options).outcomes[1].unmet).toEqual([{ row: 0, excess: undefined }]);
});

test.each([2, 5, 15])('consensus converges by itself on dense models of %d members', (members) => {
  const instance = generate(`dense ${members},300,12,5`);
  const { outcomes, warnings } = runCentralised(instance, { settings: { method: 'consensus', gap: 1e-4 } });
  const { objective, violation } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  expect([outcomes[0].status, warnings.filter((text) => text.includes('headway'))]).toEqual(['optimal', []]);
  expect(Math.abs(objective / solvePooled(instance).objective - 1)).toBeLessThanOrEqual(2e-4);
  expect(Math.max(violation, outcomes[0].violation)).toBeLessThanOrEqual(1e-4);
});

test.each(['dantzig-wolfe', 'benders', 'masked', 'consensus'])(
  'under %s the lead warns of a shared row that nobody uses',
  (method) => {
    const instance = written(
      [
        { name: 'used', min: 1 },
        { name: 'forgotten', max: 1 },
      ],
      Array(3).fill('Minimize\n x\nSubject To\n used: x >= 0\nEnd'),
    );
    expect(runCentralised(instance, { settings: { method, gap: 1e-4 } }).warnings).toEqual([
      expect.stringContaining('no member uses the shared row "forgotten"'),
    ]);
  },
);

test.each([20493, 20848, 21388])(
  'by row, a ray made of rounding is not taken for proof of no bound (seed %d)',
  (seed) => {
    const random = new Random(seed);
    const plain = generate(`${seed % 2 ? 'wild' : 'awkward'} ${random.int(1, 8)},${random.int(1, 12)}`, seed);
    const instance = rescaled(plain, 10 ** random.int(0, 6), () => 10 ** random.int(-5, 6));
    const { outcomes } = runCentralised(instance, { settings: { method: 'mixed' }, policies: byRow(instance, random) });
    expect(solvePooled(plain).status).toBe('optimal');
    expect(['optimal', 'stopped']).toContain(outcomes[0].status);
  },
);
