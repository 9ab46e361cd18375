/** Where the agreement lists a row's users, only they are told its price. */
import type { Binding } from '../../crypto/masks.ts';
import { digest } from '../../messages/encoding.ts';
import { onRows, type Sparse } from '../../model/sparse.ts';
import type { MethodContext } from './context.ts';

function hasUsers({ agreement }: MethodContext): boolean {
  return agreement.shared.some(({ users }) => users);
}

/** The values on the rows that all of these members may use. */
export function onRowsOf({ agreement, users }: MethodContext, values: Sparse, ...members: number[]): Sparse {
  return onRows(
    values,
    (row) => !agreement.shared[row].users || members.every((member) => users[row].includes(member)),
  );
}

/** The message as it goes to these members: with the prices of their own rows only. */
export function pricedFor<T extends { prices?: Sparse }>(context: MethodContext, body: T, ...members: number[]): T {
  return body.prices && hasUsers(context) ? { ...body, prices: onRowsOf(context, body.prices, ...members) } : body;
}

/** What masks are bound to, so that they cancel only if the lead told two partners the same of the rows that both use. */
export function bindingOf(context: MethodContext, body: { prices?: Sparse }): Binding {
  const common = hasUsers(context) && body.prices ? undefined : digest(body);
  return (partner) => common ?? digest(pricedFor(context, body, context.me, partner));
}

/** The part of a message that every member is told alike. */
export function commonPart<T extends { prices?: Sparse }>(context: MethodContext, body: T): T {
  return hasUsers(context) ? { ...body, prices: undefined } : body;
}
