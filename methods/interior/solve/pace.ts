/** Whether a solve has stalled. It follows from the rulings alone, so no member takes the lead's word for it. */
import type { Ruling } from '../messages.ts';
import { MAX_CLEANINGS, RUNAWAY } from './constants.ts';

/** Residuals that have shrunk this far are rounding, and shrink no further. */
const RESIDUAL_FLOOR = 1e-12;

export class Pace {
  /** The fractions of the first primal and dual residuals that are left. */
  private left = [1, 1];
  private readonly patience: number;
  private firstMean: number | undefined;
  private cleanings = 0;
  private lowest = { merit: Infinity, stepsAgo: 0 };

  constructor(patience: number) {
    this.patience = patience;
  }

  /** A step of t removes t of a residual. */
  leftAfter(steps: number[]): number[] {
    return this.left.map((fraction, side) => Math.max(RESIDUAL_FLOOR, fraction * (1 - steps[side])));
  }

  /** It has, if residuals and products together have not halved for too long, or too many faces have failed. */
  stallsAt({ steps = [], mu = 0, next }: Ruling): boolean {
    const { lowest } = this;
    this.left = this.leftAfter(steps);
    const merit = this.left[0] * this.left[1] * mu;
    this.firstMean ??= mu;
    if (merit <= lowest.merit / 2) [lowest.merit, lowest.stepsAgo] = [merit, 0];
    if (next === 'clean') this.cleanings++;
    return lowest.stepsAgo++ >= this.patience || mu > RUNAWAY * this.firstMean || this.cleanings > MAX_CLEANINGS;
  }
}
