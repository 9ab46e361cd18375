/**
 * Consensus-based Dantzig–Wolfe: El Tonbari and Ahmed. ADMM solves the dual of the master, and columns stay with
 * their owner. Price copies travel as masked sums or, between two members, as they are.
 *
 * The paper assumes that there is an optimum. Where ADMM makes no headway, the run finishes with the exact method
 * that discloses the same kind, `masked` or `benders`, which can prove a problem infeasible or unbounded.
 */
import type { BodyOf } from '../../messages/body.ts';
import { toDense, toSparse } from '../../model/sparse.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import type { RoundCounter } from '../common/rounds/rounds.ts';
import type { Summand, SumRounds } from '../common/sums/rounds.ts';
import { withFallback } from '../fallback.ts';
import { runAdmm } from './lead.ts';
import { ConsensusMember, figuresOf, type StepResult, type Totals, totalsOf } from './member.ts';
import { type Step, Target } from './target.ts';

const worth = (copy: Float64Array, use: Float64Array): number =>
  copy.reduce((sum, price, k) => sum + price * use[k], 0);

function copyOf({ copy, use, cost, bound, added, infeasible }: StepResult, round: number): BodyOf<'copy'> {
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
      const result = {
        use,
        copy,
        startUse: theirs.startUse,
        cost: body.intercept + worth(copy, use),
        bound: body.bound,
        added: !!body.added,
        infeasible: !!body.infeasible,
      };
      for (const [slot, value] of figuresOf(result, step).entries()) sums[slot] += value;
    }
    return totalsOf(sums);
  };
}

function summandOf(member: ConsensusMember, step: Step): Summand {
  const result = member.step(step);
  return { values: figuresOf(result, step), added: [result.cost, ...result.use] };
}

function askForSum(sums: SumRounds, member: ConsensusMember, counter: RoundCounter): (step: Step) => Steps<Totals> {
  return function* (step) {
    return totalsOf(yield* sums.sum(counter, step, () => summandOf(member, step)));
  };
}

export function consensus(context: MethodContext): Steps<Outcome> {
  const { io, terms, limits } = context;
  const member = new ConsensusMember(context);
  const [counter, fallback] = [{ round: context.roundsBefore }, terms.masks ? 'masked' : 'benders'];
  return withFallback(context, fallback, {
    counter,
    plan: () => member.plan(),
    *lead(sums) {
      const found = yield* runAdmm(
        context,
        counter,
        sums ? askForSum(sums, member, counter) : askDirectly(context, member),
      );
      // Cuts are not valid for integer members.
      if (found || (!sums && terms.integer)) return found ?? { status: 'stopped' };
      io.fallBack(fallback, counter.round, `consensus has made no headway by round ${counter.round}`);
      return undefined;
    },
    serve(body, sums) {
      if (body.type !== 'step' || body.penalties.length !== limits.length) return false;
      if (sums) sums.answer(body, () => summandOf(member, body));
      else {
        io.report({ round: body.round, gap: body.gap });
        io.send(terms.lead, copyOf(member.step(body), body.round));
      }
      return true;
    },
  });
}
