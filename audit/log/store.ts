/** The two files of a log, as its writer sees them. */
import { closeSync, fdatasync, fdatasyncSync, openSync, rmSync, truncateSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileError } from '../../base/errors.ts';
import { syncFolder } from '../../base/files.ts';
import { type Pieces, sizeOf } from '../../messages/payload.ts';
import type { Sizes } from './entries.ts';
import { payloadFileOf } from './payloads.ts';

export interface LogStore {
  /** Without their line ends. Payloads are sure to be in their file only after this, or after `syncPayloadsNow`. */
  appendLines(lines: Pieces[]): void;
  appendPayloads(pieces: Pieces): void;
  /** Calls back once all that was appended to that file would survive a power cut. */
  sync(file: keyof Sizes, done: (error?: unknown) => void): void;
  syncPayloadsNow(): void;
}

/** Below this, joining pieces costs less than a write for each. */
const JOINED_BYTES = 2 ** 16;

const LINE_END = Buffer.from('\n');

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) written += writeSync(descriptor, bytes, written);
}

function writePieces(descriptor: number, pieces: Pieces): void {
  let [first, size] = [0, 0];
  for (let i = 0; i < pieces.length; i++) {
    size += pieces[i].length;
    if (size + (pieces[i + 1]?.length ?? Infinity) <= JOINED_BYTES) continue;
    writeAll(descriptor, first === i ? pieces[i] : Buffer.concat(pieces.slice(first, i + 1)));
    [first, size] = [i + 1, 0];
  }
}

/** Windows cannot truncate a file that is open for appending, so that comes first. */
function openToAppend(file: string, keep?: number): number {
  try {
    if (keep !== undefined) truncateSync(file, keep);
    return openSync(file, keep === undefined ? 'ax' : 'a', 0o600);
  } catch (error) {
    throw fileError(file, error);
  }
}

export class LogFile implements LogStore {
  private readonly descriptors: Record<keyof Sizes, number>;
  /** Small payloads wait for their lines. */
  private held: Pieces = [];
  private heldBytes = 0;

  /** Makes new files, or with `keep`, carries on after that much of old ones. */
  constructor(file: string, keep?: Sizes) {
    const entries = openToAppend(file, keep?.entries);
    try {
      this.descriptors = { entries, payloads: openToAppend(payloadFileOf(file), keep?.payloads) };
      syncFolder(dirname(file));
    } catch (error) {
      closeSync(entries);
      if (!keep) rmSync(file);
      throw fileError(file, error);
    }
  }

  appendLines(lines: Pieces[]): void {
    this.writeHeld();
    writePieces(
      this.descriptors.entries,
      lines.flatMap((line) => [...line, LINE_END]),
    );
  }

  appendPayloads(pieces: Pieces): void {
    this.held = this.held.concat(pieces);
    this.heldBytes += sizeOf(pieces);
    if (this.heldBytes > JOINED_BYTES) this.writeHeld();
  }

  sync(file: keyof Sizes, done: (error?: unknown) => void): void {
    fdatasync(this.descriptors[file], done);
  }

  syncPayloadsNow(): void {
    this.writeHeld();
    fdatasyncSync(this.descriptors.payloads);
  }

  close(): void {
    for (const descriptor of Object.values(this.descriptors)) closeSync(descriptor);
  }

  private writeHeld(): void {
    const { held } = this;
    [this.held, this.heldBytes] = [[], 0];
    writePieces(this.descriptors.payloads, held);
  }
}
