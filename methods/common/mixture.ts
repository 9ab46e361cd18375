/**
 * Minimises cost·w + ½‖Bw − target‖² over weights w >= 0 in which those of points sum to 1, by an active set.
 * HiGHS's QP solver can cycle on such degenerate programs and starts cold; this one starts from the last weights.
 * Whatever it returns is feasible, and no bound or status rests on its being optimal.
 */

import { inner } from '../../model/solver/barrier/columns.ts';

export interface WeightedVector {
  cost: number;
  /** Its column of B. */
  vector: Float64Array;
  ray: boolean;
  weight: number;
}

/** Keeps the weight of a ray finite where nothing else would. */
const LONGEST_MOVE = 1e9;

/** Solves (DᵀD)s = rhs by Cholesky. A dependent direction gets a tiny pivot, and so a long step that a bound stops. */
function solveNormal(directions: Float64Array[], rhs: number[]): Float64Array {
  const factor = directions.map((_, i) => new Float64Array(i + 1));
  directions.forEach((direction, i) => {
    for (let j = 0; j <= i; j++) {
      const entry = inner(direction, directions[j]);
      let sum = entry;
      for (let k = 0; k < j; k++) sum -= factor[i][k] * factor[j][k];
      factor[i][j] = j < i ? sum / factor[j][j] : Math.sqrt(Math.max(sum, 1e-13 * entry, 1e-100));
    }
  });
  const step = Float64Array.from(rhs);
  for (let i = 0; i < step.length; i++) {
    for (let k = 0; k < i; k++) step[i] -= factor[i][k] * step[k];
    step[i] /= factor[i][i];
  }
  for (let i = step.length - 1; i >= 0; i--) {
    step[i] /= factor[i][i];
    for (let k = 0; k < i; k++) step[k] -= factor[i][k] * step[i];
  }
  return step;
}

function residualOf(active: WeightedVector[], target: Float64Array): Float64Array {
  const residual = target.map((value) => -value);
  for (const { vector, weight } of active) for (let k = 0; k < vector.length; k++) residual[k] += weight * vector[k];
  return residual;
}

/** One Newton step among the active vectors. Gives the one whose weight reached 0, if that cut the step short. */
function descend(active: WeightedVector[], target: Float64Array): WeightedVector | undefined {
  // The heaviest point takes up what the other points gain or lose.
  const base = active.reduce((best, item) => (best.ray || (!item.ray && item.weight > best.weight) ? item : best));
  const free = active.filter((item) => item !== base);
  const residual = residualOf(active, target);
  const directions = free.map(({ vector, ray }) => (ray ? vector : vector.map((value, k) => value - base.vector[k])));
  const downhill = free.map(({ cost, ray }, i) => (ray ? 0 : base.cost) - cost - inner(directions[i], residual));
  const step = solveNormal(directions, downhill);
  const moved = new Float64Array(target.length);
  let [fall, baseStep] = [0, 0];
  step.forEach((size, i) => {
    for (let k = 0; k < moved.length; k++) moved[k] += size * directions[i][k];
    fall += size * downhill[i];
    if (!free[i].ray) baseStep -= size;
  });
  if (!(fall > 0)) return undefined;
  const moves = [...free.map((item, i) => ({ item, size: step[i] })), { item: base, size: baseStep }];
  let length = Math.min(
    fall / inner(moved, moved),
    LONGEST_MOVE / step.reduce((most, size) => Math.max(most, Math.abs(size)), 0),
  );
  let blocker: WeightedVector | undefined;
  for (const { item, size } of moves)
    if (size < 0 && item.weight <= -size * length) [length, blocker] = [-item.weight / size, item];
  if (!Number.isFinite(length)) return undefined;
  for (const { item, size } of moves) item.weight = item === blocker ? 0 : Math.max(0, item.weight + length * size);
  return blocker;
}

/** Updates the weights in place, and gives Bw − target. They must be feasible to begin with. */
export function mix(vectors: WeightedVector[], target: Float64Array): Float64Array {
  let active = vectors.filter(({ weight }) => weight > 0);
  const refused = new Set<WeightedVector>();
  let entering: WeightedVector | undefined;
  for (let steps = 50 + 10 * target.length; steps > 0; steps--) {
    const blocker = descend(active, target);
    active = active.filter(({ weight }) => weight > 0);
    if (entering?.weight === 0) refused.add(entering);
    entering = undefined;
    if (blocker) continue;
    const residual = residualOf(active, target);
    const slope = (item: WeightedVector): number => item.cost + inner(item.vector, residual);
    const level = active.reduce((sum, item) => sum + (item.ray ? 0 : item.weight * slope(item)), 0);
    let steepest = 0;
    for (const item of vectors) {
      if (item.weight > 0 || refused.has(item)) continue;
      const own = slope(item);
      const gain = (item.ray ? 0 : level) - own;
      if (gain > steepest && gain > 1e-13 * (Math.abs(item.cost) + Math.abs(own - item.cost)))
        [entering, steepest] = [item, gain];
    }
    if (!entering) break;
    active.push(entering);
  }
  const sum = active.reduce((total, { ray, weight }) => total + (ray ? 0 : weight), 0);
  for (const item of active) if (!item.ray) item.weight /= sum;
  return residualOf(active, target);
}
