/**
 * Runs after tsc, and points its entry files at a bundle. Loading hundreds of modules was most of a short run's
 * time. It also means that users get the libraries that were tested, not later ones that have dropped Node 20.
 * So those libraries are devDependencies, and `overrides` holds three of libp2p's own to releases that support it.
 */
import { rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { build } from 'rolldown';
import { writeNotices } from './licenses/notices.js';

const ENTRIES = {
  index: 'index',
  main: 'cli/main',
  thread: 'node/engine/thread',
  'host-process': 'node/local/host-process',
  // So that the benchmark times the code as users get it.
  measure: 'bench/measure',
};
const FOLDER = 'dist/bundle';

rmSync(FOLDER, { recursive: true, force: true });
const { output } = await build({
  input: Object.fromEntries(Object.entries(ENTRIES).map(([name, file]) => [name, `${file}.ts`])),
  platform: 'node',
  // HiGHS finds its WebAssembly beside itself. ws looks for the other two, and does without.
  external: ['highs', 'bufferutil', 'utf-8-validate'],
  output: { dir: FOLDER, format: 'esm', comments: false },
});
writeNotices(
  output.flatMap(({ moduleIds = [] }) => moduleIds),
  FOLDER,
);
for (const [name, file] of Object.entries(ENTRIES)) {
  const target = `./${posix.relative(posix.dirname(`dist/${file}`), FOLDER)}/${name}.js`;
  writeFileSync(`dist/${file}.js`, `${name === 'main' ? '#!/usr/bin/env node\n' : ''}export * from '${target}';\n`);
}
