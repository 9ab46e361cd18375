/** Some of a rehearsal's members, as real nodes on loopback: in this process, or in a child of it. */
import { type ChildProcess, fork } from 'node:child_process';
import { setMaxListeners } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { CosolveError, type ErrorData, errorFrom } from '../../base/errors.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { Member } from '../../federation/member/member-folder.ts';
import type { MemberResult } from '../../federation/results/results.ts';
import type { EarlierRun } from '../../federation/results/warm-start.ts';
import { EnginePool } from '../engine/pool.ts';
import type { Node, Run } from '../node.ts';
import type { RunEvent } from '../run/events.ts';
import type { Timing } from '../timing.ts';

export interface HostedMember {
  me: number;
  member: Member;
  seed: Uint8Array;
  solvesAhead: boolean;
  earlier?: EarlierRun;
}

export interface Job extends Timing {
  agreement: Agreement;
  out: string;
  delay?: number;
}

export type OnEvent = (me: number, event: RunEvent) => void;

export interface Host {
  /** Gives each entry's address, once the system has chosen its port. */
  listen(hosted: HostedMember[]): Promise<string[]>;
  run(job: Job, onEvent: OnEvent): Promise<MemberResult[]>;
  interrupt(): void;
  /** Gives the peak memory of the host's own process in bytes, or 0 if that is the caller's. */
  stop(): Promise<number>;
}

export function hostHere(threads: number): Host {
  const pool = new EnginePool(threads);
  // The solver threads start while these load.
  const loading = Promise.all([
    import('../../crypto/identity.ts'),
    import('../node.ts'),
    import('../run/output-folder.ts'),
    import('../network/network.ts'),
  ]);
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  const started: (HostedMember & { node: Node })[] = [];
  return {
    async listen(hosted) {
      const engines = hosted.map(({ member, solvesAhead }) => pool.load(member.model, solvesAhead));
      const [{ Identity }, { Node }] = await loading;
      for (const [i, entry] of hosted.entries())
        started.push({ ...entry, node: new Node(new Identity(entry.seed), engines[i]) });
      for (const { node } of started) await node.listen(['/ip4/127.0.0.1/tcp/0']);
      return started.map(({ node }) => node.status().addresses[0]);
    },
    async run({ agreement, ...job }, onEvent) {
      const [, { USUAL_WAIT }, { discardFolder, headerFor, startFolder }] = await loading;
      // Members share this thread, so the more there are, the longer each may go unheard.
      const wait = job.wait ?? (agreement.members.length > USUAL_WAIT ? agreement.members.length : undefined);
      const runs: Run[] = [];
      const common = { ...job, wait, agreement, signal: controller.signal };
      try {
        for (const { me, member, node, earlier } of started) {
          const out = join(job.out, agreement.members[me].name);
          const folder = startFolder(out, headerFor(member, agreement, me), node.identity, {
            earlier,
            canResume: false,
          });
          runs.push({ ...common, me, member, folder, out, onEvent: (event) => onEvent(me, event) });
        }
      } catch (error) {
        for (const { folder, out } of runs) {
          folder.close(false);
          discardFolder(out);
        }
        throw error;
      }
      return Promise.all(runs.map((run, i) => started[i].node.run(run)));
    },
    interrupt: () => controller.abort(),
    async stop() {
      await Promise.all([pool.stop(), ...started.map(({ node }) => node.stop())]);
      return 0;
    },
  };
}

export type HostOrder = { listen: HostedMember[] } | { run: Job } | { interrupt: true } | { stop: true };
export type HostReply = { me: number; event: RunEvent } | { value: unknown } | { error: ErrorData };

export function hostInChild(threads: number): Host {
  const file = createRequire(import.meta.url).resolve('#host-process');
  const child: ChildProcess = fork(file, [String(threads)], {
    serialization: 'advanced',
    execArgv: [],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const died = new CosolveError('stopped', "a member's process ended without a result");
  let pending: { resolve(value: unknown): void; reject(error: Error): void } | undefined;
  let onEvent: OnEvent = () => {};
  child.on('error', () => pending?.reject(died)).on('exit', () => pending?.reject(died));
  child.on('message', (reply: HostReply) => {
    if ('event' in reply) onEvent(reply.me, reply.event);
    else if ('error' in reply) pending?.reject(errorFrom(reply.error));
    else pending?.resolve(reply.value);
  });
  const ask = <T>(order: HostOrder): Promise<T> =>
    new Promise((resolve, reject) => {
      pending?.reject(died);
      pending = { resolve: resolve as (value: unknown) => void, reject };
      child.send(order, (error) => error && reject(died));
    });
  return {
    listen: (hosted) => ask({ listen: hosted }),
    run(job, listener) {
      onEvent = listener;
      return ask({ run: job });
    },
    interrupt: () => void child.send({ interrupt: true }, () => {}),
    stop: () => ask<number>({ stop: true }).catch(() => 0),
  };
}
