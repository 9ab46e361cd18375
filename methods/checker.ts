/** Whether a message is well formed, fits the agreement, and bears its author's signature. */

import { z } from 'zod';
import { MAX_MEMBERS } from '../base/limits.ts';
import { isSignedBy } from '../crypto/identity.ts';
import { recognise } from '../messages/encoding.ts';
import { ADDRESS_FIELDS, type SignedEnvelope, signature } from '../messages/envelope.ts';
import type { Grammar } from '../messages/grammar.ts';
import { payloadOf } from '../messages/payload.ts';
import { MOST_PASSED } from '../messages/session.ts';
import { covered, envelopeOf, type Message, mayRead, packed, type Signed, unpacked } from '../messages/signed.ts';
import type { JointProgram } from '../model/joint-program.ts';
import { bodySchema, disclosures, GRAMMAR, rulesOf, schemaOf } from './catalogue.ts';

const fields = { ...ADDRESS_FIELDS, body: bodySchema };
const signedFields = { ...fields, sig: signature, salt: z.string().optional() };
const passedSchema = z.strictObject(signedFields);
const messageSchema = z.strictObject({ ...fields, passed: z.array(z.unknown()).optional() });

/** Compiling takes milliseconds, so it is done a type at a time, for those that a run uses. */
const compiled = new Map<z.ZodType, z.ZodType>();

function isWellFormed(data: unknown): boolean {
  const body = schemaOf((data as Partial<Message> | undefined)?.body?.type);
  if (body && !compiled.has(body)) compiled.set(body, z.compile(messageSchema.extend({ body })));
  return body !== undefined && (compiled.get(body) as z.ZodType).validate(data);
}

function faultIn(schema: z.ZodType, data: unknown, within = ''): string | undefined {
  const { error } = schema.safeParse(data);
  if (!error) return undefined;
  const path = within + error.issues[0].path.join('.');
  return `${path ? `its field ${path.slice(0, 60)}` : 'it'} is malformed: a wrong type, length or number`;
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  return Buffer.compare(a, b) === 0;
}

/** What is untrue in the envelope of a well-formed message. `bytes` are those that its signature covers. */
function misdeclared(signed: Signed, bytes: Uint8Array, grammar: Grammar): string | undefined {
  const { envelope, payloads } = packed(signed);
  if (!isSame(covered(envelopeOf(signed, envelope.hash, grammar)), bytes))
    return 'its envelope does not say what it holds';
  // Whoever passes a message on encodes it again, and must arrive at the bytes that were hashed.
  if (signed.readers && !isSame(Buffer.concat(payloads[0]), Buffer.concat(payloadOf(signed.body, signed.salt ?? ''))))
    return 'it is not in the one encoding';
  return undefined;
}

/** A lead passes the same messages to every member, and in a rehearsal those share a process, so each is checked once. */
const wellFormed = new WeakSet<Signed>();
const fitting = new WeakMap<Signed, JointProgram>();
const genuine = new Map<string, { peer: string | undefined; message: Signed }>();

/** Checks messages against one agreement. */
export class Checker {
  private readonly peers: Map<string, string | undefined>;
  private readonly agreement: JointProgram;
  private readonly grammar: Grammar;

  constructor(agreement: JointProgram, grammar = GRAMMAR) {
    this.grammar = grammar;
    this.peers = new Map(agreement.members.map(({ name, peer }) => [name, peer]));
    this.agreement = agreement;
  }

  isSigned(author: string, bytes: Uint8Array, signature: string): boolean {
    const peer = this.peers.get(author);
    return peer !== undefined && isSignedBy(peer, 'envelope', bytes, signature);
  }

  /** As `unpacked`. The payloads must be those that the envelope names. */
  unpack(envelope: SignedEnvelope, payloads: Uint8Array[]): Signed {
    return unpacked(envelope, payloads, (inner) => {
      const known = genuine.get(inner.sig);
      const same = known && packed(known.message).envelope;
      return same && (same === inner || JSON.stringify(same) === JSON.stringify(inner)) ? known.message : undefined;
    });
  }

  /** What is wrong with a message's form, if anything. */
  malformed(data: unknown): string | undefined {
    const fault = isWellFormed(data) ? undefined : faultIn(messageSchema, data);
    if (fault) return fault;
    for (const [i, inner] of ((data as Message).passed ?? []).entries()) {
      if (wellFormed.has(inner)) continue;
      const innerFault = faultIn(passedSchema, inner, `passed.${i}.`);
      if (innerFault) return innerFault;
      wellFormed.add(inner);
    }
    return this.misfit(data as Message);
  }

  /** What is wrong with a message that was unpacked, and whose own signature over `bytes` is good. */
  invalid(signed: Signed, bytes: Uint8Array): string | undefined {
    const { sig: _, salt: __, ...message } = signed;
    return this.malformed(message) ?? this.untrue(signed, bytes);
  }

  /** The same for one that is well formed: what is untrue in its envelope, or in those that it passes on. */
  untrue(signed: Signed, bytes: Uint8Array): string | undefined {
    const problem = misdeclared(signed, bytes, this.grammar);
    if (problem) return problem;
    for (const inner of signed.passed ?? []) {
      const [peer, known] = [this.peers.get(inner.from), genuine.get(inner.sig)];
      if (known?.message === inner && known.peer === peer) continue;
      const { envelope } = packed(inner);
      const innerBytes = covered(envelope);
      if (!this.isSigned(inner.from, innerBytes, inner.sig))
        return `it passes on a message that ${inner.from} did not sign`;
      const innerProblem = misdeclared(inner, innerBytes, this.grammar);
      if (innerProblem) return `it passes on a message from ${inner.from}, but ${innerProblem}`;
      // A message keeps its whole frame in memory, so only the small ones of a large federation are kept.
      if (this.peers.size <= MOST_PASSED || (inner.body.type !== 'hello' && inner.body.type !== 'ready')) continue;
      if (genuine.size >= 2 * MAX_MEMBERS) genuine.clear();
      genuine.set(inner.sig, { peer, message: inner });
      recognise(envelope);
    }
    return undefined;
  }

  /** What is wrong with a well-formed message under this agreement, if anything. */
  misfit(message: Message): string | undefined {
    const { from, to, readers, body, seq, passed = [] } = message;
    const named = [from, to, ...(Array.isArray(readers) ? readers : [])];
    if (from === to || named.some((member) => !this.peers.has(member)))
      return 'it names someone who is not another member';
    if ((body.type === 'abort') !== (seq === -1)) return 'it has a wrong sequence number';
    if (body.type === 'abort' && [body.origin, ...body.about].some((i) => i >= this.peers.size))
      return 'it names no member';
    if (disclosures(body, this.grammar).some(({ rows }) => (rows.at(-1) ?? -1) >= this.agreement.shared.length)) {
      return 'it names a shared row that the agreement does not have';
    }
    const { passes } = rulesOf(body.type, this.grammar);
    for (const inner of passed) {
      if (inner.body.type !== passes || inner.run !== message.run) return 'it passes on a message that does not belong';
      if (!mayRead(inner, to)) return `it passes on a message that its author did not release to ${to}`;
      if (fitting.get(inner) === this.agreement) continue;
      const problem = this.misfit(inner);
      if (problem) return problem;
      fitting.set(inner, this.agreement);
    }
    return undefined;
  }
}
