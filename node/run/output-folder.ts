/** A member's output folder: its log, and the run's secret, which is in the clear only until the run ends. */

import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { type Entry, type EntryOf, LOG_FORMAT, LOG_VERSION } from '../../audit/log/entries.ts';
import { KEPT_SECRET, keepSecret } from '../../audit/log/kept-secret.ts';
import { readLines } from '../../audit/log/lines.ts';
import { payloadFileOf } from '../../audit/log/payloads.ts';
import { LogReader } from '../../audit/log/reader.ts';
import { LogFailure, LogFile, LogWriter } from '../../audit/log/writer.ts';
import { CosolveError, inputError } from '../../base/errors.ts';
import { makeFolder, writeWhole } from '../../base/files.ts';
import { listed } from '../../base/words.ts';
import type { Identity } from '../../crypto/identity.ts';
import { newRunSecret } from '../../crypto/run-keys.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { differingParts, partHashes } from '../../federation/agreement/fingerprint.ts';
import { modelHash } from '../../federation/member/member-files.ts';
import type { Member } from '../../federation/member/member-folder.ts';
import { type EarlierRun, pinEarlierRun, pinnedEarlierRun } from '../../federation/results/warm-start.ts';
import { digest } from '../../messages/encoding.ts';
import { hash } from '../../messages/fields.ts';
import { rulesFor } from '../../policy/rules.ts';
import { pastOf } from './past.ts';

export interface RunFolder {
  log: LogWriter;
  secret: Uint8Array;
  past?: Entry[];
  /** The run that this one starts from. */
  earlier?: EarlierRun;
  /** Unless the run can be resumed, only the sealed copy of the secret is left. */
  close(resumable: boolean): void;
}

const secretSchema = z.object({ format: z.literal('cosolve-run'), version: z.literal(1), secret: hash });
const LOG = 'audit.jsonl';
const PAYLOADS = payloadFileOf(LOG);
const SECRET = 'run.key';
const NOT_RESUMABLE =
  'an earlier release began it, and this one speaks another protocol. Nothing was changed, and its log still verifies and reports. Finish the run with that release, or have every member start a new one with another --out';
const FIRST_ENTRY = '{"n":0,';
/** Larger logs are not read to find out whether they have a line. */
const MAX_TORN_HEADER = 2 ** 24;

export function headerFor(
  { model, policy, relaxed, contracts }: Member,
  agreement: Agreement,
  me: number,
): EntryOf<'header'> {
  return {
    type: 'header',
    format: LOG_FORMAT,
    version: LOG_VERSION,
    member: agreement.members[me].name,
    agreement,
    // A redacted log shows the policy, and the least gain that a company takes is a business figure.
    policy: { ...policy, accept: undefined },
    rules: rulesFor(agreement),
    model: modelHash(model),
    relaxed,
    contracts: agreement.deal && digest((contracts ?? []).map((contract) => ({ ...contract, source: undefined }))),
  };
}

/** A run that died before its log had one whole entry sent nothing, so what it left need not be kept. */
export function clearFalseStart(out: string): boolean {
  const path = join(out, LOG);
  const log = existsSync(path) ? statSync(path) : undefined;
  if (!log?.isFile() || log.size > MAX_TORN_HEADER) return false;
  // Payloads are written only after the secret, so without it these are a finished run's.
  if (!existsSync(join(out, SECRET)) && statSync(join(out, PAYLOADS), { throwIfNoEntry: false })?.size) return false;
  const text = readFileSync(path, 'latin1');
  if (text.includes('\n') || !FIRST_ENTRY.startsWith(text.slice(0, FIRST_ENTRY.length))) return false;
  discardFolder(out);
  return true;
}

export function requireFresh(out: string, files = [LOG, PAYLOADS, KEPT_SECRET, 'result.json', 'plan.csv']): void {
  const taken = files.find((file) => existsSync(join(out, file)));
  const hint = isResumable(out) ? 'Use --resume to carry that run on, or choose another --out' : 'Choose another --out';
  if (taken) throw inputError(join(out, taken), undefined, `it already exists, and is never overwritten. ${hint}`);
}

function saveSecret(out: string, secret: Uint8Array): void {
  const content = { format: 'cosolve-run', version: 1, secret: Buffer.from(secret).toString('hex') };
  writeWhole(join(out, SECRET), `${JSON.stringify(content)}\n`, { mode: 0o600, replace: true });
}

export const isResumable = (out: string): boolean => existsSync(join(out, SECRET));

export function forgetRun(out: string): void {
  rmSync(join(out, SECRET), { force: true });
  pinEarlierRun(out, undefined);
}

function closer(out: string, file: LogFile): RunFolder['close'] {
  return (resumable) => {
    file.close();
    if (!resumable) forgetRun(out);
  };
}

