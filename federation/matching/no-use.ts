/** A company that uses no shared row. Its rows most likely have other names, and a plan would then ignore the limits. */
import { inputError, type Warn } from '../../base/errors.ts';
import { listed, nearest, quote } from '../../base/words.ts';
import { companiesOf, rangeOf, type SharedRow } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { untagged, unwrapped } from './spellings.ts';

export interface Holder {
  source: string;
  model: MemberModel;
}

/** What tools call rows that were given no name, or whose names were dropped: c0, R1, _C1, r.1, con0(3), e1. */
const NUMBERED =
  /^(_?[cerx]|con|cons|constr|constraint|row|auto_c)[_.]?\d+(_\d+|\(.*\))?(_[lr]hs|_low|lo|up)?$|^ONE_VAR_CONSTANT$/i;
const EXAMPLES = 3;

function hasNumberedRows({ rows }: MemberModel): boolean {
  return rows.length > 0 && rows.every(({ name }) => NUMBERED.test(unwrapped(untagged(name))));
}

/** One row of each family, such as supply(coil,1) for all of supply(...). */
function oneOfEach<T extends { name: string }>(rows: T[], most: number): T[] {
  const families = new Map<string, T>();
  for (const row of rows) {
    const family = row.name.replace(/[([].*|\d+/g, '');
    if (!families.has(family)) families.set(family, row);
    if (families.size === most) break;
  }
  return [...families.values()];
}

/** Lines of a mapping: for each of a few shared rows, the member's row with the same limits, or else the nearest name. */
function guesses(model: MemberModel, shared: SharedRow[]): string[] {
  const isNumbered = hasNumberedRows(model);
  let left = isNumbered ? model.rows : oneOfEach(model.rows, 500);
  return oneOfEach(shared, EXAMPLES).flatMap((row) => {
    const { lower, upper } = rangeOf(row);
    const alike = isNumbered ? left.find((own) => own.lower === lower && own.upper === upper) : undefined;
    const names = left.slice(0, 500).map(({ name }) => name);
    const guess = alike?.name ?? nearest(row.name, names);
    left = left.filter(({ name }) => name !== guess);
    return guess === undefined ? [] : `    ${JSON.stringify(guess)}: ${JSON.stringify(row.name)}`;
  });
}

/** The end of a message about a model that lacks these shared rows. */
export function howToMap(model: MemberModel, shared: SharedRow[]): string {
  const remedy = hasNumberedRows(model)
    ? `Its rows have numbers for names, such as ${quote(model.rows[0].name)}. Export it with its own names (Pyomo: symbolic_solver_labels; linopy: explicit_coordinate_names)`
    : 'Name its rows as the agreement does';
  const lines = guesses(model, shared);
  if (lines.length === 0) return `${remedy}.`;
  const heading = `${remedy}, or say which is which in a mapping.yaml beside the model. These pairs are only a guess:`;
  return [heading, '  version: 1', '  rows:', ...lines].join('\n');
}

/** The rows that this model could lack unnoticed. Where a row has `users`, those are checked instead. */
function openTo({ uses }: MemberModel, { shared }: Agreement): SharedRow[] {
  return uses.length > 0 ? [] : shared.filter(({ users }) => !users);
}

function describe(model: MemberModel, rows: SharedRow[], consequence: string): string {
  return `it uses none of the shared rows, ${consequence}. If that is meant, give each shared row its "users" in the agreement. ${howToMap(model, rows)}`;
}

/**
 * What a member can tell from its own folder. It cannot see whether others use the rows, so it goes by its rows' names.
 * At the start of a run it also counts the companies: with only one other, there is nothing to plan together.
 */
export function requireOwnUse({ source, model }: Holder, agreement: Agreement, warn: Warn, isRun = false): void {
  const rows = openTo(model, agreement);
  if (rows.length === 0) return;
  const problem = describe(model, rows, 'so no shared limit would hold it');
  if (hasNumberedRows(model) || (isRun && companiesOf(agreement).length <= 2))
    throw inputError(source, undefined, problem);
  warn(`${source}: ${problem}`);
}

/** What a rehearsal can tell, as it has every member's model. */
export function requireJointUse(members: Holder[], agreement: Agreement, warn: Warn): void {
  const used = new Set(members.flatMap(({ model }) => model.uses.map(({ row }) => agreement.shared[row])));
  const idle = companiesOf(agreement).filter((me) => openTo(members[me].model, agreement).length > 0);
  const unused = agreement.shared.filter((row) => !used.has(row));
  for (const { source, model } of idle.map((me) => members[me])) {
    if (unused.length === 0) {
      warn(`${source}: ${describe(model, openTo(model, agreement), 'so no shared limit holds it')}`);
      continue;
    }
    const names = listed(
      unused.map(({ name }) => quote(name)),
      4,
    );
    const others = listed(idle.slice(1).map((me) => agreement.members[me].name));
    const problem = `it uses none of the shared rows${others && ` (nor ${idle.length > 2 ? 'do' : 'does'} ${others})`}, and no member uses ${names}, which a plan would ignore`;
    throw inputError(source, undefined, `${problem}. ${howToMap(model, unused)}`);
  }
}
