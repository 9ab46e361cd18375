/**
 * Modellers write 1e9 or 1e12 for "no bound". Vertices on such a bound leave no digits for the figures that matter, so
 * a run first solves without it. A plan that keeps the bound all the same is optimal with it too.
 */
import type { MemberModel } from './member-model.ts';
import type { Range } from './model.ts';

/** A distant bound is at least this, and this many times every other bound and limit of its model. */
const [LEAST_DISTANT, FACTOR] = [9e7, 1e3];

/** The size from which bounds among these are distant. One that excludes 0 is a real demand, however large. */
function horizonOf(ranges: Range[]): number {
  const sizeOf = (reach: number): number => (reach < LEAST_DISTANT ? Math.abs(reach) : 0);
  const largest = ranges.reduce((most, { lower, upper }) => Math.max(most, sizeOf(-lower), sizeOf(upper)), 0);
  return Math.max(LEAST_DISTANT, FACTOR * largest);
}

function within(horizon: number, { lower, upper }: Range): Range {
  return { lower: lower <= -horizon ? -Infinity : lower, upper: upper >= horizon ? Infinity : upper };
}

/** The model itself, if it has none. */
export function withoutDistantBounds(model: MemberModel): MemberModel {
  const bounds = model.lower.map((lower, j) => ({ lower, upper: model.upper[j] }));
  const ranges = [...bounds, ...model.rows];
  const horizon = horizonOf(ranges);
  const isDistant = (reach: number): boolean => reach >= horizon && reach < Infinity;
  if (!ranges.some(({ lower, upper }) => isDistant(-lower) || isDistant(upper))) return model;
  const near = bounds.map((range) => within(horizon, range));
  return {
    ...model,
    lower: near.map(({ lower }) => lower),
    upper: near.map(({ upper }) => upper),
    rows: model.rows.map((row) => ({ ...row, ...within(horizon, row) })),
  };
}

/** Shared rows each have units of their own, so each is judged alone. */
export function withoutDistantLimits(range: Range): Range {
  return within(horizonOf([range]), range);
}
