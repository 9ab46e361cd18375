/** What a member is told before anything about its model leaves: what runs, why, and who will read what. */
import { listed } from '../base/words.ts';
import type { Offer } from '../messages/session.ts';
import { canCheck } from '../methods/common/context.ts';
import { readableWarning } from '../methods/common/rounds/census.ts';
import type { MethodName } from '../methods/registry.ts';
import { TRAITS } from '../methods/registry.ts';
import { companiesOf, memberNames, usersOf } from '../model/joint-program.ts';
import type { Assessment, Negotiable } from './assess.ts';
import { answering, fixedLead } from './assess.ts';
import { doubtAbout, preferred } from './auto.ts';
import { type Agreed, type Choice, choose } from './negotiate.ts';
import type { GuardedKind } from './policy.ts';

/** Why the methods that the agreement would have preferred do not run. */
export function reasonFor({ tried, chosen }: Choice, agreement: Negotiable, offers: Offer[]): string {
  if (!chosen) return 'Nothing can run.';
  if (agreement.method !== 'auto') return `${chosen.method} runs, as the agreement names it.`;
  if (offers.some(({ quadratic }) => quadratic)) return `${chosen.method} runs: only it takes quadratic costs.`;
  const passed = tried.slice(0, tried.indexOf(chosen)).map((other) => {
    const why = other.obstacles.join('; ') || doubtAbout(other, agreement, offers);
    return ` Not ${other.method}: ${why}.`;
  });
  const best = agreement.prefer === 'privacy' ? 'discloses least' : 'is fastest';
  const among = doubtAbout(chosen, agreement, offers) ? '' : ' and that can be expected to close';
  return `${chosen.method} runs: it ${best} of the methods that the policies allow${among}.${passed.join('')}`;
}

/** Says that the chosen method will be slow, with the smallest change that would help. */
export function slowWarning(
  { assessments, chosen }: Choice,
  agreement: Negotiable,
  offers: Offer[],
): string | undefined {
  const doubt = chosen && doubtAbout(chosen, agreement, offers);
  if (!doubt) return undefined;
  const [better] = preferred(assessments, agreement)
    .filter((other) => !doubtAbout(other, agreement, offers))
    .sort((a, b) => a.obstacles.length - b.obstacles.length);
  const change = better?.obstacles.length
    ? `For ${better.method}, ${better.obstacles.join(', and ')}`
    : `Use ${better?.method}, or auto`;
  return `${chosen.method} may not close in useful time: ${doubt}${better ? `. ${change}` : ''}`;
}

type Sent = Exclude<GuardedKind, 'deal'>;

const READ: Record<Sent, string> = {
  primal: 'use of shared rows and its cost at each set of prices (primal), which show its cost curve',
  dual: 'marginal values of shared rows (dual), which show its cost curve',
  curvature:
    'blocks (curvature) and its use, wherever too few others add to them. They show how its use responds to prices',
  disguised:
    'blocks only turned by keys that it lacks (disguised), and sums over all companies (totals), as long as it colludes with no company. If it knows the form of the model, it can test guesses at the numbers',
  totals:
    "figures only in masked sums (totals). A sum that one member alone adds to, or changes, is that member's own number",
};

function leadLine({ lead, turns }: Agreed, { leads }: Assessment, agreement: Negotiable, offers: Offer[]): string[] {
  const names = memberNames(agreement);
  if (turns || fixedLead(agreement) >= 0 || leads.length === names.length) return [];
  const strict = answering(agreement)
    .filter((i) => offers[i].readers !== 'all')
    .map((i) => names[i]);
  const only = listed(leads.map((i) => names[i]));
  return [`${names[lead]} leads: "to" in the policy of ${listed(strict)} lets only ${only} lead.`];
}

function readingLines(terms: Agreed, { sends }: Assessment, agreement: Negotiable, me: number): string[] {
  const { method, lead, turns, forms, fallback } = terms;
  const names = memberNames(agreement);
  const own = names[me];
  if (agreement.members[me].neutral) return [];
  const isOpen = turns || TRAITS[method].readBy === 'everyone';
  const kinds: Sent[] = sends !== 'either' ? [sends] : forms[me] === 'rows' ? ['primal', 'dual'] : [forms[me]];
  const lines =
    me === lead && !isOpen
      ? [`${own} leads. The others read its prices or quotas, which follow from its own figures too.`]
      : kinds.map((kind) => `${isOpen ? 'Every member' : names[lead]} reads ${own}'s ${READ[kind]}.`);
  if (sends === 'curvature' || sends === 'disguised')
    lines.push("The users of a shared row learn its price and its total. With two users, that is the other's use.");
  else if (canCheck(terms))
    lines.push(
      "The closing check shows every member each shared row's total. With one or two users, that gives away a member's use.",
    );
  if (terms.announces && companiesOf(agreement).length === 2)
    lines.push("The joint objective is announced, which tells each company the other's cost.");
  if (fallback && me !== lead)
    lines.push(
      `${terms.integer && fallback === 'dantzig-wolfe' ? 'To prove the integer plan' : `If ${method} stalls`}, the run goes on as ${fallback}, and ${names[lead]} then reads ${own}'s ${READ[TRAITS[fallback as MethodName].sends(3) as Sent]}.`,
    );
  return lines;
}

function dealLines(agreement: Negotiable, me: number): string[] {
  if (!agreement.deal || agreement.members[me].neutral) return [];
  const orders = agreement.deal.order ? 'baseline orders go to the partner that must fill them, ' : '';
  const two =
    companiesOf(agreement).length === 2 ? " With two companies, that gives each the other's change in cost." : '';
  return [`For the deal, ${orders}partners confirm their quantities, and every company learns the saving.${two}`];
}

/** Without `crowd`, a sum counts as totals however few add to it. */
function thinWarning(terms: Agreed, { sends }: Assessment, agreement: Negotiable, me: number): string | undefined {
  if (terms.crowds[me] > 0 || sends === 'disguised' || !(sends === 'totals' || canCheck(terms))) return undefined;
  const users = usersOf(agreement);
  const isChecked = canCheck(terms) && sends !== 'curvature';
  const readers = new Set<number>();
  const rows = [...users.keys()].filter((k) => {
    if (!users[k].includes(me) || users[k].length > 2) return false;
    const able = users[k].filter((other) => other !== me && (isChecked || other === terms.lead));
    if (users[k].length === 1) able.push(...(isChecked ? agreement.members.keys() : [terms.lead]));
    for (const other of able) if (other !== me) readers.add(other);
    return able.some((other) => other !== me);
  });
  return rows.length > 0 ? readableWarning(agreement, rows, [...readers]) : undefined;
}

export function noticeFor(
  terms: Agreed,
  agreement: Negotiable,
  offers: Offer[],
  me: number,
  choice = choose(agreement, offers),
): { lines: string[]; warnings: string[] } {
  const chosen = choice.chosen as Assessment;
  const isLed = TRAITS[terms.method].readBy === 'lead';
  return {
    lines: [
      reasonFor(choice, agreement, offers),
      ...(isLed ? leadLine(terms, chosen, agreement, offers) : []),
      ...readingLines(terms, chosen, agreement, me),
      ...dealLines(agreement, me),
    ],
    warnings: [slowWarning(choice, agreement, offers), thinWarning(terms, chosen, agreement, me)].filter(
      (text) => text !== undefined,
    ),
  };
}
