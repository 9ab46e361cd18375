/** From a master's solution to the quotas that are asked. */
import type { Range } from '../../model/model.ts';
import { powerOfTwo } from '../../model/solver/program.ts';
import { toDense } from '../../model/sparse.ts';
import { type MasterSolution, mixedUse, type Plane, type Weighted } from '../common/master/solution.ts';
import type { Answer } from '../common/rounds/messages.ts';

/** What an opening answer says of the signs of a member's use. */
export function signCuts({ neverNegative, neverPositive }: Answer): Plane[] {
  const cut = (sign: number) => (row: number) => ({
    feasibility: true,
    intercept: 0,
    slopes: { rows: [row], values: [sign] },
  });
  return [...(neverNegative?.rows ?? []).map(cut(-1)), ...(neverPositive?.rows ?? []).map(cut(1))];
}

/** Each block's use: the master's, moved towards the best plan by `pull` (the in-out rule of Ben-Ameur and Neto). */
export function inOut(
  { estimates, weights, prices }: MasterSolution,
  best: Weighted[][] | undefined,
  pull: number,
): Float64Array[] {
  return estimates.map((estimate, b) => {
    const out = estimate?.use ?? toDense(mixedUse(weights[b]), prices.length);
    const centre = best ? toDense(mixedUse(best[b]), prices.length) : out;
    return out.map((value, k) => (1 - pull) * value + pull * centre[k]);
  });
}

/** Stretches a direction to unit size. A tiny one is met only to the solver's tolerance, which a plan would multiply. */
export function stretch(direction: Float64Array, quoted: number[], scales: number[]): void {
  const size = powerOfTwo(quoted.reduce((most, row) => Math.max(most, Math.abs(direction[row]) / scales[row]), 0));
  for (const row of quoted) direction[row] /= size;
}

/** Deals out what a one-sided row has left among the blocks that take a quota on it. A larger quota never costs them. */
export function handBack(uses: Float64Array[], quoted: number[][], limits: Range[]): void {
  const takers = new Float64Array(limits.length);
  for (const rows of quoted) for (const row of rows) takers[row]++;
  const spare = limits.map(({ lower, upper }, k) => {
    const total = uses.reduce((sum, use) => sum + use[k], 0);
    const left = lower === -Infinity ? Math.max(0, upper - total) : upper === Infinity ? Math.min(0, lower - total) : 0;
    return Number.isFinite(left) ? left : 0;
  });
  quoted.forEach((rows, b) => {
    for (const row of rows) uses[b][row] += spare[row] / takers[row];
  });
}

/**
 * The first quotas: each limit in equal parts, among the blocks whose use can have its sign. A master with no cuts would
 * give all of a row to one block, and many rounds would go on undoing that.
 */
export function splitEvenly(uses: Float64Array[], openings: Answer[], limits: Range[]): void {
  const sets = openings.map(({ quoted, neverNegative, neverPositive }) =>
    [quoted, neverNegative, neverPositive].map((part) => new Set(part?.rows)),
  );
  limits.forEach(({ lower, upper }, k) => {
    const target = lower === -Infinity ? upper : upper === Infinity ? lower : (lower + upper) / 2;
    if (!Number.isFinite(target)) return;
    const rest = uses.reduce((left, use, b) => (sets[b][0].has(k) ? left : left - use[k]), target);
    const able = sets.map(
      ([quoted, neverNegative, neverPositive]) => quoted.has(k) && !(rest > 0 ? neverPositive : neverNegative).has(k),
    );
    const count = able.filter(Boolean).length;
    for (const [b, use] of uses.entries()) if (count > 0 && sets[b][0].has(k)) use[k] = able[b] ? rest / count : 0;
  });
}
