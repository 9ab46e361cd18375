/** A node that stays up: it tells the others how it stands, and does what the coordinator decides. */
import { existsSync } from 'node:fs';
import { z } from 'zod';
import { CosolveError, inputError, isDiskFull, messageOf } from '../../base/errors.ts';
import { listed } from '../../base/words.ts';
import { readYaml } from '../../base/yaml-file.ts';
import type { Identity } from '../../crypto/identity.ts';
import { succession } from '../../crypto/succession.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { differingParts } from '../../federation/agreement/fingerprint.ts';
import { deadlineOf, periodAt, periodBefore } from '../../federation/agreement/schedule.ts';
import { isNumbered } from '../../federation/indexed/period.ts';
import { nextKeyIn, takeNextKey } from '../../federation/member/keys.ts';
import { findSettings } from '../../federation/member/member-files.ts';
import { keyFileIn } from '../../federation/member/member-folder.ts';
import { answerIn, hasOffer } from '../../federation/results/offer.ts';
import { digest } from '../../messages/encoding.ts';
import type { MemberEntry } from '../../model/joint-program.ts';
import { isRelayed, requireDialable } from '../network/addresses.ts';
import { Node } from '../node.ts';
import type { RunEvent } from '../run/events.ts';
import { listener } from '../run-node.ts';
import { Agreements } from './agreements.ts';
import { type Action, Coordinator, type View } from './coordinator.ts';
import { Peers } from './peers.ts';
import type { Answer, Stop } from './presence.ts';
import { Runner } from './runner.ts';
import { RunsFolder } from './runs-folder.ts';
import type { ServeOptions, StandingStatus } from './status.ts';

const TICK = 500;
/** Milliseconds for which the last frames of a member that has left the run may still come. */
const LEAVING = 10_000;
const SETTLING = 3000;
const limitsSchema = z.object({ limits: z.object({ runsPerDay: z.number() }) });

export class Standing {
  readonly runs: RunsFolder;
  private readonly options: ServeOptions;
  private readonly readKey: (file: string) => Promise<Identity>;
  private readonly peers: Peers;
  private readonly agreements: Agreements;
  private readonly coordinator: Coordinator;
  private readonly runner: Runner;
  private readonly stopping = new AbortController();
  private node: Node;
  private timer: NodeJS.Timeout | undefined;
  /** What keeps the coordinator waiting: a run, what follows it, or a change of agreement or key. */
  private work: Promise<void> | undefined;
  private preparing: AbortController | undefined;
  /** The period of a start that waits for what follows the last run. */
  private requested: string | undefined;
  private nextKey: Identity | undefined;
  private readonly problems = new Set<string>();
  private isListening = false;
  private listeningSince = 0;

  constructor(options: ServeOptions, identity: Identity, readKey: Standing['readKey']) {
    this.options = options;
    this.readKey = readKey;
    this.node = new Node(identity);
    const runs = new RunsFolder(options.runs, this.warn);
    this.runs = runs;
    this.peers = new Peers(options.dir, this.warn, () => this.tick());
    // The node may have been killed between taking its next key and saying so.
    this.peers.putInForce(identity.peer);
    this.agreements = new Agreements(options.federation, runs, this.warn, (agreement) => this.meIn(agreement) >= 0);
    if (this.meIn(this.agreement) < 0)
      throw inputError(
        options.federation,
        undefined,
        `no member has the peer id of ${keyFileIn(options.dir)}, ${identity.peer}`,
      );
    runs.agreement = this.agreements.inForce.data;
    this.coordinator = new Coordinator(runs.state.standing);
    const { agreements, stopping, onEvent } = this;
    this.runner = new Runner({ options, runs, agreements, signal: stopping.signal, me: () => this.me, onEvent });
  }

  private readonly onEvent = (event: RunEvent): void => this.options.onEvent?.(event);
  private readonly warn = (text: string): void => this.onEvent({ type: 'warning', text });

  private get agreement(): Agreement {
    return this.agreements.inForce.sample;
  }

  private get me(): string {
    return this.agreement.members[this.meIn(this.agreement)].name;
  }

  /** In milliseconds. */
  private get patience(): number {
    return this.options.wait === undefined ? deadlineOf(this.agreement.schedule) : 1000 * this.options.wait;
  }

