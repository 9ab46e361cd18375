import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from './index.ts';
import { ROOT, scratch } from './testing/folders.ts';
import { start } from './testing/processes.ts';

test('the library exports these and no more', () => {
  expect(Object.keys(library).sort()).toEqual([
    'CosolveError',
    'buildModel',
    'chooseMethod',
    'readModel',
    'rehearse',
    'reportLog',
    'runNode',
    'verifyLogs',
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

const LAYERS = ['cli', 'node', 'audit', 'policy', 'methods', 'messages', 'crypto', 'model'];

test('imports point down the layers, methods do no I/O, and one file calls HiGHS', () => {
  const callers = [];
  LAYERS.forEach((layer, depth) => {
    for (const name of readdirSync(join(ROOT, layer), { recursive: true }).filter((file) =>
      /(?<!\.test)\.ts$/.test(file),
    )) {
      const [file, text] = [join(layer, name), readFileSync(join(ROOT, layer, name), 'utf8')];
      const imports = [...text.matchAll(/(?:from |import\(?|\)\()\s*'([^']+)'/g)].map(([, path]) => path);
      for (const path of imports.filter((path) => path.startsWith('.')))
        expect(LAYERS.slice(depth), file).toContain(join(file, '..', path).split(/[\\/]/)[0]);
      if (layer === 'methods')
        expect(text, file).not.toMatch(/'node:|Date\b|performance\.|Math\.random|process\.|setTimeout/);
      if (imports.includes('highs')) callers.push(file);
    }
  });
  expect(callers).toEqual([join('model', 'lp.ts')]);
});
