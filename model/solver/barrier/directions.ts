/**
 * The two directions of Mehrotra's predictor-corrector (1992). Each is a set of equations, and a way to finish the
 * direction once the joint system has given the change in prices. It departs from the paper in that the corrector is
 * solved as a change to the predictor, so it also mends the predictor's rounding.
 */
import { addScaled, multiplyBy, residual } from './columns.ts';
import type { Change, Equations, Newton, Solution } from './newton.ts';
import { type Direction, distances, type Point, reducedCosts } from './point.ts';

export interface Predictor {
  newton: Newton;
  equations: Equations;
  direction: Direction;
}

/** `wanted` is the change that the solution is meant to make in each product s·z. */
export function directionOf(point: Point, wanted: Float64Array, { dx, dw, dy }: Solution): Direction {
  const { pairs, x, s, z } = point;
  const [ds, dz] = [distances(pairs, x), new Float64Array(s.length)];
  for (let k = 0; k < s.length; k++) {
    ds[k] = ds[k] - s[k] + pairs.sign[k] * dx[pairs.column[k]];
    dz[k] = (wanted[k] - z[k] * ds[k]) / s[k];
  }
  return { dx, dw, dy, wanted, ds, dz };
}

/** The affine direction. A full step would remove every residual and, to first order, `weights` times each product. */
export function predictorAt(
  point: Point,
  weights?: Float64Array,
): {
  equations: Equations;
  finish(newton: Newton, dy: Float64Array): Predictor;
} {
  const { form, pairs, x, s, z } = point;
  const wanted = multiplyBy(s.slice(), z, -1);
  if (weights) multiplyBy(wanted, weights);
  const g = reducedCosts(form, point);
  const apart = distances(pairs, x);
  for (let k = 0; k < s.length; k++)
    g[pairs.column[k]] -= pairs.sign[k] * (z[k] + (wanted[k] - z[k] * (apart[k] - s[k])) / s[k]);
  const equations = { g, own: residual(form.B, x, form.b), linking: residual(form.A, x, form.a) };
  return {
    equations,
    finish: (newton, dy) => ({
      newton,
      equations,
      direction: directionOf(point, wanted, { ...newton.solve(equations, dy), dy }),
    }),
  };
}

/** What to solve for a further change of `more` in the products. With `after`, it also mends that change's error. */
function correctionFor(
  point: Point,
  more: Float64Array,
  after?: { equations: Equations; direction: Change },
): Equations {
  const { form, pairs, x, s } = point;
  const g = new Float64Array(x.length);
  for (let k = 0; k < s.length; k++) g[pairs.column[k]] -= (pairs.sign[k] * more[k]) / s[k];
  return {
    g,
    own: after ? residual(form.B, after.direction.dx, after.equations.own) : new Float64Array(form.B.rows),
    linking: after ? residual(form.A, after.direction.dx, after.equations.linking) : new Float64Array(form.A.rows),
  };
}

/**
 * The predictor, with its weights and its second-order error taken out, and each product aimed at `weights` times a target. The target is
 * not yet known, so the equations come in two parts: a fixed one, and one that the target multiplies.
 */
export function correctorAt(
  point: Point,
  predictor: Predictor,
  weights: Float64Array,
): { equations: Equations[]; finish(target: number, dy: Float64Array): Direction } {
  const { newton, direction } = predictor;
  const secondOrder = multiplyBy(direction.ds.slice(), direction.dz, -1);
  for (let k = 0; k < secondOrder.length; k++) secondOrder[k] -= direction.wanted[k] + point.s[k] * point.z[k];
  return {
    equations: [correctionFor(point, secondOrder, predictor), correctionFor(point, weights)],
    finish(target, dy) {
      const more = addScaled(secondOrder.slice(), weights, target);
      const { dx, dw } = newton.solve(correctionFor(point, more, predictor), dy);
      return directionOf(point, addScaled(more, direction.wanted), {
        dx: addScaled(dx, direction.dx),
        dw: addScaled(dw, direction.dw),
        dy: addScaled(dy.slice(), direction.dy),
      });
    },
  };
}
