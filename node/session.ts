/**
 * One member's run, from the first greeting to the end record: agree, solve, commit, leave.
 * It has no sockets, files or timers of its own, so the simulated network runs this very code.
 */
import type { Entry, EntryOf } from '../audit/entries.ts';
import { LogFailure } from '../audit/log-writer.ts';
import { type Blame, Failure } from '../messages/failure.ts';
import type { Part } from '../messages/fingerprint.ts';
import { decodeFrame } from '../messages/frames.ts';
import type { Signed } from '../messages/signed.ts';
import { type Effect, type Input, Io, Machine, type Outgoing } from '../methods/common/machine.ts';
import { canMask, type Terms } from '../methods/common/seat.ts';
import { CosolveError, errorFrom, messageOf } from '../model/errors.ts';
import type { MemberModel } from '../model/member-model.ts';
import { listed } from '../model/words.ts';
import { offerOf, quotaRowsOf } from '../policy/negotiate.ts';
import { Backlog } from './backlog.ts';
import type { Context } from './context.ts';
import { Courier } from './courier.ts';
import type { Conclusion, Engine, EngineEvent, EngineFactory } from './engine.ts';
import { leadName, type RunEvent, termsEvent } from './events.ts';
import { Farewell } from './farewell.ts';
import { Gate } from './gate.ts';
import { HANDSHAKE_TYPES, HUB, handshake } from './handshake.ts';
import { reported, silent } from './reasons.ts';
import { Refusals } from './refusals.ts';
import { Router } from './router.ts';

export interface Ending {
  terms?: Terms;
  conclusion?: Conclusion;
  error?: Error;
  /** Why this member asked for an early end, or who did. */
  halt?: string;
  /** From when all were connected. */
  seconds: number;
  /** Whether the log was left open for --resume. */
  resumable?: boolean;
}

export interface SessionOptions {
  model: MemberModel;
  secret: Uint8Array;
  engines: EngineFactory;
  /** In milliseconds: for a member that falls silent, for one that has yet to come, and for the solve. */
  wait: number;
  startWait: number;
  timeLimit: number;
  /** Stop once the terms are agreed. */
  checkOnly?: boolean;
  /** The entries of an interrupted run. */
  past?: Entry[];
  onEvent(event: RunEvent): void;
  /** Called as soon as the result is known, before the member lingers for the others. */
  onResult(ending: Ending): void;
  onEnd(ending: Ending): void;
}

/** After a restart the others may have finished and left, so a member does not wait long to say goodbye. */
const RESUMED_LINGER = 5000;

export class Session {
  private readonly context: Context;
  private readonly options: SessionOptions;
  private readonly refusals: Refusals;
  private readonly router: Router;
  private readonly courier: Courier;
  private readonly gate: Gate;
  private readonly farewell: Farewell;
  private readonly backlog = new Backlog();
  private greeter: Machine<Terms | CosolveError> | undefined;
  private engine: Engine | undefined;
  private terms: Terms | undefined;
  private ending: Ending | undefined;
  private closed = false;
  /** Inputs that came before there was a machine to take them. */
  private held: Input[] = [];
  private waitingFor: number[] = [];
  private startedAt = 0;
  private halt: { why: string; mine: boolean } | undefined;
  private spokeLast = false;
  /** Once the commit is here or sent, the result needs nothing more from anyone, and others may leave. */
  private committed = false;
  private heardSinceStart = false;
  /** What the log already holds, and a resumed method will ask for again. */
  private readonly logged = { ticks: 0, round: 0, terms: false };

  constructor(context: Context, options: SessionOptions) {
    this.context = context;
    this.options = options;
    this.refusals = new Refusals(context);
    this.router = new Router(context, options.checkOnly === true);
    this.courier = new Courier(context, this.router, options.wait);
    this.gate = new Gate(context, this.router, this.courier, this.refusals);
    this.farewell = new Farewell(context, this.router, this.courier, this.gate);
    context.log.onFailure = (failure) => this.fail(failure);
  }

