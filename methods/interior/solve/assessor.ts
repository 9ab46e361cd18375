/**
 * The verdict never rests on the iterates. A plan counts once every member has checked it against its own model and its
 * own shared rows, and a bound is the sum of the least that each member's duals, or else its HiGHS, prove at the prices.
 */

import { CosolveError } from '../../../base/errors.ts';
import { exp2 } from '../../../base/portable-math.ts';
import type { OwnDuals } from '../../../model/local-model.ts';
import { costOf, inSense, type MemberModel, sizeOfTerms } from '../../../model/member-model.ts';
import { dot, type Range } from '../../../model/model.ts';
import { tangentAt } from '../../../model/quadratic.ts';
import { dualBound } from '../../../model/solver/barrier/bound.ts';
import type { Iterate } from '../../../model/solver/barrier/point.ts';
import type { StandardForm } from '../../../model/solver/barrier/standard-form.ts';
import { largest } from '../../../model/solver/program.ts';
import { Subproblem } from '../../../model/solver/subproblem.ts';
import { excess, type Sparse, worthOfLimits } from '../../../model/sparse.ts';
import type { MethodContext } from '../../common/context.ts';
import { toldGap } from '../../common/context.ts';
import { regardless, type Steps } from '../../common/machine.ts';
import { MAX_UNITS } from '../../common/sums/padded.ts';
import { relativeGap } from '../../common/tolerances.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { joined } from '../exchange/layout.ts';
import type { RowSumOptions, RowSums } from '../exchange/row-sums.ts';
import { expectedSteps, fractionDone } from '../forecast.ts';
import type { Ruling } from '../messages.ts';
import { BOUND_ROUNDING, FAR_VERTEX, LARGE, MAX_FIGURE, TIGHT_BOUND, VANISHED } from './constants.ts';
import { type LocalRow, publicSize, residualsOf } from './local-rows.ts';
import { rounded } from './rounding.ts';

export interface OwnPlan {
  x: Float64Array;
  /** By shared row, for this member's rows: its use, less its part of the limit and its slack. */
  residuals: Sparse;
  /** For the same rows: what a miss is measured against. */
  sizes: number[];
}

export interface OwnPrices {
  /** Of this member's rows. */
  prices: Sparse;
  /** Its part of the bound: its least cost at these prices, and the worth of its localRows of the limits. */
  least: number;
  /** Of its model's own rows, for the next run to start from. */
  duals?: Sparse;
  /** A large model's, which spare it a solve after the commit. */
  ownDuals?: OwnDuals;
}

/** The best so far. Only the lead has the joint figures. */
export interface Findings {
  plan?: OwnPlan;
  prices?: OwnPrices;
  objective?: number;
  bound?: number;
}

/** A point in the member's own variables. `levels` and `prices` go with its localRows. */
interface Candidate {
  x: Float64Array;
  levels: Float64Array;
  prices: Float64Array;
  iterate: Iterate;
}

export interface Problem {
  model: MemberModel;
  form: StandardForm;
  localRows: LocalRow[];
  limits: Range[];
  gap: number;
  tolerance: number;
  /** Whether its figures are those of the federation's own problem, and belong on the progress line. */
  isShown: boolean;
  certify: boolean;
}

/** A padded sum in this unit holds costs up to 1e19. */
const GAP_UNIT = 2 ** 16;

export function gapOf({ objective, bound }: Findings): number {
  return objective === undefined || bound === undefined ? Infinity : relativeGap(objective, bound);
}

export class Assessor {
  readonly best: Findings;
  /** Whether the best plan is within the gap of the best bound. */
  isProved = false;
  private readonly context: MethodContext;
  private readonly exchange: Exchange;
  private readonly rowSums: RowSums;
  private readonly problem: Problem;
  private subproblem: Subproblem | undefined;
  /** The localRows' places, by ascending row. */
  private readonly order: number[];
  private gap: number | undefined;
  private done = 0;
  private cleanings = 0;

  constructor(context: MethodContext, exchange: Exchange, rowSums: RowSums, problem: Problem, from: Findings = {}) {
    this.best = { plan: from.plan, prices: from.prices, objective: from.objective, bound: from.bound };
    const { localRows } = problem;
    this.context = context;
    this.exchange = exchange;
    this.rowSums = rowSums;
    this.problem = problem;
    this.order = [...localRows.keys()].sort((a, b) => localRows[a].row - localRows[b].row);
  }

