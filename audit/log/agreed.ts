/** The terms that follow from the signed greetings and nonces in a log, whatever its owner says they were. */
import { CosolveError } from '../../base/errors.ts';
import { sha256 } from '../../crypto/hash.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { BodyOf } from '../../messages/body.ts';
import { digest } from '../../messages/encoding.ts';
import { type Offer, offerIn } from '../../messages/session.ts';
import type { Signed } from '../../messages/signed.ts';
import { memberNames } from '../../model/joint-program.ts';
import { negotiate } from '../../policy/negotiate.ts';
import type { Agreed } from './entries.ts';
import * as version1 from './version-1.ts';

/** Gives nothing where no method fits. */
export function termsFrom(version: number, agreement: Agreement, offers: Offer[], draw: number): Agreed | undefined {
  if (version === 1) return version1.negotiate(agreement, offers, draw);
  try {
    return negotiate(agreement, offers, draw);
  } catch (error) {
    if (error instanceof CosolveError) return undefined;
    throw error;
  }
}

/** Gives nothing where the members could not have gone on. */
export function termsAfter(
  roster: Signed,
  draw: Signed,
  { version, agreement }: { version: number; agreement: Agreement },
): Agreed | undefined {
  const [greetings, reveals] = [roster, draw].map((bundle) => [bundle, ...(bundle.passed ?? [])]);
  if (greetings.map(({ from }) => from).join() !== memberNames(agreement).join()) return undefined;
  const bodies = greetings.map(({ body }) => body as BodyOf<'hello' | 'roster'>);
  // A large federation's draw lists the nonces bare. Either way, the commitments bind them.
  const nonces = [
    ...reveals.map(({ body }) => (body as BodyOf<'reveal' | 'draw'>).nonce),
    ...((draw.body as BodyOf<'draw'>).nonces ?? []),
  ].slice(0, bodies.length);
  if (bodies.some(({ commitment }, i) => sha256(nonces[i] ?? '') !== commitment)) return undefined;
  const drawn = Number.parseInt(digest([draw.run, nonces]).slice(0, 12), 16);
  return termsFrom(version, agreement, bodies.map(offerIn), drawn);
}

/** As a `terms` entry, an event and a result give it. */
export function leadName({ method, turns, lead }: Agreed, names: string[]): string | null {
  return method === 'simplex' ? null : turns ? 'turns' : names[lead];
}
