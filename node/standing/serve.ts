/** Starts a standing node and its console. */

import { realpathSync } from 'node:fs';
import { makeFolder } from '../../base/files.ts';
import { lockFolder, type Unlock } from '../../base/lock.ts';
import { readKey } from '../../crypto/key-file.ts';
import { keyFileIn } from '../../federation/member/member-folder.ts';
import { readNodeSettings } from './hooks.ts';
import type { ServeOptions, StandingNode } from './status.ts';

/** Bad input is thrown. Once the node stands, whatever happens is in its status and its runs' results. */
export async function serve(options: ServeOptions): Promise<StandingNode> {
  const { dir, runs, passphrase = () => process.env.COSOLVE_PASSPHRASE } = options;
  const warn = (text: string): void => options.onEvent?.({ type: 'warning', text });
  const [{ Standing }, { startConsole }] = await Promise.all([import('./standing.ts'), import('./console/server.ts')]);
  const cleanups: (Unlock | (() => Promise<void>))[] = [];
  const stop = async (): Promise<void> => {
    for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  };
  try {
    cleanups.push(await lockFolder(dir, warn));
    readNodeSettings(dir, warn);
    // The next key has the same passphrase, and nobody is there to be asked for it.
    let given: ReturnType<typeof passphrase>;
    const ask: typeof passphrase = (file) => {
      given ??= passphrase(file);
      return given;
    };
    const read = (file: string) => readKey(file, ask, warn);
    const identity = await read(keyFileIn(dir));
    makeFolder(runs);
    if (realpathSync(runs) !== realpathSync(dir)) cleanups.push(await lockFolder(runs, warn));
    const standing = new Standing(options, identity, read);
    const { address, close } = await startConsole(standing, options);
    cleanups.push(close, () => standing.stop());
    await standing.open();
    return { console: address, status: () => standing.status(), start: (period) => standing.start(period), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
