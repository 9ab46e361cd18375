/** A deal in sentences, for the page and the terminal. */
import { listed } from '../base/words.ts';
import type { DealResult } from '../federation/results/deal.ts';

const CENTS = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

export function money(value: number, currency?: string): string {
  return [CENTS.format(Math.round(100 * value) / 100 + 0), currency].filter(Boolean).join(' ');
}

export function paying(payment: number, currency?: string): string {
  return payment === 0 ? 'pays nothing' : `${payment > 0 ? 'pays' : 'receives'} ${money(Math.abs(payment), currency)}`;
}

/** What is the same for all members. */
export function dealVerdict({ status, saving, declinedBy, currency }: DealResult): string {
  const saves = (verb: string): string =>
    saving === null ? '' : ` The joint plan ${verb} ${money(saving, currency)}.`;
  return {
    agreed: `Every company signed the deal.${saves('saves')}`,
    pending: `A deal is on offer.${saves('would save')}`,
    declined: `${listed(declinedBy)} declined the deal, so the baseline stands.${saves('would have saved')}`,
    'no-saving': 'No joint plan was found that saves more than the gap, so the baseline stands.',
    'no-baseline': 'There is no deal, as a company cannot meet its baseline. Nothing is paid for the joint plan.',
    unsettled: 'The run broke off before every signature of the deal had come.',
  }[status];
}

/** What the deal comes to for one company, or why it has no baseline. */
export function ownPart(member: string, deal: DealResult): string | undefined {
  const { status, payment, gain, currency, whyNoBaseline, unmet = [] } = deal;
  if (whyNoBaseline)
    return {
      infeasible: `${member} cannot meet its baseline${unmet.length > 0 ? ` on ${listed(unmet, 20)}` : ''}.`,
      unbounded: `${member}'s baseline has no optimum: it could gain without limit from what it may order. A contract's price or quantity would hold it.`,
      unfinished: `${member}'s solver did not find a baseline.`,
      'no-orders': `${member} has no baseline, as a company that plans before it has none.`,
    }[whyNoBaseline];
  if (payment === null || gain === null || (status !== 'agreed' && status !== 'pending')) return undefined;
  return `${member} ${paying(payment, currency)} on top of its contracts, and is ${money(gain, currency)} better off than in its baseline.`;
}
