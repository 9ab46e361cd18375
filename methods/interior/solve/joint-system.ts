/** The Newton system of the whole federation. Members give tiles and right-hand sides, and the lead solves their sum. */
import { log2 } from '../../../base/portable-math.ts';
import type { Block } from '../../../model/solver/barrier/block/block.ts';
import { addScaled, residual } from '../../../model/solver/barrier/columns.ts';
import {
  type Change,
  type Equations,
  type Newton,
  newtonAt,
  type Solution,
} from '../../../model/solver/barrier/newton.ts';
import type { StandardForm } from '../../../model/solver/barrier/standard-form.ts';
import type { Steps } from '../../common/machine.ts';
import type { Exchange } from '../exchange/exchange.ts';
import type { Blur } from './blur.ts';
import { MAX_AMPLIFICATION, MAX_REFINEMENTS, MIN_TRACE } from './constants.ts';
import type { Coordinates } from './coordinates.ts';
import { LeadSystem } from './lead-system.ts';
import type { TileKind } from './monitor.ts';
import type { Offsets } from './offsets.ts';
import { Refinement } from './refinement.ts';
import { type Search, SolveCheck } from './solve-check.ts';
import type { DirectionError, TargetVote } from './steering.ts';

export class JointSystem {
  /** Whether a cleaning needs refining. It does once a direction has. */
  needsRefining = false;
  /** Whether tiles travel in half the bits. That serves while the system is well conditioned. */
  isCoarse: boolean;
  /** Where there are slices: about the root of the mean product, as a power of two. A step's right-hand sides are that large. */
  private power: number | undefined;
  readonly offsets: Offsets;
  private readonly isSliced: boolean;
  private readonly exchange: Exchange;
  private readonly coordinates: Coordinates;
  private readonly form: StandardForm;
  private readonly block: Block;
  private lead: LeadSystem;
  private readonly check: SolveCheck;

  constructor(
    exchange: Exchange,
    coordinates: Coordinates,
    form: StandardForm,
    block: Block,
    blur: Blur,
    isSliced: boolean,
    offsets: Offsets,
  ) {
    this.offsets = offsets;
    this.isCoarse = this.isSliced = isSliced;
    this.exchange = exchange;
    this.coordinates = coordinates;
    this.form = form;
    this.block = block;
    this.lead = new LeadSystem(exchange.all);
    this.check = new SolveCheck(exchange, blur);
  }

  get tiles(): TileKind {
    return this.isCoarse ? 'coarse' : this.isSliced ? 'precise' : 'whole';
  }

  /** Two exchanges: the sizes of the tiles, then the tiles. Gives the change in prices for each of `equations`. */
  *factor(theta: Float64Array, equations: Equations[], mu = 0): Steps<{ newton: Newton; changes: Float64Array[] }> {
    this.power = this.isSliced && mu > 0 ? Math.round(log2(mu) / 2) + 0 : undefined;
    const { exchange, coordinates, form } = this;
    const traces = coordinates.rescale(this.block.bounds(theta), this.offsets.beginStep());
    const all = exchange.all.with(exchange.hasDecoys);
    if (this.lead.layout !== all) this.lead = new LeadSystem(all);
    const [{ newton, tiles }] = yield* exchange.askMeanwhile(
      { sizes: traces },
      ({ sizes = [] }) => ({
        exponents: Array.from(sizes, (trace) => Math.ceil(log2(Math.max(trace, MIN_TRACE)) / 2) + 0),
      }),
      () => {
        const { solveOwn, tile } = this.block.factor(theta);
        return { newton: newtonAt(form, theta, solveOwn), tiles: coordinates.tiles(exchange.system, tile) };
      },
    );
    this.offsets.takeTiles(tiles, mu);
    this.check.takeTiles(tiles, traces, this.isCoarse);
    return { newton, changes: yield* this.solve(newton, equations, tiles) };
  }

  /** One exchange, and its check. Without `tiles`, the last are used again. */
  *solve(newton: Newton, equations: Equations[], tiles?: Float64Array[]): Steps<Float64Array[]> {
    const { exchange, lead } = this;
    const ways = equations.map(() => this.coordinates.forVectors());
    const rights = equations.map((one, i) => ways[i].turn(newton.rightSide(one)));
    const offsets = yield* this.offsets.addTo(
      rights,
      ways.map(({ factor }) => factor),
    );
    const { vectors } = yield* exchange.ask(
      { tiles, coarse: (tiles && this.isCoarse) || undefined, vectors: rights, powers: tiles && this.powers(1) },
      (sums) => {
        if (sums.tiles) lead.factor(sums.tiles, exchange.exponents, this.isCoarse, this.offsets.isOn);
        return { vectors: sums.vectors.map((vector) => this.solution(vector)) };
      },
      equations.length,
    );
    yield* this.check.verify(vectors.map((solution, i) => ({ right: rights[i], solution, factor: ways[i].factor })));
    return vectors.map((solution, i) =>
      ways[i].turnBack(addScaled(solution.slice(0, offsets[i].length), offsets[i], -1)),
    );
  }

