/**
 * A deal around a joint plan: the contracts stand, the quantities change, and the companies share what that saves. It
 * needs no prices, so it holds for any method, for integer plans, and for a run that was stopped early.
 */
import { CosolveError } from '../../base/errors.ts';
import { GroupKey } from '../../crypto/disguise.ts';
import { Failure, MISMATCH } from '../../messages/failure.ts';
import { roughSize } from '../common/commit/by-totals.ts';
import type { Outcome } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { MAX_UNITS } from '../common/sums/padded.ts';
import { type Baseline, planBaseline } from './baseline.ts';
import type { DealContext } from './context.ts';
import { type Opened, openDeal } from './opening.ts';
import type { DealOutcome } from './outcome.ts';
import { CENTS, gainsOf, sharesOf } from './payments.ts';
import { confirmQuantities } from './quantities.ts';
import { countersign, draft, openingOf } from './signing.ts';
import { faultIn, type Statement, signedPart } from './statement.ts';
import { sumOverCompanies } from './sum.ts';

/** What a padded sum can hold of it, with its weights. */
const MAX_NEGLIGIBLE = 2 ** 32;

/** What a company holds before the joint plan is sought. */
interface Prepared {
  opened: Opened;
  key: GroupKey;
  baseline: Baseline;
  /** Whether every company has a baseline. */
  isWhole: boolean;
}

function* prepare(context: DealContext): Steps<Prepared | undefined> {
  const { io, me, companies, local } = context;
  if (!companies.includes(me)) return void (yield* sumOverCompanies(context, undefined, [0, 0]));
  const opened = yield* openDeal(context);
  // Nobody stops before the sum, by when both parties know the line. Then either may hear of the end first.
  if (opened.mismatch) io.foresee(opened.mismatch);
  const baseline = yield* planBaseline(context, opened);
  local.dispose();
  const key = new GroupKey(Buffer.from(opened.key, 'hex'));
  const { sums } = yield* sumOverCompanies(context, key, [opened.mismatch ? 1 : 0, baseline.x ? 0 : 1]);
  if (sums[0] !== 0) throw new Failure({ cause: 'contract', about: [] }, opened.mismatch ?? MISMATCH);
  return { opened, key, baseline, isWhole: sums[1] === 0 };
}

/** Where a crowd keeps the joint objective from the companies, they are told only its rough size. */
function withinGap({ agreement, terms }: DealContext, { objective = 0 }: Outcome): number {
  return agreement.gap * Math.max(1, terms.announces ? Math.abs(objective) : roughSize(objective));
}

/**
 * The least saving that counts. The lead could test the saving against any figure that it liked, so its figure holds only
 * where some company's own cost bears it out, and all companies get the same.
 */
function* vouchedFor(context: DealContext, key: GroupKey, told: number, cost = 0): Steps<number> {
  const { agreement, companies } = context;
  const most = agreement.gap * Math.max(1, 2 * companies.length * Math.abs(cost));
  // Only the mean is wanted. The weight hides how many vouched.
  const weight = told >= 0 && told <= most ? 1 + (context.masker.noise(1)[0] % 256) : 0;
  const { sums } = yield* sumOverCompanies(context, key, [weight * Math.min(told, MAX_NEGLIGIBLE), weight]);
  return sums[1] > 0 ? sums[0] / sums[1] : agreement.gap;
}

