/**
 * Runs a method as a state machine: inputs in, messages out. A method is a generator that yields when it must wait.
 * The same inputs in the same order give the same messages, which is how a run resumes from its log.
 */

import type { Body, BodyOf, MessageType } from '../../messages/body.ts';
import { Failure } from '../../messages/failure.ts';
import type { Signed } from '../../messages/signed.ts';
import { Interrupted, interruptWhen, isInterrupted } from '../../model/solver/interrupt.ts';
import type { Outcome } from './context.ts';
import type { Forecast } from './forecast.ts';
import { relativeGap } from './tolerances.ts';

export type Steps<T> = Generator<void, T, void>;

/** `halt` asks for an end at the next chance. `tick` answers `pause`. */
export type Input = Signed | 'halt' | 'tick' | Decision;
/** The answer to an `offer`. Only the network thread has the key, so the signature comes with it. */
export type Decision = `sign ${string}` | 'decline';

export interface Outgoing {
  to: number;
  body: Body;
  readers?: 'all' | number[];
  passed?: Signed[];
}

export interface Progress {
  round: number;
  objective?: number;
  bound?: number;
  gap?: number;
  /** About how far along the solve is, from 0 to 1, where the method can tell. */
  done?: number;
}

/** What a lead holds of a masked sum without its ever being in a message: its own share, or the sum. */
export interface Opened {
  what: 'share' | 'sum';
  round: number;
  values: Float64Array | Uint8Array;
  rows?: number[];
}

export type Effect =
  | { type: 'send'; message: Outgoing }
  | { type: 'progress'; progress: Progress }
  | { type: 'warning'; text: string }
  | ({ type: 'forecast' } & Forecast)
  | { type: 'record'; record: Opened }
  | { type: 'fallback'; method: string; round: number }
  | { type: 'solve'; solve: number }
  | { type: 'offer'; outcome: Outcome; text: string }
  | { type: 'mismatch'; text: string }
  | { type: 'pause' };

export interface Received<T extends MessageType = MessageType> {
  from: number;
  body: BodyOf<T>;
  signed: Signed;
}

/** Gives the message that one carries, or nothing for one to pass over. */
type Opener = (received: Received) => Received | undefined;

export class Io {
  readonly names: string[];
  readonly me: number;
  readonly others: number[];
  waitingFor: number[] = [];
  private readonly emit: (effect: Effect) => void;
  private readonly places: Map<string, number>;
  private queue: Received[] = [];
  private ignored: MessageType[] = [];
  private ticks = 0;
  private solves = 0;
  /** By member: the solve that it was last told of, and the one that it is in. */
  private readonly told = new Map<number, number>();
  private readonly heard = new Map<string, number>();
  /** From members that are already in a later solve. */
  private early: { solve: number; received: Received }[] = [];
  private hasHeardHalt = false;
  /** A deal's messages belong to no solve. They wait here, by type and author, until they are picked. */
  private readonly aside = new Map<string, Received>();
  private decision: Decision | undefined;

  constructor(names: string[], me: number, emit: (effect: Effect) => void) {
    this.names = names;
    this.me = me;
    this.others = [...names.keys()].filter((member) => member !== me);
    this.places = new Map(names.map((name, i) => [name, i]));
    this.emit = emit;
  }

  /** Whether to end at the next chance. A halt that still waits behind a long solve counts. */
  get halted(): boolean {
    return this.hasHeardHalt || isInterrupted();
  }

  /** The number of the run's current solve, from 0. */
  get solve(): number {
    return this.solves;
  }

  /** Every member must call it at the same point of the protocol. What is still to come of the last solve is dropped. */
  nextSolve(): void {
    this.emit({ type: 'solve', solve: ++this.solves });
    this.ignored = [];
    this.queue = this.early.filter(({ solve }) => solve === this.solves).map(({ received }) => received);
    this.early = this.early.filter(({ solve }) => solve > this.solves);
  }

  accept(input: Input): void {
    if (input === 'tick') this.ticks++;
    else if (input === 'halt') this.hasHeardHalt = true;
    else if (typeof input === 'string') this.decision = input;
    else if (input.body.type === 'halt') this.hasHeardHalt = true;
    else if (input.body.type.startsWith('deal-')) this.setAside(this.unwrap(input));
    else if (input.body.type === 'solve') this.heard.set(input.from, input.body.number);
    else {
      const [solve, received] = [this.heard.get(input.from) ?? 0, this.unwrap(input)];
      if (solve > this.solves) this.early.push({ solve, received });
      else if (solve === this.solves && !this.ignored.includes(input.body.type)) this.queue.push(received);
    }
  }

  unwrap<T extends MessageType = MessageType>(signed: Signed): Received<T> {
    return { from: this.places.get(signed.from) as number, body: signed.body as BodyOf<T>, signed };
  }

  send(to: number, body: Body, extra: Pick<Outgoing, 'readers' | 'passed'> = {}): void {
    if ((this.told.get(to) ?? 0) < this.solves && !body.type.startsWith('deal-')) {
      this.told.set(to, this.solves);
      this.send(to, { type: 'solve', number: this.solves });
    }
    this.emit({ type: 'send', message: { to, body, ...extra } });
  }

  /** A member that has the objective and the bound shows their own gap, and not the rounded one that others are told. */
  report(progress: Progress): void {
    const { objective, bound } = progress;
    const own = objective !== undefined && bound !== undefined && Number(relativeGap(objective, bound).toPrecision(2));
    this.emit({ type: 'progress', progress: own === false ? progress : { ...progress, gap: own } });
  }

