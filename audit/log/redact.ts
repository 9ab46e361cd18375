/** A log's lines without its payloads. It needs no key, as every signature covers a payload's hash and not its bytes. */
import { inputError } from '../../base/errors.ts';
import { writeWhole } from '../../base/files.ts';
import { redactedLine } from './entries.ts';
import { readLines } from './lines.ts';
import { LogReader } from './reader.ts';

export interface Redaction {
  file: string;
  member: string;
  entries: number;
  /** Whether it has its end record. */
  complete: boolean;
}

export function redactLog(log: string, out: string): Redaction {
  const reader = new LogReader(log);
  const refuse = (why: string): Error => inputError(log, undefined, why);
  if (reader.isRedacted) throw refuse('this log is already redacted');
  if (reader.version === 1) {
    throw refuse(
      'a version 1 log cannot be redacted: its signatures cover the figures themselves, so nothing could be checked without them. ' +
        '"cosolve audit verify" prints who got what, with no figure in it',
    );
  }
  for (const _ of reader.entries());
  const lines = [`${redactedLine(reader.version)}\n`];
  for (const { text, number } of readLines(log)) if (number <= reader.tip.n) lines.push(`${text}\n`);
  writeWhole(out, lines);
  return { file: out, member: reader.header.member, entries: reader.tip.n, complete: reader.end !== undefined };
}
