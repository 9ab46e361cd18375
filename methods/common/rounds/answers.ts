/** What an answer says, and whether it fits its query. */

import type { Sparse } from '../../../model/sparse.ts';
import { combine, isWithin, NOTHING, product } from '../../../model/sparse.ts';
import type { Interpreter } from '../evidence.ts';
import type { Plane } from '../master/solution.ts';
import type { Answer, Column, Query } from './messages.ts';

export interface Reading {
  /** Each shows that the member can reach this use at this cost. */
  columns: Column[];
  /** A bound from below on its cost, or a limit on its use. */
  plane?: Plane;
}

/**
 * All that an answer says, given its query. A cut with its quota is also a column, and a column with its prices
 * is also a cut. The lead and the exposure report both rely on this.
 */
export function readAnswer(query: Query, { columns = [], cut, unbounded, unproved }: Answer): Reading {
  const { prices = NOTHING, quotas = NOTHING, direction } = query;
  const plus = (a: Sparse, b: Sparse): Sparse =>
    combine([
      [a, 1],
      [b, 1],
    ]);
  const reached = columns.map((column) => (column.onQuota ? { ...column, use: plus(column.use, quotas) } : column));
  if (cut) {
    const { feasibility, intercept, slopes, id, above = 0 } = cut;
    if (id !== undefined)
      reached.push({
        id,
        ray: direction,
        cost: (direction ? 0 : intercept) + product(slopes, quotas) + above,
        use: quotas,
      });
    if (unbounded) return { columns: [...reached, { id: -1, ray: true, cost: -1, use: NOTHING }] };
    return { columns: reached, plane: { feasibility, intercept, slopes: cut.priced ? plus(slopes, prices) : slopes } };
  }
  const [best] = columns;
  if (columns.length !== 1 || best.ray || best.onQuota || unproved || query.floor || query.ceiling)
    return { columns: reached };
  const intercept = (query.ignoreCost ? 0 : best.cost) - product(prices, best.use);
  return { columns: reached, plane: { feasibility: query.ignoreCost, intercept, slopes: prices } };
}

/** The cuts beside the one that answers the query. They hold whatever the query was. */
export function furtherCuts({ earlierCuts = [], moreCuts = [] }: Answer): Plane[] {
  return [...earlierCuts, ...moreCuts];
}

/** Whether an answer fits its query, and stays on the rows that its author said it uses. */
export function isCoherent(query: Query, answer: Answer, opening: Answer): boolean {
  const { columns, cut, earlierColumns = [] } = answer;
  const further = furtherCuts(answer);
  const rowsFit =
    [...(columns ?? []), ...earlierColumns].every(({ use }) => isWithin(use.rows, opening.priced?.rows)) &&
    [cut?.slopes, answer.neverNegative, answer.neverPositive, ...further.map(({ slopes }) => slopes)].every((part) =>
      isWithin(part?.rows ?? [], opening.quoted?.rows),
    ) &&
    ![cut, ...further].some((part) => part?.slopes.values.includes(0));
  const isMisplaced =
    (earlierColumns.length > 0 && (!(query.open || query.around) || opening.quoted)) ||
    (further.length > 0 && !opening.quoted);
  if (!rowsFit || isMisplaced || !(opening.priced || opening.quoted)) return false;
  if (opening.quoted)
    return query.open ? !columns && cut?.id === undefined : cut !== undefined || columns?.length === 2;
  return (
    !cut &&
    columns !== undefined &&
    !columns[0]?.ray &&
    (columns.length > 0 || Boolean(query.open || query.floor || query.ceiling))
  );
}

export const answersReveal: Interpreter =
  () =>
  (evidence, { body }, reader, asked) => {
    if (body.type !== 'answer' || body.unbounded) return;
    const query = asked?.from === reader && asked.body.type === 'query' ? asked.body : undefined;
    // A member that only passed an answer along does not know the query.
    const { columns, plane } = query ? readAnswer(query, body) : { columns: body.columns ?? [], plane: body.cut };
    for (const column of [...columns, ...(body.earlierColumns ?? [])]) evidence.columns.push(column);
    if (plane) evidence.planes.push(plane);
    for (const cut of furtherCuts(body)) evidence.planes.push(cut);
    for (const cut of [body.cut, ...furtherCuts(body)]) if (cut && !cut.feasibility) evidence.slopes.push(cut.slopes);
  };
