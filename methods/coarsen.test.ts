import { expect, test } from 'vitest';
import { memberModel } from '../federation/member/member-model.ts';
import { digest } from '../messages/encoding.ts';
import { coarsened, coarsenFault, ratioFor } from '../model/coarsen.ts';
import { OPEN_POLICY } from '../policy/policy.ts';
import { chain } from '../testing/models/chain.ts';
import { Random } from '../testing/random.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';
import { runCentralised } from '../testing/runs/centralised.ts';

const RATIO = 2;
const CAUTIOUS = { version: 1, allow: ['totals', 'disguised'], crowd: 2 };

/** Each cost moves to a random place among those that round as it does. */
function alike(instance, seed) {
  const random = new Random(seed);
  const moved = (cost) =>
    Math.sign(cost) * RATIO ** (Math.round(Math.log2(Math.abs(cost))) + 0.9 * (random.next() - 0.5));
  return { ...instance, models: instance.models.map((model) => ({ ...model, cost: model.cost.map(moved) })) };
}

function watched(instance, settings, policy) {
  const sent = [];
  const policies = instance.models.map(() => policy);
  const intercept = ({ from, to, body }) => sent.push(digest([from, to, body]));
  return { ...runCentralised(instance, { settings, policies, intercept }), sent };
}

test.each([
  ...['dantzig-wolfe', 'benders', 'mixed', 'masked', 'consensus', 'simplex', 'interior'].map((method) => [method, {}]),
  ['interior', { neutral: true }, CAUTIOUS],
  ['interior', { neutral: true, setups: true }, CAUTIOUS],
  ['dantzig-wolfe', { setups: true }],
])(
  'under %s with %o, models whose costs round alike send the same, and keep the same for the next run',
  (method, kind, policy = OPEN_POLICY) => {
    const instances = [1, 2].map((seed) => alike(chain(kind.setups ? [2, 1, 2] : [3, 1, 2], 1, kind), seed));
    const run = (instance, coarsen) =>
      watched(instance, { method, gap: kind.setups ? 0.02 : 1e-2 }, { ...policy, coarsen });
    const [one, other] = instances.map((instance) => run(instance, RATIO));
    expect(one.sent.length).toBeGreaterThan(10);
    expect(other.sent).toEqual(one.sent);
    expect(other.saved('firm1')).toEqual(one.saved('firm1'));
    if (!kind.setups) expect(run(instances[1]).sent).not.toEqual(run(instances[0]).sent);
  },
);

test('a member plans again at its true costs, with its use fixed', () => {
  const free = alike(chain([3, 2, 4]), 3);
  const capped = (model) => ({ ...model, upper: model.upper.map((upper) => Math.min(upper, 1e4)) });
  const instance = { ...free, models: free.models.map(capped) };
  const { outcomes } = watched(instance, { method: 'interior' }, { ...OPEN_POLICY, coarsen: 8 });
  const [agreed, own] = ['agreed', 'x'].map((key) =>
    evaluate(
      instance,
      outcomes.map((outcome) => outcome[key]),
    ),
  );
  expect(own.violation).toBeLessThan(1e-6);
  expect(own.objective).toBeLessThan(agreed.objective - 1);
  const loss = own.objective - solvePooled(instance).objective;
  expect(loss).toBeGreaterThan(0);
  // At any prices, the members' regrets together bound what the rounding has lost.
  expect(outcomes.reduce((sum, { regret }) => sum + regret, 0)).toBeGreaterThan(loss - 1e-6);
  const { warnings } = watched(free, { method: 'interior' }, { ...OPEN_POLICY, coarsen: 8 });
  expect(warnings.join()).toMatch(/would trade without limit/);
});

test('a pattern rounds only the costs that it names, by the largest ratio that fits', () => {
  const model = memberModel({
    ...chain([2, 1, 1]).models[0],
    ...{ variables: ['spot(1)', 'spot.x', 'hold', 'free'], cost: [11, -70, 3, 0], rows: [] },
    ...{ lower: [0, 0, 0, 0], upper: [1, 1, 1, 1], integer: [false, false, false, false] },
  });
  const { cost } = coarsened(model, { 'spot*': 2, '*.x': 10, free: 2 });
  expect(cost.map((value) => Number(value.toPrecision(12)))).toEqual([8, -100, 3, 0]);
  expect(['abab', 'ab', 'aba', 'xab'].map((name) => ratioFor(name, { 'a*b*ab': 2, ab: 3 }))).toEqual([2, 3, 1, 1]);
  expect(coarsenFault(model, { 'Spot*': 2 })).toMatch(/no variable's name fits "Spot\*"/);
});
