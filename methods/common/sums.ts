/** A round in which the lead learns only the sum of the members' figures. */
import { sumShares } from '../../crypto/masks.ts';
import { digest } from '../../messages/encoding.ts';
import { Failure } from '../../messages/failure.ts';
import type { BodyOf } from '../../messages/schemas.ts';
import { listed } from '../../model/words.ts';
import type { Steps } from './machine.ts';
import type { Seat } from './seat.ts';

type Request = BodyOf<'query' | 'step'>;

function shareFor(seat: Seat, request: Request, figures: ArrayLike<number>): string {
  return seat.masker().share(request.round, digest(request), figures);
}

export function sendShare(seat: Seat, request: Request, figures: ArrayLike<number>): void {
  const { io, terms } = seat;
  if (request.round >= Number.MAX_SAFE_INTEGER)
    throw io.misbehaved(terms.lead, 'it asked for the masks of the final check');
  io.report({ round: request.round, gap: request.gap });
  io.send(terms.lead, { type: 'share', round: request.round, share: { masked: shareFor(seat, request, figures) } });
}

/** The request goes out before `own` is worked out, so that all members solve at once. */
export function* sumOver(seat: Seat, request: Request, own: () => ArrayLike<number>): Steps<Float64Array> {
  const { io } = seat;
  for (const member of io.others) io.send(member, request);
  const figures = own();
  const mine = shareFor(seat, request, figures);
  const shares = yield* io.gather('share', io.others);
  const odd = shares.find(({ body }) => body.round !== request.round || body.share.masked.length !== mine.length);
  if (odd) throw io.misbehaved(odd.from, 'its share does not fit the query');
  const sums = sumShares([mine, ...shares.map(({ body }) => body.share.masked)], figures.length);
  if (!sums)
    throw new Failure(
      { cause: 'misbehaved', about: [] },
      'the masked shares do not add up: some member sent a false one',
    );
  return sums;
}

/** A 1 for each shared row that this member uses. The sum shows which rows have too few users to hide any of them. */
export function census({ model, limits }: Seat): Float64Array {
  const used = new Float64Array(limits.length);
  for (const { row } of model.uses) used[row] = 1;
  return used;
}

export function thinRows(users: ArrayLike<number>): number[] {
  return Array.from(users, (_, row) => row).filter((row) => users[row] === 1 || users[row] === 2);
}

export function thinRowWarning(names: string[]): string {
  return `only one or two members use ${listed(names)}. There a sum hides little: it is one member's use, or gives it to the other`;
}

export function warnOfThinRows({ io, agreement, model }: Seat, thin: number[] = []): void {
  const own = model.uses.filter(({ row }) => thin.includes(row));
  if (own.length > 0) io.warn(thinRowWarning(own.map(({ row }) => agreement.shared[row].name)));
}
