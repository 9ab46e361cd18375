/** Reads one log, and gives out an entry only once its chain, signatures, order and policy have been checked. */

import { CosolveError, inputError } from '../../base/errors.ts';
import { listed } from '../../base/words.ts';
import { sha256 } from '../../crypto/hash.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { parseAgreement } from '../../federation/agreement/agreement-file.ts';
import { differingParts, partHashes } from '../../federation/agreement/fingerprint.ts';
import type { BodyOf } from '../../messages/body.ts';
import { digest } from '../../messages/encoding.ts';
import { openPayload } from '../../messages/payload.ts';
import type { Signed } from '../../messages/signed.ts';
import { type Policy, parsePolicy } from '../../policy/policy.ts';
import { releasedRules } from '../../policy/released/rules.ts';
import type { MethodRules, Rules } from '../../policy/rules.ts';
import { Chain, type Link, parseLink } from './chain.ts';
import { Conduct } from './conduct.ts';
import {
  type Agreed,
  type Entry,
  type EntryOf,
  entrySchema,
  isRedactedLine,
  LOG_FORMAT,
  LOG_VERSION,
  redactedLine,
  type Sizes,
  START,
  type Tip,
  underWay,
} from './entries.ts';
import { type Line, readLines } from './lines.ts';
import { MALFORMED, MessageOpener } from './logged-message.ts';
import { Payloads, payloadFileOf, readerOf } from './payloads.ts';
import { type Fields, join, outlineOf, withoutLimits } from './stored.ts';

export interface Logged {
  entry: Entry;
  line: number;
  at: string;
  /** Reads the entry's message from the file again. */
  reread?(): Signed;
}

export class LogReader {
  readonly file: string;
  readonly header: EntryOf<'header'>;
  /** In a redacted log, its limits are stand-ins. */
  readonly agreement: Agreement;
  readonly policy: Policy;
  readonly version: number;
  /** Those that the log was written under. */
  readonly rules: Rules;
  /** Its entries then have no figures, and its messages only the fields that their envelopes show. */
  readonly isRedacted: boolean;
  tip: Tip = START;
  /** How much of the two files the entries read so far take. */
  readonly bytes: Sizes = { entries: 0, payloads: 0 };
  end: EntryOf<'end'> | undefined;
  /** The line of the last entry read. */
  line = 1;
  private readonly lines: Generator<Line>;
  private readonly payloads: Payloads | undefined;
  private readonly chain: Chain;
  private readonly opener: MessageOpener;
  private readonly conduct: Conduct;

  /** Without `expected`, the keys come from the log's own header, which shows only that it is consistent. */
  constructor(file: string, expected?: Agreement, lines = readLines(file), readAt = readerOf(payloadFileOf(file))) {
    this.file = file;
    this.lines = lines;
    const fail = (problem: string, line?: number): never => this.fail(problem, line);
    try {
      const start = lines.next().value as Line;
      this.isRedacted = isRedactedLine(start.text);
      const first = this.firstLink(this.isRedacted ? lines.next().value : start);
      this.version = Number(first.data.version);
      if (this.version === 1 && this.isRedacted) fail('a version 1 log cannot be redacted: this one was edited');
      if (this.isRedacted && start.text !== redactedLine(this.version))
        fail('the first line names another version: it was edited');
      const name = String(first.data.member);
      const own = this.parsed(this.version === 1 ? first.data.agreement : withoutLimits(first.data.outline));
      const peer = (expected ?? own).members.find((member) => member.name === name)?.peer;
      this.chain = new Chain({ name, peer: peer ?? fail(`the agreement has no key for ${name}`) }, this.version, fail);
      this.chain.add(first);
      if (this.version > 1 && !this.isRedacted) this.payloads = new Payloads(payloadFileOf(file), readAt, fail);
      this.header = this.entryIn(first.data) as EntryOf<'header'>;
      this.agreement = this.payloads ? this.parsed(this.header.agreement) : own;
      if (digest(outlineOf(this.agreement)) !== digest(outlineOf(own)))
        fail("the header's agreement is not the one in its payload");
      this.policy = parsePolicy(this.header.policy, this.agreement, this.invalid('policy'));
      this.rules =
        this.version < 3 ? releasedRules(this.version, this.agreement) : (this.header.rules ?? fail(MALFORMED));
      if (expected) this.requireAgreement(expected);
      this.advance(first, this.header);
    } catch (error) {
      lines.return(undefined);
      throw error;
    }
    const { agreement, policy, version, rules, isRedacted } = this;
    this.opener = new MessageOpener(agreement, rules, fail);
    this.conduct = new Conduct({ name: this.header.member, agreement, policy, version, rules, isRedacted }, fail);
  }

  get run(): string {
    return this.conduct.run;
  }

  /** Those that the signed greetings give, once the log has recorded them. */
  get terms(): Agreed | undefined {
    return this.conduct.terms;
  }