  /** A policy that cannot be read stops the run anyway. */
  private get runsPerDay(): number {
    const read = () => readYaml(findSettings(this.options.dir, 'policy') ?? '', () => {}).data;
    return attempt(() => limitsSchema.parse(read()).limits.runsPerDay) ?? Infinity;
  }

  async open(): Promise<void> {
    if (this.runsPerDay === Infinity && !this.agreement.members[this.meIn(this.agreement)].neutral)
      this.warn(
        'any member can call any number of runs, and each discloses something. Add "limits: { runsPerDay: 10 }" to the policy',
      );
    await this.listen();
    const { open } = this.coordinator;
    if (open && !this.runs.state.current) this.act(open.stage === 'ready' ? undefined : { type: 'prepare' });
    this.timer = setInterval(() => this.tick(), TICK);
    this.tick();
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.stopping.abort();
    this.preparing?.abort();
    await this.work;
    await this.node.stop();
  }

  start(period?: string): string {
    const { open } = this.coordinator;
    if (open && period !== undefined && period !== open.call.period)
      throw new CosolveError(
        'stopped',
        `the run for period ${open.call.period} is under way. Start another when it has ended`,
      );
    if (open) return open.call.period;
    period ??= this.usualPeriod();
    const view = this.view();
    if (this.coordinator.isSpent(view))
      throw new CosolveError(
        'policy',
        "this member has answered as many runs today as its policy's limits.runsPerDay allows",
      );
    this.agreements.forRun({ period });
    this.requested = period;
    this.tick();
    return period;
  }

  status(): StandingStatus {
    const { agreements, agreement, coordinator, peers, runs } = this;
    const { inForce, placed } = agreements;
    const [{ open }, name] = [coordinator, runs.state.current?.name];
    const { round, waiting, offer, notice, forecast } = this.node.status().running?.events ?? {};
    const time = coordinator.nextTime(agreement.schedule);
    const all = new Map([...agreement.members, ...placed.sample.members].map((member) => [member.name, member]));
    const members = [...all.values()].map((member) => {
      const [presence, isMe] = [peers.of(member), member.name === this.me];
      const differs = presence ? differingParts(placed.parts, presence.placed) : [];
      return {
        name: member.name,
        online: isMe || presence !== undefined,
        trouble: presence ? undefined : peers.trouble(member),
        differs,
      };
    });
    const isLeaving = this.meIn(placed.sample) < 0;
    const isOffered = name && hasOffer(runs.folder(name)) && answerIn(runs.folder(name)) === undefined;
    return {
      ...{ member: this.me, federation: agreement.name, peer: this.node.identity.peer, members },
      next:
        time === undefined
          ? undefined
          : { time: new Date(time).toISOString(), period: periodAt(time, agreement.schedule) },
      neutral: agreement.members[this.meIn(agreement)].neutral,
      timezone: agreement.schedule?.timezone ?? 'UTC',
      period: this.usualPeriod(),
      newAgreement:
        placed.hash === inForce.hash || isLeaving
          ? undefined
          : { changes: differingParts(inForce.parts, placed.parts), waitingFor: this.lackingAgreement() },
      newKey: this.nextKey && { peer: this.nextKey.peer, waitingFor: this.lackingKey(this.nextKey) },
      problems: [
        agreements.fault,
        ...this.problems,
        isLeaving &&
          'The new agreement does not list this member. Once the others all have it, they go on alone, and this node can be stopped.',
      ].filter((text) => typeof text === 'string'),
      current: open && {
        ...{ period: open.call.period, name, stage: open.stage as 'ready', round, forecast, notice: notice?.lines },
        waitingFor: name ? (waiting?.members ?? []) : coordinator.awaited(this.view()).map((other) => other.name),
        offer: isOffered ? offer?.deal : undefined,
      },
      runs: runs.records.toReversed(),
    };
  }

  private meIn({ members }: Agreement): number {
    return members.findIndex((member) => this.peers.keyOf(member) === this.node.identity.peer);
  }

  private othersIn(agreement: Agreement): MemberEntry[] {
    return agreement.members.toSpliced(this.meIn(agreement), this.meIn(agreement) < 0 ? 0 : 1);
  }

  private lackingAgreement(): string[] {
    const { sample, hash } = this.agreements.placed;
    return this.othersIn(sample).flatMap((member) =>
      digest(this.peers.of(member)?.placed ?? '') === hash ? [] : member.name,
    );
  }

