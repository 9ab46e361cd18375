/** From a node's solution to a plan: one pattern for each member. The best is kept. */

import { NOTHING, type Sparse, toDense, toSparse } from '../../../model/sparse.ts';
import type { Steps } from '../../common/machine.ts';
import { checkedPlan, type WeightedPlan } from '../../common/master/incumbent.ts';
import { mixedUse, type Weighted } from '../../common/master/solution.ts';
import { MOST_EFFORT, type TreeAnswer } from './messages.ts';
import { ColumnPool, type Orbit, orbitsOf } from './pool.ts';
import { type Mixture, Relaxation } from './relaxation.ts';
import type { TreeRounds } from './rounds.ts';

/** How close to a whole number of members a pattern's weight must come. */
const WHOLE = 1e-8;

/** Each pattern of a mixture, with the number of the orbit's members that take it. */
export function patternsIn(mixture: Mixture, members: number): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { column, weight } of mixture)
    if (!column.ray)
      counts.set(column.pattern as number, (counts.get(column.pattern as number) ?? 0) + weight * members);
  return counts;
}

/** A mixture of one pattern for each member, if the orbit's mixture can be dealt out so. */
export function dealtOut(mixture: Mixture, members: number): Mixture[] | undefined {
  const rays = mixture.filter(({ column }) => column.ray);
  if (rays.some(({ column }) => column.pattern !== undefined)) return undefined;
  const dealt: Mixture[] = [];
  for (const [pattern, count] of patternsIn(mixture, members)) {
    if (Math.abs(count - Math.round(count)) > WHOLE) return undefined;
    const points = mixture
      .filter(({ column }) => !column.ray && column.pattern === pattern)
      .map(({ column, weight }) => ({ column, weight: (weight * members) / count }));
    for (let taken = 0; taken < Math.round(count); taken++) dealt.push([...points, ...rays]);
  }
  return dealt;
}

/** By member, if every orbit's mixture can be dealt out. */
export function planIn(orbits: Orbit[], mixtures: Mixture[]): Mixture[] | undefined {
  const plan: Mixture[] = [];
  for (const [o, { members }] of orbits.entries()) {
    const dealt = dealtOut(mixtures[o], members.length);
    if (!dealt) return undefined;
    for (const [t, member] of members.entries()) plan[member] = dealt[t];
  }
  return plan;
}

export class Plans {
  /** Those of the joint LP with its integers fixed. */
  prices: Sparse | undefined;
  private readonly rounds: TreeRounds;
  private readonly pools: ColumnPool[];
  private readonly scales: number[];
  private readonly openings: TreeAnswer[];

  constructor(rounds: TreeRounds, pools: ColumnPool[], scales: number[], openings: TreeAnswer[]) {
    this.rounds = rounds;
    this.pools = pools;
    this.scales = scales;
    this.openings = openings;
  }

  /** Keeps the plan if it is the best so far, and then solves the joint LP with its integers fixed. */
  *offer(plan: Mixture[]): Steps<void> {
    if (!(yield* this.keep(plan))) return;
    if (this.pools.some(({ isContinuous }) => isContinuous)) yield* this.polish(plan);
    else this.prices = NOTHING;
  }

  /** Nothing, unless it keeps the shared rows and beats the best so far. */
  private checked(weights: Weighted[][]): WeightedPlan | undefined {
    const { context, incumbent } = this.rounds;
    const plan = checkedPlan(weights, context.limits, this.scales);
    return plan && plan.objective + 1e-10 * Math.abs(plan.objective) < incumbent.objective ? plan : undefined;
  }

  /** Where one member answered for those that are like it, each must first find a point of its own with that use. */
  private *keep(plan: Mixture[]): Steps<boolean> {
    const { rounds, pools } = this;
    if (!this.checked(plan)) return false;
    const others = [...plan.keys()].filter((member) => pools[member].owner !== member);
    const asked = others.map((member) => {
      const { rows } = pools[member];
      const dense = toDense(mixedUse(plan[member]), this.scales.length);
      const use = { rows, values: rows.map((row) => dense[row]) };
      return { pool: new ColumnPool(member, this.openings[member]), task: { floor: use, ceiling: use } };
    });
    const results = yield* rounds.solve(asked, { effort: MOST_EFFORT });
    if (results.some(({ columns }) => columns.length === 0)) return false;
    const own: Weighted[][] = [...plan];
    for (const [t, member] of others.entries()) own[member] = [{ column: results[t].columns[0], weight: 1 }];
    const better = this.checked(own);
    if (!better) return false;
    rounds.incumbent.take(better);
    this.prices = undefined;
    return true;
  }

  private *polish(plan: Mixture[]): Steps<void> {
    const { rounds } = this;
    const node = plan.map(([{ column }]) => ({ pattern: column.pattern }));
    const hints = new Set(plan.flat().map(({ column }) => column));
    const relaxation = new Relaxation(rounds, this.scales, orbitsOf(node, this.pools), -Infinity, hints);
    try {
      const { gap } = rounds.context.agreement;
      const isEnough = (value: number): boolean => value - relaxation.bound <= 0.1 * gap * Math.max(1, Math.abs(value));
      const { status, mixtures } = yield* relaxation.solve(isEnough);
      const better = status === 'optimal' && planIn(relaxation.orbits, mixtures);
      if (better) yield* this.keep(better);
      this.prices = relaxation.best && toSparse(relaxation.best.prices);
    } finally {
      relaxation.dispose();
    }
  }
}
