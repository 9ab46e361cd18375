import { expect, test } from 'vitest';
import { written } from '../../testing/models/instances.ts';
import { objectiveAt, plantedQuadratic } from '../../testing/models/quadratic.ts';
import { vendor } from '../../testing/models/vendor.ts';
import { Random } from '../../testing/random.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';
import { runCentralised } from '../../testing/runs/centralised.ts';
import { runDisguised, withNeutralLead } from '../../testing/runs/disguised.ts';
import { Simulation } from '../../testing/runs/simulation.ts';

test.each([
  ['plain', runCentralised, 0],
  ['disguised', (instance) => runDisguised(withNeutralLead(instance)), 100],
])('%s, plans reach an optimum that is known from its conditions', (_, run, from) => {
  for (let seed = from; seed < from + 15; seed++) {
    const instance = plantedQuadratic(seed);
    const { outcomes } = run(instance);
    const plans = instance.models.map((_, i) => outcomes[i].x);
    const costs = instance.models.map(
      (model, i) => (model.sense === 'minimize' ? 1 : -1) * objectiveAt(model, plans[i]),
    );
    expect(outcomes[0].status, `seed ${seed}`).toBe('optimal');
    expect(Math.abs(costs.reduce((a, b) => a + b) / instance.optimum - 1), `seed ${seed}`).toBeLessThan(1e-6);
    expect(evaluate(instance, plans).violation).toBeLessThan(1e-6);
  }
});

test('in slices, no plan does better at the gradient of the one found', () => {
  const [instance, random] = [vendor([24, 3, 4], 2), new Random(1)];
  for (const model of instance.models) {
    const sign = model.sense === 'minimize' ? 1 : -1;
    model.quadratic = random.sample(Math.max(0, model.cost.length - 1), 150).flatMap((j) => [
      { first: j, second: j, value: 0.02 * sign },
      { first: j, second: j + 1, value: -0.02 * sign },
      { first: j + 1, second: j + 1, value: 0.01 * sign },
    ]);
  }
  const types = new Set();
  const { outcomes } = runDisguised(instance, { intercept: ({ body }) => types.add(body.type) });
  const plans = instance.models.map(({ cost }, i) => outcomes[i].x?.subarray(0, cost.length) ?? []);
  const models = instance.models.map((model, i) => {
    const cost = [...model.cost];
    for (const { first, second, value } of model.quadratic) {
      cost[first] += value * plans[i][second];
      cost[second] += value * plans[i][first];
    }
    return { ...model, cost };
  });
  const [found, best] = [evaluate({ ...instance, models }, plans), solvePooled({ ...instance, models })];
  expect([outcomes[0].status, types.has('separators')]).toEqual(['optimal', true]);
  expect(found.objective / best.objective).toBeCloseTo(1, 5);
  expect(found.violation).toBeLessThan(1e-6);
});

const BUYER = 'min\n -10 x + [ 2 x ^2 ] / 2\nst\n s: x >= 0\n most: x <= 9\nend';
const seller = (cost, more = '') => `min\n ${cost}\nst\n s: -y >= 0\n${more}\nend`;
const pair = (...texts) => written([{ name: 's', equals: 0 }], texts);

test('infeasible and unbounded are told apart', () => {
  const statusOf = (...texts) => runCentralised(pair(...texts)).outcomes[0].status;
  expect(statusOf(BUYER, seller('y', ' y >= 10'))).toBe('infeasible');
  expect(statusOf(BUYER, seller('-z + [ y ^2 ] / 2', ' z - y >= 0'))).toBe('unbounded');
  expect(statusOf(BUYER.replace('<= 9', '>= 0'), seller('-y'))).toBe('optimal');
});

test('a method or a partner that cannot take a quadratic cost is refused', () => {
  expect(() => runCentralised(pair(BUYER, seller('y')), { settings: { method: 'benders' } })).toThrow(
    'benders cannot take a quadratic cost (use interior, or auto), which m1 has',
  );
  expect(() => runCentralised(pair(BUYER, seller('y', 'general\n y')))).toThrow(
    'no method takes a quadratic cost, which m1 has, with integer variables, which m2 has',
  );
});

test('a warm start reaches the same optimum', () => {
  for (const instance of [1, 2, 3].map(plantedQuadratic)) {
    const [{ objective }] = runCentralised(instance, { after: runCentralised(instance) }).outcomes;
    expect(objective / instance.optimum).toBeCloseTo(1, 6);
  }
});

test("a deal's baseline is each member's own optimum at the contract's price", () => {
  // At 4 the buyer orders 3, which costs -21 and 4.5. Together they take 10 / 3, for -50 / 3.
  const contract = { row: 0, buyer: 0, seller: 1, price: 4, source: '' };
  const { members } = new Simulation(pair(BUYER, seller('[ y ^2 ] / 2')), {
    contracts: [[contract], [contract]],
    settings: { deal: { order: ['m1', 'm2'], shares: 'equal' } },
  }).run();
  const [buyer, other] = members.map(({ ending }) => ending.conclusion);
  expect([...buyer.baseline.x, buyer.baseline.cost, other.baseline.cost]).toEqual([3, -21, 4.5]);
  expect(buyer.x[0]).toBeCloseTo(10 / 3, 7);
  expect(buyer.deal).toMatchObject({ status: 'agreed', saving: 0.17 });
});
