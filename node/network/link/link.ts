/** The link to one neighbour: frames on a libp2p stream, dialled again whenever it falls. */
import type { Stream } from '@libp2p/interface';
import { Pacer } from './pacer.ts';
import { MAX_PIECE_BYTES, PIECE, PieceReader, pieceHead } from './pieces.ts';

/** Twice what mail can leave unread. Only a neighbour that asks without reading gets that far. */
const MAX_UNREAD_BYTES = 16 * 2 ** 20;
const FIRST_RETRY = 50;
const LONGEST_RETRY = 2000;
/** Two streams that open this close together were dialled from both ends at once. */
const SAME_MOMENT = 2000;

const whole = (frame: Uint8Array): Buffer => Buffer.concat([pieceHead(PIECE.whole, frame.length), frame]);

export interface LinkHooks {
  /** Left out where the neighbour has no address, and must dial in. */
  dial?: () => Promise<Stream>;
  /** The frame that opens a stream, and whether the neighbour's own is acceptable. */
  opening: Uint8Array;
  accepts(opening: Uint8Array): boolean;
  onUp(): void;
  onFrame(frame: Uint8Array): void;
  onFault(why: string): void;
  onDialError(error: unknown): void;
}

export class Link {
  private readonly hooks: LinkHooks;
  private readonly streams = new Set<Stream>();
  private readonly opened = new Set<Stream>();
  private current: Stream | undefined;
  private readonly pacer: Pacer;
  private wanted = false;
  private isClosed = false;
  private dialling = false;
  private retry = FIRST_RETRY;
  private timer: NodeJS.Timeout | undefined;

  constructor(hooks: LinkHooks, pacer = new Pacer()) {
    this.hooks = hooks;
    this.pacer = pacer;
  }

  get isUp(): boolean {
    return this.current !== undefined;
  }

  get isSending(): boolean {
    return this.pacer.isBusy;
  }

  want(delay = 0): void {
    if (this.wanted) return;
    this.wanted = true;
    this.redial(delay);
  }

  send(frame: Uint8Array, inOrder: boolean): void {
    if (inOrder || frame.length > MAX_PIECE_BYTES) this.pacer.add(frame);
    else if (this.current) this.write(this.current, whole(frame));
  }

  adopt(stream: Stream): void {
    const { hooks } = this;
    if (this.isClosed) {
      stream.abort(new Error('the run is over'));
      return;
    }
    // Each stream may hold a frame's worth of memory, so a neighbour gets only a few.
    if (this.streams.size >= 3) [...this.streams][0].abort(new Error('replaced by a newer stream'));
    this.streams.add(stream);
    let isRefused = false;
    const reader = new PieceReader({
      onFrame: (frame) => {
        if (this.opened.has(stream)) hooks.onFrame(frame);
        else if (!isRefused && !this.isClosed && hooks.accepts(frame)) this.open(stream);
        else if (!isRefused) {
          isRefused = true;
          stream.close().catch(() => {});
        }
      },
      onMark: () => this.opened.has(stream) && this.write(stream, pieceHead(PIECE.receipt)),
      onReceipt: () => stream === this.current && this.pacer.onReceipt(),
    });
    stream.addEventListener('close', () => this.forget(stream));
    stream.addEventListener('remoteCloseWrite', () => {
      this.forget(stream);
      stream.close().catch(() => {});
    });
    this.write(stream, whole(hooks.opening));
    stream.addEventListener('message', ({ data }) => {
      for (const chunk of data instanceof Uint8Array ? [data] : data) {
        const fault = stream.status === 'aborted' ? undefined : reader.take(chunk);
        if (!fault) continue;
        hooks.onFault(fault);
        stream.abort(new Error(fault));
      }
    });
  }

  async close(): Promise<void> {
    [this.wanted, this.isClosed] = [false, true];
    clearTimeout(this.timer);
    this.pacer.flush();
    await Promise.allSettled([...this.streams].map((stream) => stream.close({ signal: AbortSignal.timeout(1000) })));
  }

  private write(stream: Stream, bytes: Uint8Array): void {
    try {
      if (stream.writeBufferLength > MAX_UNREAD_BYTES) throw new Error('the neighbour does not read');
      stream.send(bytes);
    } catch (error) {
      stream.abort(error as Error);
      this.forget(stream);
    }
  }

  private open(stream: Stream): void {
    this.opened.add(stream);
    this.retry = FIRST_RETRY;
    // Switching between twins would reorder frames. A much newer stream means that the old one is dead.
    if (this.current && stream.timeline.open - this.current.timeline.open < SAME_MOMENT) return;
    this.use(stream);
  }

  private use(stream: Stream): void {
    this.current = stream;
    this.pacer.writeTo((bytes) => this.write(stream, bytes));
    this.hooks.onUp();
  }

  private forget(stream: Stream): void {
    this.streams.delete(stream);
    this.opened.delete(stream);
    if (this.current === stream) {
      this.current = undefined;
      this.pacer.writeTo(undefined);
    }
    const spare = [...this.opened].at(-1);
    if (!this.current && spare) this.use(spare);
    this.redial();
  }

  private redial(delay?: number): void {
    const { dial, onDialError } = this.hooks;
    if (!dial || !this.wanted || this.dialling || this.streams.size > 0) return;
    this.dialling = true;
    this.timer = setTimeout(
      async () => {
        try {
          if (this.streams.size === 0) this.adopt(await dial());
        } catch (error) {
          if (!this.isClosed) onDialError(error);
        }
        this.dialling = false;
        this.redial();
      },
      delay ?? this.retry * (0.5 + Math.random() / 2),
    );
    if (delay === undefined) this.retry = Math.min(LONGEST_RETRY, 1.5 * this.retry);
  }
}
