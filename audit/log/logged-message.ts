/** The message in a `sent` or `received` entry, checked by the log's own grammar, as far as each kind of log allows. */
import { z } from 'zod';
import { isSignedBy } from '../../crypto/identity.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { Body } from '../../messages/body.ts';
import { disclosures, withDisclosures } from '../../messages/disclosure.ts';
import { encode } from '../../messages/encoding.ts';
import {
  ADDRESS_FIELDS,
  disclosuresFrom,
  envelopeSchema,
  isGreeting,
  isShown,
  type SignedEnvelope,
  signature,
} from '../../messages/envelope.ts';
import { ascending } from '../../messages/fields.ts';
import { type Grammar, rulesOf } from '../../messages/grammar.ts';
import { SESSION_MESSAGES } from '../../messages/session.ts';
import { arePayloadsOf, covered, type Signed } from '../../messages/signed.ts';
import { schemaOf } from '../../methods/catalogue.ts';
import { Checker } from '../../methods/checker.ts';
import type { Payloads } from './payloads.ts';

export const MALFORMED = 'this entry is malformed: it was edited';

const signedEnvelopeSchema = envelopeSchema.extend({ sig: signature });
const version1Part = z.strictObject({ ...ADDRESS_FIELDS, body: z.unknown(), sig: signature });
const version1Schema = version1Part.extend({ passed: z.array(version1Part).optional() });

/** The checks of a log rest on these, so every release reads them whole. */
const SESSION_TYPES: string[] = SESSION_MESSAGES.map(({ shape }) => shape.type.value);

/** Today's names of the fields that earlier logs call otherwise. */
const FORMER_NAMES = new Map([['bottomless', 'unbounded']]);

const partial = new WeakSet<Body>();

/** False for a body of which only some fields are given out, since this release has no such message. */
export function isInterpreted(body: Body): boolean {
  return !partial.has(body);
}

const shapeOf = (type: string): Record<string, z.ZodType> => schemaOf(type)?.shape ?? {};

export class MessageOpener {
  uninterpreted = 0;
  private readonly agreement: Agreement;
  private readonly grammar: Grammar;
  private readonly checker: Checker;
  private readonly fail: (problem: string) => never;
  private readonly wellFormed = new WeakSet<Body>();

  constructor(agreement: Agreement, grammar: Grammar, fail: (problem: string) => never) {
    this.agreement = agreement;
    this.grammar = grammar;
    this.checker = new Checker(agreement, grammar);
    this.fail = fail;
  }

  /** Its signature covers the whole message. */
  version1(data: unknown): Signed {
    const message = (version1Schema.safeParse(data).data ?? this.fail(MALFORMED)) as Signed;
    this.requireFitting(message);
    for (const { sig, ...part } of [message, ...(message.passed ?? [])]) {
      const peer = this.agreement.members.find(({ name }) => name === part.from)?.peer ?? '';
      if (!isSignedBy(peer, 'message', encode(part), sig)) this.forged(part);
    }
    return this.interpreted(message);
  }

  whole(data: unknown, payloads: Payloads): Signed {
    const envelope = signedEnvelopeSchema.safeParse(data).data ?? this.fail(MALFORMED);
    const bytes = this.authenticate(envelope);
    const parts = [envelope, ...(envelope.passed ?? [])].map(() => payloads.next());
    if (!arePayloadsOf(envelope, parts)) payloads.mismatch();
    const message = this.checker.unpack(envelope, parts);
    this.requireFitting(message);
    this.require(this.checker.untrue(message, bytes));
    return this.interpreted(message);
  }

  /** Its body has only the fields that the envelope shows. */
  redacted(data: unknown): Signed {
    const message = this.fromEnvelope(signedEnvelopeSchema.safeParse(data).data ?? this.fail(MALFORMED));
    this.require(this.checker.misfit(message));
    return message;
  }

  private requireFitting(message: Signed): void {
    for (const { body } of [message, ...(message.passed ?? [])]) {
      const { fields } = rulesOf(String(body?.type), this.grammar);
      if (!fields.type || Object.keys(body).some((field) => !Object.hasOwn(fields, field)))
        this.require("it has a type or a field that the log's rules do not");
      if (this.wellFormed.has(body) || schemaOf(body.type)?.safeParse(body).success) this.wellFormed.add(body);
      else if (SESSION_TYPES.includes(body.type) || this.rowsAreMalformed(body)) this.require('it is malformed');
    }
    this.require(this.checker.misfit(message));
  }

  private rowsAreMalformed(body: Body): boolean {
    return disclosures(body, this.grammar).some(({ rows }) => !ascending.safeParse(rows).success);
  }

  /** A method's messages may have changed since the log was written. Only the fields that still fit are given out. */
  private interpreted(message: Signed): Signed {
    const { body, passed } = message;
    if ([message, ...(passed ?? [])].every((part) => this.wellFormed.has(part.body))) return message;
    const parts = { ...message, passed: passed?.map((inner) => this.interpreted(inner)) };
    if (this.wellFormed.has(body)) return parts;
    const shape = shapeOf(body.type);
    const fields = Object.entries(body).map(
      ([field, value]) => [(!shape[field] && FORMER_NAMES.get(field)) || field, value] as const,
    );
    const fitting = fields.filter(
      ([field, value]) => Object.hasOwn(shape, field) && shape[field].safeParse(value).success,
    );
    const rest = withDisclosures(
      { ...Object.fromEntries(fitting), type: body.type } as Body,
      disclosures(body, this.grammar),
    );
    if (!schemaOf(body.type)?.safeParse(rest).success) partial.add(rest);
    if (partial.has(rest) || fitting.length < fields.length) this.uninterpreted++;
    return { ...parts, body: rest };
  }

  private fromEnvelope(envelope: SignedEnvelope): Signed {
    this.authenticate(envelope);
    const { run, from, to, seq, readers, shown, sig } = envelope;
    const declared = disclosuresFrom(envelope);
    if (!declared || !this.mayShow(shown)) this.fail(MALFORMED);
    const passed = envelope.passed?.map((inner) => this.fromEnvelope(inner));
    return { run, from, to, seq, readers, body: withDisclosures(shown as Body, declared), passed, sig };
  }

  private mayShow(shown: SignedEnvelope['shown']): boolean {
    const { grammar } = this;
    const { type } = shown;
    const [{ fields }, shape] = [rulesOf(type, grammar), shapeOf(type)];
    const own = Object.keys(fields).filter((field) => isShown(type, field, grammar));
    const isNeeded = (field: string): boolean => field in shown || SESSION_TYPES.includes(type);
    return (
      Object.keys(shown).every((field) => own.includes(field) || (field === 'rest' && isGreeting(shown as Body))) &&
      own.every((field) => !isNeeded(field) || shape[field]?.safeParse(shown[field]).success !== false)
    );
  }

  private authenticate(envelope: SignedEnvelope): Uint8Array {
    const bytes = covered(envelope);
    return this.checker.isSigned(envelope.from, bytes, envelope.sig) ? bytes : this.forged(envelope);
  }

  private forged({ from }: { from: string }): never {
    return this.fail(`this message does not bear ${from}'s signature`);
  }

  private require(problem: string | undefined): void {
    if (problem) this.fail(`this message is not valid: ${problem}`);
  }
}
