/** What can be worked out from a run: what holds under every method, and what each method adds. */
import { counted, figure } from '../../base/words.ts';
import {
  type Facts,
  type Leak,
  type Note,
  namesIn,
  rowsIn,
  rowsOf,
  usersBesides,
  valuesIn,
} from '../../methods/common/facts.ts';
import { dealNotes } from '../../methods/deal/notes.ts';
import { DEFINITIONS, type MethodName } from '../../methods/registry.ts';
import { companiesOf } from '../../model/joint-program.ts';

/** Something that a reader can work out. */
export interface Finding {
  /** Such as "primal", "thin rows", "changed alone", "closing check", "quotas", "integer columns" or "disguise". */
  source: string;
  /** Anything but `certain` depends on the other members' models, which the log does not show. */
  certainty: 'certain' | 'likely' | 'unknown';
  members: string[];
  rows: string[];
  /** How many figures. Null where that takes the model. */
  values: number | null;
  /** The figures, as minimised, and at most the last hundred on a row. A row of null stands for a cost. */
  numbers: { row: string | null; values: number[] }[];
  text: string;
}

export interface Account {
  /** What others can work out of the owner's figures, the certain first. */
  readable: Finding[];
  /** What the owner could work out of others'. */
  read: Finding[];
  notes: string[];
}

const NUMBERS_KEPT = 100;
const CERTAINTIES = ['certain', 'likely', 'unknown'];
const OUTRIGHT = {
  primal: 'use and costs',
  dual: 'marginal values',
  curvature: 'readable blocks',
};

/** Figures of these kinds need no inference. */
function outright(facts: Facts, of: Leak['of']): Leak[] {
  const flows = of === 'own' ? facts.sent : facts.received;
  return Object.entries(OUTRIGHT).flatMap(([source, meaning]) => {
    const ofKind = flows.filter(({ kind }) => kind === source);
    return [...new Set(ofKind.map(({ member }) => member))].map((member) => {
      const own = ofKind.filter((flow) => flow.member === member);
      const [rows, values, name] = [rowsOf(own), valuesIn(own), namesIn(facts, [member])];
      const where = rows.length > 0 ? ` on ${rowsIn(facts, rows)}` : '';
      const start = of === 'own' ? `${name} got your ${meaning}` : `You got ${name}'s ${meaning}`;
      const text = `${start}${where}${values > 0 ? `: ${counted(values, 'figure')}` : ''}.`;
      return { of, source, certainty: 'certain' as const, members: [member], rows, values, text };
    });
  });
}

/** The joint objective, less a company's own cost, is the other's where there are two. */
function jointCost(facts: Facts): Note {
  const { agreement, me, cost, sent, received } = facts;
  const partners = companiesOf(agreement).filter((member) => member !== me);
  const isAnnounced = [...sent, ...received].some(({ type, kind }) => type === 'plan' && kind === 'totals');
  if (agreement.members[me].neutral || partners.length !== 1) return undefined;
  if (!isAnnounced && facts.terms.lead !== partners[0]) return undefined;
  return {
    of: 'own',
    source: 'joint objective',
    certainty: 'certain',
    members: partners,
    rows: [],
    values: 1,
    numbers: cost === undefined ? [] : [{ values: [cost] }],
    text: `${namesIn(facts, partners)} is the only other company, so the joint objective less its own cost is yours${cost === undefined ? '' : `: ${figure(cost, 6)}`}.`,
  };
}

/** No method hides what two members trade with each other. */
function rowsOfTwo(facts: Facts): Note {
  const rows = facts.ownRows.filter((row) => usersBesides(facts, row, facts.me).length === 1);
  const members = [...new Set(rows.flatMap((row) => usersBesides(facts, row, facts.me)))];
  const rule = "where a row with two users binds, the other's own use and the limit give it your final use";
  if (rows.length === 0) return facts.ownRows.length > 0 && `Under any method, ${rule}.`;
  const text = `You share ${rowsIn(facts, rows)} with one other member. Under any method, ${rule}.`;
  return { of: 'own', source: 'rows of two', certainty: 'certain', members, rows, values: rows.length, text };
}

function commonNotes(facts: Facts): Note[] {
  const { agreement, me, sent } = facts;
  const hasMasked = sent.some(({ type, kind }) => kind === 'totals' && type !== 'plan');
  return [
    ...outright(facts, 'own'),
    ...outright(facts, 'others'),
    jointCost(facts),
    !agreement.members[me].neutral &&
      sent.some(({ kind }) => kind === 'query') &&
      "As the lead you sent queries. They follow from every member's answers, yours too, so they count as your disclosures.",
    rowsOfTwo(facts),
    ...dealNotes(facts),
    facts.isWarm &&
      'This run started from an earlier one, whose points went into it again. A reader who also saw that run can derive more than is shown here.',
    hasMasked &&
      'Masks hide your figures only while some other member that adds to the same sum keeps its keys to itself. If they all collude with the reader, it reads your figures.',
  ];
}

export function accountOf(facts: Facts | undefined, methods: MethodName[]): Account {
  if (!facts) return { readable: [], read: [], notes: [] };
  const { members, shared } = facts.agreement;
  const all = [
    ...commonNotes(facts),
    ...DEFINITIONS.flatMap(({ name, notes }) => (methods.includes(name) ? notes(facts) : [])),
  ];
  // A run that went on with another method has the same closing check under both.
  const leaks = [...new Map(all.flatMap((note) => (typeof note === 'object' ? [[note.text, note]] : []))).values()];
  const findings = (of: Leak['of']): Finding[] =>
    leaks
      .filter((leak) => leak.of === of)
      .sort((a, b) => CERTAINTIES.indexOf(a.certainty) - CERTAINTIES.indexOf(b.certainty))
      .map(({ source, certainty, members: who, rows, values = null, numbers = [], text }) => ({
        source,
        certainty,
        members: who.map((member) => members[member].name),
        rows: rows.map((row) => shared[row].name),
        values,
        numbers: numbers.map(({ row, values }) => ({
          row: row === undefined ? null : shared[row].name,
          values: values.slice(-NUMBERS_KEPT),
        })),
        text,
      }));
  const notes = [...new Set(all.filter((note) => typeof note === 'string'))];
  return { readable: findings('own'), read: findings('others'), notes };
}