  start(): void {
    this.guarded(() => {
      for (const neighbour of this.router.standing) this.context.wire.want(neighbour);
      const past = this.options.past?.splice(0) ?? [];
      this.logged.terms = past.some((entry) => entry.type === 'terms');
      this.gate.restore(past.flatMap((entry) => (entry.type === 'sent' ? entry.message : [])));
      this.greet();
      for (const entry of past) this.replay(entry);
    });
  }

  onFrame(neighbour: number, bytes: Uint8Array): void {
    this.guarded(() => {
      const frame = decodeFrame(bytes);
      if (!frame || frame.type === 'open') this.refusals.bad(neighbour, 'a frame is malformed');
      else if (frame.type === 'bye') this.farewell.isLeaving(neighbour);
      else if (!this.router.isOnRoute(frame, neighbour))
        this.refusals.bad(neighbour, 'a frame claims an author that does not send this way');
      else if (frame.to !== this.context.me) this.router.forward(frame);
      else if (frame.type === 'beat')
        this.courier.onBeat(frame) || this.refusals.bad(neighbour, 'a beat is forged, or from another run');
      else this.onMessage(this.gate.receive(frame, neighbour), bytes.length);
    });
  }

  onLinkUp(neighbour: number): void {
    this.guarded(() => {
      this.greet();
      // What was on its way when the link fell is found missing at once, not at the next beat.
      const isRedial = this.terms !== undefined && this.router.nextHop(neighbour) === neighbour;
      if (isRedial && this.courier.unacknowledged.includes(neighbour)) this.courier.ask(neighbour);
    });
  }

  /** For what the link layer turned away: a stranger, or a member's oversized frame. */
  onRefused(peer: string | number, why: string): void {
    this.guarded(() => {
      if (typeof peer === 'number') this.refusals.bad(peer, why);
      else if (this.refusals.note('in', peer, why, 'strangers') === 1) this.warn(`turned away ${peer}: ${why}`);
    });
  }

  onOtherAgreement(neighbour: number, parts: Part[]): void {
    this.guarded(() => {
      const { names, me } = this.context;
      if (this.terms) return this.refusals.bad(neighbour, 'a link was opened under another agreement');
      this.fail(reported({ cause: 'agreement', origin: me, about: [neighbour], parts }, names));
      this.farewell.isLeaving(neighbour);
    });
  }

  interrupt(): void {
    this.guarded(() =>
      this.ending
        ? this.close()
        : this.fail(new Failure({ cause: 'interrupted', about: [] }, 'the run was interrupted')),
    );
  }

  /** Call this several times a second. */
  tick(): void {
    this.guarded(() => {
      const { context, options, router, terms } = this;
      if (this.ending || this.committed) return void this.courier.watch(new Set(), Infinity);
      const wait = terms ? options.wait : options.startWait;
      const silences = this.courier.watch(new Set([...router.standing, ...this.waitingFor]), wait);
      if (silences.length > 0) throw silent(silences, context, router, wait);
      if (terms && context.now() - this.startedAt >= options.timeLimit) this.askToHalt('the time limit was reached');
      if (this.halt?.mine && context.now() - this.startedAt > options.timeLimit + options.wait) {
        throw new Failure(
          { cause: 'time', about: [] },
          'the time limit was reached, and the round under way did not end',
        );
      }
      const awaited =
        this.greeter || terms ? this.waitingFor : router.standing.filter((neighbour) => !context.wire.isUp(neighbour));
      options.onEvent({ type: 'waiting', members: awaited.map((member) => context.names[member]) });
    });
  }

  /** Every entry point ends in the same two questions: did it fail, and may this member leave? */
  private guarded(action: () => void): void {
    if (this.closed) return;
    for (const step of [action, () => this.ending && !this.closed && this.farewell.mayLeave() && this.close()]) {
      try {
        step();
      } catch (error) {
        this.fail(error instanceof Error ? error : new Error(String(error)));
      }
    }
  }

  private warn(text: string): void {
    this.options.onEvent({ type: 'warning', text });
  }

