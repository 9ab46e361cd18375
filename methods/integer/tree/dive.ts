/**
 * A heuristic: fix the patterns that the relaxation weighs most, price the other members within what is left, and
 * repeat. It backtracks with limited discrepancy (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, 2019).
 */

import type { Steps } from '../../common/machine.ts';
import type { TreeColumn } from './messages.ts';
import { patternsIn, planIn } from './plans.ts';
import { type Node, type Orbit, orbitsOf } from './pool.ts';
import { type Mixture, Relaxation } from './relaxation.ts';
import type { Tree } from './tree.ts';
import { limitsLeft } from './use-limits.ts';

/** A dive needs only a rough solution at each level. */
const DIVE_GAP = 2e-3;

/** The nodes that fix one more pattern, the likeliest first. */
function deeper(node: Node, orbits: Orbit[], mixtures: Mixture[]): Node[] {
  const choices = orbits.flatMap(({ members, pool, task }, o) => {
    if (!pool.isInteger || task.pattern !== undefined) return [];
    const isIdle = (pattern: number): boolean =>
      mixtures[o].every(({ column }) => column.pattern !== pattern || column.use.rows.length === 0);
    return [...patternsIn(mixtures[o], members.length)].map(([pattern, count]) => ({
      pattern,
      members: members.slice(0, Math.max(1, Math.floor(count + 1e-6))),
      // To fix a member at doing nothing settles little, and takes freedom from the rest.
      rank: isIdle(pattern) ? count / members.length - 1 : count,
    }));
  });
  return choices
    .sort((a, b) => b.rank - a.rank)
    .map(({ pattern, members }) => node.map((task, member) => (members.includes(member) ? { pattern } : task)));
}

function confined({ pools, rounds }: Tree, node: Node): Orbit[] {
  const orbits = orbitsOf(node, pools);
  const usesOf = ({ pool, task }: Orbit) => pool.within(task).map(({ use }) => use);
  const isSettled = ({ pool, task }: Orbit): boolean => pool.isSettled(task);
  const left = limitsLeft(
    rounds.limits,
    orbits.filter(isSettled).flatMap((orbit) => orbit.members.map(() => usesOf(orbit)[0])),
    orbits.filter((orbit) => !isSettled(orbit)).flatMap(usesOf),
  );
  return orbits.map((orbit) =>
    isSettled(orbit) ? orbit : { ...orbit, task: { ...orbit.task, ...left(orbit.pool.rows) } },
  );
}

/** Dives from a solved node, with at most `detours` steps aside. It gives up once the tree's work passes `until`. */
export function* dive(
  tree: Tree,
  node: Node,
  from: { orbits: Orbit[]; mixtures: Mixture[]; bound: number; hints: Set<TreeColumn> },
  detours: number,
  until: number,
): Steps<void> {
  const { rounds, plans, scales } = tree;
  const { incumbent } = rounds;
  const choices = deeper(node, from.orbits, from.mixtures).slice(0, detours + 1);
  for (const [rank, next] of choices.entries()) {
    if (incumbent.rulesOut(from.bound) || rounds.work > until) return;
    const relaxation = new Relaxation(rounds, scales, confined(tree, next), from.bound, from.hints);
    relaxation.mostEffort = 0;
    let reached: typeof from;
    try {
      const { status, mixtures } = yield* relaxation.solve((value) => {
        const { bound } = relaxation;
        if (incumbent.rulesOut(bound) || rounds.work > until) return true;
        return !incumbent.rulesOut(value) && value - bound <= DIVE_GAP * Math.abs(value) && !incumbent.costStep;
      });
      if (status !== 'optimal') continue;
      reached = { orbits: relaxation.orbits, mixtures, bound: relaxation.bound, hints: relaxation.hints };
    } finally {
      relaxation.dispose();
    }
    const plan = planIn(reached.orbits, reached.mixtures);
    if (plan) yield* plans.offer(plan);
    else yield* dive(tree, next, reached, detours - rank, until);
  }
}
