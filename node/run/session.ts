/**
 * One member's run, from the first greeting to the end record: agree, solve, commit, leave.
 * It has no sockets, files or timers of its own, so the simulated network runs this very code.
 */

import type { Entry } from '../../audit/log/entries.ts';
import { modelPledge } from '../../audit/log/kept-secret.ts';
import { CosolveError } from '../../base/errors.ts';
import { sha256 } from '../../crypto/hash.ts';
import { Failure } from '../../messages/failure.ts';
import { decodeFrame } from '../../messages/frames.ts';
import type { Part } from '../../messages/session.ts';
import type { Signed } from '../../messages/signed.ts';
import type { Forecaster } from '../../methods/common/forecast.ts';
import type { RunTerms } from '../../methods/registry.ts';
import { noticeFor } from '../../policy/notice.ts';
import { Agreeing } from './agreeing.ts';
import type { ClosingOptions, Ending } from './closing.ts';
import { Closing } from './closing.ts';
import type { SessionContext } from './context.ts';
import { Delivery } from './delivery/delivery.ts';
import { Refusals } from './delivery/refusals.ts';
import { Router } from './delivery/router.ts';
import { termsEvent } from './events.ts';
import { Gate } from './gate.ts';
import type { Negotiated } from './handshake.ts';
import { FIRST_MEMBER } from './handshake.ts';
import { interrupted, reported, silent } from './reasons.ts';
import { Shutdown } from './shutdown.ts';
import { Solving, type SolvingOptions } from './solving.ts';

export interface SessionOptions extends SolvingOptions, ClosingOptions {
  /** Milliseconds to wait for a member that has yet to come. */
  startWait: number;
  /** Stop once the terms are agreed. */
  checkOnly?: boolean;
  /** For a check, which runs no method that could make a forecast itself. */
  forecasters?: Partial<Record<string, Forecaster>>;
  /** Only tell the others of this. */
  failure?: Error;
  /** The log's entries, after a restart. */
  past?: Entry[];
  /** Whether a standing node has said that it is done with this run, so that waiting for it is of no use. */
  hasLeft?(member: string): boolean;
}

/** After a restart the others may have finished and left, so a member does not wait long to say goodbye. */
const RESUMED_LINGER = 5000;

export class Session {
  private readonly context: SessionContext;
  private readonly options: SessionOptions;
  private readonly refusals: Refusals;
  private readonly router: Router;
  private readonly delivery: Delivery;
  private readonly gate: Gate;
  private readonly shutdown: Shutdown;
  private readonly agreeing: Agreeing;
  private readonly closing: Closing;
  /** The neighbours whose link has been up. */
  private readonly linked = new Set<number>();
  private terms: RunTerms | undefined;
  private solving: Solving | undefined;
  private startedAt = 0;
  private heardSinceStart = false;
  private termsAreLogged = false;

  constructor(context: SessionContext, options: SessionOptions) {
    this.context = context;
    this.options = options;
    this.refusals = new Refusals(context);
    this.router = new Router(context, options.checkOnly === true || options.failure !== undefined);
    this.delivery = new Delivery(context, this.router, options.wait);
    this.gate = new Gate(context, this.router, this.delivery, this.refusals);
    this.shutdown = new Shutdown(context, this.router, this.delivery, this.gate);
    this.agreeing = new Agreeing(context, this.gate, (result) => this.onAgreed(result));
    this.closing = new Closing(context, options, this.shutdown, this.delivery, this.refusals);
    context.log.onFailure = (failure) => this.fail(failure);
  }

  private get ending(): Ending | undefined {
    return this.closing.ending;
  }

  start(): void {
    this.guarded(() => {
      for (const neighbour of this.router.persistent) this.context.wire.want(neighbour);
      if (this.options.failure) throw this.options.failure;
      const past = this.options.past?.splice(0) ?? [];
      this.termsAreLogged = past.some((entry) => entry.type === 'terms');
      this.gate.restore(past.flatMap((entry) => (entry.type === 'sent' ? entry.message : [])));
      this.greet();
      for (const entry of past) this.replay(entry);
    });
  }

