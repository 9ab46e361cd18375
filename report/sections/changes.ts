/** What moved since an earlier run. */
import { counted } from '../../base/words.ts';
import { tidyCost } from '../../federation/results/rounding.ts';
import { arrange, type Entry } from '../families.ts';
import { type Holdings, objectiveWord } from '../holdings.ts';
import type { Cell, List, Section, Table } from '../tables.ts';

/** Two runs of one problem may differ by this fraction, which is the default gap. */
const SAME = 1e-6;
const LARGEST_SHOWN = 10;
const HEADINGS = ['Name', 'Before', 'Now', 'Change'];

type Figures = [name: string, value: number][];
type Change = [name: string, before: number | null, now: number | null, change: number];

export function difference(before: number, now: number): number {
  const size = Math.max(1, Math.abs(before), Math.abs(now));
  return Math.abs(now - before) <= SAME * size ? 0 : tidyCost(now - before, size / 100);
}

/** In today's order, and then what has gone. A name that only one run has counts as 0 in the other. */
function compare(earlier: Figures, today: Figures): Change[] {
  const [before, now] = [new Map(earlier), new Map(today)];
  return [...new Set([...now.keys(), ...before.keys()])].map((name) => {
    const [was, is] = [before.get(name) ?? null, now.get(name) ?? null];
    return [name, was, is, difference(was ?? 0, is ?? 0)];
  });
}

const hasMoved = ([, before, now, change]: Change): boolean => change !== 0 || before === null || now === null;

function describe(noun: string, changes: Change[]): string {
  const count = (test: (change: Change) => boolean): number => changes.filter(test).length;
  const [added, gone] = [count(([, before]) => before === null), count(([, , now]) => now === null)];
  const moved = count(hasMoved) - added - gone;
  return `${moved} of ${counted(changes.length - added - gone, noun)} moved${added + gone > 0 ? `; ${added} came and ${gone} went` : ''}.`;
}

function tablesFor(what: string, changes: Change[], of: 'amounts' | 'rates'): Table[] {
  const moved = changes.filter(hasMoved);
  if (moved.length === 0) return [];
  if (moved.length <= 2 * LARGEST_SHOWN) return [{ kind: 'list', title: what, headings: HEADINGS, rows: moved }];
  const largest = moved.toSorted((a, b) => Math.abs(b[3]) - Math.abs(a[3])).slice(0, LARGEST_SHOWN);
  const { grids } = arrange(
    changes.map(([name, , , change]): Entry => [name, change]),
    of,
  );
  return [
    { kind: 'list', title: `${what}: the largest changes`, headings: HEADINGS, rows: largest },
    ...grids
      .filter(({ rows }) => rows.some(({ values }) => values.some(Boolean)))
      .map((grid) => ({ ...grid, title: `${what}: change in ${grid.title}`, isFolded: true })),
  ];
}

export function changeSection(holdings: Holdings): Section | undefined {
  const { earlier, result, plan, payments } = holdings;
  if (!earlier || result.ownObjective === null || result.neutral) return undefined;
  const totals: [string, number | null, number | null][] = [
    [objectiveWord(holdings), earlier.ownObjective, result.ownObjective],
    ['Payment', earlier.payment, (result.deal ?? payments)?.payment ?? null],
  ];
  const summary: List = {
    kind: 'list',
    title: '',
    headings: ['', ...HEADINGS.slice(1)],
    rows: totals.map(([name, was, is]) => [name, was, is, was === null || is === null ? null : difference(was, is)]),
  };
  const [use, variables] = [compare(earlier.use, Object.entries(result.use ?? {})), compare(earlier.plan, plan)];
  const prices =
    earlier.prices.length > 0 && result.prices ? compare(earlier.prices, Object.entries(result.prices)) : [];
  const parts = [
    ['Use', use, 'amounts'],
    ['Prices', prices, 'rates'],
    ['Plan', variables, 'amounts'],
  ] as const;
  const counts = [
    describe('variable', variables),
    describe('use', use),
    ...(prices.length > 0 ? [describe('price', prices)] : []),
  ];
  return {
    name: 'Changes',
    title: 'What moved since the earlier run',
    notes: [
      `Against run ${earlier.run?.slice(0, 12)}. ${counts.join(' ')} Where several plans are equally good, a figure can move though no data did.`,
    ],
    tables: [summary, ...parts.flatMap(([what, changes, of]) => tablesFor(what, changes, of))],
    full: {
      kind: 'list',
      title: 'All changes',
      headings: ['What', ...HEADINGS],
      rows: parts.flatMap(([what, changes]) => changes.filter(hasMoved).map((change): Cell[] => [what, ...change])),
    },
  };
}
