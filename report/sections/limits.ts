/** What holds the plan back: shared rows with their prices, and the member's own rows with their duals. */
import { counted } from '../../base/words.ts';
import { baselineStands } from '../../federation/results/deal.ts';
import type { Binding } from '../../federation/results/details.ts';
import { type Entry, tablesOf } from '../families.ts';
import type { HeldRow, Holdings } from '../holdings.ts';
import type { Cell, Section, Table } from '../tables.ts';

const LARGEST_SHOWN = 10;
const SIDES = { min: 'at least', max: 'at most', equals: 'exactly' };

/** A member does not know the others' use, so a row shows that it binds only by its price, or by being an equation. */
function binds({ price, equals }: HeldRow): boolean {
  return Boolean(price) || equals !== undefined;
}

function hasFigures(table: Table): boolean {
  return table.kind === 'list' || table.rows.some(({ values }) => values.some((value) => value !== null));
}

function priceTables(rows: HeldRow[], lead: string): Table[] {
  const entries = rows.map((row): Entry => [row.name, binds(row) ? (row.price ?? null) : null]);
  return tablesOf(entries, 'rates', ['Shared row', 'Price'], lead).filter(hasFigures);
}

export function priceSection({ shared, basis, payments, result }: Holdings): Section | undefined {
  if (shared.length === 0 || baselineStands(result.deal) || (!basis && !result.use)) return undefined;
  const known = shared.filter(({ price }) => price !== undefined);
  const isOwn = ({ use }: HeldRow): boolean => use !== undefined;
  const settled = new Map(payments?.rows.map((row) => [row.name, row]));
  const meaning = `This member has prices for ${counted(known.length, 'shared row')}. Binding: ${known.filter(binds).length}. The others are left blank. A price is what one more unit of the row's limit would improve the joint objective by.`;
  return {
    name: 'Prices',
    title: 'Shared rows that bind, and their prices',
    notes: [
      basis ? meaning : 'The run gave this member no prices.',
      ...(basis && result.deal ? ['The deal does not use these prices.'] : []),
    ],
    tables: [
      ...priceTables(known.filter(isOwn), ''),
      ...priceTables(
        known.filter((row) => !isOwn(row)),
        'Used by others only',
      ).map((table) => ({ ...table, isFolded: true })),
    ],
    full: {
      kind: 'list',
      title: 'All shared rows',
      headings: ['Shared row', 'With', 'Min', 'Max', 'Use', 'Price', 'Entitlement', 'Payment'],
      rows: shared.map(({ name, partners, min, max, equals, use, price }) => {
        const { entitlement, payment } = settled.get(name) ?? {};
        const figures = [equals ?? min, equals ?? max, use, price, entitlement, payment];
        return [name, partners.join(', '), ...figures.map((value) => value ?? null)];
      }),
    },
  };
}

const BINDING_HEADINGS = ['Name', 'Kind', 'Holds', 'Limit', 'Dual'];
const lineOf = ({ name, kind, side, limit, dual }: Binding): Cell[] => [name, kind, SIDES[side], limit, dual];

function dualTables(binding: Binding[]): Table[] {
  const dearest = binding
    .filter(({ side, dual }) => side !== 'equals' && dual)
    .sort((a, b) => Math.abs(b.dual ?? 0) - Math.abs(a.dual ?? 0))
    .slice(0, LARGEST_SHOWN);
  const grids = (kind: Binding['kind'], lead: string): Table[] =>
    tablesOf(
      binding.filter((entry) => entry.kind === kind).map(({ name, dual }) => [name, dual]),
      'rates',
      ['Name', 'Dual'],
      lead,
    );
  return [
    ...(dearest.length > 0
      ? [
          {
            kind: 'list' as const,
            title: 'The limits that are worth most to loosen',
            headings: BINDING_HEADINGS,
            rows: dearest.map(lineOf),
          },
        ]
      : []),
    ...[...grids('row', 'Duals of rows'), ...grids('bound', 'Duals of bounds')].map((table) => ({
      ...table,
      isFolded: true,
    })),
  ];
}

export function bindingSection({ details, result, basis }: Holdings): Section | undefined {
  if (result.ownObjective === null || result.neutral) return undefined;
  const section = { name: 'Own limits', title: 'Its own rows that bind, and their duals' };
  const binding = details?.binding;
  if (!binding) return { ...section, notes: ['The run did not store these. A new run does.'], tables: [] };
  if (binding.length === 0) return { ...section, notes: ['None of its own rows binds.'], tables: [] };
  const hasDuals = binding.some(({ dual }) => dual !== null);
  const full = {
    kind: 'list' as const,
    title: 'All own limits',
    headings: BINDING_HEADINGS,
    rows: binding.map(lineOf),
  };
  const meaning = `A dual is what one more unit of the limit would improve this member's objective by, if it could trade freely at the plan's prices. It holds for small changes only${basis === 'optimal' ? '' : ', and like the prices it is only a guide'}.`;
  return {
    ...section,
    notes: [hasDuals ? meaning : 'The run had no prices, or no time, to work out duals.'],
    tables: hasDuals && binding.length > 3 * LARGEST_SHOWN ? dualTables(binding) : [{ ...full, title: '' }],
    full,
  };
}
