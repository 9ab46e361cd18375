/** A member's libp2p node, and its links to the neighbours that the agreement gives it. */

import type { Libp2p, Stream, StreamHandler } from '@libp2p/interface';
import { peerIdFromString } from '@libp2p/peer-id';
import { multiaddr } from '@multiformats/multiaddr';
import type { Warn } from '../../base/errors.ts';
import type { Identity } from '../../crypto/identity.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { differingParts, partHashes } from '../../federation/agreement/fingerprint.ts';
import { decodeFrame, encodeFrame } from '../../messages/frames.ts';
import { memberNames } from '../../model/joint-program.ts';
import { routesOf } from '../../model/topology.ts';
import type { Wire } from '../run/context.ts';
import type { Session } from '../run/session.ts';
import type { Post } from '../standing/presence.ts';
import { dialAddress, endpointKey, isRelayed, relayOf, withoutPeer } from './addresses.ts';
import { Link, type LinkHooks } from './link/link.ts';
import { Pacer } from './link/pacer.ts';
import { NOTES, readNote, sendNote } from './notes.ts';
import { isOnlyChecking, OLDER_PROTOCOLS, OLDER_RELEASE } from './older-release.ts';
import { DIAL_TIMEOUT, type PeerOptions, startPeer, stopPeer } from './peer.ts';
import { CLOSED, Explained, troubleOf } from './troubles.ts';

export const PROTOCOL = '/cosolve/3.0.0';
const PROTOCOLS = [PROTOCOL, ...OLDER_PROTOCOLS];

/** Of two members that can dial each other, the earlier in the agreement holds back, to save a second handshake. */
const HOLD_BACK = 400;

const TURNED_AWAY = `${CLOSED}: its agreement may not list this key`;

export type Listener = Pick<Session, 'onFrame' | 'onLinkUp' | 'onRefused' | 'onOtherAgreement' | 'hasMovedOn'>;

interface Joined {
  agreement: Agreement;
  me: number;
  check: boolean;
  /** Tells this start of the member from any other. */
  start: string;
  listener: Listener;
  warn: Warn;
}

export class Network implements Wire, Post {
  private node!: Libp2p;
  private joined: Joined | undefined;
  private admitted = new Set<string | undefined>();
  private neighbours: number[] = [];
  private opening: Uint8Array = new Uint8Array();
  private parts: string[] = [];
  private readonly links = new Map<number, Link>();
  private readonly troubles = new Map<number, string>();
  private readonly wereUp = new Set<number>();
  private readonly starts = new Map<number, string | undefined>();
  /** The starts in the last run. A neighbour that is still leaving it must not be taken into the next. */
  private last: { own?: string; others: (string | undefined)[] } = { others: [] };
  private readonly twins = new Set<number>();
  private isRehearsal: boolean | undefined;
  private older: number | undefined;
  private stopReserving: (() => void) | undefined;
  /** A standing node's, for the time between runs too. */
  private standing: { admitted: Set<string>; own: string; stopReserving?(): void } | undefined;
  private circuits: typeof import('./circuits.ts') | undefined;

  /** It turns everyone away until it has joined. */
  static async start(
    identity: Identity,
    listen: string[],
    { dials = [], ...options }: Pick<PeerOptions, 'dials' | 'certificate' | 'isRehearsal'> = {},
  ): Promise<Network> {
    const network = new Network();
    network.isRehearsal = options.isRehearsal;
    if (dials.some(isRelayed)) network.circuits = await import('./circuits.ts');
    // A relay tells of its own addresses, which may be on its private network or go round a proxy.
    const agreed = new Set(dials.map(endpointKey));
    network.node = await startPeer({
      identity,
      listen,
      dials,
      ...options,
      admits: (peer) => network.admits(peer),
      gater: network.circuits && { denyDialMultiaddr: (address) => !agreed.has(endpointKey(address.toString())) },
      ...network.circuits?.circuitParts(),
    });
    await network.handle(PROTOCOLS);
    return network;
  }

  get addresses(): string[] {
    return this.node.getMultiaddrs().map((address) => withoutPeer(address.toString()));
  }

