/** One seeded run under faults, and everything that must hold of it. */
import { deepEqual, equal, ok } from 'node:assert/strict';
import { verifyLogs } from '../../audit/verify/verify.ts';
import { CosolveError } from '../../base/errors.ts';
import { RunKeys, unseal } from '../../crypto/run-keys.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { decodeFrame, unpack } from '../../messages/frames.ts';
import { METHOD_NAMES } from '../../methods/registry.ts';
import { memberNames } from '../../model/joint-program.ts';
import { generate } from '../models/instances.ts';
import { Random, times } from '../random.ts';
import { evaluate, solvePooled } from '../references/pooled.ts';
import { Simulation, type SimulationOptions } from './simulation.ts';

const VARIANTS: Partial<Agreement>[] = [
  ...METHOD_NAMES.map((method) => ({ method })),
  { method: 'benders', lead: 'turns' },
  { method: 'dantzig-wolfe', lead: 'turns' },
];

export function oneWayRing(names: string[]): Agreement['topology'] {
  return { links: names.map((name, i): [string, string] => [name, names[(i + 1) % names.length]]) };
}

/** Fails as soon as a message is on a link before it is on its author's disk. */
function requireLogged(): SimulationOptions['tap'] {
  const logged = new Set<string>();
  const read: number[] = [];
  const keys: RunKeys[] = [];
  return (from, _to, bytes, { members }) => {
    const frame = decodeFrame(bytes);
    if (frame?.type !== 'mail' || frame.from !== from) return [bytes];
    const { lines, durable } = members[from].disk;
    for (const line of lines.slice(read[from] ?? 0, durable))
      if (line.includes('"type":"sent"')) logged.add(JSON.parse(line).message.sig);
    read[from] = durable;
    for (const member of [from, frame.to]) keys[member] ??= new RunKeys(members[member].secret);
    const data = frame.sealed
      ? unseal(frame.data, keys[from].sharedWith(keys[frame.to].boxKey) as Uint8Array)
      : frame.data;
    ok(data && logged.has(unpack(data).signature), 'a message left before it was logged');
    return [bytes];
  };
}

/** Gives what became of the run: its status, or "broke off" where a fault was one that cannot heal. */
export function runFaultSchedule(seed: number): string {
  const random = new Random(seed);
  const variant = VARIANTS[seed % VARIANTS.length];
  const isConsensus = variant.method === 'consensus';
  const size = random.int(variant.method === 'masked' ? 3 : 2, 4);
  const instance = generate(
    `${!isConsensus && random.chance(0.3) ? 'wild' : 'awkward'} ${size},${random.int(1, isConsensus ? 1 : 3)}`,
    seed,
  );
  const names = memberNames(instance.agreement);
  const topology = random.pick<Agreement['topology']>(['mesh', 'ring', 'star', oneWayRing(names)]);
  const someone = (): { member: number; atEntry: number } => ({
    member: random.int(0, size - 1),
    atEntry: random.int(2, 45),
  });
  const fatal = random.chance(0.2) ? random.pick(['gone', 'disk', 'interrupt']) : undefined;
  const crashes = times(random.int(0, 3), () => ({ ...someone(), downFor: random.int(10, 8000) }));
  const simulation = new Simulation(instance, {
    seed,
    settings: { ...variant, topology, gap: isConsensus ? 1e-4 : 1e-6 },
    delay: random.pick([1, 30, 300]),
    reorder: random.chance(0.4),
    loss: random.pick([0, 0, 0.02, 0.15]),
    flapping: random.pick([0, 0, 300, 3000]),
    slowness: names.map(() => random.pick([0, 5, 500])),
    crashes: [...crashes, ...(fatal === 'gone' ? [someone()] : [])].sort((a, b) => a.atEntry - b.atEntry),
    fullDisk: fatal === 'disk' ? someone() : undefined,
    interrupt: fatal === 'interrupt' ? { member: random.int(0, size - 1), at: random.int(0, 3000) } : undefined,
    wait: 120_000,
    tap: requireLogged(),
  }).run();
  const { members, agreement } = simulation;

  const verification = verifyLogs(names, agreement, (name) => simulation.readLog(names.indexOf(name)));
  deepEqual(verification.disagreements, []);
  verification.logs.forEach(({ fault }, i) => {
    const mayBeOpen = fatal !== undefined && (!members[i].ending || members[i].ending.resumable);
    ok(fault === null || (mayBeOpen && fault.includes('incomplete')), fault ?? '');
  });

  const pooled = solvePooled(instance);
  const isHalted = fatal === 'interrupt' && members.some(({ result }) => result?.conclusion?.status === 'stopped');
  for (const { result } of members) {
    const error = result?.error;
    ok(!error || (fatal && error instanceof CosolveError && error.code === 'stopped'), error?.stack);
    if (result?.conclusion && !isHalted) equal(result.conclusion.status, pooled.status);
  }
  if (members.some(({ result }) => result?.conclusion)) {
    ok(
      members.every(({ disk }) => disk.lines.some((line) => /"type":"(ready|commit)"/.test(line))),
      'a plan was reported that a member had not confirmed',
    );
  }
  if (!members.every(({ result }) => result?.conclusion)) {
    ok(fatal, 'a run whose faults all heal did not finish');
    return 'broke off';
  }
  if (isHalted) {
    const plans = members.flatMap(({ result }) => (result?.conclusion?.x ? [result.conclusion.x] : []));
    ok(
      plans.length === 0 || evaluate(instance, plans).violation <= (isConsensus ? 1e-3 : 1e-6),
      'the best plan so far is not feasible',
    );
    return 'stopped';
  }
  if (pooled.status === 'optimal') {
    const { objective, violation } = evaluate(
      instance,
      members.map(({ result }) => result?.conclusion?.x ?? []),
    );
    const tolerance = isConsensus ? 1e-3 : 1e-6;
    ok(
      violation <= tolerance &&
        Math.abs(objective - pooled.objective) <= tolerance * Math.max(1, Math.abs(pooled.objective)),
      'the plan is wrong',
    );
  }
  return pooled.status;
}
