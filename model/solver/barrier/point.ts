/**
 * A member's primal-dual point, and the directions of Mehrotra's predictor-corrector (1992) from it.
 * Each finite bound is a pair of a distance s and a dual z. Distances start apart from x, so x may start out of bounds.
 */
import { square } from '../../../base/portable-math.ts';
import { addScaled, addTransposed, residual } from './columns.ts';
import { LOOSENING, MAX_LOOSENING, MAX_SCALING, PROXIMITY } from './constants.ts';
import type { Change, Equations, Solution } from './newton.ts';
import type { StandardForm } from './standard-form.ts';

/** At a feasible point, s = sign · (x[column] − limit). */
export interface Pairs {
  column: Int32Array;
  sign: Float64Array;
  limit: Float64Array;
}

export interface Iterate {
  x: Float64Array;
  /** The duals of own rows, and of linking rows. */
  w: Float64Array;
  y: Float64Array;
}

export interface Point extends Iterate {
  form: StandardForm;
  pairs: Pairs;
  s: Float64Array;
  z: Float64Array;
  /** Divides each variable's damping. */
  loosening: Float64Array;
}

export interface Direction extends Solution {
  /** The change that it is meant to make in each product s·z. */
  wanted: Float64Array;
  ds: Float64Array;
  dz: Float64Array;
}

export function pairsOf({ lower, upper }: StandardForm): Pairs {
  const bounded = (limits: Float64Array): number[] => [...limits.keys()].filter((j) => Number.isFinite(limits[j]));
  const [below, above] = [bounded(lower), bounded(upper)];
  const column = Int32Array.from([...below, ...above]);
  return {
    column,
    sign: new Float64Array(column.length).fill(1).fill(-1, below.length),
    limit: Float64Array.from(column, (j, k) => (k < below.length ? lower[j] : upper[j])),
  };
}

export function distances({ column, sign, limit }: Pairs, x: Float64Array): Float64Array {
  return sign.map((side, k) => side * (x[column[k]] - limit[k]));
}

export function reducedCosts({ cost, A, B }: StandardForm, w: Float64Array, y: Float64Array): Float64Array {
  return addTransposed(addTransposed(cost.slice(), B, w, -1), A, y, -1);
}

const meanSize = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + Math.abs(value), 0) / values.length;

/**
 * The weights of a proximal term, which damps each step and leaves the optimum alone. They bound Θ: a variable with
 * no bound nearby, or one that drifts along an unbounded optimal face, would swamp every other in its rows.
 */
function damping({ x, s, z, loosening }: Point, mu: number): Float64Array {
  // At the start x may be all 0, and the distances then show how far it has to go.
  const typical =
    Math.max(
      meanSize(x),
      s.reduce((least, distance) => Math.min(least, distance), s[0] ?? 0),
    ) || 1;
  const least = (meanSize(z) || 0) / typical / MAX_SCALING;
  return x.map((value, j) => (least + mu / square(PROXIMITY * (Math.abs(value) + typical))) / loosening[j]);
}

/** Θ, where `mu` is the mean product s·z over the whole federation. */
export function scalingAt(point: Point, mu: number): Float64Array {
  const { pairs, s, z } = point;
  const inverse = damping(point, mu);
  for (let k = 0; k < s.length; k++) inverse[pairs.column[k]] += z[k] / s[k];
  return inverse.map((value) => 1 / value);
}

/** Damping leaves a dual residual. A variable for which that now outweighs the products has far to go, and is damped less. */
export function loosen(point: Point, { dx }: Direction, before: number, after: number): void {
  for (const [j, weight] of damping(point, before).entries()) {
    const excess = (weight * Math.abs(dx[j] * point.x[j])) / after;
    if (excess > 1) point.loosening[j] *= Math.min(MAX_LOOSENING, LOOSENING * excess);
  }
}

/** What to solve for a step that removes every residual and changes each product s·z by `wanted`. */
export function equationsFor(point: Point, wanted: Float64Array): Equations {
  const { form, pairs, x, s, z, w, y } = point;
  const g = reducedCosts(form, w, y);
  const apart = distances(pairs, x);
  for (let k = 0; k < s.length; k++)
    g[pairs.column[k]] -= pairs.sign[k] * (z[k] + (wanted[k] - z[k] * (apart[k] - s[k])) / s[k]);
  return { g, own: residual(form.B, x, form.b), linking: residual(form.A, x, form.a) };
}

/** What to solve for a further change of `more` in the products. With `after`, it also mends that change's error. */
export function correctionFor(point: Point, more: Float64Array, after?: { of: Equations; change: Change }): Equations {
  const { form, pairs, x, s } = point;
  const g = new Float64Array(x.length);
  for (let k = 0; k < s.length; k++) g[pairs.column[k]] -= (pairs.sign[k] * more[k]) / s[k];
  return {
    g,
    own: after ? residual(form.B, after.change.dx, after.of.own) : new Float64Array(form.B.rows),
    linking: after ? residual(form.A, after.change.dx, after.of.linking) : new Float64Array(form.A.rows),
  };
}

export function directionOf(point: Point, wanted: Float64Array, { dx, dw, dy }: Solution): Direction {
  const { pairs, x, s, z } = point;
  const ds = distances(pairs, x).map((apart, k) => apart - s[k] + pairs.sign[k] * dx[pairs.column[k]]);
  return { dx, dw, dy, wanted, ds, dz: ds.map((change, k) => (wanted[k] - z[k] * change) / s[k]) };
}

/** The primal and the dual step at which the first distance or dual reaches 0. NaN if the direction is spoilt. */
export function longestSteps({ s, z }: Point, { ds, dz }: Direction): [primal: number, dual: number] {
  const longest = (values: Float64Array, changes: Float64Array): number =>
    1 / changes.reduce((fastest, change, k) => Math.max(fastest, -change / values[k]), 0);
  return [longest(s, ds), longest(z, dz)];
}

export function advance(point: Point, direction: Direction, primal: number, dual: number): void {
  addScaled(point.x, direction.dx, primal);
  addScaled(point.s, direction.ds, primal);
  addScaled(point.z, direction.dz, dual);
  addScaled(point.w, direction.dw, dual);
  addScaled(point.y, direction.dy, dual);
}
