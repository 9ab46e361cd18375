import { expect, test } from 'vitest';
import { memberModel } from '../../../federation/member/member-model.ts';
import { dot } from '../../../model/model.ts';
import { solveOnce } from '../../../model/solver/lp.ts';
import { chain } from '../../../testing/models/chain.ts';
import { written } from '../../../testing/models/instances.ts';
import { Random, times } from '../../../testing/random.ts';
import { solvePooled } from '../../../testing/references/pooled.ts';
import { runDisguised, withNeutralLead } from '../../../testing/runs/disguised.ts';
import { PathCuts } from './path-cuts.ts';

const term = (value, name) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${name}`;

/** A network with fixed charges, gains and losses, switches that arcs share or that count, and bounds of every kind. */
function network(random, sign) {
  const nodes = times(random.int(3, 5), () => []);
  const [cost, rows, bounds] = [[], [], []];
  for (let arc = 0; arc < 3 * nodes.length; arc++) {
    const [x, to, from] = [`x${arc}`, arc % nodes.length, random.int(-3, nodes.length - 1)];
    nodes[to].push(term(random.pick([1, 1, 0.5, 2]), x));
    if (from >= 0 && from !== to) nodes[from].push(term(-1, x));
    cost.push(term(random.int(1, 6), x));
    const y = `y${random.int(0, 5)}`;
    if (from >= 0 && random.chance(0.6)) bounds.push(`${random.pick([0, 0, -4, 2])} <= ${x} <= ${random.int(5, 40)}`);
    else rows.push(random.pick([`${x} - 60 ${y} <= 0`, `50 ${y} - 2 ${x} >= 0`, `${x} - 45 ${y} <= 3`]));
  }
  const switches = times(6, (k) => `y${k}`);
  nodes[0].push(term(sign, 'trade'));
  if (random.chance(0.3)) nodes[1].push(term(random.pick([-3, 3]), 'y0'));
  return [
    `min\n ${cost.join(' ')} ${switches.map((y) => term(random.int(10, 90), y)).join(' ')}`,
    `${nodes.map((_, i) => `+ 40 short${i} + 40 over${i}`).join(' ')}\nst\n link: ${sign} trade = 0`,
    ...nodes.map(
      (terms, i) =>
        `${terms.join(' ')} + short${i} - over${i} ${random.pick(['=', '=', '=', '>=', '<='])} ${random.int(-3, 20)}`,
    ),
    ...rows,
    'bounds\n trade <= 30',
    ...bounds,
    ...switches.map((y) => `${y} <= ${random.pick([1, 1, 3])}`),
    `general\n ${switches.join(' ')}\nend`,
  ].join('\n');
}

function networks(seed) {
  const random = new Random(seed);
  return written([{ name: 'link', equals: 0 }], [network(random, 1), network(random, -1)]);
}

test('no integer point breaks a cut', () => {
  let count = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const { models, agreement } = networks(seed);
    const model = memberModel(models[0], agreement);
    const [paths, rows] = [new PathCuts(model), [...model.rows]];
    for (let round = 0; round < 3; round++) {
      const { x } = solveOnce({ ...model, rows, integers: [] });
      for (const cut of paths.brokenAt(x)) {
        const cost = model.cost.map((_, j) => -(cut.values[cut.indices.indexOf(j)] ?? 0));
        expect(-solveOnce({ ...model, cost }).objective, `seed ${seed}`).toBeLessThanOrEqual(cut.upper + 1e-6);
        expect(dot(cut, x)).toBeGreaterThan(cut.upper);
        rows.push(cut);
        count++;
      }
    }
  }
  expect(count).toBeGreaterThan(30);
});

test('cuts alone solve lot sizing without capacities', () => {
  const demand = [30, 0, 55, 20, 70, 10];
  const lines = (line) => demand.map(line).join('\n');
  const text = `min\n${lines((_, t) => `+ 100 y${t} + 2 s${t}`)}\nst\n${lines(
    (d, t) => `x${t} - s${t} ${t ? `+ s${t - 1}` : ''} = ${d}\n x${t} - 500 y${t} <= 0`,
  )}\nbinary\n${lines((_, t) => `y${t}`)}\nend`;
  const { models, agreement } = written([{ name: 'link', equals: 0 }], [text, text]);
  const model = memberModel(models[0], agreement);
  const [paths, rows] = [new PathCuts(model), [...model.rows]];
  for (let round = 0; round < 12; round++) rows.push(...paths.brokenAt(solveOnce({ ...model, rows, integers: [] }).x));
  // Lots in the first, third and fifth week, and 30 units held for a week.
  expect(solveOnce({ ...model, rows, integers: [] }).objective).toBeCloseTo(360, 6);
});

test('no bound passes the pooled optimum', () => {
  const seeds = times(2, (k) => k + 1);
  for (const instance of [
    ...seeds.map((seed) => withNeutralLead(networks(seed))),
    chain([2, 2, 4], 2, { setups: true, neutral: true }),
  ]) {
    const { objective } = solvePooled(instance);
    let rulings = 0;
    const intercept = ({ body, to }) => {
      if (body.type === 'ruling' && to === instance.agreement.members[0].name) rulings++;
    };
    // By then the last bound is in, and only moves would follow.
    const { bounds } = runDisguised(instance, { intercept, shouldHalt: () => rulings > 40 });
    expect(Math.max(...bounds)).toBeLessThanOrEqual(objective + 1e-7 * Math.abs(objective));
    expect(Math.max(...bounds)).toBeGreaterThan(bounds[0]);
  }
});
