/** The lead's side of the search. It sees joint costs only, and says which trials are kept and when to end. */

import { inSense } from '../../../model/member-model.ts';
import type { MethodContext } from '../../common/context.ts';
import { toldGap } from '../../common/context.ts';
import type { Goal, JointLp } from '../../common/joint-lp.ts';
import type { Ruling } from '../../common/joint-messages.ts';
import type { Incumbent } from '../../common/master/incumbent.ts';

/** The search ends after as many moves without a better plan as there are shared rows, within these limits. */
const PATIENCE = { least: 20, most: 120 };
/** A trial must gain this share of the cost. Less is within an LP's gap. */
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
  private fruitless = 0;

  constructor(context: MethodContext, joint: Referee['joint'], incumbent: Incumbent) {
    this.context = context;
    this.joint = joint;
    this.incumbent = incumbent;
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
  pass(): Ruling {
    const { context, incumbent, joint } = this;
    const { round } = joint.counter;
    const shown = (cost: number) => (Number.isFinite(cost) ? inSense(context.agreement.objective, cost) : undefined);
    const gap = incumbent.gap < Infinity ? toldGap(context, Number(incumbent.gap.toPrecision(2))) : undefined;
    context.io.report({ round, objective: shown(incumbent.objective), bound: shown(incumbent.bound), gap });
    const patience = Math.max(PATIENCE.least, Math.min(PATIENCE.most, context.limits.length));
    const end = incumbent.closed || this.fruitless++ > patience || round > joint.maxRounds;
    return { gap, end: end || undefined };
  }
}
