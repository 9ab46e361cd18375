/** What the closing check shows: every member reads each shared row's total. */

import { rangeOf } from '../../../model/joint-program.ts';
import { limitSize, NOTHING, toDense, toSparse } from '../../../model/sparse.ts';
import { countOf, examplesOf, type Facts, type Leak, type Note, numbersOn, rowsIn, usersBesides } from '../facts.ts';
import { COST_FIGURES } from './closing-check.ts';

/** One more size goes before the rows' totals. */
const FIRST_ROW = COST_FIGURES + 1;
/** A member's result is tidied after it has given its part of the sums. */
const ROUNDING = 1e-7;

/** Each row's total less the owner's own use, if these sums are those of the usual check. */
export function othersInClosing({
  agreement,
  closing,
  use,
}: Pick<Facts, 'agreement' | 'closing' | 'use'>): Float64Array | undefined {
  const { shared } = agreement;
  const balances = shared.filter((row) => limitSize(rangeOf(row)) === 0).length;
  if (closing?.length !== FIRST_ROW + shared.length + balances) return undefined;
  return toDense(use ?? NOTHING, shared.length).map((own, k) => {
    const rest = closing[FIRST_ROW + k] - own;
    return Math.abs(rest) <= ROUNDING * Math.max(1, Math.abs(own)) ? 0 : rest;
  });
}

export function closingNotes(facts: Facts): Note[] {
  const { agreement, me, sent, use = NOTHING, thin } = facts;
  if (!sent.some(({ type, kind }) => kind === 'totals' && ['ready', 'closing', 'commit'].includes(type))) return [];
  const others = othersInClosing(facts);
  if (!others)
    return [
      "The closing check showed every member each shared row's total. That is the use of its only user, and tells each of two users the other's.",
    ];
  const everyone = [...agreement.members.keys()].filter((member) => member !== me);
  const partnersOn = (rows: number[]): number[] => [...new Set(rows.flatMap((row) => usersBesides(facts, row, me)))];
  const leak = (
    certainty: Leak['certainty'],
    rows: number[],
    members: number[],
    says: (where: string) => string,
  ): Note => {
    const numbers = numbersOn([use], rows);
    const text = `${says(rowsIn(facts, rows))}${examplesOf(facts, numbers)}.`;
    return (
      rows.length > 0 && {
        of: 'own',
        source: 'closing check',
        certainty,
        members,
        rows,
        values: countOf(numbers),
        numbers,
        text,
      }
    );
  };
  const hasOnePartner = (row: number): boolean => usersBesides(facts, row, me).length === 1;
  const shared = use.rows.filter((row) => others[row] !== 0);
  const [paired, open] = [shared.filter(hasOnePartner), shared.filter((row) => !hasOnePartner(row))];
  const [likely, unknown] = [open.filter((row) => thin?.has(row)), open.filter((row) => !thin?.has(row))];
  const alone = use.rows.filter((row) => others[row] === 0);

  const isOneOther = (row: number): boolean =>
    hasOnePartner(row) || (thin?.has(row) === true && use.rows.includes(row));
  const theirRows = [...others.keys()].filter((row) => others[row] !== 0 && isOneOther(row));
  const theirs = numbersOn([toSparse(others)], theirRows);
  return [
    leak(
      'certain',
      alone,
      everyone,
      (where) => `Every member saw your final use of ${where}, as the closing check's total there is yours alone`,
    ),
    leak(
      'certain',
      paired,
      partnersOn(paired),
      (where) =>
        `The other user of ${where} can take its own use from the closing check's total, and read your final use`,
    ),
    leak(
      'likely',
      likely,
      partnersOn(likely),
      (where) =>
        `Only one other member really uses ${where}. It can take its own use from the closing check's total, and read your final use`,
    ),
    leak(
      'unknown',
      unknown,
      partnersOn(unknown),
      (where) =>
        `You cannot know how many others use ${where} in the plan. If only one does, the closing check's total gives it your final use`,
    ),
    theirRows.length > 0 && {
      of: 'others',
      source: 'closing check',
      certainty: 'certain',
      members: partnersOn(theirRows),
      rows: theirRows,
      values: countOf(theirs),
      numbers: theirs,
      text: `From the closing check you could read one other member's final use of ${rowsIn(facts, theirRows)}${examplesOf(facts, theirs)}.`,
    },
  ];
}
