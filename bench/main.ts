/** `npm run bench -- [GROUP or FEDERATION FOLDER...]` prints Markdown tables, and fails if any answer is wrong. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figure } from '../base/words.ts';
import { type Case, GROUPS, type Line } from './cases.ts';
import { instanceFor } from './instance.ts';
import type { Measurement, Mode } from './measure.ts';

/** Groups whose script prints its own rows: its headings, and the arguments of each call. */
const SCRIPTS: Record<string, { headings: string[]; calls: string[] }> = {
  privacy: { headings: ['set-up', 'answers', 'plan', 'prices'], calls: ['chain 3,2,6'] },
  'curious-lead': {
    headings: [
      'instance',
      'rows a group',
      'without its log',
      'joint cost',
      'cost and tiles',
      'cost and steering',
      'whole log',
    ],
    calls: ['3,1,1', '3,3,1', '3,2,4', '4,1,1'],
  },
  warm: {
    headings: ['instance', 'method', 'cold rounds', 'warm rounds'],
    calls: ['dantzig-wolfe 3,2,6', 'benders 3,2,6', 'masked 3,2,6', 'interior 3,5,12'],
  },
  standing: { headings: ['runs', 'heap MB', 'process MB'], calls: ['200'] },
  limits: { headings: ['what', 'measured'], calls: ['help', 'demo', 'lp 30', 'mps 30', 'verify'] },
};

function child(script: string, args: string[]): string {
  const file = fileURLToPath(new URL(script, import.meta.url));
  return execFileSync(process.execPath, [file, ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'utf8',
  }).trim();
}

const measure = (mode: Mode, run: Case): Measurement => JSON.parse(child('measure.js', [mode, JSON.stringify(run)]));
const pooledOf = new Map<string, Measurement>();

/** A measurement that takes longer is steady enough by itself. */
const LONGEST_REPEATED = 20;

/** In order of time. */
function repeated(mode: Mode, run: Case): Measurement[] {
  const all = [measure(mode, run)];
  while (all.length < (run.repeats ?? 1) && all[0].seconds < LONGEST_REPEATED) all.push(measure(mode, run));
  return all.sort((a, b) => a.seconds - b.seconds);
}

const median = <T>(all: T[]): T => all[all.length >> 1];

interface Measured {
  run: Case;
  pooled: Measurement;
  found: Measurement;
  /** How much worse than the pooled solve's plan, as a fraction. */
  loss: number;
  isRight: boolean;
}

/** The plan must be feasible, no plan may beat the bound, and `optimal` must be within the gap of the pooled plan. */
function judge(run: Case, pooled: Measurement, found: Measurement): Measured {
  const { gap = 1e-6 } = run;
  const { status, objective, bound, violation = 0 } = found;
  const best = pooled.objective ?? objective ?? 0;
  const sign = instanceFor(run).agreement.objective === 'minimize' ? 1 : -1;
  const [loss, boundLoss] = [objective, bound].map(
    (value) => (sign * ((value ?? best) - best)) / Math.max(1, Math.abs(best)),
  );
  const isProved = pooled.status === 'optimal';
  const isRight =
    violation <= gap &&
    boundLoss <= 1e-7 &&
    !(isProved && loss < -gap) &&
    (status === 'stopped' || (objective !== null && loss <= gap));
  if (!isRight) process.exitCode = 1;
  return { run, pooled, found, loss, isRight };
}

/** Every repeat is judged, and a wrong one is shown before the median. */
function measured(run: Case): Measured {
  const pooled = (!run.repeats && pooledOf.get(run.instance)) || median(repeated('pooled', run));
  pooledOf.set(run.instance, pooled);
  const all = repeated('network', run).map((found) => judge(run, pooled, found));
  return all.find(({ isRight }) => !isRight) ?? median(all);
}

function resultOf(all: Measured[]): string {
  const closed = all.filter(({ found }) => found.status === 'optimal').length;
  const [{ found }] = all;
  if (all.some(({ isRight }) => !isRight)) return 'WRONG';
  if (all.length > 1) return `${closed} of ${all.length} optimal`;
  return closed > 0 ? 'optimal' : found.objective === null ? 'no plan' : `gap ${figure(found.gap, 2)}`;
}

