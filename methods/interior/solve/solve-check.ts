/**
 * Under the disguise, members check that the lead solved the system that they sent. Each takes what the solution leaves
 * of its own tiles and right-hand side, in a combination of rows that their users draw from their key. Over all
 * companies these cancel, up to rounding. A false solution does so only by chance, as the lead lacks the combination.
 */
import { exp2, norm } from '../../../base/portable-math.ts';
import { addScaled, inner } from '../../../model/solver/barrier/columns.ts';
import type { Steps } from '../../common/machine.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { joined } from '../exchange/layout.ts';
import type { Blur } from './blur.ts';
import { CHECK, MIN_TRACE } from './constants.ts';

/** Both are turned. `factor` is the secret one that they share, and `solution` goes on over the member's separators. */
export interface Solved {
  right: Float64Array;
  solution: Float64Array;
  factor: number;
}

/** One round of a refinement, turned: the lead's vector, this member's block times it, and how far the lead went along it. */
export interface Search {
  search: Float64Array;
  carry: number;
  product: Float64Array;
  length: number;
}

/** A sum is taken modulo this, as only what is left of it matters, and its parts can be far larger. */
const MODULUS = 2 ** 42;
/** A solve that runs away has figures of any size. */
const UNITS = [1, 2 ** 56, 2 ** 112, 2 ** 168];
const wrapped = (value: number): number => value - MODULUS * Math.round(value / MODULUS);

export class SolveCheck {
  private readonly exchange: Exchange;
  private readonly blur: Blur;
  private tiles: Float64Array[] = [];
  private isCoarse = false;
  /** For each group, whether this member's tile is large enough to account for its exponent. Sent once. */
  private vouchers: boolean[] | undefined;

  constructor(exchange: Exchange, blur: Blur) {
    this.exchange = exchange;
    this.blur = blur;
  }

  /** Too small an exponent would make the sum wrap around, and too large a one would loosen the check. */
  takeTiles(tiles: Float64Array[], traces: Float64Array, isCoarse: boolean): void {
    const { exchange } = this;
    if (!exchange.isChecked) return;
    [this.tiles, this.isCoarse] = [tiles, isCoarse];
    this.vouchers = exchange.own.groups.map(({ users }, g) => {
      const fraction = Math.max(traces[g], MIN_TRACE) / exp2(2 * exchange.exponents[g]);
      if (fraction > 1.01) throw exchange.caught('it gave a scale that its tile does not fit');
      return 4.1 * users.length * fraction >= 1;
    });
  }

  /** One exchange, which tells the lead nothing. */
  *verify(all: Solved[]): Steps<void> {
    const { exchange, vouchers } = this;
    if (!exchange.isChecked) return;
    this.vouchers = undefined;
    const own = all.map(({ right, solution, factor }) =>
      [this.rounding(right, solution), this.leftBy(solution, right)].map((figure) => figure / factor),
    );
    for (const [allowance, left] of yield* this.sums(own, vouchers))
      if (!(Math.abs(left) <= allowance)) throw exchange.doubted('its change in prices does not solve the system');
  }

  /**
   * One exchange. Whether a refinement left the turned residual no worse, but for chance and the rounding of its change.
   * Whatever rounding did to it, each of its searches must solve the tiles for what the answers before it left.
   */
  *isNoWorse(before: Float64Array, after: Float64Array, searches: Search[]): Steps<boolean> {
    if (!this.exchange.isChecked) return true;
    const combinations = [0, 1, 2].map(() => this.combination(before));
    const figures = [before, after].flatMap((vector) => combinations.map((of) => of(vector)));
    const change = new Float64Array(before.length);
    for (const { search, length } of searches) addScaled(change, search, length);
    const [result, ofSearches] = yield* this.sums([
      [this.rounding(before, change, CHECK.refined), ...figures],
      this.leftBySearches(before, searches),
    ]);
    if (!result) return true;
    if (!(Math.abs(ofSearches[1]) <= ofSearches[0]))
      throw this.exchange.doubted('its refinement does not follow from the system');
    return norm(result.slice(4)) <= CHECK.growth * norm(result.slice(1, 4)) + result[0];
  }

