/** Holds one log to its owner's policy, and what the owner says of the run to the signed messages. */

import type { Agreement } from '../../federation/agreement/agreement.ts';
import { agreementHash } from '../../federation/agreement/fingerprint.ts';
import type { BodyOf } from '../../messages/body.ts';
import { digest } from '../../messages/encoding.ts';
import { rulesOf } from '../../messages/grammar.ts';
import type { Offer } from '../../messages/session.ts';
import { belongsTo, runIdOf, type Signed } from '../../messages/signed.ts';
import { memberNames } from '../../model/joint-program.ts';
import { Guard } from '../../policy/guard.ts';
import { leadName } from '../../policy/negotiate.ts';
import type { Policy } from '../../policy/policy.ts';
import { releasedTerms } from '../../policy/released/terms.ts';
import { type MethodRules, offerUnder, type Rules } from '../../policy/rules.ts';
import { type Handshake, termsAfter } from './agreed.ts';
import { EndRecord } from './end-record.ts';
import type { Agreed, Entry, EntryOf } from './entries.ts';

export interface Owner {
  name: string;
  agreement: Agreement;
  policy: Policy;
  version: number;
  rules: Rules;
  isRedacted: boolean;
}

export class Conduct {
  run = '';
  /** Set by the `terms` entry, once that is found true. */
  terms: Agreed | undefined;
  method: MethodRules | undefined;
  /** Set when a message went that the policy forbids. */
  brokePolicy = false;
  readonly endRecord: EndRecord;
  private readonly owner: Owner;
  private readonly agreementHash: string;
  private readonly guard: Guard;
  private readonly fail: (problem: string) => never;
  private readonly counts = new Map<string, number>();
  private hello: Signed | undefined;
  private readonly handshake: Handshake = { choices: new Set() };

  constructor(owner: Owner, fail: (problem: string) => never) {
    this.owner = owner;
    this.agreementHash = agreementHash(owner.agreement);
    this.guard = new Guard(owner.policy, owner.agreement, owner.rules);
    this.endRecord = new EndRecord(owner.agreement, owner.name, owner.rules.closing, !!owner.policy.coarsen);
    this.fail = fail;
  }

  follow(entry: Entry): void {
    if (entry.type === 'sent' || entry.type === 'received') this.onMessage(entry);
    else if (entry.type === 'terms') this.onTerms(entry);
    else if (entry.type === 'fallback') this.onFallback(entry);
    else if (entry.type === 'solve') {
      if (entry.method !== this.terms?.method) this.fail(`the terms do not let a solve start with ${entry.method}`);
      this.endRecord.nextSolve();
    } else if (entry.type === 'end') {
      const fault = this.endRecord.faultIn(entry, this.terms, this.method, !this.owner.isRedacted);
      if (fault) this.fail(`the end record is false: ${fault}`);
    }
  }

  private onMessage(entry: EntryOf<'sent' | 'received'>): void {
    const { type, message } = entry;
    const { from, to, seq, body } = message;
    if ((type === 'sent' ? from : to) !== this.owner.name)
      this.fail(`this message was not ${type} by ${this.owner.name}`);
    if (body.type !== 'abort') {
      if (body.type === 'roster' && !this.run) [this.run, this.handshake.roster] = [this.runIn(message, body), message];
      if (!belongsTo(message, this.run)) this.fail('this message belongs to another run');
      const expected = this.counts.get(`${from}/${to}`) ?? 0;
      if (seq !== expected)
        this.fail(`message ${expected} from ${from} to ${to} should be here, but this is message ${seq}`);
      this.counts.set(`${from}/${to}`, seq + 1);
    }
    if (body.type === 'draw' && from === this.owner.agreement.members[0].name) this.handshake.draw ??= message;
    for (const { body: part } of [message, ...(message.passed ?? [])])
      if (part.type === 'reveal' || part.type === 'draw') this.handshake.choices.add(part.choice);
    this.endRecord.follow(entry);
    if (type !== 'sent') return;
    this.holdToPolicy(message);
    this.holdToTerms(message);
  }

