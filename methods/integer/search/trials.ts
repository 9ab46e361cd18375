/** One member's side of the trials and polls that the search is made of, and the trials that it keeps. */

import { exp2, log2 } from '../../../base/portable-math.ts';
import { costStepOf, WHOLE_STEP } from '../../../model/divisors.ts';
import { companiesOf } from '../../../model/joint-program.ts';
import { costOf } from '../../../model/member-model.ts';
import type { MethodContext } from '../../common/context.ts';
import type { JointLp, Poll, Trial } from '../../common/joint-lp.ts';
import type { Ruling } from '../../common/joint-messages.ts';
import type { Steps } from '../../common/machine.ts';
import type { Incumbent } from '../../common/master/incumbent.ts';
import { unlessInterrupted } from '../../common/rounds/rounds.ts';
import type { Mover } from './mover.ts';
import { Referee } from './referee.ts';

/** The first penalty on missing a row, in units of a row's usual worth, and the most that it may grow by. */
const PENALTY = 16;
const PENALTY_GROWTH = 2 ** 12;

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
  private penalty = 0;
  private growth = 1;
  private hasMissed = false;

  constructor(context: MethodContext, joint: JointLp, mover: Mover, incumbent: Incumbent) {
    this.context = context;
    this.joint = joint;
    this.mover = mover;
    this.referee = new Referee(context, joint, incumbent);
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

  /** Whether the current trial is close enough to the best plan for moves to be worth making. */
  *isWithinReach(): Steps<boolean> {
    return this.current !== undefined && (yield* this.anyOf(false, () => ({ any: [this.referee.isWithinReach] })));
  }

  /** Settles the penalty, and whether every plan's cost is whole. */
  *open(): Steps<void> {
    const { model, agreement } = this.context;
    const step = costStepOf(model);
    const own = { figures: [this.mover.usualWorth], votes: [step === undefined || step % WHOLE_STEP !== 0] };
    const { penalty = 0 } = yield* this.poll(own, ({ figures: [worth], votes: [isFractional] }) => {
      if (!isFractional) this.referee.incumbent.costStep = WHOLE_STEP;
      // Members need its order of magnitude only.
      return { penalty: PENALTY * exp2(2 * Math.ceil(log2(Math.abs(worth) / companiesOf(agreement).length || 1) / 2)) };
    });
    this.penalty = penalty;
  }

  /** At any prices, the members' bounds on their priced costs add up to a joint bound. */
  *raiseBound(trial: Trial, isWhole: boolean): Steps<void> {
    const { prices, worth } = this.joint.forBound(trial);
    const least = this.unlessHalted(() => this.mover.leastAt(prices, isWhole)) ?? -Infinity;
    const figures = [Number.isFinite(least) ? least + worth : 0];
    const { any } = yield* this.poll({ figures, votes: [least === Infinity, least === -Infinity] }, (sums) => {
      const [isEmpty, isUnknown] = sums.votes;
      if (isEmpty) return { any: [true] };
      if (!isUnknown) this.referee.incumbent.offerBound(sums.figures[0]);
      return this.referee.pass();
    });
    if (any?.[0] && !this.best) throw new Ended('infeasible');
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
    const isPlan = trial?.isExact === true && mover.missesIn(trial.x).every((miss) => miss === 0);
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
    // A new best plan must be kept first.
    if (ruling.end && !ruling.best) throw new Ended('done');
    return ruling;
  }
}
