/** Reads a table of shared rows. */
import { inputError, type Warn } from '../../base/errors.ts';
import { quote } from '../../base/words.ts';
import { type Fail, nameText, validate } from '../../base/yaml-file.ts';
import type { SharedRow } from '../../model/joint-program.ts';
import type { PlacedRow } from '../agreement/shared-rows.ts';
import { amountReader, checkColumns, readSheet } from './sheet.ts';
import { entitledMember, pairsIn } from './table-entitlements.ts';
import { type Decimal, marksOf } from './table-numbers.ts';

const LIMITS = ['min', 'max', 'equals'] as const;
const COLUMNS: string[] = ['name', ...LIMITS, 'users', 'entitlements', 'unit', 'traded'];
const TOTAL = /^(grand |sub)?(totals?|sum|summe|gesamt|totale|totaal|somme):?$/i;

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
  const sheet = readSheet(file, COLUMNS, warn);
  const { header, lines } = sheet;
  if (lines.length === 0) throw inputError(file, header.line, 'there are no rows under this header');
  const hasNumbers = (c: number): boolean => lines.some(({ cells }) => marksOf(cells[c] ?? '').length > 0);
  const byMember = header.cells.flatMap((heading, c) => {
    const member = COLUMNS.includes(heading) ? undefined : entitledMember(heading, members);
    // A column of notes may be headed by a member's name too.
    return member && (hasNumbers(c) || heading.includes('entitlement')) ? { member, c } : [];
  });
  checkColumns(
    sheet,
    byMember.map(({ c }) => c),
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
  const ambiguous = 'Add "decimal: point" or "decimal: comma" beside "table" in the agreement';
  const amountIn = amountReader(sheet, amounts, { stated, empty: 'no limit', ambiguous });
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
      if (cell) row[column] = amountIn(cell, fail);
    }
    const entitlements = new Map(pairs.map(([member, amount]) => [member, amountIn(amount, fail)]));
    if (entitlements.size < pairs.length) fail([], `the shared row ${quote(name)} gives one member two entitlements`);
    if (pairs.length > 0) row.entitlements = Object.fromEntries(entitlements);
    const [unit, traded] = [cellIn(cells, 'unit'), cellIn(cells, 'traded')];
    if (unit)
      row.unit = validate(nameText, unit, (path, problem) => fail(path, problem.replace('the file', 'the unit')));
    if (!/^(true|yes|1|false|no|0|)$/i.test(traded)) fail([], `traded must be true or false, not ${quote(traded)}`);
    if (traded) row.traded = /^[fn0]/i.test(traded) ? false : undefined;
    const users = usersIn(cellIn(cells, 'users'), members);
    return { row: users.length > 0 ? { ...row, users } : row, fail };
  });
}
