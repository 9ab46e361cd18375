import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scratch } from '../testing/folders.ts';
import { writeTogether, writeWhole } from './files.ts';

vi.mock('node:fs', async (original) => ({
  ...(await original()),
  linkSync: () => {
    throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
  },
}));

test('without hard links a file is still written, and never replaced', () => {
  const folder = scratch();
  writeWhole(join(folder, 'key'), 'first');
  expect(() => writeWhole(join(folder, 'key'), 'second')).toThrow('never overwritten');
  expect([readdirSync(folder), readFileSync(join(folder, 'key'), 'utf8')]).toEqual([['key'], 'first']);
});

test('the last of several files appears only if the others could be written, and no draft is left', async () => {
  const folder = scratch({ 'b/in the way': '' });
  const texts = ['a', 'b', 'c'].map((name) => [name, `text ${name}`]);
  await expect(writeTogether(folder, texts)).rejects.toThrow(join(folder, 'b'));
  expect(readdirSync(folder).sort()).toEqual(['a', 'b']);
  await writeTogether(folder, [texts[0], texts[2]]);
  expect([readdirSync(folder).sort(), readFileSync(join(folder, 'c'), 'utf8')]).toEqual([['a', 'b', 'c'], 'text c']);
});
