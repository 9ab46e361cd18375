import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LARGE } from '../../methods/interior/solve/constants.ts';
import { chain } from '../../testing/models/chain.ts';
import { generate, written } from '../../testing/models/instances.ts';
import { outputOf } from '../../testing/outputs.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';
import { memberModel } from '../member/member-model.ts';
import { settle } from './appraisal.ts';
import { readResults } from './stored-results.ts';

const all = (instance, out) => instance.agreement.members.map(({ name }) => readResults(join(out, name)));
const sum = (values) => values.reduce((a, b) => a + b);

test('without entitlements there are prices and payments, and nothing has rounding noise', async () => {
  const instance = chain([3, 2, 4], 2, { neutral: true });
  const out = await outputOf(instance);
  const stored = all(instance, out);
  const [first, , , hub] = stored.map(({ result }) => result);
  const settlements = stored.slice(0, 3).map(({ result }) => result.settlement);
  expect(sum(settlements.map(({ payment }) => payment))).toBeCloseTo(0, 3);
  expect(settlements.map(({ gain }) => gain >= 0)).toEqual([true, true, true]);
  expect([first.priceBasis, first.settlement.payment < -100]).toEqual(['optimal', true]);
  expect(Object.keys(first.prices)).toEqual(Object.keys(first.use));
  expect([hub.neutral, hub.settlement, existsSync(join(out, 'hub', 'plan.csv'))]).toEqual([true, null, false]);
  expect(
    evaluate(
      instance,
      stored.map(({ plan }) => plan.map(([, value]) => value)),
    ),
  ).toEqual({
    objective: expect.closeTo(solvePooled(instance).objective, 2),
    violation: expect.closeTo(0, 7),
  });
  for (const file of ['plan.csv', 'result.json', 'details.json']) {
    const path = join(out, 'firm2', file);
    expect(readFileSync(path, 'utf8')).not.toMatch(/\de-\d\d|\.\d*(0{7}|9{7})\d|-0\b(?!\.)/);
    expect(statSync(path).mode & 0o777).toBe(0o600);
  }
  expect(statSync(join(out, 'firm2', 'warm.json')).mode & 0o777).toBe(0o600);
});

test('a dual lies between what more and less of its limit are worth to the pooled model', async () => {
  let worthy = 0;
  // So large a model takes its duals from the interior method. Only some are tried.
  const large = chain([2, 6, 52], 1);
  expect(large.models[0].cost.length).toBeGreaterThan(LARGE.variables);
  for (const instance of [chain([2, 2, 3], 3), generate('wide 3,6,3,2', 2), generate('awkward 3,2', 5), large]) {
    const best = solvePooled(instance).objective;
    const sign = instance.agreement.objective === 'minimize' ? -1 : 1;
    const out = await outputOf(instance, instance === large ? { settings: { method: 'interior' } } : {});
    for (const [me, { details }] of all(instance, out).entries())
      for (const { kind, name, side, dual } of details.binding.filter((_, i) => instance !== large || i % 97 === 0)) {
        const [more, less] = [0.01, -0.01].map((step) => {
          const moved = structuredClone(instance);
          const model = moved.models[me];
          const [row, j] = [model.rows.find((row) => row.name === name), model.variables.indexOf(name)];
          for (const end of { min: ['lower'], max: ['upper'], equals: ['lower', 'upper'] }[side])
            if (kind === 'row') row[end] += step;
            else model[end][j] += step;
          const { status, objective } = solvePooled(moved);
          return (status === 'infeasible' ? -Infinity : sign * (objective - best)) / step;
        });
        expect([more <= dual + 1e-3, dual <= less + 1e-3], `${name}: ${more} ${dual} ${less}`).toEqual([true, true]);
        if (Math.abs(dual) > 0.1) worthy++;
      }
  }
  expect(worthy).toBeGreaterThan(20);
});

test('a stopped run has prices and payments, and says that they are not final', async () => {
  const instance = chain([3, 2, 4], 2);
  const [{ result }] = all(instance, await outputOf(instance, { shouldHalt: (messages) => messages > 60 }));
  expect(result).toMatchObject({
    status: 'stopped',
    priceBasis: 'unfinished',
    settlement: { payment: expect.any(Number) },
  });
});

test('going alone is given up at its deadline, and the payment stays', () => {
  const { agreement, models } = chain([2, 2, 3], 1, { setups: true });
  const model = memberModel(models[1], agreement);
  const [use, prices] = [2, 5].map((value) => new Float64Array(agreement.shared.length).fill(value));
  const plan = { model, x: new Float64Array(model.cost.length), use, prices };
  expect(settle(plan, agreement, 1, 0)).toMatchObject({
    alone: null,
    whyNoAlone: 'unfinished',
    payment: 60,
    worthOfUse: 90,
  });
  const shared = agreement.shared.map((row) => (row.max ? { ...row, max: 2 } : row));
  const alone = solvePooled({
    agreement: { ...agreement, members: [agreement.members[1]], shared },
    models: [models[1]],
  });
  expect(settle(plan, agreement, 1).alone).toBeCloseTo(alone.objective, 4);
});

test('an integer plan is priced with its integers fixed, so a set-up goes unpaid', async () => {
  const models = [
    'min\n 2 make + 10 setup\nst\n coil: - make = 0\n make - 100 setup <= 0\nbinary\n setup\nend',
    'min\n 9 spot\nst\n coil: buy = 0\n buy + spot = 4\nend',
  ];
  const instance = written([{ name: 'coil', equals: 0 }], models);
  const [maker, buyer] = all(instance, await outputOf(instance)).map(({ result }) => result);
  expect(maker).toMatchObject({
    priceBasis: 'integers-fixed',
    prices: { coil: 2 },
    settlement: { payment: -8, gain: -10 },
  });
  expect(buyer).toMatchObject({ priceBasis: 'integers-fixed', settlement: { alone: 36, payment: 8, gain: 28 } });
});
