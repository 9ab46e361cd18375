/** `standing.js RUNS`: the memory of two standing nodes in one process, over so many weekly runs with a deal. */
import { writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { removeScratch } from '../testing/folders.ts';
import { WEEKLY, weeklyModel } from '../testing/models/weekly.ts';
import { standingSite } from '../testing/runs/standing.ts';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
const [runs, names] = [Number(process.argv[2]), ['mill', 'works']];
const { path, nodes, up, play, down } = await standingSite(
  names,
  `name: weekly\nmethod: interior\ndeal: {}\n${WEEKLY}`,
);
for (const name of names) await up(name);
for (let week = 1; week <= runs; week++) {
  for (const name of names) writeFileSync(path(name, 'model.lp'), weeklyModel(name, week, week));
  const [{ status, reason }] = await play(() => nodes.mill.start());
  if (status !== 'optimal') throw new Error(`week ${week} is ${status}: ${reason}`);
  if (week % Math.ceil(runs / 4) !== 0) continue;
  collect();
  const { heapUsed, rss } = process.memoryUsage();
  console.log(`| ${week} | ${(heapUsed / 1e6).toFixed(1)} | ${(rss / 1e6).toFixed(0)} |`);
}
await down(...names);
removeScratch();
process.exit();
