/**
 * Whether a solution fits its own program, and whether its duals prove it optimal. After a warm start HiGHS can call a
 * solution optimal whose duals belong to other costs. And its tolerances are absolute, so beside one huge cost it can
 * overlook all the others. A cut or bound made from either is false.
 */

/** A part of the terms in each sum. Rounding leaves far less, and the fault far more. */
const RESIDUAL = 1e-7;
/** The same for an integer point, which HiGHS maps back through its presolve. */
const INTEGER_RESIDUAL = 1e-6;
/** A reduced cost of the wrong sign is rounding within this part of its own terms. */
const WRONG_SIGN = 1e-8;
/** So it is within this part of the largest terms in the basis, or within the next two figures both. */
const LAST_DIGIT = 1e-15;
const LAST_DIGITS = 1e-12;
const NEGLIGIBLE_COST = 1e-10;

/** Compressed by row or by column. */
interface Matrix {
  format: 'csr' | 'csc';
  starts: ArrayLike<number>;
  indices: ArrayLike<number>;
  values: ArrayLike<number>;
}

export interface Program {
  matrix: Matrix;
  colCost: Float64Array;
  colLower: Float64Array;
  colUpper: Float64Array;
  rowLower: Float64Array;
  rowUpper: Float64Array;
  integrality?: ArrayLike<number>;
}

export interface PrimalDual {
  x: Float64Array;
  activity: Float64Array;
  duals: Float64Array;
  reducedCosts: Float64Array;
}

/**
 * Checks that Ax = activity, and that A'duals + reducedCosts = cost. If so, gives the size of the terms in each reduced
 * cost.
 */
export function termSizes(matrix: Matrix, cost: ArrayLike<number>, solution: PrimalDual): Float64Array | undefined {
  const { format, starts, indices, values } = matrix;
  const { x, activity, duals, reducedCosts } = solution;
  const [rowMiss, rowSize] = [activity.slice(), new Float64Array(activity.length)];
  const [costMiss, costSize] = [reducedCosts.slice(), new Float64Array(x.length)];
  const byColumn = format === 'csc';
  for (let line = 0; line + 1 < starts.length; line++) {
    for (let t = starts[line], end = starts[line + 1]; t < end; t++) {
      const i = byColumn ? indices[t] : line;
      const j = byColumn ? line : indices[t];
      const use = values[t] * x[j];
      const worth = values[t] * duals[i];
      rowMiss[i] -= use;
      rowSize[i] += Math.abs(use);
      costMiss[j] += worth;
      costSize[j] += Math.abs(worth);
    }
  }
  for (let i = 0; i < rowMiss.length; i++) if (!(Math.abs(rowMiss[i]) <= RESIDUAL * (1 + rowSize[i]))) return undefined;
  for (let j = 0; j < x.length; j++) {
    costSize[j] += Math.abs(cost[j]);
    if (!(Math.abs(costMiss[j] - cost[j]) <= RESIDUAL * (1 + costSize[j]))) return undefined;
  }
  return costSize;
}

/** Whether x is whole where it must be, keeps every row and bound, and costs what the solver says. */
export function isIntegerPoint(program: Program, x: Float64Array, objective: number): boolean {
  const { matrix, colCost, colLower, colUpper, rowLower, rowUpper, integrality } = program;
  const keeps = (value: number, size: number, lower: number, upper: number): boolean =>
    Math.max(lower - value, value - upper) <= INTEGER_RESIDUAL * (1 + size);
  const [totals, sizes] = [new Float64Array(rowLower.length), new Float64Array(rowLower.length)];
  const { format, starts, indices, values } = matrix;
  for (let line = 0; line + 1 < starts.length; line++) {
    for (let t = starts[line]; t < starts[line + 1]; t++) {
      const i = format === 'csc' ? indices[t] : line;
      const term = values[t] * x[format === 'csc' ? line : indices[t]];
      totals[i] += term;
      sizes[i] += Math.abs(term);
    }
  }
  const costs = x.map((value, j) => value * colCost[j]);
  return (
    x.every((value, j) => keeps(value, Math.abs(value), colLower[j], colUpper[j])) &&
    x.every((value, j) => !integrality?.[j] || keeps(value - Math.round(value), 0, 0, 0)) &&
    totals.every((total, i) => keeps(total, sizes[i], rowLower[i], rowUpper[i])) &&
    keeps(
      costs.reduce((a, b) => a + b, 0),
      costs.reduce((a, b) => a + Math.abs(b), 0),
      objective,
      objective,
    )
  );
}

/** How far a value could move in the direction that its dual says would pay. It is 0 at the bound on that side. */
function distanceToBound(dual: number, value: number, lower: number, upper: number): number {
  if (dual === 0) return 0;
  const ahead = dual > 0 ? value - lower : upper - value;
  return ahead < Infinity && ahead <= (dual > 0 ? upper - value : value - lower) ? 0 : lower === upper ? 0 : ahead;
}

/** What the solver left undone. */
export interface Overlooked {
  /** The largest dual of the wrong sign, and the largest terms in the basis. */
  dual: number;
  size: number;
  /** The most that the cost could still fall by, beyond the last digits. */
  gain: number;
}

/** Nothing, if every dual has the right sign but for rounding. `unit` is what a cost of 1 is to the caller. */
export function overlooked(
  program: Program,
  solution: PrimalDual,
  sizes: Float64Array,
  unit: number,
): Overlooked | undefined {
  const { matrix, colLower, colUpper, rowLower, rowUpper } = program;
  const { x, activity, duals, reducedCosts } = solution;
  const found = { dual: 0, size: 0, gain: 0 };
  for (let j = 0; j < x.length; j++) if (reducedCosts[j] === 0) found.size = Math.max(found.size, sizes[j]);
  const noise = Math.max(LAST_DIGIT * found.size, Math.min(LAST_DIGITS * found.size, NEGLIGIBLE_COST / unit));
  const matters = (term: number, j: number): boolean => Math.abs(term) > noise + WRONG_SIGN * sizes[j];
  const note = (dual: number, term: number, distance: number): void => {
    found.dual = Math.max(found.dual, Math.abs(dual));
    if (Math.abs(term) > LAST_DIGITS * found.size) found.gain += Math.abs(dual) * distance;
  };
  for (let j = 0; j < x.length; j++) {
    const distance = distanceToBound(reducedCosts[j], x[j], colLower[j], colUpper[j]);
    if (distance > 0 && matters(reducedCosts[j], j)) note(reducedCosts[j], reducedCosts[j], distance);
  }
  const wrongRows = new Map<number, number>();
  for (let i = 0; i < duals.length; i++) {
    const distance = distanceToBound(duals[i], activity[i], rowLower[i], rowUpper[i]);
    if (distance > 0) wrongRows.set(i, distance);
  }
  const { format, starts, indices, values } = matrix;
  for (let line = 0; wrongRows.size > 0 && line + 1 < starts.length; line++) {
    for (let t = starts[line]; t < starts[line + 1]; t++) {
      const i = format === 'csc' ? indices[t] : line;
      if (duals[i] === 0 || !wrongRows.has(i) || !matters(values[t] * duals[i], format === 'csc' ? line : indices[t]))
        continue;
      note(duals[i], values[t] * duals[i], wrongRows.get(i) as number);
      wrongRows.delete(i);
    }
  }
  return found.dual > 0 ? found : undefined;
}
