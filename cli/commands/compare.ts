import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { percent } from '../../audit/report/wording.ts';
import { figure } from '../../base/words.ts';
import { failIn } from '../../base/yaml-file.ts';
import { readFederation } from '../../federation/member/member-folder.ts';
import { type Coarsening, compareRatios } from '../../node/local/coarsening.ts';
import { type Comparison, compareMethods, labelOf } from '../../node/local/comparison.ts';
import { parsePolicy } from '../../policy/policy.ts';
import { consentFrom } from '../output/consent.ts';
import { watched } from '../output/progress.ts';
import { columns, EXIT, print, printJson, say, warn } from '../output/terminal.ts';

const HEADINGS = [
  'method',
  'allowed',
  'status',
  'objective',
  'rounds',
  'seconds',
  'kB',
  'primal',
  'dual',
  'curvature',
  'disguised',
  'totals',
  'query',
  'band',
  'floor',
  'known',
  'plan read',
  'prices read',
];
/** Seconds for each method, so that one that suits the federation badly does not hold up the rest. */
const TIME_LIMIT = 60;
const KEY = [
  'primal to query: values disclosed, over all members and readers.',
  "band: the narrowest range in which anyone can place another member's cost, 10% either side of its use.",
  'floor: how far the best bound from cuts and prices alone is from that cost. "open" means no bound.',
  'known: marginal costs and capacities that someone can read off exactly.',
  "plan read, prices read: how much of the others' final use and cost, and of their prices, the lead's log gives away.",
];

function cells(row: Comparison): string[] {
  const { allowed, status, objective, rounds, seconds, bytes = 0, values, band = null, floor = null, known } = row;
  const head = [labelOf(row), allowed ? 'yes' : 'no'];
  if (!status || !values) return [...head, 'cannot run'];
  const counts = [
    Math.round(bytes / 1000),
    values.primal,
    values.dual,
    values.curvature,
    values.disguised,
    values.totals,
    values.query,
  ].map(String);
  return [
    ...head,
    status,
    figure(objective, 8),
    String(rounds),
    seconds?.toFixed(2) ?? '',
    ...counts,
    percent(band),
    percent(floor),
    String(known),
    ...[row.recovered?.plan, row.recovered?.prices].map((fraction) =>
      typeof fraction === 'number' ? `${Math.round(100 * fraction)}%` : '-',
    ),
  ];
}

function ratioLines(rows: Coarsening[]): string[] {
  if (rows.length === 0) return ['Add --coarsen 1.25 2 to see what rounding the costs would lose of the saving.'];
  const cells = rows.map(({ ratio, objective, loss, fraction }) => [
    String(ratio),
    figure(objective, 8),
    figure(loss, 4),
    fraction === null ? '-' : `${(100 * fraction).toFixed(1)}%`,
  ]);
  return columns([['coarsen', 'objective at true costs', 'lost', 'of the saving'], ...cells], '');
}

export async function run(args: {
  dir: string;
  out?: string;
  gap?: number;
  timeLimit?: number;
  relax?: boolean;
  agents?: boolean;
  period?: string;
  coarsen?: number[];
  json?: boolean;
}): Promise<number> {
  const federation = readFederation(args.dir, args.relax === true, warn, {
    consent: consentFrom(args),
    period: args.period,
  });
  const { coarsen: ratios = [] } = args;
  for (const coarsen of ratios) parsePolicy({ version: 1, coarsen }, federation.agreement, failIn('the options'));
  const out = args.out ?? mkdtempSync(join(tmpdir(), 'cosolve-'));
  try {
    const [methods, coarsen, interrupted] = await watched(async ({ signal }) => {
      const options = { out, gap: args.gap, timeLimit: args.timeLimit ?? TIME_LIMIT, signal };
      const rows = await compareMethods(federation, options, (method) => say(`rehearsing ${method}`));
      return [rows, signal.aborted ? [] : await compareRatios(federation, ratios, options), signal.aborted] as const;
    });
    const obstacles = methods
      .filter(({ allowed }) => !allowed)
      .map((row) => `${labelOf(row)}: ${row.obstacles.join('; ')}`);
    if (args.json) printJson({ methods, coarsen });
    else print(...columns([HEADINGS, ...methods.map(cells)], ''), '', ...KEY, ...obstacles, '', ...ratioLines(coarsen));
    return interrupted ? EXIT.stopped : EXIT.done;
  } finally {
    if (!args.out) rmSync(out, { recursive: true, force: true });
  }
}
