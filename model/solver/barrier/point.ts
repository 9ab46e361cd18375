/**
 * A member's primal-dual point.
 * Each finite bound is a pair of a distance s and a dual z. Distances start apart from x, so x may start out of bounds.
 */
import { square } from '../../../base/portable-math.ts';
import { addScaled, addTransposed, meanSize, multiplyBy } from './columns.ts';
import { LOOSENING, MAX_LOOSENING, MAX_SCALING, PROXIMITY } from './constants.ts';
import type { Solution } from './newton.ts';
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
  /** The mean product s·z over the whole federation. */
  mu: number;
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
  const apart = new Float64Array(sign.length);
  for (let k = 0; k < apart.length; k++) apart[k] = sign[k] * (x[column[k]] - limit[k]);
  return apart;
}

export function reducedCosts({ cost, curvature, A, B }: StandardForm, { x, w, y }: Iterate): Float64Array {
  const gradient = addScaled(multiplyBy(x.slice(), curvature), cost);
  return addTransposed(addTransposed(gradient, B, w, -1), A, y, -1);
}

/**
 * The weights of a proximal term, which damps each step and leaves the optimum alone. They bound Θ: a variable with
 * no bound nearby, or one that drifts along an unbounded optimal face, would swamp every other in its rows.
 */
function damping({ x, s, z, mu, loosening }: Point): Float64Array {
  // At the start x may be all 0, and the distances then show how far it has to go.
  let nearest = s[0] ?? 0;
  for (let k = 1; k < s.length; k++) nearest = Math.min(nearest, s[k]);
  const typical = Math.max(meanSize(x), nearest) || 1;
  const least = meanSize(z) / typical / MAX_SCALING;
  const weights = new Float64Array(x.length);
  for (let j = 0; j < x.length; j++)
    weights[j] = (least + mu / square(PROXIMITY * (Math.abs(x[j]) + typical))) / loosening[j];
  return weights;
}

/** Θ. */
export function scalingAt(point: Point): Float64Array {
  const { pairs, s, z } = point;
  const theta = addScaled(damping(point), point.form.curvature);
  for (let k = 0; k < s.length; k++) theta[pairs.column[k]] += z[k] / s[k];
  for (let j = 0; j < theta.length; j++) theta[j] = 1 / theta[j];
  return theta;
}

/** Damping leaves a dual residual. A variable for which that now outweighs the products has far to go, and is damped less. */
export function loosen(point: Point, { dx }: Direction, nextMean: number): void {
  const weights = damping(point);
  for (let j = 0; j < weights.length; j++) {
    const excess = (weights[j] * Math.abs(dx[j] * point.x[j])) / nextMean;
    if (excess > 1) point.loosening[j] *= Math.min(MAX_LOOSENING, LOOSENING * excess);
  }
}

/** The primal and the dual step at which the first distance or dual reaches 0. NaN if the direction is spoilt. */
export function longestSteps({ s, z }: Point, { ds, dz }: Direction): [primal: number, dual: number] {
  let [primal, dual] = [0, 0];
  for (let k = 0; k < s.length; k++) {
    primal = Math.max(primal, -ds[k] / s[k]);
    dual = Math.max(dual, -dz[k] / z[k]);
  }
  return [1 / primal, 1 / dual];
}

export function advance(point: Point, direction: Direction, primal: number, dual: number): void {
  addScaled(point.x, direction.dx, primal);
  addScaled(point.s, direction.ds, primal);
  addScaled(point.z, direction.dz, dual);
  addScaled(point.w, direction.dw, dual);
  addScaled(point.y, direction.dy, dual);
}
