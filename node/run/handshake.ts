/**
 * Agreeing on a run, through the first member. Everyone signs the hashes of the agreement, the rules and its model, a
 * fresh box key, what its policy accepts, and the hash of a nonce. Nonces are shown only once all are fixed, so nobody can steer the draw for the
 * lead.
 */

import type { EntryOf } from '../../audit/log/entries.ts';
import type { CosolveError } from '../../base/errors.ts';
import { sha256 } from '../../crypto/hash.ts';
import { agreementHash } from '../../federation/agreement/fingerprint.ts';
import type { Body, BodyOf } from '../../messages/body.ts';
import { digest } from '../../messages/encoding.ts';
import { Failure } from '../../messages/failure.ts';
import type { Offer } from '../../messages/session.ts';
import { drawFrom, greetingWith, MOST_PASSED, offerIn } from '../../messages/session.ts';
import { runIdOf } from '../../messages/signed.ts';
import type { Io, Steps } from '../../methods/common/machine.ts';
import type { RunTerms } from '../../methods/registry.ts';
import { type Agreed, type Choice, choose, leadName, negotiate, refusal } from '../../policy/negotiate.ts';
import { rulesFor } from '../../policy/rules.ts';
import type { SessionContext } from './context.ts';
import { OTHER_RELEASE } from './reasons.ts';

export const FIRST_MEMBER = 0;

type Reveal = BodyOf<'reveal' | 'draw'>;

/** Each member sends its part to the first member, which passes all of them on, signed, with its own. */
function* exchange<B extends Body>(io: Io, up: B, type: B['type'], downAfter: (parts: B[]) => B): Steps<B[]> {
  if (io.me === FIRST_MEMBER) {
    const parts = yield* io.gather(up.type, io.others);
    const closed = parts.find(({ signed }) => signed.readers !== 'all');
    if (closed) throw io.misbehaved(closed.from, 'its greeting is not for every member');
    const down = downAfter(parts.map(({ body }) => body as B));
    for (const member of io.others) io.send(member, down, { passed: parts.map(({ signed }) => signed) });
    return [down, ...parts.map(({ body }) => body as B)];
  }
  io.send(FIRST_MEMBER, up, { readers: 'all' });
  const [bundle] = yield* io.gather(type, [FIRST_MEMBER]);
  const all = [bundle, ...(bundle.signed.passed ?? []).map((signed) => io.unwrap(signed))];
  if (all.length !== io.names.length || all.some(({ from }, i) => from !== i))
    throw io.misbehaved(FIRST_MEMBER, 'it did not pass on every member');
  return all.map(({ body }) => body as B);
}

/**
 * Each reveal is signed with the run's id, which also shows that its greeting was no replay. In a large federation the
 * nonces come without signatures, and that is shown only by the commit.
 */
function* reveal(io: Io, own: BodyOf<'reveal'>, drawAfter: (reveals: Reveal[]) => BodyOf<'draw'>): Steps<Reveal[]> {
  if (io.names.length <= MOST_PASSED) return yield* exchange<Reveal>(io, own, 'draw', drawAfter);
  if (io.me !== FIRST_MEMBER) {
    io.send(FIRST_MEMBER, own);
    const [{ body }] = yield* io.gather('draw', [FIRST_MEMBER]);
    return [body, ...(body.nonces ?? []).slice(0, io.others.length).map((nonce) => ({ ...own, nonce }))];
  }
  const reveals = (yield* io.gather('reveal', io.others)).map(({ body }) => body);
  const draw = { ...drawAfter(reveals), nonces: reveals.map(({ nonce }) => nonce) };
  for (const member of io.others) io.send(member, draw);
  return [draw, ...reveals];
}

export interface Negotiated {
  terms: RunTerms;
  offers: Offer[];
  choice: Choice;
  entry: EntryOf<'terms'>;
}

/** Gives the terms, or the refusal that every member arrives at alike. */
export function* handshake(
  io: Io,
  context: SessionContext,
  offer: Offer,
  model?: string,
): Steps<Negotiated | CosolveError> {
  const { agreement, keys } = context;
  const mine = {
    agreement: agreementHash(agreement),
    rules: digest(rulesFor(agreement)),
    commitment: sha256(keys.nonce),
    boxKey: keys.boxKey,
    model,
    ...greetingWith(offer),
  };
  const greetings = yield* exchange<BodyOf<'hello' | 'roster'>>(io, { type: 'hello', ...mine }, 'roster', () => ({
    type: 'roster',
    ...mine,
  }));
  if (runIdOf([greetings[io.me]]) !== runIdOf([{ type: 'hello', ...mine }])) {
    const why = `${io.names[FIRST_MEMBER]} holds a greeting from an earlier start of this node. Every member must start again`;
    throw new Failure({ cause: 'fault', about: [io.me] }, why);
  }
  const other = greetings.findIndex((greeting) => greeting.agreement !== mine.agreement);
  if (other >= 0)
    throw new Failure({ cause: 'agreement', about: [other] }, `${io.names[other]} has a different agreement`);
  requireSameRelease(
    io,
    greetings.findIndex(({ rules }) => rules !== mine.rules),
  );
  context.run = runIdOf(greetings);
  context.boxKeys = greetings.map(({ boxKey }) => boxKey);

  const offers = greetings.map(offerIn);
  const choice = choose(agreement, offers);
  if (!choice.chosen) return refusal(choice);
  const { method, leads } = choice.chosen;
  const chosen = { ranking: choice.tried.map((tried) => tried.method), method, leads };
  const own = { nonce: keys.nonce, choice: digest(chosen) };
  const termsAfter = (reveals: { nonce: string }[]): Agreed =>
    negotiate(
      agreement,
      offers,
      drawFrom(
        context.run,
        reveals.map(({ nonce }) => nonce),
      ),
      choice,
    );
  const reveals = yield* reveal(io, { type: 'reveal', ...own }, (others) => ({
    type: 'draw',
    ...own,
    terms: digest(termsAfter([own, ...others])),
  }));
  const cheat = greetings.findIndex(({ commitment }, i) => sha256(reveals[i]?.nonce ?? '') !== commitment);
  if (cheat >= 0) throw io.misbehaved(cheat, 'it changed its nonce');
  const agreed = termsAfter(reveals);
  const differs = (body: Reveal): boolean =>
    body.choice !== own.choice || (body.type === 'draw' && body.terms !== digest(agreed));
  requireSameRelease(io, reveals.findIndex(differs));
  const { run, boxKeys } = context;
  const entry = { type: 'terms' as const, run, method, lead: leadName(agreed, io.names), choice: chosen, agreed };
  return { terms: { ...agreed, run, boxKeys }, offers, choice, entry };
}

/** `other` is a member that has other rules, or arrives at other terms, or -1. */
function requireSameRelease(io: Io, other: number): void {
  if (other >= 0) throw new Failure({ cause: 'release', about: [other] }, `${io.names[other]}: ${OTHER_RELEASE}`);
}
