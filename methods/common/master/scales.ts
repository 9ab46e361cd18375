/** What a master divides its rows and costs by, so that the solver's tolerances suit any units. */

import type { Range } from '../../../model/model.ts';
import { powerOfTwo } from '../../../model/solver/program.ts';
import { limitSize } from '../../../model/sparse.ts';
import type { Column } from '../rounds/messages.ts';

/** Sizes from 1 to this are left alone. */
const COMFORTABLE = 1e3;

/** Small costs are not scaled up, as the gap is absolute below 1. */
export function costUnitFor(size: number): number {
  return powerOfTwo(Math.max(1, size / COMFORTABLE));
}

/** Where a plan's use dwarfs a row's limit, no more digits can be asked of the row than that use leaves. */
export function widenedFor(scales: number[], plan: Column[]): number[] {
  const widened = [...scales];
  for (const { use } of plan)
    for (const [t, row] of use.rows.entries())
      widened[row] = Math.max(widened[row], powerOfTwo(Math.abs(use.values[t]) / COMFORTABLE) / 2);
  return widened;
}

export function rowScalesFor(limits: Range[], columns: Column[]): number[] {
  const seen = new Float64Array(limits.length);
  for (const { use, ray } of columns) {
    if (!ray) for (const [t, row] of use.rows.entries()) seen[row] = Math.max(seen[row], Math.abs(use.values[t]));
  }
  return limits.map((range, k) => {
    // First answers can overshoot a limit by far, and a limit can be far from ever binding: trust the smaller.
    const size = Math.min(limitSize(range) || Infinity, seen[k] > 1e-10 ? seen[k] : Infinity);
    return size === Infinity ? 1 : powerOfTwo(size < 1 ? size : Math.max(1, size / COMFORTABLE));
  });
}
