/** Fixing the plan. */

import { z } from 'zod';
import type { BodiesOf } from '../../../messages/fields.ts';
import {
  control,
  count,
  flag,
  hash,
  masked,
  message,
  number,
  numbers,
  query,
  rows,
  sparse,
  structure,
  totals,
} from '../../../messages/fields.ts';

export const STATUSES = ['optimal', 'infeasible', 'unbounded', 'stopped'] as const;
export type Status = (typeof STATUSES)[number];

export const COMMIT_MESSAGES = [
  message(
    'plan',
    {
      round: control(count),
      status: query(z.enum(STATUSES)),
      feasible: query(flag),
      violation: query(number.optional()),
      gap: query(number.optional()),
      prices: query(sparse.optional()),
      weights: query(z.array(z.strictObject({ id: count, weight: number })).optional()),
      cause: query(z.string().max(32).optional()),
      /** The bound does not follow from the prices, or the run was halted and has no time to solve at them. */
      boundUnchecked: query(flag),
      thin: query(rows.optional()),
      unmet: query(rows.optional()),
      objective: totals(number.optional()),
      bound: totals(number.optional()),
      excess: totals(sparse.optional()),
    },
    { leadOnly: true },
  ),
  message('ready', { plan: control(hash), share: totals(masked.optional()) }),
  /** In place of `ready`, where the plan passes a distant bound. The lead then sends it in place of `commit`. */
  message('again', { distant: structure(flag) }),
  /** What its author sends from now on belongs to this solve. */
  message('solve', { number: control(count) }),
  message('closing', { share: totals(masked) }),
  message(
    'commit',
    { plan: control(hash), share: totals(masked.optional()), sums: totals(numbers.optional()) },
    { passes: 'ready' },
  ),
] as const;

declare module '../../../messages/body.ts' {
  interface Bodies extends BodiesOf<typeof COMMIT_MESSAGES> {}
}
