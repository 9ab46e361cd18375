/** CSV as spreadsheets save it: with any separator, titles above the header, and notes beside the columns. */
import { CsvError, parse } from 'csv-parse/sync';
import { inputError, type Warn } from '../../base/errors.ts';
import { INFINITE_BOUND, MAX_SHARED_ROWS, MAX_YAML_BYTES } from '../../base/limits.ts';
import { linesOf, readText } from '../../base/text.ts';
import { closest, listed, quote } from '../../base/words.ts';
import type { Fail } from '../../base/yaml-file.ts';
import { type Decimal, decimalOf, marksOf, readAs } from './table-numbers.ts';

const SEPARATORS = [',', ';', '\t', '|'];
/** Titles and notes may stand above the header, on this many lines. */
const HEADER_WITHIN = 50;
const CSV = { relax_column_count: true, relax_quotes: true, trim: true };

interface Line {
  cells: string[];
  line: number;
}

export interface Sheet {
  file: string;
  /** Those that are read. Every header has the first. */
  columns: string[];
  header: Line & { delimiter: string };
  lines: Line[];
}

function cellsOf(text: string, delimiter: string): string[] {
  try {
    return (parse(text, { ...CSV, delimiter })[0] ?? []).map((cell) => cell.trim().toLowerCase());
  } catch {
    return [];
  }
}

/** The first line that names the first column, cut at the separator that gives it most of them. */
function findHeader(text: string, file: string, columns: string[]): Sheet['header'] {
  const known = ({ cells }: Line): number => cells.filter((cell) => columns.includes(cell)).length;
  const found = [];
  for (const [content, line] of linesOf(text)) {
    if (line > HEADER_WITHIN) break;
    if (content.length > 10_000 || !content.toLowerCase().includes(columns[0])) continue;
    for (const delimiter of SEPARATORS) found.push({ cells: cellsOf(content, delimiter), line, delimiter });
  }
  const [header] = found.filter(({ cells }) => cells.includes(columns[0])).sort((a, b) => known(b) - known(a));
  if (header) return header;
  const problem = text.trim()
    ? `there is no header with a column "${columns[0]}". The columns are ${listed(columns)}`
    : 'the file is empty';
  throw inputError(file, 1, problem);
}

function linesUnder(header: Sheet['header'], text: string, file: string): Line[] {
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
  return lines;
}

/** Refuses an unknown column that may be a misnamed limit, or the rest of a cell that the separator split. */
export function checkColumns({ file, columns, header, lines }: Sheet, entitled: number[], warn: Warn): void {
  const first = header.cells.findIndex(Boolean);
  for (const { cells, line } of lines) {
    const stray = cells.find((cell, c) => cell && c > first && !header.cells[c]);
    if (stray === undefined) continue;
    const remedy = 'A name, a number or a list with the separator in it needs double quotes around it';
    throw inputError(file, line, `${quote(stray)} is in a column with no heading. ${remedy}`);
  }
  header.cells.forEach((heading, c) => {
    if (columns.includes(heading) && header.cells.indexOf(heading) < c)
      throw inputError(file, header.line, `the column ${quote(heading)} is there twice`);
    if (!heading || columns.includes(heading) || entitled.includes(c)) return;
    if (/entitle/.test(heading) && columns.includes('entitlements'))
      throw inputError(
        file,
        header.line,
        `the column ${quote(heading)} is unknown. Head it "entitlements", or "entitlement" and a member's name`,
      );
    const meant = closest(heading, columns) ?? columns.find((column) => heading.startsWith(column));
    const isMisspelt = meant !== undefined && !header.cells.includes(meant);
    if (isMisspelt || lines.some(({ cells }) => marksOf(cells[c] ?? '').length > 0)) {
      const hint = isMisspelt
        ? `. Did you mean ${quote(meant)}?`
        : `, and it holds numbers. The columns are ${listed(columns)}`;
      throw inputError(file, header.line, `the column ${quote(heading)} is unknown${hint}`);
    }
    warn(`${file}:${header.line}: the column ${quote(heading)} is not read`);
  });
}

export function readSheet(file: string, columns: string[], warn: Warn): Sheet {
  if (/\.(xls[xmb]?|ods|numbers)$/i.test(file))
    throw inputError(file, undefined, 'save this sheet as CSV, and name that file');
  const text = readText(file, MAX_YAML_BYTES, warn);
  const header = findHeader(text, file, columns);
  return { file, columns, header, lines: linesUnder(header, text, file) };
}

/** `empty` is what an empty cell stands for, and `ambiguous` what to do about a number that can be read in two ways. */
export function amountReader(
  { header }: Sheet,
  amounts: string[],
  { stated, empty, ambiguous }: { stated?: Decimal; empty: string; ambiguous: string },
): (cell: string, fail: Fail) => number {
  // Where commas part the cells and no number has one, 1.234 has a decimal point.
  const isPlain = header.delimiter === ',' && !amounts.some((cell) => cell.includes(','));
  const shown = decimalOf(amounts) ?? (isPlain ? 'point' : undefined);
  return (cell, fail) => {
    const marks = marksOf(cell).filter((mark) => mark === (stated ?? mark));
    if (marks.length === 0) {
      const kind = stated ? `a number with a decimal ${stated}` : 'a number';
      fail([], `${quote(cell)} is not ${kind}. Leave a cell empty for ${empty}, and write no units`);
    }
    const values = marks.map((mark) => readAs(cell, mark) as number);
    if (values[0] !== values.at(-1) && !shown)
      fail([], `${quote(cell)} could be ${values[0]} or ${values[1]}. ${ambiguous}`);
    const value = values[shown && marks.includes(shown) ? marks.indexOf(shown) : 0];
    if (Math.abs(value) >= INFINITE_BOUND)
      fail([], `${quote(cell)} is not below 1e20. Leave a cell empty for ${empty}`);
    return value;
  };
}
