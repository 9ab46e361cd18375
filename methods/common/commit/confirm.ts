/**
 * The second phase of a commit: every member signs for the plan, and the lead passes every signature to everyone. The
 * masked parts of the closing check go the same way, or in a large federation to the lead alone, which passes on their sum.
 * That costs no safety: a lead sees the others' sum before it makes its own part, so it could set the sum either way.
 */
import { slotsOf } from '../../../crypto/masks.ts';
import { MOST_PASSED } from '../../../messages/session.ts';
import { type MethodContext, SolveAgain } from '../context.ts';
import type { Received, Steps } from '../machine.ts';
import { sumOfParts } from '../sums/over-all.ts';
import { failedCheck } from './closing-check.ts';

type Part = { masked: string } | undefined;

/** Whether this member refuses the plan for its distant bounds, and the round of the closing check. */
type Stance = { refuses: boolean; round: number };

/** An answer to a round that the lead gave up. */
function isLate({ body }: Received): boolean {
  return 'round' in body || body.type === 'relay';
}

function passesSum({ io, traits }: MethodContext): boolean {
  return io.names.length > MOST_PASSED && traits.readBy === 'lead';
}

function opened(context: MethodContext, parts: Part[]): Float64Array {
  const sums = sumOfParts(parts.map((part) => part?.masked ?? ''));
  if (sums) return sums;
  throw failedCheck(context, 'the masked parts do not add up');
}

/** One message of this type from each of these members, or `again`, for which it throws once the lead has passed it on. */
function* unlessAgain<T extends 'ready' | 'commit'>(
  context: MethodContext,
  type: T,
  from: number[],
  stance: Stance,
  open = (received: Received): Received | undefined => received,
): Steps<Received<T>[]> {
  const { io, me, terms, needsBounds } = context;
  let isAgain = false;
  const all = yield* io.gather(type, from, (received) => {
    if (received.body.type !== 'again' || !needsBounds) return open(received);
    isAgain = true;
    return { ...received, body: { type, plan: '' } };
  });
  if (!isAgain && !stance.refuses) return all;
  if (me === terms.lead) for (const member of io.others) io.send(member, { type: 'again', distant: true });
  else if (!isAgain) throw io.misbehaved(terms.lead, 'it committed a plan that this member had refused');
  throw new SolveAgain(stance.round);
}

function* asLead(context: MethodContext, plan: string, own: Part, stance: Stance): Steps<Float64Array | undefined> {
  const { io } = context;
  const apart = new Map<number, Part>();
  const readies = yield* unlessAgain(context, 'ready', io.others, stance, (received) => {
    if (received.body.type !== 'closing') return isLate(received) ? undefined : received;
    apart.set(received.from, received.body.share);
    return undefined;
  });
  const astray = readies.find(({ body, signed }) => body.plan !== plan || signed.readers !== 'all');
  if (astray) throw io.misbehaved(astray.from, 'it confirmed another plan');
  const sums = own && opened(context, [own, ...readies.map(({ from, body }) => body.share ?? apart.get(from))]);
  const figures = passesSum(context) ? { sums: sums && [...sums] } : { share: own };
  for (const member of io.others) {
    const passed = readies.filter(({ from }) => from !== member).map(({ signed }) => signed);
    io.send(member, { type: 'commit', plan, ...figures }, { passed });
  }
  return sums;
}

function* asMember(context: MethodContext, plan: string, own: Part, stance: Stance): Steps<Float64Array | undefined> {
  const { io, me, terms } = context;
  const isSummed = passesSum(context);
  if (own && isSummed && !stance.refuses) io.send(terms.lead, { type: 'closing', share: own });
  if (stance.refuses) io.send(terms.lead, { type: 'again', distant: true });
  else io.send(terms.lead, { type: 'ready', plan, share: isSummed ? undefined : own }, { readers: 'all' });
  const [commit] = yield* unlessAgain(context, 'commit', [terms.lead], stance);
  const all = [commit, ...(commit.signed.passed ?? []).map((signed) => io.unwrap<'ready'>(signed))];
  const complete =
    all.length === io.others.length && new Set([me, ...all.map(({ from }) => from)]).size === io.names.length;
  if (!complete || all.some(({ body }) => body.plan !== plan))
    throw io.misbehaved(terms.lead, 'it committed a plan that not every member had confirmed');
  if (!own) return undefined;
  if (!isSummed) return opened(context, [own, ...all.map(({ body }) => body.share)]);
  if (commit.body.sums?.length !== slotsOf(own.masked)) throw failedCheck(context, 'it came without its sums');
  return Float64Array.from(commit.body.sums);
}

/** Returns once all have signed for the plan with this hash, with the sums of the closing check if there is one. */
export function confirm(
  context: MethodContext,
  plan: string,
  own: Part,
  stance: Stance,
): Steps<Float64Array | undefined> {
  return (context.me === context.terms.lead ? asLead : asMember)(context, plan, own, stance);
}
