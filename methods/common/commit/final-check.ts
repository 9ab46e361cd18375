/**
 * The check that spares members from trusting the lead. Each solves its own model at the final prices, and masked sums
 * give the joint cost, the joint bound and each shared row's total. It assumes that every share is true of its
 * author's model: nothing can tell a false share from a different model.
 */

import { exp2, log2 } from '../../../base/portable-math.ts';
import { figure, quote } from '../../../base/words.ts';
import type { BodyOf } from '../../../messages/body.ts';
import { Failure } from '../../../messages/failure.ts';
import type { OwnDuals } from '../../../model/local-model.ts';
import { inSense } from '../../../model/member-model.ts';
import type { Range } from '../../../model/model.ts';
import type { Sparse } from '../../../model/sparse.ts';
import { excess, limitSize, NOTHING, product, toDense, worthOfLimits } from '../../../model/sparse.ts';
import type { MethodContext } from '../context.ts';
import { CHECK_COST_TOLERANCE, CHECK_FLAT_RAY, CHECK_ROW_TOLERANCE, relativeGap } from '../tolerances.ts';

type Plan = BodyOf<'plan'>;

export interface OwnPart {
  /** For the masked sums. */
  figures: ArrayLike<number>;
  /** What this member could gain on its own at the final prices. */
  regret?: number;
  ownDuals?: OwnDuals;
}

/** Both parts throw `failedCheck`. */
export interface ClosingCheck {
  ownPart(plan: Plan, x: Float64Array): OwnPart;
  /** Judges the sums of all members' figures, and gives the largest violation of a shared row. */
  sums(plan: Plan, sums: Float64Array): number;
}

/** A size to within a factor of 16, and 0 below 1. Tolerances need no more, so the sums give no more. */
export function roughSize(value: number): number {
  return Math.abs(value) < 1 ? 0 : exp2(4 * Math.floor(log2(Math.abs(value)) / 4));
}

/** How far a total is outside its limits, relative to them. Where they are 0, it is relative to the members' use. */
export function violationOf(total: number, roughUse: number, range: Range): number {
  return Math.abs(excess(total, range)) / (limitSize(range) || Math.max(1, roughUse));
}

/** The rows whose limits say nothing of their size. Only for these is the size of the use summed. */
function balances(limits: Range[]): number[] {
  return [...limits.keys()].filter((k) => limitSize(limits[k]) === 0);
}

/** Of a member's own cost and the worth of its use. */
const NOTABLE_REGRET = 0.01;

export function failedCheck({ io, terms }: MethodContext, why: string): Failure {
  return new Failure(
    { cause: 'check', about: [terms.lead] },
    `the final check of the plan from ${io.names[terms.lead]} failed: ${why}`,
  );
}

function provesBound({ gap, boundUnchecked }: Plan): boolean {
  return gap !== undefined && !boundUnchecked;
}

/** A member knows the prices of its own rows only, so each of a row's users brings an equal part of what its limit is worth. */
function worthOfOwnLimits({ limits, users, me }: MethodContext, prices: Sparse): number {
  const parts = toDense(prices, limits.length).map((price, k) => (users[k].includes(me) ? price / users[k].length : 0));
  return worthOfLimits(parts, limits);
}

