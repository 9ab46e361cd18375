/**
 * A verifier written from docs/protocol.md alone, to show that the page is enough. It imports nothing of the product's,
 * and no library: the encoding and the keys are its own.
 */
import { equal, ok } from 'node:assert/strict';
import { createHash, createPublicKey, verify } from 'node:crypto';

type Value = null | boolean | number | string | Uint8Array | Value[] | Fields;
type Fields = { [key: string]: Value | undefined };

export const hashOf = (bytes: Uint8Array | string): string => createHash('sha256').update(bytes).digest('hex');

function head(major: number, size: number): Buffer {
  if (size < 24) return Buffer.of((major << 5) | size);
  const width = [1, 2, 4, 8].findIndex((bytes) => size < 256 ** bytes);
  return Buffer.concat([
    Buffer.of((major << 5) | (24 + width)),
    Buffer.from(size.toString(16).padStart(2 * 2 ** width, '0'), 'hex'),
  ]);
}

export function cbor(value: Value): Buffer {
  if (value === null || typeof value === 'boolean') return Buffer.of(value === null ? 0xf6 : value ? 0xf5 : 0xf4);
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) return value >= 0 ? head(0, value) : head(1, -1 - value);
    return Buffer.concat([Buffer.of(0xfb), Buffer.from(Float64Array.of(value).buffer).reverse()]);
  }
  if (typeof value === 'string') return Buffer.concat([head(3, Buffer.byteLength(value)), Buffer.from(value)]);
  if (value instanceof Uint8Array) return Buffer.concat([head(2, value.length), value]);
  if (Array.isArray(value)) return Buffer.concat([head(4, value.length), ...value.map(cbor)]);
  const pairs = Object.entries(value).flatMap(([key, part]) => (part === undefined ? [] : [[cbor(key), cbor(part)]]));
  return Buffer.concat([head(5, pairs.length), ...pairs.sort(([a], [b]) => Buffer.compare(a, b)).flat()]);
}

function fromCbor(bytes: Buffer): Value {
  let at = 0;
  const take = (size: number): Buffer => {
    at += size;
    return bytes.subarray(at - size, at);
  };
  const item = (): Value => {
    const [first] = take(1);
    if (first >> 5 === 7) return first === 0xfb ? take(8).readDoubleBE() : first === 0xf6 ? null : first === 0xf5;
    const size = (first & 31) < 24 ? first & 31 : Number.parseInt(take(2 ** ((first & 31) - 24)).toString('hex'), 16);
    const many = <T>(next: () => T): T[] => Array.from({ length: size }, next);
    const kinds = [() => size, () => -1 - size, () => take(size), () => take(size).toString(), () => many(item)];
    return first >> 5 === 5 ? Object.fromEntries(many(() => [item(), item()])) : kinds[first >> 5]();
  };
  return item();
}

export function isSigned(peer: string, purpose: string, data: Uint8Array | string, signature: string): boolean {
  const digits = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
  const number = [...peer].reduce((sum, digit) => 58n * sum + BigInt(digits.indexOf(digit)), 0n);
  const x = Buffer.from(number.toString(16).slice(-64), 'hex').toString('base64url');
  const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
  return verify(
    null,
    Buffer.concat([Buffer.from(`cosolve/1 ${purpose}\n`), Buffer.from(data)]),
    key,
    Buffer.from(signature, 'base64'),
  );
}

/** The page's table of messages: for each type, each field's kind. */
export function kindsOn(page: string): Record<string, Record<string, string>> {
  const table = page.split('<!-- messages -->')[1];
  const rows = [...table.matchAll(/^\| `([\w-]+)` \| (.*)\|$/gm)].map(([, type, cell]) => {
    const groups = [...cell.matchAll(/\*(\w+)\*: ([^;]+)/g)];
    return [
      type,
      Object.fromEntries(groups.flatMap(([, kind, fields]) => fields.split(',').map((field) => [field.trim(), kind]))),
    ];
  });
  return Object.fromEntries(rows);
}

const KINDS = 'primal dual curvature disguised totals deal query structure'.split(' ');
const SHOWN =
  'type round offer commitment integer nonce nonces status method cause origin about rules choice terms'.split(' ');

function disclosed(body: Fields, kinds: Record<string, string>): Fields[] {
  if (body.type === 'abort' && ['check', 'fault', 'policy', 'input'].includes(body.cause as string))
    return [{ kind: 'structure', values: 0, rows: '' }];
  const found = KINDS.flatMap((kind) => {
    const fields = Object.entries(body).filter(([field]) => kinds[field] === kind);
    const rows = new Set<number>();
    let masked: true | undefined;
    const count = ([key, value]: [string, Value | undefined]): number => {
      if (['id', 'owner', 'drop', 'settled', 'epoch', 'from', 'to'].includes(key) || value instanceof Uint8Array)
        return 0;
      if (typeof value === 'number') return key === 'count' ? value : 1;
      if (key === 'rows' && Array.isArray(value)) for (const row of value) rows.add(row as number);
      else if (key === 'ranges')
        for (const [, first, last = first] of (value as string).matchAll(/(\d+)(?:-(\d+))?/g))
          for (let row = Number(first); row <= Number(last); row++) rows.add(row);
      else if (key === 'masked') masked = true;
      else if (value && typeof value === 'object')
        return Object.entries(value).reduce((sum, part) => sum + count(part), 0);
      return key === 'masked' ? (value as string).length / 32 - 1 : 0;
    };
    const values = fields.reduce((sum, field) => sum + count(field), 0);
    const starts = [...rows].filter((row) => !rows.has(row - 1)).sort((a, b) => a - b);
    const ends = [...rows].filter((row) => !rows.has(row + 1)).sort((a, b) => a - b);
    const runs = starts.map((start, i) => (start === ends[i] ? `${start}` : `${start}-${ends[i]}`));
    return fields.length > 0 ? { kind, values, rows: kind === 'query' ? '' : runs.join(','), masked } : [];
  });
  return found.length > 0 ? found : [{ kind: 'control', values: 0, rows: '' }];
}