  /** What the log's rules say of the agreed method. */
  get method(): MethodRules | undefined {
    return this.conduct.method;
  }

  /** How many messages so far had fields that this release cannot interpret. They are still counted and checked. */
  get uninterpreted(): number {
    return this.opener.uninterpreted;
  }

  get plan(): BodyOf<'plan'> | undefined {
    return this.conduct.endRecord.plan;
  }

  get isCommitted(): boolean {
    return this.conduct.endRecord.isCommitted;
  }

  get brokePolicy(): boolean {
    return this.conduct.brokePolicy;
  }

  get tornBytes(): number {
    return this.chain.tornBytes;
  }

  /** The entries after the header. */
  *entries(): Generator<Logged> {
    const links = this.chain.follow(this.lines);
    for (const link of links) {
      this.line = link.line.number;
      const reread = this.payloads && this.rereader(link.data.message, this.payloads, this.payloads.position);
      const entry = this.entryUnlessTorn(link, links);
      if (!entry) return;
      if (entry.type === 'header') this.fail('this is a second header');
      this.conduct.follow(entry);
      if (entry.type === 'end') {
        if (this.payloads?.isAtEnd === false) this.fail(`${this.payloads.file} goes on after the end record`);
        this.end = entry;
      }
      this.advance(link, entry);
      yield { entry, line: this.line, at: String(link.data.at), reread };
    }
  }

  private rereader(message: unknown, payloads: Payloads, position: number): () => Signed {
    return () => this.opener.whole(message, payloads.from(position));
  }

  private fail(problem: string, line = this.line): never {
    throw new CosolveError('audit', `${this.file}:${line}: ${problem}`);
  }

  private invalid(what: string): (path: unknown, problem: string) => never {
    return (_, problem) => this.fail(`the header's ${what} is not valid: ${problem}`);
  }

  private parsed(agreement: unknown): Agreement {
    return parseAgreement(agreement, this.invalid('agreement'));
  }

  private firstLink(line: Line | undefined): Link {
    this.line = line?.number ?? 1;
    const { format, version, type } = (line && parseLink(line, LOG_VERSION)?.data) ?? {};
    if (format === LOG_FORMAT && typeof version === 'number' && version > LOG_VERSION) {
      const problem = `this log has format version ${version}, but this release reads up to version ${LOG_VERSION}`;
      throw inputError(this.file, this.line, problem);
    }
    const link = line && parseLink(line, version);
    if (!link) this.fail('this is not a log entry: it was edited, inserted or cut short');
    return type === 'header' ? link : this.fail('the log does not start with a header: it was removed or edited');
  }

  private requireAgreement(expected: Agreement): void {
    const comparable = this.isRedacted ? this.parsed(withoutLimits(outlineOf(expected))) : expected;
    const parts = differingParts(partHashes(comparable), partHashes(this.agreement));
    if (parts.length > 0) this.fail(`the log was made under another agreement, which differs in ${listed(parts)}`);
  }

  /** A power cut can leave the last batch of lines without their payloads. Anywhere else, that is a fault. */
  private entryUnlessTorn(link: Link, rest: Generator<Link>): Entry | undefined {
    try {
      return this.entryIn(link.data);
    } catch (error) {
      if (!this.payloads?.isDamaged) throw error;
      let last = link;
      while (!last.signed) last = rest.next().value;
      if (last.data.type === 'end' || !rest.next().done || this.chain.tornBytes > 0) throw error;
      this.chain.tornBytes = last.line.end - this.bytes.entries;
      return undefined;
    }
  }

  private entryIn(data: Fields): Entry {
    const { payloads, opener } = this;
    const { type, message, method } = data;
    if (type !== 'sent' && type !== 'received') {
      const fields = this.version === 1 ? data : join(data, payloads && this.payloadOf(data, payloads));
      return entrySchema.safeParse(fields).data ?? this.fail(MALFORMED);
    }
    if (this.version === 1) return { type, message: opener.version1(message) };
    if (method !== this.tip.method) this.fail('this entry names another method than the one under way');
    return { type, message: payloads ? opener.whole(message, payloads) : opener.redacted(message) };
  }

  private payloadOf({ hash }: Fields, payloads: Payloads): Fields {
    if (hash === undefined) return {};
    const payload = payloads.next();
    return sha256(payload) === hash ? Object(openPayload(payload).value) : payloads.mismatch();
  }

  private advance({ hash, line, data }: Link, entry: Entry): void {
    this.tip = { n: this.tip.n + 1, prev: hash, ...underWay(this.tip, entry) };
    if (this.version > 2 && data.solve !== this.tip.solve)
      this.fail('this entry names another solve than the one under way');
    this.bytes.entries = line.end;
    this.bytes.payloads = this.payloads?.position ?? 0;
  }
}
