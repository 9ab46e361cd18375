/** Checks of who uses which shared row. A row in the wrong models, or with the wrong sign, still gives an "optimal" plan. */
import { inputError, type Warn } from '../../base/errors.ts';
import { listed, quote } from '../../base/words.ts';
import { companiesOf, isBalance, type SharedRow } from '../../model/joint-program.ts';
import type { MemberModel, Use } from '../../model/member-model.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { type Holder, howToMap } from './no-use.ts';

const namesOf = (rows: SharedRow[], most?: number): string =>
  listed(
    rows.map(({ name }) => quote(name)),
    most,
  );

/** The rows on which `users` and this model disagree, if the model is that of member `me`. */
function contradictions(
  { uses }: MemberModel,
  { members, shared }: Agreement,
  me: number,
): { unlisted: SharedRow[]; lacking: SharedRow[] } {
  const used = new Set(uses.map(({ row }) => row));
  const astray = (isUsed: boolean): SharedRow[] =>
    shared.filter(({ users }, k) => users && used.has(k) === isUsed && users.includes(members[me].name) !== isUsed);
  return { unlisted: astray(true), lacking: astray(false) };
}

/** The members whose model this could be, by `users`, and the one that it contradicts least. */
export function fittingMembers(model: MemberModel, agreement: Agreement): { fits: string[]; nearest: number } {
  const companies = companiesOf(agreement);
  const faults = companies.map((me) => Object.values(contradictions(model, agreement, me)).flat().length);
  return {
    fits: companies.filter((_, i) => faults[i] === 0).map((me) => agreement.members[me].name),
    nearest: companies[faults.indexOf(Math.min(...faults))],
  };
}

/** A row that is in the wrong models gives a wrong plan, and masks that do not cancel. */
export function requireListedUse({ source, model }: Holder, agreement: Agreement, me: number): void {
  const { name } = agreement.members[me];
  const { unlisted, lacking } = contradictions(model, agreement, me);
  const problems = [
    unlisted.length > 0 &&
      `it has the shared row ${namesOf(unlisted)}, but the agreement does not list ${name} among the users`,
    lacking.length > 0 &&
      `the agreement lists ${name} among the users of ${namesOf(lacking)}, but the model has no such row, or no terms in it. Add it, or change "users". ${howToMap(model, lacking)}`,
  ].filter(Boolean);
  if (problems.length > 0) throw inputError(source, undefined, problems.join('. Also, '));
}

/** The signs that the variables' bounds let this use take. */
export function signsOf({ lower, upper }: MemberModel, { indices, values }: Use): number[] {
  let [least, most] = [0, 0];
  indices.forEach((j, t) => {
    least += values[t] * (values[t] > 0 ? lower[j] : upper[j]);
    most += values[t] * (values[t] > 0 ? upper[j] : lower[j]);
  });
  return [...(least < 0 ? [-1] : []), ...(most > 0 ? [1] : [])];
}

function balances(rows: SharedRow[]): string {
  const names = namesOf(rows, 4);
  return rows.length === 1 ? `the balance ${names}` : `each of the balances ${names}`;
}

/** What one member can tell from the agreement alone. */
export function warnOfLoneUse({ source, model }: Holder, agreement: Agreement, warn: Warn): void {
  const companies = companiesOf(agreement).length;
  const rows = model.uses.map(({ row }) => agreement.shared[row]);
  const lone = rows.filter((row) => isBalance(row) && (row.users?.length ?? companies) === 1);
  if (lone.length > 0)
    warn(`${source}: the agreement lets no other member use ${balances(lone)}, so nothing is traded on it`);
}

/** What takes every member's model to see, as in a rehearsal. */
export function warnOfOneSidedRows(members: Holder[], agreement: Agreement, warn: Warn): void {
  const users = agreement.shared.map((): number[] => []);
  const signs = agreement.shared.map(() => new Set<number>());
  members.forEach(({ model }, me) => {
    for (const use of model.uses) {
      users[use.row].push(me);
      for (const sign of signsOf(model, use)) signs[use.row].add(sign);
    }
  });
  agreement.members.forEach(({ name }, me) => {
    const lone = agreement.shared.filter((row, k) => users[k].length === 1 && users[k][0] === me && isBalance(row));
    if (lone.length > 0)
      warn(`only ${name} uses ${balances(lone)}, so nothing is traded on it. Its partner's row may have another name`);
  });
  const oneSided = agreement.shared.filter((row, k) => users[k].length > 1 && signs[k].size === 1 && isBalance(row));
  if (oneSided.length > 0)
    warn(
      `all users of ${balances(oneSided)} have the same sign, so nothing is traded on it. Turn the supplier's row round, or give it "factor: -1" in mapping.yaml`,
    );
}