export function envelopePartsOf(body: Fields, kinds: Record<string, string>): Fields {
  const part = (isShown: boolean): Fields =>
    Object.fromEntries(
      Object.entries(body).filter(([field]) => (SHOWN.includes(field) && kinds[field] !== 'primal') === isShown),
    );
  const rest = body.type === 'hello' || body.type === 'roster' ? hashOf(cbor(part(false))) : undefined;
  return { shown: { ...part(true), rest }, discloses: disclosed(body, kinds) };
}

export function agreementHashOf(agreement: Fields): string {
  const members = (agreement.members as Fields[]).map(({ name, peer, neutral }) => [
    name,
    peer,
    ...(neutral ? ['neutral'] : []),
  ]);
  const links = (agreement.topology as { links?: string[][] }).links?.map((link) => link.join('\n'));
  const parts: Fields = {
    ...agreement,
    members: members as Value,
    topology: links ? [...new Set(links)].sort() : agreement.topology,
  };
  const names = 'name objective members shared topology method prefer lead gap'.split(' ');
  return hashOf(cbor(names.map((name) => hashOf(cbor(parts[name] as Value)))));
}

export interface Verified {
  run: string;
  draw: number;
  /** The signatures of the messages that the owner sent and received. */
  sent: string[];
  received: string[];
}

/** Throws at the first fault. `peers` gives each member's peer id. */
export function verifyFromPage(
  page: string,
  text: string,
  payloads: Buffer | undefined,
  peers: Record<string, string>,
): Verified {
  const lines = text.trimEnd().split('\n');
  const isRedacted = lines[0] === '{"format":"cosolve-log","version":3,"redacted":true}' && !!lines.shift();
  const header = JSON.parse(lines[0]);
  const isWhole = header.version === 3 && !isRedacted;
  if (isWhole) equal(payloads?.toString('latin1', 0, 19), 'cosolve-payloads 2\n');
  const kinds = kindsOn(page);
  const found: Verified = { run: '', draw: -1, sent: [], received: [] };
  let [prev, at, agreement, signedTerms] = ['', 19, header.agreement, ''];

  const payloadFor = (hash: Value | undefined): Fields => {
    const payload = (payloads as Buffer).subarray(at + 4, at + 4 + (payloads as Buffer).readUInt32BE(at));
    at += 4 + payload.length;
    equal(hashOf(payload), hash, 'a payload does not have its hash');
    return fromCbor(payload.subarray(16)) as Fields;
  };
  const open = ({ sig, ...signed }: Fields): Fields => {
    const purpose = header.version === 1 ? 'message' : 'envelope';
    ok(isSigned(peers[signed.from as string], purpose, cbor(signed), sig as string), 'a message is not signed');
    const body = isWhole ? payloadFor(signed.hash) : (signed.body as Fields | undefined);
    if (body?.agreement) equal(body.agreement, agreementHashOf(agreement));
    const { shown, discloses } = signed;
    if (body && isWhole)
      ok(
        cbor({ shown, discloses }).equals(cbor(envelopePartsOf(body, kinds[body.type as string]))),
        'an envelope is untrue',
      );
    return (shown ?? body) as Fields;
  };

  for (const [n, line] of lines.entries()) {
    const { sig, ...entry } = JSON.parse(line);
    const unsigned = sig ? `${line.slice(0, -98)}}` : line;
    ok(entry.n === n && entry.prev === prev, 'the chain is broken');
    if (sig || header.version === 1 || n === 0 || n === lines.length - 1)
      ok(isSigned(peers[header.member], 'log', hashOf(unsigned), sig ?? ''), 'a line is not signed');
    prev = hashOf(header.version === 1 ? unsigned : line);
    if (isWhole && entry.hash) agreement = payloadFor(entry.hash).agreement ?? agreement;
    if (entry.type === 'terms') equal(entry.run, found.run);
    if (entry.type === 'terms' && header.version > 1) {
      equal([entry.choice, entry.agreed].map((value) => hashOf(cbor(value))).join(), signedTerms);
      equal(entry.agreed.lead, entry.choice.leads[found.draw % entry.choice.leads.length]);
    }
    if (!entry.message) continue;
    found[entry.type as 'sent' | 'received'].push(entry.message.sig);
    const parts = [entry.message, ...(entry.message.passed ?? [])].map(open);
    if (parts[0].type === 'roster') found.run = hashOf(cbor(parts.map((part) => ({ ...part, type: undefined }))));
    for (const { rules } of parts) if (rules) equal(rules, hashOf(cbor(header.rules)));
    if (parts[0].type === 'draw') signedTerms = `${parts[0].choice},${parts[0].terms}`;
    if (parts[0].type === 'draw')
      found.draw = Number.parseInt(
        hashOf(
          cbor([found.run, parts.flatMap(({ nonce, nonces = [] }) => [nonce as string, ...(nonces as string[])])]),
        ).slice(0, 12),
        16,
      );
  }
  equal(JSON.parse(lines[lines.length - 1]).type, 'end');
  if (isWhole) equal(at, payloads?.length);
  return found;
}
