import { afterEach, expect, test } from 'vitest';
import { interruptWhen } from '../model/solver/interrupt.ts';
import { generate } from '../testing/models/instances.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';
import { runCentralised } from '../testing/runs/centralised.ts';

afterEach(() => interruptWhen(() => false));

test.each([
  { method: 'dantzig-wolfe' },
  { method: 'benders' },
  { method: 'simplex' },
  { method: 'dantzig-wolfe', lead: 'turns', topology: 'ring' },
])('a halt that cuts any solve short leaves the best plan so far: %o', (settings) => {
  const instance = generate('dense 4,24,3,3');
  const { objective: optimum } = solvePooled(instance);
  let polls = 0;
  interruptWhen(() => ++polls < 0);
  runCentralised(instance, { settings });
  const whole = polls;
  let plans = 0;
  for (let share = 0; share < 0.8; share += 0.11) {
    let isHeard = false;
    polls = 0;
    interruptWhen(() => !isHeard && ++polls > share * whole);
    const { outcomes } = runCentralised(instance, { settings, shouldHalt: () => (isHeard = polls > share * whole) });
    const [{ status, cause, x, bound = -Infinity }] = outcomes;
    expect(bound).toBeLessThanOrEqual(optimum + 1e-6);
    if (status !== 'optimal') expect([status, cause]).toEqual(['stopped', 'halted']);
    if (!x) continue;
    plans += Number(status === 'stopped' || 'lead' in settings);
    const plan = outcomes.map((outcome) => outcome.x);
    expect(evaluate(instance, plan).violation).toBeLessThanOrEqual(1e-6);
  }
  expect(plans).toBeGreaterThan(0);
});
