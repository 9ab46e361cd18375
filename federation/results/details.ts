/** details.json: what the plan's report needs, and neither result.json nor plan.csv holds. */
import { z } from 'zod';
import type { Agreement } from '../agreement/agreement.ts';
import { quantitiesSchema } from './deal.ts';
import { mayUse } from './settlement.ts';

export const DETAILS_FILE = 'details.json';
const DETAILS_FORMAT = 'cosolve-details';

const sense = z.enum(['minimize', 'maximize']);
const byName = z.array(z.tuple([z.string(), z.number()]));

const binding = z.object({
  kind: z.enum(['row', 'bound']),
  name: z.string(),
  side: z.enum(['min', 'max', 'equals']),
  limit: z.number(),
  /** What one more unit of the limit would improve the objective by. */
  dual: z.number().nullable(),
});

/** The member's figures in the run that this one was started from. */
const earlier = z.object({
  run: z.string().nullable(),
  ownObjective: z.number().nullable(),
  payment: z.number().nullable(),
  plan: byName,
  use: byName,
  prices: byName,
});

export const detailsSchema = z.object({
  format: z.literal(DETAILS_FORMAT),
  version: z.literal(1),
  run: z.string().nullable(),
  federation: z.string(),
  objective: sense,
  currency: z.string().optional(),
  ownSense: sense.optional(),
  companies: z.array(z.string()),
  /** The rows that this member may use, in the agreement's order. */
  shared: z.array(
    z.object({
      name: z.string(),
      min: z.number().optional(),
      max: z.number().optional(),
      equals: z.number().optional(),
      entitlements: z.record(z.string(), z.number()).optional(),
      users: z.array(z.string()).optional(),
      unit: z.string().optional(),
      traded: z.literal(false).optional(),
    }),
  ),
  /** The member's own name for a shared row, the agreement's, and the factor. */
  renamed: z.array(z.tuple([z.string(), z.string(), z.number()])).optional(),
  binding: z.array(binding).optional(),
  earlier: earlier.optional(),
  quantities: quantitiesSchema.optional(),
});

export type Binding = z.infer<typeof binding>;
export type Earlier = z.infer<typeof earlier>;
export type Details = z.infer<typeof detailsSchema>;

/** The part that the agreement gives. */
export function detailsFrom(
  { name, objective, currency, members, shared }: Agreement,
  member: string,
  run: string | null,
): Details {
  return {
    format: DETAILS_FORMAT,
    version: 1,
    run,
    federation: name,
    objective,
    currency,
    companies: members.filter(({ neutral }) => !neutral).map((entry) => entry.name),
    shared: shared.filter((row) => mayUse(row, member)),
  };
}