/** The figures for the sums are cost, part of the bound, two sizes, use by row, and its size on balances. */
function checkOwnPart(context: MethodContext, plan: Plan, x: Float64Array): OwnPart {
  const { local, limits } = context;
  const { prices = NOTHING, gap, objective } = plan;
  if (objective === undefined || (provesBound(plan) && !plan.prices))
    throw failedCheck(context, 'it came without its objective or its prices');
  const { cost, use } = local.evaluate(x);
  const worth = product(prices, use);
  const size = roughSize(Math.abs(cost) + Math.abs(worth));
  let least = 0;
  let regret: number | undefined;
  let ownDuals: OwnDuals | undefined;
  if (gap !== undefined && provesBound(plan)) {
    const finding = local.solve({ prices, flat: CHECK_FLAT_RAY });
    if (finding.status !== 'optimal')
      throw failedCheck(context, 'at the final prices, this member could gain without limit');
    [least, ownDuals] = [finding.value, finding.ownDuals];
    // Under consensus, shared rows that are slightly broken can offset as much again.
    const allowed =
      (gap + (context.traits.isInexact ? context.agreement.gap : 0) + CHECK_COST_TOLERANCE) *
      Math.max(1, Math.abs(objective));
    regret = Math.max(0, cost - worth - least);
    if (regret > allowed + 16 * CHECK_COST_TOLERANCE * size) {
      throw failedCheck(
        context,
        `at the final prices this member could do better by ${figure(regret, 4)}, more than the claimed gap allows`,
      );
    }
    // The allowance grows with the claimed objective, which a lead could inflate with its own share.
    if (plan.status === 'optimal' && regret > NOTABLE_REGRET * Math.max(1, Math.abs(cost) + Math.abs(worth))) {
      context.io.warn(
        `at the final prices this member could do better by ${figure(regret, 4)}. The gap allows that only because the joint objective is ${figure(objective, 4)}`,
      );
    }
  }
  const dense = toDense(use, limits.length);
  // Use that dwarfs a limit, and cancels against another's, leaves rounding in proportion to the use.
  const dwarfs = limits.reduce(
    (most, range, k) => Math.max(most, Math.abs(dense[k]) / (1e3 * limitSize(range) || Infinity)),
    0,
  );
  const sizes = balances(limits).map((k) => roughSize(dense[k]));
  return {
    figures: [cost, least + worthOfOwnLimits(context, prices), size, roughSize(dwarfs), ...dense, ...sizes],
    regret,
    ownDuals,
  };
}

/** Gives the largest violation of a shared row. */
function checkSums(context: MethodContext, plan: Plan, sums: Float64Array): number {
  const { limits, agreement } = context;
  const zeros = balances(limits);
  const [cost, bound, size, dwarfs] = sums;
  const sizes = new Map(zeros.map((k, i) => [k, sums[4 + limits.length + i]]));
  const violations = limits.map((range, k) => violationOf(sums[4 + k], sizes.get(k) ?? 0, range));
  const tolerance = Math.max(
    CHECK_ROW_TOLERANCE * Math.max(1, 4 * dwarfs),
    context.traits.isInexact ? agreement.gap * (1 + 1e-6) : 0,
  );
  const broken = violations.findIndex((violation) => !(violation <= tolerance));
  if (broken >= 0)
    throw failedCheck(
      context,
      `the shared row ${quote(agreement.shared[broken].name)} totals ${figure(sums[4 + broken])}, outside its limits`,
    );
  // The size comes from the others, so it may not stretch the allowance past the agreed gap.
  const rounding =
    CHECK_COST_TOLERANCE +
    Math.min(Math.max(agreement.gap, 1e-6), (16 * CHECK_COST_TOLERANCE * size) / Math.max(1, Math.abs(cost)));
  const actual = inSense(agreement.objective, cost);
  if (relativeGap(actual, plan.objective as number) > rounding) {
    throw failedCheck(context, `its objective is ${figure(actual)}, not the claimed ${figure(plan.objective)}`);
  }
  if (plan.gap !== undefined) {
    // The true bound at these prices may be better than the claimed one. Only a worse one is a fault.
    const gap = (cost - bound) / Math.max(1, Math.abs(cost));
    const claimed = relativeGap(plan.objective as number, plan.bound ?? Infinity);
    if (provesBound(plan) && !(gap <= plan.gap + rounding))
      throw failedCheck(context, `its gap is ${figure(gap, 3)}, not the claimed ${figure(plan.gap, 3)}`);
    if (!(Math.abs(claimed - plan.gap) <= 1e-12))
      throw failedCheck(context, 'its bound does not match its objective and gap');
  }
  return violations.reduce((most, violation) => Math.max(most, violation), 0);
}

export function pricesAndRows(context: MethodContext): ClosingCheck {
  return {
    ownPart: (plan, x) => checkOwnPart(context, plan, x),
    sums: (plan, sums) => checkSums(context, plan, sums),
  };
}