  join(joined: Joined): void {
    const { agreement, me, check, start } = joined;
    this.joined = joined;
    this.parts = partHashes(agreement);
    this.opening = encodeFrame({ type: 'open', parts: this.parts, check, start });
    this.neighbours = routesOf(agreement.topology, memberNames(agreement)).neighbours(me);
    this.admitted = new Set(agreement.members.map(({ peer }) => peer));
    for (const { addresses } of agreement.members) for (const address of addresses) this.admitted.add(relayOf(address));
    if (this.standing) return;
    this.stopReserving = this.circuits?.keepReservations(
      this.node,
      agreement.members[me].addresses.filter(isRelayed),
      joined.warn,
    );
  }

  stand(admitted: string[], addresses: string[], onNote: (note: Uint8Array) => void, warn: Warn): void {
    const { standing } = this;
    const relayed = addresses.filter(isRelayed);
    this.standing = { ...standing, admitted: new Set(admitted), own: relayed.join() };
    if (standing?.own !== this.standing.own) {
      standing?.stopReserving?.();
      this.standing.stopReserving = this.circuits?.keepReservations(this.node, relayed, warn);
    }
    if (!standing) void this.node.handle(NOTES, (stream) => readNote(stream, onNote), { runOnLimitedConnection: true });
  }

  post(keys: string[], addresses: string[], note: Uint8Array): Promise<string | undefined> {
    return sendNote(this.node, keys, addresses, note).then(
      () => undefined,
      (error) => troubleOf(error, 'its address').text.replace(CLOSED, TURNED_AWAY),
    );
  }

  want(neighbour: number): void {
    const { agreement, me } = this.joined as Joined;
    this.link(neighbour).want(me < neighbour && agreement.members[me].addresses.length > 0 ? HOLD_BACK : 0);
  }

  send(neighbour: number, frame: Uint8Array, inOrder: boolean): void {
    if (!this.joined) return;
    const link = this.link(neighbour);
    link.want();
    link.send(frame, inOrder);
  }

  isUp(neighbour: number): boolean {
    return this.links.get(neighbour)?.isUp ?? false;
  }

  trouble(neighbour: number): string | undefined {
    return this.isUp(neighbour) ? undefined : this.troubles.get(neighbour);
  }

  olderNeighbour(): number | undefined {
    return this.older;
  }

  isSending(): boolean {
    return [...this.links.values()].some((link) => link.isSending);
  }

  /** Closes the run's links. Connections stay, for the next run to join. */
  async leave(): Promise<void> {
    const links = [...this.links.values()];
    this.last = { own: this.joined?.start, others: [...this.starts.values()] };
    this.joined = undefined;
    this.stopReserving?.();
    for (const state of [this.admitted, this.links, this.troubles, this.wereUp, this.starts, this.twins]) state.clear();
    await Promise.all(links.map((link) => link.close()));
    if (this.older !== undefined) await this.handle(OLDER_PROTOCOLS);
    this.older = undefined;
  }

  async stop(): Promise<void> {
    this.standing?.stopReserving?.();
    await this.leave();
    await stopPeer(this.node);
  }

  private handle(protocols: string[]): Promise<void> {
    const onStream: StreamHandler = async (stream, { remotePeer }) => {
      const id = remotePeer.toString();
      const member = this.joined?.agreement.members.findIndex(({ peer }) => peer === id) ?? -1;
      if (member < 0) stream.abort(new Error('not a member'));
      else if (stream.protocol === PROTOCOL) this.link(member).adopt(stream);
      else await this.onOlder(member, stream);
    };
    return this.node.handle(protocols, onStream, { runOnLimitedConnection: true, force: true });
  }

  private admits(peer: string): boolean {
    if (this.standing?.admitted.has(peer)) return true;
    if (!this.admitted.has(peer)) this.joined?.listener.onRefused(peer, 'its key is not in the agreement');
    return this.admitted.has(peer);
  }

  private link(neighbour: number): Link {
    const known = this.links.get(neighbour);
    if (known) return known;
    const { agreement, listener } = this.joined as Joined;
    const { addresses } = agreement.members[neighbour];
    const hooks: LinkHooks = {
      dial: addresses.length > 0 ? () => this.dial(neighbour) : undefined,
      opening: this.opening,
      accepts: (frame) => this.accepts(neighbour, frame),
      onUp: () => {
        this.wereUp.add(neighbour);
        this.troubles.delete(neighbour);
        listener.onLinkUp(neighbour);
      },
      onFrame: (frame) => listener.onFrame(neighbour, frame),
      onFault: (why) => listener.onRefused(neighbour, why),
      onDialError: (error) => this.onDialError(neighbour, error),
    };
    const link = new Link(hooks, new Pacer(this.isRehearsal));
    if (addresses.length === 0) this.troubles.set(neighbour, 'it has no address, and has not dialled in');
    this.links.set(neighbour, link);
    return link;
  }

