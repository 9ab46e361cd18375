/**
 * Writes a log. Lines are held back and signed once a batch, as the chain carries the last one's signature to the rest.
 * Both files are synced at once, which takes no longer than one. A batch is written only when those before it have their
 * payloads on disk, so a power cut can cost only the last batch its payloads, and nothing of that had left.
 */
import { CosolveError, fileError } from '../../base/errors.ts';
import { sha256 } from '../../crypto/hash.ts';
import type { Identity } from '../../crypto/identity.ts';
import { sections } from '../../messages/payload.ts';
import { MAX_BATCH } from './chain.ts';
import { type Entry, START, type Tip, underWay } from './entries.ts';
import { PAYLOADS_START } from './payloads.ts';
import type { LogStore } from './store.ts';
import { split } from './stored.ts';

export { LogFile, type LogStore } from './store.ts';

/** Without its log a node may send nothing, not even word that it is stopping. */
export class LogFailure extends CosolveError {
  constructor(error: unknown) {
    super(
      'stopped',
      `${fileError('the log cannot be written', error).message}. Nothing more was sent. Put that right, then use --resume`,
    );
  }
}

/** These are rare, and no frame need follow them, so they do not wait for one. */
const WRITTEN_AT_ONCE: Entry['type'][] = ['header', 'resumed', 'refused', 'end'];

const BRACE = Buffer.from('}');

export class LogWriter {
  private readonly store: LogStore;
  private readonly identity: Identity;
  private tip: Tip;
  /** The lines that are not written yet. */
  private batch: Buffer[] = [];
  private hasNewPayloads = false;
  private durable = 0;
  /** How many files are being synced. */
  private syncing = 0;
  private failure: LogFailure | undefined;
  private waiting: { n: number; release: () => void }[] = [];
  onFailure: (failure: LogFailure) => void = () => {};

  constructor(store: LogStore, identity: Identity, tip = START) {
    this.store = store;
    this.identity = identity;
    this.tip = tip;
  }

  get length(): number {
    return this.tip.n;
  }

  append(entry: Entry): void {
    if (this.failure) throw this.failure;
    const { n, prev } = this.tip;
    const { method, solve } = underWay(this.tip, entry);
    const { line, message, payloads } = split(entry);
    const at = new Date().toISOString();
    const own = JSON.stringify({ n, prev, at, type: entry.type, solve, method: message && method, ...line });
    const text = message ? [Buffer.from(`${own.slice(0, -1)},"message":`), ...message, BRACE] : [Buffer.from(own)];
    const bytes = Buffer.concat(text);
    try {
      if (n === 0) this.store.appendPayloads([PAYLOADS_START]);
      if (payloads.length > 0) this.store.appendPayloads(sections(payloads));
      this.hasNewPayloads ||= n === 0 || payloads.length > 0;
      this.batch.push(bytes);
      this.tip = { n: n + 1, prev: sha256(bytes), method, solve };
      if (WRITTEN_AT_ONCE.includes(entry.type) || this.batch.length === MAX_BATCH) this.flush();
    } catch (error) {
      this.failure = new LogFailure(error);
      throw this.failure;
    }
  }

  /** Runs `release` once every entry so far is on disk, in the order asked. After a failure it never runs. */
  whenDurable(release: () => void): void {
    this.waiting.push({ n: this.tip.n, release });
    this.drain();
  }

  private flush(): void {
    this.store.syncPayloadsNow();
    this.hasNewPayloads = false;
    this.writeBatch();
  }

  private writeBatch(): void {
    const last = this.batch.pop();
    if (last === undefined) return;
    const line = [last.subarray(0, -1), Buffer.from(`,"sig":"${this.identity.sign('log', this.tip.prev)}"}`)];
    this.tip = { ...this.tip, prev: sha256(line) };
    this.store.appendLines([...this.batch.splice(0).map((whole) => [whole]), line]);
  }

  private fail(error: unknown): void {
    if (this.failure) return;
    this.failure = new LogFailure(error);
    this.onFailure(this.failure);
  }

  private drain(): void {
    while (!this.failure && this.waiting.length > 0 && this.waiting[0].n <= this.durable)
      this.waiting.shift()?.release();
    if (this.failure || this.syncing > 0 || this.waiting.length === 0) return;
    try {
      this.writeBatch();
    } catch (error) {
      this.fail(error);
      return;
    }
    const { n } = this.tip;
    const files = this.hasNewPayloads ? (['entries', 'payloads'] as const) : (['entries'] as const);
    [this.syncing, this.hasNewPayloads] = [files.length, false];
    for (const file of files) {
      this.store.sync(file, (error) => {
        if (error) this.fail(error);
        if (--this.syncing > 0) return;
        this.durable = n;
        this.drain();
      });
    }
  }
}
