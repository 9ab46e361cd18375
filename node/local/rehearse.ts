/** Runs a whole federation on this machine, each member a real libp2p node with its own log. */

import { existsSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { inputError, type Warn } from '../../base/errors.ts';
import { writeWhole } from '../../base/files.ts';
import { listed } from '../../base/words.ts';
import { failIn } from '../../base/yaml-file.ts';
import { Identity } from '../../crypto/identity.ts';
import { type Passphrase, readKey } from '../../crypto/key-file.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { formatAgreement, parseAgreement } from '../../federation/agreement/agreement-file.ts';
import { frozenAt, withFrozenRows } from '../../federation/member/frozen.ts';
import { type Federation, type Member, refuseUnfit } from '../../federation/member/member-folder.ts';
import { type EarlierRun, readEarlierRun } from '../../federation/results/warm-start.ts';
import { unusedRowWarning } from '../../methods/common/rounds/census.ts';
import { expectsInterior } from '../../policy/auto.ts';
import { usersByRow } from '../../policy/choice.ts';
import type { RunEvent } from '../run/events.ts';
import { requireFresh } from '../run/output-folder.ts';
import type { Timing } from '../timing.ts';
import { type Host, hostHere, hostInChild } from './host.ts';
import { jointResult, type RehearsalResult } from './joint-result.ts';
import { leadsView } from './leads-view.ts';

export interface RehearsalOptions extends Timing, Partial<Pick<Agreement, 'method' | 'topology' | 'lead' | 'gap'>> {
  out: string;
  /** The `out` of an earlier rehearsal, to start from. */
  warm?: string;
  /** How many processes to spread the members over. `true` is one for each. */
  processes?: boolean | number;
  /** Milliseconds by which every link holds each frame back. */
  delay?: number;
  passphrase?: Passphrase;
  onEvent?(event: RunEvent): void;
  signal?: AbortSignal;
}

export type { RehearsalResult };

/** One thread keeps up with this many members' messages. For fewer, another process only slows the start. */
const MEMBERS_A_PROCESS = 32;
/** One for the network and one for solves. */
const CORES_A_PROCESS = 2;

/** With fewer coefficients in all, or for each member, solves are so short that a second thread costs more than it saves. */
const SMALL_MODELS = { all: 20_000, each: 2000 };
/** The interior method's work grows with the square of the shared rows, however small the models are. */
const MANY_ROWS = 100;

function startHosts(all: Member[], { method, shared }: Agreement, processes: boolean | number = false): Host[] {
  const members = all.length;
  if (processes)
    return Array.from({ length: processes === true ? members : Math.min(members, processes) }, () => hostInChild(1));
  const cores = availableParallelism();
  const count = Math.ceil(Math.min(cores / CORES_A_PROCESS, members / MEMBERS_A_PROCESS));
  const size = all
    .flatMap(({ model }) => [...model.rows, ...model.uses])
    .reduce((sum, { indices }) => sum + indices.length, 0);
  const mayFactor = ['auto', 'interior'].includes(method) && shared.length >= MANY_ROWS;
  const isSmall = size < Math.max(SMALL_MODELS.all, members * SMALL_MODELS.each);
  const isLight = isSmall && !mayFactor && all.every(({ model }) => model.integers.length === 0);
  const threads = isLight ? 1 : Math.min(members, Math.floor(cores / count));
  return Array.from({ length: count }, (_, i) => (i === 0 ? hostHere : hostInChild)(threads));
}

/** A rehearsal does not ask for a passphrase: a throwaway key serves as well. */
async function identityOf({ keyFile }: Member, passphrase: Passphrase, warn: Warn): Promise<Identity> {
  let isLocked = false;
  const ask: Passphrase = async (file) => {
    const given = await passphrase(file);
    isLocked = !given;
    return given;
  };
  if (!keyFile) return new Identity();
  return readKey(keyFile, ask, warn).catch((error: unknown) => (isLocked ? new Identity() : Promise.reject(error)));
}

/** A member that has joined since the earlier run starts cold. */
function earlierRuns(folder: string, names: string[], warn: Warn): (EarlierRun | undefined)[] {
  const cold = names.filter((name) => !existsSync(join(folder, name)));
  if (cold.length === names.length)
    throw inputError(folder, undefined, 'no member has a folder here. Give --warm the --out of an earlier `local`');
  if (cold.length > 0) warn(`${folder} has nothing for ${listed(cold)} to start from`);
  return names.map((name) => (cold.includes(name) ? undefined : readEarlierRun(join(folder, name), name)));
}

/** `onMemory` is given the peak memory of each process that the rehearsal started. */
export async function rehearse(
  federation: Federation,
  options: RehearsalOptions,
  onMemory?: (peaks: number[]) => void,
): Promise<RehearsalResult> {
  const {
    out,
    timeLimit,
    wait,
    delay,
    signal,
    onEvent = () => {},
    passphrase = () => process.env.COSOLVE_PASSPHRASE,
  } = options;
  const warn = (text: string): void => onEvent({ type: 'warning', text });
  const overrides = (['method', 'topology', 'lead', 'gap'] as const).flatMap((key) =>
    options[key] === undefined ? [] : [[key, options[key]]],
  );
  const given = parseAgreement({ ...federation.agreement, ...Object.fromEntries(overrides) }, failIn('the options'));
  const names = given.members.map(({ name }) => name);
  for (const member of federation.members) refuseUnfit(member, given);
  requireFresh(out, ['federation.yaml']);
  for (const name of names) requireFresh(join(out, name));
  const earlier = options.warm === undefined ? [] : earlierRuns(options.warm, names, warn);
  const agreement = frozenAt(
    given,
    earlier.flatMap((run) => run?.folder ?? []),
  );
  const unused = unusedRowWarning(agreement, usersByRow(federation));
  if (unused) warn(unused);

  const identities = await Promise.all(federation.members.map((member) => identityOf(member, passphrase, warn)));
  const hosts = startHosts(federation.members, agreement, options.processes);
  const interrupt = (): void => hosts.forEach((host) => void host.interrupt());
  /** Members are dealt to hosts in turn. */
  const inOrder = <T>(byHost: T[][]): T[] =>
    names.map((_, me) => byHost[me % hosts.length][Math.floor(me / hosts.length)]);
  const copy = join(out, 'federation.yaml');
  let hasWritten = false;
  signal?.addEventListener('abort', interrupt);
  try {
    const solvesAhead = !expectsInterior(agreement);
    const hosted = federation.members.map((member, me) => ({
      me,
      member: { ...member, model: withFrozenRows(member.model, agreement, names[me]) },
      seed: identities[me].seed,
      solvesAhead,
      earlier: earlier[me],
    }));
    const addresses = inOrder(
      await Promise.all(hosts.map((host, h) => host.listen(hosted.filter(({ me }) => me % hosts.length === h)))),
    );
    const members = agreement.members.map((entry, me) => ({
      ...entry,
      peer: identities[me].peer,
      addresses: [addresses[me]],
    }));
    const job = { agreement: parseAgreement({ ...agreement, members }), out, timeLimit, wait, delay };
    writeWhole(copy, formatAgreement(job.agreement));
    hasWritten = true;
    if (signal?.aborted) interrupt();
    const view = leadsView(names, unused, onEvent);
    const runs = hosts.map((host) => host.run(job, view));
    // If one host fails, the others close their logs before it is reported.
    await Promise.all(runs.map((run) => run.catch(interrupt)));
    return jointResult(federation, inOrder(await Promise.all(runs)));
  } catch (error) {
    // Where no log was begun, as on a full disk, the same --out can be used again.
    if (hasWritten && !names.some((name) => existsSync(join(out, name, 'audit.jsonl')))) rmSync(copy, { force: true });
    throw error;
  } finally {
    signal?.removeEventListener('abort', interrupt);
    const peaks = await Promise.all(hosts.map((host) => host.stop()));
    onMemory?.(peaks.filter((bytes) => bytes > 0));
  }
}
