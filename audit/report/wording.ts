/** Sentences that the terminal summary and the HTML report share. */
import { counted, figure, listed } from '../../base/words.ts';
import type { Kind } from '../../messages/fields.ts';
import type { Policy } from '../../policy/policy.ts';
import type { Exposure } from '../exposure/exposure.ts';
import type { Recipient } from './recipients.ts';
import type { Report } from './report.ts';
import type { Count } from './tally.ts';

export function describeRun({ method, fallback, lead, status, reason, checked }: Report): string {
  const led = lead === 'turns' ? ', led in turns' : lead ? `, led by ${lead}` : '';
  const ending =
    status === null
      ? 'The log is incomplete: it has no end record.'
      : `Status: ${status}${reason ? ` (${reason})` : ''}.`;
  return `${method ? `Method: ${method}${fallback ? `, then ${fallback}` : ''}${led}.` : 'No method was agreed.'} ${ending}${checked ? ' This member checked the plan for itself.' : ''}`;
}

export function describePolicy({ allow, to, rows = {}, crowd, limits, fallback, coarsen }: Policy): string {
  return [
    `The policy allowed ${listed(allow) || 'nothing'}`,
    ...Object.entries(rows).map(([row, kinds]) => `on ${row}, ${listed(kinds) || 'nothing'} instead`),
    ...(to ? [`readable figures to ${listed(to, Infinity) || 'nobody'} only`] : []),
    ...(crowd ? [`a sum is totals only if ${counted(crowd, 'member')} besides its reader add to it`] : []),
    ...(fallback === false ? ['no fallback to a method that shows more'] : []),
    ...(coarsen ? [`costs rounded first, by ${JSON.stringify(coarsen)}`] : []),
    ...(limits?.queries === undefined ? [] : [`answers to at most ${counted(limits.queries, 'round')}`]),
    ...(limits?.messages === undefined ? [] : [`at most ${counted(limits.messages, 'message')}`]),
  ]
    .join('; ')
    .concat('.');
}

export const MEANINGS: Record<Kind, string> = {
  primal: 'its use of shared rows, with costs',
  dual: 'its marginal values of shared rows',
  curvature: 'readable blocks of its model',
  disguised: 'figures turned by a key that the reader lacks',
  totals: 'masked parts of sums, or joint totals',
  deal: 'steps of the deal, whose quantities go only to the partner concerned',
  query: "a lead's prices, quotas or weights",
  structure: 'that it has integer variables, that a very large bound of its own matters, or why it stopped the run',
  control: 'nothing but what runs the protocol',
};

export const CERTAINTY = { certain: 'Certain:', likely: 'Likely:', unknown: 'Not known:' };

/** A sentence for each set of members that got the same kinds from the author. */
export function whoGotWhat(author: string, sent: Count[]): string[] {
  const byMember = new Map<string, string[]>();
  for (const { member, kind } of sent)
    if (kind !== 'control') byMember.set(member, [...(byMember.get(member) ?? []), `${MEANINGS[kind]} (${kind})`]);
  const alike = new Map<string, string[]>();
  for (const [member, kinds] of byMember) alike.set(kinds.join('; '), [...(alike.get(kinds.join('; ')) ?? []), member]);
  if (alike.size === 0) return [`${author} sent nothing but what runs the protocol.`];
  return [...alike].map(([kinds, members]) => `${author} gave ${listed(members)}: ${kinds}.`);
}

/** What each recipient has had, as a table with its headings first. */
export function recipientTable(recipients: Recipient[]): string[][] {
  return [
    ['to', 'runs', 'values sent', 'rows read', 'prices seen', 'costs known exactly'],
    ...recipients.map(({ member, runs, values, rows, prices, costs }) => [
      member,
      String(runs),
      Object.entries(values)
        .map(([kind, count]) => `${count} ${kind}`)
        .join(', '),
      ...[rows, prices, costs].map(({ length }) => String(length)),
    ]),
  ];
}

export function percent(width: number | null): string {
  return width === null ? 'open' : width < 1e-6 ? 'exact' : `${figure(100 * width, 2)}%`;
}

/** The middle width over all rows, at the final use or at 10% either side. An open band counts as the widest. */
export function medianWidth(
  { rows }: Exposure,
  where: 'at' | 'around',
  of: 'width' | 'floor' = 'width',
): number | null {
  const widths = rows
    .filter(({ unjudged }) => !unjudged)
    .flatMap(({ [of]: fractions }) => (where === 'at' ? [fractions.at] : [fractions.below, fractions.above]))
    .map((width) => width ?? Infinity);
  const median = widths.sort((a, b) => (a < b ? -1 : 1))[Math.floor((widths.length - 1) / 2)];
  return Number.isFinite(median) ? median : null;
}

function offBy(fraction: number | null): string {
  return fraction === null || fraction < 1e-6 ? percent(fraction) : `off by ${percent(fraction)}`;
}

/** Where there is no band, nothing is said: the recipient may still read figures in other ways. */
export function describeExposure(exposure: Exposure): string | undefined {
  const { member, rows } = exposure;
  const unjudged = rows.filter((row) => row.unjudged).map(({ row }) => row);
  const doubt = unjudged.length > 0 ? `The band on ${listed(unjudged, 3)} could not be judged, and may be narrow.` : '';
  if (rows.length === unjudged.length) return doubt ? `${member} holds cuts or columns of yours. ${doubt}` : undefined;
  return `${member}'s band around your cost: ${percent(medianWidth(exposure, 'at'))} at your final use, ${percent(medianWidth(exposure, 'around'))} at 10% either side, where its bound from cuts and prices alone is ${offBy(medianWidth(exposure, 'around', 'floor'))} (medians over ${counted(rows.length - unjudged.length, 'row')}). ${doubt}`.trim();
}
