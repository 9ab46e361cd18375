/**
 * Meets quotas by column generation over an agent's own answers, so that an agent need only answer prices. The duals
 * of that master are the slopes of a cut, and the agent's least cost at them is its intercept.
 */
import type { Finding, Question } from '../local-model.ts';
import type { MemberModel } from '../member-model.ts';
import { solveAlone } from '../solver/subproblem.ts';
import { combine, NOTHING } from '../sparse.ts';
import type { Answers, Column } from './answers.ts';

/** A plan that gains less than this part of its cost on the master's is rounding. */
const NO_GAIN = 1e-9;

function masterOf({ uses }: MemberModel, columns: Column[]): MemberModel {
  const termsOf = (of: (column: Column) => number) => {
    const indices = [...columns.keys()].filter((c) => of(columns[c]) !== 0);
    return { indices, values: indices.map((c) => of(columns[c])) };
  };
  return {
    sense: 'minimize',
    variables: [],
    cost: columns.map(({ x }) => x[x.length - 1]),
    constant: 0,
    lower: columns.map(() => 0),
    upper: columns.map(() => Infinity),
    integers: [],
    rows: [{ name: 'convexity', ...termsOf(({ isRay }) => Number(!isRay)), lower: 1, upper: 1 }],
    uses: uses.map(({ row, indices }) => ({ row, ...termsOf(({ x }) => x[indices[0]]) })),
  };
}

export function meetQuotas(
  outline: MemberModel,
  answers: Answers,
  price: (question: Question) => Finding,
  question: Question,
  limited: number[],
): Finding {
  const { prices = NOTHING, ignoreCost, direction } = question;
  const mixed = (weights: Float64Array): Float64Array => {
    const x = new Float64Array(outline.cost.length);
    for (const [c, weight] of weights.entries())
      for (let j = 0; j < x.length && weight > 0; j++) x[j] += weight * answers.columns[c].x[j];
    return x;
  };
  const first = answers.columns.some(({ isRay }) => !isRay) ? undefined : price({ prices, ignoreCost });
  if (first?.status === 'infeasible') return first;
  const isLimited = new Set(limited);
  for (;;) {
    const master = masterOf(outline, answers.columns);
    const found = solveAlone(
      master,
      master.uses.filter(({ row }) => isLimited.has(row)),
      question,
    );
    if (found.status === 'unbounded') return { ...found, x: mixed(found.x), ray: mixed(found.ray) };
    const { intercept, slopes } = found.support;
    const best = price(
      found.status === 'infeasible'
        ? { prices: slopes, ignoreCost: true }
        : {
            prices: combine([
              [prices, 1],
              [slopes, 1],
            ]),
            ignoreCost,
          },
    );
    // A ray that the master already has, and does not take, is flat.
    const least = best.status === 'optimal' ? best.value : intercept;
    const gains = best.status === 'unbounded' || (!direction && intercept - least > NO_GAIN * (1 + Math.abs(least)));
    if (gains && answers.columns.length > master.cost.length) continue;
    const support = { intercept: least, slopes };
    if (found.status === 'infeasible') return { ...found, support };
    return { status: 'optimal', x: mixed(found.x), value: found.value + least - intercept, support, work: found.work };
  }
}
