/**
 * An iterated local search over the members' integers, which never leave them. A trial is a joint LP with all integers
 * fixed. In a move, one member chooses its integers anew from its own use and prices. To leave a local optimum, joint
 * LPs with scaled costs move several members' at once. The lead and the members run this same code.
 */

import { companiesOf } from '../../../model/joint-program.ts';
import type { MemberModel } from '../../../model/member-model.ts';
import { Interrupted } from '../../../model/solver/interrupt.ts';
import { type Sparse, toDense } from '../../../model/sparse.ts';
import type { MethodContext, Outcome } from '../../common/context.ts';
import type { JointLp, Trial } from '../../common/joint-lp.ts';
import type { Steps } from '../../common/machine.ts';
import { raiseBound } from './bound.ts';
import { branchAndBound, seekingSlack } from './branching.ts';
import { Caution } from './caution.ts';
import { Draws } from './draws.ts';
import { Mover } from './mover.ts';
import { GUIDE, type Referee } from './referee.ts';
import { Switches } from './switches.ts';
import { Ended, Trials } from './trials.ts';

const FIRST_SCALINGS = 3;
/** The margins of a member that rounds a relaxed solution, and the least of one that answers another's move. */
const ROUNDING_MARGIN = 0.3;
const ANSWER_MARGIN = 0.1;
/** Members take turns in this many groups at most. */
const TURNS = 4;
/** The fraction of shakes that may turn switches on. It grows with each that gains nothing. */
const OPENING = { least: 0.2, step: 0.15, most: 0.75 };

export interface Found {
  /** This member's part of the best plan. It may have more variables than the model. */
  best?: Trial;
  /** Those of the best plan with its integers fixed or, where a halt left no time for them, those of the relaxation. */
  prices?: Pick<Outcome, 'prices' | 'fixedPrices'>;
  /** `infeasible` if it has proved that there is no plan. */
  end: 'done' | 'halted' | 'infeasible';
}

/** An earlier run's first point is its plan. Any other would only make a poor first trial. */
export function lastPlanOf({ warm, model }: MethodContext): Sparse | undefined {
  return model.integers.length > 0 ? warm?.points[0]?.x : undefined;
}

export class Search {
  private readonly context: MethodContext;
  private readonly joint: JointLp;
  private readonly root: Trial;
  private readonly draws: Draws;
  private readonly mover: Mover;
  private readonly switches: Switches;
  private readonly trials: Trials;
  private readonly turns: number;
  /** In which this member moves. A neutral one has none. */
  private readonly turn: number;
  private readonly caution: Caution;
  /** Every member draws the same from these. */
  private readonly common = new Draws(-2);
  private openingRate = OPENING.least;
  /** This member's baseline, once it is known that every company has one. */
  private start: Float64Array | undefined;
  private relaxedPrices: Sparse;

  /** `root` solves the relaxation. Only the lead's `referee` is asked. */
  constructor(context: MethodContext, joint: JointLp, root: Trial, referee: Referee) {
    const companies = companiesOf(context.agreement).toReversed();
    this.context = context;
    this.joint = joint;
    this.root = root;
    this.relaxedPrices = root.prices;
    this.draws = new Draws(context.me);
    this.mover = new Mover(context.model, context.limits, root.prices, this.draws);
    this.caution = new Caution(context.model.uses);
    this.switches = new Switches(context.model);
    this.trials = new Trials(context, joint, this.mover, referee);
    this.turns = Math.min(TURNS, companies.length);
    this.turn = companies.includes(context.me) ? companies.indexOf(context.me) % this.turns : -1;
  }

