/** What a standing node tells the others between runs. It says nothing of a model, and has no free text. */
import { z } from 'zod';
import { MAX_MEMBERS } from '../../base/limits.ts';
import { isPeriod } from '../../federation/indexed/period.ts';
import { hash } from '../../messages/fields.ts';
import { CAUSES, PARTS } from '../../messages/session.ts';

const name = z.string().max(64);
const names = z.array(name).max(MAX_MEMBERS);
const parts = z.array(hash).max(PARTS.length);

/** A request for a run. `n` orders the calls, and `slot` is the time of a scheduled one. */
const call = z.object({
  id: z.string().max(32),
  n: z.int().min(1),
  period: z.string().refine(isPeriod),
  slot: z.int().optional(),
  agreement: hash,
});

const stop = z.object({ code: z.enum([...CAUSES, 'before', 'deadline']), about: names });

/** A member's answer to the last call that it heard. */
export const answerSchema = z.object({
  call,
  stage: z.enum(['preparing', 'ready', 'running', 'ended']),
  /** The companies that it would go on without. */
  held: names,
  /** The run of its last plan. */
  last: hash.optional(),
  /** Why the run did not begin. */
  stop: stop.optional(),
});

export const presenceSchema = z.object({
  /** The key that signs this, and a number that rises. */
  peer: name,
  stamp: z.int(),
  /** Of the agreement in force, and of the one in its file. */
  parts,
  placed: parts,
  answer: answerSchema.optional(),
  /** All that it has stored, so that a new member learns the keys in use too. Their signatures are checked on use. */
  successions: z.array(z.unknown()),
});

export type Call = z.infer<typeof call>;
export type Stop = z.infer<typeof stop>;
export type Answer = z.infer<typeof answerSchema>;
export type Presence = z.infer<typeof presenceSchema>;

/** The network between runs. */
export interface Post {
  /** Admits these keys, and keeps a place at the relays in `own`, until it is called again. */
  stand(admitted: string[], own: string[], onNote: (bytes: Uint8Array) => void, warn: (text: string) => void): void;
  /** To whichever of a member's keys answers. Gives the trouble, if there is one. */
  post(keys: string[], addresses: string[], bytes: Uint8Array): Promise<string | undefined>;
}
