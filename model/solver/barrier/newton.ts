/**
 * A member's part of the Newton system, with its own rows eliminated:
 *
 *     Bᵀ dw + Aᵀ dy − dx / Θ = g,    B dx = own,    Σ over members (A dx − linking) = 0.
 *
 * What is left for dy is  (Σ block) dy = Σ rightSide.
 */
import { square } from '../../../base/portable-math.ts';
import { factorSchur, type SchurAnalysis } from '../linear/index.ts';
import { addScaled, addTransposed, residual } from './columns.ts';
import { REFINEMENTS } from './constants.ts';
import type { StandardForm } from './standard-form.ts';

export interface Equations {
  g: Float64Array;
  own: Float64Array;
  linking: Float64Array;
}

export interface Change {
  dx: Float64Array;
  dw: Float64Array;
}

export interface Solution extends Change {
  dy: Float64Array;
}

export interface Newton {
  rightSide(equations: Equations): Float64Array;
  solve(equations: Equations, dy: Float64Array): Change;
}

/** The diagonal of AΘAᵀ. It bounds the block's diagonal, and is known before any factoring. */
export function diagonalBound({ A }: StandardForm, theta: Float64Array): Float64Array {
  const diagonal = new Float64Array(A.rows);
  for (let j = 0; j < theta.length; j++)
    for (let t = A.start[j]; t < A.start[j + 1]; t++) diagonal[A.index[t]] += theta[j] * square(A.value[t]);
  return diagonal;
}

/** The block is AΘAᵀ − AΘBᵀ(BΘBᵀ)⁻¹BΘAᵀ, by rows. */
export function factorNewton(
  { A, B }: StandardForm,
  analysis: SchurAnalysis,
  theta: Float64Array,
): { newton: Newton; block: Float64Array } {
  const { complement, solve: solveOwn } = factorSchur(analysis, theta);
  const solve = ({ g, own }: Equations, dy?: Float64Array): Change => {
    const dx = g.map((value) => -value);
    if (dy) addTransposed(dx, A, dy);
    for (let j = 0; j < dx.length; j++) dx[j] *= theta[j];
    const dw = new Float64Array(B.rows);
    for (let pass = 0; pass <= REFINEMENTS; pass++) {
      const more = solveOwn(residual(B, dx, own));
      const moved = addTransposed(new Float64Array(dx.length), B, more);
      for (let j = 0; j < dx.length; j++) dx[j] += theta[j] * moved[j];
      addScaled(dw, more);
    }
    return { dx, dw };
  };
  const rightSide = (equations: Equations): Float64Array => residual(A, solve(equations).dx, equations.linking);
  return { newton: { solve, rightSide }, block: complement };
}
