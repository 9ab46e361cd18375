/** Node's key objects from and to 32 raw bytes. They go by way of JWK, as OpenSSL takes a millisecond to parse DER. */
import { createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';

type Curve = 'Ed25519' | 'X25519';

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64url');

/** Node reads `d`, and derives `x`. */
export function privateKeyFrom(crv: Curve, secret: Uint8Array): KeyObject {
  return createPrivateKey({ format: 'jwk', key: { kty: 'OKP', crv, d: base64(secret), x: '' } });
}

export function publicKeyFrom(crv: Curve, raw: Uint8Array): KeyObject {
  return createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv, x: base64(raw) } });
}

export function rawPublicKey(privateKey: KeyObject): Buffer {
  return Buffer.from(createPublicKey(privateKey).export({ format: 'jwk' }).x as string, 'base64url');
}
