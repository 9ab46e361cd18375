/**
 * Consensus-based Dantzig–Wolfe: El Tonbari and Ahmed. ADMM solves the dual of the master, and columns stay with
 * their owner. Price copies travel as masked sums or, between two members, as they are.
 *
 * The paper assumes that there is an optimum. Where ADMM makes no headway, the run finishes with the exact method
 * that discloses the same kind, `masked` or `benders`, which can prove a problem infeasible or unbounded.
 */
import type { BodyOf } from '../../messages/body.ts';
import { toDense, toSparse } from '../../model/sparse.ts';
import { benders } from '../benders/lead.ts';
import { announce, follow, type Rebuild } from '../common/commit/commit.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import type { Verdict } from '../common/master/incumbent.ts';
import { Responder } from '../common/rounds/responder.ts';
import { answerTo, askMembers, type RoundCounter, serveLead } from '../common/rounds/rounds.ts';
import type { Figures } from '../common/sums/rounds.ts';
import { dantzigWolfe } from '../dantzig-wolfe/lead.ts';
import { askSum, MaskedSubproblem } from '../masked/summed-columns.ts';
import { runAdmm } from './lead.ts';
import { ConsensusMember, figuresOf, type Report, type Totals, totalsOf } from './member.ts';
import { type Step, Target } from './target.ts';

const worth = (copy: Float64Array, use: Float64Array): number =>
  copy.reduce((sum, price, k) => sum + price * use[k], 0);

function copyOf({ copy, use, cost, bound, added, infeasible }: Report, round: number): BodyOf<'copy'> {
  return {
    type: 'copy',
    round,
    prices: toSparse(copy),
    intercept: cost - worth(copy, use),
    bound,
    added: added || undefined,
    infeasible: infeasible || undefined,
  };
}

/** Between two members a sum would hide nothing, so the copy travels as what it is. */
function askDirectly(context: MethodContext, member: ConsensusMember): (step: Step) => Steps<Totals> {
  const { io, limits } = context;
  const theirs = new Target(limits.length);
  return function* (step) {
    for (const member of io.others) io.send(member, step);
    const sums = Float64Array.from(figuresOf(member.step(step), step));
    for (const { from, body } of yield* io.collect('copy', io.others)) {
      if (body.round !== step.round) throw io.misbehaved(from, 'its answer does not fit the query');
      const copy = toDense(body.prices, limits.length);
      const use = theirs.useFrom(copy, step);
      const report = {
        use,
        copy,
        startUse: theirs.startUse,
        cost: body.intercept + worth(copy, use),
        bound: body.bound,
        added: !!body.added,
        infeasible: !!body.infeasible,
      };
      for (const [slot, value] of figuresOf(report, step).entries()) sums[slot] += value;
    }
    return totalsOf(sums);
  };
}

function figuresFor(member: ConsensusMember, step: Step): Figures {
  const report = member.step(step);
  return { values: figuresOf(report, step), added: [report.cost, ...report.use] };
}

function* lead(
  context: MethodContext,
  member: ConsensusMember,
  finisher: MaskedSubproblem | Responder,
  counter: RoundCounter,
): Steps<Verdict> {
  const isMasked = finisher instanceof MaskedSubproblem;
  const ask = isMasked
    ? function* (step: Step): Steps<Totals> {
        return totalsOf(yield* finisher.sums.sum(counter, step, () => figuresFor(member, step)));
      }
    : askDirectly(context, member);
  const found = yield* runAdmm(context, counter, ask);
  // Cuts are not valid for integer members.
  if (found || (!isMasked && context.terms.integer)) return found ?? { status: 'stopped' };
  context.io.fallBack(
    isMasked ? 'masked' : 'benders',
    counter.round,
    `consensus has made no headway by round ${counter.round}`,
  );
  return yield* isMasked
    ? dantzigWolfe(askSum(context, finisher, counter))
    : benders(askMembers(context, finisher, counter));
}

export function* consensus(context: MethodContext): Steps<Outcome> {
  const { io, terms, limits } = context;
  const member = new ConsensusMember(context);
  const finisher = terms.masks ? new MaskedSubproblem(context) : new Responder(context);
  const sums = finisher instanceof MaskedSubproblem ? finisher.sums : undefined;
  const rebuild: Rebuild = (weights) => (weights.length > 0 ? finisher.points.combine(weights) : member.plan());
  if (context.me === terms.lead) {
    const counter = { round: 0 };
    const rounds = (): Steps<Verdict> => lead(context, member, finisher, counter);
    const verdict = yield* sums?.lead(counter, rounds) ?? rounds();
    return yield* announce(context, verdict, counter.round, rebuild);
  }
  const plan = yield* serveLead(context, (body) => {
    if (body.type === 'step' && body.penalties.length === limits.length) {
      if (sums) sums.answer(body, () => figuresFor(member, body));
      else {
        io.report({ round: body.round, gap: body.gap });
        io.send(terms.lead, copyOf(member.step(body), body.round));
      }
    } else if (body.type !== 'query') return false;
    else if (finisher instanceof MaskedSubproblem) finisher.answer(body);
    else io.send(terms.lead, answerTo(context, finisher, terms.lead, body));
    return true;
  });
  sums?.conclude(plan);
  return yield* follow(context, plan, rebuild);
}
