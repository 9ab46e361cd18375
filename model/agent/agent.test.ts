import { expect, test } from 'vitest';
import { METHODS } from '../../methods/start.ts';
import { generate, written } from '../../testing/models/instances.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';
import { answer, describe } from '../../testing/runs/agent.ts';
import { runCentralised } from '../../testing/runs/centralised.ts';
import { AgentModel } from './agent-model.ts';
import { outlineOf } from './outline.ts';

function fail(problem) {
  throw new Error(problem);
}

const agentWith = (description, shared, ask) => {
  const outline = outlineOf({ folder: 'mill', shared }, { variables: [], integers: [], ...description }, fail);
  return { outline, agent: new AgentModel(outline, ask) };
};

function expectOptimum(instance, method) {
  const shared = instance.agreement.shared.map(({ name }) => name);
  const methods = instance.models.map((model) => {
    const { outline, agent } = agentWith(describe(model, shared), shared, (question) => answer(model, question));
    return (context) =>
      METHODS[method]({ ...context, model: outline, agent, local: agent, terms: { ...context.terms, agent: true } });
  });
  const { outcomes } = runCentralised(instance, { settings: { method }, methods });
  const best = solvePooled(instance);
  expect(outcomes[0].status).toBe(best.status);
  if (best.status !== 'optimal') return;
  const plans = outcomes.map(({ x }, i) => x.subarray(0, instance.models[i].cost.length));
  const { objective, violation } = evaluate(instance, plans);
  expect(Math.abs(objective - best.objective)).toBeLessThan(2e-6 * Math.max(1, Math.abs(best.objective)));
  expect(violation).toBeLessThan(1e-6);
}

test.each(['dantzig-wolfe', 'benders', 'mixed', 'masked', 'simplex'])('agents reach the optimum by %s', (method) => {
  for (let seed = 1; seed <= 3; seed++) expectOptimum(generate('awkward 3,4', seed), method);
});

test('integer agents get a proved plan, though their outlines are alike', () => {
  const knapsack = (a, b) => `min\n -${a} x - ${b} y\nst\n s: 5 x + 7 y <= 0\n x + y <= 3\ngeneral\n x y\nend`;
  expectOptimum(written([{ name: 's', max: 23 }], [knapsack(6, 9), knapsack(7, 8), knapsack(5, 10)]), 'dantzig-wolfe');
});

const plan = (cost, s, values = {}) => ({ status: 'optimal', cost, use: { s }, values });
const atPrice = (price) => ({ prices: { rows: [0], values: [-price] } });

test.each([
  [[plan(0, 0), plan(-1, 0)], 'its plan in answer 2 is better than answer 1 allows'],
  [[plan(0, 0), plan(1, 5)], 'its plan in answer 1 is better than answer 2 allows'],
  [[plan(0, 0), { status: 'infeasible' }], 'its plan in answer 1 is better than answer 2 allows'],
  [[plan(0, 0), { ...plan(0, 0), status: 'unbounded', ray: plan(-2, 1) }], 'better than answer 1 allows'],
  [[{ ...plan(0, 0), status: 'unbounded', ray: plan(2, 1) }], 'a ray that gains nothing'],
  [[plan(0, 0, { m: 1 })], 'gave "m" in "values" but did not list it'],
  [[plan(0, 0, { n: 0.5 })], 'which is not whole'],
])('answers that cannot all be true are refused: %#', (answers, message) => {
  const { agent } = agentWith({ uses: ['s'], variables: ['n'], integers: ['n'] }, ['s'], () => answers.shift());
  expect(() => [0, 1].map((price) => agent.solve(atPrice(price)))).toThrow(message);
});

test('a bound lets a later plan be better, and a limit must be kept', () => {
  const answers = [{ ...plan(0, 0), bound: -2 }, plan(-1, 0), plan(-1, 5)];
  const { agent } = agentWith({ uses: ['s'], variables: ['n'], integers: ['n'] }, ['s'], () => answers.shift());
  expect([0, 1].map((price) => agent.solve(atPrice(price)).value)).toEqual([-2, -1]);
  expect(() => agent.solve({ ranges: [{ lower: 0, upper: 4 }] }, [0])).toThrow('outside what was asked');
});

test('a misspelt shared row is an error', () => {
  expect(() => agentWith({ uses: ['stel'] }, ['steel'])).toThrow('"stel" is not a shared row. Did you mean "steel"?');
});
