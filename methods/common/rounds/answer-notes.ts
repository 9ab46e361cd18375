/** What follows from columns, cuts and quotas, beyond the figures in them. */
import { counted } from '../../../base/words.ts';
import { NOTHING } from '../../../model/sparse.ts';
import { closingNotes } from '../commit/notes.ts';
import { countOf, examplesOf, type Facts, type Note, namesIn, numbersOn, rowsIn, usersBesides } from '../facts.ts';

const ANSWERS = ['answer', 'tree-answer'];

/** Quotas add up to a row's limit, so where two members share a row, each one's quota gives the other's. */
function quotaLeaks(facts: Facts): Note[] {
  const { me, terms, ownRows, received, use = NOTHING } = facts;
  const isCut = ({ kind, type }: Facts['received'][number]): boolean => kind === 'dual' && type === 'answer';
  if (![...facts.sent, ...received].some(isCut) && !terms.forms.some((form) => form !== 'primal')) return [];
  // A lead hears which rows each member uses. Another member has only the agreement to go by.
  const partnersOn = (row: number): number[] =>
    me === terms.lead && !terms.turns
      ? [
          ...new Set(
            received.filter(({ type, rows }) => type === 'answer' && rows.has(row)).map(({ member }) => member),
          ),
        ]
      : usersBesides(facts, row, me);
  const takesQuota = (member: number): boolean => terms.forms[member] !== 'primal' && member !== terms.lead;
  return (['certain', 'unknown'] as const).map((certainty) => {
    const rows = ownRows.filter(
      (row) => partnersOn(row).some(takesQuota) && (partnersOn(row).length === 1) === (certainty === 'certain'),
    );
    const members = [...new Set(rows.flatMap(partnersOn))].filter(takesQuota);
    const numbers = numbersOn([use], rows);
    const start =
      certainty === 'certain'
        ? `You share ${rowsIn(facts, rows)} with one other member.`
        : `You cannot know whether a single other member really uses ${rowsIn(facts, rows)}. If so, the same holds there as on a row of two:`;
    const text = `${start} ${certainty === 'certain' ? 'Where' : 'where'} the limit binds, the lead's quota for ${namesIn(facts, members)} is the limit less your own quota, in every round and in the plan${examplesOf(facts, numbers)}.`;
    return (
      rows.length > 0 && {
        of: 'own',
        source: 'quotas',
        certainty,
        members,
        rows,
        values: countOf(numbers),
        numbers,
        text,
      }
    );
  });
}

function integerLeaks(facts: Facts): Note[] {
  const columns = facts.sent.filter(({ type, kind }) => ANSWERS.includes(type) && kind === 'primal');
  return columns.map(
    ({ member, messages, values, rows }) =>
      facts.hasIntegers && {
        of: 'own',
        source: 'integer columns',
        certainty: 'certain',
        members: [member],
        rows: [...rows].sort((a, b) => a - b),
        values,
        text: `Your ${counted(messages, 'answer')} to ${namesIn(facts, [member])} held whole plans of an integer model. Jumps between them show batch sizes and fixed costs. Your integer variables stayed at home, but it learned which plans share their values.`,
      },
  );
}

export function answerNotes(facts: Facts): Note[] {
  const hasAnswered = facts.sent.some(({ type }) => ANSWERS.includes(type));
  return [
    hasAnswered &&
      'Primal and dual answers both give away your cost curve: a cut with its quota is your exact cost there, and a column with its prices is a cut. The lead also knows which shared rows you use, and your cost and use in the final plan.',
    facts.terms.turns &&
      'Every member led in turn, and kept the answers that passed through it. All who could read an answer are counted.',
    ...quotaLeaks(facts),
    ...integerLeaks(facts),
    ...closingNotes(facts),
  ];
}
