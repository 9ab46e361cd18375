/**
 * Near a degenerate optimum the sum of the blocks has directions too weak to survive rounding, and its factors damp
 * them. Members can still apply their true blocks to a vector. So conjugate gradients, with those factors as the
 * preconditioner, recover what was lost, at one exchange an iteration. This is the lead's side.
 */
import { addScaled, inner } from '../../../model/solver/barrier/columns.ts';
import { MAX_AMPLIFICATION, MAX_REFINEMENTS } from './constants.ts';
import type { LeadSystem } from './lead-system.ts';

export class Refinement {
  /** The next vector for the members to apply their blocks to. */
  search: Float64Array;
  /** The residual's size, in the same units as a product s·z. */
  error: number;
  private readonly factors: LeadSystem;
  private readonly residual: Float64Array;
  private iterations = 0;

  constructor(factors: LeadSystem, residual: Float64Array) {
    this.factors = factors;
    this.residual = residual;
    this.search = factors.solve(residual);
    this.error = inner(residual, this.search);
  }

  isDone(enough: number): boolean {
    return !(this.error > enough) || this.iterations >= MAX_REFINEMENTS;
  }

  /** Takes the blocks' sum times `search`, and gives how far to go along that. */
  advance(product: Float64Array): number {
    const length = this.error / inner(this.search, product);
    this.iterations++;
    // Along rows that depend on each other, the product is only rounding.
    if (!(length > 0 && length <= MAX_AMPLIFICATION)) {
      this.error = 0;
      return 0;
    }
    const next = this.factors.solve(addScaled(this.residual, product, -length));
    const error = inner(this.residual, next);
    this.search = addScaled(next, this.search, error / this.error);
    this.error = error;
    return length;
  }
}
