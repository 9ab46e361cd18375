/**
 * Writes the bytes that cborg does, and leaves it whatever is rare. cborg makes several objects for every key, which
 * was a tenth of a message's cost, and cannot reuse the encoding of an envelope that goes to hundreds of members.
 */
import { encode as encodeRare } from 'cborg';

const OPTIONS = { float64: true, ignoreUndefinedProperties: true };
const MAJOR = { natural: 0x00, negative: 0x20, bytes: 0x40, text: 0x60, list: 0x80, map: 0xa0 };
const [FALSE, TRUE, FLOAT] = [0xf4, 0xf5, 0xfb];
const HEAD_BYTES = 9;
/** Up to this length, a loop copies text faster than a call into Node does. */
const SHORT_TEXT = 23;
/** More is not worth copying twice. */
const LARGE_BYTES = 2 ** 16;

/** Room for the envelope of the largest federation's roster. */
const scratch = Buffer.allocUnsafe(2 ** 19);
const view = new DataView(scratch.buffer, scratch.byteOffset, scratch.length);
let at = 0;
/** What did not fit in the scratch space. */
let earlier: Uint8Array[] = [];

const fixed = new WeakMap<object, Uint8Array>();

function spill(): void {
  earlier.push(Buffer.from(scratch.subarray(0, at)));
  at = 0;
}

/** Leaves room for short text after it. */
function head(major: number, value: number): void {
  if (at + HEAD_BYTES + SHORT_TEXT > scratch.length) spill();
  if (value < 24) {
    scratch[at++] = major | value;
    return;
  }
  const order = value < 2 ** 8 ? 0 : value < 2 ** 16 ? 1 : value < 2 ** 32 ? 2 : 3;
  scratch[at++] = major | (24 + order);
  if (order === 0) scratch[at] = value;
  else if (order === 1) view.setUint16(at, value);
  else if (order === 2) view.setUint32(at, value);
  else view.setBigUint64(at, BigInt(value));
  at += 1 << order;
}

function raw(bytes: Uint8Array): void {
  if (bytes.length > LARGE_BYTES || at + bytes.length > scratch.length) {
    spill();
    earlier.push(bytes);
  } else {
    scratch.set(bytes, at);
    at += bytes.length;
  }
}

function isAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 127) return false;
  return true;
}

function writeText(text: string): void {
  if (text.length <= SHORT_TEXT && isAscii(text)) {
    head(MAJOR.text, text.length);
    for (let i = 0; i < text.length; i++) scratch[at++] = text.charCodeAt(i);
    return;
  }
  const size = Buffer.byteLength(text);
  head(MAJOR.text, size);
  if (at + size > scratch.length) raw(Buffer.from(text));
  else at += scratch.write(text, at);
}

const shorterFirst = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : 1);

function writeMap(map: Record<string, unknown>): void {
  const known = fixed.get(map);
  const keys = known ? [] : Object.keys(map).filter((key) => map[key] !== undefined);
  if (known || !keys.every(isAscii)) raw(known ?? encodeRare(map, OPTIONS));
  else {
    head(MAJOR.map, keys.length);
    for (const key of keys.sort(shorterFirst)) {
      writeText(key);
      write(map[key]);
    }
  }
}

function write(value: unknown): void {
  if (at + HEAD_BYTES > scratch.length) spill();
  if (typeof value === 'number') {
    if (Number.isSafeInteger(value)) head(value < 0 ? MAJOR.negative : MAJOR.natural, value < 0 ? -1 - value : value);
    else {
      scratch[at] = FLOAT;
      view.setFloat64(at + 1, value);
      at += HEAD_BYTES;
    }
  } else if (typeof value === 'string') writeText(value);
  else if (typeof value === 'boolean') scratch[at++] = value ? TRUE : FALSE;
  else if (Array.isArray(value)) {
    head(MAJOR.list, value.length);
    for (let i = 0; i < value.length; i++) write(value[i]);
  } else if (value instanceof Uint8Array) {
    head(MAJOR.bytes, value.length);
    raw(value);
  } else if (value?.constructor !== Object) raw(encodeRare(value, OPTIONS));
  else writeMap(value as Record<string, unknown>);
}

export function encode(value: unknown): Uint8Array {
  try {
    write(value);
    return Buffer.concat([...earlier, scratch.subarray(0, at)]);
  } finally {
    at = 0;
    earlier = [];
  }
}

/** For a map that never changes, and will be part of many others. */
export function encodedOnce<T extends object>(map: T): T {
  if (!fixed.has(map)) fixed.set(map, encode(map));
  return map;
}
