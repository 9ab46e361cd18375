/** What a deal changes for the member: its money, and its quantities with each partner. */
import { counted, figure, listed } from '../../base/words.ts';
import { baselineStands, type DealResult } from '../../federation/results/deal.ts';
import { tidySum } from '../../federation/results/rounding.ts';
import { arrange, type Entry } from '../families.ts';
import type { Holdings } from '../holdings.ts';
import type { Cell, Overview, Section, Table } from '../tables.ts';
import { difference } from './changes.ts';

/** More changes than this with one partner are shown by item and week. */
const MOST_LISTED = 24;
const HEADINGS = [
  'Shared row',
  'Direction',
  'Baseline',
  'Joint plan',
  'Change',
  'Unit',
  'Contract price',
  'Change in bill',
];

export function dealFigures(deal: DealResult, word: string): Overview['figures'] {
  const { saving, share, baseline, joint, currency, offered } = deal;
  const { payment, gain } = offered ?? (baselineStands(deal) ? { payment: null, gain: null } : deal);
  const [pays, receives] = deal.status === 'agreed' ? ['Pays', 'Receives'] : ['Would pay', 'Would receive'];
  return [
    { label: 'Saving', value: saving, note: 'of all companies together' },
    { label: offered ? 'Gain on offer' : 'Gain', value: gain, note: `its share of ${figure(100 * (share ?? 0), 4)}%` },
    {
      label: (payment ?? 0) < 0 ? receives : pays,
      value: payment && Math.abs(payment),
      note: 'on top of its contracts',
    },
    { label: `${word} in the baseline`, value: baseline, note: 'with its contracts' },
    { label: `${word} in the joint plan`, value: joint, note: 'with its contracts, before the payment' },
  ].flatMap(({ value, ...rest }) => (value === null ? [] : { ...rest, value, currency }));
}

export function dealSection({ details, shared, result }: Holdings): Section | undefined {
  if (!details?.quantities) return undefined;
  const units = new Map(shared.map(({ name, unit }) => [name, unit]));
  const all = details.quantities.map(({ row, partner, price, baseline, joint }) => {
    // Deliveries are shown as positive figures.
    const sign = partner !== undefined && baseline <= 0 && joint <= 0 ? -1 : 1;
    const change = difference(baseline, joint);
    const direction = partner === undefined ? 'uses' : sign < 0 ? 'ships' : 'takes';
    const figures = [baseline, joint, change].map((value) => sign * value + 0);
    const bill = price === undefined ? null : tidySum([price * change]);
    const cells: Cell[] = [row, direction, ...figures, units.get(row) ?? '', price ?? null, bill];
    return { row, partner, change: figures[2], bill, cells };
  });
  const headings = HEADINGS.map((heading, c) =>
    c > 5 && details.currency ? `${heading}, ${details.currency}` : heading,
  );
  const moved = all.filter(({ change }) => change !== 0);
  const partners = [...new Set(moved.map(({ partner }) => partner))];
  const tables = partners.flatMap((partner): Table[] => {
    const own = moved.filter((line) => line.partner === partner);
    const title = partner === undefined ? 'Other shared rows' : `With ${partner}`;
    const isBilled = own.some(({ bill }) => bill !== null);
    const total = ['Total', '', null, null, null, '', null, tidySum(own.map(({ bill }) => bill ?? 0))];
    const rows = [...own.map(({ cells }) => cells), ...(isBilled ? [total] : [])];
    const list = { kind: 'list', title, headings, rows, hasTotal: isBilled } as const;
    const changes = all.flatMap((line): Entry[] => (line.partner === partner ? [[line.row, line.change]] : []));
    const { grids } = own.length > MOST_LISTED ? arrange(changes, 'amounts') : { grids: [] };
    if (grids.length === 0) return [list];
    const unitOf = (places: number[]): string =>
      listed([...new Set(places.flatMap((at) => units.get(changes[at][0]) ?? []))]);
    return [
      ...grids.map((grid) => ({
        ...grid,
        title: [`${title}: change in ${grid.title}`, unitOf(grid.places)].filter(Boolean).join(', in '),
      })),
      { ...list, title: `${title}: every change`, isFolded: true },
    ];
  });
  return {
    name: 'Deal',
    title: `What ${result.deal?.status === 'agreed' ? 'changes' : 'the joint plan would change'} from the baseline`,
    notes: [
      `The quantity changes on ${moved.length} of its ${counted(all.length, 'traded row')}. The contracts' prices stand, and a negative bill is earned.`,
    ],
    tables,
    full: {
      kind: 'list',
      title: 'All quantities',
      headings: ['Partner', ...headings],
      rows: all.map(({ partner = '', cells }) => [partner, ...cells]),
    },
  };
}
