/**
 * Mehrotra's starting point: the least-squares solutions of the primal and dual equations, shifted inside the bounds.
 * It departs from the paper in that each member shifts in its own units, and only the mean product is made common. And
 * what lies outside a bound is mirrored in it: one shift for all would follow the worst variable, and so grow with the model.
 */

import { largest } from '../program.ts';
import { addScaled, inner, meanSize, residual } from './columns.ts';
import { COLD_SHIFTS, FAR_BOUND, WARM_SHIFTS } from './constants.ts';
import type { Equations, Newton } from './newton.ts';
import { distances, type Iterate, type Point, pairsOf, reducedCosts } from './point.ts';
import type { StandardForm } from './standard-form.ts';

export interface Estimate {
  /** The total of this member's products s·z, and their number. */
  products: number;
  pairs: number;
  /** The point whose products are near `mu`, or above. */
  centred(mu: number): Point;
}

const nearestToZero = ({ lower, upper }: StandardForm): Float64Array =>
  lower.map((limit, j) => Math.min(upper[j], Math.max(limit, 0)));
const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
const rootMeanSquare = (values: Float64Array): number => Math.sqrt(inner(values, values) / values.length) || 0;

/** With Θ near 1, these give the primal and the dual least squares. With a `guess`, they give the least change to it. */
export function leastSquares(form: StandardForm, guess?: Iterate): [primal: Equations, dual: Equations] {
  const { A, B, b, a, cost } = form;
  const x = guess?.x ?? nearestToZero(form);
  const g = guess ? addScaled(cost.slice(), reducedCosts(form, { ...guess, x: x.map(() => 0) }), -1) : cost;
  return [
    { g: new Float64Array(x.length), own: residual(B, x, b), linking: residual(A, x, a) },
    { g, own: new Float64Array(B.rows), linking: new Float64Array(A.rows) },
  ];
}

/** Bounds further off than this are taken to stand for none, so that one of 1e9 does not set the shifts for all. */
function reachOf(x: Float64Array, s: Float64Array, isWide: boolean): number {
  const reach = FAR_BOUND * largest(x);
  // Where the rows ask for nothing, only the bounds give the variables a size.
  if (reach > 0 && !isWide) return reach;
  const far = s.filter((distance) => distance > reach).sort();
  return FAR_BOUND * (far[far.length >> 1] ?? (reach || 1));
}

/** `isWide` is for a second try, as the first may have failed for being too far from bounds that do hold. */
export function estimate(
  form: StandardForm,
  newton: Newton,
  [forPrimal, y]: Float64Array[],
  isWide: boolean,
  guess?: Iterate,
): Estimate {
  const [primal, dual] = leastSquares(form, guess);
  const pairs = pairsOf(form);
  const x = addScaled(newton.solve(primal, forPrimal).dx, guess?.x ?? nearestToZero(form));
  const w = newton.solve(dual, y).dw;
  const reduced = reducedCosts(form, { x, w, y });
  const inside = (value: number): number => (guess ? Math.max(0, value) : Math.abs(value));
  const s = distances(pairs, x).map(inside);
  const isBoxed = (j: number): boolean => Number.isFinite(form.upper[j] - form.lower[j]);
  const z = pairs.sign.map((sign, k) => {
    const j = pairs.column[k];
    return isBoxed(j) ? Math.max(0, sign * reduced[j]) : inside(sign * reduced[j]);
  });

  const reach = reachOf(x, s, isWide);
  const near = (values: Float64Array): Float64Array => values.filter((_, k) => s[k] <= reach);
  const [nearS, nearZ] = [near(s), near(z)];
  const byDistance = inner(nearS, nearZ) / total(nearS) / 2 || 0;
  // Least squares may leave a member nearly idle, or fit its costs exactly. Its bounds and costs then give the size.
  const [primalShift, dualShift] = guess
    ? [WARM_SHIFTS.primal * meanSize(x), WARM_SHIFTS.dual * meanSize(form.cost)]
    : [
        Math.max(rootMeanSquare(x), COLD_SHIFTS.primal * meanSize(nearS)),
        Math.max(COLD_SHIFTS.dual * rootMeanSquare(reduced), byDistance, 1e-2 * meanSize(form.cost)),
      ];
  const products = nearS.reduce((sum, value, k) => sum + (value + primalShift) * (nearZ[k] + dualShift), 0);

  return {
    products,
    pairs: nearS.length,
    centred(mu) {
      const growth = products > 0 ? Math.sqrt(Math.max(1, (mu * nearS.length) / products)) : 1;
      const outward = growth * (primalShift || (dualShift ? mu / dualShift : Math.sqrt(mu)));
      const upward = growth * dualShift || mu / outward;
      const apart = s.map((value) => value + outward);
      const duals = z.map((value, k) => (s[k] <= reach ? value + upward : mu / apart[k]));
      return { form, pairs, x, s: apart, z: duals, mu, w, y: y.slice(), loosening: x.map(() => 1) };
    },
  };
}
