/** What must hold of an agreement's shared rows, wherever they were written. */

import { quote } from '../../base/words.ts';
import type { Fail } from '../../base/yaml-file.ts';
import { entitledLimit, type MemberEntry, rangeOf, requireMember, type SharedRow } from '../../model/joint-program.ts';
import type { Choice } from '../indexed/sets.ts';

export interface PlacedRow {
  row: SharedRow;
  /** Reports at the line that the row came from. Paths start at the row. */
  fail: Fail;
  /** The elements that its template was filled with. */
  choice?: Choice;
}

function checkEntitlements({ row, fail }: PlacedRow, names: string[], failRow: (problem: string) => never): void {
  if (!row.entitlements) return;
  for (const [name, amount] of Object.entries(row.entitlements)) {
    requireMember(names, name, ['entitlements', name], fail);
    // It would be told no price for the row, so the payments would not add up.
    if (amount !== 0 && row.users?.includes(name) === false)
      failRow(`gives an entitlement to ${name}, which is not among its users`);
  }
  const amounts = Object.values(row.entitlements);
  const [sum, limit] = [amounts.reduce((a, b) => a + b, 0), entitledLimit(row)];
  if (Math.abs(sum - limit) > 1e-9 * Math.hypot(...amounts))
    failRow(`has entitlements that sum to ${sum}, not to its limit of ${limit}`);
  const { lower, upper } = rangeOf(row);
  if (Number.isFinite(lower + upper) && lower < upper && (upper <= 0 || amounts.some((amount) => amount < 0)))
    failRow('has both min and max, so its max must be positive and no entitlement negative');
}

export function checkShared(rows: PlacedRow[], members: MemberEntry[]): void {
  const names = members.map(({ name }) => name);
  const neutrals = new Set(names.filter((_, i) => members[i].neutral));
  const seen = new Set<string>();
  for (const { row, fail } of rows) {
    const failRow = (problem: string): never => fail([], `the shared row ${quote(row.name)} ${problem}`);
    const { lower, upper } = rangeOf(row);
    if (seen.has(row.name)) failRow('is listed twice');
    seen.add(row.name);
    if ((row.equals === undefined) === (row.min === undefined && row.max === undefined))
      failRow('needs either "equals", or one or both of "min" and "max"');
    if (row.traded === false && row.entitlements) failRow('is not traded, so it can have no entitlements');
    if (lower > upper) failRow(`has min ${lower} above max ${upper}`);
    for (const name of row.users ?? []) requireMember(names, name, ['users'], fail);
    if (row.users && new Set(row.users).size < row.users.length) failRow('lists a user twice');
    const idle = [...(row.users ?? []), ...Object.keys(row.entitlements ?? {})].find((name) => neutrals.has(name));
    if (idle) failRow(`names ${idle}, which is neutral and has no model`);
    // The order of users means nothing, so it must not make two agreements differ.
    row.users?.sort((a, b) => names.indexOf(a) - names.indexOf(b));
    checkEntitlements({ row, fail }, names, failRow);
  }
}
