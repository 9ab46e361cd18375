/** A member's last plan and duals, as a point of today's problem to start near. */
import type { MemberModel } from '../../../model/member-model.ts';
import type { Iterate } from '../../../model/solver/barrier/point.ts';
import type { StandardForm } from '../../../model/solver/barrier/standard-form.ts';
import { NOTHING, toDense, toMap } from '../../../model/sparse.ts';
import type { WarmStart } from '../../../model/warm-start.ts';
import type { LocalRow } from './local-rows.ts';

export function guessFrom(
  { points: [plan], prices = NOTHING, duals = NOTHING }: WarmStart,
  model: MemberModel,
  form: StandardForm,
  localRows: LocalRow[],
): Iterate | undefined {
  if (!plan || plan.ray) return undefined;
  const [priceOf, dualOf] = [toMap(prices), toMap(duals)];
  const priced = Float64Array.from(localRows, ({ row }) => priceOf.get(row) ?? 0);
  const alone = localRows.length - form.A.rows;
  return {
    x: form.standard(toDense(plan.x, model.cost.length)),
    w: Float64Array.from([...priced.subarray(0, alone), ...form.kept.map((row) => dualOf.get(row) ?? 0)]),
    y: priced.subarray(alone),
  };
}