  /** The run's id is the hash of its greetings, so the owner cannot swap its own, or another's, afterwards. */
  private runIn({ passed = [] }: Signed, roster: BodyOf<'roster'>): string {
    const isMine = !this.hello || passed.some(({ sig }) => sig === this.hello?.sig);
    const greetings = [roster, ...passed.map(({ body }) => body as BodyOf<'hello'>)];
    if (!isMine) return '';
    const { version, rules } = this.owner;
    return version === 1 ? digest(greetings.map(({ type: _, ...greeting }) => greeting)) : runIdOf(greetings, rules);
  }

  private ownOffer(): Omit<Offer, 'integer'> {
    return offerUnder(this.owner.rules, this.owner.policy, this.owner.agreement);
  }

  private holdToPolicy(message: Signed): void {
    const refusal = this.guard.admit(message);
    this.brokePolicy = refusal !== undefined;
    if (refusal) this.fail(`this message broke the policy in the header: ${refusal.why}`);
    const { body } = message;
    if (body.type !== 'hello' && body.type !== 'roster') return;
    if (body.type === 'hello') this.hello = message;
    if (!this.owner.isRedacted && body.agreement !== this.agreementHash)
      this.fail('this greeting names another agreement than the header holds');
    if (this.owner.version > 2 && body.rules !== digest(this.owner.rules))
      this.fail('this greeting names other rules than the header holds');
    // The rest of an offer is about the model.
    if (digest({ ...body.offer, ...this.ownOffer() }) !== digest(body.offer))
      this.fail('what this member told the others does not follow from the policy in the header');
  }

  private holdToTerms({ body }: Signed): void {
    const { terms, owner } = this;
    if (!terms && this.endRecord.hasSolved) this.fail('this message comes before any terms: they were removed');
    const mayLead =
      terms && [owner.name, 'turns'].includes(leadName(terms, memberNames(owner.agreement), this.method?.readBy) ?? '');
    if (rulesOf(body.type, owner.rules).leadOnly && !mayLead)
      this.fail(`only the lead may send this, and ${owner.name} did not lead`);
  }

  private onTerms(entry: EntryOf<'terms'>): void {
    const { run, method, lead } = entry;
    const { owner } = this;
    const { agreement, version } = owner;
    if (this.terms) this.fail('these are the second terms in the log');
    const isAlone = agreement.members.length === 1;
    // A member on its own greets nobody, so nothing says whether it had integer variables.
    const alone = (integer: boolean): Agreed | undefined =>
      version > 2 ? entry.agreed : releasedTerms(version, agreement, [{ ...this.ownOffer(), integer }], 0);
    const possible = isAlone ? [false, true].map(alone) : [termsAfter(this.handshake, entry, owner)];
    const terms = possible.find((agreed) => agreed?.method === method) ?? possible[0];
    const untrue = (what: string): never => this.fail(`the terms are false: ${what}`);
    if (!terms) this.fail('the terms are false: the signed greetings and nonces before them do not give them');
    if (!isAlone && run !== this.run) untrue('they name another run than the greetings make');
    if (method !== terms.method)
      untrue(`they name the method ${method}, but the signed greetings give ${terms.method}`);
    this.method =
      owner.rules.methods.find(({ name }) => name === method) ?? untrue(`the rules have no method ${method}`);
    const drawn = leadName(terms, memberNames(agreement), this.method.readBy);
    if (lead !== drawn)
      untrue(`they name the lead ${lead ?? 'nobody'}, but the signed greetings give ${drawn ?? 'nobody'}`);
    this.terms = terms;
  }

  private onFallback({ method }: EntryOf<'fallback'>): void {
    const { terms } = this;
    const finisher = this.method?.finisher?.[terms?.masks ? 'masks' : 'otherwise'] ?? terms?.fallback;
    if (method !== finisher) this.fail(`the terms do not let the run go on with ${method}`);
  }
}
