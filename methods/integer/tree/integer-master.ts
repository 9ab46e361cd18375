/** A heuristic: the master over the columns at hand, in which each member takes a single pattern. */

import type { LinearTerms, Range } from '../../../model/model.ts';
import { solveOnce } from '../../../model/solver/lp.ts';
import { sparseDot } from '../../../model/sparse.ts';
import { columnTerms } from '../../common/master/columns.ts';
import { costUnitFor } from '../../common/master/scales.ts';
import type { TreeColumn } from './messages.ts';
import type { Orbit } from './pool.ts';
import type { Mixture } from './relaxation.ts';

const MAX_NODES = 300;
/** Those with the least reduced cost are taken. */
const MAX_COLUMNS = 1500;

export interface IntegerMaster {
  orbits: Orbit[];
  limits: Range[];
  scales: number[];
  prices: Float64Array;
  /** No column with a greater reduced cost can be in a better plan. */
  slack: number;
}

function promising({ orbits, prices, slack }: IntegerMaster): { o: number; column: TreeColumn }[] {
  const all = orbits.flatMap(({ pool, task }, o) => {
    // A multiple of a ray need not be whole.
    const columns = pool.within(task).filter(({ ray, pattern }) => !ray || pattern === undefined);
    const costs = columns.map(({ cost, use }) => cost - sparseDot(use, prices));
    const least = costs.reduce((most, cost, c) => (columns[c].ray ? most : Math.min(most, cost)), Infinity);
    return columns.map((column, c) => ({ o, column, loss: column.ray ? 0 : costs[c] - least }));
  });
  return all
    .filter(({ o, loss }) => loss <= slack || orbits[o].pool.isContinuous)
    .sort((a, b) => a.loss - b.loss)
    .slice(0, MAX_COLUMNS + orbits.length);
}

export function solveIntegerMaster(master: IntegerMaster): { mixtures?: Mixture[]; work: number } {
  const { orbits, limits, scales } = master;
  const held = promising(master);
  const empty = (lower: number, upper: number): LinearTerms & Range => ({ lower, upper, indices: [], values: [] });
  const rows = [
    ...limits.map(({ lower, upper }, k) => empty(lower / scales[k], upper / scales[k])),
    ...orbits.map(({ members }) => empty(members.length, members.length)),
  ];
  const enter = (row: number, variable: number, value: number): void => {
    rows[row].indices.push(variable);
    rows[row].values.push(value);
  };
  const unit = costUnitFor(held.reduce((most, { column }) => Math.max(most, Math.abs(column.cost)), 0));
  const cost = held.map(({ column }) => column.cost / unit);
  const patterns = new Map<string, number[]>();
  held.forEach(({ o, column }, c) => {
    const { indices, values } = columnTerms(column, limits.length + o, scales);
    for (const [t, row] of indices.entries()) enter(row, c, values[t]);
    const key = `${o} ${column.pattern}`;
    if (!column.ray) patterns.set(key, [...(patterns.get(key) ?? []), c]);
  });
  // The weights of a pattern's columns add up to a whole number of members.
  const integers = [...patterns.values()].map((columns) => {
    if (columns.length === 1) return columns[0];
    const [row, count] = [rows.push(empty(0, 0)) - 1, cost.push(0) - 1];
    for (const c of columns) enter(row, c, 1);
    enter(row, count, -1);
    return count;
  });
  const solution = solveOnce(
    { cost, lower: cost.map(() => 0), upper: cost.map(() => Infinity), rows, integers },
    { maxNodes: MAX_NODES, highs: { mip_allow_restart: false, mip_pscost_minreliable: 0 } },
  );
  const work = held.length + ('work' in solution ? solution.work : 0);
  if (solution.status !== 'optimal') return { work };
  for (const c of integers) solution.x[c] = Math.round(solution.x[c]);
  const mixtures: Mixture[] = orbits.map(() => []);
  held.forEach(({ o, column }, c) => {
    if (solution.x[c] > 1e-10) mixtures[o].push({ column, weight: solution.x[c] / orbits[o].members.length });
  });
  return { mixtures, work };
}
