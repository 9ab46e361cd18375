import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../../testing/folders.ts';
import { RunsFolder } from './runs-folder.ts';

test('only the newest refused calls are kept, and every folder that holds more', () => {
  const files = { '1/audit.jsonl': '', '2/unfit-1.jsonl': '', '3/my notes.txt': '' };
  const names = Array.from({ length: 60 }, (_, i) => String(i + 1));
  for (const name of names) {
    files[`${name}/result.json`] = '{}';
    files[`${name}/run.json`] = JSON.stringify({
      ...{ format: 'cosolve-run-record', version: 1, period: name, ended: new Date(Number(name)).toISOString() },
      ...{ run: name === '4' ? 'id' : null, status: 'stopped', cause: 'limit', reason: '', hasPlan: false, notes: [] },
    });
  }
  const runs = new RunsFolder(scratch(files), expect.unreachable);
  runs.dropRefused();
  const kept = names.toSpliced(4, 6);
  expect([runs.records.map(({ name }) => name), readdirSync(runs.path).sort()]).toEqual([kept, kept.toSorted()]);
  expect([...runs.tally.values()]).toEqual([{ status: 'stopped', cause: 'limit', count: 60 }]);
});
