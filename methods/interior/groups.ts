/** Shared rows with the same users form a group. Who adds to which sum, and so what a run discloses, follows from them. */
import { type JointProgram, memberNames, usersOf } from '../../model/joint-program.ts';
import type { Span } from '../../model/solver/barrier/block/dissection.ts';
import type { Terms } from '../common/context.ts';
import type { SumKind } from '../common/sums/parts.ts';
import { DECOYS } from './solve/constants.ts';

export interface Group {
  rows: number[];
  /** Those who hold a part of the rows' limits and learn their prices. */
  users: number[];
  /** Those of them whose models have the rows. The others are only entitled to a part of them. */
  real: number[];
  /** For a slice of a group: the part of the index that its rows lie in. */
  span?: Span;
  /** See `Slicing`. */
  wide?: true;
}

/** The part of a block between two groups, with `row` >= `column`. Those who use both add to it. */
export interface Tile {
  row: number;
  column: number;
  users: number[];
  real: number[];
}

export type Privacy = Pick<Terms, 'lead' | 'totals' | 'curvature' | 'disguised' | 'crowd'>;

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

/**
 * Who fills the small groups up with decoy rows, in a run without slices. Only a company that uses every group can tie the
 * decoys to all real rows, and the lead could tell any others apart. An integer search has too many steps for their bytes.
 */
export function decoyOwner(
  agreement: JointProgram,
  terms: Pick<Terms, 'disguised' | 'curvature' | 'integer'>,
): number | undefined {
  if (!terms.disguised || terms.integer || tellsUsage(agreement, terms)) return undefined;
  const groups = groupsOf(agreement).filter(isJoint);
  const rows = groups.reduce((sum, { rows }) => sum + Math.max(rows.length, DECOYS.rows), 0);
  if (rows > DECOYS.mostRows || groups.every(({ rows }) => rows.length >= DECOYS.rows)) return undefined;
  return groups[0].users.find((user) => groups.every(({ users }) => users.includes(user)));
}

/** Slices have one only if their spans meet, and both are wide or both narrow. Separators carry what ties the others. */
export function tilesOf(groups: Group[]): Tile[] {
  const tiles: Tile[] = [];
  for (const [row, { span, wide, ...group }] of groups.entries()) {
    const [users, real] = [new Set(group.users), new Set(group.real)];
    for (let column = 0; column <= row; column++) {
      const other = groups[column];
      if (wide !== other.wide || (span && other.span && (span[1] <= other.span[0] || other.span[1] <= span[0])))
        continue;
      const common = other.users.filter((user) => users.has(user));
      if (common.length > 0)
        tiles.push({ row, column, users: common, real: other.real.filter((user) => real.has(user)) });
    }
  }
  return tiles;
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
