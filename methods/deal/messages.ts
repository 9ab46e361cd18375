/** The deal's messages. Their types start with "deal-", by which `Io` keeps them apart from a method's. */
import { z } from 'zod';
import { MAX_MEMBERS } from '../../base/limits.ts';
import { signature } from '../../messages/envelope.ts';
import type { BodiesOf } from '../../messages/fields.ts';
import { binary, deal, hash, masked, message, number, numbers, rows, sparse } from '../../messages/fields.ts';
import { pledgeSchema } from './statement.ts';

/** Why there is nothing to sign. */
const lapse = z.enum(['no-saving', 'no-baseline']);
export type Lapse = z.infer<typeof lapse>;

export const DEAL_MESSAGES = [
  // Between two companies.
  message('deal-opening', {
    /** The companies' key, from the first of them. */
    key: deal(hash.optional()),
    /** Among the rows whose users the agreement does not list. */
    uses: deal(rows),
    /** A tag for each balance that the two may share, whether or not it has a contract. */
    contracts: deal(binary),
  }),
  /** Without `orders`, its author has no baseline. */
  message('deal-order', { orders: deal(sparse.optional()) }),
  message('deal-quantities', { baseline: deal(sparse), joint: deal(sparse) }),

  // To and from the lead.
  message('deal-part', { part: deal(z.union([masked, numbers])) }),
  message('deal-sum', { sums: deal(numbers), negligible: deal(number) }),
  message('deal-pledge', { pledge: deal(pledgeSchema), lapse: deal(lapse.optional()) }),
  message('deal-draft', { pledges: deal(z.array(pledgeSchema).max(MAX_MEMBERS)), lapse: deal(lapse.optional()) }),
  /** Without a signature, its author declines. */
  message('deal-decision', { signature: deal(signature.optional()) }),
  message('deal-close', { signature: deal(signature.optional()) }, { passes: 'deal-decision' }),
] as const;

declare module '../../messages/body.ts' {
  interface Bodies extends BodiesOf<typeof DEAL_MESSAGES> {}
}
