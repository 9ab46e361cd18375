/** After a run on rounded costs, a member plans again at its true ones, with its agreed use fixed. */
import { CosolveError, type Warn } from '../base/errors.ts';
import type { Finding, Question } from '../model/local-model.ts';
import type { MemberModel } from '../model/member-model.ts';
import { dot } from '../model/model.ts';
import { MatrixModel } from '../model/solver/matrix-model.ts';
import { product } from '../model/sparse.ts';
import type { Outcome } from './common/context.ts';

/** An integer plan that needs more nodes is the best that was found by then. */
const MAX_NODES = 500;

export function replan(model: MemberModel, outcome: Outcome, warn: Warn): Outcome {
  const { x: agreed, prices } = outcome;
  if (!agreed) return outcome;
  const local = new MatrixModel(model, { maxNodes: MAX_NODES });
  // The agreed plan stands where the solver fails, or finds no optimum.
  const ask = (question: Question, limited?: number[]): Finding | undefined => {
    try {
      return local.solve(question, limited);
    } catch (error) {
      if (error instanceof CosolveError) return undefined;
      throw error;
    }
  };
  try {
    const ranges = model.uses.map((use) => dot(use, agreed)).map((use) => ({ lower: use, upper: use }));
    const best = ask({ ranges }, local.shape.rows);
    const found = best?.status === 'optimal' && best.x;
    const isBetter = found && !local.brokenBy(found) && local.evaluate(found).cost < local.evaluate(agreed).cost;
    const x = isBetter ? found : agreed;
    const { cost, use } = local.evaluate(x);
    const alone = prices && !local.shape.isInteger ? ask({ prices }) : undefined;
    if (alone?.status === 'unbounded')
      warn(
        'at its true costs and the final prices, this member would trade without limit, so it has no figure for its regret',
      );
    const regret =
      prices && alone?.status === 'optimal' ? Math.max(0, cost - product(prices, use) - alone.value) : undefined;
    return { ...outcome, x, agreed, regret, ownDuals: undefined };
  } finally {
    local.dispose();
  }
}
