/** Writing that loses nothing: a file is whole or absent, and what must not be replaced never is. */
import { closeSync, fsync, fsyncSync, linkSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { fileError } from './errors.ts';

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileError(folder, error);
  }
}

/** Some network and shared file systems cannot sync a folder. */
function unlessUnsupported(error: unknown): void {
  if (!['EINVAL', 'ENOTSUP'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
}

/** Makes a new name in the folder survive a power cut. Windows cannot open a folder, and does not need to. */
export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const descriptor = openSync(folder, 'r');
  try {
    fsyncSync(descriptor);
  } catch (error) {
    unlessUnsupported(error);
  } finally {
    closeSync(descriptor);
  }
}

async function syncAndClose(descriptor: number, write = (): void => {}): Promise<void> {
  try {
    write();
    await promisify(fsync)(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Like a rename, but fails where the name is taken. */
function renameToNew(draft: string, file: string): void {
  try {
    linkSync(draft, file);
  } catch {
    // FAT, exFAT and many network drives have no hard links, and each says so with its own code. A taken name fails here too.
    closeSync(openSync(file, 'wx', 0o600));
    try {
      renameSync(draft, file);
    } catch (error) {
      rmSync(file);
      throw error;
    }
  }
}

const draftOf = (file: string): string => `${file}.${process.pid}.tmp`;

export function writeWhole(
  file: string,
  text: string | Uint8Array | string[],
  { replace = false, mode = 0o644 } = {},
): void {
  makeFolder(dirname(file));
  const draft = draftOf(file);
  try {
    const descriptor = openSync(draft, 'w', mode);
    try {
      for (const part of [text].flat()) writeFileSync(descriptor, part);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    (replace ? renameSync : renameToNew)(draft, file);
    syncFolder(dirname(file));
  } catch (error) {
    throw fileError(file, error);
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * Replaces files that only their owner may read, and waits for the disk without holding up the thread.
 * The last of them appears only once the others would survive a power cut.
 */
export async function writeTogether(folder: string, texts: [name: string, text: string][]): Promise<void> {
  makeFolder(folder);
  const files = texts.map(([name]) => join(folder, name));
  const naming = (file: string, step: () => Promise<void>): Promise<void> =>
    step().catch((error: unknown) => Promise.reject(fileError(file, error)));
  const drafts = files.map((file, i) =>
    naming(file, async () => {
      const descriptor = openSync(draftOf(file), 'w', 0o600);
      await syncAndClose(descriptor, () => writeFileSync(descriptor, texts[i][1]));
    }),
  );
  try {
    await Promise.all(drafts);
    for (const [i, file] of files.entries()) {
      await naming(file, async () => {
        renameSync(draftOf(file), file);
        if (i >= files.length - 2 && process.platform !== 'win32')
          await syncAndClose(openSync(folder, 'r')).catch(unlessUnsupported);
      });
    }
  } catch (error) {
    await Promise.allSettled(drafts);
    for (const file of files) rmSync(draftOf(file), { force: true });
    throw error;
  }
}
