/** Real sessions, with signatures and logs, on a seeded network with its own clock. A failure replays from its seed. */

import type { LogReader } from '../../audit/log/reader.ts';
import { LogWriter } from '../../audit/log/writer.ts';
import { Identity } from '../../crypto/identity.ts';
import { RunKeys } from '../../crypto/run-keys.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { parseAgreement } from '../../federation/agreement/agreement-file.ts';
import type { Member } from '../../federation/member/member-folder.ts';
import { memberModel } from '../../federation/member/member-model.ts';
import type { Method } from '../../methods/common/context.ts';
import { type Contract, memberNames } from '../../model/joint-program.ts';
import { type Engine, type EngineFactory, runEngine } from '../../node/engine/engine.ts';
import type { Ending } from '../../node/run/closing.ts';
import type { Wire } from '../../node/run/context.ts';
import { headerFor } from '../../node/run/output-folder.ts';
import { pastOf } from '../../node/run/past.ts';
import { Session } from '../../node/run/session.ts';
import { OPEN_POLICY, type Policy } from '../../policy/policy.ts';
import type { Instance } from '../models/instances.ts';
import { Random } from '../random.ts';
import { Disk } from './disk.ts';

/** Times are milliseconds of simulated time. */
export interface SimulationOptions {
  seed?: number;
  settings?: Partial<Agreement>;
  policies?: (Policy | undefined)[];
  contracts?: (Contract[] | undefined)[];
  /** For members whose policies ask. */
  ask?(member: number, simulation: Simulation): boolean | undefined;
  methods?: (Method | undefined)[];
  /** The longest that a frame takes. Without `reorder`, each link keeps its order. */
  delay?: number;
  reorder?: boolean;
  loss?: number;
  /** The longest that each member takes over one input. */
  slowness?: number[];
  /** Links go down and up for spans up to this long. */
  flapping?: number;
  /** A crash comes once the member's log has this many entries. Without `downFor`, it is for good. */
  crashes?: { member: number; atEntry: number; downFor?: number }[];
  fullDisk?: { member: number; atEntry: number };
  interrupt?: { member: number; at: number };
  wait?: number;
  /** For all members, or for each. */
  timeLimit?: number | number[];
  /** Sees every frame that a member puts on a link, and gives those that arrive instead. */
  tap?(from: number, to: number, frame: Uint8Array, simulation: Simulation): Uint8Array[];
}

const TICK = 250;
const HORIZON = 6 * 3_600_000;

export interface SimulatedMember {
  member: Member;
  identity: Identity;
  secret: Uint8Array;
  disk: Disk;
  session?: Session;
  /** What it would have written, which may come before a crash or its ending. */
  result?: Ending;
  ending?: Ending;
  warnings: string[];
}

export class Simulation {
  readonly agreement: Agreement;
  readonly members: SimulatedMember[];
  now = 0;
  private readonly options: SimulationOptions;
  private readonly random: Random;
  /** Latest first. */
  private readonly events: { at: number; run: () => void }[] = [];
  private readonly lastArrival = new Map<string, number>();
  private readonly down = new Set<string>();
  private readonly engines: Engine[] = [];
  private comingBack = 0;

  constructor(instance: Instance, options: SimulationOptions = {}) {
    this.options = options;
    this.random = new Random(options.seed ?? 1);
    const identities = instance.models.map(() => new Identity(this.random.bytes(32)));
    const members = instance.agreement.members.map((entry, i) => ({ ...entry, peer: identities[i].peer }));
    this.agreement = parseAgreement({ ...instance.agreement, members, ...options.settings });
    this.members = instance.models.map((model, i) => ({
      member: {
        source: model.source,
        model: memberModel(model, this.agreement),
        relaxed: false,
        policy: options.policies?.[i] ?? OPEN_POLICY,
        contracts: options.contracts?.[i],
      },
      identity: identities[i],
      secret: this.random.bytes(32),
      disk: new Disk(),
      warnings: [],
    }));
  }

  /** Throws if any member is still running at the horizon. */
  run(): this {
    const { members, options } = this;
    members.forEach((_, me) => {
      this.comingBack++;
      this.after(this.upTo(options.delay ?? 0) * 10, () => this.boot(me));
      if (options.flapping) for (let other = 0; other < me; other++) this.flap(me, other);
    });
    const { interrupt } = options;
    if (interrupt) this.after(interrupt.at, () => members[interrupt.member].session?.interrupt());
    try {
      while (this.comingBack > 0 || members.some(({ session }) => session)) {
        const event = this.events.pop();
        if (!event || event.at > HORIZON) throw new Error('the run hangs');
        this.now = event.at;
        event.run();
      }
    } finally {
      for (const engine of this.engines) engine.close();
    }
    return this;
  }

  readLog(member: number): LogReader {
    return this.members[member].disk.read(this.agreement.members[member].name, this.agreement);
  }

  private upTo(most: number): number {
    return this.random.next() * most;
  }

  private after(delay: number, run: () => void): void {
    this.at(this.now + delay, run);
  }

  private at(at: number, run: () => void): void {
    this.events.splice(this.events.findLastIndex((event) => event.at > at) + 1, 0, { at, run });
  }

  /** Keeps the order of everything on one channel. */
  private inOrder(channel: string, delay: number, run: () => void): void {
    const at = Math.max(this.now + delay, this.lastArrival.get(channel) ?? 0);
    this.lastArrival.set(channel, at);
    this.at(at, run);
  }

