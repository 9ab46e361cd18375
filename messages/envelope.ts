/** What an author signs: who tells whom what kind of thing, and the hash of the figures. It holds none of them. */
import { z } from 'zod';
import { MAX_MEMBERS } from '../base/limits.ts';
import type { Body } from './body.ts';
import { type Disclosure, disclosures } from './disclosure.ts';
import { digest } from './encoding.ts';
import { count, hash } from './fields.ts';
import { GRAMMAR, type Grammar, KINDS, rulesOf } from './grammar.ts';
import { formatRows, parseRows } from './row-ranges.ts';

const name = z.string().max(64);

export const ADDRESS_FIELDS = {
  run: z.union([z.literal(''), hash]),
  from: name,
  to: name,
  seq: z.union([z.literal(-1), count]),
  readers: z.union([z.literal('all'), z.array(name).max(MAX_MEMBERS)]).optional(),
};
export const signature = z.string().length(88);

const declared = z.strictObject({
  kind: z.enum(KINDS),
  values: count,
  rows: z.string(),
  masked: z.literal(true).optional(),
});
const fields = {
  ...ADDRESS_FIELDS,
  shown: z.looseObject({ type: z.string() }),
  discloses: z.array(declared).max(KINDS.length),
  hash,
};

export const envelopeSchema = z.strictObject({
  ...fields,
  passed: z.array(z.strictObject({ ...fields, sig: signature })).optional(),
});

export type Envelope = z.infer<typeof envelopeSchema>;
export type SignedEnvelope = Envelope & { sig: string };

/** Each after a comma. */
const passedJson = new WeakMap<object, Buffer>();

/** In pieces. An envelope that is passed on goes into many lines of a log, and is written out once. */
export function jsonOf({ passed, ...own }: SignedEnvelope): Uint8Array[] {
  const text = JSON.stringify(own);
  if (!passed) return [Buffer.from(text)];
  const pieces: Uint8Array[] = [Buffer.from(`${text.slice(0, -1)},"passed":[`)];
  for (const inner of passed) {
    let json = passedJson.get(inner);
    if (!json) {
      json = Buffer.from(`,${JSON.stringify(inner)}`);
      passedJson.set(inner, json);
    }
    pieces.push(pieces.length > 1 ? json : json.subarray(1));
  }
  pieces.push(Buffer.from(']}'));
  return pieces;
}

/** Enough to take it apart. Every field is checked afterwards, when the envelope is made again from its message. */
export function isUnpackable(data: unknown): data is Envelope {
  const isEnvelope = (part: unknown): part is Envelope => typeof (part as Envelope | null)?.hash === 'string';
  if (!isEnvelope(data)) return false;
  const { passed = [] } = data;
  return Array.isArray(passed) && passed.every((inner) => isEnvelope(inner) && !('passed' in inner));
}

export function isShown(type: string, field: string, grammar: Grammar): boolean {
  return grammar.shown.includes(field) && rulesOf(type, grammar).fields[field] !== 'primal';
}

export function isGreeting({ type }: Pick<Body, 'type'>): boolean {
  return type === 'hello' || type === 'roster';
}

export function shownOf(body: Body, grammar = GRAMMAR): Envelope['shown'] {
  const shown: Envelope['shown'] = { type: body.type };
  const rest: Record<string, unknown> = {};
  for (const [field, value] of Object.entries(body)) (isShown(body.type, field, grammar) ? shown : rest)[field] = value;
  // The agreement's hash would confirm a guess at its limits. The box key, which is random, salts it here.
  if (isGreeting(body)) shown.rest = rest.rest ?? digest(rest);
  return shown;
}

export function declaredOf(body: Body, grammar?: Grammar): Envelope['discloses'] {
  return disclosures(body, grammar).map(({ kind, values, rows, masked }) => ({
    kind,
    values,
    // No policy limits queries by row, and which rows have a price would show which of them bind.
    rows: kind === 'query' ? '' : formatRows(rows),
    masked: masked || undefined,
  }));
}

/** Gives nothing where the rows are misspelt. */
export function disclosuresFrom({ discloses }: Envelope): Disclosure[] | undefined {
  const found = discloses.flatMap(({ kind, values, rows: text, masked = false }) => {
    const rows = parseRows(text);
    return rows ? { kind, values, rows, masked } : [];
  });
  return found.length === discloses.length ? found : undefined;
}