  /** The same. The lead sets the target, and solves for the first equations plus that many times the second. */
  *solveAtTarget(
    newton: Newton,
    equations: Equations[],
    vote: TargetVote,
  ): Steps<{ target: number; change: Float64Array }> {
    const { factor, turn, turnBack } = this.coordinates.forVectors();
    const rights = equations.map((one) => turn(newton.rightSide(one)));
    const offsets = yield* this.offsets.addTo(rights, [factor, factor], [1, -1]);
    const {
      mu = 0,
      vectors: [solution],
    } = yield* this.exchange.ask(
      { ...vote.own, vectors: rights, powers: this.powers(1, -1) },
      (sums) => {
        const mu = vote.target(sums);
        return { mu, vectors: [this.solution(addScaled(sums.vectors[0], sums.vectors[1], mu))] };
      },
      1,
    );
    vote.check(mu);
    yield* this.check.verify([{ right: addScaled(rights[0], rights[1], mu), solution, factor }]);
    const offset = addScaled(offsets[0], offsets[1], mu);
    return { target: mu, change: turnBack(addScaled(solution.slice(0, offset.length), offset, -1)) };
  }

  private powers(...signs: number[]): number[] | undefined {
    const { power } = this;
    return power === undefined ? undefined : signs.map((sign) => sign * power + 0);
  }

  private solution(right: Float64Array): Float64Array {
    return this.exchange.isChecked ? this.lead.solveInFull(right) : this.lead.solve(right);
  }

  /** Its size is in the units of a product s·z. */
  errorIn(equations: Equations, change: Change): DirectionError {
    return {
      leftOver: this.offsets.blurred(this.leftOver(equations, change)),
      powers: this.powers(1),
      tiles: this.tiles,
      sizeOf: (sum) => new Refinement((right) => this.lead.solve(right), sum).error,
    };
  }

  private leftOver({ linking }: Equations, { dx }: Change): Float64Array {
    return this.coordinates.forVectors(true).turn(residual(this.form.A, dx, linking));
  }

  /**
   * Improves a solution in place, until its error is below `enough`. The lead could work out the answers from the tiles,
   * but for rounding, so one check at the end serves. A result that is worse is dropped: rounding can do that too.
   */
  *refine(newton: Newton, equations: Equations, solution: Solution, enough: number): Steps<void> {
    this.needsRefining ||= !this.isCoarse && !this.offsets.isOn;
    this.offsets.isEnding = true;
    const before = this.leftOver(equations, solution);
    const { refined, searches } = yield* this.refined(newton, solution, before, enough);
    const after = this.leftOver(equations, refined);
    if (yield* this.check.isNoWorse(before, after, searches)) Object.assign(solution, refined);
  }

  private *refined(
    newton: Newton,
    given: Solution,
    leftOver: Float64Array,
    enough: number,
  ): Steps<{ refined: Solution; searches: Search[] }> {
    const solution = { dx: given.dx.slice(), dw: given.dw.slice(), dy: given.dy.slice() };
    const { turn, turnBack } = this.coordinates.forVectors(true);
    const none = { g: solution.dx.map(() => 0), own: solution.dw.map(() => 0), linking: solution.dy.map(() => 0) };
    let refinement: Refinement | undefined;
    const searches: Search[] = [];
    let sent = leftOver;
    for (let round = 0, tried: Solution | undefined; round <= MAX_REFINEMENTS; round++) {
      const {
        steps: [length = 0] = [],
        carry = 0,
        next,
        vectors: [search],
      } = yield* this.exchange.ask(
        { vectors: [sent] },
        ({ vectors: [sum] }) => {
          const steps = refinement && [refinement.advance(sum)];
          refinement ??= new Refinement((right) => this.solution(right), sum);
          const { search, carry } = refinement;
          return { steps, carry, next: refinement.isDone(enough) ? undefined : 'refine', vectors: [search] };
        },
        1,
      );
      if (!(length >= 0 && length <= MAX_AMPLIFICATION))
        throw this.exchange.caught('it set a length that no refinement has');
      if (tried) searches[round - 1].length = length;
      if (tried) for (const part of ['dx', 'dw', 'dy'] as const) addScaled(solution[part], tried[part], length);
      if (next !== 'refine') break;
      const dy = turnBack(search);
      tried = { ...newton.solve(none, dy), dy };
      sent = turn(residual(this.form.A, tried.dx, none.linking).map((value) => -value));
      searches.push({ search, carry, product: sent, length: 0 });
    }
    return { refined: solution, searches };
  }
}
