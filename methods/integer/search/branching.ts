/**
 * Depth-first branch and bound on joint LPs, for policies that forbid branch and price. A branch is a bound that one
 * member puts on its own variable, and tells nobody. Nodes are closed by Lagrangian bounds, never by an LP's cost.
 */

import { power } from '../../../base/portable-math.ts';
import { companiesOf } from '../../../model/joint-program.ts';
import { costOf, type MemberModel } from '../../../model/member-model.ts';
import { largest } from '../../../model/solver/program.ts';
import { limitSize } from '../../../model/sparse.ts';
import type { MethodContext } from '../../common/context.ts';
import type { Trial } from '../../common/joint-lp.ts';
import type { Steps } from '../../common/machine.ts';
import type { Trials } from './trials.ts';

/** An interior point comes no closer than this to a whole value. */
const WHOLE = 1e-5;
/** How often a node that misses shared rows is solved again, at a penalty this many times higher. */
const [RETRIES, PENALTY_STEP] = [2, 16];

/** This member's two children, the more promising first. Nothing if its integers are whole. */
function split(model: MemberModel, x: Float64Array, seeksPlan: boolean): MemberModel[] | undefined {
  const fraction = (j: number): number => x[j] - Math.floor(x[j]);
  const distance = (j: number): number => Math.min(fraction(j), 1 - fraction(j));
  // To set a binary variable to 1 settles far more than to set it to 0.
  const goesUp = (j: number): boolean => seeksPlan && model.upper[j] - model.lower[j] === 1;
  const score = (j: number): number => (goesUp(j) ? fraction(j) : distance(j));
  const fractional = model.integers.filter(
    (j) => distance(j) > WHOLE && x[j] > model.lower[j] && x[j] < model.upper[j],
  );
  if (fractional.length === 0) return undefined;
  const j = fractional.reduce((best, other) => (score(other) > score(best) ? other : best));
  const down = { ...model, upper: model.upper.with(j, Math.floor(x[j])) };
  const up = { ...model, lower: model.lower.with(j, Math.ceil(x[j]) + 0) };
  return goesUp(j) || fraction(j) > 0.5 ? [up, down] : [down, up];
}

/** Costs that leave the member's own inequalities as much slack as they can, so that a dive seldom has to turn back. */
export function seekingSlack(model: MemberModel, unit: number): MemberModel {
  const cost = model.cost.map(() => 0);
  for (const { indices, values, lower, upper } of model.rows) {
    const side = Number(upper < Infinity) - Number(lower > -Infinity);
    const size = Math.max(limitSize({ lower, upper }), largest(values));
    for (const [t, j] of indices.entries())
      if (model.upper[j] - model.lower[j] < Infinity) cost[j] += (unit * side * values[t]) / size;
  }
  return { ...model, cost };
}

/** At the lead, gives a bound on every plan within the members' models. It is infinite if there is none. */
export function* branchAndBound(
  context: MethodContext,
  trials: Trials,
  model: MemberModel,
  parent: { trial: Trial; bound: number; turn: number; untilPlan?: boolean },
): Steps<number> {
  const { incumbent } = trials.referee;
  let { trial, bound } = parent;
  if (parent.untilPlan && trials.best) return bound;
  const isClosed = function* (): Steps<boolean> {
    bound = Math.max(bound, yield* trials.boundAt(trial, model));
    return yield* trials.leadFinds(() => incumbent.rulesOut(bound), trials.referee.pass);
  };
  // At its parent's prices a node is often closed without an LP, and always if a member has no point in it.
  if (yield* isClosed()) return bound;
  for (let retry = 0; ; retry++) {
    const solved = yield* trials.relax(model, power(PENALTY_STEP, retry));
    if (!solved) return bound;
    trial = solved;
    if (yield* isClosed()) return bound;
    if (!(yield* trials.anyOf(trials.misses(trial)))) break;
    if (retry === 0 && (yield* trials.provesInfeasible(trial, model))) return Infinity;
    if (retry === RETRIES) break;
  }
  // Where a member gave no bound, the LP's cost still shows when to look no further.
  if (yield* trials.isNoBetter(costOf(model, trial.x))) return bound;

  const children = split(model, trial.x, !trials.best);
  const companies = companiesOf(context.agreement);
  const isFractional = yield* trials.anyOf(children !== undefined);
  for (let turn = parent.turn + 1; isFractional && turn <= parent.turn + companies.length; turn++) {
    const own = companies[turn % companies.length] === context.me ? children : undefined;
    if (!(yield* trials.anyOf(own !== undefined))) continue;
    let least = Infinity;
    for (const child of own ?? [model, model])
      least = Math.min(least, yield* branchAndBound(context, trials, child, { ...parent, trial, bound, turn }));
    return least;
  }
  trials.startAfresh();
  yield* trials.attempt(trial.x);
  return bound;
}
