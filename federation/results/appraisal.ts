/**
 * What a member works out for itself once a plan is committed. Nothing here is sent, so it may depend on the clock:
 * a solve that would hold up the end of the run is given up, and the plan is written without its figure.
 */
import { CosolveError } from '../../base/errors.ts';
import { entitlementTo, type JointProgram, rangeOf } from '../../model/joint-program.ts';
import type { LocalModel, OwnDuals } from '../../model/local-model.ts';
import { costOf, inSense, type MemberModel, quadraticCost } from '../../model/member-model.ts';
import { FREE } from '../../model/model.ts';
import { tangentAt } from '../../model/quadratic.ts';
import { Interrupted, interruptWhen } from '../../model/solver/interrupt.ts';
import { solveOnce } from '../../model/solver/lp.ts';
import { solveAlone } from '../../model/solver/subproblem.ts';
import { quotaRange } from '../../model/sparse.ts';
import type { Binding } from './details.ts';
import { termsAt, tidy, tidyCost, tidySum } from './rounding.ts';
import { paymentsOf, type Settlement } from './settlement.ts';

export interface PricedPlan {
  model: MemberModel;
  agent?: LocalModel;
  x: Float64Array;
  /** By shared row, with the signs of result.json. */
  use: Float64Array;
  prices: Float64Array;
}

/** A row binds when it is within this fraction of its limit, which is as closely as plans are checked. */
const BINDS = 1e-6;
/** Infinite bounds become this many times the plan's size, since rounded prices can make the priced model unbounded. */
const REACH = 1e4;
/** A dual below this fraction of the largest cost is the solver's tolerance. */
const DUAL_NOISE = 1e-11;

function before<T>(deadline: number, solve: () => T): T | undefined {
  if (performance.now() > deadline) return undefined;
  interruptWhen(() => performance.now() > deadline);
  try {
    return solve();
  } catch (error) {
    if (error instanceof Interrupted || error instanceof CosolveError) return undefined;
    throw error;
  } finally {
    interruptWhen(() => false);
  }
}

interface Alone {
  cost?: number;
  bound?: number;
  why?: Settlement['whyNoAlone'];
}

function goAlone({ model, agent, use }: PricedPlan, { shared }: JointProgram, member: string, deadline: number): Alone {
  const entitled = shared.map((row) => entitlementTo(row, member));
  if (!entitled.some(Boolean)) return { why: 'no-entitlements' };
  const used = new Set(model.uses.map(({ row }) => row));
  // An entitlement can be a duty, which a member cannot meet on a row that it does not use.
  if (entitled.some((range, k) => range && !used.has(k) && (range.lower > 0 || range.upper < 0)))
    return { why: 'infeasible' };
  const ranges = model.uses.map(({ row }) =>
    shared[row].traded === false ? FREE : (entitled[row] ?? quotaRange(use[row], rangeOf(shared[row]))),
  );
  const solve = (integers: number[]) =>
    before(
      deadline,
      () => agent?.solve({ ranges }, agent.shape.rows) ?? solveAlone({ ...model, integers }, model.uses, { ranges }),
    );
  const relaxed = agent?.shape.isInteger ? undefined : solve([]);
  const found = model.integers.length > 0 ? solve(model.integers) : relaxed;
  if (found) return found.status === 'optimal' ? { cost: found.value } : { why: found.status };
  if (relaxed?.status === 'infeasible') return { why: 'infeasible' };
  return { why: 'unfinished', bound: relaxed?.status === 'optimal' ? relaxed.value : undefined };
}

export function ownCost(model: MemberModel, x: Float64Array): number {
  return tidySum([model.constant, quadraticCost(model, x), ...model.cost.map((cost, j) => cost * x[j])]);
}

