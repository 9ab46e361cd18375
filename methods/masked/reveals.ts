/** A masked part holds whether its author is infeasible, then a point's cost and use, then a ray's. A warm start adds more. */
import { toSparse } from '../../model/sparse.ts';
import type { SumReader } from '../common/facts.ts';

export const columnsInSums: SumReader = (rows) => (request, total) => {
  if (request.type !== 'query' || total.length < 2 * rows + 3) return [];
  const [point, ray] = [1, rows + 2].map((at) => ({
    cost: total[at],
    use: toSparse(total.subarray(at + 1, at + 1 + rows)),
  }));
  const id = 2 * request.round;
  return [
    { id, ...point },
    ...(ray.cost !== 0 || ray.use.rows.length > 0 ? [{ id: id + 1, ray: true as const, ...ray }] : []),
  ];
};
