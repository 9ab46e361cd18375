/** A member's result, from how its session ended. */

import { CosolveError } from '../../base/errors.ts';
import { type Agreement, occasionOf } from '../../federation/agreement/agreement.ts';
import { baselineStands, type DealResult, dealResult, quantitiesOf } from '../../federation/results/deal.ts';
import { detailsFrom } from '../../federation/results/details.ts';
import { type MemberResult, type StopCode, writeResults } from '../../federation/results/results.ts';
import { tidy, tidyCost, tidyRatio } from '../../federation/results/rounding.ts';
import { mayUse, type Settlement } from '../../federation/results/settlement.ts';
import { earlierIn } from '../../federation/results/stored-results.ts';
import { earlierRunOf } from '../../federation/results/warm-start.ts';
import { Failure } from '../../messages/failure.ts';
import { STOP_CAUSES } from '../../methods/common/commit/causes.ts';
import { knownGap } from '../../methods/common/tolerances.ts';
import type { DealOutcome } from '../../methods/deal/outcome.ts';
import { memberNames } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import { inSense } from '../../model/member-model.ts';
import type { Sparse } from '../../model/sparse.ts';
import { NOTHING, product, toMap } from '../../model/sparse.ts';
import { leadName } from '../../policy/negotiate.ts';
import type { Conclusion } from '../engine/conclusion.ts';
import type { Ending } from './closing.ts';
import { formsByName } from './events.ts';
import { haltCause } from './reasons.ts';

/** What to do about an early end that this member asked for, by the start of its reason. */
const REMEDIES: [start: string, remedy: string][] = [
  ['the time limit', 'To get further, run again with a longer --time-limit or deadline'],
  ['the limit of', 'To get further, raise that limit, or agree on a wider gap'],
];

function reasonFor({ conclusion, error, halt, terms }: Ending): string | null {
  if (error || conclusion?.status !== 'stopped') return error?.message ?? null;
  const { cause = '', x } = conclusion;
  if (halt && (cause === '' || cause === 'halted')) {
    const remedy = REMEDIES.find(([start]) => halt.startsWith(start));
    return remedy ? `${halt}. ${remedy[1]}` : halt;
  }
  if (Object.hasOwn(STOP_CAUSES, cause)) return STOP_CAUSES[cause];
  if (!terms?.integer) return 'the gap did not close. Agree on a wider gap, or try another method';
  if (x) return 'the integer plan is the best that was found, but the bound does not prove it optimal';
  return terms.method === 'dantzig-wolfe'
    ? 'no integer plan was found'
    : `${terms.method} gives a bound on integer models; dantzig-wolfe also searches for a plan`;
}

function codeFor({ conclusion, error, halt }: Ending): StopCode | null {
  if (error instanceof Failure) return error.abortReason.cause;
  if (error)
    return error instanceof CosolveError && (error.code === 'input' || error.code === 'policy') ? error.code : 'fault';
  if (conclusion?.status !== 'stopped') return null;
  const { cause = '' } = conclusion;
  return cause === 'halted' || (halt && cause === '') ? haltCause(halt ?? '') : 'gap';
}

export const UNSETTLED =
  'This member had signed the deal, so another may hold every signature. The baseline stands unless someone shows a statement that passes `cosolve audit statement`';

function dealIn({ conclusion, signed }: Ending): DealOutcome | undefined {
  return conclusion ? conclusion.deal : signed?.deal && { ...signed.deal, status: 'unsettled' };
}

/** The figures of plan.csv. The joint plan's prices say nothing of a baseline. */
function inForce({ conclusion }: Ending): Conclusion | undefined {
  if (!conclusion || !baselineStands(conclusion.deal)) return conclusion;
  return { ...conclusion, ...conclusion.baseline, prices: undefined, regret: undefined };
}

/** A program that reads `settlement` gets the payments that were agreed, and never a second set at the plan's prices. */
function settlementOf(
  { status, baseline, joint, payment, gain }: DealResult,
  found?: Conclusion,
): Settlement | undefined {
  if (status !== 'agreed' || joint === null || payment === null) return undefined;
  const worthOfUse = tidy(-product(found?.prices ?? NOTHING, found?.use ?? NOTHING));
  return { alone: baseline, joint, payment, gain, worthOfUse, rows: [] };
}

