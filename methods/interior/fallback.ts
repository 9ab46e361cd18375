/** Going on with the method that the policies allow next, from the best prices so far. */
import { toDense } from '../../model/sparse.ts';
import { BENDERS } from '../benders/index.ts';
import { benders } from '../benders/lead.ts';
import { type Announcement, announce, follow, type Rebuild } from '../common/commit/commit.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { Responder } from '../common/rounds/responder.ts';
import { answerTo, askMembers, serveLead } from '../common/rounds/rounds.ts';
import { DANTZIG_WOLFE } from '../dantzig-wolfe/index.ts';
import { dantzigWolfe } from '../dantzig-wolfe/lead.ts';
import { MASKED } from '../masked/index.ts';
import { askSum, MaskedSubproblem } from '../masked/summed-columns.ts';
import { EndedByLead } from './exchange/exchange.ts';
import type { InteriorLp } from './joint-lp.ts';
import type { Findings } from './solve/assessor.ts';

/**
 * The lead could work these out from its own solutions, so they tell it nothing new. Under the disguise it could not,
 * and the next method starts from none.
 */
function* bestPrices(
  { limits, terms, me }: MethodContext,
  joint: InteriorLp,
  { prices }: Findings,
): Steps<Float64Array> {
  const byRow = new Float64Array(limits.length);
  if (terms.disguised || !prices) return byRow;
  const { own, all } = joint.exchange;
  const known = toDense(prices.prices, limits.length);
  const given = own.groups.flatMap(({ rows, users }) => rows.map((row) => (users[0] === me ? known[row] : 0)));
  try {
    yield* joint.exchange.ask({ vectors: [Float64Array.from(given)] }, ({ vectors: [sums] }) => {
      for (const [i, row] of all.groups.flatMap(({ rows }) => rows).entries()) byRow[row] = sums[i];
      return {};
    });
  } catch (error) {
    if (!(error instanceof EndedByLead)) throw error;
  }
  return byRow;
}

export function* fallBack(before: MethodContext, joint: InteriorLp, found: Findings): Steps<Outcome> {
  const { io, terms, me } = before;
  const { name, traits } = [BENDERS, MASKED].find(({ name }) => name === terms.fallback) ?? DANTZIG_WOLFE;
  const context = { ...before, traits, terms: { ...terms, method: name } };
  const counter = { round: joint.exchange.round };
  const prices = yield* bestPrices(before, joint, found);
  io.fallBack(name, counter.round, `the interior method has stalled after ${counter.round} steps`);
  const member = name === 'masked' ? new MaskedSubproblem(context) : new Responder(context);
  const rebuild: Rebuild = (weights) => (weights.length === 0 && found.plan?.x) || member.points.combine(weights);

  if (me !== terms.lead) {
    const plan = yield* serveLead(context, (body) => {
      if (body.type !== 'query') return false;
      if (member instanceof Responder) io.send(terms.lead, answerTo(context, member, terms.lead, body));
      else member.answer(body);
      return true;
    });
    if (member instanceof MaskedSubproblem) member.sums.conclude(plan);
    return yield* follow(context, plan, rebuild);
  }

  const start = { startPrices: prices.some((price) => price !== 0) ? prices : undefined };
  const verdict: Announcement = yield* member instanceof Responder
    ? (name === 'benders' ? benders : dantzigWolfe)({ ...askMembers(context, member, counter), ...start })
    : member.sums.lead(counter, () => dantzigWolfe({ ...askSum(context, member, counter), ...start }));
  const { objective = Infinity, bound } = found;
  const isNoBetter = verdict.status === 'stopped' && objective < (verdict.objective ?? Infinity);
  const { cause, thin } = verdict;
  const earlier = { status: 'stopped', cause, thin, objective, bound, boundUnchecked: true } as const;
  return yield* announce(context, isNoBetter ? earlier : verdict, counter.round, rebuild);
}
