/** `JointLp` by column generation, for policies that allow primal and nothing else. */

import type { BodyOf } from '../../messages/body.ts';
import type { MemberModel } from '../../model/member-model.ts';
import { Interrupted } from '../../model/solver/interrupt.ts';
import { MatrixModel } from '../../model/solver/matrix-model.ts';
import { NOTHING, toDense, toSparse, worthOfLimits } from '../../model/sparse.ts';
import { weightsOf } from '../common/commit/commit.ts';
import type { MethodContext } from '../common/context.ts';
import type { Goal, JointLp, Poll, Trial } from '../common/joint-lp.ts';
import type { Ruling } from '../common/joint-messages.ts';
import type { Received, Steps } from '../common/machine.ts';
import type { Incumbent } from '../common/master/incumbent.ts';
import type { Oracle } from '../common/rounds/oracle.ts';
import { Responder } from '../common/rounds/responder.ts';
import { answerTo, askMembers, type RoundCounter, unlessInterrupted } from '../common/rounds/rounds.ts';
import { dantzigWolfe } from './lead.ts';

type Solved = Pick<BodyOf<'trial'>, 'weights' | 'prices'>;

class ByColumns implements JointLp {
  readonly counter: RoundCounter;
  readonly isElastic = false;
  readonly maxRounds = 10_000;
  private readonly context: MethodContext;
  private readonly shown: Incumbent;

  constructor(context: MethodContext, shown: Incumbent) {
    this.context = context;
    this.shown = shown;
    this.counter = { round: context.roundsBefore };
  }

  *solve(model: MemberModel, goal: Goal): Steps<Trial | undefined> {
    const { terms, me, io } = this.context;
    const local = new MatrixModel({ ...model, integers: [] });
    const context = {
      ...this.context,
      model: local.matrix,
      local,
      terms: { ...terms, integer: false },
      warm: undefined,
    };
    try {
      const responder = new Responder(context);
      const { weights, prices = NOTHING } =
        me === terms.lead ? yield* this.lead(context, responder, goal) : yield* this.serve(context, responder);
      const x = weights && responder.points.combine(weights);
      if (weights && !x)
        throw io.misbehaved(terms.lead, 'its weights do not make a plan from what this member offered');
      return x && { x, prices, isExact: true };
    } finally {
      local.dispose();
    }
  }

  *poll(own: Poll, rule: (sums: Poll) => Ruling): Steps<Ruling> {
    const { io, me, terms } = this.context;
    if (me !== terms.lead) {
      io.send(terms.lead, { type: 'poll', round: this.counter.round, ...own });
      const received = yield* this.fromLead();
      if (received.body.type !== 'ruling') throw io.outOfPhase(received);
      return received.body;
    }
    const sums = { figures: [...own.figures], votes: [...own.votes] };
    for (const { from, body } of yield* io.collect('poll', io.others)) {
      if (body.figures.length !== own.figures.length || body.votes.length !== own.votes.length)
        throw io.misbehaved(from, 'its answer does not fit the poll');
      for (const [t, figure] of body.figures.entries()) sums.figures[t] += figure;
      for (const [t, vote] of body.votes.entries()) sums.votes[t] ||= vote;
    }
    if (io.halted) throw new Interrupted();
    const ruling = rule(sums);
    for (const member of io.others) io.send(member, { type: 'ruling', round: this.counter.round, ...ruling });
    return ruling;
  }

  forBound({ prices }: Trial) {
    const { me, terms, limits } = this.context;
    return { prices, worth: me === terms.lead ? worthOfLimits(toDense(prices, limits.length), limits) : 0 };
  }

  /** A halted lead sends its plan instead of whatever was due. It is left for the commit to read. */
  private *fromLead(): Steps<Received> {
    const { io, terms } = this.context;
    const received = yield* io.next([terms.lead]);
    if (received.from !== terms.lead) throw io.outOfPhase(received);
    if ('round' in received.body) this.counter.round = received.body.round;
    if (received.body.type !== 'plan') return received;
    io.movePast([], [received]);
    throw new Interrupted();
  }

  private *serve(context: MethodContext, responder: Responder): Steps<Solved> {
    const { io, terms } = context;
    for (;;) {
      const received = yield* this.fromLead();
      const { body } = received;
      if (body.type === 'trial') return body;
      if (body.type !== 'query') throw io.outOfPhase(received);
      unlessInterrupted(() => io.send(terms.lead, answerTo(context, responder, terms.lead, body)));
    }
  }

  private *lead(context: MethodContext, responder: Responder, { rough, exactBelow, cutoff }: Goal): Steps<Solved> {
    const { io, limits, me } = context;
    const { shown } = this;
    const oracle = askMembers(context, responder, this.counter);
    const rowsOf = io.names.map((): number[] | undefined => undefined);
    const ask: Oracle['ask'] = function* (queries, incumbent) {
      const { bound = -Infinity, gap = Infinity } = incumbent ?? {};
      if (bound > cutoff || (bound > exactBelow && gap <= rough)) throw new Interrupted();
      const answers = yield* oracle.ask(queries, shown);
      for (const [member, answer] of answers.entries()) rowsOf[member] ??= answer?.priced?.rows;
      return answers;
    };
    const verdict = yield* dantzigWolfe({ ...oracle, ask });
    if (io.halted) throw new Interrupted();
    const prices = toDense(verdict.prices ?? NOTHING, limits.length);
    const partFor = (member: number): Solved =>
      verdict.weights && verdict.prices
        ? { weights: weightsOf(verdict, member), prices: toSparse(prices, member === me ? undefined : rowsOf[member]) }
        : {};
    for (const member of io.others) io.send(member, { type: 'trial', round: this.counter.round, ...partFor(member) });
    return partFor(me);
  }
}

// biome-ignore lint/correctness/useYield: other methods exchange messages as they open
export function* openJointLp(context: MethodContext, shown: Incumbent): Steps<JointLp> {
  return new ByColumns(context, shown);
}
