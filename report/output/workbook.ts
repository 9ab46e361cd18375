/** The report as a workbook: a sheet a section, and then plain lists of every figure. No cell is a formula. */
import writeExcelFile, { type Row } from 'write-excel-file/node';
import { plain } from '../../base/words.ts';
import {
  type Cell,
  type List,
  type Overview,
  type PlanReport,
  type Section,
  type Table,
  withTotals,
} from '../tables.ts';

/** Excel opens no sheet with more than 1,048,576 rows. */
const MOST_ROWS = 1_000_000;
/** Excel takes a file for damaged if a cell is longer, or holds NaN or an infinity. */
const MOST_CHARACTERS = 32_767;
const BOLD = { fontWeight: 'bold' } as const;
const HEADING = { ...BOLD, backgroundColor: '#eef4fa' } as const;

interface Sheet {
  name: string;
  rows: Row[];
  /** Repeated on each sheet that the rows spill over to. */
  heading?: Row;
}

/** The text format keeps a name such as "=A1" or "1e5" text, even once its cell is edited. */
function cellOf(value: Cell, style: object = {}): Row[number] {
  if (value === null) return null;
  if (typeof value === 'number') return Number.isFinite(value) ? { value, type: Number, ...style } : null;
  // Excel would read _x0041_ as an escape for "A".
  const text = plain(value).replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_');
  const cut = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS - 1).replace(/\p{Cs}$/u, '')}…` : text;
  return { value: cut, type: String, format: '@', ...style };
}

const line = (cells: Cell[], style?: object): Row => cells.map((cell) => cellOf(cell, style));
/** Excel shows a long text as #### in the text format, and prose needs no such guard. */
const prose = (text: string): Row => line([text], { format: undefined });

function tableRows(table: Table): Row[] {
  const title = table.title ? [line([table.title], BOLD)] : [];
  if (table.kind === 'list')
    return [[], ...title, line(table.headings, HEADING), ...table.rows.map((row) => line(row))];
  const { columns, rows } = withTotals(table);
  const heading = line(['', ...columns], { ...HEADING, align: 'right' });
  return [[], ...title, heading, ...rows.map(({ label, values }) => line([label, ...values]))];
}

function overviewSheet({ title, subtitle, verdict, cautions, figures, notes }: Overview): Sheet {
  const rows = [
    line([title], BOLD),
    ...[subtitle, verdict, ...cautions].map(prose),
    [],
    ...figures.map(({ label, value, currency, note }) =>
      line([label, value, ...(currency ? [currency] : []), note ?? null]),
    ),
    [],
    ...notes.map(prose),
  ];
  return { name: 'Summary', rows };
}

function sectionSheet({ name, title, notes, tables }: Section): Sheet {
  return { name, rows: [line([title], BOLD), ...notes.map(prose), ...tables.flatMap(tableRows)] };
}

function listSheet({ title, headings, rows }: List): Sheet {
  return { name: title, heading: line(headings, HEADING), rows: rows.map((row) => line(row)) };
}

function parts({ name, rows, heading }: Sheet) {
  return Array.from({ length: Math.max(1, Math.ceil(rows.length / MOST_ROWS)) }, (_, part) => ({
    sheet: part === 0 ? name : `${name} ${part + 1}`,
    data: (heading ? [heading] : []).concat(rows.slice(part * MOST_ROWS, (part + 1) * MOST_ROWS)),
    columns: [{ width: 30 }, ...Array.from({ length: 7 }, () => ({ width: 14 }))],
    stickyRowsCount: heading ? 1 : undefined,
  }));
}

export function renderWorkbook({ overview, sections }: PlanReport): Promise<Buffer> {
  const lists = sections.flatMap(({ full }) => (full ? listSheet(full) : []));
  return writeExcelFile([overviewSheet(overview), ...sections.map(sectionSheet), ...lists].flatMap(parts)).toBuffer();
}
