/** The file of payloads beside a log: a first line, and then a section for each hash in the log, in the same order. */
import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { fileError } from '../../base/errors.ts';
import { MAX_FRAME_BYTES } from '../../base/limits.ts';
import { LENGTH_BYTES } from '../../messages/payload.ts';

export const PAYLOADS_START = Buffer.from('cosolve-payloads 2\n');

const CHUNK_BYTES = 2 ** 16;

export function payloadFileOf(log: string): string {
  return `${log.replace(/\.jsonl$/i, '')}.payloads`;
}

/** Gives `size` bytes from `start`, or as many as there are. Gives nothing if there is no such file. */
export type ReadAt = (start: number, size: number) => Buffer | undefined;

/** It keeps no file open, so a reader may be dropped at any point. */
export function readerOf(file: string): ReadAt {
  return (start, size) => {
    if (!existsSync(file)) return undefined;
    let descriptor: number | undefined;
    try {
      descriptor = openSync(file, 'r');
      const buffer = Buffer.allocUnsafe(size);
      let filled = 0;
      for (let got = -1; got !== 0 && filled < size; filled += got)
        got = readSync(descriptor, buffer, filled, size - filled, start + filled);
      return buffer.subarray(0, filled);
    } catch (error) {
      throw fileError(file, error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  };
}

export class Payloads {
  readonly file: string;
  /** How many bytes have been read. */
  position = 0;
  /** Set once a payload was found cut short or changed. */
  isDamaged = false;
  private readonly readAt: ReadAt;
  private readonly fail: (problem: string) => never;
  private ahead: Buffer = Buffer.alloc(0);

  constructor(file: string, readAt: ReadAt, fail: (problem: string) => never) {
    this.file = file;
    this.readAt = readAt;
    this.fail = fail;
    if (!readAt(0, 1)) {
      fail(
        `the log's payloads are missing: they belong in ${file}. Copy or rename the two files together. ` +
          'To hand over the log alone, use "cosolve audit redact" where both are',
      );
    }
    if (!this.take(PAYLOADS_START.length).equals(PAYLOADS_START)) fail(`${file} is not a file of payloads`);
  }

  get isAtEnd(): boolean {
    return !this.readAt(this.position, 1)?.length;
  }

  /** Another reader of the same file. */
  from(position: number): Payloads {
    return Object.assign(new Payloads(this.file, this.readAt, this.fail), { position, ahead: Buffer.alloc(0) });
  }

  next(): Buffer {
    const size = this.take(LENGTH_BYTES).readUInt32BE();
    return size <= MAX_FRAME_BYTES ? this.take(size) : this.mismatch();
  }

  mismatch(): never {
    this.isDamaged = true;
    return this.fail(`this entry's payload in ${this.file} was edited, or that file belongs to another log`);
  }

  private take(size: number): Buffer {
    if (this.ahead.length < size) this.ahead = this.readAt(this.position, Math.max(size, CHUNK_BYTES)) ?? this.ahead;
    this.isDamaged = this.ahead.length < size;
    if (this.isDamaged) this.fail(`${this.file} is cut short: it ends before this entry's payload does`);
    const taken = this.ahead.subarray(0, size);
    this.ahead = this.ahead.subarray(size);
    this.position += size;
    return taken;
  }
}
