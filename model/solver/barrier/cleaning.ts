/**
 * From a point near the optimum to one on the optimal face (Mehrotra and Ye 1993). The predictor shows which bounds
 * hold. Their variables are put on them, and the rest are projected back onto the rows, as are the prices onto reduced
 * costs of 0. The step's own factors serve, as Θ is already tiny for the one kind and huge for the other.
 */
import { addScaled, residual } from './columns.ts';
import type { Equations, Solution } from './newton.ts';
import { type Direction, type Iterate, type Point, reducedCosts } from './point.ts';

export interface Face extends Iterate {
  onBound: Uint8Array;
}

export function guessFace(point: Point, predictor: Direction): Face {
  const { pairs, s } = point;
  const x = addScaled(point.x.slice(), predictor.dx);
  const onBound = new Uint8Array(x.length);
  // A full predictor step takes either the distance or its dual to nearly 0, whatever their units.
  for (let k = 0; k < s.length; k++) {
    if (predictor.ds[k] > -s[k] / 2) continue;
    x[pairs.column[k]] = pairs.limit[k];
    onBound[pairs.column[k]] = 1;
  }
  return { x, w: addScaled(point.w.slice(), predictor.dw), y: addScaled(point.y.slice(), predictor.dy), onBound };
}

export function projections({ form }: Point, { x, w, y, onBound }: Face): [primal: Equations, dual: Equations] {
  const { A, B, b, a } = form;
  // Under curvature, a small reduced cost takes only its square from the bound.
  const g = reducedCosts(form, { x, w, y }).map((cost, j) => (onBound[j] || form.curvature[j] > 0 ? 0 : cost));
  return [
    { g: new Float64Array(x.length), own: residual(B, x, b), linking: residual(A, x, a) },
    { g, own: new Float64Array(B.rows), linking: new Float64Array(A.rows) },
  ];
}

export function project(face: Face, [primal, dual]: Solution[]): void {
  for (let j = 0; j < face.x.length; j++) if (!face.onBound[j]) face.x[j] += primal.dx[j];
  addScaled(face.w, dual.dw);
  addScaled(face.y, dual.dy);
}
