/** Every message of every method, and what each discloses. */

import { z } from 'zod';
import type { Body } from '../messages/body.ts';
import type { MessageSchema } from '../messages/fields.ts';
import { SESSION_MESSAGES } from '../messages/session.ts';
import { COMMIT_MESSAGES } from './common/commit/messages.ts';
import { DEAL_MESSAGES } from './deal/messages.ts';
import { DEFINITIONS } from './registry.ts';

export { disclosures } from '../messages/disclosure.ts';
export { GRAMMAR, rulesOf } from '../messages/grammar.ts';

const SCHEMAS: MessageSchema[] = [
  ...new Set([
    ...SESSION_MESSAGES,
    ...COMMIT_MESSAGES,
    ...DEAL_MESSAGES,
    ...DEFINITIONS.flatMap(({ messages }) => messages),
  ]),
];

export const bodySchema = z.discriminatedUnion('type', SCHEMAS as [MessageSchema]) as unknown as z.ZodType<Body>;

const BY_TYPE = new Map<unknown, MessageSchema>(SCHEMAS.map((schema) => [schema.shape.type.value, schema]));

export function schemaOf(type: unknown): MessageSchema | undefined {
  return BY_TYPE.get(type);
}
