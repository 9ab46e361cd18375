// Dense columns, added to a sparse factorisation one at a time (Goldfarb and Scheinberg, "A product-form Cholesky
// factorization method for handling dense columns in interior point methods for linear programming", 2004). Unlike
// the Sherman-Morrison formula it holds where the sparse part alone is singular.
import { matrix, requireSize, transposed } from '../dense/matrix.ts';
import { addLowerProduct } from '../dense/product.ts';
import { backward, forward, type SparseFactors } from './supernodal.ts';

export interface Factors {
  /** How many rows were left out, as empty or spoilt by rounding. */
  dropped(): number;
  /** How many others depend on earlier rows, as far as rounding lets one tell. */
  regularised(): number;
  solve(right: ArrayLike<number>): Float64Array;
}

/** A row counts as regularised up to this fraction of its diagonal entry: the shifts of all the rows it depends on. */
const DEPENDENT_PIVOT = 1e-12;

/** A unit lower triangle whose entry (i, j) is p[i] · beta[j]. */
export interface RankOneFactor {
  p: Float64Array;
  beta: Float64Array;
}

/** Adds v·vᵀ for each column v. It changes the pivots and the complement, and uses the columns up. */
export function addColumns(
  factors: SparseFactors,
  columns: readonly Float64Array[],
  tolerance: number,
): RankOneFactor[] {
  const { pivots, diagonal, complement } = factors;
  const updates: RankOneFactor[] = [];
  const leftOver = matrix(columns.length, complement.rows);
  for (const [index, p] of columns.entries()) {
    for (let j = 0; j < pivots.length; j++) diagonal[j] += p[j] * p[j];
    forwardAll(factors, updates, p);
    const beta = new Float64Array(pivots.length);
    let fraction = 1;
    for (let j = 0; j < pivots.length; j++) {
      const pivot = pivots[j] + fraction * p[j] * p[j];
      if (pivots[j] === 0 && pivot <= tolerance * diagonal[j]) continue;
      beta[j] = (fraction * p[j]) / pivot;
      fraction *= pivots[j] / pivot;
      pivots[j] = pivot;
    }
    updates.push({ p, beta });
    const scale = Math.sqrt(fraction);
    for (let i = 0; i < complement.rows; i++) leftOver.data[index * complement.rows + i] = scale * p[pivots.length + i];
  }
  addLowerProduct(complement, transposed(leftOver), leftOver);
  return updates;
}

function forwardAll(factors: SparseFactors, updates: readonly RankOneFactor[], x: Float64Array): void {
  forward(factors, x);
  for (const { p, beta } of updates) {
    let sum = 0;
    for (let j = 0; j < beta.length; j++) {
      x[j] -= p[j] * sum;
      sum += beta[j] * x[j];
    }
    for (let i = beta.length; i < x.length; i++) x[i] -= p[i] * sum;
  }
}

/** The factors as callers see them. `position` gives the place of each of their rows in the order of elimination. */
export function solver(factors: SparseFactors, updates: readonly RankOneFactor[], position: Int32Array): Factors {
  const { pivots, diagonal, reciprocals } = factors;
  const isTiny = (pivot: number, j: number) =>
    pivot > 0 && pivot <= DEPENDENT_PIVOT * diagonal[j] * (reciprocals[j] * reciprocals[j] || 1);
  return {
    dropped: () => pivots.filter((pivot) => pivot === 0).length,
    regularised: () => pivots.filter(isTiny).length,
    solve(right) {
      requireSize('The right-hand side', right.length, pivots.length);
      const x = new Float64Array(pivots.length);
      for (let i = 0; i < x.length; i++) x[position[i]] = right[i];
      forwardAll(factors, updates, x);
      for (let j = 0; j < x.length; j++) x[j] = pivots[j] === 0 ? 0 : x[j] / pivots[j];
      for (const { p, beta } of updates.toReversed()) {
        let sum = 0;
        for (let j = x.length - 1; j >= 0; j--) {
          x[j] -= beta[j] * sum;
          sum += p[j] * x[j];
        }
      }
      backward(factors, x);
      const solution = new Float64Array(x.length);
      for (let i = 0; i < x.length; i++) solution[i] = x[position[i]];
      return solution;
    },
  };
}