export function settle(plan: PricedPlan, agreement: JointProgram, me: number, deadline = Infinity): Settlement {
  const { model, x, use, prices } = plan;
  const { name } = agreement.members[me];
  const { payment, worthOfUse, rows } = paymentsOf(agreement.shared, name, use, prices);
  const { cost, bound, why } = goAlone(plan, agreement, name, deadline);
  const joint = ownCost(model, x);
  const gainOver = (alone: number): number =>
    tidyCost(alone - joint - payment, Math.abs(alone) + Math.abs(joint) + Math.abs(payment));
  return {
    alone: cost === undefined ? null : inSense(model.sense, tidyCost(cost)),
    joint: inSense(model.sense, joint),
    payment,
    gain: cost === undefined ? null : gainOver(cost),
    ...(why && { whyNoAlone: why }),
    ...(bound !== undefined && { gainAtLeast: gainOver(bound) }),
    worthOfUse,
    rows,
  };
}

/** What one more unit of a limit would improve the objective by. */
interface Duals {
  ofRow(i: number): number;
  ofVariable(j: number): number;
}

function solveNear(model: MemberModel, x: Float64Array, cost: Float64Array): OwnDuals | undefined {
  const reach = REACH * x.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const lower = model.lower.map((bound) => (bound === -Infinity ? -reach : bound));
  const upper = model.upper.map((bound) => (bound === Infinity ? reach : bound));
  for (const j of model.integers) lower[j] = upper[j] = x[j];
  const solution = solveOnce({ cost, lower, upper, rows: model.rows });
  return solution.status === 'optimal' ? solution : undefined;
}

/** With optimal prices, the duals of the member's own priced program are duals of the joint program too. */
function dualsAt({ model, x, prices }: PricedPlan, known?: OwnDuals): Duals | undefined {
  const cost = Float64Array.from(tangentAt(model, x).cost);
  for (const { row, indices, values } of model.uses)
    for (const [t, j] of indices.entries()) cost[j] += prices[row] * values[t];
  const found = known ?? solveNear(model, x, cost);
  if (!found) return undefined;
  const noise =
    DUAL_NOISE * cost.reduce((most, value) => Math.max(most, Math.abs(value)), Math.min(1, Math.abs(costOf(model, x))));
  const improvement = (dual: number): number => (Math.abs(dual) <= noise ? 0 : tidy(-dual));
  return { ofRow: (i) => improvement(found.duals[i]), ofVariable: (j) => improvement(found.reducedCosts[j]) };
}

/** The member's own rows that bind, and then its bounds, in the model's order. A bound of 0 is not worth listing. */
export function bindingIn(
  plan: Omit<PricedPlan, 'prices'> & { prices?: Float64Array; ownDuals?: OwnDuals },
  deadline = Infinity,
): Binding[] {
  const { model, x, prices } = plan;
  const duals =
    prices && !model.agent ? before(deadline, () => dualsAt({ ...plan, prices }, plan.ownDuals)) : undefined;
  const binding = (
    kind: Binding['kind'],
    name: string,
    terms: number[],
    lower: number,
    upper: number,
    dual?: number,
  ) => {
    const value = terms.reduce((a, b) => a + b, 0);
    const tolerance = BINDS * terms.reduce((sum, term) => sum + Math.abs(term), 1);
    const side =
      lower === upper ? 'equals' : upper - value <= tolerance ? 'max' : value - lower <= tolerance ? 'min' : undefined;
    if (!side) return [];
    // At prices that are not final, the dual can have the wrong sign for this side.
    const hasWrongSign = dual !== undefined && ((side === 'max' && dual < 0) || (side === 'min' && dual > 0));
    return [
      { kind, name, side, limit: side === 'min' ? lower : upper, dual: hasWrongSign ? 0 : (dual ?? null) } as const,
    ];
  };
  const integers = new Set(model.integers);
  return [
    ...model.rows.flatMap((row, i) => binding('row', row.name, termsAt(row, x), row.lower, row.upper, duals?.ofRow(i))),
    ...model.variables.flatMap((name, j) =>
      x[j] === 0 || integers.has(j)
        ? []
        : binding('bound', name, [x[j]], model.lower[j], model.upper[j], duals?.ofVariable(j)),
    ),
  ].filter(({ kind, limit }) => kind === 'row' || limit !== 0);
}
