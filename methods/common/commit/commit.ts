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
import { byTotals } from './by-totals.ts';
import { checkSums, figuresOf, type Prover, warnOfRegret } from './closing-check.ts';
import { confirm } from './confirm.ts';
import { consistent, contradictionIn, gapOf } from './figures.ts';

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
  const gap = gapOf(verdict);
  const isHalted = status === 'stopped' && io.halted && context.traits.readBy === 'lead';
  return {
    type: 'plan',
    round,
    status,
    feasible: feasible || undefined,
    violation: verdict.violation,
    gap: gap === undefined ? undefined : toldGap(context, gap),
    prices: feasible ? verdict.prices : undefined,
    cause: isHalted && verdict.cause !== 'bound' ? 'halted' : status === 'stopped' ? verdict.cause : undefined,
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

/** The lead's end of every method. Where all members read everything, each reaches the verdict itself and sends none. */
export function* announce(
  context: MethodContext,
  found: Announcement,
  round: number,
  rebuild: Rebuild,
  prove?: Prover,
): Steps<Outcome> {
  const verdict = consistent(found, context.agreement.gap);
  const plan = planFor(context, verdict, round);
  const partFor = (member: number): Plan => ({
    ...pricedFor(context, plan, member),
    weights: weightsOf(verdict, member),
  });
  if (context.traits.readBy === 'lead')
    for (const member of context.io.others) context.io.send(member, partFor(member));
  const outcome = yield* follow(context, partFor(context.me), rebuild, prove);
  // It keeps its own figures, whatever the others are told.
  const { objective, bound, prices, excess } = verdict;
  const unmet = excess?.rows.map((row, t) => ({ row, excess: excess.values[t] }));
  return { ...outcome, objective, bound, gap: gapOf(verdict), prices: outcome.x && prices, unmet };
}

function ownPart(context: MethodContext, plan: Plan, rebuild: Rebuild): Float64Array | undefined {
  const { io, local, terms } = context;
  const refuse = (why: string): Failure =>
    new Failure({ cause: 'check', about: [terms.lead] }, `the plan from ${io.names[terms.lead]} was refused: ${why}`);
  const contradiction = contradictionIn(context, plan);
  if (contradiction) throw refuse(contradiction);
  if (!plan.feasible) return undefined;
  const x = rebuild(plan.weights ?? []);
  if (!x) throw refuse('its weights do not make a plan from what this member offered');
  const broken = local.brokenBy(x);
  if (broken) throw refuse(`it breaks ${broken}`);
  return x;
}

/** The other members' end. A method may bring its own proof for the closing check, which a crowd does not rule out. */
export function* follow(context: MethodContext, plan: Plan, rebuild: Rebuild, own?: Prover): Steps<Outcome> {
  const { io, terms, traits } = context;
  // Where the lead may read only sums, all take the same weights. Different ones would let it single a member out.
  const isSummed = terms.masks && traits.sends(io.names.length) === 'totals';
  const common = isSummed ? plan : { ...plan, weights: undefined };
  const isChecked = plan.feasible && (own ? terms.masks : canCheck(terms));
  const mask = isChecked ? nextPart(context, bindingOf(context, common), { hidesSizes: true }) : undefined;
  const x = ownPart(context, plan, rebuild);
  const proof = x && (own?.(plan, x) ?? (mask && (yield* regardless(() => byTotals(context, plan, x)))));
  if (proof?.priced) warnOfRegret(context, plan, proof.priced);
  const part = mask && proof && { masked: mask(figuresOf(context, plan, proof)) };
  const refuses = context.needsBounds?.({ ...plan, x }) ?? false;
  const sums = yield* confirm(context, digest(commonPart(context, common)), part, { refuses, round: plan.round + 1 });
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
    regret: sums && terms.announces ? proof?.priced?.regret : undefined,
    ownDuals: proof?.priced?.ownDuals,
    violation: sums && proof ? checkSums(context, plan, proof, sums) : plan.violation,
    unmet: plan.unmet?.rows.map((row, t) => ({ row, excess: plan.excess?.values[t] })),
  };
}
