/** Every key that cosolve derives. A label is a purpose from this table, then what sets one key of it apart. */
import { createCipheriv, hkdfSync } from 'node:crypto';

type Purpose =
  // From a member's secret for the run.
  | 'nonce' // Its part in the draw of the lead
  | 'box' // Its X25519 key
  | 'noise' // Vetoes, and the low bits of masked numbers
  | 'blur' // The factors that blur its path
  | 'separators' // The rotations of its separators, and its decoy rows
  | 'group-key' // The key of a group whose first user it is
  | 'deal' // The companies' key for a deal, and the salt of its own payment
  | 'model' // The salt of its model's hash
  // From its identity key.
  | 'kept' // Seals a run's secret, for a replay
  // From an X25519 exchange.
  | 'pair'
  // From a pair's key.
  | 'seal' // One message, against those who forward it. It also follows from a `wrap` key.
  | 'mask' // The pair's chain of masks
  | 'wrap' // Group keys, on their way through the lead
  | 'alike' // A hash by which two members find that their models are the same
  | 'contract' // Tags by which two members compare their contracts
  | 'quantities' // The salt of their quantities in a statement
  // From a group's key.
  | 'slice' // The key of one of its slices, from which the rest is then drawn
  | 'saving' // The salt of the saving in a statement
  | 'pad' // Pads, offsets and the coefficients of tags
  | 'scale' // The disguise: a group's factor,
  | 'rows' // each row's factor,
  | 'rotation' // the group's rotation,
  | 'factor' // and a right-hand side's factor
  // From the run's id, which is public.
  | 'partners';

export type Label = Purpose | `${Purpose} ${string}`;

/** HKDF-SHA256 (RFC 5869). Keys for different labels are independent. */
export function derive(secret: Uint8Array, label: Label): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, '', `cosolve/1 ${label}`, 32));
}

/** These bytes as 32-bit words, copied only if they do not start at a multiple of 8. */
export function wordsOf(bytes: Uint8Array): Uint32Array {
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  return new Uint32Array(aligned.buffer, aligned.byteOffset, bytes.length >>> 2);
}

/** Gives the next so many words. */
export type Stream = (words: number) => Uint32Array;

let zeros = new Uint8Array(0);

/** The ChaCha20 stream (RFC 8439) of a key that serves nothing else. */
export function keyStream(key: Uint8Array, nonce = 0): Stream {
  const counterAndNonce = Buffer.alloc(16);
  counterAndNonce.writeUIntLE(nonce, 8, 6);
  const cipher = createCipheriv('chacha20', key, counterAndNonce);
  return (words) => {
    if (zeros.length < 4 * words) zeros = new Uint8Array(4 * words);
    return wordsOf(cipher.update(zeros.subarray(0, 4 * words)));
  };
}
