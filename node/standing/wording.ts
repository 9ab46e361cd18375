/** A standing node's status in sentences, for the console and the terminal. */
import { listed } from '../../base/words.ts';
import { dealVerdict } from '../../report/deal-words.ts';
import type { RunRecord } from './runs-folder.ts';
import type { StandingStatus } from './status.ts';

export function noticesOf({ problems, newAgreement, newKey }: StandingStatus): string[] {
  const waits = (names: string[]): string =>
    names.length > 0 ? `It waits for ${listed(names, 20)}.` : 'It comes into force after this run.';
  return [
    ...problems,
    ...(newAgreement
      ? [
          `A new agreement is in place here, which changes ${listed(newAgreement.changes)}. ${waits(newAgreement.waitingFor)}`,
        ]
      : []),
    ...(newKey ? [`This member has a new key. ${waits(newKey.waitingFor)}`] : []),
  ];
}

export function presenceOf({ online, trouble, differs }: StandingStatus['members'][number]): string {
  if (!online) return trouble ? `offline: ${trouble}` : 'offline';
  return differs.length > 0 ? `online; its agreement differs from the one here in ${listed(differs)}` : 'online';
}

export function stageOf({ period, stage, waitingFor, offer }: NonNullable<StandingStatus['current']>): string {
  if (offer) return `Period ${period}: waiting for your answer.`;
  const doing = { preparing: 'getting the model ready', ready: 'ready', running: 'running' }[stage];
  return `Period ${period}: ${doing}${waitingFor.length > 0 && stage !== 'preparing' ? `, waiting for ${listed(waitingFor)}` : ''}.`;
}

export function outcomeOf({ status, reason, deal, hasPlan }: RunRecord): string {
  const verdict = reason
    ? `Stopped ${hasPlan ? 'early, with a plan' : 'with no plan'}: ${reason}.`
    : `${status[0].toUpperCase()}${status.slice(1)}.`;
  return deal ? `${verdict} ${dealVerdict(deal)}` : verdict;
}
