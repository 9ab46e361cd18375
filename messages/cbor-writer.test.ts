import { encode as reference } from 'cborg';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode, encodedOnce } from './cbor-writer.ts';

function agrees(value) {
  expect(Buffer.compare(encode(value), reference(value, { float64: true, ignoreUndefinedProperties: true }))).toBe(0);
}

test('any value has the bytes that cborg gives it', () => {
  const key = fc.oneof(fc.string({ maxLength: 30 }), fc.string({ unit: 'binary', maxLength: 3 }));
  const anything = fc.anything({ key, stringUnit: 'binary', withTypedArray: true, withNullPrototype: true });
  fc.assert(fc.property(anything, agrees), { seed: 1, numRuns: 3000 });
  const edges = [0, 24, 2 ** 8, 2 ** 16, 2 ** 32, 2 ** 53].flatMap((edge) => [edge - 1, edge, -edge, -edge - 1]);
  agrees([...edges, 0.5, -Infinity, '\ud800', 'x'.repeat(23), 'x'.repeat(24), { b: 1, aa: undefined, 10: 2, 9: 3 }]);
});

test('so it does wherever the scratch space ends', () => {
  const tail = [2 ** 40, 0.5, 'x'.repeat(23), true, 'é'.repeat(20), Uint8Array.of(1, 2, 3), { key: [-300, null] }];
  for (let size = 2 ** 19 - 130; size < 2 ** 19 + 5; size++) agrees(['z'.repeat(size), ...tail]);
  agrees([Array.from({ length: 100_000 }, (_, i) => i / 2), 'y'.repeat(600_000), new Uint8Array(70_000).fill(7), tail]);
});

test('a reused encoding is the same, and a failure leaves nothing behind', () => {
  const inner = encodedOnce({ to: 'mill', seq: 3 });
  expect(() => encode([new Uint8Array(70_000), 1, Symbol()])).toThrow();
  agrees({ passed: [inner, inner] });
});
