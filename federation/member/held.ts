/** A member's side of a run without some companies. Its rows with them alone are no longer shared, and it holds them itself. */
import { inputError } from '../../base/errors.ts';
import { rangeOf } from '../../model/joint-program.ts';
import type { Agreement } from '../agreement/agreement.ts';
import type { Member } from './member-folder.ts';

/** `read` is given an agreement with the absent and their rows at its end, so that the member's files fit it as they are. */
export function readWithHeld(agreement: Agreement, me: number, read: (whole: Agreement) => Member): Member {
  const { members, shared, held = [], released = [], frozen } = agreement;
  const absent = held.map((name) => ({ name, addresses: [] }));
  const member = read({
    ...agreement,
    held: undefined,
    members: [...members, ...absent],
    shared: [...shared, ...released],
  });
  const { model, policy, contracts } = member;
  const stray = contracts?.find(
    ({ row, buyer, seller }) => row < shared.length && Math.max(buyer, seller) >= members.length,
  );
  if (stray)
    throw inputError(
      stray.source,
      undefined,
      'this partner is absent. To hold it at the contract, the row must list its two users, and have no entitlements',
    );

  const isFrozen = new Set(frozen?.run ? frozen.rows : []);
  const byRow = new Map(contracts?.map((contract) => [contract.row, contract]));
  const holds = model.uses.flatMap(({ row, indices, values }) => {
    const own = released[row - shared.length];
    if (!own || own.traded === false || isFrozen.has(own.name)) return [];
    const { quantity, buyer } = byRow.get(row) ?? {};
    const range =
      quantity === undefined ? rangeOf(own) : rangeOf({ ...own, equals: buyer === me ? quantity : -quantity });
    return { name: `held ${own.name}`, indices, values, ...range };
  });
  if (model.agent && model.uses.some(({ row }) => row >= shared.length))
    throw inputError(member.source, undefined, "an agent's rows with an absent partner cannot be held");
  const gone = new Set(released.map(({ name }) => name));
  const isShared = ({ row }: { row: number }): boolean => row < shared.length;
  return {
    ...member,
    model: { ...model, rows: [...model.rows, ...holds], uses: model.uses.filter(isShared) },
    contracts: contracts?.filter(isShared),
    policy: {
      ...policy,
      to: policy.to?.filter((name) => !held.includes(name)),
      rows: policy.rows && Object.fromEntries(Object.entries(policy.rows).filter(([name]) => !gone.has(name))),
    },
  };
}
