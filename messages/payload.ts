/** A payload is a random salt and then CBOR. Its hash binds the figures, and lets nobody confirm a guess at them. */
import { randomBytes } from 'node:crypto';
import { decode, encode } from './encoding.ts';

const SALT_BYTES = 16;
export const LENGTH_BYTES = 4;

/** Bytes in pieces, so that a large value is not copied just to be joined. */
export type Pieces = Uint8Array[];

let pool = Buffer.alloc(0);

/** In base64. Salts are drawn in bulk, as a call for each costs more than hashing a small message. */
export function newSalt(): string {
  if (pool.length === 0) pool = randomBytes(256 * SALT_BYTES);
  const salt = pool.toString('base64', 0, SALT_BYTES);
  pool = pool.subarray(SALT_BYTES);
  return salt;
}

export function payloadOf(value: unknown, salt: string): Pieces {
  return [Buffer.from(salt, 'base64'), encode(value)];
}

export function openPayload(payload: Uint8Array): { salt: string; value: unknown } {
  return {
    salt: Buffer.from(payload.subarray(0, SALT_BYTES)).toString('base64'),
    value: decode(payload.subarray(SALT_BYTES)),
  };
}

export function sizeOf(pieces: Pieces): number {
  return pieces.reduce((size, piece) => size + piece.length, 0);
}

/** Puts the length first, in four bytes, big-endian. */
export function section(pieces: Pieces): Pieces {
  const length = Buffer.allocUnsafe(LENGTH_BYTES);
  length.writeUInt32BE(sizeOf(pieces));
  return [length, ...pieces];
}

/** Up to this size, a copy costs less than a piece of its own does on the way to the log and the wire. */
const SMALL_BYTES = 2 ** 11;

/** A section for each payload. A message that passes on hundreds of small ones has them joined. */
export function sections(payloads: Pieces[]): Pieces {
  const sizes = payloads.map(sizeOf);
  if (sizes.some((size) => size > SMALL_BYTES)) return payloads.flatMap(section);
  const joined = Buffer.allocUnsafe(sizes.reduce((sum, size) => sum + LENGTH_BYTES + size, 0));
  for (let i = 0, at = 0; i < payloads.length; i++) {
    at = joined.writeUInt32BE(sizes[i], at);
    for (const piece of payloads[i]) {
      joined.set(piece, at);
      at += piece.length;
    }
  }
  return [joined];
}

/** Gives nothing unless the bytes are whole sections. */
export function sectionsIn(bytes: Uint8Array): Uint8Array[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const sections: Uint8Array[] = [];
  for (let start = LENGTH_BYTES; start <= bytes.length; start += LENGTH_BYTES) {
    const size = view.getUint32(start - LENGTH_BYTES);
    if (size === 0) return undefined;
    sections.push(bytes.subarray(start, start + size));
    start += size;
    if (start === bytes.length) return sections;
  }
  return undefined;
}
