import { afterEach, expect, test, vi } from 'vitest';
import { generate, rescaled } from '../../../testing/models/instances.ts';
import { Random } from '../../../testing/random.ts';
import { evaluate, solvePooled } from '../../../testing/references/pooled.ts';
import { runCentralised } from '../../../testing/runs/centralised.ts';
import { Centre } from './centre.ts';

afterEach(() => vi.restoreAllMocks());

/** Every second shared row is written the other way round. */
function mirrored({ agreement, models }) {
  const turned = new Set(agreement.shared.filter((_, k) => k % 2).map(({ name }) => name));
  const shared = agreement.shared.map((row) => (turned.has(row.name) ? { name: row.name, min: -row.max } : row));
  const turn = (row) => (turned.has(row.name) ? { ...row, values: row.values.map((value) => -value) } : row);
  return {
    agreement: { ...agreement, shared },
    models: models.map((model) => ({ ...model, rows: model.rows.map(turn) })),
  };
}

/** Each member must make something, so that small quotas cannot be met. */
function withDuties({ agreement, models }) {
  const duty = ({ cost }) => ({
    name: 'duty',
    constant: 0,
    indices: [...cost.keys()],
    values: cost.map(() => 1),
    lower: 6,
    upper: Infinity,
  });
  return { agreement, models: models.map((model) => ({ ...model, rows: [...model.rows, duty(model)] })) };
}

function expectOptimum(instance, options) {
  const optimum = solvePooled(instance).objective;
  const { outcomes, bounds } = runCentralised(instance, { settings: { method: 'benders' }, ...options });
  const { objective, violation } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  expect(outcomes.map(({ status, checked }) => [status, checked])).toEqual(outcomes.map(() => ['optimal', true]));
  expect(violation).toBeLessThanOrEqual(1e-6);
  expect(Math.abs(objective / optimum - 1)).toBeLessThanOrEqual(1e-6);
  expect(Math.min(...bounds) / optimum).toBeGreaterThan(1 - 1e-9);
  return outcomes[0].rounds;
}

const random = new Random(1);

test.each([
  ['as it is', (instance) => instance],
  [
    'with rows turned round, in other units',
    (instance) => mirrored(rescaled(instance, 1e3, () => 10 ** random.int(-3, 4))),
  ],
  ['with quotas that cannot be met', withDuties],
])('centred rounds close a packing problem %s, and no bound passes the optimum', (_, change) => {
  const [quotas, step] = [vi.spyOn(Centre.prototype, 'quotas'), vi.spyOn(Centre.prototype, 'step')];
  const rounds = expectOptimum(change(generate('pack 12')));
  expect(quotas.mock.calls.length).toBeGreaterThan(rounds / 2);
  expect(step.mock.results.every(({ value }) => value > 0)).toBe(true);
});

test('where the steps fail, the masters finish from the cuts and the plan so far', () => {
  const { step } = Centre.prototype;
  let steps = 0;
  vi.spyOn(Centre.prototype, 'step').mockImplementation(function (...args) {
    return ++steps > 45 ? 0 : step.apply(this, args);
  });
  expectOptimum(generate('pack 12'));
  expect(steps).toBe(46);
});

test('a halt among centred rounds commits their best plan', () => {
  const quotas = vi.spyOn(Centre.prototype, 'quotas');
  const instance = generate('pack 12');
  const { outcomes } = runCentralised(instance, {
    settings: { method: 'benders' },
    shouldHalt: () => quotas.mock.calls.length > 20,
  });
  const { objective, violation } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  expect(outcomes[0]).toMatchObject({ status: 'stopped', cause: 'halted', objective: expect.closeTo(-objective, 4) });
  expect(violation).toBeLessThanOrEqual(1e-6);
});
