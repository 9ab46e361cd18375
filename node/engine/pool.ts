import { createRequire } from 'node:module';
import { type MessagePort, Worker } from 'node:worker_threads';
import { errorData } from '../../base/errors.ts';
import type { RunSetup } from '../../methods/registry.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { EngineEvent, EngineFactory } from './engine.ts';
import { Repeats } from './repeats.ts';
import type { Order, Posted } from './thread.ts';

function newThread(): Worker {
  // The caller's flags, such as --input-type, may not suit a thread.
  return new Worker(createRequire(import.meta.url).resolve('#engine-thread'), { execArgv: [] });
}

let spare: Worker | undefined;

/** Starts the next pool's first thread, so that it loads HiGHS while this one loads modules and reads models. */
export function startThreadEarly(): void {
  const thread = newThread().on('error', () => {
    if (spare === thread) spare = undefined;
  });
  spare = thread;
}

function takeThread(): Worker {
  const thread = spare ?? newThread();
  spare = undefined;
  return thread;
}

interface Thread {
  worker: Worker;
  load: number;
  repeats: Repeats;
  /** The last that it was given. */
  agreement?: RunSetup['agreement'];
}

/** Solver threads. Start them early: they load HiGHS while the rest connects. */
export class EnginePool {
  private readonly threads: Thread[];
  private readonly listeners = new Map<number, (event: EngineEvent) => void>();
  private crash: EngineEvent | undefined;
  private nextId = 0;

  constructor(size: number) {
    this.threads = Array.from({ length: size }, () => {
      const repeats = new Repeats();
      const worker = takeThread()
        .on('message', (reports: Posted[]) => {
          for (const { id, event } of reports) {
            if (event.type === 'send') repeats.restore(event.message);
            this.listeners.get(id)?.(event);
          }
        })
        .on('error', (error) => {
          this.crash = { type: 'failed', error: errorData(error) };
          for (const listen of this.listeners.values()) listen(this.crash);
        });
      return { worker, load: 0, repeats };
    });
  }

  /** Hands a thread a member's model now, and gives what starts its one run. */
  load(model: MemberModel, solvesAhead = false): EngineFactory {
    const id = this.nextId++;
    // A neutral lead counts for nothing: it works while the others wait.
    const thread = this.threads.reduce((a, b) => (b.load < a.load ? b : a));
    thread.load += model.variables.length;
    const post = (order: Order, port?: MessagePort): void => thread.worker.postMessage(order, port && [port]);
    const started = new Int32Array(new SharedArrayBuffer(4));
    post({ id, model, started: solvesAhead ? started : undefined });
    return ({ agreement, model: _, ...setup }, listen, line) => {
      const { crash } = this;
      if (crash) queueMicrotask(() => listen(crash));
      this.listeners.set(id, listen);
      Atomics.store(started, 0, 1);
      post({ id, setup, line, agreement: agreement === thread.agreement ? undefined : agreement }, line?.port);
      thread.agreement = agreement;
      return {
        feed: (input) => post({ id, input: typeof input === 'object' ? thread.repeats.shorten(input) : input }),
        close: () => {
          this.listeners.delete(id);
          post({ id, close: true });
        },
      };
    };
  }

  /** The same, for a model that was not loaded early. */
  readonly start: EngineFactory = (setup, ...rest) => this.load(setup.model)(setup, ...rest);

  /** Ends any solve that is still going. */
  async stop(): Promise<void> {
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }
}
