/** The exact method that a run goes on with where its own has stalled. Methods reach one another only through here. */
import { BENDERS } from './benders/index.ts';
import { benders } from './benders/lead.ts';
import { type Announcement, announce, follow, type Rebuild } from './common/commit/commit.ts';
import type { MethodContext, Outcome } from './common/context.ts';
import type { Received, Steps } from './common/machine.ts';
import type { Verdict } from './common/master/incumbent.ts';
import { Responder } from './common/rounds/responder.ts';
import { answerTo, askMembers, type RoundCounter, serveLead } from './common/rounds/rounds.ts';
import type { SumRounds } from './common/sums/rounds.ts';
import { DANTZIG_WOLFE } from './dantzig-wolfe/index.ts';
import { dantzigWolfe } from './dantzig-wolfe/lead.ts';
import { MASKED } from './masked/index.ts';
import { askSum, MaskedSubproblem } from './masked/summed-columns.ts';

export interface FirstMethod {
  counter: RoundCounter;
  /** This member's part of its plan. */
  plan(): Float64Array | undefined;
  /** At the lead: what it found. That stands unless the fallback does better. */
  found?: Pick<Verdict, 'objective' | 'bound'>;
  startPrices?: Float64Array;
  /** For a method that works in rounds itself, and has yet to run. It gives no verdict if it stalls. */
  lead?(sums?: SumRounds): Steps<Verdict | undefined>;
  serve?(body: Received['body'], sums?: SumRounds): boolean;
}

/** The context as it is for the rest of a run that all members know to go on with `terms.fallback`. */
export function fallenBack(context: MethodContext): MethodContext {
  const { name, traits } = [BENDERS, MASKED].find(({ name }) => name === context.terms.fallback) ?? DANTZIG_WOLFE;
  return { ...context, traits, terms: { ...context.terms, method: name } };
}

/** Ends the run, with the method of this name if `first` does not. */
export function* withFallback(context: MethodContext, name: string, first: FirstMethod): Steps<Outcome> {
  const { io, terms, me } = context;
  const { counter, startPrices, found: { objective = Infinity, bound } = {} } = first;
  const member = name === MASKED.name ? new MaskedSubproblem(context) : new Responder(context);
  const sums = member instanceof MaskedSubproblem ? member.sums : undefined;
  const rebuild: Rebuild = (weights) => (weights.length === 0 && first.plan()) || member.points.combine(weights);

  if (me !== terms.lead) {
    const plan = yield* serveLead(context, (body) => {
      if (body.type !== 'query') return first.serve?.(body, sums) ?? false;
      if (member instanceof Responder) io.send(terms.lead, answerTo(context, member, terms.lead, body));
      else member.answer(body);
      return true;
    });
    sums?.conclude(plan);
    return yield* follow(context, plan, rebuild);
  }

  function* rounds(): Steps<Verdict> {
    const verdict = first.lead && (yield* first.lead(sums));
    if (verdict) return verdict;
    const oracle =
      member instanceof Responder ? askMembers(context, member, counter) : askSum(context, member, counter);
    return yield* (name === BENDERS.name ? benders : dantzigWolfe)({ ...oracle, startPrices });
  }
  const verdict: Announcement = yield* sums?.lead(counter, rounds) ?? rounds();
  const isNoBetter = verdict.status === 'stopped' && objective < (verdict.objective ?? Infinity);
  const { cause, thin } = verdict;
  const earlier = { status: 'stopped', cause, thin, objective, bound, boundUnchecked: true } as const;
  return yield* announce(context, isNoBetter ? earlier : verdict, counter.round, rebuild);
}
