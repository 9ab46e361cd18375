/** The exchanges that steer a solve. Members give votes and blurred figures, and the lead's monitor rules on their sums. */
import { type Direction, longestSteps, type Point } from '../../../model/solver/barrier/point.ts';
import type { Steps } from '../../common/machine.ts';
import type { Exchange } from '../exchange/exchange.ts';
import type { Figures } from '../exchange/layout.ts';
import type { Ruling } from '../messages.ts';
import type { Blur } from './blur.ts';
import { type Monitor, vetoesFor } from './monitor.ts';

/** It travels with the corrector's right-hand sides. Only the lead's `target` is called. */
export interface TargetVote {
  own: Partial<Figures>;
  target(sums: Figures): number;
}

/** What a member's direction leaves of the equations. At the lead, `sizeOf` measures the sum of those. */
export interface DirectionError {
  leftOver: Float64Array;
  isCoarse: boolean;
  sizeOf(sum: Float64Array): number;
}

export class Steering {
  private readonly exchange: Exchange;
  private readonly monitor: Monitor;
  private readonly blur: Blur;
  private readonly growth: number;
  private readonly means: number[] = [];

  /** `growth` multiplies the products that the solve starts from. */
  constructor(exchange: Exchange, monitor: Monitor, blur: Blur, growth: number) {
    this.exchange = exchange;
    this.monitor = monitor;
    this.blur = blur;
    this.growth = growth;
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
      own: { vetoes: vetoesFor(longestSteps(point, predictor)), figures: [point.s.length, ...products] },
      target: ({ vetoes, figures }) => this.monitor.target(vetoes, figures),
    };
  }

  /** With `error`, the lead may ask for the direction to be refined instead. */
  *voteOnLengths(point: Point, direction: Direction, error?: DirectionError): Steps<Ruling> {
    const { monitor } = this;
    const { costs, products } = this.blur.along(point, direction);
    const ruling = yield* this.exchange.ask(
      {
        vetoes: vetoesFor(longestSteps(point, direction)),
        figures: [...costs, ...products],
        vectors: error ? [error.leftOver] : [],
      },
      ({ vetoes, figures, vectors: [sum] }) =>
        error && monitor.isNotable(error.sizeOf(sum), error.isCoarse)
          ? { next: 'refine' }
          : monitor.step(vetoes, figures),
    );
    if (ruling.mu) this.means.push(ruling.mu);
    return ruling;
  }
}
