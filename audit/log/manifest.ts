/**
 * manifest.json binds a member's result files to its log. It holds their hashes and a salt, and the signed end record
 * holds only its hash. So the log, even with its payloads, lets nobody confirm a guess at a plan.
 */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { inputError, type Warn } from '../../base/errors.ts';
import { writeTogether } from '../../base/files.ts';
import { plainText, readText } from '../../base/text.ts';
import { sha256 } from '../../crypto/hash.ts';
import { isSignedBy } from '../../crypto/identity.ts';
import { DETAILS_FILE } from '../../federation/results/details.ts';
import { WARM_FILE } from '../../federation/results/results.ts';
import { MAX_RESULT_BYTES, readJson } from '../../federation/results/stored-results.ts';
import { digest } from '../../messages/encoding.ts';
import { hash } from '../../messages/fields.ts';
import { newSalt } from '../../messages/payload.ts';
import { parseLink } from './chain.ts';
import { isRedactedLine, LOG_VERSION } from './entries.ts';
import { type Line, readLines } from './lines.ts';

const MANIFEST = 'manifest.json';
const manifestSchema = z.strictObject({
  format: z.literal('cosolve-manifest'),
  version: z.literal(1),
  salt: z.string(),
  files: z.record(z.string().regex(/^[\w.-]+$/), hash),
});
const headerSchema = z.object({
  member: z.string(),
  version: z.number(),
  outline: z.object({ members: z.array(z.object({ name: z.string(), peer: z.string() })) }).optional(),
});

/** Gives the digest for the end record. Texts are hashed as they are read, so other line ends change nothing. */
export async function writeManifest(out: string, written: [name: string, text: string][]): Promise<string> {
  const files = Object.fromEntries(written.map(([name, text]) => [name, sha256(plainText(text))]));
  const manifest = { format: 'cosolve-manifest', version: 1, salt: newSalt(), files };
  await writeTogether(out, [[MANIFEST, `${JSON.stringify(manifest, null, 2)}\n`]]);
  return digest(manifest);
}

/** What the signed end record says. The rest of the log, which may be gigabytes, is for `audit verify`. */
function endOf(log: string): { manifest?: unknown } | undefined {
  let [first, last]: (Line | undefined)[] = [];
  for (const line of readLines(log)) if (!isRedactedLine(line.text)) [first, last] = [first ?? line, line];
  const [header, end] = [first, last].map((line) => line && parseLink(line, LOG_VERSION));
  const { member, version = LOG_VERSION, outline } = headerSchema.safeParse(header?.data).data ?? {};
  if (version < 3) return {};
  if (end?.data.type !== 'end') return undefined;
  const peer = outline?.members.find(({ name }) => name === member)?.peer ?? '';
  if (end.signed && isSignedBy(peer, 'log', end.signed.hash, end.signed.signature)) return end.data;
  throw inputError(log, end.line.number, "the end record does not bear its owner's signature: the log was edited");
}

/** Folders from before log version 3 have no manifest, and pass. */
export function requireAsWritten(folder: string, warn: Warn): void {
  const [file, log] = [join(folder, MANIFEST), join(folder, 'audit.jsonl')];
  const manifest = existsSync(file) ? readJson(file, manifestSchema) : undefined;
  const end = existsSync(log) ? endOf(log) : undefined;
  if (!end && (manifest || existsSync(log)))
    warn(`${log} is missing or has no end record, so nothing signed vouches for the files beside it`);
  if (end && end.manifest !== (manifest && digest(manifest))) {
    const why = manifest ? "it was edited, or is another run's or member's" : 'it is missing';
    throw inputError(file, undefined, `${why}, so the result files cannot be checked against ${log}`);
  }
  // No report reads warm.json. Each reader knows whether it can do without a file that is missing.
  for (const name of manifest ? new Set([...Object.keys(manifest.files), DETAILS_FILE]) : []) {
    const path = join(folder, name);
    if (name === WARM_FILE || !existsSync(path)) continue;
    if (sha256(readText(path, MAX_RESULT_BYTES, () => {})) !== manifest?.files[name])
      throw inputError(
        path,
        undefined,
        "this is not what the run wrote: it was edited or cut short, or is another run's or member's. Put the original back",
      );
  }
}
