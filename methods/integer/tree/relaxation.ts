/** A node's Dantzig–Wolfe relaxation, by column generation. The pools are searched before any member is asked. */

import { Interrupted } from '../../../model/solver/interrupt.ts';
import { addInto, combine, type Sparse, sparseDot, worthOfLimits } from '../../../model/sparse.ts';
import type { Steps } from '../../common/machine.ts';
import { Master } from '../../common/master/master.ts';
import type { MasterSolution } from '../../common/master/solution.ts';
import { Smoothing } from '../../common/master/stabilisers.ts';
import type { Column } from '../../common/rounds/messages.ts';
import { SHORTFALL_ROUNDS } from '../../common/tolerances.ts';
import { MOST_EFFORT, type TreeColumn } from './messages.ts';
import type { Orbit } from './pool.ts';
import type { TreeRounds } from './rounds.ts';

/** Columns that one search of the pools gives the master, for each orbit. */
const FROM_POOL = 10;
/** A weight below this is the master's rounding. */
const NEGLIGIBLE_WEIGHT = 1e-11;

export type Mixture = { column: TreeColumn; weight: number }[];

export interface Relaxed {
  /** `unknown` where the node could be shown neither to have a solution nor to have none. */
  status: MasterSolution['status'] | 'unknown';
  value: number;
  /** What each of an orbit's members takes on average. */
  mixtures: Mixture[];
  /** Whether no more pricing would change it. */
  isFinal: boolean;
  excess?: Sparse;
}

export class Relaxation {
  readonly orbits: Orbit[];
  /** No plan in the node costs less. */
  bound: number;
  /** Those with the best bound at this node. */
  best: { prices: Float64Array; bound: number } | undefined;
  /** A heuristic need not search to the end. */
  mostEffort = MOST_EFFORT;
  private readonly rounds: TreeRounds;
  private readonly master: Master;
  private readonly stabiliser: Smoothing;
  private readonly columns: Map<number, TreeColumn>[];
  private effort = 0;

  /** The master starts with those of `hints` that the node allows. */
  constructor(rounds: TreeRounds, scales: number[], orbits: Orbit[], bound: number, hints: Set<TreeColumn>) {
    const { limits } = rounds;
    this.rounds = rounds;
    this.orbits = orbits;
    this.bound = bound;
    this.stabiliser = new Smoothing(limits);
    this.master = new Master(limits, scales, orbits.length);
    this.columns = orbits.map(({ pool, task }) => new Map(pool.within(task).map((column) => [column.id, column])));
    this.columns.forEach((columns, o) => {
      const point = [...columns.values()].findLast(({ ray }) => !ray);
      for (const column of columns.values()) if (column === point || hints.has(column)) this.add(o, column);
    });
  }

  /** The columns that are worth starting a related node with. */
  get hints(): Set<TreeColumn> {
    const active = this.master.activeColumns();
    return new Set(active.map(({ block, column }) => this.columns[block].get(column.id) as TreeColumn));
  }

  /** The cost over the columns at hand, with no round. */
  estimate(): number {
    if (this.orbits.some((_, o) => !this.hasPoint(o))) return Infinity;
    const { status, value } = this.solveOverPools();
    return { optimal: value, infeasible: Infinity, unbounded: -Infinity }[status];
  }

  /** Prices until `isEnough` holds of the master's value. With `explains`, it also finds by how much rows are missed. */
  *solve(isEnough: (value: number) => boolean, explains = false): Steps<Relaxed> {
    const without = yield* this.findPoints();
    if (without) return { status: without, value: Infinity, mixtures: [], isFinal: true };
    for (let proofs = 0; ; ) {
      const solution = this.solveOverPools();
      const { status, value } = solution;
      if (status === 'unbounded') return this.read(solution, true);
      if (status === 'optimal' && isEnough(value)) return this.read(solution, false);
      const best = status === 'optimal' ? this.best : undefined;
      const smoothed = best && this.stabiliser.choose(solution, best);
      const prices = smoothed ?? solution.prices;
      const pricing = yield* this.price(solution, prices);
      const { bound, found, isExact } = pricing;
      if (status === 'infeasible') {
        if (proofs > 0 || bound > value / 2) proofs++;
        if (proofs > (explains && found ? SHORTFALL_ROUNDS : 0)) return this.read(solution, true);
      } else if (bound > (this.best?.bound ?? -Infinity)) {
        this.best = { prices, bound };
        this.bound = Math.max(this.bound, bound);
      }
      if (best) this.stabiliser.learn(pricing);
      if (found || smoothed || (status === 'optimal' && isEnough(value))) continue;
      if (isExact || this.effort === this.mostEffort)
        return { ...this.read(solution, true), status: status === 'infeasible' ? 'unknown' : status };
      this.effort++;
    }
  }

