import { pureJsCrypto } from '@chainsafe/libp2p-noise';
import { expect, test } from 'vitest';
import { Random } from '../../testing/random.ts';
import { noiseCrypto } from './tuning.ts';

const hex = (bytes) => Buffer.from(bytes.subarray()).toString('hex');

test("Noise's primitives give the bytes that the library's own do", () => {
  const random = new Random(1);
  const [key, nonce, data] = [random.bytes(32), random.bytes(12), random.bytes(32)];
  const [ours, theirs] = [noiseCrypto.generateX25519KeyPair(), pureJsCrypto.generateX25519KeyPair()];
  expect(hex(noiseCrypto.generateX25519SharedKey(ours.privateKey, theirs.publicKey))).toBe(
    hex(pureJsCrypto.generateX25519SharedKey(theirs.privateKey, ours.publicKey)),
  );
  // The last step of a handshake derives its keys from no material at all.
  for (const material of [random.bytes(32), new Uint8Array()])
    expect(noiseCrypto.getHKDF(key, material).map(hex)).toEqual(pureJsCrypto.getHKDF(key, material).map(hex));
  for (const text of [0, 100, 5000].map((size) => random.bytes(size))) {
    const sealed = pureJsCrypto.chaCha20Poly1305Encrypt(text, nonce, data, key);
    expect(hex(noiseCrypto.chaCha20Poly1305Encrypt(text, nonce, data, key))).toBe(hex(sealed));
    expect(hex(noiseCrypto.chaCha20Poly1305Decrypt(sealed, nonce, data, key))).toBe(hex(text));
    sealed[0] ^= 1;
    expect(() => noiseCrypto.chaCha20Poly1305Decrypt(sealed, nonce, data, key)).toThrow();
  }
});
