/** The built command as a real process, and TCP on loopback around it. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { PassThrough, Transform } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Identity } from '../crypto/identity.ts';
import { writeKey } from '../crypto/key-file.ts';
import type { Agreement } from '../federation/agreement/agreement.ts';
import { formatAgreement } from '../federation/agreement/agreement-file.ts';
import { writeFederation } from '../federation/split.ts';
import { OPEN_POLICY } from '../policy/policy.ts';
import { ROOT, scratch } from './folders.ts';
import type { Instance } from './models/instances.ts';

export const BIN = join(ROOT, 'dist', 'cli', 'main.js');

export interface Finished {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface Running extends Promise<Finished> {
  child: ChildProcess;
  output: { stdout: string; stderr: string };
}

const children = new Set<ChildProcess>();

export function endProcesses(): void {
  for (const child of children) child.kill('SIGKILL');
}

export function start(
  command: string,
  args: string[],
  options: { cwd?: string; env?: Record<string, string> } = {},
): Running {
  const child = spawn(command, args, {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text: string) => {
      output[name] += text;
    });
  }
  children.add(child);
  return Object.assign(
    once(child, 'close').then(([code]) => ({ code, ...output })),
    { child, output },
  );
}

export function cosolve(args: string[], options?: Parameters<typeof start>[2]): Running {
  return start(process.execPath, [BIN, ...args], options);
}

export async function until(condition: () => unknown): Promise<void> {
  const start = performance.now();
  for (let asked = start; !condition(); asked = performance.now()) {
    if (asked - start > 120_000) throw new Error(`this never came true: ${condition}`);
    // A condition that reads a log must leave the cores to the nodes that write it.
    await sleep(10 + Math.min(40, 5 * (performance.now() - asked)));
  }
}

export const loopback = (port: number): string => `/ip4/127.0.0.1/tcp/${port}`;

let nextPort = 0;

/** From below the range that the system gives to outgoing connections, so that it stays free while a node restarts. */
export async function freePort(): Promise<number> {
  for (;;) {
    const port = 10_000 + ((process.pid * 101 + nextPort++) % 20_000);
    const server = createServer().listen(port, '127.0.0.1');
    const isFree = await once(server, 'listening').then(
      () => true,
      () => false,
    );
    if (!isFree) continue;
    await new Promise((closed) => server.close(closed));
    return port;
  }
}

export interface TcpProxy {
  port: number;
  /** Everything that passed, in both directions. */
  chunks: Buffer[];
  /** Ends every connection, and says how many there were. */
  cut(): number;
  close(): void;
}

/** Takes bytes as fast as they come and lets them out slowly, as a router with a deep queue does. */
function throttle(bytesPerSecond: number): Transform {
  const slice = Math.ceil(bytesPerSecond / 50);
  let free = 0;
  return new Transform({
    writableHighWaterMark: 2 ** 30,
    async transform(chunk: Buffer, _, done) {
      for (let at = 0; at < chunk.length; at += slice) {
        const part = chunk.subarray(at, at + slice);
        free = Math.max(free, performance.now() - 20) + (1000 * part.length) / bytesPerSecond;
        if (free > performance.now()) await sleep(free - performance.now());
        this.push(part);
      }
      done();
    },
  });
}

export async function startProxy(target: number, { bytesPerSecond = Infinity } = {}): Promise<TcpProxy> {
  const sockets = new Set<Socket>();
  const chunks: Buffer[] = [];
  const server = createServer({ noDelay: true }, (inner) => {
    const outer = connect({ port: target, host: '127.0.0.1', noDelay: true });
    for (const [from, to] of [
      [inner, outer],
      [outer, inner],
    ]) {
      sockets.add(from);
      from
        .on('data', (chunk: Buffer) => chunks.push(chunk))
        .on('error', () => to.destroy())
        .on('close', () => sockets.delete(from))
        .pipe(bytesPerSecond < Infinity ? throttle(bytesPerSecond) : new PassThrough())
        .pipe(to);
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const cut = (): number => [...sockets].map((socket) => socket.destroy()).length / 2;
  const close = (): void => {
    server.close();
    cut();
  };
  return { port: (server.address() as AddressInfo).port, chunks, cut, close };
}

export interface Deployment {
  folder: string;
  agreement: Agreement;
  file: string;
  ports: number[];
  /** Changes the agreement's file. */
  amend(changes: Partial<Agreement>): void;
  out(member: number): string;
  log(member: number): string;
  args(member: number): string[];
  node(member: number, ...extra: string[]): Running;
}

/** Folders, keys and an agreement, as separate companies would have them. */
export async function deploy(instance: Instance, settings: Partial<Agreement> = {}): Promise<Deployment> {
  const folder = scratch();
  const file = join(folder, 'federation.yaml');
  writeFederation(folder, instance.agreement, instance.models);
  const [ports, members] = [[] as number[], [] as Agreement['members']];
  for (const { name } of instance.agreement.members) {
    const [identity, port] = [new Identity(), await freePort()];
    writeKey(join(folder, name, 'identity.key'), identity);
    writeFileSync(join(folder, name, 'policy.yaml'), JSON.stringify(OPEN_POLICY));
    ports.push(port);
    members.push({ name, peer: identity.peer, addresses: [loopback(port)] });
  }
  const agreement = { ...instance.agreement, members };
  const amend = (changes: Partial<Agreement>): void =>
    writeFileSync(file, formatAgreement(Object.assign(agreement, changes)));
  amend(settings);
  const out = (member: number): string => join(folder, 'out', members[member].name);
  const args = (member: number): string[] => [
    'node',
    join(folder, members[member].name),
    '--federation',
    file,
    '--out',
    out(member),
    '--json',
  ];
  return {
    folder,
    agreement,
    file,
    ports,
    amend,
    out,
    args,
    log: (member) => join(out(member), 'audit.jsonl'),
    node: (member, ...extra) => cosolve([...args(member), ...extra]),
  };
}
