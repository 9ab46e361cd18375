/** A run's result, as text and as an exit code. */
import { counted, figure, listed } from '../../base/words.ts';
import type { DealResult } from '../../federation/results/deal.ts';
import {
  type JointResult,
  type MemberResult,
  NEGLIGIBLE_GAP,
  PRICE_MEANINGS,
} from '../../federation/results/results.ts';
import type { RehearsalResult } from '../../node/local/rehearse.ts';
import { dealVerdict, ownPart } from '../../report/deal-words.ts';
import { columns, EXIT, print, printJson, say } from './terminal.ts';

export function jointLines(
  result: JointResult & Pick<MemberResult, 'neutral'>,
  hasPlan = result.objective !== null,
): string[] {
  const { status, method, objective, bound, gap, rounds, seconds, checked, violation, unmet, reason } = result;
  const figures = Object.entries({
    objective,
    bound,
    // A member that is not told the bound may have been told the gap rounded up.
    [bound === null && gap ? 'gap at most' : 'gap']: gap,
    violation: method === 'consensus' ? violation : null,
  }).filter(([, value]) => value !== null);
  const shown = figures.map(
    ([name, value]) => `${name} ${figure(value, name === 'objective' || name === 'bound' ? 9 : 2)}`,
  );
  const miss = (excess: number | null): string =>
    excess === null ? '' : ` by ${figure(Math.abs(excess), 6)} (too ${excess > 0 ? 'high' : 'low'})`;
  const verdict = status === 'optimal' && (gap ?? 0) > NEGLIGIBLE_GAP ? 'within the agreed gap' : status;
  return [
    `${verdict}${shown.length > 0 ? `: ${shown.join(', ')}` : ''}`,
    ...(reason ? [`${reason[0].toUpperCase()}${reason.slice(1)}.`] : []),
    ...(result.coarsened
      ? ['Some costs were rounded first (coarsen), so the bound and the gap are those of the rounded problem.']
      : []),
    ...((result.methods?.length ?? 0) > 1 ? [`The run went on as ${result.methods?.at(-1)}.`] : []),
    ...(result.neutral ? ['This member is neutral, so it has no plan of its own.'] : []),
    ...(status === 'stopped' && !hasPlan && !result.neutral
      ? ['There is no feasible plan yet, so none was written.']
      : []),
    ...(unmet.length > 0
      ? [`The nearest plan misses ${listed(unmet.map(({ name, excess }) => name + miss(excess)))}.`]
      : []),
    ...(status === 'infeasible' && unmet.length === 0 ? ["A member's own model has no feasible plan."] : []),
    `${method}, ${counted(rounds, 'round')}, ${seconds.toFixed(2)} s.${checked ? ' Each member checked the plan for itself.' : ''}`,
  ];
}

export function conflictLines({ member, conflicts }: MemberResult): string[] {
  if (!conflicts) return [];
  return [
    `${member} is infeasible alone${conflicts.length > 0 ? `. These cannot hold together with its bounds: ${listed(conflicts, 20)}` : ''}`,
  ];
}

function dealLines(first: DealResult, members: MemberResult[]): string[] {
  const deals = members.flatMap(({ member, deal }) => (deal ? { member, ...deal } : []));
  const verdict = dealVerdict(deals[0] ?? first);
  if (first.status === 'no-baseline') return [verdict, ...deals.flatMap((deal) => ownPart(deal.member, deal) ?? [])];
  const rows = deals.map(({ member, baseline, joint, payment, gain }) => [
    member,
    ...[baseline, joint, payment, gain].map((value) => (value === null ? '-' : value.toFixed(2))),
  ]);
  const heading = [first.currency ?? 'member', 'baseline', 'joint plan', 'pays', 'gains'];
  return [verdict, ...(rows.length > 0 ? columns([heading, ...rows]) : [])];
}

/** A neutral member has no line. */
export function memberTable(all: MemberResult[]): string[] {
  const members = all.filter(({ neutral }) => !neutral);
  if (all[0].deal) return dealLines(all[0].deal, members);
  if (members.length === 0 || members.some(({ ownObjective }) => ownObjective === null)) return [];
  const money = (value?: number | null): string => figure(value, 8);
  const table = (headings: string[], figures: (result: MemberResult) => string[]): string[] =>
    columns([['member', ...headings], ...members.map((result) => [result.member, ...figures(result)])]);
  if (members.some(({ settlement }) => !settlement))
    return table(['own objective'], ({ ownObjective }) => [figure(ownObjective)]);
  if (members.every(({ settlement }) => settlement?.whyNoAlone === 'no-entitlements'))
    return table(['own objective', 'worth of its use'], ({ ownObjective, settlement }) => [
      figure(ownObjective),
      money(settlement?.worthOfUse),
    ]);
  return table(['alone', 'in the joint plan', 'pays', 'better off by'], ({ settlement: s }) => [
    money(s?.alone),
    money(s?.joint),
    money(s?.payment),
    s?.gainAtLeast === undefined ? money(s?.gain) : `at least ${money(s.gainAtLeast)}`,
  ]);
}

const PRICES_SHOWN = 6;

/** Each member may know only the prices of its own rows. */
export function priceLines(...members: MemberResult[]): string[] {
  const prices = new Map(members.flatMap((result) => Object.entries(result.prices ?? {})));
  const priced = [...prices].filter(([, price]) => price !== 0).map(([name, price]) => `${name} ${figure(price, 6)}`);
  const basis = members.find(({ priceBasis }) => priceBasis)?.priceBasis;
  if (!basis || members[0].deal) return [];
  if (basis === 'optimal') return priced.length > 0 ? [`Final prices: ${listed(priced, PRICES_SHOWN)}.`] : [];
  const regrets = members.flatMap(({ member, regret }) =>
    basis === 'coarsened' && regret ? `${member} ${figure(regret, 4)}` : [],
  );
  return [
    `Prices: ${listed(priced, PRICES_SHOWN) || 'all 0'}.`,
    PRICE_MEANINGS[basis],
    ...(regrets.length > 0 ? [`Still to gain at these prices and the true costs: ${listed(regrets)}.`] : []),
  ];
}

export function rehearsalLines(result: RehearsalResult): string[] {
  return [
    ...jointLines(result),
    ...memberTable(result.members),
    ...priceLines(...result.members),
    ...result.members.flatMap(conflictLines),
  ];
}

/** Prints a result, and gives the exit code. A run that broke off has no result to print, only a reason. */
export function conclude(
  result: JointResult & Pick<RehearsalResult, 'deal'>,
  json: boolean | undefined,
  lines: () => string[],
  extra: object = {},
): number {
  const { error, status, reason, deal } = result;
  if (json) printJson({ ...result, ...extra });
  if (error) say(`cosolve: ${error === 'bug' ? 'this is a bug: ' : ''}${reason}`);
  else if (!json) print(...lines());
  if (error) return EXIT[error];
  if (deal?.status === 'declined') return EXIT.declined;
  if (deal?.status === 'no-saving') return EXIT.done;
  if (deal?.status === 'no-baseline') return EXIT.noOptimum;
  return status === 'optimal' ? EXIT.done : status === 'stopped' ? EXIT.stopped : EXIT.noOptimum;
}
