/**
 * A member's part of the Newton system, with its own rows eliminated:
 *
 *     Bᵀ dw + Aᵀ dy − dx / Θ = g,    B dx = own,    Σ over members (A dx − linking) = 0.
 *
 * What is left for dy is  (Σ block) dy = Σ rightSide.
 */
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

/** `solveOwn` solves with BΘBᵀ. */
export function newtonAt(
  { A, B }: StandardForm,
  theta: Float64Array,
  solveOwn: (right: Float64Array) => Float64Array,
): Newton {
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
  return { solve, rightSide };
}
