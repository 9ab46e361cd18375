/**
 * Keeps a folder to one node at a time, on one machine. The kernel holds the lock and frees it when its process ends,
 * however that happens. So there is no stale lock and no process id to mistake, and the folder may be read-only or full.
 */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, constants, openSync, realpathSync, statSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { fileError, inputError, messageOf, type Warn } from './errors.ts';

export type Unlock = () => void;

/** From fcntl.h on macOS and the BSDs. Node does not export it. */
const O_EXLOCK = 0x20;
/** Some versions of Node pad an abstract socket's name to this length, and others do not. */
const SOCKET_NAME_BYTES = 108;

function socketName(folder: string): string {
  const { dev, ino } = statSync(folder, { bigint: true });
  const id = createHash('sha256')
    .update(`${dev} ${ino} ${realpathSync.native(folder)}`)
    .digest('hex');
  return process.platform === 'win32' ? `\\\\.\\pipe\\cosolve-${id}` : `\0cosolve-${id}`.padEnd(SOCKET_NAME_BYTES, '-');
}

/** The holder tells whoever connects its process id. */
async function holdSocket(name: string): Promise<Unlock> {
  const server = createServer((socket) =>
    socket.on('error', () => {}).end(String(process.pid), () => socket.destroy()),
  );
  await once(server.listen({ path: name, exclusive: true }), 'listening');
  server.on('error', () => {}).unref();
  return () => void server.close();
}

function holdDescriptor(folder: string): Unlock {
  const descriptor = openSync(folder, constants.O_RDONLY | constants.O_NONBLOCK | O_EXLOCK);
  return () => closeSync(descriptor);
}

async function holderOf(name: string): Promise<string> {
  const socket = connect(name);
  const [said] = await once(socket, 'data', { signal: AbortSignal.timeout(1000) }).catch(() => ['']);
  socket.destroy();
  return /^\d{1,10}$/.test(`${said}`) ? ` (process ${said})` : '';
}

export function isLocked(folder: string): Promise<boolean> {
  const cannotTell = (why: string): never => {
    throw new Error(why);
  };
  return lockFolder(folder, cannotTell)
    .then((unlock) => unlock())
    .then(
      () => false,
      () => true,
    );
}

export async function lockFolder(folder: string, warn: Warn): Promise<Unlock> {
  const usesSocket = ['linux', 'android', 'win32'].includes(process.platform);
  let name: string;
  try {
    name = socketName(folder);
  } catch (error) {
    throw fileError(folder, error);
  }
  try {
    return usesSocket ? await holdSocket(name) : holdDescriptor(folder);
  } catch (error) {
    if (['EADDRINUSE', 'EAGAIN'].includes((error as NodeJS.ErrnoException).code ?? '')) {
      const holder = usesSocket ? await holderOf(name) : '';
      throw inputError(folder, undefined, `another node${holder} is running in this folder. Wait for it, or stop it`);
    }
    warn(`${folder} cannot be locked, so start no second node in it: ${messageOf(error).replaceAll('\0', '')}`);
    return () => {};
  }
}
