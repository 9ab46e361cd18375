/** One company's node, from its folder and the agreement to its result. */

import { existsSync, realpathSync } from 'node:fs';
import type { EntryOf } from '../audit/log/entries.ts';
import { inputError, type Warn } from '../base/errors.ts';
import { makeFolder } from '../base/files.ts';
import { lockFolder } from '../base/lock.ts';
import type { Identity } from '../crypto/identity.ts';
import { type Passphrase, readKey } from '../crypto/key-file.ts';
import { readAgreement } from '../federation/agreement/agreement-file.ts';
import { keyFileIn, readMember, refuseIntegers } from '../federation/member/member-folder.ts';
import type { MemberResult } from '../federation/results/results.ts';
import { readEarlierRun } from '../federation/results/warm-start.ts';
import { EnginePool } from './engine/pool.ts';
import {
  endpointOf,
  isWebSocket,
  listenAddresses,
  requireDialable,
  requireListenable,
  requirePeers,
} from './network/addresses.ts';
import { certificateFor, type TlsFiles } from './network/websocket/certificate.ts';
import { proxyFor } from './network/websocket/proxy.ts';
import type { RunEvent } from './run/events.ts';
import {
  checkFolder,
  clearFalseStart,
  headerFor,
  prepareResume,
  type RunFolder,
  requireFresh,
  startFolder,
} from './run/output-folder.ts';
import { runMember } from './run-member.ts';
import type { Timing } from './timing.ts';

export interface NodeOptions extends Timing, TlsFiles {
  /** The member's folder, the agreement's file, and the folder for what the run writes. */
  dir: string;
  federation: string;
  out: string;
  /** By default, the ports of this member's addresses in the agreement. */
  listen?: string[];
  resume?: boolean;
  /** This member's output folder of an earlier run, to start from. */
  warm?: string;
  relax?: boolean;
  passphrase?: Passphrase;
  onEvent?(event: RunEvent): void;
  /** Aborting tells the peers, closes the log, and gives a result with status `stopped`. */
  signal?: AbortSignal;
}

/** Connecting takes a moment, however short the time limit. */
const SHORTEST_START = 10;

/** What must be undone when a node ends, last first. */
type Cleanups = (() => unknown)[];

async function prepareFolder(
  { dir, out, resume, warm }: NodeOptions,
  header: EntryOf<'header'>,
  identity: Identity,
  cleanups: Cleanups,
  warn: Warn,
): Promise<() => RunFolder> {
  const readEarlier = () => (warm === undefined ? undefined : readEarlierRun(warm, header.member));
  let earlier = resume ? undefined : readEarlier();
  if (!resume) makeFolder(out);
  // A copy of the member's folder must not write to the same log either.
  if (existsSync(out) && realpathSync(out) !== realpathSync(dir)) cleanups.push(await lockFolder(out, warn));
  const wasFalseStart = clearFalseStart(out);
  if (resume && !wasFalseStart) return prepareResume(out, header, identity);
  requireFresh(out);
  earlier ??= readEarlier();
  return () => startFolder(out, header, identity, { earlier });
}

async function run(options: NodeOptions, checkOnly: boolean, cleanups: Cleanups): Promise<MemberResult> {
  const {
    dir,
    federation,
    out,
    timeLimit,
    wait,
    signal,
    onEvent = () => {},
    passphrase = () => process.env.COSOLVE_PASSPHRASE,
  } = options;
  const warn = (text: string): void => onEvent({ type: 'warning', text });
  const agreement = readAgreement(federation, warn);
  requirePeers(agreement, federation);
  requireDialable(agreement, federation);
  const identity = await readKey(keyFileIn(dir), passphrase, warn);
  const me = agreement.members.findIndex(({ peer }) => peer === identity.peer);
  if (me < 0)
    throw inputError(federation, undefined, `no member has the peer id of ${keyFileIn(dir)}, ${identity.peer}`);
  cleanups.push(await lockFolder(dir, warn));
  // The solver thread starts while the model is read.
  const pool = new EnginePool(checkOnly ? 0 : 1);
  cleanups.push(() => pool.stop());
  const member = readMember(dir, agreement, me, { relax: options.relax === true, warn });
  refuseIntegers(member, agreement);
  const listen = options.listen ?? listenAddresses(agreement.members[me].addresses);
  requireListenable(listen);
  const certificate = certificateFor(listen, options);
  const dials = agreement.members.flatMap(({ addresses }) => addresses);
  // A malformed HTTPS_PROXY is bad input, not a link that is down.
  for (const { host, port } of dials.filter(isWebSocket).map(endpointOf)) proxyFor(host, port);

  const header = headerFor(member, agreement, me);
  const openFolder = checkOnly
    ? () => checkFolder(out, header, identity)
    : await prepareFolder(options, header, identity, cleanups, warn);
  const engines = checkOnly ? pool.start : pool.load(member.model);
  const { Network } = await import('./network/network.ts');
  const network = await Network.start(identity, listen, { dials, certificate });
  cleanups.push(() => network.stop());
  const startWait = Math.min(600, Math.max(SHORTEST_START, timeLimit ?? Infinity));
  return runMember({
    agreement,
    me,
    member,
    identity,
    network,
    engines,
    folder: openFolder(),
    out,
    timeLimit,
    wait,
    startWait,
    checkOnly,
    onEvent,
    signal,
  });
}

export async function startNode(options: NodeOptions, checkOnly: boolean): Promise<MemberResult> {
  const cleanups: Cleanups = [];
  try {
    return await run(options, checkOnly, cleanups);
  } finally {
    for (const cleanup of cleanups.reverse()) await cleanup();
  }
}

/** Bad input is thrown. Once the node has started, whatever happens is in the result. */
export function runNode(options: NodeOptions): Promise<MemberResult> {
  return startNode(options, false);
}
