/** Each of a row's n users holds 1/n of its limits. So the lead never handles a limit, and no member another's slack. */
import type { MemberModel } from '../../../model/member-model.ts';
import { dot, type Range } from '../../../model/model.ts';
import type { Constraint } from '../../../model/solver/barrier/presolve.ts';
import type { Program } from '../../../model/solver/barrier/standard-form.ts';
import { limitSize } from '../../../model/sparse.ts';
import { type Group, isJoint } from '../groups.ts';

/** A shared row as one of its users sees it: own terms, and own part of the limits. */
export interface LocalRow extends Constraint {
  row: number;
  users: number;
}

/** Rows that this member has to itself come first, and then the joint ones, group by group. */
export function localRowsOf(model: MemberModel, groups: Group[], limits: Range[]): LocalRow[] {
  const uses = new Map(model.uses.map((use) => [use.row, use]));
  return [...groups.filter((group) => !isJoint(group)), ...groups.filter(isJoint)].flatMap(({ rows, users }) =>
    rows.map((row) => ({
      ...(uses.get(row) ?? { row, indices: [], values: [] }),
      users: users.length,
      lower: limits[row].lower / users.length,
      upper: limits[row].upper / users.length,
    })),
  );
}

export function programOf(model: MemberModel, localRows: LocalRow[]): Program {
  return {
    ...model,
    priced: localRows.filter(({ users }) => users === 1),
    linking: localRows.filter(({ users }) => users > 1),
  };
}

/** Over a row's users these add up to 0, where the plans keep the row. */
export function residualsOf(localRows: LocalRow[], x: Float64Array, levels: Float64Array): Float64Array {
  return levels.map((level, k) => dot(localRows[k], x) - level);
}

/** What all members know of a row's size. */
export function publicSize(limits: Range): number {
  return limitSize(limits) || 1;
}
