/**
 * Agreeing on a run, through the first member. Everyone signs the agreement's hash, a fresh box key, what its policy
 * accepts, and the hash of a nonce. Nonces are shown only once all are fixed, so nobody can steer the draw for the
 * lead.
 */

import type { CosolveError } from '../../base/errors.ts';
import { sha256 } from '../../crypto/hash.ts';
import { agreementHash } from '../../federation/agreement/fingerprint.ts';
import type { Body, BodyOf } from '../../messages/body.ts';
import { digest } from '../../messages/encoding.ts';
import { Failure } from '../../messages/failure.ts';
import type { Offer } from '../../messages/session.ts';
import { greetingWith, MOST_PASSED, offerIn } from '../../messages/session.ts';
import { runIdOf } from '../../messages/signed.ts';
import type { Io, Steps } from '../../methods/common/machine.ts';
import type { RunTerms } from '../../methods/registry.ts';
import { type Choice, choose, negotiate, refusal } from '../../policy/negotiate.ts';
import type { SessionContext } from './context.ts';

export const FIRST_MEMBER = 0;
export const HANDSHAKE_TYPES = ['hello', 'roster', 'reveal', 'draw'];

/** Each member sends its part to the first member, which passes all of them on, signed, with its own. */
function* exchange<B extends Body>(io: Io, up: B, down: B): Steps<B[]> {
  if (io.me === FIRST_MEMBER) {
    const parts = yield* io.gather(up.type, io.others);
    const closed = parts.find(({ signed }) => signed.readers !== 'all');
    if (closed) throw io.misbehaved(closed.from, 'its greeting is not for every member');
    for (const member of io.others) io.send(member, down, { passed: parts.map(({ signed }) => signed) });
    return [down, ...parts.map(({ body }) => body as B)];
  }
  io.send(FIRST_MEMBER, up, { readers: 'all' });
  const [bundle] = yield* io.gather(down.type, [FIRST_MEMBER]);
  const all = [bundle, ...(bundle.signed.passed ?? []).map((signed) => io.unwrap(signed))];
  if (all.length !== io.names.length || all.some(({ from }, i) => from !== i))
    throw io.misbehaved(FIRST_MEMBER, 'it did not pass on every member');
  return all.map(({ body }) => body as B);
}

/**
 * Each reveal is signed with the run's id, which also shows that its greeting was no replay. In a large federation the
 * nonces come without signatures, and that is shown only by the commit.
 */
function* reveal(io: Io, nonce: string): Steps<string[]> {
  if (io.names.length <= MOST_PASSED) {
    const all = yield* exchange<BodyOf<'reveal' | 'draw'>>(io, { type: 'reveal', nonce }, { type: 'draw', nonce });
    return all.map((body) => body.nonce);
  }
  if (io.me !== FIRST_MEMBER) {
    io.send(FIRST_MEMBER, { type: 'reveal', nonce });
    const [{ body }] = yield* io.gather('draw', [FIRST_MEMBER]);
    return [body.nonce, ...(body.nonces ?? []).slice(0, io.others.length)];
  }
  const nonces = (yield* io.gather('reveal', io.others)).map(({ body }) => body.nonce);
  for (const member of io.others) io.send(member, { type: 'draw', nonce, nonces });
  return [nonce, ...nonces];
}

export interface Agreed {
  terms: RunTerms;
  offers: Offer[];
  choice: Choice;
}

/** Gives the terms, or the refusal that every member arrives at alike. */
export function* handshake(io: Io, context: SessionContext, offer: Offer): Steps<Agreed | CosolveError> {
  const { agreement, keys } = context;
  const mine = {
    agreement: agreementHash(agreement),
    commitment: sha256(keys.nonce),
    boxKey: keys.boxKey,
    ...greetingWith(offer),
  };
  const greetings = yield* exchange<BodyOf<'hello' | 'roster'>>(
    io,
    { type: 'hello', ...mine },
    { type: 'roster', ...mine },
  );
  if (runIdOf([greetings[io.me]]) !== runIdOf([{ type: 'hello', ...mine }])) {
    const why = `${io.names[FIRST_MEMBER]} holds a greeting from an earlier start of this node. Every member must start again`;
    throw new Failure({ cause: 'fault', about: [io.me] }, why);
  }
  const other = greetings.findIndex((greeting) => greeting.agreement !== mine.agreement);
  if (other >= 0)
    throw new Failure({ cause: 'agreement', about: [other] }, `${io.names[other]} has a different agreement`);
  context.run = runIdOf(greetings);
  context.boxKeys = greetings.map(({ boxKey }) => boxKey);

  const offers = greetings.map(offerIn);
  const choice = choose(agreement, offers);
  if (!choice.chosen) return refusal(choice);
  const nonces = yield* reveal(io, keys.nonce);
  const cheat = greetings.findIndex(({ commitment }, i) => sha256(nonces[i] ?? '') !== commitment);
  if (cheat >= 0) throw io.misbehaved(cheat, 'it changed its nonce');
  const draw = Number.parseInt(digest([context.run, nonces]).slice(0, 12), 16);
  return {
    terms: { ...negotiate(agreement, offers, draw, choice), run: context.run, boxKeys: context.boxKeys },
    offers,
    choice,
  };
}
