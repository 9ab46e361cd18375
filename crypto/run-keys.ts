/**
 * The keys of one run, all from one fresh secret: a nonce for the draw, and a NaCl box key (X25519, XSalsa20-Poly1305).
 * Sealing protects a message against the members that forward it. It assumes that box keys came signed by their owners.
 */
import { hkdfSync, randomBytes } from 'node:crypto';
import nacl from 'tweetnacl';

export function newRunSecret(): Uint8Array {
  return randomBytes(32);
}

/** HKDF-SHA256 (RFC 5869). Keys for different labels are independent. */
export function derive(secret: Uint8Array, label: string): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, '', `cosolve/1 ${label}`, 32));
}

/** X25519 gives all zeros for a low-order public key, whatever the secret, and box.before does not notice. */
const WEAK_KEY = Buffer.from(nacl.box.before(new Uint8Array(32), new Uint8Array(32).fill(1)));

export class RunKeys {
  readonly nonce: string;
  readonly boxKey: string;
  private readonly secretKey: Uint8Array;
  private readonly agreed = new Map<string, Uint8Array | undefined>();

  constructor(secret: Uint8Array) {
    const pair = nacl.box.keyPair.fromSecretKey(derive(secret, 'box'));
    this.nonce = derive(secret, 'nonce').toString('hex');
    this.boxKey = Buffer.from(pair.publicKey).toString('hex');
    this.secretKey = pair.secretKey;
  }

  /** The key shared with the owner of `boxKey`, or nothing if anyone could work it out. */
  sharedWith(boxKey: string): Uint8Array | undefined {
    if (!this.agreed.has(boxKey)) {
      const key = nacl.box.before(Buffer.from(boxKey, 'hex'), this.secretKey);
      this.agreed.set(boxKey, WEAK_KEY.equals(key) ? undefined : key);
    }
    return this.agreed.get(boxKey);
  }
}

/** The nonce is random and 192 bits long, so it does not repeat, even after a crash. */
export function seal(plain: Uint8Array, key: Uint8Array): Uint8Array {
  const nonce = randomBytes(nacl.box.nonceLength);
  return Buffer.concat([nonce, nacl.box.after(plain, nonce, key)]);
}

export function unseal(sealed: Uint8Array, key: Uint8Array): Uint8Array | undefined {
  const { nonceLength } = nacl.box;
  if (sealed.length < nonceLength) return undefined;
  return nacl.box.open.after(sealed.subarray(nonceLength), sealed.subarray(0, nonceLength), key) ?? undefined;
}
