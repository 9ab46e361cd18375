/** Under `accept: ask`, a waiting node keeps the offer in a folder of its own, and looks there for the answer. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inputError } from '../../base/errors.ts';
import { writeWhole } from '../../base/files.ts';

export const offerIn = (out: string): string => join(out, 'offer');
export const hasOffer = (out: string): boolean => existsSync(join(offerIn(out), 'result.json'));
const answerFile = (out: string): string => join(offerIn(out), 'answer');

export function answerIn(out: string): boolean | undefined {
  const text = existsSync(answerFile(out)) ? readFileSync(answerFile(out), 'utf8').trim() : '';
  return text ? text === 'accept' : undefined;
}

/** Answers the offer that waits in a member's output folder. An answer cannot be taken back. */
export function answerOffer(out: string, answer: 'accept' | 'decline'): void {
  const refuse = (why: string): Error => inputError(out, undefined, why);
  if (existsSync(join(out, 'result.json'))) throw refuse('this run has ended, so there is nothing left to decide');
  if (!hasOffer(out))
    throw refuse(
      'no offer waits here. Name the output folder of a member whose policy has "accept: ask", once it asks',
    );
  if (answerIn(out) !== undefined) throw refuse(`this offer was already ${answerIn(out) ? 'accepted' : 'declined'}`);
  writeWhole(answerFile(out), `${answer}\n`, { mode: 0o600 });
}
