/**
 * Delivers each message exactly once and in order, from end to end, over links and forwarders that may lose it.
 * A message is kept until a beat says that it is on the recipient's disk. Beats also show who is still there:
 * the network thread answers them, so a member whose solve takes minutes is not taken for dead.
 * Beats overtake mail, so they say nothing of loss. A message is sent again only when a probe that followed it has
 * arrived without it, however long the way takes.
 */
import { isSignedBy } from '../../../crypto/identity.ts';
import { seal, unseal } from '../../../crypto/run-keys.ts';
import { encode } from '../../../messages/encoding.ts';
import { Failure } from '../../../messages/failure.ts';
import { type Beat, decodeBeat, pack, type Routed, unpack } from '../../../messages/frames.ts';
import type { SessionContext } from '../context.ts';
import type { Linking, Router } from './router.ts';

export interface Outbound {
  /** A message from before a restart is read from the log only if it must go again. */
  data(): Uint8Array;
  /** Greetings are for every member, and go before there are keys to seal with. */
  isPublic: boolean;
}

type Stamp = Beat['stamp'];

/** So much mail is acknowledged at once, and not at the next probe, so that its author can let go of it. */
const PROMPT_BYTES = 2 ** 20;
/** Mail that is lost once or twice is bad luck, however long a slow link takes to carry it again. */
const UNLUCKY_RESENDS = 2;

const isAfter = (a: Stamp, b: Stamp): boolean => (a[0] - b[0] || a[1] - b[1]) > 0;

class Peer {
  sent = 0;
  have = 0;
  /** The last of the sent messages, which are not yet acknowledged, each with the stamp as it stood when it went. */
  outbox: (Outbound & { stamp: Stamp })[] = [];
  resends = 0;
  unacknowledgedBytes = 0;
  lastBeat: Stamp = [0, 0];
  lastProbe: Stamp = [0, 0];
  everHeard = false;
  /** When it was last heard, or began to be watched. */
  quietSince: number | undefined;
  /** Since when its probes have come through while messages have not, and how often it has sent those again. */
  stuck: { since: number; resends: number } | undefined;
  lastAsked = -Infinity;
  lastProbed = -Infinity;
  lastMissed = -Infinity;
}

export interface Silence {
  member: number;
  cause: 'absent' | 'gone' | 'blocked';
}

export class Delivery {
  private readonly context: SessionContext;
  private readonly router: Router;
  /** Made on first use: with hundreds of members, most never exchange a message. */
  private readonly peers = new Map<number, Peer>();
  /** Those that are watched or owe an acknowledgement. With hundreds of members, most are neither. */
  private readonly active = new Set<number>();
  private readonly interval: number;
  /** The log's length at the start, which is greater after every restart, and a count of beats. */
  private stamp: Stamp;

  constructor(context: SessionContext & Linking, router: Router, wait: number) {
    this.context = context;
    this.router = router;
    // A lead answers everyone's beats, so large federations beat less often.
    const usual = Math.max(1000, 25 * context.names.length);
    this.interval = Math.min(context.isRehearsal ? 10 * usual : usual, wait / 4);
    this.stamp = [context.log.length, 0];
  }

  get isDrained(): boolean {
    for (const member of this.active) if (this.peer(member).outbox.length > 0) return false;
    return true;
  }

  get unacknowledged(): number[] {
    return [...this.active].filter((member) => this.peer(member).outbox.length > 0).sort((a, b) => a - b);
  }

  nextSeq(to: number): number {
    return this.peer(to).sent;
  }

  expectedSeq(from: number): number {
    return this.peer(from).have;
  }

  /** Takes a message into the outbox. One from before a restart goes out again only if it is asked for. */
  post(to: number, outbound: Outbound, isOld = false): void {
    const peer = this.peer(to);
    peer.sent++;
    this.active.add(to);
    peer.outbox.push({ ...outbound, stamp: this.stamp });
    if (isOld) return;
    if (peer.outbox.length === 1) peer.lastProbed = this.context.now();
    this.transmit(to, outbound);
  }

  accepted(from: number): void {
    const peer = this.peer(from);
    peer.have++;
    peer.stuck = undefined;
    this.heard(peer);
    if (peer.unacknowledgedBytes >= PROMPT_BYTES) this.beat(from, 'none');
  }

  /** A later message came first, so one was lost. */
  missed(from: number): void {
    const [peer, now] = [this.peer(from), this.context.now()];
    if (now - peer.lastMissed < this.interval / 2) return;
    peer.lastMissed = now;
    this.beat(from, 'probe');
  }

  open(frame: Routed & { type: 'mail' }): Uint8Array | undefined {
    this.peer(frame.from).unacknowledgedBytes += frame.data.length;
    const key = frame.sealed ? this.keyFor(frame.from) : undefined;
    return frame.sealed ? key && unseal(frame.data, key) : frame.data;
  }

