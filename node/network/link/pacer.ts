/**
 * Holds a link's frames, and lets only a moment's worth of them be on the way. Bytes handed to a socket, a proxy or a
 * relay cannot be overtaken, so without this every beat and ping would wait for all the mail before it.
 */
import { MAX_FRAME_BYTES } from '../../../base/limits.ts';
import { MAX_PIECE_BYTES, PIECE, pieceHead } from './pieces.ts';

/** What may wait for a link that is down or slow. More is dropped, and its author sends it again. */
const MAX_QUEUED_FRAMES = 65_536;
const MAX_QUEUED_BYTES = 16 * MAX_FRAME_BYTES;
/** Bytes on the way without a receipt. The most fills 1 Gbit/s over a round trip of 64 ms. */
const WINDOW = { least: 16 * 1024, first: 64 * 1024, most: 8 * 2 ** 20 };
/** Within one machine a late receipt means a busy thread, which smaller pieces would only make busier. */
const LOCAL_WINDOW = { ...WINDOW, least: 2 ** 20, first: 2 ** 20 };
/** The window shrinks once receipts take this many milliseconds longer than the quickest did. */
const TOLERATED_DELAY = 300;
/** After this long without a receipt, what was learnt of the link's speed is out of date. */
const MEMORY = 10_000;

export class Pacer {
  private readonly queue: Uint8Array[] = [];
  private queuedBytes = 0;
  private write: ((bytes: Uint8Array) => void) | undefined;
  /** How much of the first frame has gone. */
  private offset = 0;
  private readonly limits: typeof WINDOW;
  private window: number;
  private marks: { bytes: number; at: number }[] = [];
  private unmarked = 0;
  private onTheWay = 0;
  private quickest = Infinity;
  private lastReceipt = -Infinity;

  constructor(isLocal = false) {
    this.limits = isLocal ? LOCAL_WINDOW : WINDOW;
    this.window = this.limits.first;
  }

  /** Whether frames are waiting, and the link is taking them. */
  get isBusy(): boolean {
    return this.write !== undefined && this.queue.length > 0 && performance.now() - this.lastReceipt < MEMORY;
  }

  /** For a new stream, or none. A frame that was cut off is lost, like those that were on the way. */
  writeTo(write: ((bytes: Uint8Array) => void) | undefined): void {
    this.write = write;
    if (this.offset > 0) this.dropFirst();
    this.marks = [];
    this.unmarked = this.onTheWay = 0;
    [this.window, this.quickest] = [this.limits.first, Infinity];
    this.pump();
  }

  add(frame: Uint8Array): void {
    if (this.queue.length >= MAX_QUEUED_FRAMES || this.queuedBytes >= MAX_QUEUED_BYTES) return;
    if (performance.now() - this.lastReceipt > MEMORY) this.window = Math.min(this.window, this.limits.first);
    this.queue.push(frame);
    this.queuedBytes += frame.length;
    this.pump();
  }

  onReceipt(): void {
    const mark = this.marks.shift();
    if (!mark) return;
    this.lastReceipt = performance.now();
    const delay = this.lastReceipt - mark.at;
    this.quickest = Math.min(this.quickest, delay);
    this.onTheWay -= mark.bytes;
    if (delay > this.quickest + TOLERATED_DELAY)
      this.window = Math.max(this.limits.least, this.window - mark.bytes / 2);
    // Only a window that is the limit has been tried.
    else if (this.queue.length > 0) this.window = Math.min(this.limits.most, this.window + mark.bytes);
    this.pump();
  }

  /** Sends a short remainder without waiting for receipts, before the stream closes. */
  flush(): void {
    if (this.queuedBytes - this.offset <= MAX_PIECE_BYTES) this.pump(Infinity);
  }

  private pump(window = this.window): void {
    while (this.write && this.queue.length > 0 && this.onTheWay < window) {
      const size = Math.min(MAX_PIECE_BYTES, Math.floor(this.window / 4));
      const parts = this.nextPiece(size);
      const bytes = parts.reduce((sum, part) => sum + part.length, 0);
      this.onTheWay += bytes;
      this.unmarked += bytes;
      // Less than the least window goes unmarked, so a full window always has a receipt coming.
      if (this.unmarked >= this.limits.least / 2) {
        parts.push(pieceHead(PIECE.mark));
        this.marks.push({ bytes: this.unmarked, at: performance.now() });
        this.unmarked = 0;
      }
      this.write(Buffer.concat(parts));
    }
  }

  private dropFirst(): void {
    this.queuedBytes -= this.queue.shift()?.length ?? 0;
    this.offset = 0;
  }

  private nextPiece(size: number): Uint8Array[] {
    const { offset } = this;
    const [frame] = this.queue;
    const part = frame.subarray(offset, offset + size);
    this.offset += part.length;
    if (this.offset === frame.length) this.dropFirst();
    if (part.length === frame.length) return [pieceHead(PIECE.whole, part.length), part];
    const start = offset === 0 ? [pieceHead(PIECE.start, frame.length)] : [];
    return [...start, pieceHead(PIECE.part, part.length), part];
  }
}