  private greet(): void {
    const { context, options } = this;
    // A check is of every link, not only of those that greetings take.
    if (
      this.greeter ||
      this.ending ||
      (options.checkOnly && !this.router.standing.every((neighbour) => context.wire.isUp(neighbour)))
    )
      return;
    const io = new Io(context.names, context.me, (effect) => this.onEffect(effect));
    const offer = offerOf(context.policy, context.agreement, !options.checkOnly && options.model.integers.length > 0);
    this.greeter = new Machine(io, handshake(io, context, offer));
    this.advanceGreeter();
    for (const input of this.held.splice(0)) this.deliver(input);
  }

  private advanceGreeter(input?: Input): void {
    const { context, options } = this;
    const greeter = this.greeter as Machine<Terms | CosolveError>;
    const step = greeter.advance(input);
    this.waitingFor = step.done ? [] : greeter.io.waitingFor;
    if (!step.done) return;
    this.startedAt = context.now();
    this.spokeLast = context.me === HUB;
    if (step.value instanceof CosolveError) {
      this.finish({ error: step.value });
      return;
    }
    const terms = step.value;
    this.terms = terms;
    if (!this.logged.terms)
      context.log.append({ type: 'terms', run: terms.run, method: terms.method, lead: leadName(terms, context.names) });
    options.onEvent(termsEvent(terms, context.names));
    if (options.checkOnly) {
      this.finish({});
      return;
    }
    const { agreement, me, policy } = context;
    this.spokeLast = context.names.length === 1;
    this.gate.mayLead = terms.turns || (terms.lead === me && terms.method !== 'simplex');
    this.backlog.add(0);
    const seat = {
      agreement,
      me,
      model: options.model,
      terms,
      quotaRows: quotaRowsOf(policy, agreement),
      secret: options.secret,
    };
    this.engine = options.engines(seat, (event) => this.guarded(() => this.onEngine(event)));
    for (const held of this.held.splice(0)) this.deliver(held);
  }

  private replay(entry: Entry): void {
    if (entry.type === 'tick') this.logged.ticks++;
    if (entry.type === 'progress') this.logged.round = entry.round;
    if (entry.type === 'halt') this.askToHalt(entry.why, true);
    if (entry.type === 'tick') this.deliver('tick');
    if (entry.type !== 'received') return;
    if (entry.message.seq >= 0) this.courier.accepted(this.context.names.indexOf(entry.message.from));
    this.onMessage(entry.message);
  }

  /** `bytes` is left out for a message from the log. */
  private onMessage(message: Signed | undefined, bytes?: number): void {
    if (!message) return;
    const { names } = this.context;
    const { body, from } = message;
    this.heardSinceStart ||= bytes !== undefined;
    this.committed ||= body.type === 'commit' && this.engine !== undefined;
    if (body.type === 'abort') {
      if (!this.committed)
        this.fail(reported({ cause: body.cause, about: body.about, origin: body.origin, parts: body.parts }, names));
      this.farewell.isLeaving(names.indexOf(from));
      return;
    }
    if (body.type === 'halt') this.halt ??= { why: `${from} reached a limit`, mine: false };
    if (this.ending) return;
    this.deliver(message, bytes);
    if (this.backlog.isFlooded || this.held.length > 4 * names.length + 1000) {
      throw new Failure(
        { cause: 'misbehaved', about: [names.indexOf(from)] },
        `${from} broke the protocol: it flooded this member with messages`,
      );
    }
  }

  private deliver(input: Input, bytes?: number): void {
    if (this.ending) return;
    if (this.engine) {
      this.backlog.add(bytes);
      this.engine.feed(input);
    } else if (
      this.greeter &&
      typeof input === 'object' &&
      (HANDSHAKE_TYPES.includes(input.body.type) || !this.context.run)
    )
      this.advanceGreeter(input);
    else this.held.push(input);
  }

  private onEngine(event: EngineEvent): void {
    if (this.ending) return;
    if (event.type === 'idle') {
      this.backlog.done();
      this.waitingFor = event.waitingFor;
    } else if (event.type === 'done') this.finish({ conclusion: event.conclusion });
    else if (event.type === 'failed')
      throw event.blame ? new Failure(event.blame, event.error.message) : errorFrom(event.error);
    else this.onEffect(event);
  }

