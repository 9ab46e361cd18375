/** One member's side of the trials and polls that the search is made of, and the trials that it keeps. */

import { exp2, log2 } from '../../../base/portable-math.ts';
import { costStepOf, WHOLE_STEP } from '../../../model/divisors.ts';
import { companiesOf } from '../../../model/joint-program.ts';
import { costOf, type MemberModel } from '../../../model/member-model.ts';
import type { Sparse } from '../../../model/sparse.ts';
import type { MethodContext } from '../../common/context.ts';
import { EXACT, type JointLp, type Poll, type Trial } from '../../common/joint-lp.ts';
import type { Ruling } from '../../common/joint-messages.ts';
import type { Steps } from '../../common/machine.ts';
import { unlessInterrupted } from '../../common/rounds/rounds.ts';
import { CHECK_ROW_TOLERANCE } from '../../common/tolerances.ts';
import { leastAt, type Mover } from './mover.ts';
import { leastPrices } from './pricing.ts';
import type { Referee } from './referee.ts';

/** The first penalty on missing a row, in units of a row's usual worth, and the most that it may grow by. */
const PENALTY = 16;
const PENALTY_GROWTH = 2 ** 12;
/** The allowances of all rows together are worth about this part of the joint cost. */
const ALLOWANCE = 1e-4;

const toPowerOfFour = (value: number): number => exp2(2 * Math.ceil(log2(value) / 2));

/** The lead has ended the search, or it has shown that some member has no integer point. */
export class Ended extends Error {
  readonly why: 'done' | 'infeasible';

  constructor(why: Ended['why']) {
    super(why);
    this.why = why;
  }
}

export class Trials {
  /** This member's part of the best plan. It may have more variables than the model. */
  best: Trial | undefined;
  /** The trial that the search goes on from. */
  current: Trial | undefined;
  /** Only the lead's is kept up. */
  readonly referee: Referee;
  private readonly context: MethodContext;
  private readonly joint: JointLp;
  private readonly mover: Mover;
  /** The first price on missing a row. Every member has the same. */
  penalty = 0;
  private growth = 1;
  private hasMissed = false;

  constructor(context: MethodContext, joint: JointLp, mover: Mover, referee: Referee) {
    this.context = context;
    this.joint = joint;
    this.mover = mover;
    this.referee = referee;
  }

  /** Nothing once the run is halted, as the lead will end it at the next poll. */
  unlessHalted<R>(work: () => R): R | undefined {
    return this.context.io.halted ? undefined : unlessInterrupted(work);
  }

  /** Whether any member says so. At the lead, `also` may add to the ruling. */
  *anyOf(vote: boolean, also: (any: boolean) => Ruling = () => ({})): Steps<boolean> {
    const { any } = yield* this.poll({ figures: [], votes: [vote] }, ({ votes }) => ({
      any: votes,
      ...also(votes[0]),
    }));
    return any?.[0] === true;
  }

  /** Tells every member what only the lead can work out. */
  *leadFinds(holds: () => boolean, also: () => Ruling = () => ({})): Steps<boolean> {
    return yield* this.anyOf(false, () => ({ any: [holds()], ...also() }));
  }

  /** Whether the members' costs add up to no less than the best plan's. */
  *isNoBetter(cost: number): Steps<boolean> {
    const { incumbent } = this.referee;
    const { any } = yield* this.poll({ figures: [cost], votes: [] }, ({ figures }) => ({
      any: [incumbent.rulesOut(figures[0])],
    }));
    return any?.[0] === true;
  }

  /** Settles the penalty, and whether every plan's cost is whole. */
  *open(): Steps<void> {
    const { model, agreement } = this.context;
    const step = costStepOf(model);
    const own = { figures: [this.mover.usualWorth], votes: [step === undefined || step % WHOLE_STEP !== 0] };
    const { penalty = 0 } = yield* this.poll(own, ({ figures: [worth], votes: [isFractional] }) => {
      if (!isFractional) this.referee.incumbent.costStep = WHOLE_STEP;
      // Members need its order of magnitude only.
      return { penalty: PENALTY * toPowerOfFour(Math.abs(worth) / companiesOf(agreement).length || 1) };
    });
    this.penalty = penalty;
  }

  /**
   * At any prices, the members' bounds on their priced costs add up to a joint bound. Only the lead learns it. It is
   * infinite if some member has no point.
   */
  *boundAt(trial: Trial, model: MemberModel): Steps<number> {
    const { prices, worth } = this.joint.forBound(trial);
    const least = this.unlessHalted(() => leastAt(model, prices)) ?? -Infinity;
    const figures = [Number.isFinite(least) ? least + worth : 0];
    let bound = -Infinity;
    yield* this.poll({ figures, votes: [least === Infinity, least === -Infinity] }, (sums) => {
      const [isEmpty, isUnknown] = sums.votes;
      bound = isEmpty ? Infinity : isUnknown ? -Infinity : sums.figures[0];
      return {};
    });
    return bound;
  }

