/** What all members of a rehearsal share, from each one's result. */
import type { Federation } from '../../federation/member/member-folder.ts';
import { baselineStands, type DealResult } from '../../federation/results/deal.ts';
import type { JointResult, MemberResult } from '../../federation/results/results.ts';
import { tidySum } from '../../federation/results/rounding.ts';
import { inSense } from '../../model/member-model.ts';

export interface RehearsalResult extends JointResult {
  /** What is the same for all companies. */
  deal?: Pick<DealResult, 'status' | 'saving' | 'declinedBy'>;
  members: MemberResult[];
}

export function jointResult({ agreement, members }: Federation, results: MemberResult[]): RehearsalResult {
  // The member that failed first says most about why: the others only report it.
  const failed = results
    .filter(({ error }) => error)
    .sort(
      (a, b) =>
        Number(b.error === 'bug') - Number(a.error === 'bug') || Number(b.reason?.length) - Number(a.reason?.length),
    );
  const informed = results.find(({ bound, unmet }) => bound !== null || unmet.some(({ excess }) => excess !== null));
  const {
    version,
    member,
    neutral,
    run,
    ownObjective,
    regret,
    use,
    prices,
    priceBasis,
    settlement,
    conflicts,
    deal,
    ...joint
  } = failed[0] ?? informed ?? results[0];
  const companies = results.filter((result) => !result.neutral);
  // Contracts cancel in the sum.
  const own = ({ deal, ownObjective }: MemberResult): number =>
    (baselineStands(deal) ? deal?.joint : null) ?? ownObjective ?? 0;
  const costs = results.map((result, i) => inSense(members[i].model.sense, own(result)));
  const struck = companies[0].deal;
  return {
    ...joint,
    objective: companies.every((result) => result.ownObjective !== null)
      ? inSense(agreement.objective, tidySum(costs))
      : null,
    // The objective here is at the true costs, and a bound on the rounded problem says nothing of it.
    ...(joint.coarsened && { bound: null }),
    // A neutral member has no plan of its own to check.
    checked: companies.every(({ checked }) => checked),
    reason: failed[0]?.reason ?? results.find(({ reason }) => reason?.startsWith('the '))?.reason ?? joint.reason,
    cause: failed[0]?.cause ?? results.find(({ reason }) => reason?.startsWith('the '))?.cause ?? joint.cause,
    seconds: Math.max(...results.map(({ seconds }) => seconds)),
    ...(struck && { deal: { status: struck.status, saving: struck.saving, declinedBy: struck.declinedBy } }),
    members: results,
  };
}