  private onEffect(effect: Effect): void {
    const { log } = this.context;
    if (effect.type === 'send') this.send(effect.message);
    else if (effect.type === 'warning') this.warn(effect.text);
    else if (effect.type === 'progress') {
      const { progress } = effect;
      if (progress.round > this.logged.round && (progress.objective ?? progress.bound) !== undefined) {
        this.logged.round = progress.round;
        log.append({ type: 'progress', ...progress });
      }
      this.options.onEvent({ type: 'round', ...progress });
    } else if (this.logged.ticks-- <= 0) {
      log.append({ type: 'tick' });
      this.deliver('tick');
    }
  }

  private send(message: Outgoing): void {
    const { gate, terms, context } = this;
    const { type } = message.body;
    // The lead hears of the limit before the last answer that fits, so it can still commit the best plan so far.
    const reserve = terms && canMask({ agreement: context.agreement, terms }) ? 1 : 0;
    const isLast =
      gate.guard.remaining <= reserve + 1 && !['plan', 'ready', 'commit'].includes(type) && gate.guard.counts(message);
    if (isLast && !gate.isReplaying)
      this.askToHalt(`the policy's limit of ${context.policy.limits?.messages} messages was reached`);
    gate.send(message);
    if (type === 'commit') this.spokeLast = this.committed = true;
  }

  private askToHalt(why: string, isLogged = false): void {
    const { context, terms } = this;
    if (this.halt?.mine || !terms) return;
    this.halt = { why, mine: true };
    if (!isLogged) context.log.append({ type: 'halt', why });
    this.deliver('halt');
    const leads = terms.turns ? [...context.names.keys()] : terms.method === 'simplex' ? [] : [terms.lead];
    for (const to of leads) if (to !== context.me) this.gate.send({ to, body: { type: 'halt' } });
  }

  private settleOn(result: Partial<Ending>): Ending {
    const seconds = this.terms ? (this.context.now() - this.startedAt) / 1000 : 0;
    this.ending = { terms: this.terms, halt: this.halt?.why, seconds, ...result };
    this.engine?.close();
    try {
      this.options.onResult(this.ending);
    } catch (error) {
      // The plan is committed, and the log can give it again, so the others are not told to stop.
      if (!this.ending.error)
        this.ending = {
          ...this.ending,
          error: new CosolveError('stopped', `${messageOf(error)}. Put that right, then use --resume`),
          resumable: true,
        };
    }
    return this.ending;
  }

  private finish(result: Partial<Ending>): void {
    const { wait, past } = this.options;
    this.settleOn(result);
    this.farewell.afterResult(this.spokeLast, past && !this.heardSinceStart ? Math.min(wait, RESUMED_LINGER) : wait);
  }

  private fail(error: Error): void {
    const { names, me } = this.context;
    if (error instanceof LogFailure) {
      if (!this.ending) this.settleOn({ error, resumable: true });
      this.end({ ...(this.ending as Ending), error, resumable: true });
    }
    if (this.ending) return;
    this.settleOn({ error });
    const blame: Blame = error instanceof Failure ? error.blame : { cause: 'fault', about: [me] };
    this.guarded(() => {
      const isOwnFinding = blame.origin === undefined && (blame.cause === 'misbehaved' || blame.cause === 'check');
      if (isOwnFinding)
        this.refusals.note('in', listed(blame.about.map((member) => names[member])), error.message, 'final');
      this.farewell.afterFailure(blame, this.options.startWait);
    });
  }

  private close(): void {
    const { log, names } = this.context;
    const ending = this.ending as Ending;
    const { conclusion, error } = ending;
    const unsure = this.spokeLast && conclusion ? this.courier.unacknowledged.map((member) => names[member]) : [];
    if (unsure.length > 0)
      this.warn(`${listed(unsure)} confirmed the plan, but did not acknowledge that it was committed`);
    const { status = error ? 'stopped' : 'checked', cost, use, prices, checked } = conclusion ?? {};
    const end: EntryOf<'end'> = { type: 'end', status, reason: error?.message, cost, use, prices, checked };
    if (!ending.resumable) log.append(end);
    this.closed = true;
    log.whenDurable(() => this.end(ending));
  }

  private end(ending: Ending): void {
    const { onEnd } = this.options;
    this.closed = true;
    this.options.onEnd = () => {};
    onEnd(ending);
  }
}
