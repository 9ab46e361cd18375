/** The first lines of a report: whether the policy was kept, who got what, and what they can make of it. */
import { counted, listed } from '../../base/words.ts';
import type { Finding } from './notes.ts';
import type { Findings } from './report.ts';
import { whoGotWhat } from './wording.ts';

function extent(findings: Finding[]): { who: string; where: string } {
  const rows = new Set(findings.flatMap((finding) => finding.rows)).size;
  return {
    who: listed([...new Set(findings.flatMap((finding) => finding.members))]),
    where: rows > 0 ? ` on ${counted(rows, 'shared row')}` : '',
  };
}

export function verdictOf({ member, status, sent, readable, read, redacted }: Findings): string[] {
  const from = (...sources: string[]): Finding[] => readable.filter(({ source }) => sources.includes(source));
  const [pairs, disguised] = [from('rows of two'), from('disguise', 'small groups')];
  const rest = readable.filter((finding) => !pairs.includes(finding) && !disguised.includes(finding));
  const [certain, likely, unknown] = ['certain', 'likely', 'unknown'].map((level) =>
    extent(rest.filter(({ certainty }) => certainty === level)),
  );
  // A run that went on with another method may have told the lead more.
  const keyless = extent(disguised).who;
  const isHidden = disguised.some(({ members }) => !rest.some((finding) => finding.members.includes(members[0])));
  const others = extent(read.filter(({ certainty }) => certainty === 'certain'));
  const lines = [
    status === null
      ? `The log of ${member} is incomplete. As far as it goes, the policy was kept.`
      : `The policy was kept: ${member} logged no message that its policy forbids.`,
    ...whoGotWhat(member, sent),
    certain.who && `Some of ${member}'s own figures${certain.where} can be read by ${certain.who}.`,
    likely.who && `${member}'s own figures${likely.where} can probably be read by ${likely.who}.`,
    unknown.who &&
      `Whether ${unknown.who} can read ${certain.who || likely.who ? 'more' : `any of ${member}'s figures`} depends on the other members, and this log cannot show it.`,
    isHidden &&
      `${keyless} got ${member}'s quantities and prices only in disguise. That holds as long as no user gives it the key. If it knows how the models are built, it may still estimate numbers from the joint figures.`,
    ...pairs.map(
      ({ members, rows }) =>
        `On ${counted(rows.length, 'shared row')}, ${member} has a single partner (${listed(members)}), which knows its use wherever the row binds.`,
    ),
    others.who && `${member} could read figures of other members${others.where}.`,
    redacted && 'This log is redacted, so the report names no figure, and misses what only figures would show.',
  ];
  return lines.filter((line): line is string => Boolean(line));
}