  dispose(): void {
    this.master.dispose();
  }

  private hasPoint(o: number): boolean {
    return [...this.columns[o].values()].some(({ ray }) => !ray);
  }

  /** The master needs a point of every orbit. Says why not, if one has none. */
  private *findPoints(): Steps<'infeasible' | 'unknown' | undefined> {
    for (let effort = 0; effort <= this.mostEffort; effort++) {
      const lacking = [...this.orbits.keys()].filter((o) => !this.hasPoint(o));
      const results = yield* this.rounds.solve(
        lacking.map((o) => this.orbits[o]),
        { effort },
      );
      if (results.some(({ infeasible }) => infeasible)) return 'infeasible';
      for (const [t, { columns }] of results.entries()) for (const column of columns) this.add(lacking[t], column);
    }
    return this.orbits.every((_, o) => this.hasPoint(o)) ? undefined : 'unknown';
  }

  /** The column as all of the orbit's members take it. */
  private scaled(o: number, column: TreeColumn): Column {
    const { length } = this.orbits[o].members;
    return length === 1 ? column : { ...column, cost: length * column.cost, use: combine([[column.use, length]]) };
  }

  private add(o: number, column: TreeColumn): void {
    this.columns[o].set(column.id, column);
    this.master.addColumn(o, this.scaled(o, column));
  }

  private solveOverPools(): MasterSolution {
    const { master, rounds } = this;
    for (;;) {
      if (rounds.context.io.halted) throw new Interrupted();
      const solution = master.solve();
      const { status, prices, offsets } = solution;
      rounds.work += masterWork(prices.length + offsets.length, this.columns);
      if (status === 'unbounded') return solution;
      let found = false;
      this.columns.forEach((columns, o) => {
        const offset = offsets[o] / this.orbits[o].members.length;
        const gains: { column: TreeColumn; gain: number }[] = [];
        for (const column of columns.values()) {
          if (master.has(o, column)) continue;
          const gain =
            sparseDot(column.use, prices) + (column.ray ? 0 : offset) - (status === 'optimal' ? column.cost : 0);
          if (gain > 0) gains.push({ column, gain });
        }
        for (const { column } of gains.sort((a, b) => b.gain - a.gain).slice(0, FROM_POOL)) {
          if (!master.isImprovedBy(solution, o, this.scaled(o, column))) break;
          this.add(o, column);
          found = true;
        }
      });
      if (!found) return solution;
    }
  }

  /** Asks every orbit once, and gives the Lagrangian bound. */
  private *price(solution: MasterSolution, prices: Float64Array) {
    const { orbits, rounds, effort } = this;
    const { limits } = rounds;
    const ignoreCost = solution.status === 'infeasible' || undefined;
    const priced = ({ cost, use }: TreeColumn): number => (ignoreCost ? 0 : cost) - sparseDot(use, prices);
    const asked = orbits.filter(({ pool, task }) => !pool.isSettled(task));
    const results = yield* rounds.solve(asked, { prices, ignoreCost, effort });
    const total = new Float64Array(limits.length);
    let [bound, found, isExact] = [worthOfLimits(prices, limits), false, true];
    orbits.forEach((orbit, o) => {
      const [only] = this.columns[o].values();
      const result = results[asked.indexOf(orbit)] ?? { columns: [only], bound: priced(only) };
      const [point, ray] = result.columns;
      const least = result.bound ?? -Infinity;
      bound += orbit.members.length * least;
      if (point) addInto(total, point.use, orbit.members.length);
      isExact &&= ray !== undefined || (point && priced(point) - least <= 1e-8 * (1 + Math.abs(least)));
      for (const column of result.columns) {
        found ||= this.master.isImprovedBy(solution, o, this.scaled(o, column));
        this.add(o, column);
      }
    });
    return { bound, found, total, isExact };
  }

  private read({ status, value, weights, excess }: MasterSolution, isFinal: boolean): Relaxed {
    const mixtures = weights.map((block, o) => {
      const kept = block.filter(({ weight }) => weight > NEGLIGIBLE_WEIGHT);
      const sum = kept.reduce((total, { column, weight }) => total + (column.ray ? 0 : weight), 0);
      return kept.map(({ column, weight }) => ({
        column: this.columns[o].get(column.id) as TreeColumn,
        weight: weight / sum,
      }));
    });
    return { status, value, mixtures, isFinal, excess };
  }
}

function masterWork(rows: number, columns: Map<number, TreeColumn>[]): number {
  return 3 + (rows * columns.reduce((sum, { size }) => sum + size, 0)) / 5000;
}