  private lackingKey({ peer }: Identity): string[] {
    const lacking = this.agreements.both
      .flatMap((agreement) => this.othersIn(agreement))
      .filter((member) => !this.peers.hasStored(member, peer));
    return [...new Set(lacking.map(({ name }) => name))];
  }

  /** The schedule's last; or the number after the last plan's; or today. */
  private usualPeriod(): string {
    const { schedule, period: sample = '' } = this.agreement;
    const last = this.runs.records.findLast(({ hasPlan }) => hasPlan)?.period ?? (isNumbered(sample) ? '0' : sample);
    if (schedule?.cron || !isNumbered(last))
      return periodBefore(Math.max(Date.now(), this.coordinator.state.slot), schedule);
    return String(Number(last) + 1).padStart(last.length, '0');
  }

  private forRun(period: string, held?: string[]): Agreement {
    const agreement = this.agreements.forRun({ period, successions: this.peers.successions.inForce, held });
    requireDialable(agreement, this.options.federation);
    return agreement;
  }

  private view(): View {
    const { hash, sample } = this.agreements.inForce;
    const others = this.othersIn(sample).map((member) => {
      const presence = this.peers.of(member);
      const agrees =
        presence !== undefined && [presence.parts, presence.placed].some((parts) => digest(parts) === hash);
      return { name: member.name, isOnline: presence !== undefined, agrees, answer: presence?.answer };
    });
    const canHold = (held: string[]): boolean =>
      attempt(() => this.forRun(sample.period as string, held)) !== undefined;
    return {
      now: Date.now(),
      me: this.me,
      agreement: hash,
      schedule: sample.schedule,
      // A node that has only just come up has yet to hear who is there.
      patience: performance.now() - this.listeningSince < SETTLING ? Infinity : this.patience,
      others,
      runsPerDay: () => this.runsPerDay,
      canHold,
    };
  }

  private async listen(): Promise<void> {
    const { agreement, agreements, node } = this;
    const dials = agreements.both.flatMap(({ members }) => members.flatMap(({ addresses }) => addresses));
    const post = await listener(node, this.options, agreement, this.meIn(agreement), [...new Set(dials)].sort())();
    this.peers.meet(agreements.both, { identity: node.identity, post });
    [this.isListening, this.listeningSince] = [true, performance.now()];
  }

  /** A full disk or a busy port must not end the node. The step is tried again at the next tick. */
  private complain(error: unknown): void {
    if (this.stopping.signal.aborted) return;
    if (!this.problems.has(messageOf(error))) this.warn(messageOf(error));
    this.problems.add(messageOf(error));
  }

  private busy(work: () => Promise<unknown>): void {
    this.work = Promise.resolve()
      .then(work)
      .then(
        () => {
          this.work = undefined;
          this.problems.clear();
          this.tick();
        },
        (error) => {
          this.work = undefined;
          this.complain(error);
        },
      );
  }

  private tick(): void {
    if (this.stopping.signal.aborted) return;
    const { agreements, coordinator, runs } = this;
    let hasStepped = false;
    try {
      // The others have not heard what is not saved, so no step may build on it.
      runs.save();
      if (!this.work) this.step();
      hasStepped = !this.work;
    } catch (error) {
      this.complain(error);
    }
    try {
      runs.save();
      if (hasStepped) this.problems.clear();
      this.peers.say({
        parts: agreements.inForce.parts,
        placed: agreements.placed.parts,
        answer: coordinator.state.answer,
      });
    } catch (error) {
      this.complain(error);
    }
  }

  private step(): void {
    const { agreements, coordinator, requested } = this;
    if (agreements.reread()) this.isListening = false;
    if (!this.isListening) this.busy(() => this.listen());
    else if (this.runs.state.current) this.busy(() => this.carryOn());
    else if (coordinator.open || !this.adoptAgreement()) {
      this.act(coordinator.step(this.view()));
      if (this.runs.state.current) return;
      this.requested = undefined;
      if (coordinator.open) return;
      if (requested) this.act(coordinator.call(this.view(), requested));
      else this.changeKey();
    }
  }