  forecast(forecast: Forecast): void {
    this.emit({ type: 'forecast', ...forecast });
  }

  warn(text: string): void {
    this.emit({ type: 'warning', text });
  }

  record(what: Opened['what'], round: number, values: Opened['values'], rows?: number[]): void {
    this.emit({ type: 'record', record: { what, round, values, rows } });
  }

  /** Says, and logs, that the run goes on with another method. */
  fallBack(method: string, round: number, why: string): void {
    this.warn(`${why}, so the run goes on as ${method}`);
    this.emit({ type: 'fallback', method, round });
  }

  misbehaved(member: number, what: string): Failure {
    return new Failure({ cause: 'misbehaved', about: [member] }, `${this.names[member]} broke the protocol: ${what}`);
  }

  outOfPhase({ from, body }: Received): Failure {
    return this.misbehaved(from, `it sent "${body.type}" out of phase`);
  }

  /** The next message from anyone. `expected` only says whom to watch and name while waiting. */
  *next(expected: number[]): Steps<Received> {
    this.waitingFor = expected;
    while (this.queue.length === 0) yield;
    return this.queue.shift() as Received;
  }

  /** One message of this type from each of these members, in their order. Anything else is out of phase. */
  gather<T extends MessageType>(type: T, from: number[], open?: Opener): Steps<Received<T>[]> {
    return this.oneFromEach(type, from, open, false);
  }

  /** The same for the answers of a round, which a lead gives up once it is halted: it then throws `Interrupted`. */
  collect<T extends MessageType>(type: T, from: number[], open?: Opener): Steps<Received<T>[]> {
    return this.oneFromEach(type, from, open, true);
  }

  private *oneFromEach<T extends MessageType>(
    type: T,
    from: number[],
    open: Opener | undefined,
    mayGiveUp: boolean,
  ): Steps<Received<T>[]> {
    const missing = new Set(from);
    const found = new Map<number, Received>();
    while (missing.size > 0) {
      this.waitingFor = [...missing];
      while (this.queue.length === 0) {
        if (mayGiveUp && this.halted) throw new Interrupted();
        yield;
      }
      const arrived = this.queue.shift() as Received;
      const received = open ? open(arrived) : arrived;
      if (!received) continue;
      if (received.body.type !== type || !missing.delete(received.from)) throw this.outOfPhase(received);
      found.set(received.from, received);
    }
    return from.map((member) => found.get(member) as Received & Received<T>);
  }

  /** One of a deal's messages from each of these members, in their order, whatever else comes meanwhile. */
  *pick<T extends MessageType>(type: T, from: number[]): Steps<Received<T>[]> {
    const missing = (): number[] => from.filter((member) => !this.aside.has(`${type} ${member}`));
    for (this.waitingFor = missing(); this.waitingFor.length > 0; this.waitingFor = missing()) yield;
    const found = from.map((member) => this.aside.get(`${type} ${member}`) as Received & Received<T>);
    for (const member of from) this.aside.delete(`${type} ${member}`);
    return found;
  }

  private setAside(received: Received): void {
    const key = `${received.body.type} ${received.from}`;
    if (this.aside.has(key)) throw this.outOfPhase(received);
    this.aside.set(key, received);
  }

  /** Gives this member's signature of `text`, or nothing if it declines the deal. */
  *decide(outcome: Outcome, text: string): Steps<string | undefined> {
    this.waitingFor = [];
    this.emit({ type: 'offer', outcome, text });
    while (!this.decision) yield;
    return this.decision.split(' ')[1];
  }

  /** Names a contract over which the run is about to end, whichever member then ends it. */
  foresee(text: string): void {
    this.emit({ type: 'mismatch', text });
  }

  /** Every message that has arrived by now, so that they can be handled as one. */
  *pause(): Steps<Received[]> {
    const before = this.ticks;
    this.waitingFor = [];
    this.emit({ type: 'pause' });
    while (this.ticks === before) yield;
    return this.queue.splice(0);
  }

  /** Starts a new phase: `early` messages are read again, and late ones of the last phase are dropped. */
  movePast(late: MessageType[], early: Received[]): void {
    this.ignored = late;
    this.queue = [...early, ...this.queue].filter(({ body }) => !late.includes(body.type));
  }
}

export class Machine<T> {
  readonly io: Io;
  private readonly steps: Steps<T>;
  private readonly urgent: Int32Array | undefined;
  private inputs = 0;

  /** `urgent` is shared with the network thread. It holds the number of an input that no solve may hold up any longer. */
  constructor(io: Io, steps: Steps<T>, urgent?: Int32Array) {
    this.io = io;
    this.steps = steps;
    this.urgent = urgent;
  }

  /** Runs until the method waits or ends. The first call takes no input. */
  advance(input?: Input): IteratorResult<void, T> {
    const { urgent } = this;
    if (input) {
      this.inputs++;
      this.io.accept(input);
    }
    if (urgent) interruptWhen(() => Atomics.load(urgent, 0) > this.inputs);
    try {
      return this.steps.next();
    } finally {
      if (urgent) interruptWhen(() => false);
    }
  }

  /** Lets the method free its solver models. */
  close(): void {
    this.steps.return(undefined as T);
  }
}

/** For work that a late halt cannot make needless. Yielding takes the halt in, after which nothing interrupts. */
export function* regardless<T>(work: () => T): Steps<T> {
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
    }
    yield;
  }
}
