/**
 * The only way between a method and the network. Outward: validate, check the policy, sign, log, send.
 * Inward: authenticate, validate, log, and only then hand on.
 */

import { CosolveError } from '../../base/errors.ts';
import { MAX_FRAME_BYTES } from '../../base/limits.ts';
import { decodeEnvelope, digest } from '../../messages/encoding.ts';
import { type Envelope, isGreeting, isUnpackable } from '../../messages/envelope.ts';
import { Failure } from '../../messages/failure.ts';
import { type Routed, unpack } from '../../messages/frames.ts';
import { type Pieces, sectionsIn, sizeOf } from '../../messages/payload.ts';
import { arePayloadsOf, belongsTo, type Message, type Signed, sign, wirePieces } from '../../messages/signed.ts';
import { rulesOf } from '../../methods/catalogue.ts';
import { Checker } from '../../methods/checker.ts';
import type { Outgoing } from '../../methods/common/machine.ts';
import { Guard } from '../../policy/guard.ts';
import type { SessionContext } from './context.ts';
import type { Delivery } from './delivery/delivery.ts';
import type { Refusals } from './delivery/refusals.ts';
import type { Router } from './delivery/router.ts';
import { inFull } from './past.ts';

const essence = ({ body, readers, passed }: Message): string =>
  digest({ body, readers, passed: passed?.map(({ sig }) => sig) });
const mail = ({ sig }: Signed, pieces: Pieces): Uint8Array => Buffer.concat([Buffer.from(sig, 'base64'), ...pieces]);

export class Gate {
  readonly guard: Guard;
  /** Only a lead may send queries: no policy limits them. */
  mayLead = false;
  private readonly context: SessionContext;
  private readonly checker: Checker;
  private readonly delivery: Delivery;
  private readonly router: Router;
  private readonly refusals: Refusals;
  /** For each member, what was sent to it before a restart and has not been made again yet, newest first. */
  private readonly alreadySent: Signed[][] = [];

  constructor(context: SessionContext, router: Router, delivery: Delivery, refusals: Refusals) {
    this.context = context;
    this.router = router;
    this.delivery = delivery;
    this.refusals = refusals;
    this.guard = new Guard(context.policy, context.agreement);
    this.checker = new Checker(context.agreement);
  }

  get isReplaying(): boolean {
    return this.alreadySent.some((messages) => messages.length > 0);
  }

  /** Takes up the messages that were sent before a restart. */
  restore(sent: Signed[]): void {
    for (const message of sent) {
      const to = this.context.names.indexOf(message.to);
      this.guard.admit(message);
      this.delivery.post(
        to,
        { data: () => mail(message, wirePieces(inFull(message))), isPublic: isGreeting(message.body) },
        true,
      );
      this.alreadySent[to] ??= [];
      if (message.body.type !== 'halt') this.alreadySent[to].push(message);
    }
    for (const messages of this.alreadySent) messages?.reverse();
  }

  send({ to, body, readers, passed }: Outgoing): void {
    const { names, me, run, identity, log } = this.context;
    const message: Message = {
      run: isGreeting(body) ? '' : run,
      from: names[me],
      to: names[to],
      seq: body.type === 'abort' ? -1 : this.delivery.nextSeq(to),
      readers: Array.isArray(readers) ? readers.map((reader) => names[reader]) : readers,
      body,
      passed,
    };
    if (this.wasSent(to, message)) return;
    this.permit(message);
    const { signed, pieces } = sign(message, identity);
    if (sizeOf(pieces) > MAX_FRAME_BYTES - 1024)
      throw new CosolveError('stopped', `a "${body.type}" message would pass the limit of 64 MiB a frame`);
    log.append({ type: 'sent', message: signed });
    const data = mail(signed, pieces);
    if (body.type === 'abort') this.router.sendOn(to, { type: 'mail', from: me, to, sealed: false, data });
    else this.delivery.post(to, { data: () => data, isPublic: isGreeting(body) });
  }

  /** Gives the message if it is the next one from its author. A bad one that its author signed ends the run. */
  receive(frame: Routed & { type: 'mail' }, neighbour: number): Signed | undefined {
    const { names, me, run, log } = this.context;
    const author = names[frame.from];
    const refuse = (why: string): undefined => void this.refusals.bad(neighbour, why);
    const data = this.delivery.open(frame);
    if (!data) return refuse(`a sealed message from ${author} does not open: it was altered, or is from another run`);
    const { signature, bytes } = unpack(data);
    const [covered, ...payloads] = sectionsIn(bytes) ?? [];
    if (!covered || !this.checker.isSigned(author, covered, signature))
      return refuse(`a message in ${author}'s name does not bear its signature`);

    // A genuine message can still be a replay by someone else, which must not be held against its author.
    const message = (decodeEnvelope(covered) ?? {}) as Envelope;
    const isEarly = message.seq === -1 && (message.run === '' || run === '') && frame.from === neighbour;
    const isForeign = typeof message.run === 'string' && message.run !== run && message.run !== '' && !isEarly;
    if (isForeign) return refuse(`a message from ${author} belongs to another run`);
    if (typeof message.to === 'string' && message.to !== names[me])
      return refuse(`a message from ${author} was meant for another member`);
    const broke = (problem: string): Failure =>
      new Failure(
        { cause: 'misbehaved', about: [frame.from] },
        `${author} broke the protocol with a message: ${problem}`,
      );
    if (!isUnpackable(message)) throw broke('its envelope is malformed');
    if (!arePayloadsOf(message, payloads))
      return refuse(`a message in ${author}'s name was altered after it was signed`);
    const signed = this.checker.unpack({ ...message, sig: signature }, payloads);
    const problem = message.from === author ? this.checker.invalid(signed, covered) : 'it names another author';
    if (problem) throw broke(problem);

    if (message.seq < 0) {
      if (frame.from !== neighbour) return refuse(`an abort from ${author} came by way of another member`);
    } else if (message.seq < this.delivery.expectedSeq(frame.from)) {
      return void this.refusals.note(
        'in',
        author,
        `message ${message.seq} came again: a resend or a replay`,
        `again/${author}`,
      );
    } else if (message.seq > this.delivery.expectedSeq(frame.from)) return void this.delivery.missed(frame.from);
    else if (!belongsTo(signed, run)) return refuse(`a message from ${author} belongs to another run`);

    log.append({ type: 'received', message: signed });
    if (message.seq >= 0) this.delivery.accepted(frame.from);
    return signed;
  }

  /** A resumed method makes its old messages again. Sending one that came out differently could reuse a mask. */
  private wasSent(to: number, message: Message): boolean {
    const logged =
      message.body.type === 'halt' || message.body.type === 'abort' ? undefined : this.alreadySent[to]?.pop();
    if (logged === undefined || essence(inFull(logged)) === essence(message)) return logged !== undefined;
    throw new CosolveError(
      'stopped',
      'the run cannot be resumed: this release of cosolve does not retrace the steps in the log',
    );
  }

  private permit(message: Message): void {
    const { type } = message.body;
    const malformed = this.checker.malformed(message);
    if (malformed) throw new Error(`a "${type}" message was not sent: ${malformed}`);
    const refusal =
      rulesOf(type).leadOnly && !this.mayLead
        ? ({ cause: 'policy', why: 'only the lead may send it' } as const)
        : this.guard.admit(message);
    if (!refusal) return;
    this.refusals.note('out', message.to, `"${type}" was held back: ${refusal.why}`);
    throw new Failure(
      { cause: refusal.cause, about: [this.context.me] },
      `a "${type}" message to ${message.to} was held back: ${refusal.why}`,
    );
  }
}
