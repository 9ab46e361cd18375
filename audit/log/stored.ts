/** An entry as it is stored: a line with what an auditor needs, and payloads with every figure and free text. */

import { z } from 'zod';
import { sha256 } from '../../crypto/hash.ts';
import { type Agreement, occasionOf } from '../../federation/agreement/agreement.ts';
import { jsonOf } from '../../messages/envelope.ts';
import { newSalt, type Pieces, payloadOf } from '../../messages/payload.ts';
import { formatRows, parseRows } from '../../messages/row-ranges.ts';
import { packed } from '../../messages/signed.ts';
import { wasBalance } from '../../policy/released/terms.ts';
import type { Entry } from './entries.ts';

export type Fields = Record<string, unknown>;
type Other = Exclude<Entry['type'], 'sent' | 'received'>;

/** A field that is not named here goes in the payload. */
const ON_THE_LINE: Record<Other, string[]> = {
  header: ['format', 'version', 'member', 'policy', 'rules'],
  terms: ['run', 'method', 'lead', 'choice', 'agreed'],
  solve: ['solve', 'method'],
  fallback: ['method', 'round'],
  recorded: ['what', 'round'],
  forwarded: ['from', 'to', 'bytes', 'digest'],
  refused: ['direction', 'peer', 'count'],
  halt: [],
  tick: [],
  decision: ['accepts'],
  resumed: ['tornBytes'],
  progress: ['round'],
  end: ['status', 'checked', 'manifest'],
};

/** Stands for a text that a redacted log does not have. */
const WITHHELD = '(redacted)';

/** The agreement without its limits, entitlements, shares and addresses. */
export function outlineOf(agreement: Agreement): Fields {
  const { version, name, objective, members, shared, topology, method, prefer, lead, gap } = agreement;
  return {
    ...{ version, name, objective, topology, method, prefer, lead, gap },
    ...occasionOf(agreement),
    deal: agreement.deal && { order: agreement.deal.order },
    members: members.map(({ name, peer, neutral }) => ({ name, peer, neutral })),
    shared: shared.map((row) => ({ name: row.name, users: row.users, balance: wasBalance(row) || undefined })),
  };
}

const outlineSchema = z.looseObject({ shared: z.array(z.looseObject({})) });

/** An agreement with stand-ins for its limits, under which the policy and the choice of a method are the same. */
export function withoutLimits(outline: unknown): unknown {
  const { data } = outlineSchema.safeParse(outline);
  return data && { ...data, shared: data.shared.map(({ balance, ...row }) => ({ ...row, max: balance ? 0 : 1 })) };
}

/** `message` is the JSON of the line's last field, if it has one of that name. */
export function split(entry: Entry): { line: Fields; message?: Pieces; payloads: Pieces[] } {
  const { type } = entry;
  if (type === 'sent' || type === 'received') {
    const { envelope, payloads } = packed(entry.message);
    return { line: { type }, message: jsonOf(envelope), payloads };
  }
  const [line, rest]: Fields[] = [{ type }, {}];
  if (type === 'recorded') {
    const { what, round, values, rows } = entry;
    const isFloats = values instanceof Float64Array;
    Object.assign(line, { what, round, rows: rows && formatRows(rows), values: isFloats ? values.length : undefined });
    rest[isFloats ? 'floats' : 'bytes'] = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  } else {
    for (const [field, value] of Object.entries(entry))
      if (field !== 'type' && value !== undefined) (ON_THE_LINE[type].includes(field) ? line : rest)[field] = value;
  }
  if (type === 'header') line.outline = outlineOf(entry.agreement as Agreement);
  if (type === 'end' && entry.reason !== undefined) line.failed = true;
  if (Object.keys(rest).length === 0) return { line, payloads: [] };
  const payload = payloadOf(rest, newSalt());
  return { line: { ...line, hash: sha256(payload) }, payloads: [payload] };
}

function recordedValues({ floats, bytes }: Fields): unknown {
  const isFloats = floats instanceof Uint8Array && floats.length % 8 === 0;
  return isFloats ? new Float64Array(new Uint8Array(floats).buffer) : bytes;
}

/** The reverse of `split`, still to be validated, for an entry that is no message. A redacted log has no `rest`. */
export function join(line: Fields, rest: Fields | undefined): Fields {
  const shown = Object.hasOwn(ON_THE_LINE, String(line.type)) ? ON_THE_LINE[line.type as Other] : [];
  // The line has the last word, so that a log and its redacted copy cannot say different things.
  const entry: Fields = { ...rest, ...Object.fromEntries(['type', ...shown].map((field) => [field, line[field]])) };
  if (line.type === 'recorded') {
    entry.values = rest ? recordedValues(rest) : new Uint8Array();
    entry.rows = line.rows === undefined ? undefined : (parseRows(String(line.rows)) ?? null);
  } else if (line.type === 'end') entry.reason = line.failed ? (entry.reason ?? WITHHELD) : undefined;
  else if (!rest && line.type === 'header') entry.agreement = withoutLimits(line.outline);
  else if (!rest) entry.why = WITHHELD;
  return entry;
}
