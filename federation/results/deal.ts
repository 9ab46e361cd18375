/** A deal as a member's files hold it. */
import { z } from 'zod';
import { DEAL_STATUSES, type DealOutcome } from '../../methods/deal/outcome.ts';
import type { JointProgram } from '../../model/joint-program.ts';
import { inSense } from '../../model/member-model.ts';
import type { Sense } from '../../model/model.ts';
import { tidyCost } from './rounding.ts';

const maybe = z.number().nullable();

/** `baseline` and `joint` are in the member's own sense. Where the baseline stands, nothing is paid or gained. */
export const dealSchema = z.object({
  status: z.enum(DEAL_STATUSES),
  baseline: maybe,
  joint: maybe,
  saving: maybe,
  share: maybe,
  payment: maybe,
  gain: maybe,
  declinedBy: z.array(z.string()),
  /** What a deal that was declined would have come to. */
  offered: z.object({ payment: z.number(), gain: z.number() }).optional(),
  /** Only at a member that has no baseline itself. */
  whyNoBaseline: z.enum(['infeasible', 'unbounded', 'unfinished', 'no-orders']).optional(),
  unmet: z.array(z.string()).optional(),
  currency: z.string().optional(),
});

/** For details.json: each traded row in the two plans. A positive figure is taken, and a negative one delivered. */
export const quantitiesSchema = z.array(
  z.object({
    row: z.string(),
    partner: z.string().optional(),
    price: z.number().optional(),
    baseline: z.number(),
    joint: z.number(),
  }),
);

export type DealResult = z.infer<typeof dealSchema>;
export type Quantities = z.infer<typeof quantitiesSchema>;

/** Whether plan.csv is the baseline. */
export function baselineStands(deal?: Pick<DealResult, 'status'> | null): boolean {
  return deal?.status === 'declined' || deal?.status === 'no-saving';
}

export function dealResult(deal: DealOutcome, { members, shared, currency }: JointProgram, sense: Sense): DealResult {
  const { status, saving = null, share = null, payment = null, gain = null, lack, declinedBy = [] } = deal;
  const own = (cost?: number): number | null => (cost === undefined ? null : inSense(sense, tidyCost(cost)));
  const isVoid = baselineStands(deal) && share !== null;
  return {
    ...{ status, baseline: own(deal.baseline), joint: own(deal.joint), saving, share },
    ...(isVoid ? { payment: 0, gain: 0 } : { payment, gain }),
    declinedBy: declinedBy.map((member) => members[member].name),
    ...(isVoid && payment !== null && gain !== null && { offered: { payment, gain } }),
    ...(lack && { whyNoBaseline: lack.why, unmet: lack.rows.map((row) => shared[row].name) }),
    ...(currency && { currency }),
  };
}

export function quantitiesOf({ quantities }: DealOutcome, { members, shared }: JointProgram): Quantities | undefined {
  return quantities?.map(({ row, partner, ...figures }) => ({
    row: shared[row].name,
    partner: members[partner ?? -1]?.name,
    ...figures,
  }));
}