  private isUp(a: number, b: number): boolean {
    return (
      !this.down.has(`${Math.max(a, b)} ${Math.min(a, b)}`) &&
      Boolean(this.members[a].session && this.members[b].session)
    );
  }

  private announce(a: number, b: number): void {
    if (!this.isUp(a, b)) return;
    this.members[a].session?.onLinkUp(b);
    this.members[b].session?.onLinkUp(a);
  }

  private flap(a: number, b: number): void {
    const isDown = this.down.has(`${a} ${b}`);
    this.after(this.upTo((this.options.flapping ?? 0) * (isDown ? 1 : 3)), () => {
      if (!this.down.delete(`${a} ${b}`)) this.down.add(`${a} ${b}`);
      this.announce(a, b);
      this.flap(a, b);
    });
  }

  private wire(me: number, isAlive: () => boolean): Wire {
    const { delay = 0, loss = 0, reorder, tap } = this.options;
    const send = (to: number, sent: Uint8Array): void => {
      if (!isAlive()) return;
      for (const frame of tap?.(me, to, sent, this) ?? [sent]) {
        const { session } = this.members[to];
        const arrive = (): void => void (session === this.members[to].session && session?.onFrame(me, frame));
        if (!this.isUp(me, to) || this.random.chance(loss)) continue;
        if (reorder) this.after(1 + this.upTo(delay), arrive);
        else this.inOrder(`${me} ${to}`, 1 + this.upTo(delay), arrive);
      }
    };
    return { send, want: () => {}, isUp: (other) => this.isUp(me, other), trouble: () => undefined };
  }

  private engineFactory(me: number, isAlive: () => boolean): EngineFactory {
    return (setup, listen) => {
      let engine: Engine | undefined;
      const solve = (run: () => void): void =>
        this.inOrder(`solver ${me}`, this.upTo(this.options.slowness?.[me] ?? 0), () => isAlive() && run());
      solve(() => {
        engine = runEngine(
          setup,
          (event) => this.inOrder(`events ${me}`, 0, () => isAlive() && listen(event)),
          this.options.methods?.[me],
        );
        this.engines.push(engine);
      });
      return { feed: (input) => solve(() => engine?.feed(input)), close: () => engine?.close() };
    };
  }

  /** A power cut: what was not yet on disk may be lost, from any byte on. */
  private crash(me: number, downFor?: number): void {
    const state = this.members[me];
    if (!state.session) return;
    const { lines, durable } = state.disk;
    const [torn] = lines.splice(this.random.int(durable, lines.length));
    if (torn) lines.push(torn.slice(0, this.random.int(0, torn.length - 2)));
    state.disk.cutPayloads(this.random.int(state.disk.durablePayloads, state.disk.payloads.length));
    state.session = undefined;
    if (downFor === undefined) return;
    this.comingBack++;
    this.after(downFor, () => this.boot(me));
  }

  private openLog(me: number) {
    const { disk, identity, member } = this.members[me];
    disk.onAppend = () => {};
    if (disk.lines.length === 0) {
      const log = new LogWriter(disk, identity);
      log.append(headerFor(member, this.agreement, me));
      disk.durable = 1;
      return { log };
    }
    const reader = this.readLog(me);
    const past = pastOf(reader);
    if (reader.end) return undefined;
    disk.lines.length = disk.durable = reader.tip.n;
    disk.cutPayloads(reader.bytes.payloads);
    const log = new LogWriter(disk, identity, reader.tip);
    log.append({ type: 'resumed', tornBytes: reader.tornBytes });
    return { log, past };
  }

  private boot(me: number): void {
    const { agreement, options } = this;
    const state = this.members[me];
    const { member, identity, secret, disk } = state;
    this.comingBack--;
    const opened = this.openLog(me);
    if (!opened) return;
    const isAlive = (): boolean => state.session === session;
    const crash = options.crashes?.find((planned) => planned.member === me && planned.atEntry > disk.lines.length);
    disk.onAppend = () => {
      if (options.fullDisk?.member === me && disk.lines.length >= options.fullDisk.atEntry)
        throw Object.assign(new Error(), { code: 'ENOSPC' });
      if (disk.lines.length === crash?.atEntry) this.after(this.upTo(2), () => this.crash(me, crash.downFor));
    };
    disk.whenSynced = (finish) => this.after(this.upTo(1), () => isAlive() && finish());
    const wait = options.wait ?? 60_000;
    const own = {
      me,
      identity,
      policy: member.policy,
      keys: new RunKeys(secret),
      log: opened.log,
      wire: this.wire(me, isAlive),
    };
    const session: Session = new Session(
      { agreement, names: memberNames(agreement), ...own, now: () => this.now, run: '', boxKeys: [] },
      {
        model: member.model,
        secret,
        contracts: member.contracts,
        ask: () => () => options.ask?.(me, this),
        engines: this.engineFactory(me, isAlive),
        wait,
        startWait: wait,
        timeLimit: (Array.isArray(options.timeLimit) ? options.timeLimit[me] : options.timeLimit) ?? Infinity,
        past: opened.past,
        onEvent: (event) => event.type === 'warning' && state.warnings.push(event.text),
        onResult: (ending) => void Object.assign(state, { result: ending }),
        onEnd: (ending) => Object.assign(state, { ending, session: undefined }),
      },
    );
    state.session = session;
    session.start();
    for (const other of this.members.keys()) if (other !== me) this.announce(me, other);
    const tick = (): void => {
      if (!isAlive()) return;
      session.tick();
      this.after(TICK, tick);
    };
    tick();
  }
}
