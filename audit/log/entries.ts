/** What a log records. `stored.ts` says which part of an entry goes on its line, and which in its payload. */

import { z } from 'zod';
import { ascending, count, hash, member, members } from '../../messages/fields.ts';
import type { Signed } from '../../messages/signed.ts';
import { STATUSES } from '../../methods/common/commit/messages.ts';
import { METHOD_NAMES, type MethodName } from '../../methods/registry.ts';
import type { Agreed } from '../../policy/negotiate.ts';
import { rulesSchema } from '../../policy/rules.ts';

export const LOG_FORMAT = 'cosolve-log';
export const LOG_VERSION = 3;

const text = z.string();
const figure = z.number().optional();
const byRow = z.strictObject({ rows: z.array(count), values: z.array(z.number()) });

const method = z.enum(METHOD_NAMES);
const signedSchema = z.custom<Signed>();
/** What the checks and the report rely on. Other terms may come and go without a new version. */
const knownTerms = z.looseObject({ method, lead: member, forms: z.array(text), crowds: z.array(count), crowd: count });

function entry<const T extends string, Shape extends z.ZodRawShape>(type: T, shape: Shape) {
  return z.object({ type: z.literal(type), ...shape });
}

export const entrySchema = z.discriminatedUnion('type', [
  entry('header', {
    format: z.literal(LOG_FORMAT),
    version: z.literal([1, 2, LOG_VERSION]),
    member: text,
    agreement: z.unknown(),
    policy: z.unknown(),
    /** From version 3, like `choice` and `agreed`. */
    rules: rulesSchema.optional(),
    /** A redacted log has neither. */
    model: hash.optional(),
    relaxed: z.boolean().optional(),
    /** A hash, so that a run is not resumed under other contracts. */
    contracts: hash.optional(),
  }),
  entry('terms', {
    run: hash,
    method,
    lead: text.nullable(),
    choice: z.strictObject({ ranking: z.array(text), method, leads: members }).optional(),
    agreed: z.custom<Agreed>((terms) => knownTerms.safeParse(terms).success).optional(),
  }),
  /** The run's next solve starts, with the agreed method. */
  entry('solve', { solve: count, method }),
  /** The run goes on with another method. */
  entry('fallback', { method, round: count, why: text.optional() }),
  /** The lead's own part of a sum, or a sum that it opened. Neither is in any message. */
  entry('recorded', {
    what: z.enum(['share', 'sum']),
    round: count,
    values: z.custom<Float64Array | Uint8Array>(
      (value) => value instanceof Float64Array || value instanceof Uint8Array,
    ),
    rows: ascending.optional(),
  }),
  entry('sent', { message: signedSchema }),
  entry('received', { message: signedSchema }),
  entry('forwarded', { from: text, to: text, bytes: count, digest: hash }),
  /** `count` is how many have been refused from this peer so far. Floods are logged ever more sparsely. */
  entry('refused', { direction: z.enum(['in', 'out']), peer: text, why: text, count }),
  // The next three are the method's only inputs besides messages, so a resumed run needs them.
  entry('halt', { why: text }),
  entry('tick', {}),
  entry('decision', { accepts: z.boolean(), why: text }),
  entry('resumed', { tornBytes: count }),
  /** The lead's own view of a round, which it sends to nobody. */
  entry('progress', { round: count, objective: figure, bound: figure, gap: figure }),
  entry('end', {
    status: z.enum([...STATUSES, 'checked']),
    reason: text.optional(),
    /** The member's own cost and use in the plan, and the final prices, all as minimised. */
    cost: figure,
    use: byRow.optional(),
    prices: byRow.optional(),
    checked: z.boolean().optional(),
    /** The hash of manifest.json, which is salted and names the result files' hashes. */
    manifest: hash.optional(),
  }),
]);

export type Entry = z.infer<typeof entrySchema>;
export type EntryOf<T extends Entry['type']> = Extract<Entry, { type: T }>;

export type { Agreed };

/** Where a chain stands: how many entries it has, the hash of the last, and the method and solve under way. */
export interface Tip {
  n: number;
  prev: string;
  method?: MethodName;
  solve: number;
}

export const START: Tip = { n: 0, prev: '', solve: 0 };

/** The method and the solve under way, once this entry is logged. */
export function underWay({ method, solve }: Tip, entry: Entry): Pick<Tip, 'method' | 'solve'> {
  return { method: 'method' in entry ? entry.method : method, solve: entry.type === 'solve' ? solve + 1 : solve };
}

/** The bytes of a log's two files. */
export interface Sizes {
  entries: number;
  payloads: number;
}

/** The first line of a redacted log. Without it, a log must have its payloads. */
export function redactedLine(version: number): string {
  return JSON.stringify({ format: LOG_FORMAT, version, redacted: true });
}

export function isRedactedLine(text: string): boolean {
  return /^\{"format":"cosolve-log","version":\d+,"redacted":true\}$/.test(text);
}