  onFrame(neighbour: number, bytes: Uint8Array): void {
    this.guarded(() => {
      const frame = decodeFrame(bytes);
      if (!this.heardSinceStart && this.ending) this.shutdown.waitLonger(this.options.wait);
      this.heardSinceStart = true;
      if (!frame || frame.type === 'open') this.refusals.bad(neighbour, 'a frame is malformed');
      else if (frame.type === 'bye') this.shutdown.isLeaving(neighbour);
      else if (!this.router.isOnRoute(frame, neighbour))
        this.refusals.bad(neighbour, 'a frame claims an author that does not send this way');
      else if (frame.to !== this.context.me) this.router.forward(frame);
      else if (frame.type === 'beat')
        this.delivery.onBeat(frame) || this.refusals.bad(neighbour, 'a beat is forged, or from another run');
      else this.onMessage(this.gate.receive(frame, neighbour), bytes.length);
    });
  }

  onLinkUp(neighbour: number): void {
    this.guarded(() => {
      this.greet();
      // What was on its way when the link fell is found missing at once, not at the next beat.
      const isRedial = this.linked.has(neighbour) || this.options.past !== undefined;
      this.linked.add(neighbour);
      const isDirect = this.terms !== undefined && this.router.nextHop(neighbour) === neighbour;
      if (isRedial && isDirect && this.delivery.unacknowledged.includes(neighbour)) this.delivery.ask(neighbour);
    });
  }

