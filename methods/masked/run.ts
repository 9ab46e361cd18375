/**
 * Dantzig–Wolfe on one summed column a round. The lead sees the federation as a single block, whose points are the sums
 * of the members' points. Every member takes the same weights, so the plans add up to the lead's solution.
 */

import { announce, follow } from '../common/commit/commit.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { worthKeeping } from '../common/rounds/points.ts';
import { serveLead } from '../common/rounds/rounds.ts';
import { dantzigWolfe } from '../dantzig-wolfe/lead.ts';
import { askSum, MaskedSubproblem } from './summed-columns.ts';

export function* masked(context: MethodContext): Steps<Outcome> {
  const subproblem = new MaskedSubproblem(context);
  const { points } = subproblem;
  const leaving = (outcome: Outcome): Outcome => ({
    ...outcome,
    warm: { points: points.forNextRun(2 * worthKeeping(context.limits.length)), cuts: [] },
  });
  if (context.me !== context.terms.lead) {
    const plan = yield* serveLead(context, (body) => {
      if (body.type === 'query') subproblem.answer(body);
      return body.type === 'query';
    });
    subproblem.sums.conclude(plan);
    return leaving(yield* follow(context, plan, points.combine));
  }
  const counter = { round: context.roundsBefore };
  const verdict = yield* subproblem.sums.lead(counter, () => dantzigWolfe(askSum(context, subproblem, counter)));
  return leaving(yield* announce(context, verdict, counter.round, points.combine));
}
