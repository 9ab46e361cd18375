/** The exchanges that steer a solve. Members give votes and blurred figures, and the lead's monitor rules on their sums. */
import { type Direction, longestSteps, type Point } from '../../../model/solver/barrier/point.ts';
import type { Steps } from '../../common/machine.ts';
import { EndedByLead, type Exchange } from '../exchange/exchange.ts';
import type { Figures } from '../exchange/layout.ts';
import type { Ruling } from '../messages.ts';
import type { Blur } from './blur.ts';
import { BLURRED_STRETCH, BLURRED_UNTIL, LEVELS, TO_BOUNDARY } from './constants.ts';
import { MIN_CENTRING, type Monitor, productsAfter, type TileKind, vetoesFor, vetoesPast } from './monitor.ts';

/** It travels with the corrector's right-hand sides. Only the lead's `target` is called. */
export interface TargetVote {
  own: Partial<Figures>;
  target(sums: Figures): number;
  check(target: number): void;
}

/** Blur, and rounding to a power of two, move one mean product against another by less than this factor. */
const SLACK = 4;

/** What a member's direction leaves of the equations. At the lead, `sizeOf` measures the sum of those. */
export interface DirectionError {
  leftOver: Float64Array;
  powers?: number[];
  tiles: TileKind;
  sizeOf(sum: Float64Array): number;
}

export class Steering {
  private readonly exchange: Exchange;
  private readonly monitor: Monitor;
  private readonly blur: Blur;
  private readonly growth: number;
  private readonly isQuadratic: boolean;
  private readonly means: number[] = [];

  /** `growth` multiplies the products that the solve starts from. */
  constructor(exchange: Exchange, monitor: Monitor, blur: Blur, growth: number, isQuadratic = false) {
    this.isQuadratic = isQuadratic;
    this.exchange = exchange;
    this.monitor = monitor;
    this.blur = blur;
    this.growth = growth;
  }

  get blursPredictor(): boolean {
    return this.blur.isOn && this.means.every((mean) => mean > BLURRED_UNTIL * this.means[0]);
  }

  get isWide(): boolean {
    return this.growth > 1;
  }

  /** Gives the mean product after each step so far. */
  beginStep(): number[] {
    this.exchange.round++;
    return this.means;
  }

  /** The mean product s·z that all members start from. */
  *firstMean(products: number, pairs: number): Steps<number> {
    const own = { figures: [products * this.blur.factors(1)[0], pairs] };
    const { mu = 1 } = yield* this.exchange.ask(own, ({ figures }) => ({
      mu: this.monitor.start(figures[0], figures[1], this.growth),
    }));
    return mu;
  }

  voteOnTarget(point: Point, predictor: Direction): TargetVote {
    const { products } = this.blur.along(point, predictor);
    return {
      own: { vetoes: vetoesFor(this.longest(point, predictor)), figures: [point.s.length, ...products] },
      target: ({ vetoes, figures }) => this.monitor.target(vetoes, figures, this.blursPredictor ? BLURRED_STRETCH : 1),
      check: (target) => {
        // The mean that a solve starts from is only a least value.
        const isFree = point.s.length === 0 || this.means.length === 0;
        if (!(target >= 0 && (isFree || (target <= SLACK * point.mu && SLACK * target >= MIN_CENTRING * point.mu))))
          throw this.exchange.caught('its target does not follow from the last step');
      },
    };
  }

  /** With `error`, the lead may ask for the direction to be refined instead. Throws `EndedByLead` at a stall. */
  *voteOnLengths(point: Point, direction: Direction, error?: DirectionError): Steps<Ruling> {
    const { monitor, exchange } = this;
    const longest = this.longest(point, direction);
    const { costs, products } = this.blur.along(point, direction);
    const ruling = yield* exchange.ask(
      {
        vetoes: vetoesFor(longest),
        figures: [...costs, ...products],
        vectors: error ? [error.leftOver] : [],
        powers: error?.powers,
      },
      ({ vetoes, figures, vectors: [sum] }) =>
        error && monitor.isNotable(error.sizeOf(sum), error.tiles) ? { next: 'refine' } : monitor.step(vetoes, figures),
    );
    if (error && ruling.next === 'refine') return ruling;
    const { steps = [], mu = 0 } = ruling;
    this.checkLengths(ruling, longest);
    // The lead's figures are sums of the members' own, so some member's must be as large, and some member's as small.
    const [cost, own, pairs] = [costs[0] + steps[0] * costs[1], productsAfter(products, steps), point.s.length];
    const otherwise = pairs > 0 ? 'the mean product that it gave is false' : undefined;
    exchange.requireProof(
      { vouches: pairs > 0 && own <= 2 * mu * pairs, otherwise },
      { vouches: pairs > 0 && 2 * own >= mu * pairs, otherwise },
    );
    if (ruling.next === 'clean')
      exchange.requireProof({
        vouches: own <= 2 * monitor.cleaningGap * (1 + Math.abs(cost)),
        otherwise: 'it asked for a cleaning far from the optimum',
      });
    if (mu > 0) this.means.push(mu);
    if (!monitor.pace.stallsAt(ruling)) return ruling;
    yield* exchange.ask({}, () => ({}));
    throw new EndedByLead('stall');
  }

  /** A quadratic cost puts x in the dual residual, which only equal steps are sure to shrink. */
  private longest(point: Point, direction: Direction): number[] {
    const steps = longestSteps(point, direction);
    return this.isQuadratic ? steps.map(() => Math.min(...steps)) : steps;
  }

  /** A step must be the longest that every member can take. */
  private checkLengths({ steps = [], raised = [] }: Ruling, longest: number[]): void {
    const { exchange } = this;
    const isReached = (step: number, side: number): boolean =>
      LEVELS.includes(step) && (step === 0 || step <= TO_BOUNDARY * longest[side]);
    if (steps.length !== 2 || !steps.every(isReached))
      throw exchange.caught('it set a step that this member had vetoed');
    if (exchange.keys && !vetoesPast(steps).every((at) => raised.includes(at)))
      throw exchange.caught('it set a shorter step than any member had asked for');
  }
}
