/** One company's node, from its folder and the agreement to its result. */

import { existsSync, realpathSync } from 'node:fs';
import type { EntryOf } from '../audit/log/entries.ts';
import { CosolveError, inputError, messageOf, type Warn } from '../base/errors.ts';
import { makeFolder } from '../base/files.ts';
import { lockFolder } from '../base/lock.ts';
import type { Identity } from '../crypto/identity.ts';
import { type Passphrase, readKey } from '../crypto/key-file.ts';
import type { Agreement } from '../federation/agreement/agreement.ts';
import { readAgreement } from '../federation/agreement/agreement-file.ts';
import { frozenAt } from '../federation/member/frozen.ts';
import { successionsIn } from '../federation/member/keys.ts';
import { keyFileIn, type Member, NO_MODEL, readMember, refuseUnfit } from '../federation/member/member-folder.ts';
import { memberModel } from '../federation/member/member-model.ts';
import type { MemberResult } from '../federation/results/results.ts';
import { readEarlierRun } from '../federation/results/warm-start.ts';
import { Failure } from '../messages/failure.ts';
import { loadForecasters } from '../methods/registry.ts';
import { expectsInterior } from '../policy/auto.ts';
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
import { Node } from './node.ts';
import type { RunEvent } from './run/events.ts';
import {
  agreementBegunIn,
  clearFalseStart,
  hasLog,
  headerFor,
  prepareResume,
  type RunFolder,
  requireFresh,
  sideFolder,
  startFolder,
} from './run/output-folder.ts';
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
  /** The number or date at which sets with `from: period` start. */
  period?: string;
  /** A model file, in place of the one in `dir`. */
  model?: string;
  passphrase?: Passphrase;
  onEvent?(event: RunEvent): void;
  /** Aborting tells the peers, closes the log, and gives a result with status `stopped`. */
  signal?: AbortSignal;
}

/** Connecting takes a moment, however short the time limit. */
const SHORTEST_START = 10;

/** Seconds for which a member that cannot take part tries to tell the others, unless `wait` is given. */
const TELLING = 5;

/** What must be undone when a run ends, last first. */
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

export type RunOptions = Omit<NodeOptions, 'passphrase'> & {
  checkOnly?: boolean;
  /** A standing node has locked its folder, and listens already. */
  standing?: { hasLeft(member: string): boolean };
};

function agreementIn(options: RunOptions): Agreement {
  const { federation: file, dir, out, period, resume, warm } = options;
  const begun = resume ? agreementBegunIn(out) : undefined;
  const occasion = { period: period ?? begun?.period, frozen: begun?.frozen, successions: successionsIn(dir).inForce };
  const agreement = readAgreement(file, warnerOf(options), occasion);
  requirePeers(agreement, file);
  requireDialable(agreement, file);
  return begun || warm === undefined ? agreement : frozenAt(agreement, [warm]);
}

/** Checks the addresses now, and gives the step that listens. */
export function listener(
  node: Node,
  options: Pick<RunOptions, 'listen' | keyof TlsFiles>,
  agreement: Agreement,
  me: number,
  dials = agreement.members.flatMap(({ addresses }) => addresses),
): () => ReturnType<Node['listen']> {
  const listen = options.listen ?? listenAddresses(agreement.members[me].addresses);
  requireListenable(listen);
  const certificate = certificateFor(listen, options);
  // A malformed HTTPS_PROXY is bad input, not a link that is down.
  for (const { host, port } of dials.filter(isWebSocket).map(endpointOf)) proxyFor(host, port);
  return () => node.listen(listen, { dials, certificate });
}

