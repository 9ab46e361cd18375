/**
 * Sums that the companies learn. Masks hide each part from the lead that adds them up, a pad from the
 * companies' key hides the total from a neutral one, and a tag shows if it changed that.
 */
import type { GroupKey } from '../../crypto/disguise.ts';
import type { Steps } from '../common/machine.ts';
import { falsePart, nextPart, sumOfParts } from '../common/sums/over-all.ts';
import { pad } from '../common/sums/padded.ts';
import type { DealContext } from './context.ts';

/** Every member calls it. A neutral one has no key, gives zeros, and gets no sums. `negligible` is the lead's, for all. */
export function* sumOverCompanies(
  context: DealContext,
  key: GroupKey | undefined,
  values: number[],
  negligible = 0,
): Steps<{ sums: number[]; negligible: number }> {
  const { io, me, terms, companies, partners } = context;
  const { length } = values;
  const altered = (): Error => io.misbehaved(terms.lead, "it changed one of the deal's sums, or was sent a false part");
  const audience = { count: length, key, isFirst: me === companies[0] };
  const padded = pad(Float64Array.from(values), Array(length).fill(1), [audience], altered);
  const own = padded.parts.flatMap((part) => [...part]);
  // Between two members, the sum gives each the other's part anyway.
  const mask = partners.length > 1 && nextPart(context, () => '');
  const part = mask ? { masked: mask(own) } : own;
  let told = { sums: own, negligible };
  if (me === terms.lead) {
    const parts = [part, ...(yield* io.pick('deal-part', io.others)).map(({ body }) => body.part)];
    const total = mask
      ? sumOfParts(parts.map((each) => ('masked' in each ? each.masked : '')))
      : own.map((_, i) => parts.reduce((sum, each) => sum + (each as number[])[i], 0));
    if (!total?.every(Number.isFinite)) throw falsePart();
    told.sums = [...total];
    for (const member of io.others)
      io.send(member, { type: 'deal-sum', ...(companies.includes(member) ? told : { sums: [], negligible: 0 }) });
  } else {
    io.send(terms.lead, { type: 'deal-part', part });
    [{ body: told }] = yield* io.pick('deal-sum', [terms.lead]);
  }
  if (!key) return { sums: [], negligible };
  if (told.sums.length !== own.length) throw altered();
  const sums = padded.parts.map((_, p) => Float64Array.from(told.sums.slice(p * length, (p + 1) * length)));
  return { sums: [...padded.open(sums)], negligible: told.negligible };
}