  /** Whether a neighbour that opens a link has gone on to its next run, while this member is still leaving the last. */
  hasMovedOn(neighbour: number, start: string | undefined): boolean {
    const boxKey = this.context.boxKeys[neighbour];
    return this.ending !== undefined && boxKey !== undefined && sha256(boxKey) !== start;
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
      const { me } = this.context;
      if (this.terms) return this.refusals.bad(neighbour, 'a link was opened under another agreement');
      this.fail(reported({ cause: 'agreement', origin: me, about: [neighbour], parts }, this.context));
      this.shutdown.isLeaving(neighbour);
    });
  }

  interrupt(): void {
    this.guarded(() => {
      if (this.ending) this.closing.close();
      else if (this.solving) this.solving.interrupt();
      else this.fail(interrupted());
    });
  }

  /** Asks for the best plan so far to be committed, as this member can answer no more. */
  halt(why: string): void {
    this.guarded(() => {
      this.warn(why);
      if (!this.ending && !this.solving?.commit) this.solving?.askToHalt(why);
    });
  }

  /** Call this several times a second. */
  tick(): void {
    this.guarded(() => {
      const { context, options, router, solving } = this;
      const left = options.hasLeft
        ? [...context.names.keys()].filter((member) => options.hasLeft?.(context.names[member]))
        : [];
      if (this.ending) for (const member of left) this.shutdown.isLeaving(member);
      if (this.ending || solving?.commit) return void this.delivery.watch(new Set(), Infinity);
      const wait = solving ? options.wait : options.startWait;
      const awaited = solving?.waitingFor ?? this.agreeing.waitingFor ?? this.linksDown();
      const lost = left.find((member) => !solving || awaited.includes(member));
      if (lost !== undefined)
        throw new Failure({ cause: 'gone', about: [lost] }, `${context.names[lost]} has left this run`);
      const silences = this.delivery.watch(new Set([...router.persistent, ...awaited]), wait);
      if (silences.length > 0) throw silent(silences, context, router, wait);
      solving?.keepTime(context.now() - this.startedAt);
      options.onEvent({ type: 'waiting', members: awaited.map((member) => context.names[member]) });
    });
  }

  /** Every entry point ends in the same two questions: did it fail, and may this member leave? */
  private guarded(action: () => void): void {
    if (this.closing.isClosed) return;
    for (const step of [action, () => this.closing.closeIfDue()]) {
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

  private linksDown(): number[] {
    return this.router.persistent.filter((neighbour) => !this.context.wire.isUp(neighbour));
  }

  private greet(): void {
    const { checkOnly, model, secret, contracts } = this.options;
    // A check is of every link, not only of those that greetings take.
    if (this.agreeing.waitingFor || this.ending || (checkOnly && this.linksDown().length > 0)) return;
    if (checkOnly) this.agreeing.start();
    else this.agreeing.start(model, modelPledge(secret, { model, contracts, policy: this.context.policy }));
    for (const message of this.agreeing.takeHeld()) this.deliver(message);
  }

  private onAgreed(result: Negotiated | CosolveError): void {
    this.startedAt = this.context.now();
    if (result instanceof CosolveError) this.finish({ error: result });
    else this.solve(result);
  }

  private solve({ terms, offers, choice, entry }: Negotiated): void {
    const { context, options } = this;
    this.terms = terms;
    if (!this.termsAreLogged) context.log.append(entry);
    options.onEvent(termsEvent(terms, context.names));
    const { lines, warnings } = noticeFor(terms, context.agreement, offers, context.me, choice);
    options.onEvent({ type: 'notice', lines });
    for (const text of warnings) this.warn(text);
    const models = context.names.map((_, member) => (member === context.me ? options.model : undefined));
    const forecast = options.forecasters?.[terms.method]?.(context.agreement, terms, models, context.me);
    if (forecast) options.onEvent({ type: 'forecast', ...forecast });
    if (options.checkOnly) this.finish({});
    else {
      this.solving = new Solving(context, this.gate, terms, options, {
        guarded: (action) => this.guarded(action),
        onConclusion: (conclusion) => this.finish({ conclusion }),
      });
    }
    for (const message of this.agreeing.takeHeld()) this.deliver(message);
  }

  private replay(entry: Entry): void {
    this.solving?.replay(entry);
    if (entry.type !== 'received') return;
    if (entry.message.seq >= 0) this.delivery.accepted(this.context.names.indexOf(entry.message.from));
    this.onMessage(entry.message);
  }

  /** `bytes` is left out for a message from the log. */
  private onMessage(message: Signed | undefined, bytes?: number): void {
    if (!message) return;
    const { names } = this.context;
    if (message.body.type === 'abort') {
      const { type: _, ...abortReason } = message.body;
      if (!this.solving?.commit) this.fail(reported(abortReason, this.context));
      this.shutdown.isLeaving(names.indexOf(message.from));
    } else this.deliver(message, bytes);
  }

  private deliver(message: Signed, bytes?: number): void {
    if (!this.ending) (this.solving ?? this.agreeing).onMessage(message, bytes);
  }

  private stopWith<T extends Partial<Ending>>(result: T): Ending & T {
    const seconds = this.terms ? (this.context.now() - this.startedAt) / 1000 : 0;
    this.solving?.close();
    return {
      terms: this.terms,
      halt: this.solving?.haltedBy,
      fallbacks: this.solving?.fallbacks,
      signed: this.solving?.dealing.signed,
      seconds,
      ...result,
    };
  }

  private finish(result: Partial<Ending>): void {
    const { wait, past } = this.options;
    const { names, me } = this.context;
    const spokeLast = this.solving ? this.solving.commit === 'sent' || names.length === 1 : me === FIRST_MEMBER;
    const linger = past && !this.heardSinceStart ? Math.min(wait, RESUMED_LINGER) : wait;
    this.closing.succeed(this.stopWith(result), spokeLast, linger);
  }

  private fail(error: Error): void {
    const fail = (): void =>
      this.closing.fail(this.stopWith({ error: this.solving?.mismatch ?? error }), this.options.startWait);
    // Telling the others can fail in turn, but a failure after the ending needs no telling.
    if (this.ending) fail();
    else this.guarded(fail);
  }
}
