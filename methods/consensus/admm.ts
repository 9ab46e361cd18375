/**
 * The lead's side of consensus: El Tonbari and Ahmed, Algorithm 1, with the penalty and tolerances of their §5.1.
 *
 * It departs from the paper in four ways. Prices have no big M. Penalties are by row and residuals are relative, so that
 * no setting depends on units. The price update keeps the signs that one- and two-sided rows need. And it ends on the
 * true gap and the true violation, not on residuals.
 */
import { excess, limitSize, toSparse, worthOfLimits } from '../../model/sparse.ts';
import { violationOf } from '../common/final-check.ts';
import type { Steps } from '../common/machine.ts';
import { type Clock, startRound } from '../common/rounds.ts';
import type { Seat } from '../common/seat.ts';
import type { Verdict } from '../common/standing.ts';
import { relativeGap } from '../common/tolerances.ts';
import { type Step, Target, type Totals } from './agent.ts';

const E = (name: string, value: number): number => Number(process.env[name] ?? value);
/** The penalty moves when one residual is this many times the other. */
const IMBALANCE = E('IMB', 10);
/** Steps between two rounds of pricing, at most. */
const LONGEST_WAIT = E('WAIT', 30);
/** Steps in which the error must halve. If it does not, there may be no optimum to converge to. */
const PATIENCE = E('PAT', 1500);

export type Consensus = Verdict & { violation?: number };

/** Gives nothing if ADMM makes no headway. */
export function* runAdmm(seat: Seat, clock: Clock, ask: (step: Step) => Steps<Totals>): Steps<Consensus | undefined> {
  const { limits, agreement, io, terms } = seat;
  const members = io.names.length;
  const target = new Target(members);
  let prices: Float64Array = new Float64Array(limits.length);
  let penalties = limits.map(() => 1);
  let best: { bound: number; prices: Float64Array } | undefined;
  let shown: { objective: number; bound: number; gap: number } | undefined;
  let [pricing, tolerance, waited, threshold] = [true, 0.1, 0, 0];
  let record = { error: Infinity, step: 0 };
  let [nextChange, interval] = [0, 2];

  for (let count = 1; ; count++) {
    const gap = startRound(seat, clock, shown);
    const totals = yield* ask({
      type: 'step',
      round: clock.round,
      gap,
      prices: toSparse(prices),
      penalties,
      threshold: pricing ? threshold : undefined,
    });
    if (totals.infeasible > 0) return { status: 'infeasible' };
    const use = target.useFrom(totals.copies, prices, penalties);
    const bound = totals.bound + worthOfLimits(prices, limits);
    if (totals.unbounded === 0 && !(best && best.bound >= bound)) best = { bound, prices };

    const { cost } = totals;
    const scale = Math.max(1, Math.abs(cost));
    const violation = limits.reduce((most, range, k) => Math.max(most, violationOf(use[k], totals.sizes[k], range)), 0);
    // A plan that breaks a row can cost less than the optimum, by up to what the excess is worth.
    const excessWorth = limits.reduce(
      (sum, range, k) => sum + Math.abs((best?.prices ?? prices)[k] * excess(use[k], range)),
      0,
    );
    shown = { objective: cost, bound: best?.bound ?? -Infinity, gap: best ? relativeGap(cost, best.bound) : Infinity };
    const error = Math.max(shown.gap, violation, excessWorth / scale);
    if (error <= agreement.gap || io.halted) {
      const isPlan = violation <= agreement.gap && excessWorth <= agreement.gap * scale && !terms.integer;
      return {
        status: isPlan && error <= agreement.gap ? 'optimal' : 'stopped',
        ...(isPlan && { objective: cost, violation }),
        ...(best && { bound: best.bound, prices: toSparse(best.prices) }),
      };
    }
    if (error < record.error / 2) record = { error, step: count };
    if (count - record.step > PATIENCE) return undefined;

    if (count === 1) {
      // A first guess: each row could be worth a fair part of the cost.
      penalties = limits.map((range, k) => {
        const size = Math.max(limitSize(range), Math.abs(use[k]), totals.sizes[k]) || 1;
        return (E('R0', 1) * size * size * Math.sqrt(limits.length)) / (members * scale);
      });
      target.record(use, prices, penalties);
      continue;
    }

    const next = prices.map((price, k) => {
      const pressure = excess(use[k] - members * penalties[k] * price, limits[k]);
      return -pressure / (members * penalties[k]) + 0;
    });
    let [primal, dual, useNorm, priceNorm] = [0, 0, 0, 0];
    next.forEach((price, k) => {
      const move = price - prices[k];
      primal += members * penalties[k] * move * move;
      dual +=
        totals.residuals[k] -
        2 * penalties[k] * move * (totals.copies[k] - members * prices[k]) +
        members * penalties[k] * move * move;
      priceNorm += members * penalties[k] * price * price;
      if (price !== 0) useNorm += Math.max(limitSize(limits[k]), totals.sizes[k]) ** 2 / (members * penalties[k]);
    });
    const primalError = Math.sqrt(primal / (useNorm || scale));
    const dualError = Math.sqrt(Math.max(0, dual) / (priceNorm || scale));
    if (process.env.DBG && (pricing || count % 100 === 0))
      console.log(
        count,
        pricing,
        totals.added,
        'gap',
        shown.gap.toExponential(1),
        'viol',
        violation.toExponential(1),
        'p',
        primalError.toExponential(1),
        'd',
        dualError.toExponential(1),
        'rho',
        penalties[0].toExponential(1),
        tolerance,
      );
    if (count >= nextChange && Math.max(primalError, dualError) > IMBALANCE * Math.min(primalError, dualError)) {
      const factor = dualError > primalError ? 2 : 1 / 2;
      penalties = penalties.map((penalty) => penalty * factor);
      interval *= E('GROW', 1.1);
      nextChange = count + interval;
    }
    if (pricing && totals.added === 0) tolerance /= 10;
    tolerance = Math.min(tolerance, error * E('TOL', 0.1));
    pricing = Math.max(primalError, dualError) <= tolerance || ++waited >= LONGEST_WAIT;
    if (pricing) waited = 0;
    const sizes = Math.hypot(...limits.map((range, k) => Math.max(limitSize(range), totals.sizes[k])));
    threshold = (1e-3 * agreement.gap * scale) / (members * (sizes || 1));
    prices = next;
  }
}
