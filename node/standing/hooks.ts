/** node.yaml, and the commands that a standing node runs. They come only from the member's own folder. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { CosolveError, type Warn } from '../../base/errors.ts';
import { commandLine, keys, readYaml, validate, version } from '../../base/yaml-file.ts';
import { findSettings } from '../../federation/member/member-files.ts';

const command = commandLine.optional();
const schema = keys({ version: version.default(1), before: command, after: command, keep: z.int().min(1).optional() });

export type NodeSettings = z.infer<typeof schema>;

export function readNodeSettings(dir: string, warn: Warn): NodeSettings {
  const file = findSettings(dir, 'node');
  if (!file) return { version: 1 };
  const { data, fail } = readYaml(file, warn, 'before', 'after');
  return validate(schema, data, fail);
}

/** So much of a command's last output is kept, for the message. */
const TAIL = 600;
const hasGroups = process.platform !== 'win32';

/** With no shell, and without the key's passphrase. The signal ends it and whatever it started. */
export async function runCommand(
  [program, ...args]: string[],
  { cwd, env, signal }: { cwd?: string; env?: Record<string, string>; signal: AbortSignal },
): Promise<void> {
  signal.throwIfAborted();
  const child = spawn(program, args, {
    cwd,
    env: { ...process.env, COSOLVE_PASSPHRASE: undefined, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: hasGroups,
  });
  let tail = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text: string) => {
      tail = (tail + text).slice(-TAIL);
    });
  const kill = (): void => {
    try {
      if (child.pid) process.kill(hasGroups ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // It has just ended.
    }
  };
  signal.addEventListener('abort', kill);
  // Something that it left running may hold its output open for ever.
  child.once('exit', () => setTimeout(() => [child.stdout.destroy(), child.stderr.destroy()], 500).unref());
  const fault = await once(child, 'close').then(
    ([code, killer]) =>
      code !== 0 && (signal.aborted ? 'was cut short' : `ended with ${killer ?? `exit code ${code}`}`),
    (error) => `could not be started (${error.code})`,
  );
  signal.removeEventListener('abort', kill);
  if (fault) throw new CosolveError('stopped', `${program} ${fault}${tail.trim() && `: ${tail.trim()}`}`);
}

/** Reading a large log takes minutes, in which the node must go on answering. */
export function runCosolve(args: string[], signal: AbortSignal): Promise<void> {
  const root = dirname(createRequire(import.meta.url).resolve('cosolve/package.json'));
  return runCommand([process.execPath, join(root, 'dist', 'cli', 'main.js'), ...args], { signal });
}
