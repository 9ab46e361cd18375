/** From each company's own figures to one statement that all have signed, or to the names of those that would not. */
import { derive } from '../../crypto/derive.ts';
import { isSignedBy } from '../../crypto/identity.ts';
import type { BodyOf } from '../../messages/body.ts';
import type { Steps } from '../common/machine.ts';
import type { DealContext } from './context.ts';
import type { Lapse } from './messages.ts';
import type { DealOutcome } from './outcome.ts';
import { type Opening, pledgeOf, type Statement, signedPart } from './statement.ts';

/** A hash's salt is known to exactly those who know its figure. */
export function openingOf(context: DealContext, key: string, deal: DealOutcome): Opening {
  const { agreement, io, me, secret, terms, keyWith } = context;
  const { saving = 0, payment = 0, quantities = [] } = deal;
  const nameOf = (row: number): string => agreement.shared[row].name;
  const pairs = context.companies.flatMap((other) => {
    const shared = quantities.filter(({ partner }) => partner === other);
    if (shared.length === 0) return [];
    const lines = shared.map(({ row, joint }) => {
      const [from, to] = joint > 0 || (joint === 0 && other < me) ? [other, me] : [me, other];
      return { row: nameOf(row), from: io.names[from], to: io.names[to], quantity: Math.abs(joint) };
    });
    const salt = derive(keyWith(other), `quantities ${terms.run}`).toString('hex');
    return { partner: io.names[other], salt, quantities: lines };
  });
  const use = quantities.flatMap(({ row, partner, joint }) =>
    partner === undefined ? { row: nameOf(row), use: joint } : [],
  );
  return {
    company: io.names[me],
    saving: { salt: derive(Buffer.from(key, 'hex'), 'saving').toString('hex'), amount: saving },
    payment: { salt: derive(secret, `deal ${terms.run} payment`).toString('hex'), amount: payment, use },
    pairs,
  };
}

/** The lead gathers every company's hashes, and sends all of them to everyone. A neutral member has none. */
export function* draft(
  { io, me, terms, companies }: DealContext,
  own?: Opening,
  lapse?: Lapse,
): Steps<BodyOf<'deal-draft'>> {
  const mine = own && ({ type: 'deal-pledge', pledge: pledgeOf(own), lapse } as const);
  if (me !== terms.lead) {
    if (mine) io.send(terms.lead, mine);
    return (yield* io.pick('deal-draft', [terms.lead]))[0].body;
  }
  const all = (yield* io.pick(
    'deal-pledge',
    companies.filter((other) => other !== me),
  )).map(({ body }) => body);
  if (mine) all.splice(companies.indexOf(me), 0, mine);
  const body = { type: 'deal-draft', pledges: all.map(({ pledge }) => pledge), lapse: all[0].lapse } as const;
  for (const member of io.others) io.send(member, body);
  return body;
}

/**
 * Gives each company's signature, or nothing where it declined. Decisions are passed on as their authors signed them, so
 * the lead cannot decline in another's name. It can withhold them: no exchange without a trusted party prevents that.
 */
export function* countersign(
  context: DealContext,
  statement: Statement,
  signature?: string,
): Steps<(string | undefined)[]> {
  const { io, me, terms, companies, agreement } = context;
  const decisions = new Map([[me, signature]]);
  if (me === terms.lead) {
    const received = yield* io.pick(
      'deal-decision',
      companies.filter((other) => other !== me),
    );
    const closed = received.find(({ signed }) => signed.readers !== 'all');
    if (closed) throw io.misbehaved(closed.from, 'its decision is not for every member');
    for (const { from, body } of received) decisions.set(from, body.signature);
    requireGenuine();
    for (const member of io.others) {
      const passed = received.filter(({ from }) => from !== member).map(({ signed }) => signed);
      io.send(member, { type: 'deal-close', signature }, { passed });
    }
  } else {
    if (companies.includes(me)) io.send(terms.lead, { type: 'deal-decision', signature }, { readers: 'all' });
    const [close] = yield* io.pick('deal-close', [terms.lead]);
    for (const { from, body } of [
      ...(close.signed.passed ?? []).map((signed) => io.unwrap<'deal-decision'>(signed)),
      close,
    ])
      decisions.set(from, body.signature);
    requireGenuine();
  }
  return companies.map((company) => decisions.get(company));

  function requireGenuine(): void {
    const text = signedPart(statement);
    for (const company of companies) {
      const given = decisions.get(company);
      if (!decisions.has(company)) throw io.misbehaved(terms.lead, `it withheld the decision of ${io.names[company]}`);
      if (given && !isSignedBy(agreement.members[company].peer ?? '', 'statement', text, given))
        throw io.misbehaved(me === terms.lead ? company : terms.lead, `${io.names[company]} signed another statement`);
    }
  }
}
