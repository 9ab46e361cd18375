/** The message in a `sent` or `received` entry, checked as far as each kind of log allows. */
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { Body } from '../../messages/body.ts';
import { only, withDisclosures } from '../../messages/disclosure.ts';
import { disclosuresFrom, envelopeSchema, type SignedEnvelope, signature } from '../../messages/envelope.ts';
import { arePayloadsOf, covered, type Signed } from '../../messages/signed.ts';
import { isPartOfBody } from '../../methods/catalogue.ts';
import { Checker, signedSchema } from '../../methods/checker.ts';
import type { Payloads } from './payloads.ts';
import { isGenuine } from './version-1.ts';

const signedEnvelopeSchema = envelopeSchema.extend({ sig: signature });

export const MALFORMED = 'this entry is malformed: it was edited';

export class MessageOpener {
  private readonly agreement: Agreement;
  private readonly checker: Checker;
  private readonly fail: (problem: string) => never;

  constructor(agreement: Agreement, fail: (problem: string) => never) {
    this.agreement = agreement;
    this.checker = new Checker(agreement);
    this.fail = fail;
  }

  version1(data: unknown): Signed {
    const message = signedSchema.safeParse(data).data ?? this.fail(MALFORMED);
    // Version 1 classed every abort so.
    if (message.body.type === 'abort') withDisclosures(message.body, only('control'));
    this.require(this.checker.misfit(message));
    for (const part of [message, ...(message.passed ?? [])]) if (!isGenuine(part, this.agreement)) this.forged(part);
    return message;
  }

  whole(data: unknown, payloads: Payloads): Signed {
    const envelope = signedEnvelopeSchema.safeParse(data).data ?? this.fail(MALFORMED);
    const bytes = this.authenticate(envelope);
    const parts = [envelope, ...(envelope.passed ?? [])].map(() => payloads.next());
    if (!arePayloadsOf(envelope, parts)) payloads.mismatch();
    const message = this.checker.unpack(envelope, parts);
    this.require(this.checker.invalid(message, bytes));
    return message;
  }

  /** Its body has only the fields that the envelope shows. */
  redacted(data: unknown): Signed {
    const message = this.fromEnvelope(signedEnvelopeSchema.safeParse(data).data ?? this.fail(MALFORMED));
    this.require(this.checker.misfit(message));
    return message;
  }

  private fromEnvelope(envelope: SignedEnvelope): Signed {
    this.authenticate(envelope);
    const { run, from, to, seq, readers, shown, sig } = envelope;
    const declared = disclosuresFrom(envelope);
    if (!declared || !isPartOfBody(shown)) this.fail(MALFORMED);
    const passed = envelope.passed?.map((inner) => this.fromEnvelope(inner));
    return { run, from, to, seq, readers, body: withDisclosures(shown as Body, declared), passed, sig };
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
