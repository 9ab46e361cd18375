/** Where a cost or a row's total is always a multiple of one step, a bound on it may be rounded to such a multiple. */

import type { MemberModel } from './member-model.ts';
import type { LinearTerms, Range } from './model.ts';
import { NOTHING, type Sparse, toMap } from './sparse.ts';

/** Steps are counted in these parts of a unit. */
const STEPS_A_UNIT = 1e4;
export const WHOLE_STEP = STEPS_A_UNIT;

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** It is 0 where all are 0, and there is none unless all are known. */
export function commonStep(steps: (number | undefined)[]): number | undefined {
  return steps.includes(undefined) ? undefined : (steps as number[]).reduce(gcd, 0);
}

function stepOf(value: number): number | undefined {
  const step = Math.round(Math.abs(value) * STEPS_A_UNIT);
  return Number.isSafeInteger(step) && step / STEPS_A_UNIT === Math.abs(value) ? step : undefined;
}

/** Terms with a continuous variable have no step. */
function stepsIn({ lower, upper, integers }: MemberModel): (terms: LinearTerms) => number | undefined {
  const isInteger = new Set(integers);
  return ({ indices, values }) =>
    commonStep(
      indices.map((j, t) => {
        if (values[t] === 0 || isInteger.has(j)) return stepOf(values[t]);
        return lower[j] === upper[j] ? stepOf(values[t] * lower[j]) : undefined;
      }),
    );
}

export function costStepOf(model: MemberModel): number | undefined {
  return commonStep([stepOf(model.constant), stepsIn(model)({ indices: [...model.cost.keys()], values: model.cost })]);
}

/** On the rows that have one. */
export function useStepsOf(model: MemberModel): Sparse {
  const steps = model.uses.map(stepsIn(model));
  return {
    rows: model.uses.filter((_, t) => steps[t] !== undefined).map(({ row }) => row),
    values: steps.filter((step) => step !== undefined),
  };
}

/** A bound that passes a multiple by no more than the solvers' tolerances can explain is left as it is. */
export function roundedUp(bound: number, step: number | undefined): number {
  if (!step || !Number.isFinite(bound)) return bound;
  const doubt = 1e-6 + 1e-7 * Math.abs(bound);
  return Math.max(bound, (Math.ceil(((bound - doubt) * STEPS_A_UNIT) / step) * step) / STEPS_A_UNIT);
}

/** Each row's limits, drawn in to the totals that its users' steps can reach. They cross where there is none. */
export function reachableLimits(limits: Range[], members: { uses?: { rows: number[] }; useSteps?: Sparse }[]): Range[] {
  const steps = limits.map((): number | undefined => 0);
  for (const { uses, useSteps = NOTHING } of members) {
    const own = toMap(useSteps);
    for (const row of uses?.rows ?? []) steps[row] = commonStep([steps[row], own.get(row)]);
  }
  return limits.map(({ lower, upper }, k) => ({
    lower: roundedUp(lower, steps[k]),
    upper: 0 - roundedUp(-upper, steps[k]),
  }));
}
