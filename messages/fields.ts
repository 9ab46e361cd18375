/** What messages are declared from. Each field has one kind, from which the policy check, the log and the report follow. */

import { z } from 'zod';
import { MAX_MEMBERS } from '../base/limits.ts';
import { SLOT_BYTES } from '../crypto/masks.ts';
import { GRAMMAR, KINDS, type Kind, type MessageRules } from './grammar.ts';
import { parseRows } from './row-ranges.ts';

export { KINDS, type Kind };

export const [primal, dual, curvature, disguised, totals, deal, query, structure, control] = KINDS.map(
  (kind) =>
    <T extends z.ZodType>(schema: T): T =>
      schema.describe(kind),
);

/** Past this, sums of products could overflow. */
const MAX_NUMBER = 1e100;
const isSafe = (value: unknown): boolean => typeof value === 'number' && Math.abs(value) <= MAX_NUMBER;

export const count = z.int().nonnegative();
export const hash = z.string().regex(/^[0-9a-f]{64}$/);
export const number = z.custom<number>(isSafe);
export const flag = z.literal(true).optional();
export const member = count.max(MAX_MEMBERS - 1);
export const members = z.array(member).max(MAX_MEMBERS);
// Long lists are tested in one pass, which is several times faster than a schema for each item.
export const numbers = z.custom<number[]>((list) => Array.isArray(list) && list.every(isSafe));
export const ascending = z.custom<number[]>(
  (list) =>
    Array.isArray(list) && list.every((value, i) => Number.isSafeInteger(value) && value > (i ? list[i - 1] : -1)),
);
/** Rows as text, such as "0-5,9". */
export const ranges = z.string().refine((text) => parseRows(text) !== undefined);
export const rows = z.strictObject({ rows: ascending });
export const sparse = z
  .strictObject({ rows: ascending, values: numbers })
  .refine(({ rows, values }) => rows.length === values.length);
export const masked = z.strictObject({
  masked: z.string().refine((text) => text.length > 0 && text.length % ((SLOT_BYTES * 4) / 3) === 0),
});
/** The widest masked number. */
const MAX_NUMBER_BYTES = 32;
/** `count` numbers on these rows, in a layout of the method's own. A number takes at least a byte. */
export const binary = z
  .strictObject({ rows: ascending, count, bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array) })
  .refine(({ count, bytes }) => count <= bytes.length && bytes.length <= count * MAX_NUMBER_BYTES);

export function message<const T extends string, Shape extends z.ZodRawShape>(
  type: T,
  shape: Shape,
  rules: Omit<MessageRules, 'fields'> = {},
) {
  const schema = z.strictObject({ type: control(z.literal(type)), ...shape });
  const kinds = Object.entries(schema.shape).map(([field, part]) => [field, (part as z.ZodType).description]);
  GRAMMAR.messages[type] = { fields: Object.fromEntries(kinds), ...rules };
  return schema;
}

export type MessageSchema = z.ZodObject<{ type: z.ZodLiteral<string> }, z.core.$strict>;

/** The bodies of these messages, by type. */
export type BodiesOf<Schemas extends readonly MessageSchema[]> = {
  [Schema in Schemas[number] as z.infer<Schema>['type']]: z.infer<Schema>;
};