  private adoptAgreement(): boolean {
    const { agreements, coordinator } = this;
    const { placed, inForce } = agreements;
    if (placed === inForce || this.meIn(placed.sample) < 0) return false;
    if (placed.hash !== inForce.hash && this.lackingAgreement().length > 0) return false;
    agreements.adopt();
    if (differingParts(placed.parts, inForce.parts).includes('schedule'))
      coordinator.state.slot = Math.max(coordinator.state.slot, Date.now());
    if (placed.hash !== inForce.hash)
      this.onEvent({ type: 'notice', lines: ['Every member has the new agreement, so it is in force.'] });
    this.isListening = false;
    return true;
  }

  private changeKey(): void {
    const { options, peers, nextKey } = this;
    if (!existsSync(nextKeyIn(options.dir))) this.nextKey = undefined;
    else if (this.agreement.members.some(({ addresses }) => addresses.some(isRelayed)))
      throw inputError(
        nextKeyIn(options.dir),
        undefined,
        "a relay admits only the keys in the agreement's file, so this one is not announced. List it there, and make it identity.key",
      );
    else if (!nextKey)
      this.busy(async () => {
        this.nextKey = await this.readKey(nextKeyIn(options.dir));
        peers.announce(succession(this.node.identity, this.nextKey.peer), this.node.identity.peer);
      });
    else if (this.lackingKey(nextKey).length === 0)
      this.busy(async () => {
        takeNextKey(options.dir, this.node.identity.peer);
        const old = this.node;
        [this.node, this.nextKey, this.isListening] = [new Node(nextKey), undefined, false];
        try {
          peers.putInForce(nextKey.peer);
        } finally {
          await old.stop();
        }
        this.onEvent({ type: 'notice', lines: [`Every member has the new key, ${nextKey.peer}, so it is in use.`] });
      });
  }

  private act(action: Action | undefined): void {
    const { coordinator, runner } = this;
    const answer = coordinator.open as Answer;
    if (!action || action.type === 'wait') return;
    this.preparing?.abort();
    if (action.type === 'close') this.close(action.stop);
    else if (action.type === 'run') {
      const notes = [
        answer.held.length > 0 && `The run went on without ${listed(answer.held)}, held at contracts and entitlements.`,
        action.differ &&
          this.agreement.frozen &&
          'No row was frozen, as the members do not all have the same last plan.',
      ].filter((note) => typeof note === 'string');
      for (const note of notes) this.warn(note);
      runner.begin(answer, action.follows, notes);
      this.busy(() => this.carryOn());
    } else {
      this.preparing = new AbortController();
      const { signal } = this.preparing;
      void runner
        .prepare(answer.call.period, signal)
        .then(
          () => signal.aborted || coordinator.ready(runner.last()?.run ?? undefined),
          (error) =>
            signal.aborted ||
            this.close({ code: error.code === 'input' ? 'input' : 'before', about: [this.me] }, messageOf(error)),
        )
        .then(
          () => this.tick(),
          (error) => this.complain(error),
        );
    }
  }

  private close(stop: Stop, detail?: string): void {
    const answer = this.coordinator.open as Answer;
    this.coordinator.end(stop);
    this.runner.begin(answer);
    Object.assign(this.runs.state.current ?? {}, { detail });
  }

  /** From wherever the run in hand has got to. */
  private async carryOn(): Promise<void> {
    const { coordinator, runner, runs } = this;
    const answer = coordinator.state.answer as Answer;
    if (coordinator.open) {
      const left = new Map<string, number>();
      const hasLeft = (member: string): boolean => {
        if (!left.has(member) && coordinator.hasLeft(this.view(), member)) left.set(member, performance.now());
        return performance.now() - (left.get(member) ?? Infinity) > LEAVING;
      };
      const error = await runner.run(
        this.node,
        answer,
        () => this.forRun(answer.call.period),
        this.patience / 1000,
        hasLeft,
      );
      const code = error instanceof CosolveError && error.code !== 'stopped' ? 'input' : 'fault';
      if (error) this.close({ code: isDiskFull(error) ? 'disk' : code, about: [this.me] }, error.message);
      else coordinator.end();
      runs.save();
      await this.node.stopThreads();
    }
    if (answer.stop) await runner.close(answer, answer.stop, runs.state.current?.detail);
    const record = await runner.finish(answer);
    runs.state.current = undefined;
    runs.save();
    this.options.onRun?.(record);
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
