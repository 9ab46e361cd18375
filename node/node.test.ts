/** Nodes that outlive their runs, and the files that a run leaves. */
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { verifyLogs } from '../audit/verify/verify.ts';
import { sha256 } from '../crypto/hash.ts';
import { readKey } from '../crypto/key-file.ts';
import { findModel } from '../federation/member/member-files.ts';
import { writeReports } from '../report/write-reports.ts';
import { example, scratch } from '../testing/folders.ts';
import { deploy, until } from '../testing/processes.ts';
import { solvePooled } from '../testing/references/pooled.ts';
import { Node } from './node.ts';
import { runOn } from './run-node.ts';

const instance = example('power-line');
const site = await deploy(instance, { method: 'dantzig-wolfe' });
const names = site.agreement.members.map(({ name }) => name);
const nodes = await Promise.all(
  names.map(
    async (name) =>
      new Node(
        await readKey(
          join(site.folder, name, 'identity.key'),
          () => undefined,
          () => {},
        ),
      ),
  ),
);
afterAll(() => Promise.all(nodes.map((node) => node.stop())));

const outOf = (run, me) => join(site.folder, run, names[me]);
const play = (run, me, options = {}) =>
  runOn(nodes[me], { dir: join(site.folder, names[me]), federation: site.file, out: outOf(run, me), ...options });
const verify = (logs) => verifyLogs(logs, site.agreement);

test('nodes do one run after another, each at its own pace, and hold no more afterwards', async () => {
  const runs = ['first', 'second', 'third', 'fourth'];
  await Promise.all(nodes.map((_, me) => play('zeroth', me)));
  const held = () => process.getActiveResourcesInfo().filter((kind) => /MessagePort|TCPServer/.test(kind)).length;
  const before = held();
  await Promise.all(
    nodes.map(async (_, me) => {
      for (const run of runs) expect((await play(run, me)).objective).toBeCloseTo(solvePooled(instance).objective, 4);
    }),
  );
  for (const run of runs) expect(verify(names.map((_, me) => join(outOf(run, me), 'audit.jsonl'))).ok).toBe(true);
  expect(nodes[0].status()).toMatchObject({ runs: 5, last: { status: 'optimal' }, running: undefined });
  expect([before > 0, held()]).toEqual([true, before]);
});

describe('a report', () => {
  const edit = (name, change) => (folder) =>
    writeFileSync(join(folder, name), change(readFileSync(join(folder, name), 'utf8')));
  const foreign =
    (run, me, ...files) =>
    (folder) =>
      files.map((name) => cpSync(join(outOf(run, me), name), join(folder, name)));
  const remove = (name) => (folder) => rmSync(join(folder, name));
  async function reportAfter(...changes) {
    const [folder, warnings] = [scratch(), []];
    cpSync(outOf('first', 0), folder, { recursive: true });
    for (const change of changes) change(folder);
    await writeReports(folder, {}, (text) => warnings.push(text));
    return warnings;
  }
  const cut = edit('plan.csv', (text) => text.replace(/.*\n$/, ''));

  test.each([
    ['a cut plan', cut, /plan.csv: this is not what the run wrote/],
    [
      'an edited result',
      edit('result.json', (text) => text.replace('"rounds": ', '"rounds": 1')),
      /result.json: this is not/,
    ],
    ["another member's details", foreign('first', 1, 'details.json'), /details.json: this is not/],
    [
      "another run's files",
      foreign('second', 0, 'result.json', 'details.json', 'manifest.json'),
      /manifest.json: it was edited/,
    ],
    ['a missing manifest', remove('manifest.json'), /manifest.json: it is missing/],
    [
      'an edited end record',
      edit('audit.jsonl', (text) => text.replace('"manifest":"', '"manifest":"0')),
      /does not bear/,
    ],
  ])('refuses %s', (_, change, why) => expect(reportAfter(change)).rejects.toThrow(why));

  test('takes other line ends, and without the log warns and still checks', async () => {
    const windows = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`;
    expect(
      await reportAfter(...['plan.csv', 'result.json', 'manifest.json'].map((name) => edit(name, windows))),
    ).toEqual([]);
    expect(await reportAfter(remove('audit.jsonl'))).toEqual([expect.stringMatching(/nothing signed vouches/)]);
    await expect(reportAfter(remove('audit.jsonl'), cut)).rejects.toThrow(/plan.csv/);
  });

  test('is bound by nothing in the log that would confirm a guess at the plan', () => {
    const read = (name) => readFileSync(join(outOf('first', 0), name), 'latin1');
    const { salt, files } = JSON.parse(read('manifest.json'));
    expect(files['plan.csv']).toBe(sha256(read('plan.csv')));
    for (const secret of [salt, ...Object.values(files)])
      expect(read('audit.jsonl') + read('audit.payloads')).not.toContain(secret);
  });
});

test('a member whose model no longer fits is named to the others, without a word of its model', async () => {
  const file = findModel(join(site.folder, names[1]));
  const text = readFileSync(file);
  writeFileSync(file, 'Minimize\n cost: 3,5 secret_furnace\nEnd\n');
  await expect(play('alone', 1, { wait: 0.1 })).rejects.toThrow(file);
  expect(existsSync(outOf('alone', 1))).toBe(false);
  const [first, own, third] = await Promise.allSettled(nodes.map((_, me) => play('unfit', me, { wait: 60 })));
  expect(own.reason).toMatchObject({ code: 'input', message: expect.stringContaining(`${file}:2`) });
  for (const { value } of [first, third])
    expect(value.reason).toMatch(new RegExp(`^${names[1]} cannot take part: its model`));
  const filesOf = (me) => readdirSync(outOf('unfit', me)).map((name) => join(outOf('unfit', me), name));
  expect([0, 2].flatMap(filesOf).filter((path) => /3,5|secret_furnace/.test(readFileSync(path, 'latin1')))).toEqual([]);
  expect(verify([0, 1, 2].flatMap(filesOf).filter((path) => path.endsWith('.jsonl')))).toMatchObject({
    ok: true,
    missing: [],
  });
  writeFileSync(file, text);
  const again = await Promise.all(nodes.map((_, me) => play(me === 1 ? 'unfit' : 'mended', me)));
  expect(again.map(({ status }) => status)).toEqual(['optimal', 'optimal', 'optimal']);
});

test('a node takes one run at a time, and stopping it closes the run in hand', async () => {
  const waiting = play('last', 0);
  await until(() => nodes[0].status().running?.events.waiting);
  await expect(play('other', 0)).rejects.toThrow(/in a run already/);
  await nodes[0].stop();
  expect(await waiting).toMatchObject({ status: 'stopped', reason: 'the run was interrupted' });
  expect(verify([join(outOf('last', 0), 'audit.jsonl')]).ok).toBe(true);
  await expect(play('other', 0)).rejects.toThrow(/was stopped/);
});
