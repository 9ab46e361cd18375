/** The terms that the signed greetings and nonces in a log give, whatever its owner says they were. */
import { sha256 } from '../../crypto/hash.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { BodyOf } from '../../messages/body.ts';
import { digest } from '../../messages/encoding.ts';
import { drawFrom, offerIn } from '../../messages/session.ts';
import type { Signed } from '../../messages/signed.ts';
import { memberNames } from '../../model/joint-program.ts';
import type { Agreed } from '../../policy/negotiate.ts';
import { releasedTerms } from '../../policy/released/terms.ts';
import type { Rules } from '../../policy/rules.ts';
import type { EntryOf } from './entries.ts';

/** What a log holds of a handshake. `choices` are those of all its reveals and draws. */
export interface Handshake {
  roster?: Signed;
  draw?: Signed;
  choices: Set<string | undefined>;
}

/** Gives nothing where the members could not have gone on. */
export function termsAfter(
  { roster, draw, choices }: Handshake,
  { choice, agreed }: EntryOf<'terms'>,
  { version, agreement, rules }: { version: number; agreement: Agreement; rules: Rules },
): Agreed | undefined {
  if (!roster || !draw) return undefined;
  const [greetings, reveals] = [roster, draw].map((bundle) => [bundle, ...(bundle.passed ?? [])]);
  if (greetings.map(({ from }) => from).join() !== memberNames(agreement).join()) return undefined;
  const bodies = greetings.map(({ body }) => body as BodyOf<'hello' | 'roster'>);
  const { nonces: bare = [], terms } = draw.body as BodyOf<'draw'>;
  // A large federation's draw lists the nonces bare. Either way, the commitments bind them.
  const nonces = [...reveals.map(({ body }) => (body as BodyOf<'reveal' | 'draw'>).nonce), ...bare].slice(
    0,
    bodies.length,
  );
  if (bodies.some(({ commitment }, i) => sha256(nonces[i] ?? '') !== commitment)) return undefined;
  const drawn = drawFrom(draw.run, nonces);
  if (version < 3) return releasedTerms(version, agreement, bodies.map(offerIn), drawn);
  if (!choice || !agreed) return undefined;
  const ownRules = digest(rules);
  const isSigned =
    bodies.every((body) => body.rules === ownRules) &&
    choices.size === 1 &&
    choices.has(digest(choice)) &&
    terms === digest(agreed);
  const isDrawn = agreed.method === choice.method && agreed.lead === choice.leads[drawn % choice.leads.length];
  return isSigned && isDrawn ? agreed : undefined;
}
