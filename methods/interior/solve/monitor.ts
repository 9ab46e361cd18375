/** The lead's view of a solve. From joint figures alone it sets each step, and says when to assess or clean. */
import { nearestPowerOfTwo } from '../../../base/portable-math.ts';
import type { Ruling } from '../messages.ts';
import {
  CHECKPOINT_FACTOR,
  CLEANING_GAP,
  COARSENESS_FELT,
  LEVELS,
  NEARLY_FEASIBLE,
  NOTABLE_ERROR,
  PRECISE,
  ROUGHLY_FEASIBLE,
  SLICED_ERROR,
  TO_BOUNDARY,
} from './constants.ts';
import type { Pace } from './pace.ts';

/** A member's vote on a direction: a veto on each level that it cannot reach, for the primal and then the dual step. */
export function vetoesFor(longest: number[]): boolean[] {
  return longest.flatMap((step) => LEVELS.slice(1).map((level) => !(level <= TO_BOUNDARY * step)));
}

/** The places of the vetoes that keep each step from being longer. A full step needs none. */
export function vetoesPast(steps: number[]): number[] {
  return steps.flatMap((step, side) => (step < 1 ? side * (LEVELS.length - 1) + LEVELS.indexOf(step) : []));
}

function stepsFrom(vetoes: boolean[]): number[] {
  const count = LEVELS.length - 1;
  return [0, count].map((from) => LEVELS[[...vetoes.slice(from, from + count), true].indexOf(true)]);
}

export const productsAfter = ([now, byPrimal, byDual, byBoth]: number[], [primal, dual]: number[]): number =>
  Math.max(0, now + primal * byPrimal + dual * byDual + primal * dual * byBoth);

/** No step gets closer to the boundary than a target of this fraction of the products would take it. */
export const MIN_CENTRING = 1e-6;

/** Slices have coarse tiles and then precise ones. */
export type TileKind = 'whole' | 'coarse' | 'precise';

export class Monitor {
  /** After the last step. */
  cost: number | undefined;
  readonly cleaningGap: number;
  readonly pace: Pace;
  private readonly checkpoints: boolean;
  private readonly enough: ((cost: number, gap: number) => boolean) | undefined;
  private readonly isOpen: boolean;
  private pairs = 0;
  private mu = 1;
  private gap = Infinity;
  private isCoarsenessFelt = false;
  private nextCheckpoint = 1e-1;

  /** `isOpen` says that members may know the joint cost, and that nothing is blurred. */
  constructor(gap: number, pace: Pace, checkpoints: boolean, isOpen: boolean, enough?: Monitor['enough']) {
    this.enough = enough;
    this.cleaningGap = Math.min(CLEANING_GAP, gap / 10);
    this.pace = pace;
    this.isOpen = isOpen;
    this.checkpoints = checkpoints;
  }

  /** The mean product to start from. */
  start(products: number, pairs: number, growth: number): number {
    this.mu = nearestPowerOfTwo(growth * (products > 0 ? products / pairs : 1));
    return this.mu;
  }

  /** Mehrotra's target for the products: the further the predictor gets, the lower. Unblurred, it would get `stretch` times as far. */
  target(vetoes: boolean[], [pairs, ...terms]: number[], stretch: number): number {
    this.pairs = pairs;
    const kept = Math.min(1, 1 - stretch * (1 - productsAfter(terms, stepsFrom(vetoes)) / terms[0])) || 0;
    const sigma = Math.max(MIN_CENTRING, kept * kept * kept);
    return this.told((sigma * terms[0]) / (pairs || 1));
  }

  /** Whether a direction with this error must be refined. */
  isNotable(error: number, tiles: TileKind): boolean {
    this.isCoarsenessFelt ||= error > COARSENESS_FELT * this.mu * this.pairs;
    // The last steps show whether the cleaning will need refining.
    return (
      error >
      (tiles === 'whole' || this.gap <= SLICED_ERROR.untilGap ? NOTABLE_ERROR : SLICED_ERROR[tiles][0]) * this.mu
    );
  }

  step(vetoes: boolean[], [cost, byPrimal, ...terms]: number[]): Ruling {
    const steps = stepsFrom(vetoes);
    const products = productsAfter(terms, steps);
    this.cost = cost + steps[0] * byPrimal;
    const gap = products / Math.max(1, Math.abs(this.cost));
    this.gap = gap;
    const left = this.pace.leftAfter(steps);
    // Without any bound there are no products, but free variables still need their proximal term.
    this.mu = this.told(this.pairs > 0 ? products / this.pairs : this.mu / 100);
    const isPlanNear = gap <= (left[0] <= PRECISE.residual ? PRECISE.feasibleGap : PRECISE.gap);
    const ruling = {
      steps,
      raised: vetoesPast(steps),
      mu: this.mu,
      precise: this.isCoarsenessFelt || isPlanNear || undefined,
    };
    if (left.every((fraction) => fraction <= ROUGHLY_FEASIBLE) && this.enough?.(this.cost, gap))
      return { ...ruling, next: 'end' };
    if (gap <= this.cleaningGap) return { ...ruling, next: 'clean' };
    if (!this.checkpoints || gap > this.nextCheckpoint || left[0] > NEARLY_FEASIBLE) return ruling;
    this.nextCheckpoint = gap * CHECKPOINT_FACTOR;
    return { ...ruling, next: 'assess' };
  }

  /** The digits of a mean product would give members the joint cost. */
  private told(mean: number): number {
    return mean > 0 && !this.isOpen ? nearestPowerOfTwo(mean) : mean;
  }
}
