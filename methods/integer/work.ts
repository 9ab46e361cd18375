/** Methods read no clock, so effort is counted. A unit of work is very roughly 0.1 ms of one core. */

import type { MemberModel } from '../../model/member-model.ts';

export const WORK_A_SECOND = 10_000;
/** Signing, logging and sending a query and its answer. */
export const MESSAGE_WORK = 20;
/** An agent tells no count, so each of its answers is taken for a short solve. */
export const AGENT_WORK = 200;

/** Of one solve that took this many simplex iterations. */
export function workOf({ cost, rows, integers }: MemberModel, iterations: number): number {
  const size = cost.length + rows.length;
  const setUp = integers.length > 0 && iterations > 5 ? 40 + size : 5 + size / 20;
  return setUp + iterations * (integers.length > 0 ? 1 + size / 1000 : 0.1 + size / 5000);
}
