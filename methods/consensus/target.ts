import type { BodyOf } from '../../messages/body.ts';
import { toDense } from '../../model/sparse.ts';

export type Step = BodyOf<'step'>;

/**
 * The use that a member is steered towards: the paper's multiplier α, with its part of the limit. It follows linearly
 * from the steps and the member's past use, so the lead can keep the same record for the sum over `members`.
 */
export class Target {
  /** The use at the last restart, and in the last step. */
  startUse: Float64Array;
  private use: Float64Array;
  private readonly members: number;
  private prices: Float64Array;
  private target: Float64Array;
  private start: Float64Array;

  constructor(rows: number, members = 1) {
    this.members = members;
    this.startUse = this.use = this.prices = this.target = this.start = new Float64Array(rows);
  }

  /**
   * The target before the new prices are added. A restart is the paper's own update. Any other step takes twice that
   * update, and leans back towards the last restart by `anchor` (Halpern's iteration, as in Sun et al.'s HPR-LP).
   */
  base({ penalties, anchor }: Pick<Step, 'penalties' | 'anchor'>): Float64Array {
    return this.use.map((use, k) => {
      const plain = use - this.members * penalties[k] * this.prices[k];
      return anchor === undefined ? plain : (1 - anchor) * (plain + use - this.target[k]) + anchor * this.start[k];
    });
  }

  /** Moves on to a step, and gives its target. `record` must follow. */
  begin(step: Step): Float64Array {
    const base = this.base(step);
    if (step.anchor === undefined) [this.start, this.startUse] = [base, this.use];
    this.prices = toDense(step.prices, base.length);
    this.target = base.map((value, k) => value + this.members * step.penalties[k] * this.prices[k]);
    return this.target;
  }

  record(use: Float64Array): void {
    this.use = use;
  }

  /** The paper's (4.2): price copies give away the use behind them. */
  useFrom(copies: Float64Array, step: Step): Float64Array {
    this.record(
      this.begin(step).map((target, k) => target - step.penalties[k] * (copies[k] - this.members * this.prices[k])),
    );
    return this.use;
  }
}
