/** The lead's view of a solve. From joint figures alone it sets each step, and says when to assess, clean or give up. */
import { nearestPowerOfTwo } from '../../../base/portable-math.ts';
import type { Ruling } from '../messages.ts';
import {
  CHECKPOINT_FACTOR,
  CLEANING_GAP,
  COARSE_ERROR,
  LEVELS,
  MAX_CLEANINGS,
  NEARLY_FEASIBLE,
  NOTABLE_ERROR,
  PRECISE,
  ROUGHLY_FEASIBLE,
  RUNAWAY,
  TO_BOUNDARY,
} from './constants.ts';

/** A member's vote on a direction: a veto on each level that it cannot reach, for the primal and then the dual step. */
export function vetoesFor(longest: number[]): boolean[] {
  return longest.flatMap((step) => LEVELS.slice(1).map((level) => !(level <= TO_BOUNDARY * step)));
}

/** A quadratic cost puts x in the dual residual, which only equal steps are sure to shrink. */
function stepsFrom(vetoes: boolean[], isQuadratic: boolean): number[] {
  const count = LEVELS.length - 1;
  const steps = [0, count].map((from) => LEVELS[[...vetoes.slice(from, from + count), true].indexOf(true)]);
  return isQuadratic ? steps.map(() => Math.min(...steps)) : steps;
}

const productsAfter = ([now, byPrimal, byDual, byBoth]: number[], [primal, dual]: number[]): number =>
  Math.max(0, now + primal * byPrimal + dual * byDual + primal * dual * byBoth);

/** Residuals that have shrunk this far are rounding, and shrink no further. */
const RESIDUAL_FLOOR = 1e-12;
/** No step gets closer to the boundary than a target of this share of the products would take it. */
const MIN_CENTRING = 1e-6;

export class Monitor {
  /** After the last step. */
  cost: number | undefined;
  private readonly cleaningGap: number;
  private readonly patience: number;
  private readonly checkpoints: boolean;
  private readonly enough: ((cost: number, gap: number) => boolean) | undefined;
  private readonly isQuadratic: boolean;
  private pairs = 0;
  private mu = 1;
  private firstProducts: number | undefined;
  private cleanings = 0;
  private isCoarsenessFelt = false;
  /** The shares of the first primal and dual residuals that are left. A step of t removes t of them. */
  private left = [1, 1];
  private nextCheckpoint = 1e-1;
  private lowest = { merit: Infinity, stepsAgo: 0 };

  constructor(gap: number, patience: number, checkpoints: boolean, enough?: Monitor['enough'], isQuadratic = false) {
    this.isQuadratic = isQuadratic;
    this.enough = enough;
    this.cleaningGap = Math.min(CLEANING_GAP, gap / 10);
    this.patience = patience;
    this.checkpoints = checkpoints;
  }

  /** The mean product to start from, to a power of two: members need no more. */
  start(products: number, pairs: number, growth: number): number {
    this.mu = growth * (products > 0 ? nearestPowerOfTwo(products / pairs) : 1);
    return this.mu;
  }

  /** Mehrotra's target for the products: the further the predictor gets, the lower. */
  target(vetoes: boolean[], [pairs, ...terms]: number[]): number {
    this.pairs = pairs;
    const kept = Math.min(1, productsAfter(terms, stepsFrom(vetoes, this.isQuadratic)) / terms[0]) || 0;
    const sigma = Math.max(MIN_CENTRING, kept * kept * kept);
    return (sigma * terms[0]) / (pairs || 1);
  }

  /** Whether a direction with this error must be refined. */
  isNotable(error: number, isCoarse: boolean): boolean {
    this.isCoarsenessFelt ||= error > COARSE_ERROR.felt * this.mu;
    return error > (isCoarse ? COARSE_ERROR.notable : NOTABLE_ERROR) * this.mu;
  }

  step(vetoes: boolean[], [cost, byPrimal, ...terms]: number[]): Ruling {
    const steps = stepsFrom(vetoes, this.isQuadratic);
    const products = productsAfter(terms, steps);
    this.cost = cost + steps[0] * byPrimal;
    const gap = products / Math.max(1, Math.abs(this.cost));
    this.left = this.left.map((share, side) => Math.max(RESIDUAL_FLOOR, share * (1 - steps[side])));
    // Without any bound there are no products, but free variables still need their proximal term.
    this.mu = this.pairs > 0 ? products / this.pairs : this.mu / 100;
    const isPlanNear = gap <= (this.left[0] <= PRECISE.residual ? PRECISE.feasibleGap : PRECISE.gap);
    const ruling = { steps, mu: this.mu, precise: this.isCoarsenessFelt || isPlanNear || undefined };
    if (this.hasStalled(products)) return { next: 'stall' };
    if (this.left.every((share) => share <= ROUGHLY_FEASIBLE) && this.enough?.(this.cost, gap))
      return { ...ruling, next: 'end' };
    if (gap <= this.cleaningGap)
      return ++this.cleanings > MAX_CLEANINGS ? { next: 'stall' } : { ...ruling, next: 'clean' };
    if (!this.checkpoints || gap > this.nextCheckpoint || this.left[0] > NEARLY_FEASIBLE) return ruling;
    this.nextCheckpoint = gap * CHECKPOINT_FACTOR;
    return { ...ruling, next: 'assess' };
  }

  /** Whether residuals and products together have not halved for too long. */
  private hasStalled(products: number): boolean {
    const { lowest } = this;
    const merit = this.left[0] * this.left[1] * products;
    this.firstProducts ??= products;
    if (merit < lowest.merit / 2) [lowest.merit, lowest.stepsAgo] = [merit, 0];
    return lowest.stepsAgo++ >= this.patience || products > RUNAWAY * this.firstProducts;
  }
}
