/** Phase I's variables, one for each limit of a shared row. They are a master's first variables. */

import type { LinearTerms, Range } from '../../../model/model.ts';
import { limitSize, type Sparse, toSparse } from '../../../model/sparse.ts';
import { PHASE_ONE_TOLERANCE } from '../tolerances.ts';

export class Artificials {
  readonly places: number[];
  private readonly sides: { row: number; sign: number; allowed: number }[];
  private readonly scales: number[];

  constructor(limits: Range[], scales: number[]) {
    this.scales = scales;
    this.sides = limits.flatMap((range, row) => {
      const allowed = PHASE_ONE_TOLERANCE * Math.max(1, limitSize(range) / scales[row]);
      const signs = [...(range.lower > -Infinity ? [1] : []), ...(range.upper < Infinity ? [-1] : [])];
      return signs.map((sign) => ({ row, sign, allowed }));
    });
    this.places = [...this.sides.keys()];
  }

  variables(): (LinearTerms & Range & { cost: number })[] {
    return this.sides.map(({ row, sign }) => ({ indices: [row], values: [sign], cost: 1, lower: 0, upper: Infinity }));
  }

  /** By how much each row's total lies above (+) or below (-) its limits, where that is more than rounding. */
  excess(x: Float64Array): Sparse {
    const excess = new Float64Array(this.scales.length);
    this.sides.forEach(({ row, sign, allowed }, a) => {
      if (x[a] > allowed) excess[row] -= sign * x[a] * this.scales[row];
    });
    return toSparse(excess);
  }

  areNeeded(x: Float64Array): boolean {
    return this.sides.some(({ allowed }, a) => x[a] > allowed);
  }
}
