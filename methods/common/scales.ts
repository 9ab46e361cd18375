import type { Column } from '../../messages/schemas.ts';
import type { Range } from '../../model/model.ts';
import { limitSize } from '../../model/sparse.ts';
import { powerOfTwo } from '../../model/subproblem.ts';

/** What a master divides its rows and costs by, so that the solver's tolerances suit any units. */
export interface Scales {
  rows: number[];
  cost: number;
}

/** Sizes from 1 to this are left alone. */
const COMFORTABLE = 1e3;

export function scalesFor(limits: Range[], columns: Column[], costs: number[] = []): Scales {
  const seen = new Float64Array(limits.length);
  let cost = costs.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (const column of columns) {
    if (column.ray) continue;
    cost = Math.max(cost, Math.abs(column.cost));
    column.use.rows.forEach((row, t) => {
      seen[row] = Math.max(seen[row], Math.abs(column.use.values[t]));
    });
  }
  const rows = limits.map((range, k) => {
    // First answers can overshoot a limit by far, and a limit can be far from ever binding: trust the smaller.
    const size = Math.min(limitSize(range) || Infinity, seen[k] > 1e-10 ? seen[k] : Infinity);
    return size === Infinity ? 1 : powerOfTwo(size < 1 ? size : Math.max(1, size / COMFORTABLE));
  });
  return { rows, cost: powerOfTwo(Math.max(1, cost / COMFORTABLE)) };
}
