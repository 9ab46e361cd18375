/** Why a run ended early, in words. Peers send only a cause and members' numbers, never text. */

import { statfsSync } from 'node:fs';
import { listed } from '../../base/words.ts';
import { type AbortReason, Failure, MISMATCH } from '../../messages/failure.ts';
import type { Cause } from '../../messages/session.ts';
import { sizeInWords } from '../../methods/common/forecast.ts';
import type { SessionContext } from './context.ts';
import type { Silence } from './delivery/delivery.ts';
import type { Router } from './delivery/router.ts';

export const OTHER_RELEASE = 'it runs another release of cosolve. Every member needs the same one';

const EXPLANATIONS: Record<Cause, (origin: string, about: string, parts: string) => string> = {
  agreement: (origin, about, parts) =>
    `${origin} and ${about} have different agreements${parts && `, which differ in ${parts}`}`,
  absent: (origin, about) => `${origin} could not reach ${about}`,
  gone: (origin, about) => `${about} is gone: ${origin} has stopped hearing from it`,
  blocked: (origin, about) => `messages to ${origin} are being lost or altered, by or from ${about}`,
  misbehaved: (origin, about) => `${origin} reports that ${about || 'some member'} broke the protocol`,
  check: (origin, about) => `${origin} checked the plan from ${about}, and found it worse than claimed`,
  doubt: (origin, about) => `${origin} checked what ${about} sent, found that it does not hold, and answered no more`,
  policy: (origin) => `${origin}'s policy refused a message that the run needs`,
  limit: (origin) => `${origin} reached its policy's limit on messages`,
  time: (origin) => `${origin} reached its time limit`,
  interrupted: (origin) => `${origin} was interrupted`,
  fault: (origin) => `${origin} stopped on an error of its own`,
  release: (origin, about) =>
    `${origin} and ${about} run different releases of cosolve. Every member needs the same one`,
  contract: () => MISMATCH,
  disk: (origin) => `${origin} has too little free disk for this run's log`,
  input: (origin) =>
    `${origin} cannot take part: its model, mapping, contracts or policy cannot be read, or no longer fits the agreement. Its own node says why`,
};

export function reported(abortReason: AbortReason & { origin: number }, { names, wire }: SessionContext): Failure {
  const about = listed(abortReason.about.map((member) => names[member]));
  const seen = abortReason.cause === 'absent' ? abortReason.about.filter((member) => wire.trouble(member)) : [];
  const own = seen.map((member) => `. Nor could this member reach ${names[member]} (${wire.trouble(member)})`);
  return new Failure(
    abortReason,
    EXPLANATIONS[abortReason.cause](names[abortReason.origin], about, listed(abortReason.parts ?? [], 9)) +
      own.slice(0, 3).join(''),
  );
}

export function silent(silences: Silence[], { names, wire }: SessionContext, router: Router, wait: number): Failure {
  const { cause, member } = silences[0];
  const seconds = Math.round(wait / 100) / 10;
  if (cause === 'blocked') {
    const by = router.forwardersFrom(member);
    const route = by.length > 0 ? `; they come by way of ${listed(by.map((forwarder) => names[forwarder]))}` : '';
    return new Failure(
      { cause, about: [member, ...by] },
      `messages from ${names[member]} are being lost or altered${route}`,
    );
  }
  const about = silences.filter((silence) => silence.cause === cause).map((silence) => silence.member);
  const who = listed(about.map((lost) => names[lost] + (wire.trouble(lost) ? ` (${wire.trouble(lost)})` : '')));
  const text =
    cause === 'gone'
      ? `${who} ${about.length > 1 ? 'are' : 'is'} gone: nothing was heard for ${seconds} s`
      : `could not reach ${who} in ${seconds} s`;
  return new Failure({ cause, about }, text);
}

export function flooded({ names }: SessionContext, by: string): Failure {
  return new Failure(
    { cause: 'misbehaved', about: [names.indexOf(by)] },
    `${by} broke the protocol: it flooded this member with messages`,
  );
}

export function requireDisk(out: string, bytes: number): void {
  const { bavail, bsize } = statfsSync(out);
  if (bavail * bsize >= bytes) return;
  throw new Failure(
    { cause: 'disk', about: [] },
    `${out}: the run should write about ${sizeInWords(bytes)}, and the disk has ${sizeInWords(bavail * bsize)} free. Free some, or give another --out`,
  );
}

/** A log keeps only a halt's words, so its cause is read from them. */
export function haltCause(why: string): Cause {
  if (/^the time limit|: it reached its time limit$/.test(why)) return 'time';
  return /^the limit of|: it reached a limit in its policy$/.test(why) ? 'limit' : 'interrupted';
}

export function haltedBy(member: string, cause?: Cause): string {
  const why =
    cause === 'time'
      ? 'reached its time limit'
      : cause === 'limit'
        ? 'reached a limit in its policy'
        : 'was interrupted';
  return `${member} asked for an early end: it ${why}`;
}

export function interrupted(): Failure {
  return new Failure({ cause: 'interrupted', about: [] }, 'the run was interrupted');
}
