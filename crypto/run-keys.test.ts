import { expect, test } from 'vitest';
import { RunKeys, seal, unseal } from './run-keys.ts';

const keys = [1, 2, 3].map((byte) => new RunKeys(Buffer.alloc(32, byte)));

test('only the two ends open a seal, and a low-order key is refused', () => {
  const sealed = seal(Buffer.from('cut'), keys[0].sharedWith(keys[1].boxKey));
  expect(Buffer.from(unseal(sealed, keys[1].sharedWith(keys[0].boxKey))).toString()).toBe('cut');
  expect(unseal(sealed, keys[2].sharedWith(keys[0].boxKey))).toBeUndefined();
  for (const weak of ['00'.repeat(32), `01${'00'.repeat(31)}`]) expect(keys[0].sharedWith(weak)).toBeUndefined();
});
