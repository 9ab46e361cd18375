/** A message, and its signed form: an envelope, which the signature covers, and a payload for each body. */

import { sha256 } from '../crypto/hash.ts';
import type { Identity } from '../crypto/identity.ts';
import type { Body, BodyOf } from './body.ts';
import { encode, encodeWithList } from './encoding.ts';
import { declaredOf, type Envelope, isGreeting, type SignedEnvelope, shownOf } from './envelope.ts';
import type { Grammar } from './grammar.ts';
import { newSalt, openPayload, type Pieces, payloadOf, section, sections } from './payload.ts';

export interface Message<B extends Body = Body> {
  /** Empty until the roster fixes the run's id. */
  run: string;
  from: string;
  to: string;
  /** Counts the messages from this author to this recipient. An abort stands outside the count, at -1. */
  seq: number;
  /** Who else the message may be passed on to. */
  readers?: 'all' | string[];
  body: B;
  passed?: Signed[];
}

export interface Signed<B extends Body = Body> extends Message<B> {
  sig: string;
  /** Of its payload. A message from a version 1 log or a redacted one has none. */
  salt?: string;
}

export interface Packed {
  envelope: SignedEnvelope;
  /** Its own, and then one for each message that it passes on. */
  payloads: Pieces[];
}

/** So that a payload is encoded and hashed once, for both the log and the wire. */
const packings = new WeakMap<Signed, Packed>();

export function readersOf({ from, to, readers = [] }: Message, names: string[]): string[] {
  return readers === 'all' ? names.filter((member) => member !== from) : [...new Set([to, ...readers])];
}

export function mayRead({ to, readers = [] }: Message, member: string): boolean {
  return to === member || readers === 'all' || readers.includes(member);
}

export function envelopeOf(
  { run, from, to, seq, readers, body, passed }: Message,
  hash: string,
  grammar?: Grammar,
): Envelope {
  const envelopes = passed?.map((inner) => packed(inner).envelope);
  return {
    run,
    from,
    to,
    seq,
    readers,
    shown: shownOf(body, grammar),
    discloses: declaredOf(body, grammar),
    hash,
    passed: envelopes,
  };
}

function keep(signed: Signed, envelope: Envelope, payload: Pieces): Packed {
  const payloads = [payload, ...(signed.passed ?? []).map((inner) => packed(inner).payloads[0])];
  const packing = { envelope: { ...envelope, sig: signed.sig }, payloads };
  packings.set(signed, packing);
  return packing;
}

export function packed(signed: Signed): Packed {
  const known = packings.get(signed);
  if (known) return known;
  const payload = payloadOf(signed.body, signed.salt ?? '');
  return keep(signed, envelopeOf(signed, sha256(payload)), payload);
}

/** The bytes that an envelope's signature covers. */
export function covered(envelope: Envelope): Uint8Array {
  const own = { ...envelope, sig: undefined };
  return own.passed ? encodeWithList(own.passed, (passed) => ({ ...own, passed })) : encode(own);
}

/** What follows the signature on the wire. */
export function wirePieces(signed: Signed, envelope = covered(packed(signed).envelope)): Pieces {
  return [...section([envelope]), ...sections(packed(signed).payloads)];
}

export function signedBytes(signed: Signed): Uint8Array {
  return Buffer.concat(wirePieces(signed));
}

export function sign(message: Message, identity: Identity): { signed: Signed; pieces: Pieces } {
  const salt = newSalt();
  const payload = payloadOf(message.body, salt);
  const envelope = envelopeOf(message, sha256(payload));
  const bytes = covered(envelope);
  const signed = { ...message, salt, sig: identity.sign('envelope', bytes) };
  keep(signed, envelope, payload);
  return { signed, pieces: wirePieces(signed, bytes) };
}

export function signMessage(message: Message, identity: Identity): { signed: Signed; bytes: Uint8Array } {
  const { signed, pieces } = sign(message, identity);
  return { signed, bytes: Buffer.concat(pieces) };
}

export function arePayloadsOf(envelope: Envelope, payloads: Uint8Array[]): boolean {
  const all = [envelope, ...(envelope.passed ?? [])];
  return all.length === payloads.length && all.every(({ hash }, i) => sha256(payloads[i]) === hash);
}

/** Joins an envelope to the payloads that it names. Nothing about the bodies has been checked yet. */
export function unpacked(
  envelope: SignedEnvelope,
  payloads: Uint8Array[],
  known?: (passed: SignedEnvelope) => Signed | undefined,
): Signed {
  const { shown: _, discloses: __, hash: ___, passed, ...address } = envelope;
  const { salt, value } = openPayload(payloads[0]);
  const signed: Signed = { ...address, body: value as Body, salt };
  if (passed) signed.passed = passed.map((inner, i) => known?.(inner) ?? unpacked(inner, [payloads[i + 1]]));
  packings.set(signed, { envelope, payloads: payloads.map((payload) => [payload]) });
  return signed;
}

/** The members of a rehearsal hold the same greetings. */
const runIdParts = new WeakMap<Body, object>();

export function runIdOf(greetings: BodyOf<'hello' | 'roster'>[], grammar?: Grammar): string {
  for (const greeting of greetings)
    if (!runIdParts.has(greeting)) runIdParts.set(greeting, { ...shownOf(greeting, grammar), type: undefined });
  return sha256(encodeWithList(greetings.map((greeting) => runIdParts.get(greeting) as object)));
}

/** Only the greetings that make the run's id go without it. */
export function belongsTo({ run, body }: Message, id: string): boolean {
  return isGreeting(body) ? run === '' : run !== '' && run === id;
}
