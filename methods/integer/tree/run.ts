/** Branch and price from its first round to the commit, at the lead and at the other members. */

import { commonStep, reachableLimits } from '../../../model/divisors.ts';
import { type Announcement, announce, follow, type Rebuild } from '../../common/commit/commit.ts';
import type { MethodContext, Outcome } from '../../common/context.ts';
import type { Steps } from '../../common/machine.ts';
import type { Incumbent } from '../../common/master/incumbent.ts';
import { rowScalesFor } from '../../common/master/scales.ts';
import { stopCauseOf } from '../../common/rounds/oracle.ts';
import { type RoundCounter, serveLead } from '../../common/rounds/rounds.ts';
import { WORK_A_SECOND } from '../work.ts';
import { TreeMember } from './member.ts';
import { Plans } from './plans.ts';
import { OutOfWork, TreeRounds } from './rounds.ts';
import { Tree } from './tree.ts';

/** The tree ends once this much work has not taken a fifth off the gap, or twice as much has found no plan. */
const PATIENCE = 60 * WORK_A_SECOND;
const PROGRESS = 0.8;
const MOST_WORK = 600 * WORK_A_SECOND;
/** With a plan in hand, a root that takes more than this is too large for a proof. */
const ROOT_WORK = 30 * WORK_A_SECOND;

function budget(rounds: TreeRounds, tree: Tree): () => boolean {
  let last = { work: 0, gap: Infinity };
  return () => {
    const { work, incumbent } = rounds;
    const { gap } = incumbent;
    if (gap < PROGRESS * last.gap) last = { work, gap };
    if (gap === Infinity) return work <= 2 * PATIENCE;
    return work <= (tree.root ? Math.min(MOST_WORK, last.work + PATIENCE) : ROOT_WORK);
  };
}

/** The tree, or the verdict if the first answers show that there is no plan. */
function* plant(rounds: TreeRounds): Steps<Tree | Announcement> {
  const { context, incumbent } = rounds;
  const openings = yield* rounds.open();
  const results = openings.flatMap((opening) => opening.results ?? []);
  if (results.some(({ infeasible }) => infeasible)) return { status: 'infeasible' };
  rounds.limits = reachableLimits(context.limits, openings);
  const unmet = rounds.limits.findIndex(({ lower, upper }) => lower > upper);
  if (unmet >= 0) {
    const values = [rounds.limits[unmet].lower - context.limits[unmet].upper];
    return { status: 'infeasible', excess: { rows: [unmet], values } };
  }
  incumbent.costStep = commonStep(openings.map(({ costStep }) => costStep));
  incumbent.offerBound(results.reduce((sum, { bound = -Infinity }) => sum + bound, 0));
  const pools = yield* rounds.pools();
  const first = openings.map(({ start }, member) => [...results[member].columns, ...(start ? [start] : [])]);
  for (const [member, pool] of pools.entries())
    if (pool.owner === member) for (const column of first[member]) pool.add(column);
  const scales = rowScalesFor(context.limits, first.flat());
  return new Tree(rounds, pools, scales, new Plans(rounds, pools, scales, openings));
}

function* conclude(rounds: TreeRounds): Steps<Announcement> {
  const { incumbent } = rounds;
  let [tree, cause]: [Tree | undefined, string] = [undefined, 'unresolved'];
  try {
    const planted = yield* plant(rounds);
    if (!(planted instanceof Tree)) return incumbent.objective < Infinity ? incumbent.verdict(cause) : planted;
    tree = planted;
    rounds.mayGoOn = budget(rounds, tree);
    if (yield* tree.explore())
      return { status: 'infeasible', excess: tree.excess?.rows.length ? tree.excess : undefined };
  } catch (error) {
    cause = error instanceof OutOfWork ? 'effort' : stopCauseOf(error);
  }
  if (tree?.isUnbounded) return incumbent.objective < Infinity ? { status: 'unbounded' } : { status: 'stopped', cause };
  return { ...incumbent.verdict(cause), prices: tree?.plans.prices };
}

/** `start` is this member's part of the best plan that a search has left. */
export function* branchAndPrice(
  context: MethodContext,
  counter: RoundCounter,
  incumbent: Incumbent,
  start?: Pick<Outcome, 'x' | 'prices' | 'fixedPrices'>,
): Steps<Outcome> {
  const { io, terms } = context;
  const member = new TreeMember(context, start?.x);
  // The plan names no columns where it is still the search's.
  const rebuild: Rebuild = (weights) => (weights.length === 0 ? start?.x : member.branches.rebuild(weights));
  const priced = (outcome: Outcome): Outcome =>
    outcome.x && outcome.x === start?.x
      ? { ...outcome, ...start }
      : { ...outcome, fixedPrices: outcome.x && outcome.prices };
  if (context.me === terms.lead) {
    const verdict = yield* conclude(new TreeRounds(context, member, counter, incumbent));
    return priced(yield* announce(context, verdict, counter.round, rebuild));
  }
  const plan = yield* serveLead(context, (body) => {
    if (body.type !== 'tree-query') return false;
    if (!member.accepts(body)) throw io.misbehaved(terms.lead, 'it asked about something that this member never gave');
    io.report({ round: body.round, gap: body.gap });
    io.send(terms.lead, { type: 'tree-answer', round: body.round, ...member.answer(body) });
    return true;
  });
  return priced(yield* follow(context, plan, rebuild));
}
