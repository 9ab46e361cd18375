/**
 * Loads HiGHS with a clock of our own. It stands still, so no solve can depend on the time, until the thread is
 * interrupted. Then it leaps past the time limit, which HiGHS checks in presolve, simplex, interior point and sub-MIPs
 * alike. Its interrupt callbacks reach neither presolve nor sub-MIPs, and cost several microseconds an iteration.
 */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import type { Highs, Model } from 'highs';
import { CosolveError } from '../../base/errors.ts';
import { Interrupted, isInterrupted } from './interrupt.ts';

/** Long enough to be harmless on a true clock, should a release of HiGHS rename the one that is replaced here. */
export const TIME_LIMIT_SECONDS = 1e6;
const LEAP_NANOSECONDS = BigInt(2e9 * TIME_LIMIT_SECONDS);
const LATEST_NANOSECONDS = 2n ** 62n;

/** Not 0, which HiGHS's timers take to mean that they are stopped. */
const RESTING_NANOSECONDS = 10n ** 9n;

/** Of 2 GiB. A growing array asks for twice its size, so the request that fails can come this early. */
const NEARLY_FULL_BYTES = 2 ** 29;

export class OutOfMemory extends CosolveError {
  constructor() {
    super(
      'stopped',
      'the solver ran out of its 2 GiB of memory. Make the model smaller, or run each member with cosolve node',
    );
  }
}

let now = RESTING_NANOSECONDS;

type Imports = Record<string, Record<string, WebAssembly.ImportValue>>;

function instantiate(module: WebAssembly.Module, imports: Imports): WebAssembly.Instance {
  let heap = new BigInt64Array(0);
  const readClock = (_clock: number, _precision: bigint, address: number): number => {
    if (isInterrupted() && now < LATEST_NANOSECONDS) now += LEAP_NANOSECONDS;
    // Memory that has grown leaves its old views empty.
    if (heap.length === 0) heap = new BigInt64Array(memory.buffer);
    heap[address >>> 3] = now;
    return 0;
  };
  for (const functions of Object.values(imports))
    for (const [key, value] of Object.entries(functions))
      if (typeof value === 'function' && value.name === '_clock_time_get') functions[key] = readClock;
  const instance = new WebAssembly.Instance(module, imports);
  const memory = Object.values(instance.exports).find(
    (part) => part instanceof WebAssembly.Memory,
  ) as WebAssembly.Memory;
  return instance;
}

/** Roughly the bytes that a function runs before V8 optimises it. */
const TIERING_BUDGET = { ours: 3e8, v8: Number.parseInt(process.versions.v8, 10) < 12 ? 1.8e6 : 1.3e7 };

/**
 * With V8's own budget, optimising HiGHS takes longer than a short run's solves. A module keeps the budget that it was
 * compiled under. The flag is then put back: it is the whole process's, and a changed one slows the start of threads.
 */
function compile(file: string): WebAssembly.Module {
  const bytes = readFileSync(file);
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.ours}`);
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET.v8}`);
  }
}

const require = createRequire(import.meta.url);
const compiled = compile(require.resolve('highs/runtime'));

export const highs: Highs = await require('highs')({
  instantiateWasm: (imports: Imports, done: (instance: WebAssembly.Instance) => void) =>
    done(instantiate(compiled, imports)),
});

/** For calls that allocate. HiGHS aborts when its memory is full, and the wrapper throws a RangeError. */
export function withinMemory<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isFull = error instanceof RangeError || highs.memoryBytes > NEARLY_FULL_BYTES;
    throw isFull ? new OutOfMemory() : error;
  }
}

/** Runs anything that may solve. After `Interrupted`, the model can be solved again. */
export function interruptibly<T>(model: Model, work: () => T): T {
  if (isInterrupted()) throw new Interrupted();
  const result = withinMemory(work);
  if (now === RESTING_NANOSECONDS) return result;
  now = RESTING_NANOSECONDS;
  model.zeroAllClocks();
  throw new Interrupted();
}
