/** replay.key: what a replay needs besides the log and the model. The hash in a greeting binds its author to that model. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { inputError } from '../../base/errors.ts';
import { writeWhole } from '../../base/files.ts';
import { derive } from '../../crypto/derive.ts';
import type { Identity } from '../../crypto/identity.ts';
import { seal, unseal } from '../../crypto/run-keys.ts';
import { modelHash } from '../../federation/member/member-files.ts';
import type { Member } from '../../federation/member/member-folder.ts';
import { readJson } from '../../federation/results/stored-results.ts';
import { type EarlierRun, earlierRunSchema } from '../../federation/results/warm-start.ts';
import { digest } from '../../messages/encoding.ts';
import { hash } from '../../messages/fields.ts';

export const KEPT_SECRET = 'replay.key';
const FORMAT = { format: 'cosolve-replay', version: 1 } as const;
const head = z.object({ format: z.literal(FORMAT.format), version: z.literal(FORMAT.version) });
const open = z.object({ secret: hash, earlier: earlierRunSchema.optional() });
const schema = z.union([head.extend({ sealed: z.base64() }), head.extend(open.shape)]);

export interface Kept {
  secret: Uint8Array;
  /** The run that this one started from. */
  earlier?: EarlierRun;
}

/** Without the salt, whoever guessed a model could test the guess. A model's hash covers what its mapping does. */
export function modelPledge(
  secret: Uint8Array,
  { model, contracts = [], policy }: Omit<Member, 'source' | 'relaxed'>,
): string {
  const terms = contracts.map((contract) => ({ ...contract, source: undefined }));
  return digest([derive(secret, 'model').toString('hex'), modelHash(model), terms, policy.coarsen ?? 1]);
}

/** Without an identity it is not sealed. */
export function keepSecret(file: string, { secret, earlier }: Kept, identity?: Identity): void {
  const kept = { secret: Buffer.from(secret).toString('hex'), earlier };
  const sealed = identity && Buffer.from(seal(Buffer.from(JSON.stringify(kept)), derive(identity.seed, 'kept')));
  const content = { ...FORMAT, ...(sealed ? { sealed: sealed.toString('base64') } : kept) };
  writeWhole(file, `${JSON.stringify(content)}\n`, { mode: 0o600 });
}

/** `identity` is asked for only if the secret is sealed. */
export async function keptSecretIn(out: string, identity: () => Promise<Identity>): Promise<Kept> {
  const file = join(out, KEPT_SECRET);
  if (!existsSync(file))
    throw inputError(file, undefined, 'it is missing, so the run cannot be replayed. Earlier releases kept none');
  let kept: z.infer<typeof open> | { sealed: string } = readJson(file, schema);
  if ('sealed' in kept) {
    const plain = unseal(Buffer.from(kept.sealed, 'base64'), derive((await identity()).seed, 'kept'));
    if (!plain) throw inputError(file, undefined, "it is damaged, or sealed to another key than this member's");
    kept = open.parse(JSON.parse(Buffer.from(plain).toString()));
  }
  return { secret: Buffer.from(kept.secret, 'hex'), earlier: kept.earlier };
}
