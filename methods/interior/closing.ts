/**
 * The commit, with a proof for the closing check that tells nobody a quantity or a price. Members sum residuals, which
 * add up to about 0, and each judges its own rows. The plan carries no prices: every member has those of its own rows.
 */
import { figure, quote } from '../../base/words.ts';
import { product, toDense } from '../../model/sparse.ts';
import { failedCheck, type Proof, type Prover, provesBound } from '../common/commit/closing-check.ts';
import { announce, follow } from '../common/commit/commit.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import type { Verdict } from '../common/master/incumbent.ts';
import { CHECK_ROW_TOLERANCE } from '../common/tolerances.ts';
import type { InteriorLp } from './joint-lp.ts';
import type { Findings, OwnPlan, OwnPrices } from './solve/assessor.ts';
import { publicSize } from './solve/local-rows.ts';

function byResiduals(context: MethodContext, joint: InteriorLp, own: OwnPlan, found?: OwnPrices): Proof {
  const { agreement, limits, local } = context;
  const jointRows = joint.exchange.own.groups.flatMap(({ rows }) => rows);
  const misses = toDense(own.residuals, limits.length);
  const padded = joint.rowSums.padded(
    Float64Array.from(jointRows, (row) => misses[row]),
    (row) => publicSize(limits[row]),
  );
  const rows = new Float64Array(2 * limits.length);
  for (const [i, row] of jointRows.entries()) rows.set([padded.parts[0][i], padded.parts[1][i]], 2 * row);
  const { cost } = local.evaluate(own.x);
  return {
    cost,
    priced: found && {
      least: found.least,
      ownDuals: found.ownDuals,
      regret: Math.max(0, cost - product(found.prices, own.residuals) - found.least),
      scale: Math.abs(cost) + Math.abs(found.least),
    },
    rows,
    violation(sums) {
      const opened = padded.open([0, 1].map((part) => Float64Array.from(jointRows, (row) => sums[2 * row + part])));
      for (const [i, row] of jointRows.entries()) misses[row] = opened[i];
      const violations = own.residuals.rows.map((row, t) => Math.abs(misses[row]) / own.sizes[t]);
      const broken = own.residuals.rows.find((_, t) => !(violations[t] <= CHECK_ROW_TOLERANCE));
      if (broken === undefined) return violations.reduce((most, violation) => Math.max(most, violation), 0);
      const by = figure(Math.abs(misses[broken]), 3);
      throw failedCheck(context, `the shared row ${quote(agreement.shared[broken].name)} is missed by ${by}`);
    },
  };
}

/** The lead and every member call it. Only the lead's verdict counts, and each gives its own plan and prices. */
export function* closeRun(
  context: MethodContext,
  joint: InteriorLp,
  { plan, prices, ...verdict }: Findings & Omit<Verdict, 'prices'>,
): Steps<Outcome> {
  const { io, terms, me } = context;
  const prove: Prover | undefined =
    plan && ((told) => byResiduals(context, joint, plan, provesBound(told) ? prices : undefined));
  const rebuild = (): Float64Array | undefined => plan?.x;
  const told = me === terms.lead ? undefined : (yield* io.gather('plan', [terms.lead]))[0].body;
  if (told && !terms.integer && told.status !== 'stopped' && told.status !== verdict.status)
    throw joint.exchange.caught(`it called the run ${told.status}, which its own rulings had not shown`);
  const outcome = yield* told
    ? follow(context, told, rebuild, prove)
    : announce(context, verdict, joint.exchange.round, rebuild, prove);
  const warm = { points: [], cuts: [], duals: prices?.duals };
  return { ...outcome, warm, prices: context.agreement.members[me].neutral ? undefined : outcome.x && prices?.prices };
}
