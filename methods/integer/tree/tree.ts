/** Branch and price (Barnhart, Johnson, Nemhauser, Savelsbergh and Vance, 1998): best bound first, with plunges. */

import type { Sparse } from '../../../model/sparse.ts';
import type { Steps } from '../../common/machine.ts';
import { WORK_A_SECOND } from '../work.ts';
import { bestSplit, candidatesIn } from './branching.ts';
import { dive } from './dive.ts';
import { solveIntegerMaster } from './integer-master.ts';
import type { TreeColumn } from './messages.ts';
import { type Plans, planIn } from './plans.ts';
import { type ColumnPool, type Node, orbitsOf } from './pool.ts';
import { Relaxation, type Relaxed } from './relaxation.ts';
import type { TreeRounds } from './rounds.ts';

/** Pricing ends once the bound is within this fraction of what the master's value lacks of the best plan. */
const TAILING = 0.1;
/** While there is no plan, it ends at this gap. */
const ROUGH_GAP = 1e-4;
/** The fraction of all work that heuristics may take after the root. */
const HEURISTIC_WORK = 0.2;
/** A dive may take this much, or as much as all before it. */
const DIVE_WORK = 10 * WORK_A_SECOND;
/** A plunge goes on while its bound is within this fraction of the gap. */
const PLUNGE = 0.5;

interface Open {
  node: Node;
  bound: number;
  hints: Set<TreeColumn>;
}

export class Tree {
  readonly rounds: TreeRounds;
  readonly pools: ColumnPool[];
  readonly scales: number[];
  readonly plans: Plans;
  nodes = 0;
  /** Whether the relaxation is unbounded. Any plan then proves the problem unbounded, as its data are rational. */
  isUnbounded = false;
  /** By how much the relaxation misses the shared rows, if it does. */
  excess: Sparse | undefined;
  private open: Open[] = [];
  /** The least bound of the nodes that were closed. */
  private closedBound = Infinity;
  private heuristicWork = 0;
  private tries = 0;
  /** The best prices of the root, once it is solved. */
  root: { prices: Float64Array; bound: number } | undefined;

  constructor(rounds: TreeRounds, pools: ColumnPool[], scales: number[], plans: Plans) {
    this.rounds = rounds;
    this.pools = pools;
    this.scales = scales;
    this.plans = plans;
  }

  /** Says whether it proved that there is no plan. */
  *explore(): Steps<boolean> {
    const { incumbent } = this.rounds;
    this.open = [{ node: this.pools.map(() => ({})), bound: incumbent.bound, hints: new Set() }];
    for (let plunge: Open | undefined; this.open.length > 0 && !this.isOver(); ) {
      const next = plunge ?? this.open.reduce((best, other) => (other.bound <= best.bound ? other : best));
      this.open = this.open.filter((other) => other !== next);
      const children: Open[] = incumbent.rulesOut(next.bound) ? this.close(next.bound) : yield* this.visit(next);
      this.open.push(...children.toReversed());
      const least = this.leastBound();
      incumbent.offerBound(least);
      const [first] = children;
      plunge = first && !(first.bound - least > PLUNGE * (incumbent.objective - least)) ? first : undefined;
    }
    return this.leastBound() === Infinity && incumbent.objective === Infinity;
  }

  private isOver(): boolean {
    const { incumbent } = this.rounds;
    return incumbent.closed || (this.isUnbounded && incumbent.objective < Infinity);
  }

  private leastBound(): number {
    return this.open.reduce((least, { bound }) => Math.min(least, bound), this.closedBound);
  }

  private close(bound: number): Open[] {
    this.closedBound = Math.min(this.closedBound, bound);
    return [];
  }

  private *visit({ node, bound, hints }: Open): Steps<Open[]> {
    const relaxation = new Relaxation(this.rounds, this.scales, orbitsOf(node, this.pools), bound, hints);
    try {
      return yield* this.settle(node, relaxation);
    } finally {
      this.nodes++;
      relaxation.dispose();
    }
  }

  /** Closes the node or splits it. One that allows neither is closed at its bound, which leaves the gap open. */
  private *settle(node: Node, relaxation: Relaxation): Steps<Open[]> {
    const { incumbent } = this.rounds;
    const elsewhere = this.leastBound();
    for (let mustFinish = false; ; mustFinish = true) {
      const relaxed = yield* relaxation.solve((value) => {
        incumbent.offerBound(Math.min(elsewhere, relaxation.bound));
        return incumbent.rulesOut(relaxation.bound) || (!mustFinish && this.isWorthSplitting(value, relaxation.bound));
      }, this.nodes === 0);
      const { status, mixtures } = relaxed;
      if (this.nodes === 0) [this.excess, this.root] = [relaxed.excess, relaxation.best];
      if (status === 'infeasible') return [];
      if (status === 'unknown' || incumbent.rulesOut(relaxation.bound)) return this.close(relaxation.bound);
      this.isUnbounded ||= status === 'unbounded';
      incumbent.offerBound(Math.min(elsewhere, relaxation.bound));

      const { hints, bound } = relaxation;
      if (!planIn(relaxation.orbits, mixtures)) yield* this.lookForPlans(node, relaxation, relaxed);
      if (incumbent.rulesOut(bound) || this.isOver()) return this.close(bound);
      const candidates = yield* candidatesIn(this, relaxation.orbits, mixtures);
      if (candidates.length > 0)
        return bestSplit(this, node, candidates, relaxed, hints).map((child) => ({ node: child, bound, hints }));
      const plan = planIn(relaxation.orbits, mixtures);
      if (plan) yield* this.plans.offer(plan);
      if (relaxed.isFinal) return this.close(bound);
    }
  }

  /** More pricing cannot close a node whose value is below the best plan's. It can only raise its bound. */
  private isWorthSplitting(value: number, bound: number): boolean {
    const { incumbent } = this.rounds;
    if (incumbent.rulesOut(value)) return false;
    const size = Math.max(1, Math.abs(value));
    const slack =
      this.nodes > 0 && incumbent.objective < Infinity ? TAILING * (incumbent.objective - value) : ROUGH_GAP * size;
    return value - bound <= slack;
  }

  /** The integer master and a dive, at the root and then as often as their fraction of the work allows. */
  private *lookForPlans(node: Node, relaxation: Relaxation, { status, mixtures }: Relaxed): Steps<void> {
    const { rounds } = this;
    if (status !== 'optimal' || this.heuristicWork > HEURISTIC_WORK * rounds.work) return;
    const before = rounds.work;
    const { orbits, bound, hints } = relaxation;
    const detours = this.tries++ === 0 ? 0 : 1;
    yield* dive(
      this,
      node,
      { orbits, mixtures, bound, hints },
      detours,
      rounds.work + Math.max(rounds.work, DIVE_WORK),
    );
    yield* this.solveIntegerMaster();
    this.heuristicWork += rounds.work - before;
  }

  private *solveIntegerMaster(): Steps<void> {
    const { rounds, scales, root, pools } = this;
    if (!root || this.isOver()) return;
    const orbits = orbitsOf(
      pools.map(() => ({})),
      pools,
    );
    const slack = rounds.incumbent.objective - root.bound;
    const { limits } = rounds;
    const { mixtures, work } = solveIntegerMaster({ orbits, limits, scales, prices: root.prices, slack });
    rounds.work += work;
    const plan = mixtures && planIn(orbits, mixtures);
    if (plan) yield* this.plans.offer(plan);
  }
}