  /** Three exchanges. Says whether the best plan is now proved within the gap, and whether it is this one. */
  *assess(
    iterate: Iterate,
    kind: 'on the way' | 'inside' | 'clean',
    inside?: Iterate,
  ): Steps<{ proved: boolean; isKept: boolean }> {
    const candidate = this.candidateAt(iterate, inside);
    const { exchange, problem, best } = this;
    const { model, localRows, limits, tolerance } = problem;
    const x = rounded(model, localRows, candidate.x, tolerance);
    if (kind === 'clean') this.cleanings++;
    // Without HiGHS, a plan's own cost stands in for the bound.
    const prices = problem.certify
      ? yield* regardless(() => this.price(candidate, kind !== 'on the way'))
      : { prices: this.byRow(candidate.prices), least: costOf(model, x) };
    const sums = { cost: 0, least: 0 };
    const residuals = residualsOf(localRows, x, candidate.levels);
    // A wrong face can give wild numbers. They are vetoed, rather than left to overflow a sum.
    const cost = costOf(model, x);
    const isWild =
      !(Math.abs(cost) < MAX_FIGURE) ||
      residuals.some((residual, k) => !(Math.abs(residual) < MAX_UNITS * publicSize(limits[localRows[k].row])));
    const misses = yield* this.sumByRow(isWild ? residuals.map(() => 0) : residuals, {
      sizeOf: (row) => publicSize(limits[row]),
      figures: [isWild ? 0 : cost, prices?.least ?? 0],
      read(figures) {
        [sums.cost, sums.least] = figures;
      },
    });
    // A miss is measured against the terms of the row's largest user. That user vouches for it, and tells no size.
    const own = localRows.map((own) => Math.max(publicSize(limits[own.row]), sizeOfTerms(own, x)));
    const vouchers = yield* this.sumByRow(misses.map((miss, k) => Number(Math.abs(miss) <= tolerance * own[k])));
    const sizes = own.map((size, k) => Math.max(size, Math.abs(misses[k]) / tolerance));
    const holds =
      !isWild &&
      vouchers.every((count) => count > 0.5) &&
      model.rows.every((row) => Math.abs(excess(dot(row, x), row)) <= tolerance * (1 + sizeOfTerms(row, x))) &&
      x.every((value, j) => value >= model.lower[j] && value <= model.upper[j]);

    const ruling = yield* exchange.ask({ vetoes: [!holds, !prices] }, ({ vetoes: [isBroken, isUnbounded] }) =>
      this.rule(isBroken ? undefined : sums.cost, isUnbounded ? undefined : sums.least, kind === 'clean'),
    );
    if ((ruling.keepPlan && !holds) || (ruling.keepPrices && !prices))
      throw exchange.caught('it kept a plan or prices that this member had vetoed');
    if (ruling.keepPlan) best.plan = { x, residuals: this.byRow(residuals), sizes: this.order.map((k) => sizes[k]) };
    if (ruling.keepPrices) best.prices = prices;
    if (ruling.proved) yield* this.checkGap();
    [this.gap, this.isProved] = [ruling.gap, !!ruling.proved];
    this.report();
    return { proved: !!ruling.proved, isKept: !!ruling.keepPlan };
  }

  /** A lead can shift the closing check's sums, but not this one. It gives the joint cost to a factor of 16 either way. */
  private *checkGap(): Steps<void> {
    const { context, exchange, best, problem } = this;
    if (!best.plan || !best.prices) throw exchange.caught('it called a plan proved that it had not kept');
    if (!exchange.isChecked || !problem.isShown) return;
    const [cost, { least }] = [costOf(problem.model, best.plan.x), best.prices];
    const secret = exp2(1 + context.masker.noise(1)[0] / 2 ** 29);
    const allowed = secret * problem.gap * (1 + Math.abs(cost)) + BOUND_ROUNDING * Math.abs(least);
    const [excess] = (yield* exchange.sumInSecret([cost - least - allowed], { unit: GAP_UNIT })) ?? [0];
    if (excess > 1e-9 * GAP_UNIT) throw exchange.caught('it called a plan proved that is far from its bound');
  }

  get findings(): Findings {
    return this.problem.certify ? this.best : { ...this.best, bound: undefined };
  }

  unchecked(iterate: Iterate): Findings {
    const { x, levels, prices } = this.candidateAt(iterate);
    const { model, localRows } = this.problem;
    return {
      plan: { x, residuals: this.byRow(residualsOf(localRows, x, levels)), sizes: [] },
      prices: { prices: this.byRow(prices), least: costOf(model, x) },
    };
  }

  /** `means` are the mean products after each step so far. */
  report(means?: number[]): void {
    if (means) this.done = fractionDone(means, expectedSteps(this.context.limits.length));
    const { context, exchange, best, problem } = this;
    const shown = (cost?: number) => (cost === undefined ? undefined : inSense(context.agreement.objective, cost));
    // Such a plan bends some row within its tolerance, and the two figures say nothing of each other.
    const isBeyond = !this.isProved && (best.bound ?? -Infinity) > (best.objective ?? Infinity);
    const figures = { objective: shown(best.objective), ...(!isBeyond && { bound: shown(best.bound), gap: this.gap }) };
    if (problem.isShown) context.io.report({ round: exchange.round, ...figures, done: this.done });
  }

  dispose(): void {
    this.subproblem?.dispose();
    this.subproblem = undefined;
  }

