import { mkdtempSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { LogReader } from '../../audit/log/reader.ts';
import { buildReport } from '../../audit/report/report.ts';
import { MEANINGS } from '../../audit/report/wording.ts';
import { figure, listed } from '../../base/words.ts';
import { type Federation, readFederation } from '../../federation/member/member-folder.ts';
import { tidyCost } from '../../federation/results/rounding.ts';
import { readResults } from '../../federation/results/stored-results.ts';
import { type RehearsalOptions, rehearse } from '../../node/local/rehearse.ts';
import { OPEN_POLICY } from '../../policy/policy.ts';
import { watched } from '../output/progress.ts';
import { conclude, jointLines, memberTable } from '../output/summary.ts';
import { columns, say, warn } from '../output/terminal.ts';

const EXAMPLE = join(dirname(createRequire(import.meta.url).resolve('cosolve/package.json')), 'examples', 'deal');

/** The same companies with no lead but one of themselves, and policies that allow everything. */
function withOpenPolicies({ agreement, members }: Federation): Federation {
  return {
    agreement: { ...agreement, members: agreement.members.slice(0, -1) },
    members: members.slice(0, -1).map((member) => ({ ...member, policy: OPEN_POLICY })),
  };
}

/** Each pair's rows from its buyer's files, and the trucks from each company's. */
function changeLines({ agreement }: Federation, out: string): string[] {
  const rows = agreement.members.flatMap(({ name }) =>
    (readResults(join(out, name)).details?.quantities ?? []).flatMap(({ row, partner, baseline, joint }) => {
      const figures = [baseline, joint].map((value) => value.toFixed(1));
      const { unit = '' } = agreement.shared.find((shared) => shared.name === row) ?? {};
      const who = partner ? `${partner} to ${name}` : name;
      return baseline + joint > 0 && figures[0] !== figures[1] ? [[row, who, ...figures, unit]] : [];
    }),
  );
  return columns([['shared row', '', 'baseline', 'joint plan', ''], ...rows]);
}

/** From each company's own log. */
function learnedLines({ agreement, members }: Federation, out: string): string[] {
  return members.flatMap(({ model, source }, i) => {
    if (agreement.members[i].neutral) return [];
    const reader = new LogReader(join(out, agreement.members[i].name, 'audit.jsonl'));
    const report = buildReport(reader, { model: { file: source, read: () => model }, detail: 0 });
    const known = (report.exposure ?? []).flatMap(({ member, known }) =>
      known.filter(({ what }) => what !== 'price').map(({ text }) => `${member} ${text}`),
    );
    const example = known.length > 0 ? [`    For example, to ${report.member}: "${known[0]}."`] : [];
    const kinds = [...new Set(report.sent.map(({ kind }) => kind))].filter((kind) => kind !== 'control');
    const sent = kinds.map((kind) => {
      const readers = report.sent.filter((count) => count.kind === kind).map(({ member }) => member);
      return `  ${report.member} to ${listed(readers)}: ${MEANINGS[kind]} (${kind}).`;
    });
    return [...sent, ...example];
  });
}

const DISGUISE_LIMITS = [
  "  hub can read no row's quantity or price, nor the saving, as long as no company gives it a key. It does see",
  "  the joint cost, sizes, step lengths, and each block's singular values up to a scale. That is stated leakage, not a proof.",
  "  A row's users learn its price and its total, so two partners learn what they trade. A price can be one's own cost.",
];

export async function run(
  args: Pick<RehearsalOptions, 'method'> & { out?: string; serve?: boolean; json?: boolean },
): Promise<number> {
  const { method = 'auto' } = args;
  const example = readFederation(EXAMPLE, false, warn);
  // The other methods have no disguise, so they run under open policies, and show what that gives away.
  const isDisguised = method === 'auto' || method === 'interior';
  const federation = isDisguised ? example : withOpenPolicies(example);
  const out = args.out ?? mkdtempSync(join(tmpdir(), 'cosolve-demo-'));
  if (args.serve) return (await import('./demo-serve.ts')).serveDemo(EXAMPLE, out, args.json);
  say('A steel mill, a parts press and a bicycle maker plan four weeks together, each in its own process.');
  say('They have contracts, and today each orders from the next and leaves it to cope. That is the baseline.');
  if (isDisguised)
    say(
      'A fourth process, hub, is neutral: it leads, and has no model. Each policy says "allow: [totals, disguised, deal]" and "crowd: 2".',
    );
  const result = await watched((watch) => rehearse(federation, { out, method, processes: true, ...watch }));
  const saving = result.deal?.saving ?? null;
  const inSequence = saving === null || result.objective === null ? null : tidyCost(result.objective + saving);
  const lines = (): string[] => {
    if (inSequence === null) return jointLines(result);
    return [
      ...jointLines(result),
      `Planning one after another costs ${figure(inSequence, 7)}. Planning together costs ${figure(result.objective, 7)}, with these changes:`,
      ...changeLines(federation, out),
      '\nThe contracts stand, and the saving is shared equally. A negative cost is earned, and a negative payment received.',
      ...memberTable(result.members),
      '\nWho learned what:',
      ...learnedLines(federation, out),
      ...(isDisguised ? DISGUISE_LIMITS : []),
      `\nThe agreement, plans and logs are in ${out}. To read the plans, check the deal, and see what one company disclosed:`,
      `  cosolve report ${out}`,
      `  cosolve audit statement ${join(out, 'mill', 'statement.json')} --federation ${join(out, 'federation.yaml')}`,
      `  cosolve audit report ${join(out, 'mill', 'audit.jsonl')} --model ${join(EXAMPLE, 'mill', 'model.lp')} --html report.html`,
    ];
  };
  return conclude(result, args.json, lines, { out, inSequence });
}
