/**
 * Weak duality: any duals bound a member's least cost at the prices among them. Each variable adds the least that its
 * reduced cost and its curvature can give within its bounds.
 */

import { largest } from '../program.ts';
import { inner } from './columns.ts';
import { DUAL_ROUNDING, FLAT_COST } from './constants.ts';
import type { Iterate } from './point.ts';
import type { StandardForm } from './standard-form.ts';

export interface DualBound {
  /** It includes the worth of the member's part of the linking rows' limits. */
  value: number;
  /** The most that it can be below the true least cost, if `x` keeps the member's own rows. */
  slackness: number;
  /** The size of the terms that `value` is summed from. */
  size: number;
}

/** Nothing if some reduced cost draws its variable towards a bound that it does not have. */
export function dualBound(form: StandardForm, { x, w, y }: Iterate): DualBound | undefined {
  const { A, B, cost, curvature, lower, upper } = form;
  const bound = { value: form.constant + inner(form.b, w) + inner(form.a, y), slackness: 0, size: 0 };
  const sides = [
    { matrix: B, duals: w, noise: DUAL_ROUNDING * largest(w) },
    { matrix: A, duals: y, noise: DUAL_ROUNDING * largest(y) },
  ];
  for (let j = 0; j < x.length; j++) {
    let [reduced, terms, flat] = [cost[j], Math.abs(cost[j]), 0];
    for (const { matrix, duals, noise } of sides) {
      for (let t = matrix.start[j]; t < matrix.start[j + 1]; t++) {
        const term = matrix.value[t] * duals[matrix.index[t]];
        reduced -= term;
        terms += Math.abs(term);
        flat += Math.abs(matrix.value[t]) * noise;
      }
    }
    bound.size += terms * Math.abs(x[j]);
    if (curvature[j] > 0) {
      const at = (value: number): number => (reduced + (curvature[j] * value) / 2) * value;
      const least = at(Math.min(upper[j], Math.max(lower[j], -reduced / curvature[j])));
      bound.value += least;
      bound.slackness += at(x[j]) - least;
      continue;
    }
    let distance = Math.abs(x[j] - (reduced > 0 ? lower[j] : upper[j]));
    // What rounding leaves of a reduced cost of 0 must not be multiplied by a bound of 1e12, or by none.
    if (Math.abs(reduced) <= flat + FLAT_COST * terms) distance = Math.min(distance, Math.abs(x[j]));
    const slack = Math.abs(reduced) * distance;
    bound.value += reduced * x[j] - slack;
    bound.slackness += slack;
  }
  return Number.isFinite(bound.value) ? bound : undefined;
}
