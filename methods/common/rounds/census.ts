/** How many members use each shared row, and the warnings that follow. */

import { listed, quote } from '../../../base/words.ts';
import type { JointProgram } from '../../../model/joint-program.ts';
import type { MethodContext } from '../context.ts';

/** All members' marks together stay below 1, so they count as no user, but show that the row is not misnamed. */
const NAMED_ONLY = 1 / 1024;

/** Such a row is most likely misnamed in some model, which then treats it as private and gives a wrong plan. */
export function unusedRowWarning({ shared }: JointProgram, users: ArrayLike<number>): string | undefined {
  const unused = shared.filter((_, k) => users[k] === 0).map(({ name }) => quote(name));
  return unused.length > 0
    ? `no member uses the shared row ${listed(unused)}. Name it in a model, or list it in a member's mapping.yaml`
    : undefined;
}

export function warnOfUnusedRows({ io, agreement }: MethodContext, used: number[]): void {
  const users = new Float64Array(agreement.shared.length);
  for (const row of used) users[row]++;
  const warning = unusedRowWarning(agreement, users);
  if (warning) io.warn(warning);
}

/** A 1 for each shared row that this member can really use, and a tiny mark for one that it only names. */
export function census({ local: { shape }, limits }: MethodContext): Float64Array {
  const used = new Float64Array(limits.length);
  for (const row of shape.rows) used[row] = NAMED_ONLY;
  for (const row of shape.realRows) used[row] = 1;
  return used;
}

/** The rows on which a sum is one member's use, or gives it to the other. */
export function thinRows(users: ArrayLike<number>): number[] {
  return Array.from(users, (_, row) => row).filter((row) => users[row] >= 1 && users[row] < 3);
}

export function thinRowWarning(names: string[]): string {
  return `only one or two members use ${listed(names)}. There a sum hides little: it is one member's use, or gives it to the other`;
}

export function readableWarning({ shared, members }: JointProgram, rows: number[], readers: number[]): string {
  const [what, who] = [rows.map((row) => shared[row].name), readers.map((member) => members[member].name)];
  return `only one or two members really use ${listed(what)}, so ${listed(who)} may read this member's use there from a sum. "crowd: 2" in the policy prevents that`;
}

/** Warns of each row once. Under a crowd the gate decides instead. */
export function thinRowWarner({ io, agreement, local, terms, me }: MethodContext): (thin?: number[]) => void {
  const left = new Set(terms.crowds[me] > 0 || me === terms.lead ? [] : local.shape.rows);
  return (thin = []) => {
    const own = thin.filter((row) => left.delete(row));
    if (own.length > 0) io.warn(readableWarning(agreement, own, [terms.lead]));
  };
}
