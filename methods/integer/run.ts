/** Which of the search and the tree a run takes, and how it ends. */

import type { MemberModel } from '../../model/member-model.ts';
import { Interrupted } from '../../model/solver/interrupt.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import type { Algorithm } from '../common/rounds/oracle.ts';
import { closeRun } from '../interior/closing.ts';
import { diagnose, unmetEmptyRows } from '../interior/diagnosis.ts';
import { EndedByLead } from '../interior/exchange/exchange.ts';
import type { JointLp } from '../interior/joint-lp.ts';
import { Bounds } from './bounds.ts';
import { ByColumns } from './search/by-columns.ts';
import { byInterior } from './search/by-interior.ts';
import type { JointLps, Trial } from './search/joint.ts';
import { type Found, Search } from './search/search.ts';
import { branchAndPrice } from './tree/run.ts';

/** With fewer shared rows, the tree's root takes so few rounds that its own heuristics find plans sooner. */
const ROWS_FOR_SEARCH = 25;

/** `unsolved` if the relaxation has no optimum. */
type Searched<T> = Found<T> | { end: 'unsolved'; best?: undefined };

function hasContinuous({ cost, lower, upper, integers }: MemberModel): boolean {
  const isInteger = new Set(integers);
  return cost.some((_, j) => !isInteger.has(j) && lower[j] < upper[j]);
}

/** Where the tree can follow, the search runs only if continuous variables give a joint LP something to adjust. */
function* search<T extends Trial>(
  context: MethodContext,
  joint: JointLps<T>,
  bounds: Bounds,
  mayBranch: boolean,
  hasUnmetRow = false,
): Steps<Searched<T>> {
  const { model, limits } = context;
  if (mayBranch && limits.length < ROWS_FOR_SEARCH) return { end: 'done' };
  try {
    const own = { figures: [], votes: [!mayBranch || hasContinuous(model), hasUnmetRow] };
    const { any: [isWorthIt, isUnmet] = [] } = yield* joint.poll(own, ({ votes }) => ({ any: votes }));
    if (isUnmet) return { end: 'infeasible' };
    if (!isWorthIt) return { end: 'done' };
    const root = yield* joint.solve(model, { rough: 0, exactBelow: Infinity, cutoff: Infinity });
    return root ? yield* new Search(context, joint, root, bounds).run() : { end: 'unsolved' };
  } catch (error) {
    if (error instanceof Interrupted) return { end: 'halted' };
    throw error;
  }
}

function ownPart({ model }: MethodContext, best: Trial | undefined) {
  const x = best?.x.slice(0, model.cost.length);
  if (x) for (const j of model.integers) x[j] = Math.round(x[j]) + 0;
  return { x, prices: best?.prices };
}

/** `linear` solves a joint LP by column generation. */
export function* integersByColumns(context: MethodContext, linear: Algorithm): Steps<Outcome> {
  const bounds = new Bounds(context.agreement.gap);
  const joint = new ByColumns(context, linear, bounds);
  const { best } = yield* search(context, joint, bounds, true);
  return yield* branchAndPrice(context, { counter: joint.counter, bounds, ...ownPart(context, best) });
}

function* isInfeasible(context: MethodContext, joint: JointLp): Steps<boolean> {
  try {
    return (yield* diagnose(context, joint, false))?.status === 'infeasible';
  } catch (error) {
    if (error instanceof EndedByLead) return false;
    throw error;
  }
}

export function* integersByInterior(context: MethodContext, joint: JointLp): Steps<Outcome> {
  const { terms, agreement } = context;
  const bounds = new Bounds(agreement.gap);
  const mayBranch = terms.fallback === 'dantzig-wolfe';
  const lps = byInterior(context, joint);
  const { end, best } = yield* search(context, lps, bounds, mayBranch, unmetEmptyRows(context, joint).rows.length > 0);
  const own = ownPart(context, best);
  if (mayBranch && end !== 'halted') {
    context.io.fallBack('dantzig-wolfe', joint.exchange.round, 'a proof for an integer model takes branch and price');
    return yield* branchAndPrice(context, { counter: joint.exchange, bounds, ...own });
  }
  if (end === 'infeasible' || (end === 'unsolved' && (yield* isInfeasible(context, joint))))
    return yield* closeRun(context, joint, { status: 'infeasible' });
  const plan = best && own.x && { ...best.plan, x: own.x };
  const outcome = yield* closeRun(context, joint, { ...bounds.verdict('search'), plan, prices: undefined });
  return { ...outcome, fixedPrices: own.prices };
}
