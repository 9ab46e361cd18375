/**
 * Agreeing on a run, through the first member. Everyone signs the agreement's hash, a fresh box key, what its policy
 * accepts, and the hash of a nonce. Nonces are shown only once all are fixed, so nobody can steer the draw for the lead.
 */
import { sha256 } from '../crypto/hash.ts';
import { digest } from '../messages/encoding.ts';
import { Failure } from '../messages/failure.ts';
import { agreementHash } from '../messages/fingerprint.ts';
import type { BodyOf, Offer } from '../messages/schemas.ts';
import type { Io, Steps } from '../methods/common/machine.ts';
import type { Terms } from '../methods/common/seat.ts';
import type { CosolveError } from '../model/errors.ts';
import { choose, negotiate, refusal } from '../policy/negotiate.ts';
import type { Context } from './context.ts';

type Greeting = Omit<BodyOf<'hello'>, 'type'>;

export const HUB = 0;
export const HANDSHAKE_TYPES = ['hello', 'roster', 'reveal', 'draw'];

function* greet(io: Io, mine: Greeting): Steps<Greeting[]> {
  const plain = ({ type: _, ...greeting }: BodyOf<'hello' | 'roster'>): Greeting => greeting;
  if (io.me === HUB) {
    const hellos = yield* io.gather('hello', io.others);
    const closed = hellos.find(({ signed }) => signed.readers !== 'all');
    if (closed) throw io.misbehaved(closed.from, 'its greeting is not for every member');
    for (const member of io.others)
      io.send(member, { type: 'roster', ...mine }, { passed: hellos.map(({ signed }) => signed) });
    return [mine, ...hellos.map(({ body }) => plain(body))];
  }
  io.send(HUB, { type: 'hello', ...mine }, { readers: 'all' });
  const [roster] = yield* io.gather('roster', [HUB]);
  const all = [roster, ...(roster.signed.passed ?? []).map((signed) => io.unwrap<'hello'>(signed))];
  if (all.length !== io.names.length || all.some(({ from }, i) => from !== i))
    throw io.misbehaved(HUB, 'its roster does not hold every member');
  if (all[io.me].body.commitment !== mine.commitment) {
    const why = `${io.names[HUB]} holds a greeting from an earlier start of this node. Every member must start again`;
    throw new Failure({ cause: 'fault', about: [io.me] }, why);
  }
  return all.map(({ body }) => plain(body));
}

function* reveal(io: Io, nonce: string, greetings: Greeting[]): Steps<string[]> {
  const falseNonce = (nonces: string[]): number =>
    greetings.findIndex(({ commitment }, i) => commitment !== sha256(nonces[i] ?? ''));
  if (io.me === HUB) {
    const nonces = [nonce, ...(yield* io.gather('reveal', io.others)).map(({ body }) => body.nonce)];
    if (falseNonce(nonces) >= 0) throw io.misbehaved(falseNonce(nonces), 'it changed its nonce');
    for (const member of io.others) io.send(member, { type: 'draw', nonces });
    return nonces;
  }
  io.send(HUB, { type: 'reveal', nonce });
  const [{ body }] = yield* io.gather('draw', [HUB]);
  if (falseNonce(body.nonces) >= 0 || body.nonces.length !== greetings.length)
    throw io.misbehaved(HUB, 'it changed a nonce');
  return body.nonces;
}

/** Gives the terms, or the refusal that every member arrives at alike. */
export function* handshake(io: Io, context: Context, offer: Offer): Steps<Terms | CosolveError> {
  const { agreement, keys } = context;
  const mine = { agreement: agreementHash(agreement), commitment: sha256(keys.nonce), boxKey: keys.boxKey, offer };
  const greetings = yield* greet(io, mine);
  const other = greetings.findIndex((greeting) => greeting.agreement !== mine.agreement);
  if (other >= 0)
    throw new Failure({ cause: 'agreement', about: [other] }, `${io.names[other]} has a different agreement`);
  context.run = digest(greetings);
  context.boxKeys = greetings.map(({ boxKey }) => boxKey);

  const offers = greetings.map((greeting) => greeting.offer);
  const choice = choose(agreement, offers);
  if (!choice.chosen) return refusal(choice);
  const nonces = yield* reveal(io, keys.nonce, greetings);
  const luck = Number.parseInt(digest([context.run, nonces]).slice(0, 12), 16);
  return { ...negotiate(agreement, offers, luck), run: context.run, boxKeys: context.boxKeys };
}
