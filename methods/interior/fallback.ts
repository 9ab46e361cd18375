/** Going on with the method that the policies allow next, from the best prices so far. */
import { toDense } from '../../model/sparse.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { fallenBack, withFallback } from '../fallback.ts';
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

export function* fallBack(before: MethodContext, joint: InteriorLp, found: Findings, why?: string): Steps<Outcome> {
  const context = fallenBack(before);
  const { method } = context.terms;
  const counter = { round: joint.exchange.round };
  const prices = yield* bestPrices(before, joint, found);
  context.io.fallBack(method, counter.round, why ?? `the interior method has stalled after ${counter.round} steps`);
  const startPrices = prices.some((price) => price !== 0) ? prices : undefined;
  return yield* withFallback(context, method, { counter, plan: () => found.plan?.x, found, startPrices });
}
