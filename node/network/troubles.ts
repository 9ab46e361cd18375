/** Why a dial failed, in words for whoever has to put it right. */

import { messageOf } from '../../base/errors.ts';
import { OTHER_RELEASE } from '../run/reasons.ts';

/** An error whose message already is in such words. */
export class Explained extends Error {}

export const CLOSED = 'it closed the connection';

export interface Trouble {
  text: string;
  /** Whether waiting is unlikely to cure it. */
  isUrgent?: boolean;
}

const causesOf = (error: unknown): unknown[] =>
  error instanceof AggregateError ? error.errors.flatMap(causesOf) : [error];

/** `address` is what to call the place that was dialled. */
export function troubleOf(error: unknown, address: string): Trouble {
  const causes = causesOf(error);
  const explained = causes.find((cause) => cause instanceof Explained);
  if (explained) return { text: explained.message, isUrgent: true };
  const text = causes.map(messageOf).join('; ');
  if (/identity key|unexpected.?peer/i.test(text))
    return { text: `${address} answers with a key that is not the agreement's`, isUrgent: true };
  if (/Protocol selection failed.*cosolve/.test(text)) return { text: OTHER_RELEASE, isUrgent: true };
  if (/ECONNREFUSED/.test(text)) return { text: `nothing listens at ${address}` };
  if (/ENOTFOUND|EAI_AGAIN/.test(text)) return { text: `the host name in ${address} is not found` };
  if (/NO_RESERVATION/.test(text)) return { text: 'it is not at its relay' };
  if (/time(d )?out|abort/i.test(text)) return { text: `${address} does not answer` };
  return { text: /reset|closed|EOF|hang up/i.test(text) ? CLOSED : text.slice(0, 100) };
}