  private async dial(neighbour: number): Promise<Stream> {
    const { peer = '', addresses } = (this.joined as Joined).agreement.members[neighbour];
    const [open] = this.node.getConnections(peerIdFromString(peer)).filter(({ status }) => status === 'open');
    const targets = addresses.map((address) => multiaddr(dialAddress(address, peer)));
    // Addresses are tried in turn, and one that never answers must not use up the time of the rest.
    const connection =
      open ?? (await this.node.dial(targets, { signal: AbortSignal.timeout(targets.length * DIAL_TIMEOUT) }));
    const stream = await connection.newStream(PROTOCOLS, { runOnLimitedConnection: true });
    if (stream.protocol === PROTOCOL) return stream;
    await this.onOlder(neighbour, stream);
    throw new Explained(OLDER_RELEASE);
  }

  private async onOlder(neighbour: number, stream: Stream): Promise<void> {
    const isCheck = await isOnlyChecking(stream);
    this.note(neighbour, OLDER_RELEASE, true);
    // A test must never end a real run.
    if (this.isUp(neighbour) || (isCheck && !this.joined?.check)) return;
    this.older = neighbour;
    // Its next dial then finds no common protocol, which is how that release learns the cause.
    await this.node.unhandle(OLDER_PROTOCOLS);
  }

  private accepts(neighbour: number, bytes: Uint8Array): boolean {
    if (!this.joined) return false;
    const { listener, check, start } = this.joined;
    const stale = start === this.last.own ? [] : this.last.others;
    const frame = decodeFrame(bytes);
    const parts = frame?.type === 'open' ? differingParts(this.parts, frame.parts) : [];
    if (frame?.type !== 'open') listener.onRefused(neighbour, 'a stream did not start with its opening frame');
    // A test must never disturb a real run, so this comes before all else.
    else if (frame.check !== check)
      this.note(
        neighbour,
        check ? 'it is reachable, but is running for real, not with --check' : 'it is only running --check',
        true,
      );
    else if (listener.hasMovedOn(neighbour, frame.start) || (frame.start && stale.includes(frame.start)))
      this.note(neighbour, 'it is in another run');
    // The folder's lock does not reach a copy of it, or another machine.
    else if (this.isUp(neighbour) && frame.start !== this.starts.get(neighbour)) this.onTwin(neighbour);
    else if (parts.length > 0) listener.onOtherAgreement(neighbour, parts);
    else if (!this.neighbours.includes(neighbour)) listener.onRefused(neighbour, 'the topology has no such link');
    else {
      this.starts.set(neighbour, frame.start);
      return true;
    }
    return false;
  }

  private onTwin(neighbour: number): void {
    const { agreement, warn } = this.joined as Joined;
    if (!this.twins.has(neighbour)) warn(`turned away a second node with ${agreement.members[neighbour].name}'s key`);
    this.twins.add(neighbour);
  }

  private onDialError(neighbour: number, error: unknown): void {
    const viaRelay = this.joined?.agreement.members[neighbour].addresses.every(isRelayed);
    const { text, isUrgent } = troubleOf(error, viaRelay ? "its relay's address" : 'its address');
    // Having been turned away says more than finding it gone afterwards.
    if (!isUrgent && [TURNED_AWAY, OLDER_RELEASE].includes(this.troubles.get(neighbour) ?? '')) return;
    this.note(neighbour, text === CLOSED && !this.wereUp.has(neighbour) ? TURNED_AWAY : text, isUrgent);
  }

  private note(neighbour: number, trouble: string, isUrgent = false): void {
    if (isUrgent && this.troubles.get(neighbour) !== trouble)
      this.joined?.warn(`${this.joined.agreement.members[neighbour].name}: ${trouble}`);
    this.troubles.set(neighbour, trouble);
  }
}
