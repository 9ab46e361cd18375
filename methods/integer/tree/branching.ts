/**
 * Splitting a node. Each member whose mixture is fractional picks a variable, and the lead picks among them by their
 * numbers. Among members that are alike the branch is orbital (Ostrowski, Linderoth, Rossi and Smriglio, 2011): either
 * one of them takes a side, and then it may as well be the first, or all take the other.
 */

import type { Steps } from '../../common/machine.ts';
import type { Branch, TreeColumn } from './messages.ts';
import { dealtOut } from './plans.ts';
import { type Node, type Orbit, orbitsOf } from './pool.ts';
import { type Mixture, Relaxation, type Relaxed } from './relaxation.ts';
import type { Tree } from './tree.ts';

/** Branches whose children are tried on the columns at hand. */
const CANDIDATES = 8;

export interface Candidate {
  orbit: Orbit;
  branch: Branch;
}

/** The branches that members offer. A mixture that turns out to be whole is replaced by its column. */
export function* candidatesIn({ rounds }: Tree, orbits: Orbit[], mixtures: Mixture[]): Steps<Candidate[]> {
  const mixed = [...orbits.keys()].filter((o) => !dealtOut(mixtures[o], orbits[o].members.length));
  const results = yield* rounds.solve(
    mixed.map((o) => ({
      pool: orbits[o].pool,
      task: { mixture: mixtures[o].map(({ column, weight }) => ({ id: column.id, weight })) },
    })),
  );
  return results.flatMap(({ columns: [column], branch }, t) => {
    if (column) mixtures[mixed[t]] = [{ column, weight: 1 }];
    const orbit = orbits[mixed[t]];
    // A branch that the node already has would repeat it for ever.
    return branch && !orbit.task.sides?.some((side) => side >> 1 === branch.id) ? [{ orbit, branch }] : [];
  });
}

function childrenOf(node: Node, { orbit, branch }: Candidate): Node[] {
  const rare = 2 * branch.id + Number(branch.fraction <= 0.5);
  const child = (members: number[], side: number): Node =>
    node.map((task, member) =>
      members.includes(member) ? { sides: [...(task.sides ?? []), side].sort((a, b) => a - b) } : task,
    );
  return [child(orbit.members.slice(0, 1), rare), child(orbit.members, rare ^ 1)];
}

/** The two children of the branch that promises to raise the bound most, the cheaper one first. */
export function bestSplit(
  { rounds, scales, pools }: Tree,
  node: Node,
  candidates: Candidate[],
  { status, value }: Relaxed,
  hints: Set<TreeColumn>,
): Node[] {
  const distance = ({ branch }: Candidate): number => Math.abs(branch.fraction - 0.5);
  const likeliest = candidates.toSorted((a, b) => distance(a) - distance(b)).slice(0, CANDIDATES);
  if (status === 'unbounded') return childrenOf(node, likeliest[0]);
  const size = Math.max(1, Math.abs(value));
  const slack = Math.min(rounds.incumbent.objective - value, size);
  const rise = (child: Node): number => {
    const relaxation = new Relaxation(rounds, scales, orbitsOf(child, pools), -Infinity, hints);
    try {
      return Math.max(1e-9 * size, Math.min(slack, relaxation.estimate() - value));
    } finally {
      relaxation.dispose();
    }
  };
  const scored = likeliest.map((candidate) => {
    const children = childrenOf(node, candidate);
    const [first, second] = children.map(rise);
    return { children: second < first ? children.reverse() : children, score: first * second };
  });
  return scored.reduce((best, other) => (other.score > best.score ? other : best)).children;
}
