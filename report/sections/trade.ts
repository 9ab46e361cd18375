/** What the member ships and takes, and what it pays for that. */
import { listed } from '../../base/words.ts';
import { PRICE_MEANINGS } from '../../federation/results/results.ts';
import { tidy, tidySum } from '../../federation/results/rounding.ts';
import { isBalance } from '../../model/joint-program.ts';
import { arrange, type Entry, tablesOf } from '../families.ts';
import type { HeldRow, Holdings } from '../holdings.ts';
import type { Cell, List, Section, Table } from '../tables.ts';

const UNNAMED = 'the other members';

interface Family {
  name: string;
  partners: string;
  unit: string;
  rows: HeldRow[];
}

/** Rows with one stem, and the same partners and unit. A row without indices is a family of its own. */
function familiesOf(rows: HeldRow[]): Family[] {
  const groups = new Map<string, HeldRow[]>();
  for (const row of rows) {
    const key = `${listed(row.partners) || UNNAMED}\n${row.unit ?? ''}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(row);
  }
  return [...groups].flatMap(([key, group]) => {
    const [partners, unit] = key.split('\n');
    const { grids, others } = arrange(
      group.map(({ name }) => [name, 0]),
      'amounts',
    );
    return [
      ...grids.map(({ title, places }) => ({ name: title, partners, unit, rows: places.map((place) => group[place]) })),
      ...others.map((place) => ({ name: group[place].name, partners, unit, rows: [group[place]] })),
    ];
  });
}

function flowTables(families: Family[]): Table[] {
  const kinds = new Map(families.map(({ partners, unit }) => [`${partners}\n${unit}`, { partners, unit }]));
  return [...kinds.values()].flatMap(({ partners, unit }) =>
    [1, -1].flatMap((direction) => {
      const entries = families
        .filter((family) => family.partners === partners && family.unit === unit)
        .flatMap((family) => {
          const amounts = family.rows.map(({ name, use = 0 }): Entry => [name, Math.max(0, direction * use)]);
          return amounts.some(([, value]) => value !== 0) ? amounts : [];
        });
      return tablesOf(
        entries,
        'amounts',
        ['Shared row', 'Amount'],
        `${direction > 0 ? 'Takes from' : 'Ships to'} ${partners}${unit && `, in ${unit}`}`,
      );
    }),
  );
}

export function tradeSection({ shared }: Holdings): Section | undefined {
  const own = shared.filter(({ use, traded }) => use !== undefined && traded !== false);
  if (own.length === 0) return undefined;
  const balances = own.filter(isBalance);
  const flows = flowTables(familiesOf(balances));
  const limits = own.filter((row) => !isBalance(row)).map(({ name, use = 0 }): Entry => [name, use]);
  const notes = [];
  if (flows.length > 0) notes.push('On a row whose limit is 0, a negative use is shown as shipping.');
  else if (balances.length > 0) notes.push('Nothing is shipped or taken in this plan.');
  const negative = balances.filter(({ use, price = 0 }) => use && price < 0).map(({ name }) => name);
  if (negative.length > 0)
    notes.push(
      `The price of ${listed(negative, 4)} is negative, so the side that ships pays, as for waste. If the models count deliveries as positive there, read "ships" and "takes" the other way round.`,
    );
  if (balances.some(({ partners }) => partners.length === 0))
    notes.push(
      'A member is not told who else uses a row. To see partners by name, give each row its "users" in the agreement.',
    );
  return {
    name: 'Trade',
    title: balances.length > 0 ? 'What it ships and takes' : 'What it uses of the shared rows',
    notes,
    tables: [...flows, ...tablesOf(limits, 'amounts', ['Shared row', 'Use'], 'Use of shared limits')],
  };
}

export function paymentSection({ shared, payments, basis }: Holdings): Section | undefined {
  if (!payments || !basis) return undefined;
  const settled = new Map(payments.rows.map((row) => [row.name, row]));
  const concerned = shared.filter(
    ({ name, use, traded }) => (use !== undefined && traded !== false) || settled.get(name)?.entitlement,
  );
  const paid = familiesOf(concerned.filter(({ name }) => settled.has(name))).map(({ name, partners, rows }): Cell[] => {
    const total = (key: 'entitlement' | 'use' | 'payment'): number =>
      tidySum(rows.map((row) => settled.get(row.name)?.[key] ?? 0));
    const beyond = tidySum([total('use'), -total('entitlement')]);
    const price = rows.length === 1 ? (rows[0].price ?? null) : beyond === 0 ? null : tidy(total('payment') / beyond);
    return [name, partners, total('entitlement'), total('use'), price, total('payment')];
  });
  const free = familiesOf(concerned.filter(({ name }) => !settled.has(name)))
    .map(({ name, rows }): Cell[] => [
      name,
      tidySum(rows.map(({ use = 0 }) => use)),
      tidySum(rows.map(({ use = 0, price = 0 }) => use * price)),
    ])
    .filter(([, , worth]) => worth !== 0);
  const tables: List[] = [];
  const notes = [PRICE_MEANINGS[basis]];
  if (shared.some(({ traded, price }) => traded === false && price))
    notes.push(
      'Rows that are not traded have prices too, and are not paid for. That can leave a member worse off after all.',
    );
  if (paid.length > 0) {
    notes.unshift(
      'A payment is price × (use − entitlement). A negative use is a delivery, and a negative payment is received.',
    );
    const headings = ['Shared rows', 'With', 'Entitlement', 'Use', 'Mean price', 'Payment'];
    tables.push({
      kind: 'list',
      title: '',
      headings,
      rows: [...paid, ['Total', '', null, null, null, payments.payment]],
      hasTotal: true,
    });
  } else notes.unshift('No row of this member has entitlements or is a balance, so it pays nothing.');
  if (free.length > 0) {
    const title = 'Not paid for, as the agreement gives no entitlements';
    tables.push({ kind: 'list', title, headings: ['Shared rows', 'Use', 'Worth at the prices'], rows: free });
  }
  return { name: 'Payments', title: 'Payments', notes, tables };
}
