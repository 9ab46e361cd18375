/** Checks each log by itself, and then what each says that it sent against what the others hold. */

import { createHmac, randomBytes } from 'node:crypto';
import { CosolveError } from '../../base/errors.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { Signed } from '../../messages/signed.ts';
import { memberNames } from '../../model/joint-program.ts';
import { caveatsOn } from '../log/caveats.ts';
import { LogReader } from '../log/reader.ts';
import { type Count, Tally } from '../report/tally.ts';
import { LeadConduct } from './lead-conduct.ts';
import { isFinished, otherResult } from './results.ts';
import { verdictOn } from './verdict.ts';

export interface LogCheck {
  file: string;
  member: string | null;
  entries: number;
  /** Whether it has its end record. */
  complete: boolean;
  /** The first thing wrong with it. */
  fault: string | null;
  /** `unknown` where the log is incomplete, or fails another check. */
  policy: 'kept' | 'broken' | 'unknown';
  redacted: boolean;
  /** What its owner disclosed, to whom. */
  sent: Count[];
}

export interface Verification {
  ok: boolean;
  /** In plain sentences: whether the policies were kept, who got what, and what could not be checked. */
  verdict: string[];
  logs: LogCheck[];
  /** Where logs contradict each other. */
  disagreements: string[];
  /** Where a log shows, or its owner says, that another member broke the protocol. */
  breaches: string[];
  /** Members whose logs were not given, and so could contradict these. */
  missing: string[];
}

/** Messages from one member to another, in three numbers each. */
interface MessageRecord {
  seqs: number[];
  tags: number[];
  lines: number[];
}

interface Summary {
  reader: LogReader;
  /** By "author/recipient": what the owner sent, and what it holds of others', received or passed on. */
  sent: Map<string, MessageRecord>;
  held: Map<string, MessageRecord>;
  /** By recipient: the last message that a finished run must have delivered. */
  lastNeeded: Map<string, { seq: number; line: number }>;
}

/** These may still be on their way when a run ends. */
const MAY_BE_LATE = ['halt', 'abort', 'basis', 'column'];

function summarise(reader: LogReader, salt: Buffer, tally: Tally, conduct: LeadConduct): Summary {
  const watch = conduct.watch(reader);
  const summary: Summary = { reader, sent: new Map(), held: new Map(), lastNeeded: new Map() };
  const note = (records: Map<string, MessageRecord>, { from, to, seq, sig }: Signed, line: number): void => {
    const record = records.get(`${from}/${to}`) ?? { seqs: [], tags: [], lines: [] };
    records.set(`${from}/${to}`, record);
    record.seqs.push(seq);
    // 48 bits are enough, as the salt is chosen after the logs were written.
    record.tags.push(createHmac('sha256', salt).update(sig).digest().readUIntBE(0, 6));
    record.lines.push(line);
  };
  for (const { entry, line } of reader.entries()) {
    if (entry.type === 'sent' || entry.type === 'received') watch(entry.message, line);
    if (entry.type === 'received')
      for (const message of [entry.message, ...(entry.message.passed ?? [])]) {
        // A message that does not name this run could be from another, and is no evidence against its author.
        if (message.run !== '' && message.run === reader.run) note(summary.held, message, line);
      }
    if (entry.type !== 'sent') continue;
    tally.addSent(entry.message);
    note(summary.sent, entry.message, line);
    const { to, seq, body } = entry.message;
    if (entry.message.run && !MAY_BE_LATE.includes(body.type)) summary.lastNeeded.set(to, { seq, line });
  }
  return summary;
}

function compare(author: Summary, holder: Summary): string | undefined {
  const [name, holderName] = [author.reader.header.member, holder.reader.header.member];
  for (const [pair, held] of holder.held) {
    if (!pair.startsWith(`${name}/`)) continue;
    const sent = Float64Array.from(author.sent.get(pair)?.tags ?? []).sort();
    const missing = held.tags.findIndex((tag) => !includes(sent, tag));
    if (missing < 0) continue;
    return `${holder.reader.file}:${held.lines[missing]}: ${holderName} holds a message signed by ${name} that is not in ${name}'s log, ${author.reader.file}`;
  }
  const needed = author.lastNeeded.get(holderName);
  const finished = [author, holder].every(({ reader }) => isFinished(reader) || reader.end?.status === 'checked');
  if (needed && finished && !holder.held.get(`${name}/${holderName}`)?.seqs.includes(needed.seq)) {
    return `${author.reader.file}:${needed.line}: ${name} logged a message to ${holderName} that is not in ${holderName}'s log, ${holder.reader.file}`;
  }
  return undefined;
}

function includes(sorted: Float64Array, value: number): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}

function crossCheck(summaries: Summary[]): string[] {
  const runs = summaries.filter(({ reader }) => reader.run);
  const stray = runs.find(({ reader }) => reader.run !== runs[0].reader.run);
  if (stray) return [`${stray.reader.file} and ${runs[0].reader.file} are logs of different runs`];
  const messages = summaries.flatMap((author, a) =>
    summaries.flatMap((holder, h) => {
      if (author.reader.header.member !== holder.reader.header.member) return compare(author, holder) ?? [];
      const differ = a < h && author.reader.tip.prev !== holder.reader.tip.prev;
      return differ
        ? `${author.reader.file} and ${holder.reader.file} are two different logs of ${author.reader.header.member}`
        : [];
    }),
  );
  return messages.concat(otherResult(summaries.map(({ reader }) => reader)) ?? []);
}

/** A file that is not a log at all is an error, not a failed check. */
export function verifyLogs(
  files: string[],
  agreement: Agreement,
  open = (file: string) => new LogReader(file, agreement),
): Verification {
  const salt = randomBytes(32);
  const summaries: Summary[] = [];
  const conduct = new LeadConduct();
  const logs = files.map((file): LogCheck => {
    let reader: LogReader | undefined;
    let fault: string | null = null;
    const tally = new Tally(agreement);
    try {
      reader = open(file);
      summaries.push(summarise(reader, salt, tally, conduct));
      const torn = reader.tornBytes > 0 ? ', and its last entries are cut short or unsigned' : '';
      if (!reader.end) fault = `${file}:${reader.line}: the log is incomplete: it has no end record${torn}`;
    } catch (error) {
      if (!(error instanceof CosolveError) || error.code !== 'audit') throw error;
      fault = error.message;
    }
    return {
      file,
      member: reader?.header.member ?? null,
      entries: reader?.tip.n ?? 0,
      complete: reader?.end !== undefined,
      fault,
      policy: reader?.brokePolicy ? 'broken' : fault ? 'unknown' : 'kept',
      redacted: reader?.isRedacted ?? false,
      sent: tally.totals(),
    };
  });
  const disagreements = crossCheck(summaries);
  const missing = memberNames(agreement).filter((name) => logs.every(({ member }) => member !== name));
  const ok = disagreements.length === 0 && logs.every(({ fault }) => !fault);
  const doubts = summaries.flatMap(({ reader: { header, end, isCommitted } }) =>
    isCommitted && end?.reason !== undefined
      ? `${header.member} says that it failed after the plan was committed. Only its own word shows that.`
      : [],
  );
  const { breaches } = conduct;
  return {
    ok: ok && breaches.length === 0,
    verdict: [
      ...(breaches.length > 0 ? ['The run did NOT pass its checks.', ...breaches] : []),
      ...verdictOn({ ok, logs, disagreements, missing }),
      ...doubts,
      ...summaries.flatMap(({ reader }) => caveatsOn(reader)),
    ],
    logs,
    disagreements,
    breaches,
    missing,
  };
}
