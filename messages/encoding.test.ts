import { expect, test } from 'vitest';
import { decode, decodeEnvelope, encode, encodeWithList, recognise } from './encoding.ts';

const ready = (from) => ({
  ...{ run: 'a'.repeat(64), from, to: 'hub', seq: 3, readers: 'all', hash: 'b'.repeat(64), sig: from.padEnd(88, 'c') },
  ...{ shown: { type: 'ready' }, discloses: [{ kind: 'control', values: 0, rows: '' }] },
});

test('a known envelope is not read again, but no change to its bytes goes unseen', () => {
  const passed = Array.from({ length: 12 }, (_, i) => ready(`m${i}`));
  for (const envelope of passed) recognise(envelope);
  const bytes = Buffer.from(encode({ passed }));
  expect(decodeEnvelope(bytes).passed.every((envelope, i) => envelope === passed[i])).toBe(true);
  for (let at = bytes.length - 450; at < bytes.length; at++) {
    const changed = Buffer.from(bytes);
    changed[at] ^= 1;
    expect(decodeEnvelope(changed)).toEqual(decode(changed));
    expect(decodeEnvelope(bytes.subarray(0, at))).toBeUndefined();
  }
});

test.each([0, 1, 23, 24, 256])('a spliced list of %i maps has the bytes of a plain one', (length) => {
  const maps = Array.from({ length }, (_, i) => ready(`m${i}`));
  for (const around of [(list) => list, (passed) => ({ ...ready('hub'), passed })])
    expect(Buffer.compare(encodeWithList(maps, around), encode(around(maps)))).toBe(0);
});
