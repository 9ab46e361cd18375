/**
 * How messages are read: each field's kind, and what an envelope shows and counts. A log holds the grammar under which it
 * was written, and is read by that one.
 */
import { z } from 'zod';

export const KINDS = [
  'primal',
  'dual',
  'curvature',
  'disguised',
  'totals',
  'deal',
  'query',
  'structure',
  'control',
] as const;
export type Kind = (typeof KINDS)[number];

const names = z.array(z.string());
const messageRules = z.object({
  fields: z.record(z.string(), z.enum(KINDS)),
  /** The type of the other members' signed messages that it passes on. */
  passes: z.string().optional(),
  /** Only a lead may send it. */
  leadOnly: z.boolean().optional(),
});

export const grammarSchema = z.object({
  messages: z.record(z.string(), messageRules),
  /** The fields that an envelope repeats, unless they are primal. An auditor needs them, and none is a business figure. */
  shown: names,
  /** Keys under which a number is a label, and no figure. */
  labels: names,
  /** The causes of an abort that a member's model can bring about. */
  telling: names,
  /** The messages that fix the plan. They answer no query. */
  closing: names,
  /** The messages that a policy's crowd applies to. */
  summed: names,
});

export type MessageRules = z.infer<typeof messageRules>;
export type Grammar = z.infer<typeof grammarSchema>;

/** This release's. `message` adds each type as it is declared, and methods/catalogue.ts loads them all. */
export const GRAMMAR: Grammar = {
  messages: {},
  shown: 'type round offer commitment integer nonce nonces status method cause origin about rules choice terms'.split(
    ' ',
  ),
  labels: ['id', 'owner', 'drop', 'settled', 'epoch', 'from', 'to'],
  telling: ['check', 'fault', 'policy', 'input', 'contract'],
  closing: ['plan', 'closing', 'ready', 'commit'],
  summed: ['share', 'plan'],
};

export function rulesOf(type: string, { messages }: Grammar = GRAMMAR): MessageRules {
  return Object.hasOwn(messages, type) ? messages[type] : { fields: {} };
}
