/** Changes of key, in a member's folder: its own next key, and the successions that it has seen take effect. */
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { inputError, type Warn } from '../../base/errors.ts';
import { syncFolder, writeWhole } from '../../base/files.ts';
import { Identity } from '../../crypto/identity.ts';
import { type Passphrase, readKey, writeKey } from '../../crypto/key-file.ts';
import { type Succession, successionSchema } from '../../crypto/succession.ts';
import { readJson } from '../results/stored-results.ts';
import { keyFileIn } from './member-folder.ts';

const FORMAT = { format: 'cosolve-successions', version: 1 } as const;
const list = z.array(successionSchema);
const schema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  inForce: list,
  announced: list,
});

/** An announced key is admitted, and comes into force when its member first signs with it. */
export type Successions = Record<'inForce' | 'announced', Succession[]>;

const fileIn = (dir: string): string => join(dir, 'successions.json');
export const retiredKeyIn = (dir: string, peer: string): string => join(dir, 'retired', `${peer}.key`);
export const nextKeyIn = (dir: string): string => join(dir, 'next.key');

export function successionsIn(dir: string): Successions {
  return existsSync(fileIn(dir)) ? readJson(fileIn(dir), schema) : { inForce: [], announced: [] };
}

export function saveSuccessions(dir: string, { inForce, announced }: Successions): void {
  writeWhole(fileIn(dir), `${JSON.stringify({ ...FORMAT, inForce, announced }, null, 2)}\n`, { replace: true });
}

/** The new key has the old one's passphrase. A standing node announces it, and changes to it once all have it. */
export async function makeNextKey(dir: string, passphrase: Passphrase, warn: Warn): Promise<string> {
  if (existsSync(nextKeyIn(dir)))
    throw inputError(
      nextKeyIn(dir),
      undefined,
      'this new key still waits for every member to have it. `cosolve status` says who has not',
    );
  let given: string | undefined;
  const ask: Passphrase = async (file) => {
    given = await passphrase(file);
    return given;
  };
  await readKey(keyFileIn(dir), ask, warn);
  const next = new Identity();
  writeKey(nextKeyIn(dir), next, given);
  return next.peer;
}

/** The old key is kept, as earlier runs' secrets are sealed to it. */
export function takeNextKey(dir: string, old: string): void {
  writeWhole(retiredKeyIn(dir, old), readFileSync(keyFileIn(dir)), { replace: true, mode: 0o600 });
  renameSync(nextKeyIn(dir), keyFileIn(dir));
  syncFolder(dir);
}
