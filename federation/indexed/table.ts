/** Reads a table of shared rows from CSV, as spreadsheets save it. */
import { CsvError, parse } from 'csv-parse/sync';
import { inputError, type Warn } from '../../base/errors.ts';
import { INFINITE_BOUND, MAX_SHARED_ROWS, MAX_YAML_BYTES } from '../../base/limits.ts';
import { linesOf, readText } from '../../base/text.ts';
import { closest, listed, quote } from '../../base/words.ts';
import { type Fail, nameText, validate } from '../../base/yaml-file.ts';
import type { SharedRow } from '../../model/joint-program.ts';
import type { PlacedRow } from '../agreement/shared-rows.ts';
import { entitledMember, pairsIn } from './table-entitlements.ts';
import { type Decimal, decimalOf, marksOf, readAs } from './table-numbers.ts';

const LIMITS = ['min', 'max', 'equals'] as const;
const COLUMNS: string[] = ['name', ...LIMITS, 'users', 'entitlements'];
const SEPARATORS = [',', ';', '\t', '|'];
/** Titles and notes may stand above the header, on this many lines. */
const HEADER_WITHIN = 50;
const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totale|totaal|somme):?$/i;
const CSV = { relax_column_count: true, relax_quotes: true, trim: true };

interface Line {
  cells: string[];
  line: number;
}

function cellsOf(text: string, delimiter: string): string[] {
  try {
    return (parse(text, { ...CSV, delimiter })[0] ?? []).map((cell) => cell.trim().toLowerCase());
  } catch {
    return [];
  }
}

/** The first line with a cell "name", cut at the separator that gives it most of our columns. */
function findHeader(text: string, file: string): Line & { delimiter: string } {
  const known = ({ cells }: Line): number => cells.filter((cell) => COLUMNS.includes(cell)).length;
  const found = [];
  for (const [content, line] of linesOf(text)) {
    if (line > HEADER_WITHIN) break;
    if (content.length > 10_000 || !/name/i.test(content)) continue;
    for (const delimiter of SEPARATORS) found.push({ cells: cellsOf(content, delimiter), line, delimiter });
  }
  const [header] = found.filter(({ cells }) => cells.includes('name')).sort((a, b) => known(b) - known(a));
  if (header) return header;
  const problem = text.trim()
    ? `there is no header with a column "name". The columns are ${listed(COLUMNS)}`
    : 'the file is empty';
  throw inputError(file, 1, problem);
}

function linesUnder(header: Line & { delimiter: string }, text: string, file: string): Line[] {
  const lines: Line[] = [];
  let last = header.line;
  const keep = (record: string[], { lines: end }: { lines: number }): null => {
    last = header.line + end;
    const cells = record.map((cell) => cell.trim());
    const isComment = /^#( |$)/.test(cells[0]) && !cells.slice(1).some((cell) => marksOf(cell).length > 0);
    if (cells.some(Boolean) && !isComment) lines.push({ cells, line: last });
    if (lines.length > MAX_SHARED_ROWS)
      throw inputError(file, last, `the table is past the limit of ${MAX_SHARED_ROWS} shared rows`);
    return null;
  };
  // Empty rows are made blank first, as the parser is slow on rows of another length.
  const body = text
    .split('\n')
    .slice(header.line)
    .map((line) => (/^[,;|\s]*$/.test(line) ? '' : line))
    .join('\n');
  try {
    parse(body, { ...CSV, delimiter: header.delimiter, skip_empty_lines: true, on_record: keep });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw inputError(file, last + 1, 'a quotation mark on this line is not closed, or text follows it');
  }
  if (lines.length === 0) throw inputError(file, header.line, 'there are no rows under this header');
  return lines;
}

/** Refuses an unknown column that may be a misnamed limit, or the rest of a cell that the separator split. */
function checkColumns(header: Line, lines: Line[], entitled: number[], file: string, warn: Warn): void {
  const first = header.cells.findIndex(Boolean);
  for (const { cells, line } of lines) {
    const stray = cells.find((cell, c) => cell && c > first && !header.cells[c]);
    if (stray === undefined) continue;
    const remedy = 'A name, a number or a list with the separator in it needs double quotes around it';
    throw inputError(file, line, `${quote(stray)} is in a column with no heading. ${remedy}`);
  }
  header.cells.forEach((heading, c) => {
    if (COLUMNS.includes(heading) && header.cells.indexOf(heading) < c)
      throw inputError(file, header.line, `the column ${quote(heading)} is there twice`);
    if (!heading || COLUMNS.includes(heading) || entitled.includes(c)) return;
    if (/entitle/.test(heading))
      throw inputError(
        file,
        header.line,
        `the column ${quote(heading)} is unknown. Head it "entitlements", or "entitlement" and a member's name`,
      );
    const meant = closest(heading, COLUMNS) ?? COLUMNS.find((column) => heading.startsWith(column));
    const isMisspelt = meant !== undefined && !header.cells.includes(meant);
    if (isMisspelt || lines.some(({ cells }) => marksOf(cells[c] ?? '').length > 0)) {
      const hint = isMisspelt
        ? `. Did you mean ${quote(meant)}?`
        : `, and it holds numbers. The columns are ${listed(COLUMNS)}`;
      throw inputError(file, header.line, `the column ${quote(heading)} is unknown${hint}`);
    }
    warn(`${file}:${header.line}: the column ${quote(heading)} is not read`);
  });
}

