/** The tolerances that methods share. Master rows and costs are scaled first, so most of these are relative. */

/** HiGHS's tolerance in a master. It is tighter than the members', so that they can meet the quotas it gives. */
export const MASTER_TOLERANCE = 1e-9;
/** Phase I ends when no shared row is missed by more than this. */
export const PHASE_ONE_TOLERANCE = 2e-8;
/** A column or cut counts as progress when it beats the master by more than this. */
export const PROGRESS_TOLERANCE = 1e-10;
/** A master's ray that gains less than this fraction of the costs along it is rounding. */
export const FLAT_MASTER_RAY = 1e-8;
/** What a ray must gain to prove a problem unbounded. Less can come from bending rows within the master's tolerance. */
export const RAY_GAIN = 1e3 * MASTER_TOLERANCE;
/** The lead takes a master's solution as a plan only if it keeps the shared rows to this, by its own sums. */
export const INCUMBENT_TOLERANCE = 2e-7;
/** What the closing check allows for rounding: in a shared row, and in a cost. */
export const CHECK_ROW_TOLERANCE = 1e-6;
export const CHECK_COST_TOLERANCE = 2e-8;
/** Prices from a master are exact only to HiGHS's default tolerance, so a ray that gains less at them is flat. */
export const CHECK_FLAT_RAY = 2e-7;

/**
 * Prices prove no bound where the rows are worth this many times the costs. Members' costs are then lost in the
 * rounding of their priced costs, and in what they take for a flat ray.
 */
export const DWARFING_WORTH = 1e7;

/** Once infeasibility is proved, rounds spent on finding by how much. */
export const SHORTFALL_ROUNDS = 30;
/** Rounds in which neither bound moves, after which rounding has won. */
export const STALLED_ROUNDS = 2000;

export function relativeGap(objective: number, bound: number): number {
  return Math.abs(objective - bound) / Math.max(1, Math.abs(objective));
}

/** The gap that the lead announces may be rounded up. Whoever has the objective and the bound knows it exactly. */
export function knownGap({
  objective,
  bound,
  gap,
}: {
  objective?: number;
  bound?: number;
  gap?: number;
}): number | undefined {
  return gap === undefined || objective === undefined || bound === undefined ? gap : relativeGap(objective, bound);
}
