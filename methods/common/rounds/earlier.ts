/**
 * A member's points and cuts from its last run, made true of today's model. Only what passes here is sent again, so a
 * warm start can save rounds but cannot change the optimum.
 */
import type { LocalModel } from '../../../model/local-model.ts';
import { brokenBy, type MemberModel } from '../../../model/member-model.ts';
import type { Range } from '../../../model/model.ts';
import { nearestPoint } from '../../../model/solver/nearest.ts';
import { isRayOf } from '../../../model/solver/pricing.ts';
import { combine, onRows, type Sparse, toDense, toSparse } from '../../../model/sparse.ts';
import type { EarlierPoint, WarmStart } from '../../../model/warm-start.ts';
import type { MethodContext } from '../context.ts';
import type { Oracle } from './oracle.ts';
import type { Point } from './points.ts';

/** As strict as the solver is with the points that it finds. */
const POINT_TOLERANCE = 1e-9;

/** A warm start begins nearer to the end than the last run did. */
const SPREAD = 0.5;

/** Numbers that a member sends again in one message, which keeps it to a few megabytes. */
export const MAX_RESENT = 200_000;

export function warmStartOf({ warm, terms, local }: MethodContext): WarmStart | undefined {
  return terms.integer || !local.matrix ? undefined : warm;
}

/** As many of the first items as hold this many numbers. */
export function firstWithin<T>(items: Iterable<T>, most: number, sizeOf: (item: T) => number): T[] {
  const kept: T[] = [];
  let left = most;
  for (const item of items) {
    left -= sizeOf(item);
    if (left < 0) break;
    kept.push(item);
  }
  return kept;
}

/** The point itself if it is still feasible, and otherwise the best stand-in. A ray that no longer is one is lost. */
export function revived(local: LocalModel, earlier: EarlierPoint): Point | undefined {
  const model = local.matrix as MemberModel;
  const { ray, prices, ignoreCost } = earlier;
  const x = toDense(earlier.x, model.cost.length);
  const as = (found?: Float64Array): Point | undefined =>
    found && { x: found, ray, prices, ignoreCost, origin: 'earlier' };
  if (ray) return isRayOf(model, x) ? as(x) : undefined;
  for (let j = 0; j < x.length; j++) x[j] = Math.min(model.upper[j], Math.max(model.lower[j], x[j]));
  if (!brokenBy(model, x, POINT_TOLERANCE)) return as(x);
  if (!prices) return as(nearestPoint(model, x));
  const finding = local.solve({ prices, ignoreCost });
  return finding.status === 'infeasible' ? undefined : as(finding.x);
}

/** Prices or slopes, without those whose sign the row's limits no longer allow. */
export function allowedBy(limits: Range[], prices: Sparse): Sparse {
  return onRows(prices, (row, t) => Number.isFinite(prices.values[t] > 0 ? limits[row].lower : limits[row].upper));
}

export function startPricesFor({ context, startPrices }: Oracle): Float64Array | undefined {
  const prices = startPrices ? toSparse(startPrices) : warmStartOf(context)?.prices;
  return prices?.rows.length ? toDense(allowedBy(context.limits, prices), context.limits.length) : undefined;
}

/**
 * The answer to prices that lie from `centre` as an earlier point's lay from the last run's final ones: a point, and
 * perhaps a ray. Where costs have changed, old columns alone cannot pin the new prices down.
 */
export function answersAround(context: MethodContext, earlier: EarlierPoint, centre: Sparse): Point[] {
  const final = warmStartOf(context)?.prices;
  if (!earlier.prices || earlier.ignoreCost || !final) return [];
  const prices = combine([
    [centre, 1],
    [earlier.prices, SPREAD],
    [final, -SPREAD],
  ]);
  const [finding, origin] = [context.local.solve({ prices }), 'around' as const];
  if (finding.status === 'infeasible') return [];
  return [
    { x: finding.x, prices, origin },
    ...(finding.status === 'unbounded' ? [{ x: finding.ray, ray: true, origin }] : []),
  ];
}
