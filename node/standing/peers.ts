/** Who is online, under which key, and what each last said. Members that share no link hear each other through the rest. */

import type { Warn } from '../../base/errors.ts';
import { MAX_SUCCESSIONS } from '../../base/limits.ts';
import { type Identity, isSignedBy } from '../../crypto/identity.ts';
import { chainFrom, successionSchema } from '../../crypto/succession.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { type Successions, saveSuccessions, successionsIn } from '../../federation/member/keys.ts';
import { pack, unpack } from '../../messages/frames.ts';
import { type MemberEntry, memberNames } from '../../model/joint-program.ts';
import { routesOf } from '../../model/topology.ts';
import { relayOf } from '../network/addresses.ts';
import { type Post, type Presence, presenceSchema } from './presence.ts';

/** A member is offline once it has missed so many beats. */
const MISSED_BEATS = 5;

export class Peers {
  readonly successions: Successions;
  private readonly dir: string;
  private readonly warn: Warn;
  private readonly onNews: () => void;
  private readonly heard = new Map<string, { presence: Presence; at: number }>();
  private readonly troubles = new Map<string, string | undefined>();
  /** By member's key: the notes that wait for the one on its way, by their authors. */
  private readonly queues = new Map<string, Map<string, Uint8Array>>();
  private agreements: Agreement[] = [];
  private link: { identity: Identity; post: Post } | undefined;
  private said = { text: '', at: -Infinity, stamp: 0 };

  constructor(dir: string, warn: Warn, onNews: () => void) {
    this.dir = dir;
    this.warn = warn;
    this.onNews = onNews;
    this.successions = successionsIn(dir);
  }

  private get members(): MemberEntry[] {
    return this.agreements.flatMap(({ members }) => members);
  }

  /** Milliseconds between beats. */
  private get interval(): number {
    return Math.max(2000, 100 * this.agreements[0].members.length);
  }

  /** The key that has taken the place of the agreement's. */
  keyOf({ peer = '' }: MemberEntry): string {
    return chainFrom(peer, this.successions.inForce).at(-1)?.to ?? peer;
  }

  /** Whether this member has stored the succession to that key. */
  hasStored(member: MemberEntry, peer: string): boolean {
    return this.of(member)?.successions.some((succession) => Object(succession).to === peer) ?? false;
  }

  /** Nothing for a member that is offline. */
  of(member: MemberEntry): Presence | undefined {
    return this.fresh(this.keyOf(member));
  }

  trouble(member: MemberEntry): string | undefined {
    return this.troubles.get(this.keyOf(member));
  }

  /** The members of all these agreements are admitted. The first has the last word on addresses. */
  meet(agreements: Agreement[], link = this.link): void {
    [this.agreements, this.link] = [agreements, link];
    const { members } = this;
    const relays = members.flatMap(({ addresses }) => addresses.flatMap((address) => relayOf(address) ?? []));
    const own = members.find((member) => this.keyOf(member) === link?.identity.peer)?.addresses ?? [];
    link?.post.stand(
      [...members.flatMap((member) => this.keysOf(member)), ...relays],
      own,
      (note) => this.receive(note),
      this.warn,
    );
  }

  /** Stores a member's next key, which is admitted from now on. */
  announce(given: unknown, by: string): void {
    const { successions, members } = this;
    const { from, to } = Object(given);
    // Only a key's holder may replace the successor that it has named.
    if (by !== from && successions.announced.some((known) => known.from === from)) return;
    if (!members.some((member) => this.keysOf(member).includes(from))) return;
    const isKnown = [...successions.inForce, ...successions.announced].some(
      (known) => known.from === to || known.to === to,
    );
    const next =
      isKnown || members.some(({ peer }) => peer === to) ? undefined : successionSchema.safeParse(given).data;
    if (!next || successions.inForce.length + successions.announced.length >= MAX_SUCCESSIONS) return;
    successions.announced = [...successions.announced.filter((known) => known.from !== from), next];
    this.save();
  }

  /** If this is a next key, its member's old one is refused from now on. */
  putInForce(peer: string): void {
    const { successions } = this;
    const next = successions.announced.find(({ to }) => to === peer);
    if (!next) return;
    this.putInForce(next.from);
    successions.inForce.push(next);
    successions.announced = successions.announced.filter((other) => other !== next);
    this.save();
  }

  /** Call this often. It sends what has changed at once, and the rest at each beat. */
  say(own: Pick<Presence, 'parts' | 'placed' | 'answer'>): void {
    if (!this.link) return;
    const { identity } = this.link;
    const { inForce, announced } = this.successions;
    const presence = { ...own, peer: identity.peer, successions: [...inForce, ...announced] };
    const [text, at] = [JSON.stringify(presence), performance.now()];
    if (text === this.said.text && at - this.said.at < this.interval) return;
    this.said = { text, at, stamp: Math.max(Date.now(), this.said.stamp + 1) };
    const bytes = Buffer.from(JSON.stringify({ ...presence, stamp: this.said.stamp }));
    this.spread(identity.peer, pack(identity.sign('presence', bytes), bytes));
  }

  private fresh(peer: string): Presence | undefined {
    const { presence, at = -Infinity } = this.heard.get(peer) ?? {};
    return performance.now() - at < MISSED_BEATS * this.interval ? presence : undefined;
  }

  private keysOf(member: MemberEntry): string[] {
    const key = this.keyOf(member);
    return [key, ...chainFrom(key, this.successions.announced).map(({ to }) => to)];
  }

  private save(): void {
    saveSuccessions(this.dir, this.successions);
    this.meet(this.agreements);
  }

  private receive(note: Uint8Array): void {
    const { signature, bytes } = unpack(note);
    const presence = presenceSchema.parse(JSON.parse(Buffer.from(bytes).toString()));
    const { peer, stamp, successions } = presence;
    const before = this.fresh(peer);
    if (peer === this.link?.identity.peer || stamp <= (before?.stamp ?? 0)) return;
    const isMember = this.members.some((member) => this.keysOf(member).includes(peer));
    if (!isMember || !isSignedBy(peer, 'presence', bytes, signature)) return;
    this.putInForce(peer);
    for (const succession of successions) this.announce(succession, peer);
    this.heard.set(peer, { presence, at: performance.now() });
    if (!before) this.said.text = '';
    if (this.agreements.some(({ topology }) => topology !== 'mesh')) this.spread(peer, note);
    this.onNews();
  }

  private spread(author: string, note: Uint8Array): void {
    const done = new Set([author]);
    for (const agreement of this.agreements) {
      const keys = agreement.members.map((member) => this.keyOf(member));
      const me = keys.indexOf(this.link?.identity.peer ?? '');
      for (const to of me < 0 ? [] : routesOf(agreement.topology, memberNames(agreement)).neighbours(me))
        if (done.size < done.add(keys[to]).size) void this.send(agreement.members[to], author, note);
    }
  }

  private async send(member: MemberEntry, author: string, note: Uint8Array): Promise<void> {
    const key = this.keyOf(member);
    if (this.queues.get(key)?.set(author, note)) return;
    const queue = new Map([[author, note]]);
    this.queues.set(key, queue);
    for (const [from, next] of queue) {
      queue.delete(from);
      this.troubles.set(key, await this.link?.post.post(this.keysOf(member), member.addresses, next));
    }
    this.queues.delete(key);
  }
}
