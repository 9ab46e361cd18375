/** The one encoding of everything that is signed, hashed or sent: CBOR with sorted keys and shortest integers. */
import { randomUUID } from 'node:crypto';
import { decode as decodeCbor, encode as encodeCbor, Token, Tokenizer, Type } from 'cborg';
import { MAX_MEMBERS } from '../base/limits.ts';
import { sha256 } from '../crypto/hash.ts';

const ENCODE = { float64: true, ignoreUndefinedProperties: true };
const DECODE = {
  strict: true,
  allowIndefinite: false,
  allowUndefined: false,
  allowBigInt: false,
  rejectDuplicateMapKeys: true,
};

/** A large byte string is copied once, into the result. */
export function encode(value: unknown): Uint8Array {
  return encodeCbor(value, ENCODE);
}

const encodings = new WeakMap<object, Uint8Array>();
const MARK = randomUUID();
const MARK_BYTES = encode(MARK);

/**
 * The encoding of `around(maps)`, for maps that never change. cborg cannot reuse an encoding, and 500 members' envelopes
 * go to each of 500 members, which made such a run a seventh slower. So the list is spliced in at a mark.
 */
export function encodeWithList(maps: object[], around = (list: unknown): unknown => list): Uint8Array {
  const outer = Buffer.from(encode(around(MARK)));
  const at = outer.indexOf(MARK_BYTES);
  const zeros = encode(maps.map(() => 0));
  const items = maps.map((map) => encodings.get(map) ?? (encodings.set(map, encode(map)).get(map) as Uint8Array));
  const head = zeros.subarray(0, zeros.length - maps.length);
  return Buffer.concat([outer.subarray(0, at), head, ...items, outer.subarray(at + MARK_BYTES.length)]);
}

/** Enough of a signed envelope to reach into its signature, and less than all of any. */
const PREFIX_BYTES = 192;
/** The head of a map with the nine fields of an envelope that may be passed on. */
const SIGNED_ENVELOPE = 0xa9;
const recognised = new Map<string, { map: object; bytes: Buffer }>();

/** From now on `decode` gives this very map for its bytes, which spares reading them. It must never change. */
export function recognise(map: object): void {
  if (recognised.size >= 2 * MAX_MEMBERS) recognised.clear();
  const bytes = Buffer.from(encode(map));
  recognised.set(bytes.toString('latin1', 0, PREFIX_BYTES), { map, bytes });
}

class Recognising extends Tokenizer {
  override next(): Token {
    const [data, at] = [this.data as Buffer, this._pos];
    const known =
      data[at] === SIGNED_ENVELOPE ? recognised.get(data.toString('latin1', at, at + PREFIX_BYTES)) : undefined;
    if (!known?.bytes.equals(data.subarray(at, at + known.bytes.length))) return super.next();
    this._pos += known.bytes.length;
    // The decoder takes a token of this type as a whole value.
    return new Token(Type.bytes, known.map, known.bytes.length);
  }
}

/** Gives nothing for bytes that are not one CBOR value. */
export function decode(bytes: Uint8Array, tokenizer?: Tokenizer): unknown {
  try {
    return decodeCbor(bytes, tokenizer ? { ...DECODE, tokenizer } : DECODE);
  } catch {
    return undefined;
  }
}

/** The same for an envelope, which may pass on hundreds that were read before. */
export function decodeEnvelope(bytes: Uint8Array): unknown {
  if (recognised.size === 0 || bytes.length < 16 * PREFIX_BYTES) return decode(bytes);
  return decode(bytes, new Recognising(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), DECODE));
}

export function digest(value: unknown): string {
  return sha256(encode(value));
}
