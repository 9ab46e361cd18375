/**
 * The interior method. Where the steps stall, it finds out whether there is an optimum at all, tries once more from
 * further inside, and then leaves the run to the method that the policies allow next.
 */
import type { MethodContext, Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { closeRun } from './closing.ts';
import { anyOf, type Diagnosis, diagnose, unmetEmptyRows } from './diagnosis.ts';
import { EndedByLead } from './exchange/exchange.ts';
import { fallBack } from './fallback.ts';
import { type InteriorLp, type JointSolution, openInteriorLp } from './joint-lp.ts';
import { TooLarge } from './load.ts';

function* search(context: MethodContext, joint: InteriorLp): Steps<JointSolution | Diagnosis> {
  let solution: JointSolution = { status: 'halted' };
  try {
    if (yield* anyOf(joint, unmetEmptyRows(context, joint).rows.length > 0)) return { status: 'infeasible' };
    solution = yield* joint.solve(context.model, { isShown: true, warm: context.warm });
    if (solution.status !== 'stalled') return solution;
    const diagnosis = yield* diagnose(context, joint, solution.plan !== undefined);
    return diagnosis ?? (yield* joint.solve(context.model, { isShown: true, try: 'second', from: solution }));
  } catch (error) {
    if (!(error instanceof EndedByLead)) throw error;
    return { ...solution, status: error.why === 'halt' ? 'halted' : 'stalled' };
  }
}

export function* interior(context: MethodContext): Steps<Outcome> {
  const joint = yield* openInteriorLp(context);
  let found: JointSolution | Diagnosis;
  try {
    found = yield* search(context, joint);
  } catch (error) {
    if (!(error instanceof TooLarge && error.isOwn && context.terms.fallback)) throw error;
    return yield* fallBack(context, joint, {}, error.why);
  }
  if (found.status === 'infeasible' || found.status === 'unbounded') {
    const empty = unmetEmptyRows(context, joint);
    const excess = empty.rows.length > 0 ? empty : undefined;
    const outcome = yield* closeRun(context, joint, { status: found.status, excess });
    const unmet = found.excess?.rows.map((row, t) => ({ row, excess: found.excess?.values[t] }));
    return { ...outcome, unmet: unmet?.length ? unmet : outcome.unmet };
  }
  if (found.status === 'stalled' && context.terms.fallback) return yield* fallBack(context, joint, found);
  const status = found.status === 'optimal' ? 'optimal' : 'stopped';
  return yield* closeRun(context, joint, { ...found, status, cause: 'interior' });
}
