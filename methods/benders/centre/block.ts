/**
 * One member's part of a centre: its quotas, signed so that none is negative, and then an estimate of its cost.
 * It holds the inverse of Σ weight·a·aᵀ over its inequalities a·point >= limit. A weight need only be near dual ÷ slack,
 * so between fresh inverses only the few that have drifted far are changed, as in Karmarkar's partial updating.
 */
import { dot, type LinearTerms } from '../../../model/model.ts';
import {
  cholesky,
  type Factors,
  invert,
  matrix,
  symmetricTimes,
  symmetricTimesSparse,
  updateInverse,
} from '../../../model/solver/linear/index.ts';
import type { Plane } from '../../common/master/solution.ts';
import { Inequalities } from './inequalities.ts';
import { type Changes, Pairs } from './pairs.ts';

/** The factor by which a weight may be off. */
const DRIFT = 4;
/** A fresh inverse costs as much as changing this fraction of a block's size in weights. */
const CHANGES_WORTH_INVERSE = 0.2;
/** A new cut's least slack, in radii of the ellipsoid that the inverse gives. */
const NEW_SLACK = 2;

export interface BlockChanges extends Changes {
  point: Float64Array;
}

export class Block {
  /** The shared row of each quota. */
  readonly rows: number[];
  readonly point: Float64Array;
  readonly inverse: Float64Array;
  /** These four are in one order: the quotas' signs, and then the cuts. */
  readonly pairs = new Pairs();
  private readonly inequalities = new Inequalities();
  private readonly weights: number[] = [];
  /** By how much each slack falls short of the point's. */
  private residuals = new Float64Array(0);
  private readonly signs: number[];
  private readonly places: Map<number, number>;
  private readonly size: number;
  /** For an exact step. Near the optimum, multiplying by the inverse loses too many digits. */
  private factors: Factors | undefined;
  /** The Newton direction, if no row's price were to change. */
  private free: Float64Array = new Float64Array(0);

  /** Some cut must bound the cost. `signs` is by shared row. */
  constructor(rows: number[], signs: number[], quotas: number[], cuts: Plane[], product: number) {
    this.rows = rows;
    this.signs = signs;
    this.places = new Map(rows.map((row, t) => [row, t]));
    this.size = rows.length + 1;
    this.inverse = new Float64Array(this.size * this.size);
    const point = Float64Array.of(...quotas, 0);
    const costs = cuts.flatMap((cut) => (cut.feasibility ? [] : cut.intercept - dot(this.termsOf(cut), point)));
    this.point = point.fill(costs.reduce((a, b) => Math.max(a, b)) + costs.length * product, -1);
    for (const t of rows.keys()) this.place({ indices: [t], values: [1] }, 0, 0, product);
    for (const cut of cuts) {
      const terms = this.termsOf(cut);
      const size = dot({ ...terms, values: terms.values.map(Math.abs) }, point);
      this.place(terms, cut.intercept, cut.feasibility ? size : 0, product);
    }
  }

  add(cut: Plane, product: number): void {
    const terms = this.termsOf(cut);
    const radius = Math.sqrt(product * Math.abs(dot(terms, symmetricTimesSparse(this.inverse, this.size, terms))));
    this.place(terms, cut.intercept, NEW_SLACK * radius, product);
  }

  /** Before each step. */
  weigh(afresh: boolean, isExact: boolean): void {
    const { inequalities, weights, point, size } = this;
    const { slacks, duals } = this.pairs;
    const drifted: number[] = [];
    this.residuals = new Float64Array(slacks.length);
    for (let i = 0; i < slacks.length; i++) {
      this.residuals[i] = inequalities.dot(i, point) - inequalities.limits[i] - slacks[i];
      const ratio = (weights[i] * slacks[i]) / duals[i];
      if (ratio > DRIFT || ratio < 1 / DRIFT) drifted.push(i);
    }
    this.factors = undefined;
    if (afresh || isExact || drifted.length > CHANGES_WORTH_INVERSE * size) this.invertAfresh(isExact);
    else {
      for (const i of drifted) {
        updateInverse(this.inverse, size, inequalities.terms(i), duals[i] / slacks[i] - weights[i]);
        weights[i] = duals[i] / slacks[i];
      }
    }
  }

