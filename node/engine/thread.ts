/** A solver thread. A solve blocks its thread, so none runs on the one that serves the network. */
import { parentPort } from 'node:worker_threads';
import type { Input } from '../../methods/common/machine.ts';
import type { RunSetup } from '../../methods/registry.ts';
import { type Engine, type EngineEvent, runEngine } from './engine.ts';
import { Repeats } from './repeats.ts';
import { warmUp } from './warm-up.ts';

/** The agreement is left out where it is the last member's. */
type Start = { setup: Omit<RunSetup, 'agreement'>; agreement?: RunSetup['agreement'] };
export type Order = { id: number } & (Start | { input: Input } | { close: true });
export type Report = { id: number; event: EngineEvent };

const engines = new Map<number, Engine>();
const repeats = new Repeats();
let agreement: RunSetup['agreement'];
let held: Report[] = [];

function flush(): void {
  if (held.length > 0) parentPort?.postMessage(held);
  held = [];
}

/** Waking the other thread costs more than most inputs do, so what holds nobody up goes with the next report. */
function report(id: number, event: EngineEvent): void {
  held.push({ id, event: event.type === 'send' ? { ...event, message: repeats.shorten(event.message) } : event });
  const canWait = event.type === 'idle' || (event.type === 'progress' && !('bound' in event.progress));
  if (!canWait) flush();
  else if (held.length === 1) setImmediate(flush);
}

warmUp();
parentPort?.on('message', (order: Order) => {
  const { id } = order;
  if ('setup' in order) {
    agreement = order.agreement ?? agreement;
    engines.set(
      id,
      runEngine({ ...order.setup, agreement }, (event) => report(id, event)),
    );
  } else if ('input' in order) {
    if (typeof order.input === 'object') repeats.restore(order.input);
    engines.get(id)?.feed(order.input);
  } else {
    engines.get(id)?.close();
    engines.delete(id);
  }
});
