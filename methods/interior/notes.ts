/** What a lead makes of blocks: plain ones, sums of them, and what the disguise leaves. */
import { counted } from '../../base/words.ts';
import { NOTHING } from '../../model/sparse.ts';
import {
  examplesOf,
  type Facts,
  type Flow,
  type Note,
  namesIn,
  numbersOn,
  rowsIn,
  rowsOf,
  valuesIn,
} from '../common/facts.ts';
import { decoyOwner, groupsOf, isJoint } from './groups.ts';

/** A rotation of so few rows mixes little, and one of a single row only flips its sign. */
const SMALL_GROUP = 3;

const partsOf = (flows: Flow[], kind: string): Flow[] =>
  flows.filter((flow) => flow.type === 'part' && flow.kind === kind);

function plainNotes(facts: Facts): Note[] {
  const { terms, sent, use = NOTHING } = facts;
  const lead = namesIn(facts, [terms.lead]);
  const [readable, summed] = [partsOf(sent, 'curvature'), partsOf(sent, 'totals')];
  const [rows, summedRows] = [rowsOf(readable), rowsOf(summed)];
  const numbers = numbersOn([use], rows);
  const toLead = { of: 'own' as const, members: [terms.lead] };
  return [
    readable.length > 0 && {
      ...toLead,
      source: 'blocks',
      certainty: 'likely',
      rows,
      values: valuesIn(readable),
      numbers,
      text: `A readable block shows how your use of ${rowsIn(facts, rows) || 'the shared rows'} answers to prices, and which rows your model ties together. Where no other member adds to a row and the row binds, it gives ${lead} your use at every step, and so in the plan${examplesOf(facts, numbers)}.`,
    },
    summedRows.length > 0 && {
      ...toLead,
      source: 'summed blocks',
      certainty: 'unknown',
      rows: summedRows,
      values: valuesIn(summed),
      text: `On ${rowsIn(facts, summedRows)}, ${lead} read sums of blocks. Near the end one member's block often dwarfs the others', and the sum then shows its rough quantities. You cannot know whether yours did.`,
    },
    `${lead} worked out the price of every shared row that has several users. A price is often one member's marginal cost.`,
  ];
}

function disguisedNotes(facts: Facts): Note[] {
  const { agreement, terms, me, sent, last } = facts;
  const lead = namesIn(facts, [terms.lead]);
  const parts = partsOf(sent, 'disguised');
  const groups = groupsOf(agreement).filter((group) => isJoint(group) && group.users.includes(me));
  const small = groups.flatMap(({ rows }) => (rows.length <= SMALL_GROUP ? rows : []));
  // A run from before greetings had rules had no offsets.
  const hasOffsets = last.roster?.rules !== undefined && !last.slices;
  const hiding = hasOffsets
    ? `${decoyOwner(agreement, terms) === undefined ? '' : 'decoy rows and '}secret offsets hide them until the last steps`
    : 'mostly the secret scales hide them';
  const worth = hasOffsets
    ? ''
    : ", and if no company has rows or upper bounds of its own it also gets the worth of a group's limits, which for one row is its price";
  const toLead = { of: 'own' as const, members: [terms.lead] };
  return [
    parts.length > 0 && {
      ...toLead,
      source: 'disguise',
      certainty: 'unknown',
      rows: rowsOf(parts),
      values: valuesIn(parts),
      text: `The disguise turned ${counted(valuesIn(parts), 'figure')} in ${counted(groups.length, 'group')} of rows. It leaves ${lead} the groups' sizes, each block's singular values up to secret scales, which show about how many rows bind, and at every step the step lengths, the joint cost and sums of complementarity products. A lead that knows how the models are built may fit their numbers to those. The disguise is not a proof. It assumes that no user of a group gives ${lead} the key, which you cannot know. Nor do the members' checks catch all that a lead could do.`,
    },
    parts.length > 0 &&
      small.length > 0 && {
        ...toLead,
        source: 'small groups',
        certainty: 'unknown',
        rows: small,
        text: `Few rows have the same users as ${rowsIn(facts, small)}, so a rotation mixes little there, and ${hiding}. ${lead} can probably tell whether they bind. If it knows how the models are built it can estimate their prices${worth}.`,
      },
  ];
}

function sliceNotes(facts: Facts): Note[] {
  const { terms, last, me } = facts;
  if (!last.slices) return [];
  if (me === terms.lead)
    return [
      `The shared rows were cut into slices by ${last.slices.by}. You learnt the size of each member's separators, which slices they touch, and the singular values of their tiles, each of which is one member's alone.`,
    ];
  const lead = namesIn(facts, [terms.lead]);
  const slices = last.slices.groups ?? [];
  const separators = last.separators?.disguised ?? last.separators?.curvature ?? [];
  const smallest = slices.reduce((least, { rows }) => Math.min(least, rows.length), Infinity);
  const rows = separators.reduce((sum, { size }) => sum + size, 0);
  return [
    slices.length > 0 && {
      of: 'own',
      members: [terms.lead],
      source: 'slices',
      certainty: 'certain',
      rows: [],
      text: `Your shared rows were cut by ${last.slices.by} into ${counted(slices.length, 'slice')} of ${smallest} rows or more. ${lead} learnt the sizes of your ${counted(separators.length, 'separator')}, ${counted(rows, 'row')} in all, and which slices each touches. That shows how your model ties the slices together, and none of its names.`,
    },
    separators.length > 0 &&
      `A separator's tiles are yours alone, with no mask. They were turned under your own key, which leaves ${lead} their singular values: how strongly your model ties each slice to the rest. Where a small group stayed whole beside the slices, they show which directions of it belong to which slice.`,
  ];
}

function leadsReadings(facts: Facts): Note[] {
  const isDisguised = facts.terms.disguised;
  const parts = partsOf(facts.received, isDisguised ? 'disguised' : 'totals');
  const rows = rowsOf(parts);
  return [
    rows.length > 0 && {
      of: 'others',
      source: isDisguised ? 'disguise' : 'summed blocks',
      certainty: 'unknown',
      members: parts.map(({ member }) => member),
      rows,
      values: valuesIn(parts),
      text: isDisguised
        ? `You got ${counted(valuesIn(parts), 'disguised figure')}. They show you the groups' sizes, each step's joint figures, and each block's singular values up to secret scales. None is a row's quantity or price, but numbers of a model whose build you know may be fitted to them.`
        : `You read the sums of the others' blocks on ${rowsIn(facts, rows)}. Where one member's block dwarfs the rest, the sum shows its rough quantities.`,
    },
    !isDisguised &&
      "As the lead you worked out the price of every shared row that has several users, and each member's use where it alone adds to a row.",
  ];
}

export function interiorNotes(facts: Facts): Note[] {
  if (![...facts.sent, ...facts.received].some(({ type }) => type === 'part')) return [];
  if (facts.me === facts.terms.lead) return [...leadsReadings(facts), ...sliceNotes(facts)];
  return [
    ...(facts.terms.disguised ? disguisedNotes(facts) : plainNotes(facts)),
    ...sliceNotes(facts),
    'Every user of a row learns its price, which may be your marginal cost. Where a row has two users, each can follow from step to step what the other uses. A member that knows how your model is built may fit its numbers to the steps.',
  ];
}
