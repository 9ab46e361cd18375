import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

function testsIn(folder) {
  return readdirSync(new URL(`./${folder}`, import.meta.url), { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return entry.name.endsWith('.test.ts') ? folder + entry.name : [];
    return /^(node_modules|dist|\..*)$/.test(entry.name) ? [] : testsIn(`${folder}${entry.name}/`);
  });
}

const all = testsIn('');
const mocking = all.filter((file) => /\bvi\./.test(readFileSync(new URL(file, import.meta.url), 'utf8')));

// Nothing is timed: the limit only ends a test that hangs.
export default defineConfig({
  test: {
    testTimeout: 240_000,
    hookTimeout: 240_000,
    maxWorkers: 2,
    setupFiles: ['testing/setup.ts'],
    // Files that mock nothing share their modules, which are then loaded and optimised only once.
    projects: [
      {
        extends: true,
        test: { name: 'plain', include: all.filter((file) => !mocking.includes(file)), isolate: false },
      },
      { extends: true, test: { name: 'mocking', include: mocking } },
    ],
  },
});