  /** `inside` is the point that a clean one came from. */
  private candidateAt(iterate: Iterate, inside?: Iterate): Candidate {
    const { form, localRows } = this.problem;
    const pricesAt = ({ w, y }: Iterate): Float64Array => joined([w.subarray(0, localRows.length - y.length), y]);
    const before = inside && pricesAt(inside);
    // The test reads prices only, so all users of a row come to the same price.
    const prices = pricesAt(iterate).map((price, k) =>
      before && Math.abs(price) < VANISHED * Math.abs(before[k]) ? 0 : price,
    );
    return { x: form.original(iterate.x), levels: form.levels(iterate.x), prices, iterate };
  }

  /** For each of this member's rows, the sum over its users. Nothing is sent of those that it has to itself. */
  private *sumByRow(values: Float64Array, options?: RowSumOptions): Steps<Float64Array> {
    const alone = values.length - this.exchange.own.size;
    const [sums] = yield* this.rowSums.sum([values.subarray(alone)], options);
    return joined([values.subarray(0, alone), sums]);
  }

  private rule(cost: number | undefined, least: number | undefined, isClean: boolean): Ruling {
    const { best, problem } = this;
    const fits = (objective?: number, bound?: number): boolean => gapOf({ objective, bound }) <= problem.gap;
    // Within the gap, clean figures are the better ones.
    const keepPrices =
      least !== undefined && (least > (best.bound ?? -Infinity) || (isClean && fits(cost ?? best.objective, least)));
    if (keepPrices) best.bound = least;
    // A cost well below the bound comes from bending rows within their tolerance.
    const distance = (objective = Infinity): number =>
      best.bound === undefined ? objective : Math.abs(objective - best.bound);
    const keepPlan =
      cost !== undefined && (distance(cost) < distance(best.objective) || (isClean && fits(cost, best.bound)));
    if (keepPlan) best.objective = cost;
    const gap = gapOf(best);
    return {
      keepPlan: keepPlan || undefined,
      keepPrices: keepPrices || undefined,
      proved: gap <= problem.gap || undefined,
      gap: gap < Infinity && problem.isShown ? toldGap(this.context, Number(gap.toPrecision(2))) : undefined,
    };
  }

  private byRow(values: Float64Array): Sparse {
    return { rows: this.order.map((k) => this.problem.localRows[k].row), values: this.order.map((k) => values[k]) };
  }

  /** Nothing if this member could gain without limit at these prices, or neither its duals nor HiGHS can tell. */
  private price({ x, prices: given, iterate }: Candidate, isFinal: boolean): OwnPrices | undefined {
    const { form, localRows } = this.problem;
    // A price has the sign of the limit that it stands for.
    const signed = given.map((price, k) =>
      Number.isFinite(price > 0 ? localRows[k].lower : localRows[k].upper) ? price : 0,
    );
    if (!signed.every(Number.isFinite)) return undefined;
    const prices = this.byRow(signed);
    const alone = signed.length - iterate.y.length;
    const w = iterate.w.slice();
    w.set(signed.subarray(0, alone));
    const bound = dualBound(form, { x: iterate.x, w, y: signed.subarray(alone) });
    // The members' parts can be far larger than their sum, which must stay a bound for all their rounding.
    let least = bound ? bound.value - BOUND_ROUNDING * bound.size : -Infinity;
    const isTight = bound !== undefined && bound.slackness <= TIGHT_BOUND * bound.size;
    const isLarge = x.length >= LARGE.variables;
    if ((!bound || (isFinal && !isTight)) && !(isLarge && this.cleanings <= LARGE.cleanings))
      least = Math.max(least, this.leastBySimplex(prices, signed, x));
    if (!(Math.abs(least) < MAX_FIGURE)) return undefined;
    const ownDuals = isLarge && isFinal && isTight ? form.ownDuals(iterate.x, w, signed.subarray(alone)) : undefined;
    return { prices, least, duals: { rows: form.kept, values: [...w.subarray(alone)] }, ownDuals };
  }

  private leastBySimplex(prices: Sparse, signed: Float64Array, near: Float64Array): number {
    const { model, localRows } = this.problem;
    try {
      if (model.squares) this.dispose();
      this.subproblem ??= new Subproblem({ ...tangentAt(model, near), integers: [] });
      const finding = this.subproblem.solve({ prices });
      if (finding.status !== 'optimal') return -Infinity;
      // HiGHS takes a tiny reduced cost for 0, and may then rest on the wrong one of two huge bounds.
      if (largest(finding.x) > FAR_VERTEX * Math.max(1, largest(near))) return -Infinity;
      const worth = localRows.reduce((sum, row, k) => sum + Math.abs(signed[k]) * sizeOfTerms(row, finding.x), 0);
      return finding.value + worthOfLimits(signed, localRows) - BOUND_ROUNDING * worth;
    } catch (error) {
      if (error instanceof CosolveError) return -Infinity;
      throw error;
    }
  }
}
