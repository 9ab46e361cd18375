/** Where the lead sees only sums, it cannot branch. It gets the Dantzig–Wolfe bound, and a plan if one sum is one. */

import type { Steps } from '../common/machine.ts';
import { Incumbent, type Verdict } from '../common/master/incumbent.ts';
import type { Column } from '../common/rounds/messages.ts';
import { type Generation, generateColumns } from './generation.ts';

export function* boundOverSums(job: Generation): Steps<Verdict> {
  const { limits, scales, incumbent, blocks } = job;
  const best = new Incumbent(limits, job.oracle.context.agreement.gap);
  const onColumn = (_: number, column: Column): void => {
    if (!column.ray && blocks.length === 1) best.offerPlan([[{ column, weight: 1 }]], scales);
    if (incumbent.prices) best.offerBound(incumbent.bound, incumbent.prices);
  };
  for (const column of blocks[0].columns) onColumn(0, column);
  const relaxed = yield* generateColumns({ ...job, onColumn, shown: best });
  if (relaxed.status === 'infeasible') return relaxed;
  // An unbounded relaxation proves nothing until there is a plan.
  if (relaxed.status === 'unbounded') return best.weights ? relaxed : { status: 'stopped', cause: 'sums' };
  if (incumbent.prices) best.offerBound(incumbent.bound, incumbent.prices);
  return best.verdict('sums');
}
