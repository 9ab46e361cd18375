/** What a compliance officer needs of a verification: whether the policies were kept, and who got what. */
import { listed } from '../../base/words.ts';
import { whoGotWhat } from '../report/wording.ts';
import type { LogCheck, Verification } from './verify.ts';

const nameOf = ({ member, file }: LogCheck): string => member ?? file;
const namesOf = (logs: LogCheck[]): string => listed([...new Set(logs.map(nameOf))]);

function finding({ ok, logs, disagreements }: Omit<Verification, 'verdict' | 'breaches'>): string[] {
  if (ok)
    return [
      `The policy was kept: ${namesOf(logs)} logged no message that ${logs.length > 1 ? 'their policies forbid' : 'its policy forbids'}.`,
    ];
  const [broken, unknown] = ['broken', 'unknown'].map((state) => logs.filter(({ policy }) => policy === state));
  return [
    ...(broken.length > 0
      ? [`The policy was NOT kept: ${namesOf(broken)} sent a message that its policy forbids.`]
      : []),
    ...(unknown.length > 0
      ? [`It is NOT shown that the policy was kept: the log of ${namesOf(unknown)} is incomplete, or fails its checks.`]
      : []),
    ...(disagreements.length > 0
      ? ['It is NOT shown that the policies were kept: the logs contradict each other.']
      : []),
  ];
}

export function verdictOn(verification: Omit<Verification, 'verdict' | 'breaches'>): string[] {
  const { ok, logs, missing } = verification;
  const redacted = logs.filter((log) => log.redacted);
  const sums = logs.some(({ sent }) => sent.some(({ kind }) => kind === 'totals'));
  const lines: (string | false)[] = [
    ...finding(verification),
    ...logs.flatMap((log) => (log.policy === 'kept' ? whoGotWhat(nameOf(log), log.sent) : [])),
    sums &&
      'A sum hides a member only among others who add to it. "cosolve audit report" says what could be read from these.',
    redacted.length > 0 &&
      `Redacted: the log of ${namesOf(redacted)}. What each message disclosed is as its author signed it; its figures, and the agreement's limits, were not seen.`,
    ok &&
      missing.length > 0 &&
      `Not given: the log of ${listed(missing)}. A member can rewrite what it sent there and sign it again; only that log would show it.`,
  ];
  return lines.filter((line) => line !== false);
}
