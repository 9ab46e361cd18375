/** A solver thread. A solve blocks its thread, so none runs on the one that serves the network. */

import { parentPort } from 'node:worker_threads';
import type { Input } from '../../methods/common/machine.ts';
import type { RunSetup } from '../../methods/registry.ts';
import { AgentModel } from '../../model/agent/agent-model.ts';
import { withoutDistantBounds } from '../../model/distant-bounds.ts';
import type { MemberModel } from '../../model/member-model.ts';
import { interruptWhen } from '../../model/solver/interrupt.ts';
import { MatrixModel } from '../../model/solver/matrix-model.ts';
import { type AgentLine, askThrough } from './agent-line.ts';
import { type Engine, type EngineEvent, runEngine } from './engine.ts';
import { Repeats } from './repeats.ts';
import { warmUp } from './warm-up.ts';

/** `started` is shared with the network thread, which sets it when the run starts. Without it, nothing is solved ahead. */
type Load = { model: MemberModel; started?: Int32Array };
/** The agreement is left out where it is the last member's. */
type Start = { setup: Omit<RunSetup, 'agreement' | 'model'>; agreement?: RunSetup['agreement']; line?: AgentLine };
export type Order = { id: number } & (Load | Start | { input: Input } | { close: true });
export type Posted = { id: number; event: EngineEvent };

const loaded = new Map<number, Pick<RunSetup, 'model' | 'local'>>();
const engines = new Map<number, Engine>();
const repeats = new Repeats();
let agreement: RunSetup['agreement'];
let held: Posted[] = [];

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

/** Most methods first ask a member for its own optimum, which it can find while it waits for the others. */
function prepare({ model, started }: Load): MatrixModel | undefined {
  const hasStarted = (): boolean => !started || Atomics.load(started, 0) > 0;
  if (model.integers.length > 0 || model.squares || model.agent || hasStarted()) return undefined;
  const local = new MatrixModel(withoutDistantBounds(model));
  interruptWhen(hasStarted);
  local.solveAhead();
  interruptWhen(() => false);
  return local;
}

warmUp();
parentPort?.on('message', (order: Order) => {
  const { id } = order;
  if ('model' in order) loaded.set(id, { model: order.model, local: prepare(order) });
  else if ('setup' in order) {
    agreement = order.agreement ?? agreement;
    const setup = { ...order.setup, ...loaded.get(id), agreement } as RunSetup;
    if (order.line) setup.agent = new AgentModel(setup.model, askThrough(order.line));
    loaded.delete(id);
    engines.set(
      id,
      runEngine(setup, (event) => report(id, event)),
    );
  } else if ('input' in order) {
    if (typeof order.input === 'object') repeats.restore(order.input);
    engines.get(id)?.feed(order.input);
  } else {
    engines.get(id)?.close();
    engines.delete(id);
  }
});
