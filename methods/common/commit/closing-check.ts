/**
 * The check that spares members from trusting the lead. Masked sums give the joint cost and bound, and show that the
 * shared rows hold. It assumes that every part is true of its author's model: nothing can tell a false part from a
 * different model.
 */
import { nearestPowerOfTwo } from '../../../base/portable-math.ts';
import { figure } from '../../../base/words.ts';
import type { BodyOf } from '../../../messages/body.ts';
import { Failure } from '../../../messages/failure.ts';
import type { OwnDuals } from '../../../model/local-model.ts';
import { inSense } from '../../../model/member-model.ts';
import type { MethodContext } from '../context.ts';
import { CHECK_COST_TOLERANCE, relativeGap } from '../tolerances.ts';

type Plan = BodyOf<'plan'>;

/** What a member finds on its own at the final prices. */
export interface Priced {
  /** Its part of the bound. */
  least: number;
  /** What it could still gain, and the size of its own figures that this is held against. */
  regret: number;
  scale: number;
  ownDuals?: OwnDuals;
}

/** One member's evidence for a plan. Its form depends on what the method may show. */
export interface Proof {
  cost: number;
  /** The rough size of the terms in that cost, where it may be told. Their sum widens the allowance for rounding. */
  size?: number;
  priced?: Priced;
  /** What it adds to the sums about shared rows. */
  rows: ArrayLike<number>;
  /** The largest violation of a shared row, from those sums. It throws `failedCheck` at one that is too large. */
  violation(sums: Float64Array): number;
}

export type Prover = (plan: Plan, x: Float64Array) => Proof;

/** The sums start with the cost, the bound and the size. */
export const COST_FIGURES = 3;
/** Of the joint cost. Even 500 members' rounding to it stays within the check's tolerance. */
const COST_GRID = 1e-11;
/** Of a member's own figures. */
const NOTABLE_REGRET = 0.01;

export function failedCheck({ io, terms }: MethodContext, why: string): Failure {
  return new Failure(
    { cause: 'check', about: [terms.lead] },
    `the closing check of the plan from ${io.names[terms.lead]} failed: ${why}`,
  );
}

export function provesBound({ gap, boundUnchecked }: Plan): boolean {
  return gap !== undefined && !boundUnchecked;
}

/** The gap allows more as the claimed objective grows, which a lead could inflate with its own part. */
export function warnOfRegret({ io }: MethodContext, { status, objective }: Plan, { regret, scale }: Priced): void {
  if (status !== 'optimal' || regret <= NOTABLE_REGRET * Math.max(1, scale)) return;
  const why =
    objective === undefined ? '' : `. The gap allows that only because the joint objective is ${figure(objective, 4)}`;
  io.warn(`at the final prices this member could do better by ${figure(regret, 4)}${why}`);
}

/** What this member adds to the sums. Where members may not know the joint cost, it adds none. */
export function figuresOf(context: MethodContext, plan: Plan, { cost, size = 0, priced, rows }: Proof): number[] {
  if (!context.terms.announces) return [0, 0, 0, ...Array.from(rows)];
  if (plan.objective === undefined || (provesBound(plan) && !priced))
    throw failedCheck(context, 'it came without its objective or its prices');
  // On a common grid, the last bits of a sum say nothing of the size of its terms.
  const grid = nearestPowerOfTwo(COST_GRID * Math.max(1, Math.abs(plan.objective)));
  return [...[cost, priced?.least ?? 0].map((value) => Math.round(value / grid) * grid), size, ...Array.from(rows)];
}

/** Holds the sums to the plan's claims, and gives the largest violation of a shared row. */
export function checkSums(context: MethodContext, plan: Plan, proof: Proof, sums: Float64Array): number {
  const { agreement, terms } = context;
  const violation = proof.violation(sums.subarray(COST_FIGURES));
  if (!terms.announces) return violation;
  const [cost, bound, size] = sums;
  const scale = Math.max(1, Math.abs(cost));
  // The size comes from the others, so it may not stretch the allowance past the agreed gap.
  const rounding =
    CHECK_COST_TOLERANCE + Math.min(Math.max(agreement.gap, 1e-6), (16 * CHECK_COST_TOLERANCE * size) / scale);
  const actual = inSense(agreement.objective, cost);
  if (!(relativeGap(actual, plan.objective as number) <= rounding))
    throw failedCheck(context, `its objective is ${figure(actual)}, not the claimed ${figure(plan.objective)}`);
  // The true bound at these prices may be better than the claimed one. Only a worse one is a fault.
  const gap = (cost - bound) / scale;
  if (provesBound(plan) && !(gap <= (plan.gap as number) + rounding))
    throw failedCheck(context, `its gap is ${figure(gap, 3)}, not the claimed ${figure(plan.gap, 3)}`);
  return violation;
}
