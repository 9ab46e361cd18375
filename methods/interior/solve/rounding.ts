/** No 1e-9 of a truck. What cleaning leaves next to a bound or a whole number is put on it, where no row would notice. */

import type { MemberModel } from '../../../model/member-model.ts';
import { sizeOfTerms } from '../../../model/member-model.ts';
import { tangentAt } from '../../../model/quadratic.ts';
import type { Constraint } from '../../../model/solver/barrier/presolve.ts';

/** Of a row's tolerance, for each variable in it. */
const FRACTION = 0.02;

export function rounded(model: MemberModel, localRows: Constraint[], x: Float64Array, tolerance: number): Float64Array {
  const typical = x.reduce((sum, value) => sum + Math.abs(value), 0) / x.length;
  // For rows whose terms are all dust.
  const floor = Math.min(1, typical);
  const scale = x.map((value) => Math.abs(value) + typical);
  const cost = { indices: [...x.keys()], values: tangentAt(model, x).cost };
  for (const row of [...model.rows, ...localRows, cost]) {
    const size = sizeOfTerms(row, x) + floor;
    for (const [t, j] of row.indices.entries())
      scale[j] = Math.min(scale[j], size / Math.abs(row.values[t]) || scale[j]);
  }
  return x.map((value, j) => {
    const [lower, upper] = [model.lower[j], model.upper[j]];
    const isNear = (target: number): boolean =>
      Math.abs(target - value) <= FRACTION * tolerance * scale[j] && target >= lower && target <= upper;
    return [lower, upper, Math.round(value) + 0].find(isNear) ?? value;
  });
}
