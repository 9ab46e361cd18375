/** `JointLp` by the interior method. Nothing leaves a member but what its steps and masked sums send. */

import { Interrupted } from '../../model/solver/interrupt.ts';
import { toMap, worthOfLimits } from '../../model/sparse.ts';
import type { MethodContext } from '../common/context.ts';
import type { JointLp, Poll, Trial } from '../common/joint-lp.ts';
import type { Steps } from '../common/machine.ts';
import { closeRun } from './closing.ts';
import { diagnose, unmetEmptyRows } from './diagnosis.ts';
import { EndedByLead } from './exchange/exchange.ts';
import { openInteriorLp } from './joint-lp.ts';
import type { OwnPlan } from './solve/assessor.ts';
import { localRowsOf } from './solve/local-rows.ts';

interface InteriorTrial extends Trial {
  plan: OwnPlan;
}

/** Steps for the whole search, times the shared rows. A step's cost grows at least as fast as those. */
const STEPS_BY_ROWS = 800_000;
const [FEWEST_STEPS, MOST_STEPS] = [400, 6000];

export function* openJointLp(context: MethodContext): Steps<JointLp<InteriorTrial>> {
  const joint = yield* openInteriorLp(context);
  const { io, me, terms, limits } = context;
  const { exchange } = joint;
  const localRows = localRowsOf(context.model, joint.ownGroups, limits).sort((a, b) => a.row - b.row);
  return {
    counter: exchange,
    isElastic: true,
    maxRounds: Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, STEPS_BY_ROWS / limits.length)),
    *solve(model, { rough, exactBelow, cutoff }) {
      const enough = (cost: number, gap: number): boolean => {
        const least = cost - gap * Math.max(1, Math.abs(cost));
        return least > cutoff || (least > exactBelow && gap <= rough);
      };
      const { status, plan, prices } = yield* joint.solve(model, { certify: false, enough });
      if (status === 'halted') throw new Interrupted();
      if (!plan || !prices) return undefined;
      return { x: plan.x, prices: prices.prices, plan, isExact: status !== 'rough' };
    },
    *poll({ figures, votes }, rule) {
      let sums: Poll | undefined;
      try {
        yield* exchange.ask({ figures, vetoes: votes }, (summed) => {
          sums = { figures: summed.figures, votes: summed.vetoes };
          return {};
        });
      } catch (error) {
        throw error instanceof EndedByLead ? new Interrupted() : error;
      }
      if (me !== terms.lead) return (yield* io.gather('ruling', [terms.lead]))[0].body;
      const ruling = rule(sums as Poll);
      for (const member of io.others) io.send(member, { type: 'ruling', round: exchange.round, ...ruling });
      return ruling;
    },
    forBound({ prices }) {
      const priceOf = toMap(prices);
      const values = localRows.map(({ row, lower, upper }) => {
        const price = priceOf.get(row) ?? 0;
        return Number.isFinite(price > 0 ? lower : upper) ? price : 0;
      });
      return { prices: { rows: localRows.map(({ row }) => row), values }, worth: worthOfLimits(values, localRows) };
    },
    ending: {
      hasUnmetRow: unmetEmptyRows(context, joint).rows.length > 0,
      *diagnose() {
        try {
          return (yield* diagnose(context, joint, false))?.status;
        } catch (error) {
          if (error instanceof EndedByLead) return undefined;
          throw error;
        }
      },
      commit: (verdict, best) =>
        closeRun(context, joint, { ...verdict, plan: best && { ...best.plan, x: best.x }, prices: undefined }),
    },
  };
}
