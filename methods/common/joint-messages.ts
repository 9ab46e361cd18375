/** What a `JointLp` sends besides its method's own rounds. */

import { z } from 'zod';
import type { BodyOf } from '../../messages/body.ts';
import type { BodiesOf } from '../../messages/fields.ts';
import { control, count, flag, message, number, numbers, primal, query, sparse } from '../../messages/fields.ts';

const RULING = message(
  'ruling',
  {
    round: control(count),
    /** For each question of a poll, whether any member said yes. */
    any: query(z.array(z.boolean()).max(8).optional()),
    /** The search goes on from the trial, which may also be the best plan so far. */
    keep: query(flag),
    best: query(flag),
    end: query(flag),
    penalty: query(number.optional()),
    /** By how much a row may be missed for nothing, in the LP that settles a plan's prices. */
    allowance: query(number.optional()),
    gap: query(number.optional()),
  },
  { leadOnly: true },
);

/** Under the interior method, polls are masked sums of its own. */
export const POLL_MESSAGES = [RULING] as const;

/** Under dantzig-wolfe, they go in the clear, and each LP ends with the weights of each member's columns. */
export const PLAIN_POLL_MESSAGES = [
  RULING,
  message('poll', { round: control(count), figures: primal(numbers), votes: primal(z.array(z.boolean()).max(8)) }),
  message(
    'trial',
    {
      round: control(count),
      weights: query(z.array(z.strictObject({ id: count, weight: number })).optional()),
      prices: query(sparse.optional()),
    },
    { leadOnly: true },
  ),
] as const;

declare module '../../messages/body.ts' {
  interface Bodies extends BodiesOf<typeof PLAIN_POLL_MESSAGES> {}
}

export type Ruling = Omit<BodyOf<'ruling'>, 'type' | 'round'>;
