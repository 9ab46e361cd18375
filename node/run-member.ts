/** Joins a session to a real network, folder and clock. */
import './network/polyfill.ts';
import { sha256 } from '../crypto/hash.ts';
import type { Identity } from '../crypto/identity.ts';
import { RunKeys } from '../crypto/run-keys.ts';
import type { Agreement } from '../federation/agreement/agreement.ts';
import type { Member } from '../federation/member/member-folder.ts';
import type { MemberResult } from '../federation/results/results.ts';
import { warmStartFor } from '../federation/results/warm-start.ts';
import { memberNames } from '../model/joint-program.ts';
import type { EngineFactory } from './engine/engine.ts';
import type { Network } from './network/network.ts';
import type { Ending } from './run/closing.ts';
import type { SessionContext, Wire } from './run/context.ts';
import type { Linking } from './run/delivery/router.ts';
import type { RunEvent } from './run/events.ts';
import type { RunFolder } from './run/output-folder.ts';
import { resultOf, saveResult } from './run/result.ts';
import { Session } from './run/session.ts';
import type { Timing } from './timing.ts';

export interface MemberRun extends Timing, Linking {
  agreement: Agreement;
  me: number;
  member: Member;
  identity: Identity;
  network: Network;
  engines: EngineFactory;
  folder: RunFolder;
  out: string;
  startWait?: number;
  checkOnly?: boolean;
  /** Milliseconds by which every frame is held back, to rehearse a wide-area network. */
  delay?: number;
  onEvent(event: RunEvent): void;
  signal?: AbortSignal;
}

export const USUAL_WAIT = 60;
const TICK = 50;

function delayed(network: Network, delay: number): Wire {
  return {
    send: (neighbour, frame, inOrder) => void setTimeout(() => network.send(neighbour, frame, inOrder), delay),
    want: (neighbour) => network.want(neighbour),
    isUp: (neighbour) => network.isUp(neighbour),
    trouble: (neighbour) => network.trouble(neighbour),
    isSending: () => network.isSending(),
  };
}

export async function runMember(run: MemberRun): Promise<MemberResult> {
  const { agreement, me, member, identity, network, folder, signal, checkOnly = false } = run;
  const context: SessionContext & Linking = {
    agreement,
    names: memberNames(agreement),
    me,
    identity,
    policy: member.policy,
    keys: new RunKeys(folder.secret),
    log: folder.log,
    wire: run.delay ? delayed(network, run.delay) : network,
    now: () => performance.now(),
    run: '',
    boxKeys: [],
    isRehearsal: run.isRehearsal,
  };
  const result = (ending: Ending): MemberResult => resultOf(ending, agreement, me, member.model);
  const { earlier } = folder;
  let awaited = '';
  const onEvent = (event: RunEvent): void => {
    const isRepeat = event.type === 'waiting' && event.members.join() === awaited;
    if (event.type === 'waiting') awaited = event.members.join();
    if (!isRepeat) run.onEvent(event);
  };
  const { promise: ended, resolve } = Promise.withResolvers<Ending>();
  const session = new Session(context, {
    model: member.model,
    secret: folder.secret,
    engines: run.engines,
    wait: 1000 * (run.wait ?? USUAL_WAIT),
    startWait: 1000 * (run.wait ?? run.startWait ?? 600),
    timeLimit: 1000 * (run.timeLimit ?? Infinity),
    checkOnly,
    past: folder.past,
    warm: earlier && warmStartFor(earlier, agreement, member),
    onEvent,
    onResult: (ending) =>
      checkOnly ? undefined : saveResult(run.out, ending, agreement, me, member.model, earlier?.folder),
    onEnd: resolve,
  });
  network.join({
    agreement,
    me,
    check: checkOnly,
    start: sha256(context.keys.boxKey),
    listener: session,
    warn: (text) => onEvent({ type: 'warning', text }),
  });
  // Hundreds of members on one thread would spend a tenth of it on ticks.
  const timer = setInterval(() => session.tick(), Math.max(TICK, run.isRehearsal ? agreement.members.length : 0));
  const interrupt = (): void => session.interrupt();
  signal?.addEventListener('abort', interrupt);
  session.start();
  if (signal?.aborted) interrupt();
  const ending = await ended;
  clearInterval(timer);
  signal?.removeEventListener('abort', interrupt);
  folder.close(ending.resumable === true);
  return result(ending);
}
