/** Reads a log a line at a time, in memory that does not grow with its length. */
import { closeSync, openSync, readSync } from 'node:fs';
import { CosolveError, fileError, inputError } from '../../base/errors.ts';
import { MAX_FRAME_BYTES } from '../../base/limits.ts';

export interface Line {
  text: string;
  number: number;
  /** How many bytes of the file it and those before it take. */
  end: number;
  /** Only the last line can lack its line end. */
  whole: boolean;
}

const CHUNK_BYTES = 2 ** 20;
/** JSON takes up to three times the bytes of the frame that it records. */
const MAX_LINE_BYTES = 3 * MAX_FRAME_BYTES;

export function* splitLines(chunks: Iterable<Buffer>, file: string): Generator<Line> {
  let [number, end, held] = [0, 0, 0];
  let parts: Buffer[] = [];
  const line = (whole: boolean): Line => {
    const bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    [parts, held, end] = [[], 0, end + bytes.length + Number(whole)];
    // A log that went through a Windows editor or mail program is still the same log.
    const text = bytes.toString('utf8', 0, bytes.length - Number(bytes.at(-1) === 13));
    return { text: ++number === 1 ? text.replace(/^\ufeff/, '') : text, number, end, whole };
  };
  for (const chunk of chunks) {
    if (end + held === 0 && !/"prev":"|"cosolve-log"/.test(chunk.toString('latin1'))) break;
    let start = 0;
    for (let stop = chunk.indexOf(10); stop >= 0; stop = chunk.indexOf(10, start)) {
      parts.push(chunk.subarray(start, stop));
      start = stop + 1;
      yield line(true);
    }
    parts.push(Buffer.from(chunk.subarray(start)));
    held += chunk.length - start;
    if (held > MAX_LINE_BYTES)
      throw new CosolveError('audit', `${file}:${number + 1}: this line is longer than any entry can be`);
  }
  if (held > 0) yield line(false);
  if (number === 0) throw inputError(file, undefined, 'this is not a cosolve log');
}

function* chunksOf(file: string): Generator<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const buffer = Buffer.alloc(CHUNK_BYTES);
    for (let size = readSync(descriptor, buffer); size > 0; size = readSync(descriptor, buffer))
      yield buffer.subarray(0, size);
  } catch (error) {
    throw fileError(file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readLines(file: string): Generator<Line> {
  return splitLines(chunksOf(file), file);
}