/** A member that just exited would look like a firewall. The others are sent only the cause; the error's text stays here. */
async function tellOthers(
  node: Node,
  options: RunOptions,
  agreement: Agreement,
  me: number,
  error: Error,
): Promise<void> {
  const { out, checkOnly, signal, wait = TELLING, onEvent = () => {} } = options;
  // A run that is under way can still be resumed, once the files are put right.
  if (options.resume || (!checkOnly && hasLog(out)) || agreement.members.length === 1) return;
  const member: Member = {
    source: '',
    model: memberModel(NO_MODEL),
    relaxed: false,
    policy: { version: 1, allow: [] },
  };
  if (!options.standing) await listener(node, options, agreement, me)();
  // A long wait must not keep the cause from whoever can mend it.
  const why = wait > TELLING ? `${error.message}\n` : '';
  onEvent({ type: 'warning', text: `${why}this member cannot take part, and tries for ${wait} s to tell the others` });
  const folder = sideFolder('unfit', out, headerFor(member, agreement, me), node.identity);
  const failure = new Failure({ cause: 'input', about: [] }, error.message);
  await node.run({
    agreement,
    me,
    member,
    folder,
    out,
    wait,
    checkOnly,
    failure,
    signal,
    ...options.standing,
    onEvent: () => {},
  });
}

async function runWith(
  node: Node,
  options: RunOptions,
  agreement: Agreement,
  cleanups: Cleanups,
): Promise<MemberResult> {
  const { dir, federation, out, timeLimit, wait, signal, checkOnly, onEvent = () => {} } = options;
  const warn = (text: string): void => onEvent({ type: 'warning', text });
  const { identity } = node;
  node.requireIdle();
  const me = agreement.members.findIndex(({ peer }) => peer === identity.peer);
  if (me < 0)
    throw inputError(federation, undefined, `no member has the peer id of ${keyFileIn(dir)}, ${identity.peer}`);
  if (!options.standing) cleanups.push(await lockFolder(dir, warn));
  if (!checkOnly) node.startThreads();
  let member: Member;
  try {
    member = readMember(dir, agreement, me, { relax: options.relax === true, warn, file: options.model });
    refuseUnfit(member, agreement);
  } catch (error) {
    if (!(error instanceof CosolveError)) throw error;
    await tellOthers(node, options, agreement, me, error).catch((why) =>
      warn(`the others were not told: ${messageOf(why)}`),
    );
    throw error;
  }
  const listen = options.standing ? undefined : listener(node, options, agreement, me);
  const header = headerFor(member, agreement, me);
  const openFolder = checkOnly
    ? () => sideFolder('check', out, header, identity)
    : await prepareFolder(options, header, identity, cleanups, warn);
  if (!checkOnly) await node.load(member.model, !expectsInterior(agreement));
  await listen?.();
  const startWait = Math.min(600, Math.max(SHORTEST_START, timeLimit ?? Infinity));
  return node.run({
    agreement,
    me,
    member,
    folder: openFolder(),
    out,
    timeLimit,
    wait,
    startWait,
    checkOnly,
    forecasters: checkOnly ? await loadForecasters() : undefined,
    onEvent,
    signal,
    ...options.standing,
  });
}

const warnerOf =
  ({ onEvent }: RunOptions): Warn =>
  (text) =>
    onEvent?.({ type: 'warning', text });

/** One run on a node, from today's agreement and member's folder. Bad input is thrown, and leaves the node fit for another. */
export async function runOn(node: Node, options: RunOptions, agreement = agreementIn(options)): Promise<MemberResult> {
  const cleanups: Cleanups = [];
  try {
    return await runWith(node, options, agreement, cleanups);
  } finally {
    for (const cleanup of cleanups.reverse()) await cleanup();
  }
}

/** A node that lives for one run. */
export async function startNode(options: NodeOptions, checkOnly: boolean): Promise<MemberResult> {
  const { passphrase = () => process.env.COSOLVE_PASSPHRASE } = options;
  const agreement = agreementIn(options);
  const node = new Node(await readKey(keyFileIn(options.dir), passphrase, warnerOf(options)));
  try {
    return await runOn(node, { ...options, checkOnly }, agreement);
  } finally {
    await node.stop();
  }
}

/** Bad input is thrown. Once the node has started, whatever happens is in the result. */
export function runNode(options: NodeOptions): Promise<MemberResult> {
  return startNode(options, false);
}
