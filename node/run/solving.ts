/**
 * The solving phase of a session: feeds the method its inputs, passes its messages to the gate, and asks it to halt.
 */

import type { Entry } from '../../audit/log/entries.ts';
import { errorFrom } from '../../base/errors.ts';
import { agreementHash } from '../../federation/agreement/fingerprint.ts';
import type { MessageType } from '../../messages/body.ts';
import { Failure } from '../../messages/failure.ts';
import type { Signed } from '../../messages/signed.ts';
import type { Effect, Input, Outgoing, Progress } from '../../methods/common/machine.ts';
import type { MethodName, RunTerms } from '../../methods/registry.ts';
import { TRAITS } from '../../methods/registry.ts';
import type { Contract } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { WarmStart } from '../../model/warm-start.ts';
import { quotaRowsOf } from '../../policy/negotiate.ts';
import type { Conclusion } from '../engine/conclusion.ts';
import type { Engine, EngineEvent, EngineFactory } from '../engine/engine.ts';
import type { SessionContext } from './context.ts';
import { type Ask, Dealing } from './dealing.ts';
import { Backlog } from './delivery/backlog.ts';
import type { RunEvent } from './events.ts';
import type { Gate } from './gate.ts';
import { inFull, isOnDisk } from './past.ts';
import { flooded, haltCause, haltedBy, interrupted } from './reasons.ts';

export interface SolvingOptions {
  model: MemberModel;
  secret: Uint8Array;
  warm?: WarmStart;
  contracts?: Contract[];
  ask?: Ask;
  engines: EngineFactory;
  /** In milliseconds: for a member that falls silent, and for the solve. */
  wait: number;
  timeLimit: number;
  onEvent(event: RunEvent): void;
}

interface Owner {
  /** Runs what the solver thread prompts, under the session's handling of errors. */
  guarded(action: () => void): void;
  onConclusion(conclusion: Conclusion): void;
}

/** Milliseconds for which a solve may hold up a halt or a plan. Most end sooner, and so can be replayed. */
const SOLVE_GRACE = 250;
/** Milliseconds in which the best plan must be committed after Ctrl-C or an aborted signal. */
const INTERRUPT_GRACE = 5000;

/** How many of a log's messages the solver thread may hold unread. */
const READ_AHEAD = 4;

export class Solving {
  waitingFor: number[] = [];
  /** Why an early end was asked for, by this member or another. */
  haltedBy: string | undefined;
  /** Once the commit, or the close of a deal, is sent or here, the result needs nothing more from anyone, and others may leave. */
  commit: 'sent' | 'received' | undefined;
  /** A contract of this member's that does not match, which says more than what the others report. */
  mismatch: Failure | undefined;
  readonly dealing: Dealing;
  readonly fallbacks: MethodName[] = [];
  private readonly context: SessionContext;
  private readonly gate: Gate;
  private readonly terms: RunTerms;
  private readonly options: SolvingOptions;
  private readonly engine: Engine;
  private readonly backlog = new Backlog();
  private hasAskedToHalt = false;
  private hasPlan = false;
  private closed = false;
  private inputs = 0;
  /** Inputs that wait behind a message that is still on disk, and how many events `idle` the engine owes. */
  private readonly queue: Input[] = [];
  private owed = 1;
  private readonly urgent = new Int32Array(new SharedArrayBuffer(4));
  /** Inputs that end the solving, and when each came. */
  private readonly endings: { input: number; at: number }[] = [];
  private interruptedAt = Infinity;
  /** What the log already holds, and a resumed method will ask for again. */
  private readonly logged = { ticks: 0, records: 0, round: 0 };

  constructor(context: SessionContext, gate: Gate, terms: RunTerms, options: SolvingOptions, owner: Owner) {
    const { agreement, me, policy } = context;
    this.context = context;
    this.gate = gate;
    this.terms = terms;
    this.options = options;
    gate.mayLead = terms.turns || (terms.lead === me && TRAITS[terms.method].readBy === 'lead');
    this.dealing = new Dealing(context, (decision) => this.feed(decision));
    this.backlog.add();
    const setup = {
      agreement,
      me,
      model: options.model,
      terms,
      quotaRows: quotaRowsOf(policy, agreement),
      coarsen: policy.coarsen,
      secret: options.secret,
      warm: options.warm,
      urgent: this.urgent,
      deal: agreement.deal && { agreement: agreementHash(agreement), contracts: options.contracts ?? [] },
    };
    this.engine = options.engines(setup, (event) => owner.guarded(() => this.closed || this.onEngine(event, owner)));
  }

  /** `bytes` is left out for a message that did not just arrive. */
  onMessage(message: Signed, bytes?: number): void {
    const { body, from } = message;
    this.note(body.type, 'received');
    const isPassedOn = !this.terms.turns && from === this.context.names[this.terms.lead];
    if (body.type === 'halt') this.haltedBy ??= haltedBy(isPassedOn ? 'a member' : from, body.cause);
    this.feed(message, bytes);
    if (bytes !== undefined && (body.type === 'halt' || body.type === 'plan')) this.hurry();
    if (this.backlog.isFlooded) throw flooded(this.context, from);
  }

  replay(entry: Entry): void {
    if (entry.type === 'progress') this.logged.round = entry.round;
    else if (['recorded', 'fallback', 'solve'].includes(entry.type)) this.logged.records++;
    else if (entry.type === 'halt') this.askToHalt(entry.why, true);
    else if (entry.type === 'decision') this.dealing.replay(entry.accepts);
    else if (entry.type === 'tick') {
      this.logged.ticks++;
      this.feed('tick');
    }
  }

