/** Prices and quotas, what answers them, and leading in turns. */

import { z } from 'zod';
import type { BodyOf } from '../../../messages/body.ts';
import type { BodiesOf } from '../../../messages/fields.ts';
import {
  ascending,
  control,
  count,
  dual,
  flag,
  masked,
  message,
  number,
  primal,
  query,
  rows,
  sparse,
  totals,
} from '../../../messages/fields.ts';

export const column = z.strictObject({ id: count, ray: flag, cost: number, use: sparse, onQuota: flag });
const cut = z.strictObject({
  feasibility: flag,
  priced: flag,
  intercept: number,
  slopes: sparse,
  id: count.optional(),
  /** By how much the cost at the quota is above the cut, where rounding has left a difference. */
  above: number.optional(),
});
export type Column = z.infer<typeof column>;
export type Cut = z.infer<typeof cut>;

export const ROUND_MESSAGES = [
  message(
    'query',
    {
      round: control(count),
      open: control(flag),
      gap: query(number.optional()),
      ignoreCost: query(flag),
      direction: query(flag),
      prices: query(sparse.optional()),
      quotas: query(sparse.optional()),
      /** Only the first release sent these limits on use, which its logs still hold. */
      floor: query(sparse.optional()),
      ceiling: query(sparse.optional()),
      /** In a masked warm start: asks whether each member has this many points from its last run, and then for them. */
      holds: query(count.optional()),
      recall: query(count.optional()),
      /** In a warm start: also asks for the answers to the last run's prices, moved to lie around these. */
      around: query(flag),
      drop: query(ascending.optional()),
      thin: query(rows.optional()),
      /** Asks which rows each member has really added to in this run. */
      recount: control(flag),
      /** Under a crowd: the figures that few members other than the lead add to, and how many do. */
      adders: query(
        z
          .strictObject({ slots: ascending, counts: z.array(count) })
          .refine(({ slots, counts }) => slots.length === counts.length)
          .optional(),
      ),
    },
    { leadOnly: true },
  ),
  message('answer', {
    round: control(count),
    priced: primal(rows.optional()),
    integer: primal(flag),
    /** The solver could not prove the column the best, so it gives no bound. */
    unproved: primal(flag),
    columns: primal(z.array(column).max(2).optional()),
    quoted: dual(rows.optional()),
    neverNegative: dual(rows.optional()),
    neverPositive: dual(rows.optional()),
    unbounded: dual(flag),
    cut: dual(cut.optional()),
    /** Where the quotas cannot be met: the reasons one by one, and what is known of the cost without them. */
    moreCuts: dual(z.array(cut).optional()),
    /** In a warm start, with the opening answer or for `around`. They are true of today's model. */
    earlierColumns: primal(z.array(column).optional()),
    earlierCuts: dual(z.array(cut).optional()),
  }),
  message('share', {
    round: control(count),
    share: totals(masked),
    /** Set where too few add for the author's crowd: its use of these rows, or its cost, can be read. */
    thin: primal(rows.optional()),
  }),

  message('relay', {}, { passes: 'answer' }),
  message('turn', { round: control(count) }),
] as const;

declare module '../../../messages/body.ts' {
  interface Bodies extends BodiesOf<typeof ROUND_MESSAGES> {}
}

export type Query = Omit<BodyOf<'query'>, 'type' | 'round'>;
export type Answer = Omit<BodyOf<'answer'>, 'type' | 'round'>;