  /** `branches` lets branch and bound follow, where the referee expects something of it. */
  *run(branches: boolean): Steps<Found> {
    const found = yield* this.until(this.improve());
    const last = branches && found.end === 'done' ? yield* this.until(this.branch()) : found;
    // As the final plan, its cost tells the lead nothing of the saving.
    const { best, end } =
      this.start && !last.best && last.end === 'done' ? yield* this.until(this.trials.attempt(this.start)) : last;
    try {
      const fixedPrices = best && end === 'done' ? yield* this.trials.pricesOf(this.mover.fixedAt(best.x)) : undefined;
      return { best, end, prices: fixedPrices ? { fixedPrices } : { prices: this.relaxedPrices } };
    } catch (error) {
      if (!(error instanceof Interrupted)) throw error;
      return { best, end: 'halted', prices: { prices: this.relaxedPrices } };
    }
  }

  private *until(steps: Steps<unknown>): Steps<Found> {
    try {
      yield* steps;
      return { best: this.trials.best, end: 'done' };
    } catch (error) {
      if (!(error instanceof Interrupted || error instanceof Ended)) throw error;
      return { best: this.trials.best, end: error instanceof Ended ? error.why : 'halted' };
    }
  }

  private *branch(): Steps<void> {
    const { context, trials, root } = this;
    if (!(yield* trials.leadFinds(() => trials.referee.allowsBranching()))) return;
    const start = { trial: root, bound: -Infinity, turn: 0 };
    // Its bounds are those of other costs, and count for nothing.
    if (!trials.best)
      yield* branchAndBound(context, trials, seekingSlack(context.model, trials.penalty / 4), {
        ...start,
        untilPlan: true,
      });
    yield* trials.offerBound(yield* branchAndBound(context, trials, context.model, start));
  }

  private *improve(): Steps<never> {
    const { trials, root } = this;
    const { model } = this.context;
    yield* trials.open();
    yield* trials.offerBound(yield* trials.boundAt(root, { ...model, integers: [] }));
    if (this.context.agreement.deal) yield* this.leaveBaseline();
    const isWarm = yield* this.leaveLastPlan();
    if (!isWarm || !trials.best) yield* this.round(root, false);
    this.relaxedPrices = (yield* trials.pricesOf(model)) ?? root.prices;
    const hasSwitches = yield* trials.anyOf(this.switches.variables.length > 0);
    const scales = hasSwitches && !(isWarm && trials.best);
    let scaled = root;
    for (let done = 0; scales && done < FIRST_SCALINGS; done++)
      scaled = yield* this.scale(this.switches.costsAt(scaled.x));
    if (scales) yield* this.round(scaled, true);
    yield* raiseBound(this.context, this.joint, trials, root);
    yield* this.descend(2 * this.turns);
    for (;;) {
      const before = trials.best;
      // Openings cost a second LP, and pay less often.
      const opening = this.common.uniform() < this.openingRate ? this.common.logUniform(0.1, 0.5) : 0;
      yield* this.shake(hasSwitches ? opening : 0);
      if (trials.current && (yield* trials.leadFinds(() => trials.referee.isWithinReach)))
        yield* this.descend(this.turns);
      this.openingRate =
        trials.best === before ? Math.min(OPENING.most, this.openingRate + OPENING.step) : OPENING.least;
    }
  }

  /**
   * The first trial is one move from the baseline by every member. The baseline is no trial itself: the lead reads each
   * trial's cost, and that one less the last is the saving.
   */
  private *leaveBaseline(): Steps<void> {
    const { context, trials, root, caution } = this;
    if (yield* trials.anyOf(this.turn >= 0 && !context.start)) return;
    this.start = context.start ?? root.x;
    const moved = this.propose({ ...root, x: this.start, isExact: false }, caution.everywhere(ROUNDING_MARGIN));
    if (yield* trials.anyOf(moved !== undefined)) yield* trials.attempt(moved ?? this.start);
  }

  /** Whether any member has a plan from its last run. Those that have none round the relaxation. */
  private *leaveLastPlan(): Steps<boolean> {
    const { context, root } = this;
    const { cost, lower, upper } = context.model;
    const last = lastPlanOf(context);
    if (!(yield* this.trials.anyOf(last !== undefined))) return false;
    const x = last && toDense(last, cost.length).map((value, j) => Math.min(upper[j], Math.max(lower[j], value)));
    yield* this.round(x ? { ...root, x } : root, false);
    if (!this.trials.best) yield* this.descend(this.turns);
    return true;
  }

