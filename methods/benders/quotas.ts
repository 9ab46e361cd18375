/** From a master's solution to the quotas that are asked. */
import type { Range } from '../../model/model.ts';
import { toDense } from '../../model/sparse.ts';
import { type MasterSolution, mixedUse, type Weighted } from '../common/solution.ts';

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

/** Shares out what a one-sided row has left among the blocks that take a quota on it. More room never costs them. */
export function handBack(uses: Float64Array[], quoted: number[][], limits: Range[]): void {
  const takers = new Float64Array(limits.length);
  for (const rows of quoted) for (const row of rows) takers[row]++;
  const spare = limits.map(({ lower, upper }, k) => {
    const total = uses.reduce((sum, use) => sum + use[k], 0);
    return lower === -Infinity ? Math.max(0, upper - total) : upper === Infinity ? Math.min(0, lower - total) : 0;
  });
  quoted.forEach((rows, b) => {
    for (const row of rows) uses[b][row] += spare[row] / takers[row];
  });
}