  /** Says whether the beat was genuine. A stale one is, and changes nothing. */
  onBeat({ from, data }: Routed): boolean {
    const { agreement, me, run, now } = this.context;
    const { signature, bytes } = unpack(data);
    const beat = isSignedBy(agreement.members[from].peer as string, 'beat', bytes, signature)
      ? decodeBeat(bytes)
      : undefined;
    if (!beat || beat.to !== me || (run && beat.run && beat.run !== run)) return false;
    const peer = this.peer(from);
    const last = beat.sent === undefined ? 'lastBeat' : 'lastProbe';
    if (!isAfter(beat.stamp, peer[last]) || beat.have > peer.sent) return true;
    peer[last] = beat.stamp;
    this.heard(peer);
    this.onAcknowledged(from, beat);
    if (beat.sent !== undefined) {
      const stuck = { since: peer.stuck?.since ?? now(), resends: beat.resends ?? 0 };
      peer.stuck = beat.sent > peer.have ? stuck : undefined;
    }
    if (beat.wish === 'probe') this.ask(from);
    else if (beat.wish === 'beat') this.beat(from, 'none');
    return true;
  }

  /** Asks whether the member has all that it was sent. */
  ask(member: number): void {
    const peer = this.peer(member);
    peer.lastProbed = this.context.now();
    this.beat(member, 'beat', { sent: peer.sent, resends: peer.resends });
  }

  /** Asks after the watched members that have been quiet, and gives those that have been so for too long. */
  watch(watched: Set<number>, wait: number): Silence[] {
    const { wire, names, run } = this.context;
    const now = this.context.now();
    const older = wait < Infinity && !run ? wire.olderNeighbour?.() : undefined;
    if (older !== undefined)
      throw new Failure({ cause: 'release', about: [older] }, `${names[older]}: ${wire.trouble(older)}`);
    for (const member of watched) this.active.add(member);
    return [...this.active]
      .sort((a, b) => a - b)
      .flatMap((member): Silence[] => {
        const peer = this.peer(member);
        if (!watched.has(member) && peer.outbox.length === 0) {
          peer.quietSince = peer.stuck = undefined;
          this.active.delete(member);
          return [];
        }
        peer.quietSince ??= now;
        const isDue = peer.outbox.length > 0 && now - peer.lastProbed >= this.interval;
        if (isDue && wire.isUp(this.router.nextHop(member))) this.ask(member);
        if (now - Math.max(peer.lastAsked, peer.quietSince) >= this.interval) {
          peer.lastAsked = now;
          this.beat(member, 'beat');
        }
        // Its neighbours can tell a lost member from a lost forwarder, so they get to speak first.
        const allowed =
          this.router.neighbours.includes(member) && this.router.nextHop(member) === member ? wait : 1.5 * wait;
        if (now - peer.quietSince > allowed + this.interval)
          return [{ member, cause: peer.everHeard || this.context.run ? 'gone' : 'absent' }];
        const { since = now, resends = 0 } = peer.stuck ?? {};
        return now - since > 2 * wait && resends > UNLUCKY_RESENDS ? [{ member, cause: 'blocked' }] : [];
      });
  }

  private peer(member: number): Peer {
    const peer = this.peers.get(member) ?? new Peer();
    this.peers.set(member, peer);
    return peer;
  }

  private onAcknowledged(member: number, { have, probed }: Beat): void {
    const peer = this.peer(member);
    const first = peer.sent - peer.outbox.length;
    if (have < first) return;
    if (have > first) peer.resends = 0;
    peer.outbox.splice(0, have - first);
    if (peer.outbox.length === 0 || !isAfter(probed, peer.outbox[0].stamp)) return;
    // The recipient drops whatever follows a gap, so all of it goes again.
    peer.resends++;
    for (const outbound of peer.outbox) {
      outbound.stamp = this.stamp;
      this.transmit(member, outbound);
    }
  }

  private heard(peer: Peer): void {
    peer.everHeard = true;
    if (peer.quietSince !== undefined) peer.quietSince = this.context.now();
  }

  private keyFor(member: number): Uint8Array | undefined {
    const { keys, boxKeys } = this.context;
    return boxKeys.length > 0 ? keys.sharedWith(boxKeys[member]) : undefined;
  }

  private transmit(to: number, { data, isPublic }: Outbound): void {
    const { me, names } = this.context;
    const sealed = !isPublic && this.router.nextHop(to) !== to;
    const key = sealed ? this.keyFor(to) : undefined;
    if (sealed && !key)
      throw new Failure({ cause: 'misbehaved', about: [to] }, `${names[to]} chose a box key that protects nothing`);
    this.router.send({ type: 'mail', from: me, to, sealed, data: key ? seal(data(), key) : data() });
  }

  private beat(to: number, wish: Beat['wish'], probe?: Pick<Beat, 'sent' | 'resends'>): void {
    const { identity, me, run } = this.context;
    const peer = this.peer(to);
    if (!probe) peer.unacknowledgedBytes = 0;
    this.stamp = [this.stamp[0], this.stamp[1] + 1];
    const beat: Beat = { run, to, stamp: this.stamp, have: peer.have, probed: peer.lastProbe, wish, ...probe };
    const bytes = encode(beat);
    const data = pack(identity.sign('beat', bytes), bytes);
    this.router.send({ type: 'beat', from: me, to, isProbe: probe !== undefined, data });
  }
}
