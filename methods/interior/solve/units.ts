/** One row may be in grams and the next in tonnes. Rotated together, or under one scale, the second would be lost. */
import { exp2, log2 } from '../../../base/portable-math.ts';
import type { StandardForm } from '../../../model/solver/barrier/standard-form.ts';
import type { MethodContext } from '../../common/context.ts';
import type { Steps } from '../../common/machine.ts';
import type { Layout } from '../exchange/layout.ts';
import type { RowSums } from '../exchange/row-sums.ts';
import { UNIT_BITS } from './constants.ts';
import { publicSize } from './local-rows.ts';

export function unitOf(orders: number, count: number): number | undefined {
  return count > 0 ? exp2((UNIT_BITS * orders) / count) : undefined;
}

/** For each of this member's joint rows, the rough geometric mean of its users' coefficients, with scaled columns. */
export function* agreeOnUnits(
  { model, limits }: MethodContext,
  { A }: StandardForm,
  layout: Layout,
  rowSums: RowSums,
): Steps<Float64Array> {
  const rows = layout.groups.flatMap((group) => group.rows);
  const used = new Set(model.uses.map(({ row }) => row));
  const terms = rows.map((): number[] => []);
  for (let t = 0; t < A.value.length; t++) if (used.has(rows[A.index[t]])) terms[A.index[t]].push(A.value[t]);
  const meanLog = (values: number[]): number =>
    values.reduce((sum, value) => sum + log2(Math.abs(value)) / values.length, 0);
  const [orders, counts] = yield* rowSums.sum([
    Float64Array.from(terms, (values) => Math.round(meanLog(values) / UNIT_BITS)),
    Float64Array.from(terms, (values) => Number(values.length > 0)),
  ]);
  return Float64Array.from(rows, (row, i) => unitOf(orders[i], counts[i]) ?? publicSize(limits[row]));
}
