/** What joining is worth to a member: its cost alone on its entitlements, against its cost in the plan with payments. */

import { entitlementTo, type JointProgram, type SharedRow } from '../../model/joint-program.ts';
import { tidy, tidySum } from './rounding.ts';

export interface Payments {
  /** What it pays for use beyond its entitlements. A negative payment is received. */
  payment: number;
  /** Price times use, over all rows: what it would pay if nobody were entitled to anything. */
  worthOfUse: number;
  rows: { name: string; entitlement: number; use: number; price: number; payment: number }[];
}

/** Why `alone` is null. */
export const NO_BASELINE = ['no-entitlements', 'infeasible', 'unbounded', 'unfinished'] as const;

export interface Settlement extends Payments {
  /** The member's objective on its entitlements, in its own sense. */
  alone: number | null;
  joint: number;
  /** How much better off it is than alone, after paying. */
  gain: number | null;
  whyNoAlone?: (typeof NO_BASELINE)[number];
  /** Where the search for the best integer plan alone was `unfinished`: the gain against that search's bound. */
  gainAtLeast?: number;
}

export function mayUse({ users }: SharedRow, member: string): boolean {
  return users?.includes(member) ?? true;
}

/**
 * `use` and `prices` are by row, with the signs of result.json. On a row with no entitlements, a member counts as
 * entitled to what the plan gives it, and pays nothing.
 */
export function paymentsOf(
  shared: JointProgram['shared'],
  member: string,
  use: ArrayLike<number>,
  prices: ArrayLike<number>,
): Payments {
  const rows = shared.flatMap((row, k) => {
    const range = mayUse(row, member) && entitlementTo(row, member);
    if (!range) return [];
    const price = prices[k];
    const entitlement = (price < 0 && range.lower > -Infinity) || range.upper === Infinity ? range.lower : range.upper;
    return { name: row.name, entitlement, use: use[k], price, payment: tidy(price * tidySum([use[k], -entitlement])) };
  });
  return {
    payment: tidySum(rows.map(({ payment }) => payment)),
    worthOfUse: tidySum(shared.map(({ traded }, k) => (traded === false ? 0 : prices[k] * use[k]))),
    rows,
  };
}