export function resultOf(ending: Ending, agreement: Agreement, me: number, model: MemberModel): MemberResult {
  const { terms, error, seconds } = ending;
  const [found, deal] = [inForce(ending), dealIn(ending)];
  const struck = deal && dealResult(deal, agreement, model.sense);
  const names = memberNames(agreement);
  const joint = (cost?: number): number | null =>
    cost === undefined ? null : tidyCost(inSense(agreement.objective, cost));
  const byName = (values: Sparse, rows: number[], sign: number): Record<string, number> => {
    const known = toMap(values);
    return Object.fromEntries(rows.map((row) => [agreement.shared[row].name, sign * (known.get(row) ?? 0) + 0]));
  };
  const { neutral } = agreement.members[me];
  // A member is told no price of a row that it may not use, and a price that is not told is not 0.
  const priced = neutral
    ? (found?.prices?.rows ?? [])
    : [...agreement.shared.keys()].filter((k) => mayUse(agreement.shared[k], names[me]));
  const prices = found?.prices && !(neutral && priced.length === 0) ? byName(found.prices, priced, -1) : null;
  const ratio = (value?: number): number | null => (value === undefined ? null : tidyRatio(value));
  return {
    version: 1,
    member: names[me],
    ...(neutral && { neutral }),
    run: terms?.run ?? null,
    ...(agreement.period && { period: agreement.period }),
    ...(agreement.held && { held: agreement.held }),
    status: error || !found ? 'stopped' : found.status,
    method: terms?.method ?? null,
    methods: terms ? [...new Set([terms.method, ...(ending.fallbacks ?? [])])] : [],
    ...(terms?.coarsened && { coarsened: true }),
    lead: terms ? leadName(terms, names) : null,
    sends: terms && formsByName(terms, names),
    objective: joint(found?.objective),
    bound: joint(found?.bound),
    gap: ratio(found && knownGap(found)),
    rounds: found?.rounds ?? 0,
    seconds: Number(seconds.toFixed(6)),
    checked: found?.checked ?? false,
    violation: ratio(found?.violation),
    unmet: (found?.unmet ?? []).map(({ row, excess }) => ({
      name: agreement.shared[row].name,
      excess: excess === undefined ? null : tidy(excess),
    })),
    reason: deal?.status === 'unsettled' ? `${reasonFor(ending)}. ${UNSETTLED}` : reasonFor(ending),
    cause: codeFor(ending),
    error: error ? (error instanceof CosolveError ? error.code : 'bug') : null,
    ownObjective: found?.cost === undefined ? null : inSense(model.sense, found.cost),
    regret: found?.regret === undefined || neutral ? null : tidyCost(found.regret, found.cost),
    use: found?.use
      ? byName(
          found.use,
          model.uses.map(({ row }) => row),
          1,
        )
      : null,
    prices,
    priceBasis: (prices && found?.priceBasis) ?? null,
    settlement: found?.settlement ?? (struck && settlementOf(struck, found)) ?? null,
    conflicts: found?.conflicts ?? null,
    ...(struck && { deal: struck }),
  };
}

/** `earlier` is this member's output folder of the run that this one started from. */
export async function saveResult(
  out: string,
  ending: Ending,
  agreement: Agreement,
  me: number,
  model: MemberModel,
  earlier?: string,
): Promise<[name: string, text: string][]> {
  const result = resultOf(ending, agreement, me, model);
  const { x, binding } = inForce(ending) ?? {};
  const [deal, both] = [dealIn(ending), ending.conclusion ?? ending.signed];
  const details = {
    ...detailsFrom(agreement, result.member, result.run),
    ownSense: model.sense,
    renamed: model.renamed,
    binding,
    quantities: deal && quantitiesOf(deal, agreement),
    earlier: earlier === undefined ? undefined : earlierIn(earlier),
  };
  const warm = ending.conclusion && earlierRunOf(agreement, me, model, ending.conclusion);
  const plans = { plan: x, ...(deal && { baseline: both?.baseline?.x, proposal: both?.x }) };
  const signed = baselineStands(deal) ? undefined : deal?.statement;
  const statement =
    signed && (agreement.period || agreement.successions || agreement.held)
      ? { ...signed, occasion: occasionOf(agreement) }
      : signed;
  return writeResults(out, result, model, { plans, details: binding && details, warm, statement });
}
