/**
 * The lead's side of consensus: El Tonbari and Ahmed, Algorithm 1, with an adaptive penalty and tightening tolerances
 * as in their §5.1.
 *
 * It departs from the paper in five ways. Prices have no big M. Penalties are by row and tolerances are relative, so
 * that no setting depends on units. The price update keeps the signs that one- and two-sided rows need. Steps are
 * anchored and restarted, which stops prices from circling. And it ends on the true gap and violation, not on
 * residuals.
 */

import { norm, power, square } from '../../base/portable-math.ts';
import { Interrupted } from '../../model/solver/interrupt.ts';
import { excess, limitSize, toSparse, worthOfLimits } from '../../model/sparse.ts';
import { violationOf } from '../common/commit/by-totals.ts';
import type { MethodContext } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import type { Verdict } from '../common/master/incumbent.ts';
import { type RoundCounter, startRound } from '../common/rounds/rounds.ts';
import { relativeGap } from '../common/tolerances.ts';
import type { Totals } from './member.ts';
import { type Step, Target } from './target.ts';

/**
 * Members price, and ADMM restarts, when the residual has fallen to this fraction of the last restart's, which tightens
 * the tolerance each time, or else after a number of steps.
 */
const RESTART_AT = 0.2;
const FIRST_PATIENCE = 10;
const LONGEST_PATIENCE = 200;
/** The most by which the penalty changes at one restart, and in all. */
const PENALTY_STEP = 3;
const PENALTY_RANGE = 1e7;
/** Steps in which the error must halve. If it does not, there may be no optimum to converge to. */
const STALLED_STEPS = 2000;
/** Prices that keep running away point to an infeasible problem, and use that does to an unbounded one. */
const MAX_RUNAWAYS = 7;

/** When to restart and to price, and the penalty. */
class Schedule {
  /** Multiplies every row's penalty. */
  penalty = 1;
  pricing = true;
  /** Steps since the last restart. */
  steps = 0;
  /** Restarts in a row at which prices alone, or use alone, ran away and no column came. */
  runaways = 0;
  /** Whether the last pricing step added a column. */
  private isFed = false;
  private first = Infinity;
  private patience = FIRST_PATIENCE;

  /** `moved` is how far the prices are from the last restart's, in the same measure as the drift of use. */
  advance({ residual, drift, added }: Totals, moved: number): void {
    const size = Math.sqrt(residual);
    const hasNews = this.pricing && added > 0;
    if (this.pricing) this.isFed = hasNews;
    // With no new column, only a closer solution can help: wait longer for one.
    if (this.pricing)
      this.patience = hasNews
        ? Math.max(FIRST_PATIENCE, this.patience * 0.9)
        : Math.min(LONGEST_PATIENCE, this.patience * 1.5);
    this.pricing = false;
    if (this.steps++ === 0) this.first = size;
    if (size > RESTART_AT * this.first && this.steps < this.patience) return;
    this.steps = 0;
    this.pricing = true;
    // Use and prices should move alike. The root damps the change.
    const change =
      drift + moved > 0 ? Math.min(PENALTY_STEP, Math.max(1 / PENALTY_STEP, power(drift / moved, 0.25))) : 1;
    this.runaways =
      !this.isFed && size > 0.9 * this.first && Math.max(change, 1 / change) >= PENALTY_STEP ? this.runaways + 1 : 0;
    this.penalty = Math.min(PENALTY_RANGE, Math.max(1 / PENALTY_RANGE, this.penalty * change));
  }
}

