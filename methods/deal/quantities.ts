/** What passes between partners in the two plans. Both work out the same figures, so what one is billed the other earns. */
import { isBalance } from '../../model/joint-program.ts';
import { type Sparse, toDense } from '../../model/sparse.ts';
import type { Steps } from '../common/machine.ts';
import type { DealContext } from './context.ts';
import type { Opened } from './opening.ts';
import type { Quantity } from './outcome.ts';

/** Without a solver's noise. */
function rounded(value: number): number {
  return Number(value.toFixed(9)) && Number(Number(value.toFixed(9)).toPrecision(10));
}

/** What one side takes and the other delivers. They differ by rounding, or where the balance is one-sided. */
function passing(own: number, theirs: number): number {
  return own * theirs < 0 ? Math.sign(own) * Math.min(Math.abs(own), Math.abs(theirs)) : 0;
}

/** Each pair of companies tells each other their use of the balances that only they share. */
export function* confirmQuantities(context: DealContext, { users }: Opened, uses: Sparse[]): Steps<Quantity[]> {
  const { agreement, io, me, contracts } = context;
  const { shared } = agreement;
  const [baseline, joint] = uses.map((use) => toDense(use, shared.length));
  const quantities = [...users].map(([row, all]): Quantity => {
    const partner = all.length === 2 && isBalance(shared[row]) ? all[0] + all[1] - me : undefined;
    return { row, partner, price: contracts.get(row)?.price, baseline: baseline[row], joint: joint[row] };
  });
  const partners = context.companies.filter((other) => quantities.some(({ partner }) => partner === other));
  for (const other of partners) {
    const rows = quantities.flatMap(({ row, partner }) => (partner === other ? row : []));
    const on = (use: Float64Array): Sparse => ({ rows, values: rows.map((row) => use[row]) });
    io.send(other, { type: 'deal-quantities', baseline: on(baseline), joint: on(joint) });
  }
  const received = yield* io.pick('deal-quantities', partners);
  for (const plan of ['baseline', 'joint'] as const) {
    const theirs = new Map(received.map(({ from, body }) => [from, toDense(body[plan], shared.length)]));
    for (const quantity of quantities) {
      const other = theirs.get(quantity.partner ?? -1)?.[quantity.row];
      quantity[plan] = rounded(other === undefined ? quantity[plan] : passing(quantity[plan], other)) + 0;
    }
  }
  return quantities;
}
