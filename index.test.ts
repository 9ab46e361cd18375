import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from './index.ts';
import { ROOT, scratch } from './testing/folders.ts';
import { start } from './testing/processes.ts';

test('the library exports these and no more', () => {
  expect(Object.keys(library).sort()).toEqual([
    'CosolveError',
    'answerOffer',
    'buildModel',
    'chooseMethod',
    'readModel',
    'rehearse',
    'reportLog',
    'runNode',
    'serve',
    'verifyLogs',
    'verifyStatement',
  ]);
});

test('the example program runs', async () => {
  const { code, stdout, stderr } = await start(process.execPath, [
    join(ROOT, 'examples', 'library.mjs'),
    join(scratch(), 'out'),
  ]);
  expect([code, stdout], stderr).toEqual([
    0,
    expect.stringMatching(/masked[\s\S]*optimal: 3560\n[\s\S]*logs verify: true/),
  ]);
});

test('a signal ends a rehearsal with logs that verify', async () => {
  const [controller, out] = [new AbortController(), scratch()];
  const onEvent = (event) => event.type === 'round' && controller.abort();
  const result = await library.rehearse(join(ROOT, 'examples', 'supply-chain'), {
    out,
    onEvent,
    signal: controller.signal,
  });
  expect(result).toMatchObject({ status: 'stopped', objective: null, reason: expect.stringContaining('interrupted') });
  expect(
    library.verifyLogs(
      result.members.map(({ member }) => join(out, member, 'audit.jsonl')),
      join(out, 'federation.yaml'),
    ).ok,
  ).toBe(true);
});

test('bad input is a CosolveError', async () => {
  expect(() =>
    library.buildModel({ sense: 'minimize', variables: { oak: {} }, rows: { r: { terms: { oka: 1 } } } }),
  ).toThrow(/Did you mean "oak"/);
  await expect(library.runNode({ dir: 'nowhere', federation: 'nothing.yaml', out: 'out' })).rejects.toMatchObject({
    name: 'CosolveError',
    code: 'input',
  });
});

test('methods do no I/O, and one folder calls HiGHS', () => {
  const sources = (folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /(?<!\.test)\.ts$/.test(name))
      .map((name) => [join(folder, name), readFileSync(join(ROOT, folder, name), 'utf8')]);
  for (const [file, text] of sources('methods'))
    expect(text, file).not.toMatch(/'node:|Date\b|performance\.|Math\.random|process\.|setTimeout/);
  const callers = ['model', 'methods', 'federation', 'audit', 'node', 'cli']
    .flatMap(sources)
    .filter(([, text]) => /(from |\()'highs'/.test(text));
  expect(new Set(callers.map(([file]) => dirname(file)))).toEqual(new Set([join('model', 'solver')]));
});
