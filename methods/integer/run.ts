/** Which of the search and the tree a run takes, and how it ends. */

import { hasContinuous } from '../../model/member-model.ts';
import { Interrupted } from '../../model/solver/interrupt.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import { EXACT, type JointLp, type OpenJointLp } from '../common/joint-lp.ts';
import type { Steps } from '../common/machine.ts';
import { Incumbent, type Verdict } from '../common/master/incumbent.ts';
import { Referee } from './search/referee.ts';
import { type Found, lastPlanOf, Search } from './search/search.ts';
import { branchAndPrice } from './tree/run.ts';

/** With fewer shared rows, the tree's root takes so few rounds that its own heuristics find plans sooner. */
const ROWS_FOR_SEARCH = 25;

export function warnOfColdStart({ warm, model, io }: MethodContext, why: string): void {
  if (warm && model.integers.length > 0) io.warn(`--warm is of no help with your integer variables: ${why}`);
}

/** `unsolved` if the relaxation has no optimum. */
type Searched = Found | { end: 'unsolved'; best?: undefined; prices?: undefined };

/** Where the tree can follow, the search runs only if continuous variables give a joint LP something to adjust. */
function* search(context: MethodContext, joint: JointLp, referee: Referee, mayBranch: boolean): Steps<Searched> {
  const { model, limits } = context;
  const skipped = (): Searched => {
    warnOfColdStart(context, 'this run goes straight to branch and price');
    return { end: 'done' };
  };
  if (context.terms.agent || (mayBranch && limits.length < ROWS_FOR_SEARCH)) return skipped();
  try {
    const own = { figures: [], votes: [!mayBranch || hasContinuous(model), joint.ending?.hasUnmetRow ?? false] };
    const { any: [isWorthIt, isUnmet] = [] } = yield* joint.poll(own, ({ votes }) => ({ any: votes }));
    if (isUnmet) return { end: 'infeasible' };
    if (!isWorthIt) return skipped();
    if (!lastPlanOf(context)) warnOfColdStart(context, 'that run had no plan, or your policy has limits');
    const root = yield* joint.solve(model, EXACT);
    return root ? yield* new Search(context, joint, root, referee).run(!mayBranch) : { end: 'unsolved' };
  } catch (error) {
    if (error instanceof Interrupted) return { end: 'halted' };
    throw error;
  }
}

/**
 * Where the relaxation is unbounded, so is the problem if it has any plan, as its data are rational. One is sought at
 * costs that draw each variable towards a bound.
 */
function* seekAnyPlan(context: MethodContext, joint: JointLp): Steps<Verdict> {
  const { model, limits } = context;
  const cost = model.lower.map((lower, j) => (lower > -Infinity ? 1 : model.upper[j] < Infinity ? -1 : 0));
  const referee = new Referee(context, joint, new Incumbent(limits, 0), true);
  const { best, end } = yield* search({ ...context, model: { ...model, cost } }, joint, referee, false);
  return best
    ? { status: 'unbounded' }
    : end === 'infeasible'
      ? { status: end }
      : { status: 'stopped', cause: 'search' };
}

export function* solveIntegers(context: MethodContext, open: OpenJointLp): Steps<Outcome> {
  const { model, terms, limits, agreement, io } = context;
  const incumbent = new Incumbent(limits, agreement.gap);
  const joint = yield* open(context, incumbent);
  const { counter, ending } = joint;
  const mayBranch = !ending || terms.fallback === 'dantzig-wolfe';
  const { end, best, prices } = yield* search(context, joint, new Referee(context, joint, incumbent), mayBranch);
  const plan = best && { ...best, x: best.x.slice(0, model.cost.length) };
  if (plan) for (const j of model.integers) plan.x[j] = Math.round(plan.x[j]) + 0;
  if (!ending || (mayBranch && end !== 'halted')) {
    if (ending) io.fallBack('dantzig-wolfe', counter.round, 'a proof for an integer model takes branch and price');
    return yield* branchAndPrice(context, counter, incumbent, plan && { x: plan.x, ...prices });
  }
  const status = end === 'unsolved' ? yield* ending.diagnose() : end;
  if (status === 'infeasible') return yield* ending.commit({ status });
  if (status === 'unbounded') return yield* ending.commit(yield* seekAnyPlan(context, joint));
  return { ...(yield* ending.commit(incumbent.verdict('search'), plan)), ...(plan && prices) };
}
