/**
 * A member's new key, signed by its old one. It lets a key be retired in good order. It does not help once the old key
 * is stolen, as the thief can sign a succession too.
 */
import { z } from 'zod';
import { type Identity, isPeerId, isSignedBy } from './identity.ts';

export interface Succession {
  from: string;
  to: string;
  signature: string;
}

const peer = z.string().max(64);

export const successionSchema: z.ZodType<Succession> = z
  .strictObject({ from: peer, to: peer, signature: z.string().max(100) })
  .refine(
    ({ from, to, signature }) => isPeerId(to) && isSignedBy(from, 'succession', to, signature),
    'is not signed by the old key',
  );

export function succession(old: Identity, to: string): Succession {
  return { from: old.peer, to, signature: old.sign('succession', to) };
}

/** Those that lead on from this key, in order. */
export function chainFrom(peer: string | undefined, all: Succession[] = []): Succession[] {
  const chain: Succession[] = [];
  for (const next of all) if (next.from === (chain.at(-1)?.to ?? peer)) chain.push(next);
  return chain;
}