function* appraise(context: DealContext, prepared: Prepared, outcome: Outcome): Steps<DealOutcome> {
  const { local, companies, me, contracts } = context;
  const { opened, key, baseline, isWhole } = prepared;
  const [shares, place] = [sharesOf(context), companies.indexOf(me)];
  const plans = [baseline.x, outcome.x].map((x) => x && local.evaluate(x));
  const [before, after] = plans;
  const quantities =
    isWhole && before && after ? yield* confirmQuantities(context, opened, [before.use, after.use]) : undefined;
  const [baselineCost, joint] = (['baseline', 'joint'] as const).map((name, p) => {
    const { cost, use } = plans[p] ?? {};
    if (cost === undefined || !use) return undefined;
    const billed =
      quantities?.map((quantity) => [quantity.row, quantity[name]]) ?? use.rows.map((row, t) => [row, use.values[t]]);
    return billed.reduce((sum, [row, amount]) => sum + (contracts.get(row)?.price ?? 0) * amount, cost);
  });
  const exact = quantities ? CENTS * (Number(baselineCost) - Number(joint)) : 0;
  const own = Math.round(exact);
  if (!(Math.abs(own) < MAX_UNITS / companies.length))
    throw new CosolveError('stopped', "this member's change in cost is too large to count in cents. Change the units");
  const { sums, ...told } = yield* sumOverCompanies(context, key, [own, exact - own], withinGap(context, outcome));
  const negligible = yield* vouchedFor(context, key, told.negligible, after?.cost);
  const known = { ...baseline, baseline: baselineCost, joint, share: shares[place], quantities };
  if (!isWhole) return { ...known, status: 'no-baseline' };
  const [cents, saving] = [sums[0], Math.round(sums[0] + sums[1])];
  // Each company's rounding may have added half a cent.
  if (saving <= CENTS * negligible || cents <= companies.length / 2)
    return { ...known, status: 'no-saving', saving: quantities && saving / CENTS + 0 };
  // Payments divide the sum of the rounded parts, and so add up to exactly 0.
  const [gain, kept] = [saving, cents].map((whole) => gainsOf(whole, shares)[place]);
  return { ...known, status: 'pending', saving: saving / CENTS, gain: gain / CENTS, payment: (own - kept) / CENTS };
}

function* close(
  context: DealContext,
  agreement: string,
  prepared: Prepared | undefined,
  outcome: Outcome,
): Steps<DealOutcome> {
  const { io, terms, companies } = context;
  if (!prepared)
    for (const negligible of [withinGap(context, outcome), 0])
      yield* sumOverCompanies(context, undefined, [0, 0], negligible);
  const deal = prepared && (yield* appraise(context, prepared, outcome));
  const own = prepared && deal && openingOf(context, prepared.opened.key, deal);
  const ownLapse = deal?.status === 'no-saving' || deal?.status === 'no-baseline' ? deal.status : undefined;
  const { pledges, lapse } = yield* draft(context, own, ownLapse);
  const statement: Statement = {
    format: 'cosolve-statement',
    version: 1,
    run: terms.run,
    agreement,
    pledges,
    signatures: [],
    own,
  };
  const fault =
    deal && lapse !== ownLapse
      ? 'it differs on whether there is a saving'
      : faultIn(
          statement,
          companies.map((i) => io.names[i]),
        );
  if (fault)
    throw new Failure(
      { cause: 'misbehaved', about: [] },
      `the deal's draft from ${io.names[terms.lead]} was refused: ${fault}`,
    );

  const offer = deal && !lapse && { ...outcome, deal: { ...deal, statement } };
  const signatures = yield* countersign(
    context,
    statement,
    offer ? yield* io.decide(offer, signedPart(statement)) : undefined,
  );
  if (lapse) return { ...deal, status: lapse };
  const declinedBy = companies.filter((_, i) => !signatures[i]);
  if (declinedBy.length > 0) return { ...deal, status: 'declined', declinedBy };
  return { ...deal, status: 'agreed', statement: { ...statement, signatures: signatures as string[] } };
}

/** `solve` finds the joint plan. It is given this member's baseline, if every company has one. */
export function* withDeal(
  context: DealContext,
  agreement: string,
  solve: (start?: Float64Array) => Steps<Outcome>,
): Steps<Outcome> {
  try {
    const prepared = yield* prepare(context);
    const outcome = yield* solve(prepared?.isWhole ? prepared.baseline.x : undefined);
    const deal = yield* close(context, agreement, prepared, outcome);
    return outcome.status === 'infeasible' || outcome.status === 'unbounded' ? outcome : { ...outcome, deal };
  } finally {
    context.local.dispose();
  }
}
