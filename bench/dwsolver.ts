/** Runs dwsolver (github.com/alotau/dwsolver), a Dantzig–Wolfe solver with no network, encryption or log. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { formatLp } from '../model/formats/lp-writer.ts';
import { scratch } from '../testing/folders.ts';
import type { Instance } from '../testing/models/instances.ts';
import { joined, variableName } from './instance.ts';

/** The time is of the whole process. Its plan has six decimals. */
export function runDwsolver(program: string, instance: Instance): { seconds: number; plans: number[][] } {
  const members = [...instance.models.keys()];
  const blocks = members.map((member) => [`block${member}.lp`, formatLp(joined(instance, [member], 'own'))]);
  const folder = scratch({
    ...Object.fromEntries(blocks),
    'master.lp': formatLp({ ...joined(instance, members, 'shared'), constant: 0 }),
    guide: [blocks.length, ...blocks.map(([name]) => name), 'master.lp', ''].join('\n'),
  });
  const flags = ['-g', 'guide', '--skip-monolithic-read', '--no-write-final-master', '--quiet'];
  const started = performance.now();
  execFileSync(resolve(program), flags, { cwd: folder, stdio: 'ignore' });
  const seconds = (performance.now() - started) / 1000;
  const lines = readFileSync(join(folder, 'relaxed_solution'), 'utf8').trim().split('\n');
  const values = new Map(lines.map((line) => line.trim().split(/\s+/) as [string, string]));
  const plans = members.map((member) =>
    instance.models[member].cost.map((_, j) => Number(values.get(variableName(member, j)) ?? 0)),
  );
  return { seconds, plans };
}
