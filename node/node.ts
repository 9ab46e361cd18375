/** A member's key, network and solver threads. It joins one session after another to them, and to a real clock. */

import { rm } from 'node:fs/promises';
import { writeManifest } from '../audit/log/manifest.ts';
import { CosolveError, messageOf } from '../base/errors.ts';
import { answerIn, offerIn } from '../federation/results/offer.ts';
import type { Failure } from '../messages/failure.ts';
import type { MemberModel } from '../model/member-model.ts';
import type { Certificate } from './network/websocket/certificate.ts';
import type { Ask } from './run/dealing.ts';
import type { Post } from './standing/presence.ts';
import './network/polyfill.ts';
import { sha256 } from '../crypto/hash.ts';
import type { Identity } from '../crypto/identity.ts';
import { RunKeys } from '../crypto/run-keys.ts';
import type { Agreement } from '../federation/agreement/agreement.ts';
import type { Member } from '../federation/member/member-folder.ts';
import type { MemberResult } from '../federation/results/results.ts';
import { warmStartFor } from '../federation/results/warm-start.ts';
import { memberNames } from '../model/joint-program.ts';
import { AgentProcess } from './engine/agent-process.ts';
import type { EngineFactory } from './engine/engine.ts';
import { EnginePool } from './engine/pool.ts';
import type { Network } from './network/network.ts';
import type { Ending } from './run/closing.ts';
import type { SessionContext, Wire } from './run/context.ts';
import type { Linking } from './run/delivery/router.ts';
import type { RunEvent } from './run/events.ts';
import type { RunFolder } from './run/output-folder.ts';
import { requireDisk } from './run/reasons.ts';
import { resultOf, saveResult } from './run/result.ts';
import { Session, type SessionOptions } from './run/session.ts';
import type { Timing } from './timing.ts';

export interface Run extends Timing {
  agreement: Agreement;
  me: number;
  member: Member;
  folder: RunFolder;
  out: string;
  startWait?: number;
  checkOnly?: boolean;
  forecasters?: SessionOptions['forecasters'];
  /** Why this member cannot take part. It then only tells the others. */
  failure?: Failure;
  /** Milliseconds by which every frame is held back, to rehearse a wide-area network. */
  delay?: number;
  hasLeft?(member: string): boolean;
  onEvent(event: RunEvent): void;
  signal?: AbortSignal;
}

export interface NodeStatus {
  peer: string;
  addresses: string[];
  /** How many runs have ended, and the last one's result. */
  runs: number;
  last?: MemberResult;
  /** The run under way, with its last event of each type. */
  running?: { out: string; events: { [Event in RunEvent as Event['type']]?: Event } };
  isStopped: boolean;
}

export const USUAL_WAIT = 60;
const TICK = 50;

function delayed(network: Network, delay: number): Wire {
  return {
    send: (neighbour, frame, inOrder) => void setTimeout(() => network.send(neighbour, frame, inOrder), delay),
    want: (neighbour) => network.want(neighbour),
    isUp: (neighbour) => network.isUp(neighbour),
    trouble: (neighbour) => network.trouble(neighbour),
    isSending: () => network.isSending(),
  };
}

export class Node {
  readonly identity: Identity;
  private readonly isRehearsal: boolean;
  private pool: EnginePool | undefined;
  private engines: EngineFactory | undefined;
  private agent: AgentProcess | undefined;
  private network: Network | undefined;
  private listening = '';
  private current: { session: Session; done: Promise<unknown> } | undefined;
  private readonly state: Omit<NodeStatus, 'peer' | 'addresses'> = { runs: 0, isStopped: false };

  /** A rehearsal's nodes share threads, so each is given the engine for its one run. */
  constructor(identity: Identity, rehearsal?: EngineFactory) {
    this.identity = identity;
    this.engines = rehearsal;
    this.isRehearsal = rehearsal !== undefined;
  }

  private get threads(): EnginePool {
    this.pool ??= new EnginePool(1);
    return this.pool;
  }

  status(): NodeStatus {
    return { peer: this.identity.peer, addresses: this.network?.addresses ?? [], ...structuredClone(this.state) };
  }

  /** Call this early: a thread loads HiGHS while the model is read. */
  startThreads(): EnginePool {
    this.requireIdle();
    return this.threads;
  }

  /** Hands the next run's model to a solver thread, which works on it while the members connect. */
  async load(model: MemberModel, solvesAhead = true): Promise<void> {
    this.requireIdle();
    // A thread holds a model until its run, so one that never ran goes with the thread.
    if (this.engines) await this.stopThreads();
    this.engines = this.startThreads().load(model, solvesAhead);
  }

  /** Connections last from run to run, unless these settings change. */
  async listen(listen: string[], options: { dials?: string[]; certificate?: Certificate } = {}): Promise<Wire & Post> {
    this.requireIdle();
    const settings = JSON.stringify([listen, options]);
    if (this.network && settings === this.listening) return this.network;
    await this.stopNetwork();
    const { Network } = await import('./network/network.ts');
    this.network = await Network.start(this.identity, listen, { ...options, isRehearsal: this.isRehearsal });
    this.listening = settings;
    if (this.state.isStopped) await this.stopNetwork();
    this.requireIdle();
    return this.network;
  }