function cellsFor(line: Line, isInteger: boolean): Record<string, string> {
  const all = ('cases' in line ? line.cases : [line]).map(measured);
  const [{ run, found, pooled, loss }] = all;
  const most = (read: (measured: Measured) => number | undefined): number =>
    Math.max(...all.map((one) => read(one) ?? 0));
  const megabytes = (key: 'bytes' | 'logBytes' | 'peakBytes'): string =>
    figure(most((one) => one.found[key]) / 1e6, key === 'peakBytes' ? 3 : 2);
  const how = [
    found.method,
    run.neutral && 'disguised',
    run.lead,
    run.topology,
    run.delay && `${run.delay} ms`,
    run.gap && `gap ${figure(run.gap)}`,
    run.processes && 'a process each',
  ];
  const cells = {
    instance: 'label' in line ? line.label : basename(run.instance),
    method: how.filter(Boolean).join(', '),
    result: resultOf(all),
    rounds: `${most((one) => one.found.rounds)}`,
    'pooled s': most((one) => one.pooled.seconds).toFixed(2),
    'run s': most((one) => one.found.seconds).toFixed(2),
  };
  if (isInteger)
    return {
      ...cells,
      'first plan s': found.firstPlanSeconds?.toFixed(1) ?? '-',
      plan: figure(found.objective, 7),
      'pooled plan': `${figure(pooled.objective, 7)}${pooled.status === 'optimal' ? '' : ', not proved'}`,
      'worse by': found.objective === null ? '-' : `${(100 * loss).toFixed(2)}%`,
    };
  return {
    ...cells,
    'whole s': most((one) => one.found.wholeSeconds).toFixed(2),
    'MB sent': megabytes('bytes'),
    'MB of logs': megabytes('logBytes'),
    'peak MB': megabytes('peakBytes'),
  };
}

function peerCell(run: Case): string {
  const [{ seconds, objective }, optimum] = [
    median(repeated('dwsolver', run)),
    pooledOf.get(run.instance)?.objective ?? 0,
  ];
  const isNear = Math.abs((objective ?? Infinity) - optimum) <= 1e-4 * Math.max(1, Math.abs(optimum));
  return isNear ? seconds.toFixed(2) : `${seconds.toFixed(2)}, at ${figure(objective)}`;
}

const print = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

function start(group: string, headings: string[]): void {
  console.log(`\n## ${group}\n`);
  for (const cells of [headings, headings.map(() => '---')]) print(cells);
}

function table(group: string, lines: Line[]): void {
  const runs = lines.flatMap((line) => ('cases' in line ? line.cases[0] : line));
  const isInteger = instanceFor(runs[0]).models.some(({ integer }) => integer.includes(true));
  lines.forEach((line, i) => {
    const cells = cellsFor(line, isInteger);
    if (group === 'peer' && process.env.DWSOLVER) cells['dwsolver s'] = peerCell(runs[i]);
    if (i === 0) start(group, Object.keys(cells));
    print(Object.values(cells));
  });
}

const all = [...Object.keys(GROUPS), ...Object.keys(SCRIPTS)];
const asked = process.argv.slice(2).map((name) => name.replace(/^--/, ''));
const folders = asked.filter((name) => !all.includes(name));
if (!folders.every((name) => existsSync(name))) {
  console.error(`Name federation folders, or these groups: ${all.join(', ')}`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const group of asked.length > 0 ? asked : all.filter((name) => name !== 'quick')) {
  if (group in GROUPS) table(group, GROUPS[group]);
  if (!(group in SCRIPTS)) continue;
  start(group, SCRIPTS[group].headings);
  for (const call of SCRIPTS[group].calls) console.log(child(`${group}.js`, call.split(' ')));
}
if (folders.length > 0)
  table(
    'folders',
    folders.map((instance) => ({
      instance,
      timeLimit: 900,
      processes: true,
      neutral: instanceFor({ instance }).agreement.members.some(({ neutral }) => neutral),
    })),
  );
