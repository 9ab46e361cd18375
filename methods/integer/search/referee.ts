/** The lead's side of the search. It sees joint costs only, and says which trials are kept and when to end. */

import type { MethodContext } from '../../common/context.ts';
import { toldGap } from '../../common/context.ts';
import type { Goal, JointLp } from '../../common/joint-lp.ts';
import type { Ruling } from '../../common/joint-messages.ts';
import type { Incumbent } from '../../common/master/incumbent.ts';
import { showProgress } from '../../common/rounds/rounds.ts';

/** The search ends after as many moves without a better plan as there are shared rows, within these limits. */
const PATIENCE = { least: 20, most: 120 };
/** Once it has a plan, branch and bound ends after this many bounds without a better one. A node takes about two. */
const TREE_PATIENCE = 400;
/** With more shared rows it seldom beats the search, and is only tried where that found no plan. */
const FEW_ROWS = 25;
/** A trial must gain this part of the cost. Less is within an LP's gap. */
const GAIN = 2e-6;
/** A fresh start is given up if it is this far above the best plan. */
const REACH = 0.003;

/** A trial that costs this much more than the current one may still gain, once the others have answered it. */
const ANSWERABLE = 0.012;
/** The gap of a trial that cannot be the best plan, and of an LP at scaled costs. */
const ROUGH = 2e-4;
const SCALED = 1e-3;

export const GUIDE: Goal = { rough: SCALED, exactBelow: -Infinity, cutoff: Infinity };

export class Referee {
  readonly incumbent: Incumbent;
  /** The cost of the trial that the search goes on from, with its penalties. */
  current = Infinity;
  private readonly context: MethodContext;
  private readonly joint: Pick<JointLp, 'counter' | 'maxRounds'>;
  /** Set where the costs are not the true ones, and the first plan ends the search. */
  private readonly takesAnyPlan: boolean;
  private isBranching = false;
  private fruitless = 0;
  private patience: number;
  private lastRound: number;

  constructor(context: MethodContext, joint: Referee['joint'], incumbent: Incumbent, takesAnyPlan = false) {
    this.context = context;
    this.joint = joint;
    this.incumbent = incumbent;
    this.takesAnyPlan = takesAnyPlan;
    this.patience = Math.max(PATIENCE.least, Math.min(PATIENCE.most, context.limits.length));
    this.lastRound = joint.counter.round + joint.maxRounds;
  }

  /** Whether branch and bound is worth a try. If so, it gets rounds of its own. */
  allowsBranching(): boolean {
    const { incumbent, joint, context } = this;
    [this.fruitless, this.patience, this.lastRound] = [0, TREE_PATIENCE, joint.counter.round + joint.maxRounds];
    this.isBranching = true;
    return !this.isDone && (incumbent.objective === Infinity || context.limits.length < FEW_ROWS);
  }

  private get isDone(): boolean {
    return this.takesAnyPlan ? this.incumbent.objective < Infinity : this.incumbent.closed;
  }

  get isWithinReach(): boolean {
    const { objective } = this.incumbent;
    return this.current <= objective + REACH * Math.abs(objective);
  }

  goal(mayBeAnswered: boolean): Goal {
    const { current, incumbent } = this;
    const cutoff = mayBeAnswered ? current + ANSWERABLE * Math.abs(current) : current;
    return { rough: ROUGH, exactBelow: incumbent.objective, cutoff };
  }

  /** `cost` is that of the plan, if the trial is one. */
  judge(penalised: number, cost = Infinity): Ruling {
    const { incumbent } = this;
    const beats = (value: number, other: number): boolean => value + GAIN * Math.abs(value) < other;
    const best = beats(cost, incumbent.objective);
    const keep = best || beats(penalised, this.current);
    if (best) {
      incumbent.take({ objective: cost });
      this.fruitless = 0;
    }
    if (keep) this.current = penalised;
    return { keep: keep || undefined, best: best || undefined, ...this.pass() };
  }

  /** Counts a move, and shows the progress. */
  readonly pass = (): Ruling => {
    const { context, incumbent, joint } = this;
    const { round } = joint.counter;
    const isSpent = this.fruitless++ > this.patience && (!this.isBranching || incumbent.objective < Infinity);
    const end = this.isDone || isSpent || round > this.lastRound || undefined;
    if (this.takesAnyPlan) return { end };
    const gap = showProgress(context, round, incumbent);
    return { gap: gap === undefined ? gap : toldGap(context, gap), end };
  };
}