  /** `bound` counts only at the lead. Ends the search if it shows that there is no plan. */
  *offerBound(bound: number): Steps<void> {
    const { referee } = this;
    referee.incumbent.offerBound(bound);
    const isEmpty = yield* this.leadFinds(
      () => bound === Infinity,
      () => (bound === Infinity ? {} : referee.pass()),
    );
    if (isEmpty && !this.best) throw new Ended('infeasible');
  }

  /** The prices of a trial that misses rows often prove it. If not, those of Phase I are tried. */
  *provesInfeasible(trial: Trial, model: MemberModel): Steps<boolean> {
    const costless = { ...model, cost: model.cost.map(() => 0), constant: 0 };
    if (yield* this.isFarkasProof(trial, costless)) return true;
    const nearest = yield* this.relax(costless, 1);
    return nearest !== undefined && (yield* this.isFarkasProof(nearest, costless));
  }

  /** No plan can keep a bound above 0 on a cost of 0. The bound must pass what the rows' tolerance is worth. */
  private *isFarkasProof(trial: Trial, costless: MemberModel): Steps<boolean> {
    const { prices, worth } = this.joint.forBound(trial);
    const tolerance =
      CHECK_ROW_TOLERANCE * prices.values.reduce((sum, price) => sum + Math.abs(price), Math.abs(worth));
    const bound = yield* this.boundAt(trial, { ...costless, constant: -tolerance });
    return yield* this.leadFinds(() => bound > 0);
  }

  /** The joint LP of these models, in which rows may be missed at this many times the first penalty. */
  relax(model: MemberModel, factor: number): Steps<Trial | undefined> {
    // A leaf gets one trial, and without penalties an LP in which everything is fixed can fail.
    this.hasMissed = true;
    return this.joint.solve(this.mover.elastic(model, factor * this.penalty), EXACT);
  }

  misses({ x }: Trial): boolean {
    return this.mover.missesIn(x).some((miss) => miss !== 0);
  }

  /** The least prices of the joint LP of these models. It works after the search has ended, too. */
  *pricesOf(model: MemberModel): Steps<Sparse | undefined> {
    const { objective, bound } = this.referee.incumbent;
    const { allowance = 0 } = yield* this.joint.poll({ figures: [], votes: [] }, () => {
      const size = Math.max(1, Math.abs([objective, bound].find(Number.isFinite) ?? 0));
      const rows = this.context.limits.length || 1;
      return { allowance: toPowerOfFour((ALLOWANCE * size * PENALTY) / (rows * this.penalty)) };
    });
    return yield* leastPrices(this.joint, model, allowance);
  }

  /** The next trial is kept whatever it costs. While none has been a plan, missing a row becomes dearer. */
  startAfresh(): void {
    if (this.current && !this.best) this.growth = Math.min(PENALTY_GROWTH, 2 * this.growth);
    [this.current, this.referee.current] = [undefined, Infinity];
  }

  /** Solves the joint LP with these integers. Gives the trial if the search goes on from it, or it is worth answering. */
  *attempt(x: Float64Array, mayBeAnswered = false): Steps<Trial | undefined> {
    const { joint, mover, referee, context } = this;
    const fixed = mover.fixedAt(x);
    // Penalties cost an LP a fifth more steps, so they are left out for as long as trials have done without them.
    const isElastic = joint.isElastic && (this.hasMissed || !this.best);
    const model = isElastic ? mover.elastic(fixed, this.growth * this.penalty) : fixed;
    const goal = referee.goal(mayBeAnswered);
    const trial = yield* joint.solve(model, goal);
    this.hasMissed ||= !trial;
    const figures = trial ? [costOf(model, trial.x), costOf(fixed, trial.x)] : [0, 0];
    const isPlan = trial?.isExact === true && !this.misses(trial);
    const ruling = yield* this.poll({ figures, votes: [!isPlan] }, ({ figures: [penalised, cost], votes }) =>
      trial
        ? { ...referee.judge(penalised, votes[0] ? undefined : cost), any: [penalised < goal.cutoff] }
        : referee.pass(),
    );
    if ((ruling.best && !isPlan) || (ruling.keep && !trial))
      throw context.io.misbehaved(context.terms.lead, 'it kept a trial that this member had voted against');
    if (ruling.keep) this.current = trial;
    if (ruling.best) this.best = trial;
    if (ruling.end) throw new Ended('done');
    return ruling.keep || ruling.any?.[0] ? trial : undefined;
  }

  private *poll(own: Poll, rule: (sums: Poll) => Ruling): Steps<Ruling> {
    const { io, me, terms } = this.context;
    const ruling = yield* this.joint.poll(own, rule);
    if (me !== terms.lead && ruling.gap !== undefined) io.report({ round: this.joint.counter.round, gap: ruling.gap });
    // `attempt` must store a new best plan before the search ends.
    if (ruling.end && !ruling.best) throw new Ended('done');
    return ruling;
  }
}
