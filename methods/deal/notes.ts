/** What a deal's messages tell their readers. */
import { companiesOf } from '../../model/joint-program.ts';
import { type Facts, type Flow, type Leak, type Note, namesIn, rowsIn, rowsOf, valuesIn } from '../common/facts.ts';

const TOLD: Record<string, string | undefined> = {
  'deal-order': 'baseline orders',
  'deal-quantities': 'quantities in the baseline and in the joint plan',
};

function quantities(facts: Facts, of: Leak['of'], flows: Flow[]): Note[] {
  return flows.map((flow) => {
    const { type, member } = flow;
    const [what, name, rows] = [TOLD[type], namesIn(facts, [member]), rowsOf([flow])];
    if (!what || rows.length === 0) return undefined;
    const text = `${of === 'own' ? `${name} got your` : `You got ${name}'s`} ${what}, on ${rowsIn(facts, rows)}.`;
    return { of, source: 'deal', certainty: 'certain', members: [member], rows, values: valuesIn([flow]), text };
  });
}

export function dealNotes(facts: Facts): Note[] {
  const { agreement, me, terms, sent, received } = facts;
  if (![...sent, ...received].some(({ kind }) => kind === 'deal')) return [];
  if (agreement.members[me].neutral)
    return [
      'Of the deal you learnt how it ended, and who declined. Its sums were padded, and its statement has only salted hashes.',
    ];
  const others = companiesOf(agreement).filter((member) => member !== me);
  const [partner, lead] = [namesIn(facts, others), namesIn(facts, [terms.lead])];
  const saving = { source: 'saving', certainty: 'certain' as const, members: others, rows: [], values: 1 };
  // The first sum only counts baselines.
  const isSummed = sent.some(({ type, messages }) => (type === 'deal-part' || type === 'deal-sum') && messages > 1);
  const isPair = isSummed && others.length === 1;
  return [
    ...quantities(facts, 'own', sent),
    ...quantities(facts, 'others', received),
    isPair && {
      ...saving,
      of: 'own',
      text: `${partner} is the only other company, so any saving less its own change in cost is yours.`,
    },
    isPair && { ...saving, of: 'others', text: `Any saving less your own change in cost is ${partner}'s.` },
    isSummed &&
      others.length > 1 &&
      'Every company is told the saving. All the others together can work out your change in cost from it.',
    agreement.members[terms.lead].neutral &&
      `${lead} learns how the deal ends, and who declines. It is not told the saving, unless a company gives it their key.${terms.disguised ? '' : ' From the figures that this method shows it, it may still estimate that.'}`,
    isSummed &&
      !terms.announces &&
      'To tell a saving from the gap, every company is told the size of the joint objective to within a factor of 16.',
    agreement.shared.some(({ users }) => !users) &&
      'For the baseline, the companies told each other which rows they use, where the agreement lists no users.',
  ];
}
