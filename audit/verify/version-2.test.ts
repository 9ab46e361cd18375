// testing/version-2 was written by the release that had log version 2, and is never made again.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readAgreement } from '../../federation/agreement/agreement-file.ts';
import { prepareResume } from '../../node/run/output-folder.ts';
import { ROOT, scratch } from '../../testing/folders.ts';
import { redactLog } from '../log/redact.ts';
import { reportLog } from '../report/report-log.ts';
import { verifyLogs } from './verify.ts';

const STORED = join(ROOT, 'testing', 'version-2');

test.each(readdirSync(STORED))('the logs of %s report what they did then, and verify redacted', (name) => {
  const run = join(STORED, name);
  const folders = readdirSync(run).flatMap((member) => (member === 'federation.yaml' ? [] : join(run, member)));
  for (const folder of folders.filter((path) => existsSync(join(path, 'report.json')))) {
    const { readable, ...counts } = JSON.parse(readFileSync(join(folder, 'report.json'), 'utf8'));
    const report = reportLog(join(folder, 'audit.jsonl'));
    expect(report).toMatchObject(counts);
    expect(report.readable).toEqual(expect.arrayContaining(readable.map((found) => expect.objectContaining(found))));
  }
  const copies = folders.map((folder) => redactLog(join(folder, 'audit.jsonl'), join(scratch(), 'copy.jsonl')).file);
  expect(verifyLogs(copies, readAgreement(join(run, 'federation.yaml')))).toMatchObject({ ok: true, missing: [] });
});

test.each(['dantzig-wolfe', 'benders', 'masked'])(
  'with its model, a log of %s still shows what can be read',
  (name) => {
    const model = join(ROOT, 'testing', 'version-1', 'port', 'cars', 'model.lp');
    const { exposure, readable } = reportLog(join(STORED, name, 'cars', 'audit.jsonl'), { model });
    const numbers = readable.flatMap((found) => found.numbers);
    expect((name === 'masked' ? numbers : exposure[0].rows).length).toBeGreaterThan(0);
  },
);

test('an unfinished run is not resumed, is left whole, and still reports', () => {
  const read = (file) => readFileSync(join(STORED, 'masked', 'cars', file));
  const files = {
    'audit.jsonl': read('audit.jsonl').subarray(0, -3000),
    'audit.payloads': read('audit.payloads'),
    'run.key': Buffer.from('{}'),
  };
  const out = scratch(files);
  expect(() => prepareResume(out)).toThrow(/an earlier release began it.*Finish the run with that release/);
  expect(Object.fromEntries(readdirSync(out).map((file) => [file, readFileSync(join(out, file))]))).toEqual(files);
  expect(reportLog(join(out, 'audit.jsonl'))).toMatchObject({ method: 'masked', status: null });
});