/** Gives nothing if ADMM makes no headway. */
export function* runAdmm(
  context: MethodContext,
  counter: RoundCounter,
  ask: (step: Step) => Steps<Totals>,
): Steps<Verdict | undefined> {
  const { limits, agreement, io, terms } = context;
  const members = io.names.length;
  const target = new Target(limits.length, members);
  const schedule = new Schedule();
  let [prices, startPrices]: Float64Array[] = [new Float64Array(limits.length), new Float64Array(limits.length)];
  let first: { scale: number; sizes: number[] } | undefined;
  let next: Pick<Step, 'penalties' | 'anchor' | 'threshold'> = { penalties: limits.map(() => 1), threshold: 0 };
  let best: { bound: number; prices: Float64Array } | undefined;
  let shown: { objective: number; bound: number; gap: number } | undefined;
  let record = { error: Infinity, round: 0 };

  for (;;) {
    const gap = startRound(context, counter, shown);
    const step: Step = { type: 'step', round: counter.round, gap, prices: toSparse(prices), ...next };
    let totals: Totals;
    try {
      totals = yield* ask(step);
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      // Members may have moved on from the last step's plan, so only the bound stands.
      return { status: 'stopped', ...(best && { bound: best.bound, prices: toSparse(best.prices) }) };
    }
    if (totals.infeasible > 0) return { status: 'infeasible' };
    const use = target.useFrom(totals.copies, step);
    const bound = totals.bound + worthOfLimits(prices, limits);
    if (totals.unbounded === 0 && !(best && best.bound >= bound)) best = { bound, prices };

    const { cost } = totals;
    const scale = Math.max(1, Math.abs(cost));
    // A plan that breaks a row can cost less than the optimum, by about what the excess is worth.
    const excessWorth =
      limits.reduce((sum, range, k) => sum + Math.abs((best?.prices ?? prices)[k] * excess(use[k], range)), 0) / scale;
    const violation = limits.reduce((most, range, k) => Math.max(most, violationOf(use[k], totals.sizes[k], range)), 0);
    shown = { objective: cost, bound: best?.bound ?? -Infinity, gap: best ? relativeGap(cost, best.bound) : Infinity };
    const error = Math.max(shown.gap, violation, excessWorth);
    if (error <= agreement.gap || io.halted) {
      const isPlan = Math.max(violation, excessWorth) <= agreement.gap && !terms.integer;
      return {
        status: isPlan && error <= agreement.gap ? 'optimal' : 'stopped',
        ...(isPlan && { objective: cost, violation }),
        ...(best && { bound: best.bound, prices: toSparse(best.prices) }),
      };
    }
    // There is no bound while some member is unbounded at the prices, so a falling residual counts as headway too.
    const headway = Math.min(error, 100 * Math.max(violation, Math.sqrt(totals.residual / scale)) + 1e-7);
    if (headway < record.error / 2) record = { error: headway, round: counter.round };
    if (counter.round - record.round > STALLED_STEPS || schedule.runaways >= MAX_RUNAWAYS) return undefined;

    const sizes = limits.map((range, k) => Math.max(limitSize(range), Math.abs(use[k]), totals.sizes[k]) || 1);
    if (first) {
      const moved = prices.reduce(
        (sum, price, k) => sum + members * step.penalties[k] * square(price - startPrices[k]),
        0,
      );
      schedule.advance(totals, moved);
    } else schedule.pricing = false;
    first ??= { scale, sizes };
    if (schedule.steps === 0) {
      startPrices = prices;
      // A limit of 0 says nothing of a row's size, so that follows the use.
      first.sizes = first.sizes.map(
        (size, k) => limitSize(limits[k]) || power(size, 0.7) * power(totals.sizes[k] || Math.min(1, size), 0.3),
      );
    }
    // The penalty adapts from a guess: that each row could be worth a fair part of the cost.
    const unit = (schedule.penalty * Math.sqrt(limits.length)) / (members * first.scale);
    // The paper's threshold, for the target tolerance: the price error that would cost a thousandth of the gap.
    const threshold = (1e-3 * agreement.gap * scale) / (members * norm([1, ...sizes]));
    next = {
      penalties: first.sizes.map((size) => unit * square(size)),
      anchor: schedule.steps === 0 ? undefined : 1 / (schedule.steps + 1),
      threshold: schedule.pricing ? threshold : undefined,
    };
    const { penalties } = next;
    prices = target.base(next).map((total, k) => 0 - excess(total, limits[k]) / (members * penalties[k]));
  }
}
