/** The first phase of a session: runs the handshake, and holds the messages that come before their time. */

import type { CosolveError } from '../../base/errors.ts';
import { HANDSHAKE_TYPES } from '../../messages/session.ts';
import type { Signed } from '../../messages/signed.ts';
import { Io, Machine } from '../../methods/common/machine.ts';
import type { MemberModel } from '../../model/member-model.ts';
import { offerOf } from '../../policy/negotiate.ts';
import type { SessionContext } from './context.ts';
import { Backlog } from './delivery/backlog.ts';
import type { Gate } from './gate.ts';
import type { Negotiated } from './handshake.ts';
import { handshake } from './handshake.ts';
import { flooded } from './reasons.ts';

export class Agreeing {
  private readonly context: SessionContext;
  private readonly gate: Gate;
  private readonly onEnd: (result: Negotiated | CosolveError) => void;
  private machine: Machine<Negotiated | CosolveError> | undefined;
  private readonly held: Signed[] = [];
  private readonly backlog = new Backlog();

  constructor(context: SessionContext, gate: Gate, onEnd: (result: Negotiated | CosolveError) => void) {
    this.context = context;
    this.gate = gate;
    this.onEnd = onEnd;
  }

  /** Nothing until it has started. */
  get waitingFor(): number[] | undefined {
    return this.machine?.io.waitingFor;
  }

  start(model?: MemberModel, pledge?: string): void {
    const { context } = this;
    const io = new Io(context.names, context.me, (effect) => effect.type === 'send' && this.gate.send(effect.message));
    this.machine = new Machine(io, handshake(io, context, offerOf(context.policy, context.agreement, model), pledge));
    this.advance();
  }

  /** `bytes` is left out for a message that did not just arrive. */
  onMessage(message: Signed, bytes?: number): void {
    if (this.machine && (HANDSHAKE_TYPES.includes(message.body.type) || !this.context.run)) this.advance(message);
    else {
      this.held.push(message);
      this.backlog.add(bytes);
      if (this.backlog.isFlooded) throw flooded(this.context, message.from);
    }
  }

  takeHeld(): Signed[] {
    return this.held.splice(0);
  }

  private advance(message?: Signed): void {
    const step = this.machine?.advance(message);
    if (step?.done) this.onEnd(step.value);
  }
}
