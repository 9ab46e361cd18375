/** An agent for tests: node agent.js MODEL [FAULT AT]. It answers from an LP file, and misbehaves at a given question. */
import { appendFileSync, existsSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Answer, Limits, Solve } from '../../model/agent/protocol.ts';
import { readModel } from '../../model/formats/read-model.ts';
import { dot, FREE, type Model, type Range } from '../../model/model.ts';
import { solveAlone } from '../../model/solver/subproblem.ts';

export function describe({ variables, integer, rows }: Model, shared: string[]) {
  const uses = rows.map(({ name }) => name).filter((name) => shared.includes(name));
  return { version: 1 as const, variables, integers: variables.filter((_, j) => integer[j]), uses };
}

export function answer(model: Model, { prices, ignoreCost, bounds, limits }: Solve): Answer {
  const within = (given: Limits[string] = {}, { lower, upper }: Range): Range => ({
    lower: Math.max(lower, given.min ?? lower),
    upper: Math.min(upper, given.max ?? upper),
  });
  const own = model.cost.map((cost) => (model.sense === 'minimize' ? cost : -cost));
  const constant = model.sense === 'minimize' ? model.constant : -model.constant;
  const shared = model.rows.filter(({ name }) => name in prices);
  const ranges = model.variables.map((name, j) =>
    within(bounds[name], { lower: model.lower[j], upper: model.upper[j] }),
  );
  const found = solveAlone(
    {
      ...model,
      cost: own,
      lower: ranges.map(({ lower }) => lower),
      upper: ranges.map(({ upper }) => upper),
      integers: [...own.keys()].filter((j) => model.integer[j]),
      rows: model.rows.map((row) => (row.name in prices ? { ...row, ...within(limits[row.name], FREE) } : row)),
      uses: shared.map((terms, row) => ({ ...terms, row })),
    },
    [],
    { ignoreCost, prices: { rows: [...shared.keys()], values: shared.map(({ name }) => -prices[name]) } },
  );
  if (found.status === 'infeasible') return { status: 'infeasible' };
  const pointOf = (x: Float64Array, from: number) => ({
    cost: own.reduce((sum, cost, j) => sum + cost * x[j], from),
    use: Object.fromEntries(shared.map((row) => [row.name, dot(row, x)])),
    values: Object.fromEntries(model.variables.map((name, j) => [name, x[j]])),
  });
  const point = pointOf(found.x, constant);
  return found.status === 'optimal'
    ? { status: 'optimal', ...point }
    : { status: 'unbounded', ...point, ray: pointOf(found.ray, 0) };
}

if (process.argv[1]?.endsWith('agent.js')) {
  const [file, fault, at] = process.argv.slice(2);
  const model = readModel(file);
  for await (const line of createInterface(process.stdin)) {
    const { id, ...question } = JSON.parse(line);
    const reply = question.ask === 'describe' ? describe(model, question.shared) : answer(model, question);
    const now = id === Number(at) && !existsSync('mended') && fault;
    appendFileSync('asked', `${question.ask}\n`);
    if (now === 'crash') {
      console.error('out of licences');
      process.exit(9);
    }
    if (now === 'noise') console.log('Optimal solution found');
    if (now === 'lie') Object.assign(reply, { cost: -1e9 });
    if (now !== 'hang') console.log(JSON.stringify({ id, ...reply }));
  }
}