  /** The first half of a direction, at the rows' present prices. Adds what it would make of each row's total. */
  propose(prices: ArrayLike<number>, totals: Float64Array): void {
    const { inequalities, weights, residuals, rows } = this;
    const { slacks, targets } = this.pairs;
    const pull = this.onQuotas(prices, -1);
    for (let i = 0; i < slacks.length; i++)
      inequalities.addTo(i, pull, targets[i] / slacks[i] - weights[i] * residuals[i]);
    this.free = this.solve(pull);
    for (let t = 0; t < rows.length; t++) totals[rows[t]] += this.point[t] + this.free[t];
  }

  /** The rest of the direction, once the rows' prices have their changes. */
  respond(priceChanges: Float64Array): BlockChanges {
    const { inequalities, weights, residuals } = this;
    const { slacks, duals, targets } = this.pairs;
    const point = this.solve(this.onQuotas(priceChanges, 0));
    for (let t = 0; t < this.size; t++) point[t] += this.free[t];
    const [slackChanges, dualChanges] = [new Float64Array(slacks.length), new Float64Array(slacks.length)];
    for (let i = 0; i < slacks.length; i++) {
      slackChanges[i] = inequalities.dot(i, point) + residuals[i];
      dualChanges[i] = targets[i] / slacks[i] - weights[i] * slackChanges[i] - duals[i];
    }
    return { point, slacks: slackChanges, duals: dualChanges };
  }

  /** The cuts, mixed by their duals: cost >= intercept − worth·quotas. It holds however inexact the duals are. */
  mixedCut(): { intercept: number; worth: Float64Array } {
    const { inequalities, pairs, rows } = this;
    const sum = new Float64Array(this.size);
    let intercept = 0;
    for (let i = rows.length; i < pairs.duals.length; i++) {
      inequalities.addTo(i, sum, pairs.duals[i]);
      intercept += pairs.duals[i] * inequalities.limits[i];
    }
    const total = sum[rows.length];
    return { intercept: intercept / total, worth: sum.subarray(0, -1).map((value) => value / total) };
  }

  /** One that the point breaks starts with a slack that it does not have, and the next steps make that up. */
  private place(terms: LinearTerms, limit: number, leastSlack: number, product: number): void {
    this.inequalities.add(terms, limit);
    this.weights.push(0);
    this.pairs.add(Math.max(Math.abs(dot(terms, this.point) - limit), leastSlack), product);
  }

  private termsOf({ feasibility, slopes }: Plane): LinearTerms {
    const indices = slopes.rows.map((row) => this.places.get(row) as number);
    const values = slopes.values.map((slope, t) => -slope * this.signs[slopes.rows[t]]);
    return feasibility ? { indices, values } : { indices: [...indices, this.rows.length], values: [...values, 1] };
  }

  private onQuotas(prices: ArrayLike<number>, onCost: number): Float64Array {
    const vector = new Float64Array(this.size).fill(onCost, -1);
    for (let t = 0; t < this.rows.length; t++) vector[t] = -prices[this.rows[t]];
    return vector;
  }

  private solve(vector: Float64Array): Float64Array {
    return this.factors?.solve(vector) ?? symmetricTimes(this.inverse, vector);
  }

  private invertAfresh(isExact: boolean): void {
    const { inverse, size, weights } = this;
    const { slacks, duals } = this.pairs;
    inverse.fill(0);
    for (let i = 0; i < slacks.length; i++) {
      weights[i] = duals[i] / slacks[i];
      this.inequalities.addSquare(i, inverse, size, weights[i]);
    }
    if (isExact) this.factors = cholesky(matrix(size, size, inverse));
    invert(inverse, size);
  }
}
