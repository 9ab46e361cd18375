/** Node's key objects from and to 32 raw bytes. */
import { createPrivateKey, createPublicKey, type KeyObject } from 'node:crypto';

type Curve = 'Ed25519' | 'X25519';

/** What comes before the secret in PKCS #8 (RFC 8410, section 7). */
const PKCS8 = { Ed25519: '302e020100300506032b657004220420', X25519: '302e020100300506032b656e04220420' };

/** Not by way of JWK, which must also hold the public key: Node 24 and later check that. */
export function privateKeyFrom(crv: Curve, secret: Uint8Array): KeyObject {
  const key = Buffer.concat([Buffer.from(PKCS8[crv], 'hex'), secret]);
  return createPrivateKey({ format: 'der', type: 'pkcs8', key });
}

/** By way of JWK, which OpenSSL reads far faster than DER. */
export function publicKeyFrom(crv: Curve, raw: Uint8Array): KeyObject {
  return createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv, x: Buffer.from(raw).toString('base64url') } });
}

export function rawPublicKey(privateKey: KeyObject): Buffer {
  return Buffer.from(createPublicKey(privateKey).export({ format: 'jwk' }).x as string, 'base64url');
}
