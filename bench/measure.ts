/** One measurement, in a process of its own, so that each starts cold and has its own peak memory. */
import { readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Highs } from 'highs';
import { optimiseLater } from '../base/optimiser.ts';
import type { Status } from '../methods/common/commit/messages.ts';
import { formatLp } from '../model/formats/lp-writer.ts';
import { inSense } from '../model/member-model.ts';
import { measureLogs } from '../node/local/comparison.ts';
import { rehearse } from '../node/local/rehearse.ts';
import type { RunEvent } from '../node/run/events.ts';
import { planIn, removeScratch, scratch } from '../testing/folders.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';
import type { Case } from './cases.ts';
import { runDwsolver } from './dwsolver.ts';
import { federationFor, instanceFor, joined } from './instance.ts';

export type Mode = 'pooled' | 'dwsolver' | 'network';

export interface Measurement {
  status: Status;
  seconds: number;
  /** Worked out afresh from the plans. Null where there are none. */
  objective: number | null;
  violation?: number;
  method?: string | null;
  bound?: number | null;
  gap?: number | null;
  rounds?: number;
  /** With starting and stopping the nodes. */
  wholeSeconds?: number;
  firstPlanSeconds?: number;
  bytes?: number;
  logBytes?: number;
  /** Of the largest process. */
  peakBytes?: number;
}

// As the command does. Pooled HiGHS runs in WebAssembly, which this does not touch.
optimiseLater();
const run: Case = JSON.parse(process.argv[3]);
const instance = instanceFor(run);
const started = performance.now();
const elapsed = (): number => (performance.now() - started) / 1000;

/** An integer model gets the time that the federation gets. */
async function pooled(): Promise<Measurement> {
  if (!instance.models.some(({ integer }) => integer.includes(true)))
    return { ...solvePooled(instance), seconds: elapsed() };
  const model = joined(instance, [...instance.models.keys()], 'all');
  const highs: Highs = await createRequire(import.meta.url)('highs')();
  const found = highs.solve(formatLp({ ...model, constant: 0 }), {
    time_limit: run.timeLimit ?? 120,
    mip_rel_gap: 1e-6,
  });
  const cost = found.ObjectiveValue + model.constant;
  const objective = Number.isFinite(cost) ? inSense(instance.agreement.objective, cost) : null;
  return { status: found.Status === 'Optimal' ? 'optimal' : 'stopped', objective, seconds: elapsed() };
}

function dwsolver(): Measurement {
  const { seconds, plans } = runDwsolver(process.env.DWSOLVER as string, instance);
  return { status: 'optimal', seconds, ...evaluate(instance, plans) };
}

async function network(): Promise<Measurement> {
  const { instance: _, neutral: __, ...options } = run;
  const [federation, out] = [federationFor(instance, run), scratch()];
  let peaks: number[] = [];
  let firstPlanSeconds: number | undefined;
  const onEvent = (event: RunEvent): void => {
    if (event.type === 'round' && event.objective !== undefined) firstPlanSeconds ??= elapsed();
  };
  const result = await rehearse(federation, { ...options, out, onEvent }, (bytes) => (peaks = bytes));
  const wholeSeconds = elapsed();
  if (result.error) throw new Error(result.reason ?? '');
  const peakBytes = Math.max(...peaks, run.processes ? 0 : 1024 * process.resourceUsage().maxRSS);
  const { status, method, seconds, rounds, bound, gap, objective } = result;
  const folders = federation.agreement.members.map(({ name }) => join(out, name));
  const plans = (): number[][] =>
    folders.map((folder, i) => (federation.agreement.members[i].neutral ? [] : planIn(folder)));
  const logs = folders.flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.startsWith('audit.') ? join(folder, name) : [])),
  );
  return {
    ...{ status, method, seconds, wholeSeconds, firstPlanSeconds, rounds, bound, gap, peakBytes },
    ...(objective === null ? { objective } : evaluate(instance, plans())),
    logBytes: logs.reduce((sum, file) => sum + statSync(file).size, 0),
    // Reading the logs also verifies them.
    bytes: measureLogs(federation, out, false).bytes,
  };
}

try {
  console.log(JSON.stringify(await { pooled, dwsolver, network }[process.argv[2] as Mode]()));
} finally {
  removeScratch();
}
process.exit();
