/** Random quadratic federations, built backwards from a plan and duals that meet the optimality conditions. */
import type { SharedRow } from '../../model/joint-program.ts';
import { dot, type LinearTerms, type Model, type Range } from '../../model/model.ts';
import { Random, times } from '../random.ts';
import { type Instance, written } from './instances.ts';

export function objectiveAt({ constant, cost, quadratic = [] }: Model, x: ArrayLike<number>): number {
  const linear = cost.reduce((sum, value, j) => sum + value * x[j], constant);
  return quadratic.reduce((sum, { first, second, value }) => sum + value * x[first] * x[second], linear);
}

/** Limits that `level` keeps, and a dual that fits them. Some bind with a dual of 0. */
function around(random: Random, level: number): Range & { dual: number } {
  const [size, slack] = [random.chance(0.1) ? 0 : random.decimal(0.1, 9), () => random.pick([Infinity, 1, 20])];
  return random.pick([
    { lower: level, upper: level + slack(), dual: size },
    { lower: level - slack(), upper: level, dual: -size },
    { lower: level - slack(), upper: level + 5, dual: 0 },
    { lower: level - slack(), upper: level + slack(), dual: 0 },
  ]);
}

/** Some members are linear, some maximise, and most quadratic parts are singular. */
export function plantedQuadratic(seed: number): Instance & { optimum: number } {
  const random = new Random(seed);
  const someOf = (size: number, most: number): LinearTerms => {
    const indices = random.sample(size, random.int(1, most));
    return { indices, values: indices.map(() => random.decimal(0.2, 4) * random.pick([1, -1])) };
  };
  const limits = (level: number) =>
    random.chance(0.3) ? { lower: level, upper: level, dual: random.decimal(-9, 9) } : around(random, level);
  const plans = times(random.int(2, 4), () => times(random.int(2, 14), () => random.decimal(-20, 20)));
  const links = times(random.int(1, 6), () => {
    const uses = plans.map((x) => someOf(x.length, 3));
    const range = limits(uses.reduce((sum, use, i) => sum + dot(use, plans[i]), 0));
    return { uses, ...range, ...(range.lower === -Infinity && range.upper === Infinity && { upper: 1e4 }) };
  });
  let optimum = 0;
  const models = plans.map((x, i): Model => {
    const bounds = x.map((value) => around(random, value));
    const rows = times(random.int(0, x.length - 1), (r) => {
      const terms = someOf(x.length, 4);
      return { name: `own${r}`, ...terms, ...limits(dot(terms, x)), constant: 0 };
    });
    rows.push(...links.map(({ uses, ...range }, k) => ({ name: `s${k}`, ...uses[i], ...range, constant: 0 })));
    const cost = bounds.map(({ dual }) => dual);
    for (const { indices, values, dual } of rows) for (const [t, j] of indices.entries()) cost[j] += dual * values[t];
    const sign = random.pick([1, 1, -1]);
    const quadratic = times(random.int(i === 0 ? 1 : 0, x.length), () => someOf(x.length, 3)).flatMap((terms) =>
      terms.indices.flatMap((first, s) => {
        cost[first] -= 2 * dot(terms, x) * terms.values[s];
        return terms.indices.map((second, t) => ({ first, second, value: sign * terms.values[s] * terms.values[t] }));
      }),
    );
    const model: Model = {
      source: `m${i + 1}`,
      sense: sign > 0 ? 'minimize' : 'maximize',
      constant: 3,
      variables: x.map((_, j) => `x${j}`),
      cost: cost.map((value) => sign * value),
      quadratic,
      lower: bounds.map(({ lower }) => lower),
      upper: bounds.map(({ upper }) => upper),
      integer: x.map(() => false),
      rows,
    };
    optimum += sign * objectiveAt(model, x);
    return model;
  });
  const shared = links.map(
    ({ lower, upper }, k): SharedRow => ({
      name: `s${k}`,
      ...(lower === upper
        ? { equals: lower }
        : { ...(lower > -Infinity && { min: lower }), ...(upper < Infinity && { max: upper }) }),
    }),
  );
  return {
    ...written(
      shared,
      plans.map(() => 'min\n x\nend'),
    ),
    models,
    optimum,
  };
}
