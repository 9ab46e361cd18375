/** The top of the report: how the run ended, and what the member gains. */
import { counted, figure, listed } from '../../base/words.ts';
import { baselineStands } from '../../federation/results/deal.ts';
import { NEGLIGIBLE_GAP, PRICE_MEANINGS } from '../../federation/results/results.ts';
import { entitlementTo } from '../../model/joint-program.ts';
import { dealVerdict, ownPart } from '../deal-words.ts';
import { type Holdings, objectiveWord } from '../holdings.ts';
import { amount, type Overview } from '../tables.ts';
import { dealFigures } from './deal.ts';

const NO_BASELINE_WORDS = {
  'no-entitlements':
    'The agreement gives no entitlements and has no balance rows, so it does not say what going alone would be.',
  infeasible: 'Alone, on its entitlements, it would have no feasible plan.',
  unbounded: 'Alone, on its entitlements, its model has no optimum.',
  unfinished: 'Its best plan alone was not found in the time that the end of a run allows.',
};

const sentence = (text: string): string => `${text.charAt(0).toUpperCase()}${text.slice(1)}.`;

const percent = (gap: number): string => `${gap === 0 ? 0 : figure(100 * gap, 2)}%`;

function qualityOf({ status, gap }: Holdings['result']): string {
  if (status !== 'optimal') return 'The joint plan is feasible, but not proved optimal.';
  if (gap === null || gap <= NEGLIGIBLE_GAP) return 'The joint plan is optimal.';
  return `The joint plan is within ${percent(gap)} of the best possible, which meets the agreed gap.`;
}

function verdictOf({ result, basis }: Holdings): string {
  const { status, member, neutral, settlement, ownObjective, deal } = result;
  if (deal) return [dealVerdict(deal), ownPart(member, deal)].filter(Boolean).join(' ');
  if (status === 'infeasible') return 'There is no plan: the models and the shared rows cannot all hold together.';
  if (status === 'unbounded') return 'There is no best plan: the joint objective can improve without limit.';
  if (neutral)
    return `${status === 'optimal' ? qualityOf(result) : 'The run stopped.'} ${member} is neutral, so it has no plan of its own.`;
  if (ownObjective === null) return 'The run stopped before it had a plan.';
  const start = qualityOf(result);
  if (basis === 'integers-fixed' || basis === 'relaxation') return start;
  const { gain = null, gainAtLeast = 0 } = settlement ?? {};
  if (gain === null)
    return gainAtLeast > 0
      ? `${start} ${member} is at least ${amount(gainAtLeast)} better off than alone, after payments.`
      : start;
  const how = gain === 0 ? 'as well off as' : `${amount(Math.abs(gain))} ${gain > 0 ? 'better' : 'worse'} off than`;
  return `${start} ${member} is ${how} alone, after payments.`;
}

function cautionsOf({ result, basis }: Holdings): string[] {
  const { reason, unmet, conflicts, member, deal } = result;
  const misses = unmet.map(({ name, excess }) =>
    excess === null ? name : `${name} by ${amount(Math.abs(excess))} (too ${excess > 0 ? 'high' : 'low'})`,
  );
  return [
    ...(reason ? [sentence(reason)] : []),
    ...(misses.length > 0 ? [`The nearest plan misses ${listed(misses, 20)}.`] : []),
    ...(conflicts
      ? [`${member} is infeasible alone${conflicts.length > 0 ? `. These conflict: ${listed(conflicts, 20)}` : ''}.`]
      : []),
    ...(deal?.status === 'pending'
      ? ['Nothing is signed yet. Answer with `cosolve accept` or `cosolve decline`.']
      : []),
    ...(basis && basis !== 'optimal' && !deal ? [PRICE_MEANINGS[basis]] : []),
  ];
}

function figuresOf(holdings: Holdings): Overview['figures'] {
  const { ownObjective, settlement, deal } = holdings.result;
  const [word, payment] = [objectiveWord(holdings), settlement?.payment ?? holdings.payments?.payment];
  if (deal) return dealFigures(deal, word);
  const all = [
    { label: `${word} alone`, value: settlement?.alone, note: 'on its entitlements, with no trade' },
    { label: `${word} in the joint plan`, value: ownObjective, note: 'before payments' },
    {
      label: (payment ?? 0) < 0 ? 'Receives' : 'Pays',
      value: payment && Math.abs(payment),
      note: "net, at the plan's prices",
    },
    { label: 'Gain', value: settlement?.gain, note: 'against going alone' },
    { label: 'Gain, at least', value: settlement?.gainAtLeast, note: 'against a bound on going alone' },
  ];
  return all.flatMap(({ value, ...rest }) =>
    typeof value === 'number' ? { ...rest, value, currency: holdings.details?.currency } : [],
  );
}

function notesOf({ result, basis, shared }: Holdings): string[] {
  const { objective, bound, gap, checked, settlement, ownObjective } = result;
  const joint = [
    ...(objective === null ? [] : [`objective ${amount(objective)}`]),
    ...(bound === null ? [] : [`bound ${amount(bound)}`]),
    // A member that is not told the bound may have been told the gap rounded up.
    ...(gap === null ? [] : [`gap ${bound === null && gap > 0 ? 'at most ' : ''}${percent(gap)}`]),
  ];
  const notes = joint.length > 0 ? [`All members together: ${joint.join(', ')}.`] : [];
  if (ownObjective === null || result.neutral) return notes;
  if (baselineStands(result.deal))
    return [...notes, 'The plan below is the baseline. proposal.csv has any joint plan.'];
  if (result.deal) notes.unshift(qualityOf(result));
  if (objective === null) notes.push('This member was not told the joint objective.');
  notes.push(
    checked
      ? 'This member checked the joint plan for itself.'
      : "This member checked its own part. That the parts fit together is the lead's word.",
  );
  if (result.coarsened)
    notes.push('Some costs were rounded first (coarsen), so "optimal" and the gap are said of the rounded problem.');
  else if (checked && result.regret === null && gap !== null) notes.push("The gap is the lead's word.");
  if (result.deal) return notes;
  if (settlement?.alone === null) notes.push(NO_BASELINE_WORDS[settlement.whyNoAlone ?? 'infeasible']);
  else if (
    settlement &&
    shared.some((row) => row.use !== undefined && row.traded !== false && !entitlementTo(row, result.member))
  )
    notes.push('Going alone, it is held to its use in this plan of each shared limit that has no entitlements.');
  if (!settlement)
    notes.push(
      basis
        ? 'The run did not work out going alone.'
        : 'The run gave this member no prices, and so no payments or gain.',
    );
  return notes;
}

export function overviewOf(holdings: Holdings): Overview {
  const { member, method, lead, rounds, run, neutral, status, ownObjective, settlement, deal } = holdings.result;
  const isBadNews = neutral ? status !== 'optimal' : ownObjective === null || (settlement?.gain ?? 0) < 0;
  const led = lead === 'turns' ? 'led in turns' : lead && `led by ${lead}`;
  const about = [holdings.details?.federation, method, led, counted(rounds, 'round'), run && `run ${run.slice(0, 12)}`];
  return {
    title: neutral ? `The run, as ${member} saw it` : `Plan for ${member}`,
    subtitle: about.filter(Boolean).join(', '),
    verdict: verdictOf(holdings),
    isBadNews: deal ? !['agreed', 'pending', 'no-saving'].includes(deal.status) : isBadNews,
    cautions: cautionsOf(holdings),
    figures: neutral ? [] : figuresOf(holdings),
    notes: notesOf(holdings),
  };
}