  private *scale(cost: number[], model: MemberModel = this.context.model): Steps<Trial> {
    return (yield* this.joint.solve({ ...model, cost }, GUIDE)) ?? this.root;
  }

  /** Starts afresh from whole values near a relaxed solution. */
  private *round(relaxed: Trial, improves: boolean): Steps<void> {
    const { mover, switches, context, trials, caution } = this;
    const x = trials.unlessHalted(() => {
      const rounded = switches.roundedUp(relaxed.x);
      if (context.model.integers.length === 0) return rounded;
      const from = { ...relaxed, isExact: false };
      if (!rounded || !mover.allows(rounded)) return mover.move(from, caution.everywhere(ROUNDING_MARGIN), false);
      return (improves && mover.move({ ...from, x: rounded }, caution.everywhere(), true)) || rounded;
    });
    const isLacking = yield* trials.anyOf(!x);
    const isNew = yield* trials.anyOf(!x || !trials.best || this.differ(x, trials.best.x), (any) =>
      isLacking || !any ? trials.referee.pass() : {},
    );
    trials.startAfresh();
    if (x && !isLacking && isNew) yield* trials.attempt(x);
  }

  /** Relaxes the best plan's switches at shaken costs, and some of its other integers. */
  private *shake(opening: number): Steps<void> {
    const { draws, switches, mover, context, trials } = this;
    const from = trials.best ?? trials.current ?? this.root;
    const isSwitch = new Set(switches.variables);
    const rate = draws.uniform();
    const kept = context.model.integers.filter((j) => !isSwitch.has(j) && draws.uniform() < rate);
    const model = from === trials.best ? mover.fixedAt(from.x, kept) : context.model;
    const levels = switches.needed(from.x);
    const shaken = switches.shaken(levels, opening, draws);
    let relaxed = yield* this.scale(switches.costsAt(shaken, levels), model);
    if (opening > 0)
      relaxed = yield* this.scale(switches.costsAt(switches.settled(levels, shaken, relaxed.x), levels), model);
    yield* this.round(relaxed, true);
  }

  /** Members move in turns, until this many in a row have not gained. */
  private *descend(patience: number): Steps<void> {
    const { trials, turns, caution } = this;
    for (let count = 0, failures = 0; trials.current && failures < patience; count++) {
      const [from, isMine] = [trials.current, count % turns === this.turn];
      const moved = isMine ? this.propose(from, caution.margins()) : undefined;
      const isChanged = yield* trials.anyOf(moved !== undefined, (any) => (any ? {} : trials.referee.pass()));
      const trial = isChanged ? yield* trials.attempt(moved ?? from.x, true) : undefined;
      if (trial) yield* this.answer(trial, isMine);
      const isKept = trials.current !== from;
      if (isMine) caution.learn(!moved ? 'unchanged' : isKept ? 'kept' : 'failed');
      failures = isKept ? 0 : failures + 1;
    }
  }

  /** A move gains more, or only then gains, once the other members have fitted their integers to it. */
  private *answer(trial: Trial, hasMoved: boolean): Steps<void> {
    const { caution, trials } = this;
    const margins = trial === trials.current ? caution.everywhere() : caution.margins(ANSWER_MARGIN);
    const moved = hasMoved ? undefined : this.propose(trial, margins);
    if (yield* trials.anyOf(moved !== undefined)) yield* trials.attempt(moved ?? trial.x);
  }

  /** Nothing if its integers would stay as they are. */
  private propose(from: Trial, margins: number[]): Float64Array | undefined {
    if (this.context.model.integers.length === 0) return undefined;
    const x = this.trials.unlessHalted(() => this.mover.move(from, margins, true));
    return x && this.differ(x, from.x) ? x : undefined;
  }

  private differ(a: Float64Array, b: Float64Array): boolean {
    return this.context.model.integers.some((j) => Math.round(a[j]) !== Math.round(b[j]));
  }
}
