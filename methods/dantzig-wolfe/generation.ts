/**
 * Column generation: Aydın and Taşkın §4, with Phase I and rays from Itakura and Nishikawa §3, and stabilised prices.
 */

import { exp2 } from '../../base/portable-math.ts';
import type { Range } from '../../model/model.ts';
import { addInto, limitSize, toSparse, worthOfLimits } from '../../model/sparse.ts';
import type { Steps } from '../common/machine.ts';
import type { Incumbent, Verdict } from '../common/master/incumbent.ts';
import { Master } from '../common/master/master.ts';
import type { MasterSolution } from '../common/master/solution.ts';
import { Proximal, Smoothing, type Stabiliser } from '../common/master/stabilisers.ts';
import { readAnswer } from '../common/rounds/answers.ts';
import type { Answer, Column, Query } from '../common/rounds/messages.ts';
import { dropList, type Oracle, stopCauseOf } from '../common/rounds/oracle.ts';
import { DWARFING_WORTH, SHORTFALL_ROUNDS } from '../common/tolerances.ts';

/** The rounds of a warm start in which members also answer the last run's prices, moved to the present ones. */
const AROUND_ROUNDS = [1, 3, 6, 10, 15, 21, 28];

/** Rounds of Phase I in which members still weigh their costs. Columns that ignore cost are seldom in a good plan. */
const PENALTY_ROUNDS = 4;
/** A run is settling once fewer than this fraction of its members improve the master in a round. */
const SETTLING = 0.75;

export interface Block {
  rows: number[];
  /** To start from. At least one is a point. */
  columns: Column[];
}

export interface Generation {
  oracle: Oracle;
  limits: Range[];
  scales: number[];
  blocks: Block[];
  incumbent: Incumbent;
  /** Whether members may have a last run to draw on. */
  isWarm?: boolean;
  /** Asked first. */
  startPrices?: Float64Array;
  /** What members are told of progress, where that is not `incumbent`. */
  shown?: Incumbent;
  /** Given this, no column is dropped, and each is reported. */
  onColumn?: (block: number, column: Column) => void;
}

/** Whether the rows are worth so much at these prices that a bound from them would be rounding. */
function dwarfCosts(prices: Float64Array, { weights }: MasterSolution, { limits, scales }: Generation): boolean {
  let [costs, worth] = [1, 0];
  for (const { column, weight } of weights.flat()) costs += weight * Math.abs(column.cost);
  for (let k = 0; k < prices.length; k++) worth += Math.abs(prices[k]) * Math.max(scales[k], limitSize(limits[k]));
  return worth > DWARFING_WORTH * costs;
}

/** Phase I's prices, scaled so that the members' use is worth `factor` times their costs. Nothing, if it is worth nothing. */
function asPenalties({ prices, weights }: MasterSolution, factor: number): Float64Array | undefined {
  let [costs, worth] = [1, 0];
  for (const { column, weight } of weights.flat()) {
    const { rows, values } = column.use;
    costs += weight * Math.abs(column.cost);
    for (let t = 0; t < rows.length; t++) worth += weight * Math.abs(values[t] * prices[rows[t]]);
  }
  return worth > 0 ? prices.map((price) => (price * factor * costs) / worth) : undefined;
}

/** Prices every block once, and gives the Lagrangian bound. */
function* priceAll(
  job: Generation,
  master: Master,
  solution: MasterSolution,
  prices: Float64Array,
  dropped: number[][],
  around?: true,
) {
  const { oracle, limits, blocks } = job;
  const ignoreCost = solution.status === 'infeasible' || undefined;
  const queries: Query[] = blocks.map(({ rows }, b) => ({
    ignoreCost,
    around,
    prices: toSparse(prices, rows),
    drop: dropList(oracle, dropped[b]),
  }));
  const answers = yield* oracle.ask(queries, job.shown ?? job.incumbent);
  const total = new Float64Array(limits.length);
  const improving = new Set<number>();
  let bound = worthOfLimits(prices, limits);
  queries.forEach((query, b) => {
    const { columns, plane } = readAnswer(query, answers[b] as Answer);
    bound += plane?.intercept ?? -Infinity;
    if (columns.length > 0) addInto(total, columns[0].use);
    for (const column of columns.concat(answers[b]?.earlierColumns ?? [])) {
      if (master.isImprovedBy(solution, b, column)) improving.add(b);
      master.addColumn(b, column);
      job.onColumn?.(b, column);
    }
  });
  const isSettling = blocks.length > 1 && improving.size < SETTLING * blocks.length;
  return { bound, found: improving.size > 0, isSettling, total };
}

function* iterate(job: Generation, master: Master): Steps<Verdict> {
  const { oracle, limits, scales, incumbent } = job;
  const stabiliser: Stabiliser = job.blocks.length === 1 ? new Proximal(limits) : new Smoothing(limits);
  let provedInfeasible = 0;
  let feasibleRounds = 0;
  let penaltyRounds = 0;
  for (let start = job.startPrices; ; start = undefined) {
    const solution = master.solve();
    const { status, excess } = solution;
    if (status === 'unbounded') return { status };
    if (status === 'optimal') incumbent.offerPlan(solution.weights, scales, solution.prices);
    const mustStop = oracle.context.io.halted || incumbent.hasStalled();
    if (status === 'infeasible' && provedInfeasible > (mustStop ? 0 : SHORTFALL_ROUNDS)) return { status, excess };
    if (incumbent.closed || mustStop) return incumbent.verdict(oracle.context.io.halted ? 'halted' : undefined);

    const dropped = master.purge(solution, (b, { id }) => job.onColumn !== undefined || incumbent.uses(b, id));
    const triesPenalties = !start && status === 'infeasible' && penaltyRounds < PENALTY_ROUNDS;
    const guess = triesPenalties ? asPenalties(solution, exp2(penaltyRounds++)) : start;
    if (guess && !dwarfCosts(guess, solution, job)) {
      const { bound } = yield* priceAll(job, master, { ...solution, status: 'optimal' }, guess, dropped);
      incumbent.offerBound(bound, guess);
      continue;
    }
    const best =
      status === 'optimal' && incumbent.prices ? { prices: incumbent.prices, bound: incumbent.bound } : undefined;
    const chosen = best && stabiliser.choose(solution, best, master);
    const stabilised = chosen && !dwarfCosts(chosen, solution, job) ? chosen : undefined;
    const prices = stabilised ?? solution.prices;
    const around = job.isWarm && status === 'optimal' && AROUND_ROUNDS.includes(++feasibleRounds);
    const finding = yield* priceAll(job, master, solution, prices, dropped, around || undefined);
    const { bound, found } = finding;

    if (status === 'infeasible') {
      if (provedInfeasible || bound > solution.value / 2) provedInfeasible++;
      if (!found) return provedInfeasible ? { status, excess } : incumbent.verdict();
      continue;
    }
    if (stabilised || !dwarfCosts(prices, solution, job)) incumbent.offerBound(bound, prices);
    if (!found && !stabilised) return incumbent.verdict();
    if (best) stabiliser.learn(finding);
  }
}

export function* generateColumns(job: Generation): Steps<Verdict> {
  const master = new Master(job.limits, job.scales, job.blocks.length);
  try {
    for (const [b, { columns }] of job.blocks.entries()) for (const column of columns) master.addColumn(b, column);
    return yield* iterate(job, master);
  } catch (error) {
    return job.incumbent.verdict(stopCauseOf(error));
  } finally {
    master.dispose();
  }
}
