/** Start-up and large files. `node limits.js NAME [SIZE]` prints one line of the table. */
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { writeFederation } from '../federation/split.ts';
import { readModel } from '../model/formats/read-model.ts';
import { removeScratch, scratch } from '../testing/folders.ts';
import { generate } from '../testing/models/instances.ts';
import { BIN } from '../testing/processes.ts';
import { Random, times } from '../testing/random.ts';

const [name, size] = [process.argv[2], Number(process.argv[3])];
const folder = scratch();
const random = new Random(1);
const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`;

function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

/** The median of five whole processes. */
function command(args: (run: number) => string[]): string {
  const seconds = times(5, (run) =>
    timed(() => execFileSync(process.execPath, [BIN, ...args(run)], { stdio: 'ignore' })),
  );
  return `${seconds.sort((a, b) => a - b)[2].toFixed(2)} s`;
}

function reading(ending: 'lp' | 'mps'): string[] {
  const file = join(folder, `model.${ending}`);
  const descriptor = openSync(file, 'w');
  const term = (): string[] => [`${random.decimal(1, 99)}`, `${random.int(0, 99_999)}`];
  const rows = (): string => times(100_000, (i) => ` L row_${i}\n`).join('');
  const line = (i: number): string =>
    ending === 'lp'
      ? ` row_${i}: ${times(20, () => term().join(' flow_')).join(' + ')} <= 9\n`
      : times(20, () => ` flow_${i} row_${term().reverse().join(' ')}\n`).join('');
  let bytes = writeSync(
    descriptor,
    ending === 'lp' ? 'Minimize\n flow_0\nSubject To\n' : `NAME\nROWS\n N cost\n${rows()}COLUMNS\n`,
  );
  for (let i = 0; bytes < size * 1e6; i++) bytes += writeSync(descriptor, line(i));
  writeSync(descriptor, ending === 'lp' ? 'End\n' : 'ENDATA\n');
  closeSync(descriptor);
  return [`Reading a ${megabytes(bytes)} ${ending.toUpperCase()} file`, `${timed(() => readModel(file)).toFixed(1)} s`];
}

/** The logs of the 806-row chain, which are mostly blocks. */
function verifying(): string[] {
  const { agreement, models } = generate('chain 4,10,26');
  writeFederation(folder, agreement, models);
  const out = join(folder, 'out');
  execFileSync(process.execPath, [BIN, 'local', folder, '--out', out], { stdio: 'ignore' });
  const logs = agreement.members.map(({ name }) => join(out, name, 'audit.jsonl'));
  const peak = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
  let output = '';
  const seconds = timed(() => {
    output = execFileSync(
      process.execPath,
      ['--import', peak, BIN, 'audit', 'verify', ...logs, '--federation', join(out, 'federation.yaml')],
      { stdio: 'pipe' },
    ).toString();
  });
  return [
    '`audit verify` on all four logs of chain 4,10,26',
    `${seconds.toFixed(1)} s, ${megabytes(1024 * Number(output.trim().split('\n').at(-1)))}`,
  ];
}

const MEASURES: Record<string, () => string[]> = {
  help: () => ['`cosolve --help`', command(() => ['--help'])],
  demo: () => ['`cosolve demo`', command((run) => ['demo', '--out', join(folder, `${run}`)])],
  lp: () => reading('lp'),
  mps: () => reading('mps'),
  verify: verifying,
};

try {
  console.log(`| ${MEASURES[name]().join(' | ')} |`);
} finally {
  removeScratch();
}
process.exit();