  keepTime(elapsed: number): void {
    const { timeLimit, wait } = this.options;
    const now = this.context.now();
    const overdue = this.endings.findLast(({ at }) => now - at >= SOLVE_GRACE);
    if (overdue) Atomics.store(this.urgent, 0, overdue.input);
    if (now - this.interruptedAt > INTERRUPT_GRACE) throw interrupted();
    this.dealing.poll(this.interruptedAt < Infinity);
    if (elapsed >= timeLimit && !this.hasPlan) this.askToHalt('the time limit was reached');
    // A deal may take as long again for the decisions, and once more to pass them on.
    if (elapsed <= timeLimit + (this.hasPlan ? 3 : 1) * wait) return;
    const late = this.hasPlan ? 'the deal was not closed' : 'the round under way did not end';
    throw new Failure({ cause: 'time', about: [] }, `the time limit was reached, and ${late}`);
  }

  /** Asks for the best plan so far to be committed. */
  interrupt(): void {
    this.interruptedAt = Math.min(this.interruptedAt, this.context.now());
    this.askToHalt('the run was interrupted');
  }

  close(): void {
    if (!this.closed) this.engine.close();
    this.closed = true;
  }

  /** The last input may cut a solve short. One from the log may not, or the replay would take another way. */
  private hurry(): void {
    if (!this.gate.isReplaying) this.endings.push({ input: this.inputs, at: this.context.now() });
  }

  private feed(input: Input, bytes?: number): void {
    this.inputs++;
    this.backlog.add(bytes);
    this.queue.push(input);
    this.pump();
  }

  private pump(): void {
    for (const { queue } = this; queue.length > 0; this.owed++) {
      const [input] = queue;
      if (typeof input === 'object' && isOnDisk(input) && this.owed >= READ_AHEAD) return;
      this.engine.feed(typeof input === 'object' ? inFull(input) : input);
      queue.shift();
    }
  }

  private onEngine(event: EngineEvent, owner: Owner): void {
    if (event.type === 'send') this.send(event.message);
    else if (event.type === 'progress') this.onProgress(event.progress);
    else if (event.type === 'warning' || event.type === 'forecast') this.options.onEvent(event);
    else if (event.type === 'record' || event.type === 'fallback' || event.type === 'solve') this.record(event);
    else if (event.type === 'offer') this.dealing.onOffer(event.conclusion, event.text, this.terms, this.options);
    else if (event.type === 'mismatch') this.mismatch = new Failure({ cause: 'contract', about: [] }, event.text);
    else if (event.type === 'done') owner.onConclusion(event.conclusion);
    else if (event.type === 'failed')
      throw event.abortReason ? new Failure(event.abortReason, event.error.message) : errorFrom(event.error);
    else if (event.type === 'idle') {
      this.backlog.done();
      this.owed--;
      this.pump();
      this.waitingFor = event.waitingFor;
    } else if (this.logged.ticks-- <= 0) {
      this.context.log.append({ type: 'tick' });
      this.feed('tick');
    }
  }

  private record(event: Effect & { type: 'record' | 'fallback' | 'solve' }): void {
    if (event.type === 'fallback') this.fallbacks.push(event.method as MethodName);
    if (this.logged.records-- > 0) return;
    const { method } = event.type === 'fallback' ? event : this.terms;
    this.context.log.append(
      event.type === 'record' ? { type: 'recorded', ...event.record } : { ...event, method: method as MethodName },
    );
  }

  private onProgress(progress: Progress): void {
    if (progress.round > this.logged.round && (progress.objective ?? progress.bound) !== undefined) {
      this.logged.round = progress.round;
      const { done: _, ...figures } = progress;
      this.context.log.append({ type: 'progress', ...figures });
    }
    this.options.onEvent({ type: 'round', ...progress });
  }

  private send(message: Outgoing): void {
    const { gate, terms, context } = this;
    const { type } = message.body;
    // The lead hears of the limit before the last answer that fits, so it can still commit the best plan so far.
    const limit = gate.guard.exhausts(message, terms.masks ? 1 : 0);
    if (limit && !gate.isReplaying)
      this.askToHalt(`the limit of ${limit} in ${context.names[context.me]}'s policy was reached`);
    // Only the lead has heard why.
    if (message.body.type === 'plan' && message.body.cause === 'halted' && !terms.turns && !gate.isReplaying)
      gate.send({ to: message.to, body: { type: 'halt', cause: haltCause(this.haltedBy ?? '') } });
    gate.send(message);
    this.note(type, 'sent');
  }

  private note(type: MessageType, way: 'sent' | 'received'): void {
    this.hasPlan ||= type === 'commit';
    if (type === (this.context.agreement.deal ? 'deal-close' : 'commit') && this.commit !== 'sent') this.commit = way;
  }

  askToHalt(why: string, isLogged = false): void {
    const { context, terms } = this;
    if (this.hasAskedToHalt) return;
    [this.hasAskedToHalt, this.haltedBy] = [true, why];
    if (!isLogged) context.log.append({ type: 'halt', why });
    this.feed('halt');
    if (!isLogged) this.hurry();
    const leads = terms.turns ? [...context.names.keys()] : TRAITS[terms.method].readBy !== 'lead' ? [] : [terms.lead];
    for (const to of leads)
      if (to !== context.me) this.gate.send({ to, body: { type: 'halt', cause: haltCause(why) } });
  }
}
