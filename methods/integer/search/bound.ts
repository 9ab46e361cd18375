/**
 * The search's bound. Each member tightens its own relaxation with cuts, which stay with it. The joint LP of those gives
 * better prices, and the members' MIP bounds at them add up to nearly the best bound that any prices can give.
 */

import type { MemberModel } from '../../../model/member-model.ts';
import { unlessFailed } from '../../../model/solver/lp.ts';
import { solveAlone } from '../../../model/solver/subproblem.ts';
import type { MethodContext } from '../../common/context.ts';
import type { JointLp, Trial } from '../../common/joint-lp.ts';
import type { Steps } from '../../common/machine.ts';
import { PathCuts } from './path-cuts.ts';
import { GUIDE } from './referee.ts';
import type { Trials } from './trials.ts';

/** Before each joint LP, a member makes this many rounds of cuts alone, at the last prices. */
const OWN_ROUNDS = 4;

/** Cuts tie slices together, which makes a large joint LP several times dearer. The first one gains the most. */
const jointRounds = (sharedRows: number): number => (sharedRows <= 300 ? 3 : sharedRows <= 1000 ? 1 : 0);

/** The model with more cuts, or nothing if the trial breaks none. */
function tightened(model: MemberModel, paths: PathCuts, { x, prices }: Trial): MemberModel | undefined {
  let cuts = paths.brokenAt(x);
  if (cuts.length === 0) return undefined;
  const rows = [...model.rows];
  for (let round = 0; cuts.length > 0; round++) {
    rows.push(...cuts);
    const own = round < OWN_ROUNDS && unlessFailed(() => solveAlone({ ...model, rows, integers: [] }, [], { prices }));
    cuts = own && own.status === 'optimal' ? paths.brokenAt(own.x) : [];
  }
  return { ...model, rows };
}

export function* raiseBound(context: MethodContext, joint: JointLp, trials: Trials, root: Trial): Steps<void> {
  const paths = new PathCuts(context.model);
  let [model, relaxed] = [context.model, root];
  for (let round = 0; round < jointRounds(context.limits.length); round++) {
    const next = trials.unlessHalted(() => tightened(model, paths, relaxed));
    if (!(yield* trials.anyOf(next !== undefined))) break;
    model = next ?? model;
    const solved = yield* joint.solve(model, GUIDE);
    if (!solved) break;
    relaxed = solved;
    yield* trials.offerBound(yield* trials.boundAt(relaxed, { ...model, integers: [] }));
  }
  yield* trials.offerBound(yield* trials.boundAt(relaxed, model));
}
