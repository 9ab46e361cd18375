/** No verdict may contradict its own figures. A lead mends one before it is sent, and every member refuses one that does. */
import type { BodyOf } from '../../../messages/body.ts';
import { inSense } from '../../../model/member-model.ts';
import type { MethodContext } from '../context.ts';
import type { Verdict } from '../master/incumbent.ts';
import { relativeGap } from '../tolerances.ts';

export function gapOf({ objective, bound }: Pick<Verdict, 'objective' | 'bound'>): number | undefined {
  return objective === undefined || bound === undefined ? undefined : relativeGap(objective, bound);
}

/**
 * It is `optimal` only if the plan's cost and the bound agree to `gap`. A bound that passes the cost by less is lowered
 * to it, and one that passes it by more is dropped.
 */
export function consistent<T extends Verdict>(verdict: T, gap: number): T {
  const { status, objective } = verdict;
  const bound = Number.isFinite(verdict.bound) && status !== 'unbounded' ? verdict.bound : undefined;
  const isClosed = (gapOf({ objective, bound }) ?? Infinity) <= gap;
  if (objective !== undefined && bound !== undefined && bound > objective)
    return isClosed
      ? { ...verdict, bound: objective }
      : { ...verdict, status: 'stopped', cause: 'bound', bound: undefined };
  return status === 'optimal' && !isClosed
    ? { ...verdict, status: 'stopped', cause: 'rounding', bound }
    : { ...verdict, bound };
}

export function contradictionIn({ agreement, terms }: MethodContext, plan: BodyOf<'plan'>): string | undefined {
  const { status, feasible, gap, objective, bound } = plan;
  if (feasible && (status === 'infeasible' || status === 'unbounded')) return `it is called ${status}`;
  if (status === 'optimal' && !(feasible && gap !== undefined && gap >= 0 && gap <= agreement.gap))
    return 'it is called optimal, but its gap is not within the agreed one';
  if (status === 'optimal' && plan.boundUnchecked && !terms.integer)
    return 'it is called optimal, but without prices that prove its bound';
  if (objective === undefined) return undefined;
  if (bound !== undefined && inSense(agreement.objective, bound - objective) > 0)
    return 'its bound is beyond its objective';
  if (gap !== undefined && !(Math.abs((gapOf(plan) ?? Infinity) - gap) <= 1e-12))
    return 'its bound does not match its objective and gap';
  return undefined;
}
