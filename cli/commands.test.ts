import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planCsv } from '../federation/results/results.ts';
import { METHOD_NAMES } from '../methods/registry.ts';
import { example, ROOT, scratch, scratchFile } from '../testing/folders.ts';
import { BIN, cosolve, start } from '../testing/processes.ts';
import { solvePooled } from '../testing/references/pooled.ts';

async function json(args, options) {
  const { code, stdout, stderr } = await cosolve([...args, '--json'], options);
  expect(stderr).not.toContain('    at ');
  return { stderr, ...JSON.parse(stdout), code };
}
function copyOf(name, files = {}) {
  const folder = scratch();
  cpSync(join(ROOT, 'examples', name), folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  return folder;
}
const fresh = () => join(scratch(), 'out');

test.each([
  '',
  'demo',
  'init',
  'check',
  'node',
  'local',
  'split',
  'choose',
  'compare',
  'audit',
  'audit verify',
  'audit report',
  'relay',
  'report',
])('`%s --help` has an example', async (command) => {
  expect(await cosolve([...command.split(' ').filter(Boolean), '--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/Examples:\n +cosolve /),
  });
});

test.each([
  [[]],
  [['lcoal']],
  [['local', '.']],
  [['local', '.', '--out', 'o', '--gap', 'abc']],
  [['local', '.', '--out', 'o', '--metod', 'x']],
  [['demo', '--method', 'benders', '--method', 'masked']],
  [['check', 'missing.lp']],
  [['init', '../x', '--dir', 'x']],
])('%j is exit 2, with no stack trace', async (args) => {
  const cwd = scratch();
  const { code, stdout, stderr } = await cosolve(args, { cwd });
  expect([code, stdout, stderr.includes('    at '), readdirSync(cwd)]).toEqual([2, '', false, []]);
});

test('init makes a folder once, and a passphrase comes from the environment', async () => {
  const dir = join(scratch(), 'mill');
  const args = ['init', 'mill', '--dir', dir, '--address', '/dns4/mill.example/tcp/4100'];
  expect(await json(args, { env: { COSOLVE_PASSPHRASE: 'tide' } })).toMatchObject({
    code: 0,
    name: 'mill',
    peer: expect.stringMatching(/^12D3KooW/),
    addresses: [args[5]],
  });
  expect(readFileSync(join(dir, 'policy.yaml'), 'utf8')).toMatch(/^limits: { runsPerDay: 10 }$/m);
  const key = readFileSync(join(dir, 'identity.key'), 'utf8');
  expect([key.includes('"sealed"'), (await json(args)).code, readFileSync(join(dir, 'identity.key'), 'utf8')]).toEqual([
    true,
    2,
    key,
  ]);
});

test('check solves a model alone, and shows its shared rows and its conflicts', async () => {
  const folder = join(ROOT, 'examples', 'supply-chain');
  const checked = await json([
    'check',
    join(folder, 'mill', 'model.lp'),
    '--federation',
    join(folder, 'federation.yaml'),
  ]);
  expect(checked).toMatchObject({
    code: 0,
    variables: 17,
    rows: 13,
    status: 'optimal',
    objective: 4 * 30 * 21,
    unused: ['parts_w1', 'parts_w2', 'parts_w3', 'parts_w4'],
  });
  const { code, stdout } = await cosolve([
    'check',
    scratchFile('m.lp', 'Minimize\n x\nSubject To\n lo\x1bw: x <= 1\n high: x >= 2\nEnd'),
  ]);
  expect([code, stdout]).toEqual([3, expect.stringContaining('lo\\u001bw and high')]);
});

test('local keeps its exit codes', async () => {
  const local = (folder, ...flags) => json(['local', folder, '--out', fresh(), ...flags]);
  const line = copyOf('power-line');
  expect(await local(line)).toMatchObject({
    code: 0,
    status: 'optimal',
    method: 'mixed',
    objective: expect.closeTo(solvePooled(example('power-line')).objective, 1),
  });
  expect(await local(line, '--method', 'benders')).toMatchObject({
    code: 4,
    stderr: expect.stringContaining('wind and hydro would have to allow dual'),
  });
  expect(await local(copyOf('supply-chain'), '--time-limit', '0')).toMatchObject({
    code: 5,
    status: 'stopped',
    error: null,
  });
  expect(await local(copyOf('cutting-stock'), '--method', 'benders')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/for an integer plan use .*These are integer: used_b1/),
  });
  expect(await local(copyOf('cutting-stock'), '--method', 'benders', '--relax', '--processes', '2')).toMatchObject({
    code: 0,
  });

  const agreement = readFileSync(join(line, 'federation.yaml'), 'utf8');
  const out = fresh();
  const short = await json([
    'local',
    copyOf('power-line', { 'federation.yaml': `${agreement}  - { name: spare, min: 4 }\n` }),
    '--out',
    out,
  ]);
  expect(short).toMatchObject({
    code: 3,
    status: 'infeasible',
    unmet: [{ name: 'spare', excess: -4 }],
    stderr: expect.stringContaining('no member uses the shared row "spare"'),
  });
  expect(existsSync(join(out, 'wind', 'plan.csv'))).toBe(false);
});

test('choose and compare set the methods side by side', async () => {
  const folder = copyOf('power-line');
  expect(await json(['choose', folder])).toMatchObject({ code: 0, method: 'mixed', allowed: ['mixed'] });
  expect(await json(['choose', copyOf('power-line', { 'wind/policy.yaml': 'version: 1\nallow: []' })])).toMatchObject({
    code: 4,
    method: null,
    allowed: [],
  });
  const { methods } = await json(['compare', folder, '--gap', '1e-4']);
  expect(methods.map(({ method, status }) => [method, status])).toEqual(
    [...METHOD_NAMES, 'dantzig-wolfe', 'benders'].map((method) => [method, 'optimal']),
  );
  const [columns, cuts, masked] = methods;
  expect([columns.values.dual, cuts.values.primal, masked.values.primal + masked.values.dual, masked.known]).toEqual([
    0, 0, 0, 0,
  ]);
  expect(Math.min(columns.values.primal, cuts.values.dual, cuts.known, masked.bytes)).toBeGreaterThan(0);
});

test('a name that looks like a formula stays text in plan.csv', () => {
  expect(planCsv(['=1+1', '@x', 'a,"b"', 'x'], [1, 0.1 + 0.2, -3, 1e-7])).toBe(
    `variable,value\n'=1+1,1\n'@x,0.30000000000000004\n"a,""b""",-3\nx,1e-7\n`,
  );
});

test("the tutorial's commands run as written", async () => {
  const tutorial = readFileSync(join(ROOT, 'docs', 'tutorial.md'), 'utf8');
  const blocks = [...tutorial.matchAll(/```sh\n(.*?)```/gs)].map(([, block]) => block);
  const script = ['set -e', `cosolve() { "${process.execPath}" "${BIN}" "$@"; }`, ...blocks].join('\n');
  const { code, stdout, stderr } = await start('bash', ['-c', script], { cwd: scratch() });
  expect(code, stderr).toBe(0);
  const promised = [...tutorial.matchAll(/```text\n(.*?)```/gs)].flatMap(([, block]) => block.trim().split('\n'));
  expect(promised.length).toBeGreaterThan(5);
  for (const line of promised) expect(stdout).toContain(line.replace(/ ?\.\.\.$/, ''));
});
