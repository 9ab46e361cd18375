/** Turns a method's outcome into the figures that a member keeps. */
import { bindingIn, ownCost, settle } from '../../federation/results/appraisal.ts';
import type { Binding } from '../../federation/results/details.ts';
import type { PriceBasis } from '../../federation/results/results.ts';
import { termsAt, tidyPlan, tidyPrices, tidySum } from '../../federation/results/rounding.ts';
import type { Settlement } from '../../federation/results/settlement.ts';
import type { Outcome } from '../../methods/common/context.ts';
import type { RunSetup } from '../../methods/registry.ts';
import { conflictsOf, solveAlone } from '../../model/solver/subproblem.ts';
import { type Sparse, toDense, toSparse } from '../../model/sparse.ts';

export interface Conclusion extends Outcome {
  cost?: number;
  use?: Sparse;
  priceBasis?: PriceBasis;
  settlement?: Settlement;
  binding?: Binding[];
  /** The member's own rows that cannot hold together. They are never sent. */
  conflicts?: string[];
  /** The same figures for the member's baseline. */
  baseline?: Pick<Conclusion, 'x' | 'cost' | 'use' | 'binding'>;
}

type Setup = Pick<RunSetup, 'agreement' | 'me' | 'model' | 'agent' | 'terms'>;

/** Milliseconds for a member's own solves after a run that was stopped, and so must end soon. */
const AFTER_A_STOP = 400;
/** The same after an optimum, where going alone is an integer program that no entitlements ask for. */
const AFTER_AN_OPTIMUM = 2000;
/** The same for a linear model. HiGHS can circle for ever on a degenerate one, such as a week of a power grid. */
const FOR_AN_LP = { least: 5000, perVariable: 0.1 };

function timeAllowed({ model, agreement }: Setup, { status }: Outcome): number {
  if (status !== 'optimal') return AFTER_A_STOP;
  if (model.integers.length === 0 && !model.agent) return FOR_AN_LP.least + FOR_AN_LP.perVariable * model.cost.length;
  return model.integers.length === 0 || agreement.shared.some((row) => row.entitlements) ? Infinity : AFTER_AN_OPTIMUM;
}

function figuresOf({ model, agreement }: Setup, found: Float64Array): { x: Float64Array; use: Float64Array } {
  const x = tidyPlan(model, found);
  const use = new Float64Array(agreement.shared.length);
  for (const terms of model.uses) use[terms.row] = tidySum(termsAt(terms, x));
  return { x, use };
}

export function conclude(setup: Setup, outcome: Outcome): Conclusion {
  const { model } = setup;
  const plan = outcome.deal?.x && { model, ...figuresOf(setup, outcome.deal.x) };
  const baseline = plan && {
    x: plan.x,
    cost: ownCost(model, plan.x),
    use: toSparse(plan.use),
    binding: bindingIn(plan),
  };
  return { ...concludeJoint(setup, outcome), ...(baseline && { baseline }) };
}

function concludeJoint(setup: Setup, { ownDuals, ...outcome }: Outcome): Conclusion {
  const { model, agent, agreement, me, terms } = setup;
  const { status, fixedPrices } = outcome;
  if (status === 'infeasible' && !agent && solveAlone(model, [], { ignoreCost: true }).status === 'infeasible')
    return { ...outcome, conflicts: conflictsOf(model) };
  if (!outcome.x) return outcome;

  const { x, use } = figuresOf(setup, outcome.x);
  const told = fixedPrices ?? outcome.prices;
  const prices = told && tidyPrices(told, agreement.shared, use);
  const priceBasis = fixedPrices
    ? 'integers-fixed'
    : terms.integer
      ? 'relaxation'
      : status === 'optimal'
        ? ((terms.coarsened && 'coarsened') ?? 'optimal')
        : 'unfinished';
  if (agreement.members[me].neutral) return { ...outcome, prices, priceBasis };

  const deadline = performance.now() + timeAllowed(setup, outcome);
  const plan = { model, agent, x, use, prices: prices && toDense(prices, use.length).map((price) => 0 - price) };
  const binding = bindingIn({ ...plan, ownDuals: fixedPrices ? undefined : ownDuals }, deadline);
  // Duals that took all their time must not cost an optimal plan its payments.
  const later = status === 'optimal' ? performance.now() + timeAllowed(setup, outcome) : deadline;
  const settlement =
    plan.prices && !agreement.deal ? settle({ ...plan, prices: plan.prices }, agreement, me, later) : undefined;
  return { ...outcome, x, cost: ownCost(model, x), use: toSparse(use), prices, priceBasis, binding, settlement };
}
