/** SHA-256. It gives collision resistance and nothing else: a hash of a guessable value hides nothing. */
import { createHash } from 'node:crypto';

export function sha256(data: Uint8Array | string): string {
  return createHash('sha256').update(data).digest('hex');
}
