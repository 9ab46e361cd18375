/** The usual proof for the closing check: a member solves its model at the plan's prices, and all learn each row's total. */
import { exp2, log2 } from '../../../base/portable-math.ts';
import { figure, quote } from '../../../base/words.ts';
import type { BodyOf } from '../../../messages/body.ts';
import type { Range } from '../../../model/model.ts';
import { excess, limitSize, NOTHING, product, toDense, worthOfLimits } from '../../../model/sparse.ts';
import type { MethodContext } from '../context.ts';
import { CHECK_COST_TOLERANCE, CHECK_FLAT_RAY, CHECK_ROW_TOLERANCE } from '../tolerances.ts';
import { failedCheck, type Priced, type Proof, provesBound } from './closing-check.ts';

type Plan = BodyOf<'plan'>;

/** A size to within a factor of 16, and 0 below 1. Tolerances need no more, so the sums give no more. */
export function roughSize(value: number): number {
  return Math.abs(value) < 1 ? 0 : exp2(4 * Math.floor(log2(Math.abs(value)) / 4));
}

/** How far a total is outside its limits, relative to them. Where they are 0, it is relative to the members' use. */
export function violationOf(total: number, roughUse: number, range: Range): number {
  return Math.abs(excess(total, range)) / (limitSize(range) || Math.max(1, roughUse));
}

/** `worth` is that of this member's use at the plan's prices. */
function price(context: MethodContext, plan: Plan, cost: number, worth: number): Priced {
  const { local, limits, users, me, agreement, traits } = context;
  const { prices = NOTHING, gap, objective = 0 } = plan;
  const finding = local.solve({ prices, flat: CHECK_FLAT_RAY });
  if (finding.status !== 'optimal')
    throw failedCheck(context, 'at the final prices, this member could gain without limit');
  const [regret, scale] = [Math.max(0, cost - worth - finding.value), Math.abs(cost) + Math.abs(worth)];
  // Shared rows that are slightly broken add to the regret. They do under consensus, and where the bound passed the cost.
  const slack = (gap || agreement.gap) + (traits.isInexact ? agreement.gap : 0) + CHECK_COST_TOLERANCE;
  if (regret > slack * Math.max(1, Math.abs(objective)) + 16 * CHECK_COST_TOLERANCE * roughSize(scale)) {
    throw failedCheck(
      context,
      `at the final prices this member could do better by ${figure(regret, 4)}, more than the claimed gap allows`,
    );
  }
  // A member knows the prices of its own rows only, so each of a row's users brings an equal part of its limit's worth.
  const parts = toDense(prices, limits.length).map((price, k) => (users[k].includes(me) ? price / users[k].length : 0));
  return { least: finding.value + worthOfLimits(parts, limits), regret, scale, ownDuals: finding.ownDuals };
}

export function byTotals(context: MethodContext, plan: Plan, x: Float64Array): Proof {
  const { local, limits, agreement, traits } = context;
  const { cost, use } = local.evaluate(x);
  const [worth, dense] = [product(plan.prices ?? NOTHING, use), toDense(use, limits.length)];
  // A limit of 0 says nothing of its row's size, so there the size of the use is summed too.
  const unsized = [...limits.keys()].filter((k) => limitSize(limits[k]) === 0);
  // Use that is far above a limit, and cancels against another's, leaves rounding in proportion to the use.
  const overshoot = limits.reduce(
    (most, range, k) => Math.max(most, Math.abs(dense[k]) / (1e3 * limitSize(range) || Infinity)),
    0,
  );
  return {
    cost,
    size: roughSize(Math.abs(cost) + Math.abs(worth)),
    priced: provesBound(plan) && plan.prices ? price(context, plan, cost, worth) : undefined,
    rows: [roughSize(overshoot), ...dense, ...unsized.map((k) => roughSize(dense[k]))],
    violation([overshoots, ...totals]) {
      const sizes = new Map(unsized.map((k, i) => [k, totals[limits.length + i]]));
      const violations = limits.map((range, k) => violationOf(totals[k], sizes.get(k) ?? 0, range));
      const tolerance = Math.max(
        CHECK_ROW_TOLERANCE * Math.max(1, 4 * overshoots),
        traits.isInexact ? agreement.gap * (1 + 1e-6) : 0,
      );
      const k = violations.findIndex((violation) => !(violation <= tolerance));
      if (k < 0) return violations.reduce((most, violation) => Math.max(most, violation), 0);
      const name = quote(agreement.shared[k].name);
      throw failedCheck(context, `the shared row ${name} totals ${figure(totals[k])}, outside its limits`);
    },
  };
}
