/**
 * The commit, with a closing check that tells nobody a quantity or a price. Members sum residuals, which add up to
 * about 0, and each judges its own rows. The plan carries no prices: every member already has those of its own rows.
 */
import { nearestPowerOfTwo } from '../../base/portable-math.ts';
import { figure, quote } from '../../base/words.ts';
import { costOf } from '../../model/member-model.ts';
import { product, toDense } from '../../model/sparse.ts';
import { type Announcement, announce, follow } from '../common/commit/commit.ts';
import { type ClosingCheck, failedCheck } from '../common/commit/final-check.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { CHECK_COST_TOLERANCE, CHECK_ROW_TOLERANCE, relativeGap } from '../common/tolerances.ts';
import type { InteriorLp } from './joint-lp.ts';
import type { Findings, OwnPlan, OwnPrices } from './solve/assessor.ts';
import { publicSize } from './solve/shares.ts';

/** The lead's part is the verdict, and each member's its own plan and prices. */
export interface Ending extends Findings, Pick<Announcement, 'status' | 'cause' | 'boundUnchecked' | 'excess'> {}

/** Of the joint cost. Even 500 members' rounding to it stays within the check's tolerance. */
const COST_GRID = 1e-11;
/** Of a member's own cost and its part of the bound. */
const NOTABLE_REGRET = 0.01;

/** What a member could gain on its own at its prices. Over all members these add up to the gap. */
function regretOf({ model }: MethodContext, plan: OwnPlan, { prices, least }: OwnPrices): number {
  return Math.max(0, costOf(model, plan.x) - product(prices, plan.residuals) - least);
}

function residualCheck(context: MethodContext, joint: InteriorLp, own: OwnPlan, priced?: OwnPrices): ClosingCheck {
  const { agreement, limits, model, terms } = context;
  const jointRows = joint.exchange.own.groups.flatMap(({ rows }) => rows);
  const residuals = toDense(own.residuals, limits.length);
  const padded = joint.rowSums.padded(
    Float64Array.from(jointRows, (row) => residuals[row]),
    (row) => publicSize(limits[row]),
  );
  const costsAt = 2 * limits.length;
  const sign = agreement.objective === 'minimize' ? 1 : -1;
  return {
    ownPart(plan, x) {
      const figures = new Float64Array(costsAt + 2);
      for (const [i, row] of jointRows.entries()) figures.set([padded.parts[0][i], padded.parts[1][i]], 2 * row);
      // Where members may not know the joint cost, these sums would tell them.
      if (!terms.announces) return { figures };
      const provesBound = plan.gap !== undefined && !plan.boundUnchecked;
      if (plan.objective === undefined || (provesBound && !priced))
        throw failedCheck(context, 'it came without its objective, or claims a bound that no prices gave');
      // On a common grid, the last bits of a sum say nothing of the size of its terms.
      const grid = nearestPowerOfTwo(COST_GRID * Math.max(1, Math.abs(plan.objective)));
      const costs = [costOf(model, x), provesBound ? (priced?.least ?? 0) : 0];
      figures.set(
        costs.map((cost) => Math.round(cost / grid) * grid),
        costsAt,
      );
      return { figures, regret: provesBound && priced ? regretOf(context, own, priced) : undefined };
    },
    sums(plan, sums) {
      const misses = residuals.slice();
      const opened = padded.open([0, 1].map((part) => Float64Array.from(jointRows, (row) => sums[2 * row + part])));
      for (const [i, row] of jointRows.entries()) misses[row] = opened[i];
      const violations = own.residuals.rows.map((row, t) => Math.abs(misses[row]) / own.sizes[t]);
      const broken = own.residuals.rows.find((_, t) => !(violations[t] <= CHECK_ROW_TOLERANCE));
      if (broken !== undefined) {
        const by = figure(Math.abs(misses[broken]), 3);
        throw failedCheck(context, `the shared row ${quote(agreement.shared[broken].name)} is missed by ${by}`);
      }
      const [cost, bound] = sums.subarray(costsAt);
      if (terms.announces && !(relativeGap(sign * cost, plan.objective as number) <= CHECK_COST_TOLERANCE))
        throw failedCheck(
          context,
          `its objective is ${figure(sign * cost)}, not the claimed ${figure(plan.objective)}`,
        );
      if (terms.announces && plan.gap !== undefined && !plan.boundUnchecked) {
        const gap = relativeGap(cost, bound);
        if (!(gap <= plan.gap + CHECK_COST_TOLERANCE))
          throw failedCheck(context, `its gap is ${figure(gap, 3)}, not the claimed ${figure(plan.gap, 3)}`);
        if (!(relativeGap(sign * bound, plan.bound as number) <= CHECK_COST_TOLERANCE))
          throw failedCheck(context, `its bound is ${figure(sign * bound)}, not the claimed ${figure(plan.bound)}`);
      }
      return violations.reduce((most, violation) => Math.max(most, violation), 0);
    },
  };
}

/** The lead and every member call it. `excess` is announced if the lead gives it. */
export function* closeRun(context: MethodContext, joint: InteriorLp, ending: Ending): Steps<Outcome> {
  const { io, terms, me, model } = context;
  const { plan, prices, ...verdict } = ending;
  const check = plan && terms.masks ? residualCheck(context, joint, plan, prices) : undefined;
  const rebuild = (): Float64Array | undefined => plan?.x;
  const outcome =
    me === terms.lead
      ? yield* announce(context, verdict, joint.exchange.round, rebuild, check)
      : yield* follow(context, (yield* io.gather('plan', [terms.lead]))[0].body, rebuild, check);
  if (plan && prices && outcome.status === 'optimal' && !terms.integer) {
    const regret = regretOf(context, plan, prices);
    if (regret > NOTABLE_REGRET * Math.max(1, Math.abs(costOf(model, plan.x)) + Math.abs(prices.least)))
      io.warn(`at the final prices this member could do better by ${figure(regret, 4)}`);
  }
  return { ...outcome, prices: context.agreement.members[me].neutral ? undefined : outcome.x && prices?.prices };
}
