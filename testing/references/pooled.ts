/** The independent answer: one model of everything, built from the files' own rows and solved by HiGHS. */
import { rangeOf } from '../../model/joint-program.ts';
import { dot, type LinearTerms, type Range } from '../../model/model.ts';
import { type LpData, solveOnce } from '../../model/solver/lp.ts';
import type { Instance } from '../models/instances.ts';

function pool({ agreement, models }: Instance): LpData & { constant: number; integers: number[] } {
  const empty = (range: Range): LinearTerms & Range => ({ ...range, indices: [], values: [] });
  const shared = new Map(agreement.shared.map((row) => [row.name, empty(rangeOf(row))]));
  const rows = [...shared.values()];
  let [offset, constant] = [0, 0];
  for (const model of models) {
    for (const row of model.rows) {
      const into = shared.get(row.name) ?? rows[rows.push(empty(row)) - 1];
      into.indices = into.indices.concat(row.indices.map((j) => j + offset));
      into.values = into.values.concat(row.values);
    }
    offset += model.cost.length;
    constant += model.sense === 'minimize' ? model.constant : -model.constant;
  }
  return {
    cost: models.flatMap(({ cost, sense }) => cost.map((value) => (sense === 'minimize' ? value : -value))),
    lower: models.flatMap(({ lower }) => lower),
    upper: models.flatMap(({ upper }) => upper),
    integers: models.flatMap(({ integer }) => integer).flatMap((isInteger, j) => (isInteger ? j : [])),
    rows,
    constant,
  };
}

export interface Pooled {
  status: 'optimal' | 'infeasible' | 'unbounded';
  /** In the agreement's sense. */
  objective: number;
}

export function solvePooled(instance: Instance): Pooled {
  const data = pool(instance);
  const solution = solveOnce(data, { tolerance: 1e-7 });
  if (solution.status === 'limit') throw new Error('the pooled solve has no limit to reach');
  const cost = solution.status === 'optimal' ? solution.objective + data.constant : Number.NaN;
  return { status: solution.status, objective: instance.agreement.objective === 'minimize' ? cost : -cost };
}

/** The joint objective of the members' plans, and the most by which they break any row, bound or integer. */
export function evaluate(instance: Instance, plans: ArrayLike<number>[]): { objective: number; violation: number } {
  const { cost, lower, upper, rows, constant, integers } = pool(instance);
  const x = plans.flatMap((plan) => Array.from(plan));
  const miss = (value: number, size: number, range: Range): number =>
    Math.max(range.lower - value, value - range.upper) / (1 + size);
  const misses = [
    ...x.map((value, j) => miss(value, Math.abs(value), { lower: lower[j], upper: upper[j] })),
    ...rows.map((row) =>
      miss(
        dot(row, x),
        row.indices.reduce((size, j, t) => size + Math.abs(row.values[t] * x[j]), 0),
        row,
      ),
    ),
    ...integers.map((j) => Math.abs(x[j] - Math.round(x[j]))),
  ];
  const total = x.reduce((sum, value, j) => sum + value * cost[j], constant);
  return {
    objective: instance.agreement.objective === 'minimize' ? total : -total,
    violation: misses.reduce((a, b) => Math.max(a, b), 0),
  };
}
