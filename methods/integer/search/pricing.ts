/**
 * Many prices can be optimal: where nothing flows through a row, all of a half-line are. An interior method gives a
 * point far along it, and another in each run. If every row may be missed a little for nothing, the optimal prices are
 * those of least size. Each row's allowance is slightly different, which settles ties.
 */

import { type MemberModel, withMisses } from '../../../model/member-model.ts';
import type { Sparse } from '../../../model/sparse.ts';
import { EXACT, type JointLp } from '../../common/joint-lp.ts';
import type { Steps } from '../../common/machine.ts';
import { Draws } from './draws.ts';

function allowanceOf(row: number, usual: number): number {
  const draws = new Draws(row);
  // First draws from neighbouring seeds are evenly spaced, and their sums would tie.
  draws.uniform();
  return usual * draws.logUniform(0.5, 2);
}

/** Every member must give the same `allowance`. Nothing if the LP fails. */
export function* leastPrices(joint: JointLp, model: MemberModel, allowance: number): Steps<Sparse | undefined> {
  const { uses } = model;
  const free = withMisses(
    model,
    uses,
    uses.map(() => 0),
  );
  const most = uses.flatMap(({ row }) => Array<number>(2).fill(allowanceOf(row, allowance)));
  return (yield* joint.solve({ ...free, upper: [...model.upper, ...most] }, EXACT))?.prices;
}
