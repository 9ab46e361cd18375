/** What goes into a master, and what comes out. */

import { combine, type Sparse } from '../../../model/sparse.ts';
import type { Column } from '../rounds/messages.ts';

/** cost >= intercept + slopes·use, or for a feasibility cut, 0 >= intercept + slopes·use. */
export interface Plane {
  feasibility?: boolean;
  intercept: number;
  slopes: Sparse;
}

export interface Weighted {
  column: Column;
  weight: number;
}

/** Where a block that enters through cuts stands. */
export interface Estimate {
  use: Float64Array;
  cost: number;
}

export interface MasterSolution {
  status: 'optimal' | 'infeasible' | 'unbounded';
  /** The cost, or while infeasible, the scaled amount by which shared rows are missed. */
  value: number;
  prices: Float64Array;
  /** The dual of each block's convexity row. */
  offsets: number[];
  weights: Weighted[][];
  estimates: (Estimate | undefined)[];
  /** Whether every estimated cost rests on a cut, and so is a lower bound. */
  costsAreBounded: boolean;
  /** While infeasible: by how much each row's total lies above (+) or below (-) its limits. */
  excess: Sparse;
  /** Simplex iterations. */
  work: number;
  /** While unbounded: the estimates along an improving ray. The other fields then describe a feasible point. */
  ray?: (Estimate | undefined)[];
}

export function mixedUse(weights: Weighted[]): Sparse {
  return combine(weights.map(({ column, weight }) => [column.use, weight]));
}
