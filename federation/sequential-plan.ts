import { rangeOf } from '../model/joint-program.ts';
import { costOf, inSense, type MemberModel, useOf } from '../model/member-model.ts';
import { solveAlone } from '../model/solver/subproblem.ts';
import { addInto } from '../model/sparse.ts';
import type { Agreement } from './agreement/agreement.ts';

/**
 * The joint objective when members plan one after another, last listed first, as a supply chain passes orders upstream.
 * Each takes what it likes of a balance that a later planner must meet, and of a capacity, its entitlement.
 */
export function planInSequence(agreement: Agreement, models: MemberModel[]): number | undefined {
  const taken = new Float64Array(agreement.shared.length);
  let total = 0;
  for (const [i, model] of [...models.entries()].reverse()) {
    const ranges = model.uses.map(({ row }) => {
      const { lower, upper } = rangeOf(agreement.shared[row]);
      const entitlement = agreement.shared[row].entitlements?.[agreement.members[i].name];
      const isLast = models.slice(0, i).every(({ uses }) => uses.every((use) => use.row !== row));
      if (entitlement !== undefined) return { lower: -Infinity, upper: entitlement };
      return isLast ? { lower: lower - taken[row], upper: upper - taken[row] } : { lower: -Infinity, upper: Infinity };
    });
    const finding = solveAlone(model, model.uses, { ranges });
    if (finding.status !== 'optimal') return undefined;
    addInto(taken, useOf(model.uses, finding.x));
    total += costOf(model, finding.x);
  }
  return inSense(agreement.objective, total);
}
