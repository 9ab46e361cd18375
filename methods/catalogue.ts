/** Every message of every method, and what each discloses. */

import { z } from 'zod';
import type { Body, MessageType } from '../messages/body.ts';
import { isShown } from '../messages/envelope.ts';
import type { MessageRules, MessageSchema } from '../messages/fields.ts';
import { kindsOf, messageRules } from '../messages/fields.ts';
import { SESSION_MESSAGES } from '../messages/session.ts';
import { COMMIT_MESSAGES } from './common/commit/messages.ts';
import { DEFINITIONS } from './registry.ts';

export { disclosures } from '../messages/disclosure.ts';

const SCHEMAS: MessageSchema[] = [
  ...new Set([...SESSION_MESSAGES, ...COMMIT_MESSAGES, ...DEFINITIONS.flatMap(({ messages }) => messages)]),
];

export const bodySchema = z.discriminatedUnion('type', SCHEMAS as [MessageSchema]) as unknown as z.ZodType<Body>;

function byType<T>(read: (schema: MessageSchema) => T): Record<MessageType, T> {
  return Object.fromEntries(SCHEMAS.map((schema) => [schema.shape.type.value, read(schema)])) as Record<MessageType, T>;
}

export const FIELD_KINDS = byType(({ shape }) => kindsOf(shape.type.value));

const RULES = byType((schema) => messageRules.get(schema) ?? {});

export function rulesOf(type: MessageType): MessageRules {
  return RULES[type];
}

const BY_TYPE = new Map<unknown, MessageSchema>(SCHEMAS.map((schema) => [schema.shape.type.value, schema]));

export function schemaOf(type: unknown): MessageSchema | undefined {
  return BY_TYPE.get(type);
}

/** Whether these are good values for some of a message's fields, as a redacted log holds them. */
export function isPartOfBody(part: { type: string } & Record<string, unknown>): boolean {
  const shape: Record<string, z.ZodType> | undefined = schemaOf(part.type)?.shape;
  if (!shape) return false;
  return Object.entries(shape).every(([field, schema]) =>
    isShown(part.type, field) ? schema.safeParse(part[field]).success : !(field in part),
  );
}
