/** Forming groups, and the exchange that every step is made of: a `part` from each member, and the lead's `reply`. */
import { z } from 'zod';
import { MAX_NAME_LENGTH } from '../../base/limits.ts';
import type { BodyOf } from '../../messages/body.ts';
import type { BodiesOf } from '../../messages/fields.ts';
import {
  ascending,
  control,
  count,
  curvature,
  disguised,
  flag,
  member,
  message,
  number,
  numbers,
  query,
  ranges,
  rows,
  totals,
} from '../../messages/fields.ts';

const bytes = z.instanceof(Uint8Array) as z.ZodType<Uint8Array>;
/** `count` numbers about the rows in `ranges`, in the layout that exchange/layout.ts gives. Version 2 logs list `rows`. */
const packed = z.strictObject({ ranges: ranges.optional(), rows: ascending.optional(), count, bytes });
const wrapped = z.array(z.strictObject({ owner: member, bytes }));
/** How many of each a part holds. It follows from the lead's replies, and lets a log be read without replaying it. */
const shape = z.strictObject({
  vetoes: count,
  figures: count,
  vectors: count,
  sizes: z.boolean(),
  tiles: z.boolean(),
  whole: flag,
  coarse: flag,
  /** Vectors and tiles run over groups that are filled up with decoy rows. */
  decoys: flag,
  powers: z.array(z.int().min(-400).max(400)).max(2).optional(),
});
const group = z.strictObject({ rows: ascending, users: ascending, real: ascending });
const separators = z.array(z.strictObject({ size: count.min(1), touches: ascending })).optional();
export type Shape = z.infer<typeof shape>;

export const INTERIOR_MESSAGES = [
  message('usage', { uses: curvature(rows) }),
  message('groups', { groups: query(z.array(group)) }, { leadOnly: true }),
  message(
    'slices',
    {
      by: query(z.string().max(2 * MAX_NAME_LENGTH)),
      groups: query(z.array(group.extend({ span: z.tuple([count, count]).optional(), wide: flag }))),
    },
    { leadOnly: true },
  ),
  message('separators', { curvature: curvature(separators), disguised: disguised(separators) }),
  message('got-separators', {}, { leadOnly: true }),
  message('keys', { keys: disguised(wrapped) }),
  message('passed-keys', { keys: query(wrapped) }, { leadOnly: true }),
  message('part', {
    round: control(count),
    shape: control(shape),
    more: control(flag),
    totals: totals(packed.optional()),
    curvature: curvature(packed.optional()),
    disguised: disguised(packed.optional()),
  }),
  message(
    'reply',
    {
      round: control(count),
      next: query(z.enum(['refine', 'assess', 'clean', 'end', 'stall', 'halt']).optional()),
      vectors: query(packed.optional()),
      /** The same solutions, over the member's own separators. */
      ofSeparators: query(packed.optional()),
      exponents: query(numbers.optional()),
      /** Sums that members check: of padded figures, of a veto for each group, and of the vetoes at the places `raised`. */
      sums: query(numbers.optional()),
      vouched: query(numbers.optional()),
      raised: query(ascending.optional()),
      vetoes: query(numbers.optional()),
      steps: query(numbers.optional()),
      /** In a refinement, how much of the last vector this one holds. */
      carry: query(number.optional()),
      /** With a change in prices, the target for the products. Otherwise their mean. */
      mu: query(number.optional()),
      /** Tiles need all their bits from now on. */
      precise: query(flag),
      keepPlan: query(flag),
      keepPrices: query(flag),
      proved: query(flag),
      gap: query(number.optional()),
      choice: query(count.optional()),
      seconds: query(number.optional()),
      /** These two refuse the run, so that every member can name the cause. */
      load: query(z.strictObject({ entries: number, tiles: number, flops: number }).optional()),
      fillsIn: query(flag),
    },
    { leadOnly: true },
  ),
] as const;

declare module '../../messages/body.ts' {
  interface Bodies extends BodiesOf<typeof INTERIOR_MESSAGES> {}
}

export type Part = BodyOf<'part'>;
/** What the lead tells every member alike. */
export type Ruling = Omit<BodyOf<'reply'>, 'type' | 'round' | 'vectors' | 'ofSeparators' | 'exponents' | 'vouched'>;

export function rulingIn({
  type,
  round,
  vectors,
  ofSeparators,
  exponents,
  vouched,
  ...ruling
}: BodyOf<'reply'>): Ruling {
  return ruling;
}