  /** An allowance, and what the searches leave, in a secret combination. A long step along one makes it count more. */
  private leftBySearches(first: Float64Array, searches: Search[]): number[] {
    const { system, keys } = this.exchange;
    const weights = keys?.companies.nextPad(searches.length) ?? [];
    const [residual, right, solution] = [first.slice(), first.slice().fill(0), new Float64Array(system.fullSize)];
    let solved: Float64Array = right.slice();
    let [ofResidual, ofSearch, allowance] = [0, 0, 0];
    for (const [k, { search, carry, product, length }] of searches.entries()) {
      const weight = (weights[k] ?? 0) * Math.max(1, length);
      this.requireWhole(search);
      solved = addScaled(residual.slice(), solved, carry);
      addScaled(right, solved, weight);
      addScaled(solution, search, weight);
      ofSearch = this.rounding(residual, search) + ofResidual + Math.abs(carry) * ofSearch;
      allowance += weight * ofSearch;
      ofResidual += CHECK.right * (norm(this.scaled(residual, -1)) + length * norm(this.scaled(product, -1)));
      addScaled(residual, product, -length);
    }
    return [allowance, this.leftBy(solution, right)];
  }

  /** What a solution leaves of this member's part of the system, in a new combination of rows. */
  private leftBy(solution: Float64Array, right: Float64Array): number {
    this.requireWhole(solution);
    const left = this.exchange.system.times(this.tiles, solution);
    addScaled(left.subarray(0, right.length), right, -1);
    return this.combination(left)(left);
  }

  private requireWhole({ length }: Float64Array): void {
    if (length < this.exchange.system.fullSize) throw this.exchange.caught('its reply is too short');
  }

  /**
   * Each list is an allowance for rounding, and then figures. Companies get the sums, in the finest unit that holds the
   * allowance. They read each other's size from it, so it is blurred.
   */
  private *sums(lists: number[][], vouchers?: boolean[]): Steps<number[][]> {
    const given = lists.flatMap(([rounding, ...figures]) => {
      const allowance = 2 * this.blur.factors(1, 1)[0] * rounding;
      return UNITS.flatMap((unit) => [
        Math.min(MODULUS, CHECK.least + allowance / unit),
        ...figures.map((figure) => wrapped(figure / unit)),
      ]);
    });
    const sums = yield* this.exchange.sumInSecret(given, { vouchers });
    if (!sums) return [];
    const rest = [...sums];
    return lists.map(({ length }) => {
      const inUnits = UNITS.map(() => rest.splice(0, length));
      const [allowance, ...figures] = inUnits.find(([sum]) => sum < MODULUS / 2 ** 20) ?? inUnits[UNITS.length - 1];
      return [allowance, ...figures.map(wrapped)];
    });
  }

  private rounding(
    right: Float64Array,
    solution: Float64Array,
    tolerance = this.isCoarse ? CHECK.coarse : CHECK.precise,
  ): number {
    return tolerance * norm(this.scaled(solution, 1)) + CHECK.right * norm(this.scaled(right, -1));
  }

  /** In units in which no tile has an entry past 1. A separator's has none anyway. */
  private scaled(vector: Float64Array, sign: number): Float64Array {
    const { system: own, exponents } = this.exchange;
    const scaled = vector.slice();
    for (const g of own.groups.keys()) {
      const [stretch, scale] = [own.of(g, scaled), exp2(sign * exponents[g])];
      for (let i = 0; i < stretch.length; i++) stretch[i] *= scale;
    }
    return scaled;
  }

  /** A new one, for vectors as long as this. */
  private combination({ length }: Float64Array): (vector: Float64Array) => number {
    const { system: own, keys } = this.exchange;
    const shared = keys?.groups.map((key, g) => key.nextPad(own.sizes[g]).map((uniform) => 2 * uniform - 1)) ?? [];
    const mine = this.blur.factors(length - own.size, 1).map((factor) => factor - 1);
    const weights = this.scaled(joined([...shared, mine]), -1);
    return (vector) => inner(weights, vector);
  }
}
