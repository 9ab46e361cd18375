/** Under `absent: hold`, the agreement of a run that goes on without some companies. They are held as in a deal's baseline. */
import { CosolveError } from '../../base/errors.ts';
import { companiesOf, entitlementTo, isBalance, rangeOf, type SharedRow } from '../../model/joint-program.ts';
import type { Agreement } from './agreement.ts';

/** What the absent leave of a row: they keep their entitlements, or else equal parts, and on a balance 0. */
function remainder(row: SharedRow, users: string[], held: string[]): SharedRow {
  const { lower, upper } = rangeOf(row);
  const parts = (row.entitlements ? held : users.filter((name) => held.includes(name))).map(
    (name) =>
      (row.entitlements && entitlementTo(row, name)) || { lower: lower / users.length, upper: upper / users.length },
  );
  const less = (limit: number | undefined, side: 'lower' | 'upper'): number | undefined =>
    limit === undefined ? undefined : parts.reduce((left, part) => left - part[side], limit);
  const left = { ...row, min: less(row.min, 'lower'), max: less(row.max, 'upper'), equals: less(row.equals, 'upper') };
  const entitled = Object.entries(row.entitlements ?? {}).filter(([name]) => !held.includes(name));
  return {
    ...left,
    users: row.users?.filter((name) => !held.includes(name)),
    entitlements: entitled.some(([, amount]) => amount !== 0) ? Object.fromEntries(entitled) : undefined,
  };
}

/** It has yet to be checked as any agreement is. */
export function without(agreement: Agreement, held: string[]): Agreement {
  const { members, topology, deal, frozen } = agreement;
  const isHere = (name: string): boolean => !held.includes(name);
  const companies = companiesOf(agreement).map((member) => members[member].name);
  const present = members.filter(({ name }) => isHere(name));
  // With a majority, the two sides of a broken network cannot both go on.
  const mayGoOn =
    agreement.absent === 'hold' &&
    held.every((name) => companies.includes(name)) &&
    2 * present.length > members.length;
  const isKnown = agreement.shared.every(({ traded, users }) => traded !== false || users);
  if (!mayGoOn || !isKnown || (topology === 'star' && !isHere(members[0].name)))
    throw new CosolveError('input', `this agreement allows no run without ${held.join(', ')}`);

  const isFrozen = new Set(frozen?.run ? frozen.rows : []);
  const [shared, released]: SharedRow[][] = [[], []];
  for (const row of agreement.shared) {
    const { users = companies } = row;
    const isPair = isBalance(row) && row.users?.length === 2 && !row.entitlements;
    if (users.every(isHere) && !row.entitlements) shared.push(row);
    else if (!users.every(isHere) && (isPair || row.traded === false || isFrozen.has(row.name) || !users.some(isHere)))
      released.push(row);
    else shared.push(remainder(row, users, held));
  }
  const given = Object.entries(typeof deal?.shares === 'object' ? deal.shares : {}).filter(([name]) => isHere(name));
  const sum = given.reduce((total, [, share]) => total + share, 0);
  const shares = sum > 0 ? Object.fromEntries(given.map(([name, share]) => [name, share / sum])) : 'equal';
  return {
    ...{ ...agreement, members: present, shared, held, released },
    topology: typeof topology === 'object' ? { links: topology.links.filter((link) => link.every(isHere)) } : topology,
    deal: deal && { order: deal.order?.filter(isHere), shares },
  };
}
