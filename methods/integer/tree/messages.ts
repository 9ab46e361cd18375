/** The rounds of branch and price. Branches, patterns and columns go by numbers that only their member can read. */

import { z } from 'zod';
import type { BodyOf } from '../../../messages/body.ts';
import type { BodiesOf } from '../../../messages/fields.ts';
import {
  ascending,
  control,
  count,
  flag,
  hash,
  members,
  message,
  number,
  primal,
  query,
  rows,
  sparse,
} from '../../../messages/fields.ts';
import { column as anyColumn } from '../../common/rounds/messages.ts';

/** A member searches harder with each level of effort. */
export const MOST_EFFORT = 2;

const task = z.strictObject({
  /** Branch b has the sides 2b (down) and 2b + 1 (up). */
  sides: ascending.optional(),
  /** Fixes every integer variable. */
  pattern: count.optional(),
  floor: sparse.optional(),
  ceiling: sparse.optional(),
  /** Asks for a branch that separates these columns, rather than for the best column. */
  mixture: z.array(z.strictObject({ id: count, weight: number })).optional(),
});

const column = anyColumn.omit({ onQuota: true }).extend({
  /** Columns with the same integer values have the same pattern. A ray that moves none has none. */
  pattern: count.optional(),
  /** The sides that rule it out. */
  breaks: ascending,
});

const branch = z.strictObject({
  id: count,
  /** How far the mixture lies from the down side, between 0 and 1. */
  fraction: number,
  /** For a new branch: the columns so far that each side rules out. */
  breaks: z.tuple([ascending, ascending]).optional(),
});

const result = z.strictObject({
  columns: z.array(column).max(2),
  /** No point within the task has a lower priced cost. */
  bound: number.optional(),
  infeasible: flag,
  branch: branch.optional(),
});

export const TREE_MESSAGES = [
  message(
    'tree-query',
    {
      round: control(count),
      open: control(flag),
      gap: query(number.optional()),
      compare: query(members.optional()),
      prices: query(sparse.optional()),
      ignoreCost: query(flag),
      effort: query(count.max(MOST_EFFORT).optional()),
      tasks: query(z.array(task).optional()),
    },
    { leadOnly: true },
  ),
  message('tree-answer', {
    round: control(count),
    uses: primal(rows.optional()),
    integer: primal(flag),
    continuous: primal(flag),
    costStep: primal(count.optional()),
    useSteps: primal(sparse.optional()),
    start: primal(column.optional()),
    tags: primal(z.array(hash).optional()),
    results: primal(z.array(result).optional()),
    work: primal(count.optional()),
  }),
] as const;

declare module '../../../messages/body.ts' {
  interface Bodies extends BodiesOf<typeof TREE_MESSAGES> {}
}

export type Task = z.infer<typeof task>;
export type TreeColumn = z.infer<typeof column>;
export type Branch = z.infer<typeof branch>;
export type Result = z.infer<typeof result>;
export type TreeQuery = Omit<BodyOf<'tree-query'>, 'type' | 'round'>;
export type TreeAnswer = Omit<BodyOf<'tree-answer'>, 'type' | 'round'>;
