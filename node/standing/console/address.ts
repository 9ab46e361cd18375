/** console.json in a member's folder: where its standing node listens, and the token. The token outlasts a restart. */
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { CosolveError, inputError } from '../../../base/errors.ts';
import { writeWhole } from '../../../base/files.ts';
import { isLocked } from '../../../base/lock.ts';
import { readJson } from '../../../federation/results/stored-results.ts';

const FORMAT = { format: 'cosolve-console', version: 1 } as const;
const schema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  url: z.url(),
  token: z.string().regex(/^[\w-]{32,}$/),
});

const fileIn = (dir: string): string => join(dir, 'console.json');
const storedIn = (dir: string) => (existsSync(fileIn(dir)) ? readJson(fileIn(dir), schema) : undefined);

export const tokenFor = (dir: string): string => storedIn(dir)?.token ?? randomBytes(24).toString('base64url');
export const withToken = (url: string, token: string): string => `${url}/?token=${token}`;

export function saveAddress(dir: string, url: string, token: string): void {
  writeWhole(fileIn(dir), `${JSON.stringify({ ...FORMAT, url, token })}\n`, { replace: true, mode: 0o600 });
}

/** Asks the node that serves from this folder. With a form, it is a POST. */
export async function askNode<T>(
  dir: string,
  path: string,
  form?: Record<string, string>,
): Promise<T & { console: string }> {
  const absent = inputError(dir, undefined, 'no node is serving from this folder. Start one with `cosolve serve`');
  const { url, token } = storedIn(dir) ?? {};
  // Whoever has taken the port of a node that is gone must not be given its token.
  if (!url || !token || !(await isLocked(dir))) throw absent;
  const response = await fetch(url + path, {
    headers: { authorization: `Bearer ${token}`, accept: 'application/json' },
    ...(form && { method: 'POST', body: new URLSearchParams(form) }),
  }).catch(() => Promise.reject(absent));
  const answer = (await response.json().catch(() => Promise.reject(absent))) as T & {
    error: CosolveError['code'];
    reason: string;
  };
  if (!response.ok) throw new CosolveError(answer.error, answer.reason);
  return { ...answer, console: withToken(url, token) };
}