/** Takes back a start from which nothing was sent. */
export function discardFolder(out: string): void {
  for (const name of [LOG, PAYLOADS, KEPT_SECRET]) rmSync(join(out, name), { force: true });
  forgetRun(out);
}

/** If this fails, on a full disk for one, it leaves nothing in the way of another try. */
export function startFolder(
  out: string,
  header: EntryOf<'header'>,
  identity: Identity,
  { earlier, canResume = true }: { earlier?: EarlierRun; canResume?: boolean } = {},
): RunFolder {
  makeFolder(out);
  const file = new LogFile(join(out, LOG));
  try {
    const [log, secret] = [new LogWriter(file, identity), newRunSecret()];
    // These come first, so that a log with a header can always be resumed.
    if (canResume) saveSecret(out, secret);
    pinEarlierRun(out, canResume ? earlier : undefined);
    // A rehearsal's keys may be thrown away, and its folder has every member's log anyway.
    keepSecret(join(out, KEPT_SECRET), { secret, earlier }, canResume ? identity : undefined);
    log.append(header);
    return { log, secret, earlier, close: closer(out, file) };
  } catch (error) {
    file.close();
    discardFolder(out);
    if (!(error instanceof LogFailure)) throw error;
    throw new CosolveError('stopped', `${out}: ${error.message.replace('use --resume', 'start again')}`);
  }
}

export function hasLog(out: string): boolean {
  return existsSync(join(out, LOG));
}

/** That of the run in this folder. What is wrong with a log is for `prepareResume` to say. */
export function agreementBegunIn(out: string): Agreement | undefined {
  const lines = readLines(join(out, LOG));
  try {
    return new LogReader(join(out, LOG), undefined, lines).agreement;
  } catch {
    return undefined;
  } finally {
    lines.return(undefined);
  }
}

/** A check, and a member that cannot take part, have logs of their own, which never stand in a run's way. */
export function sideFolder(
  what: 'check' | 'unfit',
  out: string,
  header: EntryOf<'header'>,
  identity: Identity,
): RunFolder {
  const isNew = !existsSync(out);
  makeFolder(out);
  const path = join(out, `${what}-${new Date().toISOString().replace(/[:.]/g, '-')}.jsonl`);
  const file = new LogFile(path);
  const log = new LogWriter(file, identity);
  log.append(header);
  const close = (): void => {
    file.close();
    // With only a header and an end record, nobody was told anything.
    if (what === 'check' || log.length > 2) return;
    for (const written of [path, payloadFileOf(path)]) rmSync(written);
    if (isNew && readdirSync(out).length === 0) rmdirSync(out);
  };
  return { log, secret: newRunSecret(), close };
}

function readSecret(out: string): Uint8Array {
  const file = join(out, SECRET);
  let saved: z.infer<typeof secretSchema>;
  try {
    saved = secretSchema.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch {
    throw inputError(
      file,
      undefined,
      'it is missing or damaged, so the run cannot be resumed. Start a new run with another --out',
    );
  }
  return Buffer.from(saved.secret, 'hex');
}

/** Checks that the run can be carried on, and gives the step that does so. Until that step, nothing is changed. */
export function prepareResume(out: string, header: EntryOf<'header'>, identity: Identity): () => RunFolder {
  const path = join(out, LOG);
  if (!existsSync(path)) throw inputError(path, undefined, 'there is no log here to resume. Start without --resume');
  const reader = new LogReader(path);
  const past = pastOf(reader);
  const refuse = (why: string): Error => inputError(path, undefined, `the run cannot be resumed: ${why}`);
  if (reader.end) throw refuse(`it has ended, with status ${reader.end.status}`);
  if (reader.version < LOG_VERSION || reader.uninterpreted > 0) throw refuse(NOT_RESUMABLE);
  if (reader.isRedacted) throw refuse('this copy of its log is redacted');
  const parts = differingParts(partHashes(reader.agreement), partHashes(header.agreement as Agreement));
  if (parts.length > 0) throw refuse(`the agreement has changed, in ${listed(parts)}`);
  if (reader.header.member !== header.member) throw refuse(`this is ${reader.header.member}'s log`);
  if (reader.header.model !== header.model) throw refuse('the model has changed');
  if (reader.header.contracts !== header.contracts) throw refuse('the contracts have changed');
  if (digest(reader.policy) !== digest(header.policy)) throw refuse('the policy has changed');
  if (digest(reader.rules) !== digest(header.rules)) throw refuse(NOT_RESUMABLE);
  const [secret, earlier] = [readSecret(out), pinnedEarlierRun(out)];
  return () => {
    const file = new LogFile(path, reader.bytes);
    const log = new LogWriter(file, identity, reader.tip);
    log.append({ type: 'resumed', tornBytes: reader.tornBytes });
    return { log, secret, past, earlier, close: closer(out, file) };
  };
}
