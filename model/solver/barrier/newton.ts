/**
 * A member's part of the Newton system, with its own rows eliminated:
 *
 *     Bᵀ dw + Aᵀ dy − dx / Θ = g,    B dx = own,    Σ over members (A dx − linking) = 0.
 *
 * What is left for dy is  (Σ block) dy = Σ rightSide.
 */
import { addScaled, addTransposed, multiplyBy, residual } from './columns.ts';
import { EXACT, REFINEMENTS, SETTLED } from './constants.ts';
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

/** dx += ΘBᵀdw. Gives the size of that against the result's, both weighted by Θ⁻¹. */
function move(
  dx: Float64Array,
  { start, index, value }: StandardForm['B'],
  dw: Float64Array,
  theta: Float64Array,
): number {
  let [moved, size] = [0, 0];
  for (let j = 0, t = 0; j < dx.length; j++) {
    let sum = 0;
    for (const end = start[j + 1]; t < end; t++) sum += value[t] * dw[index[t]];
    dx[j] += theta[j] * sum;
    moved += theta[j] * sum * sum;
    size += (dx[j] * dx[j]) / theta[j];
  }
  return moved && Math.sqrt(moved / size);
}

/** `solveOwn` solves with BΘBᵀ. */
export function newtonAt(
  { A, B }: StandardForm,
  theta: Float64Array,
  solveOwn: (right: Float64Array) => Float64Array,
): Newton {
  /** Unknown until a solve has shown how exact these factors are. */
  let passes: number | undefined;
  const solve = ({ g, own }: Equations, dy?: Float64Array): Change => {
    const dx = multiplyBy(dy ? addTransposed(g.slice(), A, dy, -1) : g.slice(), theta, -1);
    const dw = new Float64Array(B.rows);
    for (let pass = 0; pass < (passes ?? 1 + REFINEMENTS); pass++) {
      const more = solveOwn(residual(B, dx, own));
      addScaled(dw, more);
      const moved = move(dx, B, more, theta);
      if (pass === 1 && moved > 0) passes ??= moved <= EXACT ? 1 : 1 + REFINEMENTS;
      if (moved <= SETTLED) break;
    }
    return { dx, dw };
  };
  const rightSide = (equations: Equations): Float64Array => residual(A, solve(equations).dx, equations.linking);
  return { solve, rightSide };
}
