/**
 * Fixing one joint plan, in two phases. Each member rebuilds and checks its part, and signs that it is ready.
 * The lead then passes every signature to everyone, so nobody reports a plan that another was not given.
 */

import type { BodyOf } from '../../../messages/body.ts';
import { digest } from '../../../messages/encoding.ts';
import { Failure } from '../../../messages/failure.ts';
import { inSense } from '../../../model/member-model.ts';
import { canCheck, type MethodContext, type Outcome, toldGap } from '../context.ts';
import type { Steps } from '../machine.ts';
import { regardless } from '../machine.ts';
import type { Verdict } from '../master/incumbent.ts';
import { bindingOf, commonPart, pricedFor } from '../own-rows.ts';
import { nextPart } from '../sums/over-all.ts';
import { relativeGap } from '../tolerances.ts';
import { confirm } from './confirm.ts';
import type { ClosingCheck } from './final-check.ts';
import { pricesAndRows } from './final-check.ts';

export type Plan = BodyOf<'plan'>;
export type Rebuild = (weights: { id: number; weight: number }[]) => Float64Array | undefined;

/** A verdict, with what only some methods know. */
export interface Announcement extends Verdict {
  /** The rows that, over the whole run, too few members really used for a sum to hide them. */
  thin?: number[];
}

/** What every member is told. The joint objective goes out only where every policy allows it. */
export function planFor(context: MethodContext, verdict: Announcement, round: number): Plan {
  const { agreement, terms, io } = context;
  const { status, objective, bound, excess } = verdict;
  const told = (cost?: number): number | undefined =>
    terms.announces && cost !== undefined ? inSense(agreement.objective, cost) : undefined;
  const feasible = objective !== undefined;
  const gap = feasible && bound !== undefined ? relativeGap(objective, bound) : undefined;
  const isHalted = status === 'stopped' && io.halted && context.traits.readBy === 'lead';
  return {
    type: 'plan',
    round,
    status,
    feasible: feasible || undefined,
    violation: verdict.violation,
    gap: gap === undefined ? undefined : toldGap(context, gap),
    prices: feasible ? verdict.prices : undefined,
    cause: isHalted ? 'halted' : status === 'stopped' ? verdict.cause : undefined,
    boundUnchecked: (feasible && (verdict.boundUnchecked || isHalted)) || undefined,
    thin: verdict.thin && { rows: verdict.thin },
    objective: told(objective),
    bound: told(bound),
    unmet: excess && { rows: excess.rows },
    excess: terms.totals && terms.crowd === 0 ? excess : undefined,
  };
}

export function weightsOf({ weights }: Verdict, member: number): Plan['weights'] {
  // Under `masked` there is one block, and every member takes its weights.
  return (weights?.[member] ?? weights?.[0])?.map(({ column, weight }) => ({ id: column.id, weight }));
}

/** Adds what a member worked out for itself, and so did not need to be told. */
export function knowing(outcome: Outcome, { objective, bound, prices, excess }: Verdict): Outcome {
  const unmet = excess?.rows.map((row, t) => ({ row, excess: excess.values[t] }));
  return { ...outcome, objective, bound, prices: outcome.x && prices, unmet };
}

export function* announce(
  context: MethodContext,
  verdict: Announcement,
  round: number,
  rebuild: Rebuild,
  check?: ClosingCheck,
): Steps<Outcome> {
  const plan = planFor(context, verdict, round);
  const partFor = (member: number): Plan => ({
    ...pricedFor(context, plan, member),
    weights: weightsOf(verdict, member),
  });
  for (const member of context.io.others) context.io.send(member, partFor(member));
  return knowing(yield* follow(context, partFor(context.me), rebuild, check), verdict);
}

function ownPart(context: MethodContext, plan: Plan, rebuild: Rebuild): Float64Array | undefined {
  const { io, local, terms, agreement } = context;
  const refuse = (why: string): Failure =>
    new Failure({ cause: 'check', about: [terms.lead] }, `the plan from ${io.names[terms.lead]} was refused: ${why}`);
  if (
    plan.status === 'optimal' &&
    !(plan.feasible && (plan.gap ?? Infinity) <= agreement.gap && (plan.gap ?? -1) >= 0)
  ) {
    throw refuse('it is called optimal, but its gap is not within the agreed one');
  }
  if (plan.status === 'optimal' && plan.boundUnchecked && !terms.integer)
    throw refuse('it is called optimal, but without prices that prove its bound');
  if (!plan.feasible) return undefined;
  if (plan.status === 'infeasible' || plan.status === 'unbounded') throw refuse(`it is called ${plan.status}`);
  const x = rebuild(plan.weights ?? []);
  if (!x) throw refuse('its weights do not make a plan from what this member offered');
  const broken = local.brokenBy(x);
  if (broken) throw refuse(`it breaks ${broken}`);
  return x;
}

/** A method with a closing check of its own gives it. Otherwise the usual one is made, where the policies allow it. */
export function* follow(context: MethodContext, plan: Plan, rebuild: Rebuild, own?: ClosingCheck): Steps<Outcome> {
  const { io, terms, traits } = context;
  const x = ownPart(context, plan, rebuild);
  // Where the lead may read only sums, all take the same weights. Different ones would let it single a member out.
  const isSummed = terms.masks && traits.sends(io.names.length) === 'totals';
  const common = isSummed ? plan : { ...plan, weights: undefined };
  const check = x && (own ?? (canCheck(terms) ? pricesAndRows(context) : undefined));
  const { figures, regret, ownDuals } = x && check ? yield* regardless(() => check.ownPart(plan, x)) : {};
  const share = figures && {
    masked: nextPart(context, bindingOf(context, common), { hidesSizes: true })(figures),
  };
  const sums = yield* confirm(context, digest(commonPart(context, common)), share);
  if (sums) io.record('sum', plan.round + 1, sums);
  const cost = (value?: number): number | undefined =>
    value === undefined ? undefined : inSense(context.agreement.objective, value);
  return {
    status: plan.status,
    rounds: plan.round,
    objective: cost(plan.objective),
    bound: cost(plan.bound),
    gap: plan.gap,
    x,
    prices: plan.prices,
    cause: plan.cause,
    checked: sums !== undefined && plan.gap !== undefined,
    regret,
    ownDuals,
    violation: sums ? check?.sums(plan, sums) : plan.violation,
    unmet: plan.unmet?.rows.map((row, t) => ({ row, excess: plan.excess?.values[t] })),
  };
}
