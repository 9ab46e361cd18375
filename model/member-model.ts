/** A member's model as the methods see it: always minimised, with its use of shared rows set apart. */

import { square } from '../base/portable-math.ts';
import { quote } from '../base/words.ts';
import type { Agent } from './agent/protocol.ts';
import { dot, type LinearTerms, type Range, type Sense } from './model.ts';
import type { Sparse } from './sparse.ts';

export interface Use extends LinearTerms {
  /** The shared row's place in the agreement. */
  row: number;
}

/** Adds `weight` / 2 times the square of its terms to the cost. The first term is its own variable, times 1. */
export interface Square extends LinearTerms {
  weight: number;
}

/** `cost`, `lower` and `upper` may have one more entry than `variables`: a 1 that carries constant use. */
export interface MemberModel {
  sense: Sense;
  variables: string[];
  cost: number[];
  constant: number;
  /** Left out where the cost is linear. */
  squares?: Square[];
  lower: number[];
  upper: number[];
  integers: number[];
  rows: (LinearTerms & Range & { name: string })[];
  uses: Use[];
  /** Set where this is only the outline of an agent's model. See `outlineOf`. */
  agent?: Agent;
  /** Where its file has another name for a shared row, or other units. */
  renamed?: [own: string, shared: string, factor: number][];
}

/** Turns a cost to be minimised into the given sense, and back. */
export function inSense(sense: Sense, cost: number): number {
  return sense === 'minimize' ? cost : 0 - cost;
}

/** The cost of a point, or of a direction, which has no constant. */
export function costOf(model: MemberModel, x: ArrayLike<number>, isRay = false): number {
  let cost = isRay ? 0 : model.constant;
  for (let j = 0; j < model.cost.length; j++) cost += model.cost[j] * x[j];
  return isRay ? cost : cost + quadraticCost(model, x);
}

export function quadraticCost({ squares = [] }: MemberModel, x: ArrayLike<number>): number {
  return squares.reduce((sum, terms) => sum + (terms.weight * square(dot(terms, x))) / 2, 0);
}

export function sizeOfTerms({ indices, values }: LinearTerms, x: ArrayLike<number>): number {
  let size = 0;
  for (let t = 0; t < indices.length; t++) size += Math.abs(values[t] * x[indices[t]]);
  return size;
}

export function useOf(uses: Use[], x: ArrayLike<number>): Sparse {
  const use: Sparse = { rows: [], values: [] };
  for (const terms of uses) {
    const value = dot(terms, x);
    // What is left when terms cancel is rounding, not use.
    if (value === 0 || Math.abs(value) <= 1e-14 * sizeOfTerms(terms, x)) continue;
    use.rows.push(terms.row);
    use.values.push(value);
  }
  return use;
}

/** What a plan may miss a row or bound by, relative to the size of its terms. */
const PLAN_TOLERANCE = 1e-6;

/** The first private row or bound that a plan breaks. */
export function brokenBy(model: MemberModel, x: ArrayLike<number>, tolerance = PLAN_TOLERANCE): string | undefined {
  const keeps = (value: number, size: number, lower: number, upper: number): boolean => {
    const slack = tolerance * (1 + size);
    return value >= lower - slack && value <= upper + slack;
  };
  const j = model.cost.findIndex((_, j) => !keeps(x[j], Math.abs(x[j]), model.lower[j], model.upper[j]));
  if (j >= 0) return `the bounds of ${quote(model.variables[j] ?? 'the constant')}`;
  const row = model.rows.find((row) => !keeps(dot(row, x), sizeOfTerms(row, x), row.lower, row.upper));
  return row && `the row ${quote(row.name)}`;
}

export function isIntegral(model: MemberModel, x: ArrayLike<number>): boolean {
  return model.integers.every((j) => Math.abs(x[j] - Math.round(x[j])) <= 1e-9);
}

/** Whether a use can be anything but 0. A coefficient on a variable that is fixed at 0 hides nobody. */
export function isReal({ indices }: Use, { lower, upper }: MemberModel): boolean {
  return indices.some((j) => lower[j] !== 0 || upper[j] !== 0);
}

export function hasContinuous({ cost, lower, upper, integers }: MemberModel): boolean {
  const isInteger = new Set(integers);
  return cost.some((_, j) => !isInteger.has(j) && lower[j] < upper[j]);
}

/** Two more variables for each of these uses, which take from it and add to it at a cost. They follow the model's own. */
export function withMisses(model: MemberModel, uses: Use[], costs: number[]): MemberModel {
  const [first, twice] = [model.cost.length, costs.flatMap((cost) => [cost, cost])];
  return {
    ...model,
    cost: [...model.cost, ...twice],
    lower: [...model.lower, ...twice.map(() => 0)],
    upper: [...model.upper, ...twice.map(() => Infinity)],
    uses: uses.map(({ row, indices, values }, k) => ({
      row,
      indices: [...indices, first + 2 * k, first + 2 * k + 1],
      values: [...values, -1, 1],
    })),
  };
}
