/** What a lead reads from masked sums. A sum hides a member only among others who really add to it. */
import { figure, listed } from '../../../base/words.ts';
import { NOTHING } from '../../../model/sparse.ts';
import { closingNotes } from '../commit/notes.ts';
import {
  countOf,
  examplesOf,
  type Facts,
  type Leak,
  type Match,
  type Note,
  type Numbers,
  namesIn,
  numbersOn,
  rowsIn,
  rowsOf,
  usersBesides,
} from '../facts.ts';

function describe({ agreement }: Facts, found: Match[]): string {
  const texts = found.map(({ row, value, matches }) => {
    const meaning = matches.length > 0 ? ` (${listed(matches, 2)})` : '';
    return `${figure(value, 6)} on ${agreement.shared[row].name}${meaning}`;
  });
  return listed(texts, 3);
}

function rowLeaks(facts: Facts): Note[] {
  const { me, terms, thin, added, matches = [], use = NOTHING } = facts;
  const lead = namesIn(facts, [terms.lead]);
  const uses = [...(added ?? []).map((column) => column.use), use];
  const own = added ? numbersOn(uses, facts.ownRows).map(({ row }) => row as number) : facts.ownRows;
  const declared = new Set(rowsOf(facts.sent.filter(({ type, kind }) => type === 'share' && kind === 'primal')));
  const isCrowded = terms.crowds[me] > 1;
  const certaintyOf = (row: number): Leak['certainty'] => {
    if (declared.has(row) || usersBesides(facts, row, me, terms.lead).length === 0) return 'certain';
    return thin?.has(row) && !isCrowded ? 'likely' : 'unknown';
  };
  const sentences = {
    certain: (where: string) => `${lead} read your own use of ${where} from the sums, as too few others add there`,
    likely: (where: string) =>
      facts.agreement.members[terms.lead].neutral
        ? `Only one or two members really use ${where}. In every round in which the other added nothing, ${lead} read your own use`
        : `Only one or two members really use ${where}, and you cannot know who the other is. If it is ${lead}, or adds nothing in a round, ${lead} read your own use`,
    unknown: (where: string) =>
      isCrowded
        ? `By ${lead}'s own count, which you cannot check, enough others added to ${where}. If that count was false, it read your use`
        : `You cannot know whether others added to ${where} in every round. Whenever none did, ${lead} read your own use`,
  };
  return (['certain', 'likely', 'unknown'] as const).map((certainty) => {
    const rows = own.filter((row) => certaintyOf(row) === certainty);
    const numbers = numbersOn(uses, rows);
    const capacities = matches.filter(({ what, row }) => what === 'capacity' && rows.includes(row));
    const text =
      `${sentences[certainty](rowsIn(facts, rows))}${added ? examplesOf(facts, numbers) : ''}.` +
      (capacities.length > 0 ? ` Among them are your limits: ${describe(facts, capacities)}.` : '');
    const values = added && countOf(numbers);
    return (
      rows.length > 0 && {
        of: 'own',
        source: 'thin rows',
        certainty,
        members: [terms.lead],
        rows,
        values,
        numbers,
        text,
      }
    );
  });
}

function changeLeaks(facts: Facts): Note[] {
  const { terms, added, matches = [] } = facts;
  const lead = namesIn(facts, [terms.lead]);
  const rates = matches.filter(({ what }) => what === 'marginal cost');
  const rows = [...new Set(rates.map(({ row }) => row))];
  const numbers = rows.map((row) => ({
    row,
    values: rates.filter((rate) => rate.row === row).map(({ value }) => value),
  }));
  const costs: Numbers[] = [
    { values: [...new Set(added?.map(({ cost }) => Number(cost.toPrecision(9))))].filter(Boolean) },
  ];
  const unknown = { of: 'own' as const, certainty: 'unknown' as const, members: [terms.lead] };
  return [
    {
      ...unknown,
      source: 'changed alone',
      rows,
      values: added && countOf(numbers),
      numbers,
      text:
        `Where yours is the only answer that differs between two rounds, the difference is your own cost and use, and a ray that only you have is yours. ${lead} chooses the prices, so it can try to bring this about, and you cannot know whether it did.` +
        (rates.length > 0
          ? ` Two of your answers differ on one row alone, and so would give a marginal cost: ${describe(facts, rates)}.`
          : ''),
    },
    countOf(costs) > 0 && {
      ...unknown,
      source: 'cost',
      rows: [],
      values: countOf(costs),
      numbers: costs,
      text: `In any round in which no other member had a cost, ${lead} read yours${examplesOf(facts, costs)}.`,
    },
  ];
}

function leadsReadings(facts: Facts): Note[] {
  const { me, opened, otherUsers } = facts;
  if (!opened)
    return [
      "As the lead you read each round's sum over the others. This log does not hold those sums, so what they showed cannot be counted.",
    ];
  const uses = opened.map(({ use }) => use);
  const isSole = (row: number): boolean => usersBesides(facts, row, me).length === 1 || otherUsers?.[row] === 1;
  return (['certain', 'unknown'] as const).map((certainty) => {
    const numbers = numbersOn(
      uses,
      [...facts.users.keys()].filter((row) => isSole(row) === (certainty === 'certain')),
    );
    const rows = numbers.map(({ row }) => row as number);
    const start =
      certainty === 'certain'
        ? `One other member alone adds to ${rowsIn(facts, rows)}, so you could read its own use from the sums`
        : `On ${rowsIn(facts, rows)} you read the sum over several others. In a round in which only one of them added, that was its own use`;
    const members = [...new Set(rows.flatMap((row) => usersBesides(facts, row, me)))];
    const text = `${start}${examplesOf(facts, numbers)}.`;
    return (
      rows.length > 0 && {
        of: 'others',
        source: 'thin rows',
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

export function sumNotes(facts: Facts): Note[] {
  if (![...facts.sent, ...facts.received].some(({ type }) => type === 'share')) return [];
  const own = facts.me === facts.terms.lead ? leadsReadings(facts) : [...rowLeaks(facts), ...changeLeaks(facts)];
  return [...own, ...closingNotes(facts)];
}
