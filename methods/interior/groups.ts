/** Shared rows with the same users form a group. Who adds to which sum, and so what a run discloses, follows from them. */
import { figure } from '../../base/words.ts';
import { companiesOf, type JointProgram, memberNames, usersOf } from '../../model/joint-program.ts';
import type { Terms } from '../common/context.ts';
import type { SumKind } from '../common/sums/parts.ts';

export interface Group {
  rows: number[];
  /** Those who hold a share of the rows and learn their prices. */
  users: number[];
  /** Those of them whose models have the rows. The others are only entitled to a part of them. */
  real: number[];
}

/** The part of a block between two groups, with `row` >= `column`. Those who use both add to it. */
export interface Tile {
  row: number;
  column: number;
  users: number[];
  real: number[];
}

export type Privacy = Pick<Terms, 'lead' | 'totals' | 'curvature' | 'disguised' | 'crowd'>;

/** All members' blocks in one step. The lead may have to hold them all before it has added any. */
const MAX_STEP_BYTES = 200 * 2 ** 20;
/** Each tile is handled by itself, so many small ones cost more than their bytes. */
const MAX_TILES = 500_000;

export function listsUsers({ shared }: JointProgram): boolean {
  return shared.every(({ users }) => users);
}

/** Whether members tell the lead which rows they use. If not, every company counts as a user of an unlisted row. */
export function tellsUsage(agreement: JointProgram, terms: Pick<Privacy, 'curvature'>): boolean {
  return terms.curvature && !listsUsers(agreement);
}

/** In the order of their first rows. */
export function groupsOf(agreement: JointProgram, realUsers = usersOf(agreement)): Group[] {
  const names = memberNames(agreement);
  const groups = new Map<string, Group>();
  for (const [row, real] of realUsers.entries()) {
    const entitled = Object.keys(agreement.shared[row].entitlements ?? {}).map((name) => names.indexOf(name));
    const users = [...new Set([...real, ...entitled])].sort((a, b) => a - b);
    const key = `${users} ${real}`;
    if (!groups.has(key)) groups.set(key, { rows: [], users, real });
    groups.get(key)?.rows.push(row);
  }
  return [...groups.values()];
}

/** A row with one user is that member's own, and nothing about it is sent. */
export const isJoint = ({ users }: Group): boolean => users.length > 1;

export function tilesOf(groups: Group[]): Tile[] {
  return groups.flatMap((group, row) => {
    const [users, real] = [new Set(group.users), new Set(group.real)];
    return groups
      .slice(0, row + 1)
      .map((other, column) => ({
        row,
        column,
        users: other.users.filter((user) => users.has(user)),
        real: other.real.filter((user) => real.has(user)),
      }))
      .filter((tile) => tile.users.length > 0);
  });
}

/** A tile on the diagonal is symmetric, and travels as its lower triangle. */
export function entriesOf(groups: Group[], { row, column }: Tile): number {
  const height = groups[row].rows.length;
  return row === column ? (height * (height + 1)) / 2 : height * groups[column].rows.length;
}

/** The kind of a sum that these members really add to, where it is not disguised. */
export function kindOf(real: number[], { lead, totals, crowd }: Pick<Privacy, 'lead' | 'totals' | 'crowd'>): SumKind {
  return totals && real.length - Number(real.includes(lead)) >= Math.max(2, crowd) ? 'totals' : 'curvature';
}

/** The same for a sum about rows. No crowd can be vouched for among members that are only presumed to use them. */
export function rowKindsUnder(agreement: JointProgram, terms: Privacy): (real: number[]) => SumKind {
  const isPresumed = terms.crowd > 0 && !terms.curvature && !listsUsers(agreement);
  return (real) => (terms.disguised ? 'disguised' : isPresumed ? 'curvature' : kindOf(real, terms));
}

/** What all members' blocks hold together in one step. */
export interface Load {
  entries: number;
  tiles: number;
}

export function loadOf(groups: Group[]): Load {
  const byMember = new Map<number, { rows: number; groups: number }>();
  for (const { rows, users } of groups.filter(isJoint)) {
    for (const user of users) {
      const known = byMember.get(user) ?? { rows: 0, groups: 0 };
      byMember.set(user, { rows: known.rows + rows.length, groups: known.groups + 1 });
    }
  }
  const triangles = (of: 'rows' | 'groups'): number =>
    [...byMember.values()].reduce((sum, sizes) => sum + (sizes[of] * (sizes[of] + 1)) / 2, 0);
  return { entries: triangles('rows'), tiles: triangles('groups') };
}

/** The limit that this load is past, if any. */
export function excessOf({ entries, tiles }: Load): string | undefined {
  const mib = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;
  if (8 * entries > MAX_STEP_BYTES)
    return `the members' blocks would take ${mib(8 * entries)} a step, and the limit is ${mib(MAX_STEP_BYTES)}`;
  if (tiles > MAX_TILES)
    return `the shared rows have so many sets of users that the blocks would have ${figure(tiles)} tiles, and the limit is ${figure(MAX_TILES)}`;
  return undefined;
}

/** As far as the agreement shows. Where it does not list the users, the run checks before its first step. */
export function tooLarge(agreement: JointProgram): string | undefined {
  return listsUsers(agreement) ? excessOf(loadOf(groupsOf(agreement))) : undefined;
}

/** Whether at least two members besides this lead may add to every tile that any of them sends. */
export function isHidden(agreement: JointProgram, lead: number): boolean {
  const groups = groupsOf(agreement).filter(isJoint);
  const isCrowded = (real: number[]): boolean => kindOf(real, { lead, totals: true, crowd: 0 }) === 'totals';
  return (
    isCrowded(companiesOf(agreement)) &&
    loadOf(groups).tiles <= MAX_TILES &&
    tilesOf(groups).every(({ users, real }) => isCrowded(real) || users.every((user) => user === lead))
  );
}
