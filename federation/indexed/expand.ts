/** Writes out the entries of `shared`: plain rows, templates and tables. */
import { dirname, isAbsolute, join } from 'node:path';
import { z } from 'zod';
import type { Warn } from '../../base/errors.ts';
import { INFINITE_BOUND, MAX_MEMBERS, MAX_NAME_LENGTH, MAX_SHARED_ROWS, MAX_YAML_BYTES } from '../../base/limits.ts';
import { closest, quote } from '../../base/words.ts';
import { type Fail, keys, nameText } from '../../base/yaml-file.ts';
import type { MemberEntry, SharedRow } from '../../model/joint-program.ts';
import type { PlacedRow } from '../agreement/shared-rows.ts';
import { bracedIn, type Choice, choicesOf, countChoices, fill, type Sets, setsIn } from './sets.ts';
import { readTable } from './table.ts';

/** The file that an agreement came from, if it did. */
export interface Source {
  file?: string;
  warn?: Warn;
  onTable?(file: string): void;
}

const amount = z
  .number()
  .refine((value) => Math.abs(value) < INFINITE_BOUND, 'must be below 1e20. Leave out a limit that does not apply');

export const entrySchema = keys({
  name: nameText.optional(),
  min: amount.optional(),
  max: amount.optional(),
  equals: amount.optional(),
  entitlements: z.record(z.string(), amount).optional(),
  users: z.array(nameText).min(1).max(MAX_MEMBERS).optional(),
  unit: nameText.optional(),
  traded: z
    .boolean()
    .transform((is) => (is ? undefined : is))
    .optional(),
  table: z.string().min(1, 'is empty').optional(),
  decimal: z.enum(['point', 'comma']).optional(),
});
type Entry = z.infer<typeof entrySchema>;

/** What stands beside `table` holds for the rows that leave it out. */
function tableRows({ table, decimal, ...defaults }: Entry, members: string[], fail: Fail, source: Source): PlacedRow[] {
  if (defaults.name !== undefined) fail([], 'an entry of shared has either "name" or "table", not both');
  if (!source.file || !table) return fail([], 'only an agreement that is read from a file can name a table');
  const file = isAbsolute(table) ? table : join(dirname(source.file), table.replaceAll('\\', '/'));
  source.onTable?.(file);
  const { min, max, equals, ...others } = defaults;
  return readTable(file, members, decimal, source.warn ?? (() => {})).map((placed) => {
    const hasLimit = (placed.row.min ?? placed.row.max ?? placed.row.equals) !== undefined;
    const limits = placed.row.equals === undefined ? { min, max, equals: hasLimit ? undefined : equals } : {};
    const given = Object.entries({ ...limits, ...others }).filter(([, value]) => value !== undefined);
    return {
      ...placed,
      row: { name: placed.row.name, ...structuredClone(Object.fromEntries(given)), ...(placed.row as object) },
    };
  });
}

function filled(row: SharedRow, choice: Choice, fail: Fail): SharedRow {
  const { users, entitlements } = row;
  const entries = Object.entries(entitlements ?? {}).map(([name, amount]) => [fill(name, choice), amount]);
  const result = {
    ...row,
    name: fill(row.name, choice),
    ...(entitlements && { entitlements: Object.fromEntries(entries) }),
    ...(users && { users: users.map((name) => fill(name, choice)) }),
  };
  if (result.name.length > MAX_NAME_LENGTH)
    fail([], `${quote(result.name)} is longer than ${MAX_NAME_LENGTH} characters`);
  if (Object.keys(result.entitlements ?? {}).length < entries.length)
    fail(['entitlements'], `the shared row ${quote(result.name)} gives one member two entitlements`);
  return result;
}

function templateRows({ row, fail }: PlacedRow, sets: Sets, rowsLeft: number): PlacedRow[] {
  const names = setsIn(row.name, sets);
  for (const member of [...(row.users ?? []), ...Object.keys(row.entitlements ?? {})]) {
    const stray = setsIn(member, sets).find((name) => !names.includes(name));
    if (stray) fail([], `${quote(row.name)} has {${stray}} among its members, so its name needs {${stray}} too`);
  }
  const count = countChoices(names, sets);
  if (count > rowsLeft) {
    const subject = names.length > 0 ? `${quote(row.name)} stands for ${count} rows, which` : quote(row.name);
    fail([], `${subject} takes the agreement past the limit of ${MAX_SHARED_ROWS} shared rows`);
  }
  if (names.length === 0) return [{ row, fail }];
  return choicesOf(names, sets).map((choice) => {
    const result = filled(row, choice, fail);
    // Written out, it would be read as a template again.
    if (setsIn(result.name, sets).length > 0) fail([], `${quote(result.name)} still has a set in braces`);
    return { row: result, fail, choice };
  });
}

/** Braces around anything but a set's name stay in the row's name. That is usually a misspelt set. */
function warnOfBraces(rows: PlacedRow[], sets: Sets, { file, warn }: Source): void {
  const seen = new Set<string>();
  for (const { row } of rows) {
    const word = bracedIn(row.name).find((word) => !seen.has(word));
    if (word === undefined || seen.size >= 3) continue;
    seen.add(word);
    const guess = closest(word.trim(), Object.keys(sets));
    const hint = guess === undefined ? '' : `. Did you mean {${guess}}?`;
    warn?.(`${file}: there is no set ${quote(word)}, so ${quote(row.name)} keeps its braces${hint}`);
  }
}

/** The entries with each table's rows in its place. Templates stay as they are. */
export function withoutTables(shared: Entry[], members: string[], fail: Fail, source: Source): object[] {
  return shared.flatMap((entry): object[] =>
    entry.table === undefined ? [entry] : tableRows(entry, members, fail, source).map(({ row }) => row),
  );
}

export function expandShared(
  { shared, sets, members }: { shared: Entry[]; sets?: Sets; members: MemberEntry[] },
  fail: Fail,
  source: Source,
): PlacedRow[] {
  const names = members.map(({ name }) => name);
  const rows: PlacedRow[] = [];
  let bytes = 2 * Buffer.byteLength(JSON.stringify([sets, members]));
  shared.forEach((entry, k) => {
    const failEntry: Fail = (path, problem) => fail(['shared', k, ...path], problem);
    const isTable = entry.table !== undefined;
    if (!isTable && entry.name === undefined) failEntry([], 'shared.name is missing');
    if (!isTable && entry.decimal) failEntry(['decimal'], '"decimal" goes with "table"');
    const written = isTable
      ? tableRows(entry, names, failEntry, source)
      : [{ row: entry as SharedRow, fail: failEntry }];
    for (const placed of written) {
      for (const made of templateRows(placed, sets ?? {}, MAX_SHARED_ROWS - rows.length)) {
        rows.push(made);
        if (!sets && !isTable) continue;
        // As YAML, a row takes no more than this.
        bytes += Buffer.byteLength(JSON.stringify(made.row)) + 10;
        if (bytes > MAX_YAML_BYTES)
          failEntry([], `written out, the agreement is larger than the limit of ${MAX_YAML_BYTES / 2 ** 20} MiB`);
      }
    }
  });
  if (sets) warnOfBraces(rows, sets, source);
  return rows;
}
