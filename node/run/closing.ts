/** The last phase of a session: hands over the result, tells the others, and writes the end record. */

import type { EntryOf } from '../../audit/log/entries.ts';
import { LogFailure } from '../../audit/log/writer.ts';
import { CosolveError, messageOf } from '../../base/errors.ts';
import { listed } from '../../base/words.ts';
import type { AbortReason } from '../../messages/failure.ts';
import { Failure } from '../../messages/failure.ts';
import type { MethodName, RunTerms } from '../../methods/registry.ts';
import type { Conclusion } from '../engine/conclusion.ts';
import type { SessionContext } from './context.ts';
import type { Delivery } from './delivery/delivery.ts';
import type { Refusals } from './delivery/refusals.ts';
import type { RunEvent } from './events.ts';
import type { Shutdown } from './shutdown.ts';

export interface Ending {
  terms?: RunTerms;
  fallbacks?: MethodName[];
  conclusion?: Conclusion;
  error?: Error;
  /** The deal that this member signed, whatever came of it. */
  signed?: Conclusion;
  /** Why this member asked for an early end, or who did. */
  halt?: string;
  /** From when all were connected. */
  seconds: number;
  /** Whether the log was left open for --resume. */
  resumable?: boolean;
}

export interface ClosingOptions {
  /** Called as soon as the result is known, before the member lingers for the others. The end record waits for the manifest's digest. */
  onResult(ending: Ending): Promise<string> | undefined;
  onEnd(ending: Ending): void;
  onEvent(event: RunEvent): void;
}

export class Closing {
  ending: Ending | undefined;
  isClosed = false;
  private readonly context: SessionContext;
  private readonly options: ClosingOptions;
  private readonly shutdown: Shutdown;
  private readonly delivery: Delivery;
  private readonly refusals: Refusals;
  private spokeLast = false;
  private hasEnded = false;
  private manifest: string | undefined;
  private saving: Promise<void> | undefined;

  constructor(
    context: SessionContext,
    options: ClosingOptions,
    shutdown: Shutdown,
    delivery: Delivery,
    refusals: Refusals,
  ) {
    this.context = context;
    this.options = options;
    this.shutdown = shutdown;
    this.delivery = delivery;
    this.refusals = refusals;
  }

  /** For a verdict, or a refusal that all members reach alike. */
  succeed(ending: Ending, spokeLast: boolean, linger: number): void {
    this.spokeLast = spokeLast;
    this.settleOn(ending);
    this.shutdown.afterResult(spokeLast, linger);
  }

  fail(ending: Ending & { error: Error }, linger: number): void {
    const { names, me } = this.context;
    const { error } = ending;
    if (error instanceof LogFailure) {
      if (!this.ending) this.settleOn({ ...ending, resumable: true });
      this.end({ ...(this.ending as Ending), error, resumable: true });
    }
    if (this.ending) return;
    this.settleOn(ending);
    const reason: AbortReason = error instanceof Failure ? error.abortReason : { cause: 'fault', about: [me] };
    if (reason.origin === undefined && ['misbehaved', 'check', 'doubt'].includes(reason.cause))
      this.refusals.note('in', listed(reason.about.map((member) => names[member])), error.message, 'final');
    this.shutdown.afterFailure(reason, linger);
  }

  closeIfDue(): void {
    if (this.ending && !this.isClosed && this.shutdown.mayLeave()) this.close();
  }

  close(): void {
    this.isClosed = true;
    if (this.saving) void this.saving.then(() => this.writeEnd());
    else this.writeEnd();
  }

  private writeEnd(): void {
    if (this.hasEnded) return;
    const { log, names } = this.context;
    const ending = this.ending as Ending;
    const { conclusion, error } = ending;
    const unsure = this.spokeLast && conclusion ? this.delivery.unacknowledged.map((member) => names[member]) : [];
    const { status = error ? 'stopped' : 'checked', cost, use, prices, checked } = conclusion ?? {};
    const end: EntryOf<'end'> = {
      type: 'end',
      status,
      reason: error?.message,
      cost,
      use,
      prices,
      checked,
      manifest: this.manifest,
    };
    try {
      if (unsure.length > 0)
        this.options.onEvent({
          type: 'warning',
          text: `${listed(unsure)} ${conclusion?.deal ? "did not acknowledge the deal's close, and may lack its statement" : 'confirmed the plan, but did not acknowledge that it was committed'}`,
        });
      if (!ending.resumable) log.append(end);
      log.whenDurable(() => this.end(ending));
    } catch (failure) {
      this.end({ ...ending, error: failure as Error, resumable: failure instanceof LogFailure });
    }
  }

  private settleOn(ending: Ending): void {
    this.ending = ending;
    this.saving = this.options.onResult(ending)?.then(
      (manifest) => {
        this.manifest = manifest;
      },
      (error: unknown) => {
        // The plan is committed, and the log can give it again, so the others are not told to stop.
        const why = `${messageOf(error)}. Put that right, then use --resume`;
        if (!ending.error) this.ending = { ...ending, error: new CosolveError('stopped', why), resumable: true };
      },
    );
  }

  private end(ending: Ending): void {
    this.isClosed = true;
    if (this.hasEnded) return;
    this.hasEnded = true;
    if (this.saving) void this.saving.then(() => this.options.onEnd(ending));
    else this.options.onEnd(ending);
  }
}
