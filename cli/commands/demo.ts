import { mkdtempSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { LogReader } from '../../audit/log/reader.ts';
import { buildReport } from '../../audit/report/report.ts';
import { MEANINGS } from '../../audit/report/wording.ts';
import { figure, listed } from '../../base/words.ts';
import { parseAgreement } from '../../federation/agreement/agreement-file.ts';
import { type Federation, NO_MODEL, readFederation } from '../../federation/member/member-folder.ts';
import { memberModel } from '../../federation/member/member-model.ts';
import { planInSequence } from '../../federation/sequential-plan.ts';
import { type RehearsalOptions, type RehearsalResult, rehearse } from '../../node/local/rehearse.ts';
import { OPEN_POLICY, type Policy } from '../../policy/policy.ts';
import { watched } from '../output/progress.ts';
import { conclude, jointLines, memberTable, priceLines } from '../output/summary.ts';
import { columns, say, warn } from '../output/terminal.ts';

const EXAMPLE = join(
  dirname(createRequire(import.meta.url).resolve('cosolve/package.json')),
  'examples',
  'supply-chain',
);
const CAUTIOUS: Policy = { version: 1, allow: ['totals', 'disguised'], crowd: 2 };

/** The same companies, with a lead that has no model, each row's users, and policies that let nobody read their figures. */
function withNeutralLead({ agreement, members }: Federation): Federation {
  const shared = agreement.shared.map((row, k) => ({
    ...row,
    users: agreement.members
      .filter((_, i) => members[i].model.uses.some((use) => use.row === k))
      .map(({ name }) => name),
  }));
  const hub = { source: NO_MODEL.source, model: memberModel(NO_MODEL), relaxed: false, policy: OPEN_POLICY };
  return {
    agreement: parseAgreement({
      ...agreement,
      members: [...agreement.members, { name: 'hub', neutral: true }],
      shared,
    }),
    members: [...members.map((member) => ({ ...member, policy: CAUTIOUS })), hub],
  };
}

function savingLines({ members }: RehearsalResult, together: number): string[] {
  const costs = members.filter(({ neutral }) => !neutral).map(({ settlement }) => settlement?.alone ?? Number.NaN);
  const alone = costs.reduce((a, b) => a + b);
  if (Number.isNaN(alone)) return [];
  const saving = figure((100 * (alone - together)) / alone, 3);
  return [
    `Going alone, with no trade, costs ${figure(alone, 7)}. Planning together costs ${figure(together, 7)}, or ${saving}% less.`,
  ];
}

function planLines({ agreement }: Federation, { members }: RehearsalResult): string[] {
  const companies = members.filter(({ neutral }) => !neutral);
  const amount = (use?: number): string => (use === undefined ? '' : figure(Math.round(use * 10) / 10));
  const rows = agreement.shared.map(({ name }) => [name, ...companies.map(({ use }) => amount(use?.[name]))]);
  return columns([['shared row', ...companies.map(({ member }) => member)], ...rows]);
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
  "  hub can read no row's quantity or price, as long as no company gives it a key. It does see the joint cost, sizes,",
  "  step lengths, and each block's singular values up to a scale. That is stated leakage, not a proof of privacy.",
  "  A row's users learn its price and its total, so two partners learn what they trade. A price can be one's own cost.",
];

export async function run(args: Pick<RehearsalOptions, 'method'> & { out?: string; json?: boolean }): Promise<number> {
  const { method = 'auto' } = args;
  const companies = readFederation(EXAMPLE, false, warn);
  // The other methods have no disguise, so they run under open policies, and show what that gives away.
  const isDisguised = method === 'auto' || method === 'interior';
  const federation = isDisguised ? withNeutralLead(companies) : companies;
  const out = args.out ?? mkdtempSync(join(tmpdir(), 'cosolve-demo-'));
  say('A steel mill, a parts press and a bicycle maker plan four weeks together, each in its own process.');
  if (isDisguised)
    say(
      'A fourth process, hub, is neutral: it leads, and has no model. Each policy says "allow: [totals, disguised]" and "crowd: 2".',
    );
  const result = await watched((watch) => rehearse(federation, { out, method, processes: true, ...watch }));
  const models = companies.members.map(({ model }) => model);
  const inSequence = args.json ? (planInSequence(companies.agreement, models) ?? null) : null;
  const lines = (): string[] => {
    if (result.objective === null) return jointLines(result);
    return [
      ...jointLines(result),
      ...savingLines(result, result.objective),
      '\nThe plan (a negative use is a delivery):',
      ...planLines(federation, result),
      "\nEach company's cost alone and in the plan, and what it pays at the final prices:",
      ...memberTable(result.members),
      ...priceLines(...result.members),
      '\nWho learned what:',
      ...learnedLines(federation, out),
      ...(isDisguised ? DISGUISE_LIMITS : []),
      `\nThe agreement, plans and logs are in ${out}. To read the plans, and what one company disclosed:`,
      `  cosolve report ${out}`,
      `  cosolve audit report ${join(out, 'mill', 'audit.jsonl')} --model ${join(EXAMPLE, 'mill', 'model.lp')} --html report.html`,
    ];
  };
  return conclude(result, args.json, lines, { out, inSequence });
}