  /** It closes the run's folder. Whatever happens in the run is in the result. */
  run(run: Run): Promise<MemberResult> {
    this.requireIdle();
    const { network } = this;
    if (!network) throw new Error('a node must listen before it runs');
    const { promise: ended, resolve } = Promise.withResolvers<Ending>();
    const session = this.join(run, network, resolve);
    // Hundreds of members on one thread would spend a tenth of it on ticks.
    const timer = setInterval(
      () => session.tick(),
      Math.max(TICK, this.isRehearsal ? run.agreement.members.length : 0),
    );
    const interrupt = (): void => session.interrupt();
    const done = ended.then((ending) => {
      clearInterval(timer);
      run.signal?.removeEventListener('abort', interrupt);
      return this.leave(run, network, ending);
    });
    this.current = { session, done };
    run.signal?.addEventListener('abort', interrupt);
    session.start();
    if (run.signal?.aborted) interrupt();
    return done;
  }

  /** A run under way is interrupted first, and closes its log. */
  async stop(): Promise<void> {
    this.state.isStopped = true;
    this.current?.session.interrupt();
    await Promise.allSettled([this.current?.done]);
    await Promise.all([this.stopNetwork(), this.stopThreads()]);
  }

  requireIdle(): void {
    if (this.state.isStopped || this.current)
      throw new CosolveError('stopped', this.current ? 'this node is in a run already' : 'this node was stopped');
  }

  private join(run: Run, network: Network, onEnd: (ending: Ending) => void): Session {
    const { agreement, me, member, folder, out, failure, checkOnly = false } = run;
    const { earlier } = folder;
    const context: SessionContext & Linking = {
      agreement,
      names: memberNames(agreement),
      me,
      identity: this.identity,
      policy: member.policy,
      keys: new RunKeys(folder.secret),
      log: folder.log,
      wire: run.delay ? delayed(network, run.delay) : network,
      now: () => performance.now(),
      run: '',
      boxKeys: [],
      isRehearsal: this.isRehearsal,
    };
    const events: NonNullable<NodeStatus['running']>['events'] = {};
    this.state.running = { out, events };
    const onEvent = (event: RunEvent): void => {
      if (event.type === 'waiting' && event.members.join() === (events.waiting?.members.join() ?? '')) return;
      Object.assign(events, { [event.type]: event });
      run.onEvent(event);
      // A resumed run has written part of it already. A rehearsal's lead counts its members' copies too.
      if (event.type === 'forecast' && !folder.past?.length) requireDisk(out, event.bytes * (this.isRehearsal ? 2 : 1));
    };
    const wait = run.wait ?? USUAL_WAIT;
    const saveIn = (into: string, ending: Ending) =>
      saveResult(into, ending, agreement, me, member.model, earlier?.folder);
    let asking: Promise<void> | undefined;
    const ask: Ask = (offer, terms) => {
      const ending = { terms, conclusion: offer, seconds: 0 };
      const { member: name, deal } = resultOf(ending, agreement, me, member.model);
      asking = saveIn(offerIn(out), ending).then(
        () => deal && onEvent({ type: 'offer', member: name, out, deal, seconds: wait }),
        (error: unknown) => warn(`the offer cannot be shown, and so will be declined: ${messageOf(error)}`),
      );
      return () => answerIn(out);
    };
    const save = async (ending: Ending): Promise<string> => {
      const written = await saveIn(out, ending);
      if (agreement.deal) await Promise.resolve(asking).then(() => rm(offerIn(out), { recursive: true, force: true }));
      return writeManifest(out, written);
    };
    const { agent } = member.model;
    if (agent && !checkOnly)
      this.agent = new AgentProcess(agent, out, folder.past !== undefined, (why) => session.halt(why));
    const engines: EngineFactory = this.engines ?? ((...start) => this.threads.start(...start));
    const session: Session = new Session(context, {
      model: member.model,
      secret: folder.secret,
      engines: (setup, listen) => engines(setup, listen, this.agent?.line),
      contracts: member.contracts,
      ask,
      wait: 1000 * wait,
      startWait: 1000 * (run.wait ?? run.startWait ?? 600),
      timeLimit: 1000 * (run.timeLimit ?? Infinity),
      checkOnly,
      forecasters: run.forecasters,
      failure,
      past: folder.past,
      hasLeft: run.hasLeft,
      warm: earlier && warmStartFor(earlier, agreement, member),
      onEvent,
      onResult: (ending) => (checkOnly || failure ? undefined : save(ending)),
      onEnd,
    });
    const warn = (text: string): void => onEvent({ type: 'warning', text });
    network.join({ agreement, me, check: checkOnly, start: sha256(context.keys.boxKey), listener: session, warn });
    return session;
  }

  private async leave({ agreement, me, member, folder }: Run, network: Network, ending: Ending): Promise<MemberResult> {
    try {
      this.agent?.close();
      folder.close(ending.resumable === true);
      // Without a conclusion, the thread may be in a solve that nothing else would end.
      await Promise.all([network.leave(), ending.conclusion ? undefined : this.stopThreads()]);
      this.state.last = resultOf(ending, agreement, me, member.model);
      return this.state.last;
    } finally {
      this.state.runs++;
      this.current = this.agent = this.engines = this.state.running = undefined;
    }
  }

  private async stopNetwork(): Promise<void> {
    const { network } = this;
    this.network = undefined;
    await network?.stop();
  }

  /** A thread's WebAssembly memory never shrinks, so a node that waits a week for its next run lets go of it. */
  async stopThreads(): Promise<void> {
    const { pool } = this;
    this.pool = this.engines = undefined;
    await pool?.stop();
  }
}
