/**
 * Leaving without stranding anyone. A member may still be needed as a forwarder, and the last frames need time to land.
 * After a result, `bye` spreads from the member that spoke last, once all that it sent is acknowledged.
 * After a failure, an abort spreads instead. Either way a member leaves when its neighbours have answered in kind.
 */

import type { AbortReason } from '../../messages/failure.ts';
import type { Cause } from '../../messages/session.ts';
import type { SessionContext } from './context.ts';
import type { Delivery } from './delivery/delivery.ts';
import type { Router } from './delivery/router.ts';
import type { Gate } from './gate.ts';

/** How long to wait for neighbours to answer. */
const ECHO_WAIT = 1000;
/** Some causes are known before all have come, and are worth telling to members that start a little later. */
const LATECOMER_WAITS: Partial<Record<Cause, number>> = { agreement: 15_000, input: 15_000, release: 3000 };
/** For the end of a large frame to arrive, and be logged. */
const LAST_PIECE_WAIT = 5000;

export class Shutdown {
  private readonly context: SessionContext;
  private readonly router: Router;
  private readonly delivery: Delivery;
  private readonly gate: Gate;
  /** Neighbours that are leaving too, and those that were told that this member is. */
  private readonly leaving = new Set<number>();
  private readonly told = new Set<number>();
  private abortReason: AbortReason | undefined;
  private spokeLast = false;
  private released = false;
  private deadline = Infinity;

  constructor(context: SessionContext, router: Router, delivery: Delivery, gate: Gate) {
    this.context = context;
    this.router = router;
    this.delivery = delivery;
    this.gate = gate;
  }

  afterResult(spokeLast: boolean, wait: number): void {
    this.spokeLast = spokeLast;
    this.deadline = this.context.now() + (this.released ? ECHO_WAIT : wait);
    if (spokeLast) for (const member of this.delivery.unacknowledged) this.delivery.ask(member);
  }

  /** A member that resumed has found the others still there, so they may need what it has yet to deliver. */
  waitLonger(wait: number): void {
    if (!this.released && !this.abortReason) this.deadline = Math.max(this.deadline, this.context.now() + wait);
  }

  afterFailure(abortReason: AbortReason, wait: number): void {
    this.abortReason = abortReason;
    this.told.clear();
    const isUnfit = abortReason.cause === 'input' && abortReason.origin === undefined;
    const latecomers = isUnfit ? wait : LATECOMER_WAITS[abortReason.cause];
    this.deadline = this.context.now() + (latecomers ? Math.min(wait, latecomers) : ECHO_WAIT);
    this.tell();
  }

  /** For a neighbour that said `bye`, sent an abort, or turned out to have another agreement. */
  isLeaving(neighbour: number): void {
    this.leaving.add(neighbour);
    this.release();
  }

  /** Whether this member can go now. */
  mayLeave(): boolean {
    const { wire, now } = this.context;
    if (this.spokeLast && this.delivery.isDrained) this.release();
    this.tell();
    // A slow link is still carrying the commit, and its recipient needs time to answer.
    if (!this.abortReason && wire.isSending?.()) this.deadline = Math.max(this.deadline, now() + LAST_PIECE_WAIT);
    const awaited =
      this.abortReason && LATECOMER_WAITS[this.abortReason.cause]
        ? this.router.persistent
        : this.router.neighbours.filter((neighbour) => wire.isUp(neighbour));
    return (
      now() >= this.deadline ||
      ((this.released || this.abortReason !== undefined) && awaited.every((neighbour) => this.leaving.has(neighbour)))
    );
  }

  private release(): void {
    if (this.released || this.abortReason) return;
    this.released = true;
    if (this.deadline < Infinity) this.deadline = Math.min(this.deadline, this.context.now() + ECHO_WAIT);
  }

  private tell(): void {
    const { abortReason, context } = this;
    if (!abortReason && !this.released) return;
    for (const to of this.router.neighbours) {
      if (this.told.has(to) || !context.wire.isUp(to)) continue;
      this.told.add(to);
      if (abortReason)
        this.gate.send({ to, body: { type: 'abort', ...abortReason, origin: abortReason.origin ?? context.me } });
      else this.router.sendOn(to, { type: 'bye' });
    }
  }
}
