/** A log's two files in memory. */
import type { Sizes } from '../../audit/log/entries.ts';
import { splitLines } from '../../audit/log/lines.ts';
import { LogReader } from '../../audit/log/reader.ts';
import type { LogStore } from '../../audit/log/store.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { Pieces } from '../../messages/payload.ts';

export class Disk implements LogStore {
  lines: string[] = [];
  /** How many lines, and how many bytes of payloads, would survive a power cut. */
  durable = 0;
  durablePayloads = 0;
  /** Called before each line is written. */
  onAppend: () => void = () => {};
  /** Runs the end of a sync, at once or later. */
  whenSynced: (finish: () => void) => void = (finish) => finish();
  private pieces: Pieces = [];
  private size = 0;

  get payloads(): Buffer {
    const whole = Buffer.concat(this.pieces);
    this.pieces = [whole];
    return whole;
  }

  /** As `scratch` takes them. */
  get files(): Record<string, string | Uint8Array> {
    return { 'audit.jsonl': this.lines.join(''), 'audit.payloads': this.payloads };
  }

  appendLines(lines: Pieces[]): void {
    for (const line of lines) {
      this.onAppend();
      this.lines.push(`${Buffer.concat(line)}\n`);
    }
  }

  appendPayloads(pieces: Pieces): void {
    const joined = Buffer.concat(pieces);
    this.pieces.push(joined);
    this.size += joined.length;
  }

  sync(file: keyof Sizes, done: () => void): void {
    const [lines, size] = [this.lines.length, this.size];
    this.whenSynced(() => {
      if (file === 'entries') this.durable = lines;
      else this.durablePayloads = Math.max(this.durablePayloads, size);
      done();
    });
  }

  syncPayloadsNow(): void {
    this.durablePayloads = this.size;
  }

  cutPayloads(size: number): void {
    this.pieces = [this.payloads.subarray(0, size)];
    this.size = this.durablePayloads = size;
  }

  read(name: string, agreement?: Agreement): LogReader {
    const { payloads } = this;
    const lines = splitLines([Buffer.from(this.lines.join(''))], name);
    return new LogReader(name, agreement, lines, (start, size) => payloads.subarray(start, start + size));
  }
}
