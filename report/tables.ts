/** What a report says, apart from how it looks. The page and the workbook are both drawn from this. */
import { figure } from '../base/words.ts';
import { tidySum } from '../federation/results/rounding.ts';

export type Cell = string | number | null;

export interface List {
  kind: 'list';
  title: string;
  headings: string[];
  rows: Cell[][];
  /** The last row adds up the others. */
  hasTotal?: boolean;
  /** The page shows only the title, until it is opened. */
  isFolded?: boolean;
}

/** A family of indexed names, such as product by week. */
export interface Grid {
  kind: 'grid';
  title: string;
  columns: string[];
  rows: { label: string; values: (number | null)[] }[];
  /** Amounts add up, and are drawn as bars. Rates, such as prices, do not, and are drawn as lines. */
  of: 'amounts' | 'rates';
  isFolded?: boolean;
}

export type Table = List | Grid;

export interface Section {
  /** Short, and never a user's text: it names the sheet and the link. */
  name: string;
  title: string;
  notes: string[];
  tables: Table[];
  /** Every figure, one a line, for the workbook to filter and look up. Its title names its sheet. */
  full?: List;
}

export interface Overview {
  title: string;
  subtitle: string;
  verdict: string;
  /** There is no plan, or the member is worse off than alone. */
  isBadNews: boolean;
  cautions: string[];
  figures: { label: string; value: number; currency?: string; note?: string }[];
  notes: string[];
}

export interface PlanReport {
  overview: Overview;
  sections: Section[];
}

const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const CENTS = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** For reading. The workbook holds every digit. */
export function amount(value: number): string {
  const isShort = Math.abs(value) < 1 || !Number.isFinite(value);
  return isShort ? figure(value, 3) : (Number.isInteger(value) ? WHOLE : CENTS).format(value);
}

/** Amounts gain a last column of totals, and a last row of them if there are several rows. */
export function withTotals(grid: Grid): Grid {
  if (grid.of === 'rates') return grid;
  const sum = (values: (number | null)[]): number => tidySum(values.map((value) => value ?? 0));
  const totals = { label: 'Total', values: grid.columns.map((_, c) => sum(grid.rows.map(({ values }) => values[c]))) };
  const rows = grid.rows.length > 1 ? [...grid.rows, totals] : grid.rows;
  return {
    ...grid,
    columns: [...grid.columns, 'Total'],
    rows: rows.map(({ label, values }) => ({ label, values: [...values, sum(values)] })),
  };
}
