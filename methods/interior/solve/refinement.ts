/**
 * Near a degenerate optimum the sum of the blocks has directions too weak to survive rounding, and its factors damp
 * them. Members can still apply their true blocks to a vector. So conjugate gradients, with those factors as the
 * preconditioner, recover what was lost, at one exchange an iteration. This is the lead's side.
 */
import { addScaled, inner } from '../../../model/solver/barrier/columns.ts';
import { MAX_AMPLIFICATION, MAX_REFINEMENTS } from './constants.ts';

export class Refinement {
  /** The next vector for the members to apply their blocks to. */
  search: Float64Array;
  /** How much of the last one it holds. Members need that to check it. */
  carry = 0;
  /** The residual's size, in the same units as a product s·z. */
  error: number;
  private readonly solve: (right: Float64Array) => Float64Array;
  private readonly residual: Float64Array;
  private iterations = 0;

  /** A solution may go on over the separators. */
  constructor(solve: Refinement['solve'], residual: Float64Array) {
    this.solve = solve;
    this.residual = residual;
    this.search = solve(residual);
    this.error = inner(residual, this.search);
  }

  isDone(enough: number): boolean {
    return !(this.error > enough) || this.iterations >= MAX_REFINEMENTS;
  }

  /** Takes the blocks' sum times `search`, and gives how far to go along that. */
  advance(product: Float64Array): number {
    const length = this.error / inner(product, this.search);
    this.iterations++;
    // Along rows that depend on each other, the product is only rounding.
    if (!(length > 0 && length <= MAX_AMPLIFICATION)) {
      this.error = 0;
      return 0;
    }
    const next = this.solve(addScaled(this.residual, product, -length));
    const error = inner(this.residual, next);
    this.carry = error / this.error;
    this.search = addScaled(next, this.search, this.carry);
    this.error = error;
    return length;
  }
}