function amountIn(cell: string, stated: Decimal | undefined, shown: Decimal | undefined, fail: Fail): number {
  const marks = marksOf(cell).filter((mark) => mark === (stated ?? mark));
  if (marks.length === 0) {
    const kind = stated ? `a number with a decimal ${stated}` : 'a number';
    fail([], `${quote(cell)} is not ${kind}. Leave a cell empty for no limit, and write no units`);
  }
  const values = marks.map((mark) => readAs(cell, mark) as number);
  if (values[0] !== values.at(-1) && !shown) {
    const remedy = 'Add "decimal: point" or "decimal: comma" beside "table" in the agreement';
    fail([], `${quote(cell)} could be ${values[0]} or ${values[1]}. ${remedy}`);
  }
  const value = values[shown && marks.includes(shown) ? marks.indexOf(shown) : 0];
  if (Math.abs(value) >= INFINITE_BOUND) fail([], `${quote(cell)} is not below 1e20. Leave a cell empty for no limit`);
  return value;
}

/** A member's name may hold spaces, so spaces part names only where the whole is no member. */
function usersIn(cell: string, members: string[]): string[] {
  const parts = cell
    .normalize()
    .replace(/^\[(.*)\]$/s, '$1')
    .split(/[,;|\n]/);
  const spaced = (part: string): boolean => !members.includes(part) && members.includes(part.split(/\s/)[0]);
  return parts.map((part) => part.trim()).flatMap((part) => (spaced(part) ? part.split(/\s+/) : part || []));
}

export function readTable(file: string, members: string[], stated: Decimal | undefined, warn: Warn): PlacedRow[] {
  if (/\.(xls[xmb]?|ods|numbers)$/i.test(file))
    throw inputError(file, undefined, 'save this sheet as CSV, and name that file');
  const text = readText(file, MAX_YAML_BYTES, warn);
  const header = findHeader(text, file);
  const lines = linesUnder(header, text, file);
  const hasNumbers = (c: number): boolean => lines.some(({ cells }) => marksOf(cells[c] ?? '').length > 0);
  const byMember = header.cells.flatMap((heading, c) => {
    const member = COLUMNS.includes(heading) ? undefined : entitledMember(heading, members);
    // A column of notes may be headed by a member's name too.
    return member && (hasNumbers(c) || heading.includes('entitlement')) ? { member, c } : [];
  });
  checkColumns(
    header,
    lines,
    byMember.map(({ c }) => c),
    file,
    warn,
  );
  const cellIn = (cells: string[], column: string): string => cells[header.cells.indexOf(column)] ?? '';
  const placed = lines.map(({ cells, line }) => {
    const fail: Fail = (_, problem) => {
      throw inputError(file, line, problem);
    };
    const inColumns = byMember.filter(({ c }) => cells[c]).map(({ member, c }) => [member, cells[c]]);
    return { cells, line, fail, pairs: [...pairsIn(cellIn(cells, 'entitlements'), fail), ...inColumns] };
  });
  const amounts = placed.flatMap(({ cells, pairs }) => [
    ...LIMITS.map((column) => cellIn(cells, column)),
    ...pairs.map(([, amount]) => amount),
  ]);
  // Where commas part the cells and no number has one, 1.234 has a decimal point.
  const isPlain = header.delimiter === ',' && !amounts.some((cell) => cell.includes(','));
  const shown = decimalOf(amounts) ?? (isPlain ? 'point' : undefined);
  return placed.map(({ cells, line, fail, pairs }) => {
    if (!cellIn(cells, 'name')) fail([], 'the name is empty. Under the header, every line must be a shared row');
    const name = validate(nameText, cellIn(cells, 'name'), (path, problem) =>
      fail(path, problem.replace('the file', 'the name')),
    );
    if (/[([][^)\]]*$/.test(name) && cells.some((cell) => /^[^([]*[)\]]/.test(cell)))
      fail([], `the separator splits the name that starts ${quote(name)}. Put double quotes around it`);
    if (TOTAL.test(name) && line === lines.at(-1)?.line && lines.length > 1)
      fail([], `${quote(name)} looks like the sum of the rows above. Remove it or, if it is a shared row, move it up`);
    const row: SharedRow = { name };
    for (const column of LIMITS) {
      const cell = cellIn(cells, column);
      if (cell) row[column] = amountIn(cell, stated, shown, fail);
    }
    const entitlements = new Map(pairs.map(([member, amount]) => [member, amountIn(amount, stated, shown, fail)]));
    if (entitlements.size < pairs.length) fail([], `the shared row ${quote(name)} gives one member two entitlements`);
    if (pairs.length > 0) row.entitlements = Object.fromEntries(entitlements);
    const users = usersIn(cellIn(cells, 'users'), members);
    return { row: users.length > 0 ? { ...row, users } : row, fail };
  });
}
