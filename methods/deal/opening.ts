/** Partners compare their contracts, and settle who uses the rows that the agreement leaves open. */
import { listed, quote } from '../../base/words.ts';
import { derive } from '../../crypto/derive.ts';
import { digest } from '../../messages/encoding.ts';
import { isBalance } from '../../model/joint-program.ts';
import type { Steps } from '../common/machine.ts';
import type { DealContext } from './context.ts';

const TAG_BYTES = 16;

export interface Opened {
  /** It is the companies' alone. */
  key: string;
  /** For each traded row of this member, those that really use it. Unlisted users matter only without entitlements. */
  users: Map<number, number[]>;
  /** What is wrong with this member's contracts. */
  mismatch?: string;
}

/** Where there is no contract the tag is 0, so a message's size and envelope do not show that there is one. */
function tagsFor({ contracts, keyWith, terms }: DealContext, partner: number, rows: number[]): Buffer {
  const tags = Buffer.alloc(TAG_BYTES * rows.length);
  for (const [t, row] of rows.entries()) {
    const { source: _, ...contract } = contracts.get(row) ?? { buyer: -1, seller: -1 };
    if (contract.buyer === partner || contract.seller === partner)
      derive(keyWith(partner), `contract ${terms.run} ${digest(contract)}`).copy(tags, TAG_BYTES * t, 0, TAG_BYTES);
  }
  return tags;
}

function mismatchOn(
  { contracts, agreement, io }: DealContext,
  row: number,
  partner: number,
  theirs: Uint8Array,
): string {
  const [name, source] = [io.names[partner], contracts.get(row)?.source];
  const contract = `contract for ${quote(agreement.shared[row].name)}`;
  if (!source) return `${name} has a ${contract}, which is not in ${io.names[io.me]}'s contracts.csv`;
  const problem = theirs.some(Boolean)
    ? `${name}'s copy of the ${contract} differs, in its price, its quantity or who buys`
    : `${name} has no copy of the ${contract}`;
  return `${source}: ${problem}`;
}

export function* openDeal(context: DealContext): Steps<Opened> {
  const { agreement, io, me, companies, local, contracts, secret, terms } = context;
  const { shared } = agreement;
  const [first] = companies;
  const traded = [...shared.keys()].filter((row) => shared[row].traded !== false && context.users[row].includes(me));
  const mayShare = new Set(traded.flatMap((row) => context.users[row]));
  const others = companies.filter((other) => other !== me && (mayShare.has(other) || me === first || other === first));
  const used = new Set(local.shape.rows);
  const isOpen = (row: number): boolean => !shared[row].users && (isBalance(shared[row]) || !shared[row].entitlements);
  const uses = { rows: traded.filter((row) => used.has(row) && isOpen(row)) };
  let key = derive(secret, `deal ${terms.run} key`).toString('hex');
  const sent = others.map((other) => {
    const rows = traded.filter((row) => isBalance(shared[row]) && context.users[row].includes(other));
    const tags = { rows, count: rows.length, bytes: tagsFor(context, other, rows) };
    io.send(other, { type: 'deal-opening', key: me === first ? key : undefined, uses, contracts: tags });
    return tags;
  });

  const own = traded.filter((row) => used.has(row));
  const users = new Map(own.map((row) => [row, isOpen(row) ? [me] : context.users[row]]));
  let mismatch: string | undefined;
  for (const [i, { from, body }] of (yield* io.pick('deal-opening', others)).entries()) {
    if (from === first) key = body.key ?? '';
    if (!key || body.contracts.bytes.length !== sent[i].bytes.length)
      throw io.misbehaved(from, 'its opening of the deal does not fit the agreement');
    for (const row of body.uses.rows) if (isOpen(row)) users.get(row)?.push(from);
    for (const [t, row] of sent[i].rows.entries()) {
      const [mine, theirs] = [sent[i], body.contracts].map(({ bytes }) =>
        bytes.subarray(TAG_BYTES * t, TAG_BYTES * (t + 1)),
      );
      if (Buffer.compare(mine, theirs) !== 0) mismatch ??= mismatchOn(context, row, from, theirs);
    }
  }
  for (const { row, source } of contracts.values()) {
    const names = (users.get(row) ?? []).map((user) => io.names[user]);
    if (names.length !== 2)
      mismatch ??= `${source}: a contract's row has just its buyer and seller as users, but ${quote(shared[row].name)} has ${listed(names)}`;
  }
  return { key, users, mismatch };
}
