/**
 * The keys of one run, all from one fresh secret: a nonce for the draw, and an X25519 key (RFC 7748), the "box key".
 * Sealing, with ChaCha20-Poly1305 (RFC 8439), protects a message against the members that forward it. It assumes that
 * box keys came signed by their owners.
 */
import { createCipheriv, createDecipheriv, diffieHellman, type KeyObject, randomBytes } from 'node:crypto';
import { MAX_MEMBERS } from '../base/limits.ts';
import { derive } from './derive.ts';
import { privateKeyFrom, publicKeyFrom, rawPublicKey } from './raw-keys.ts';

export function newRunSecret(): Uint8Array {
  return randomBytes(32);
}

/** Importing a key costs half as much as using it, and the members of a rehearsal all use the same ones. */
const publicKeys = new Map<string, KeyObject>();

function publicKeyOf(boxKey: string): KeyObject {
  if (publicKeys.size > MAX_MEMBERS) publicKeys.clear();
  if (!publicKeys.has(boxKey)) publicKeys.set(boxKey, publicKeyFrom('X25519', Buffer.from(boxKey, 'hex')));
  return publicKeys.get(boxKey) as KeyObject;
}

export class RunKeys {
  readonly nonce: string;
  readonly boxKey: string;
  private readonly privateKey: KeyObject;
  private readonly agreed = new Map<string, Uint8Array | undefined>();

  constructor(secret: Uint8Array) {
    this.nonce = derive(secret, 'nonce').toString('hex');
    this.privateKey = privateKeyFrom('X25519', derive(secret, 'box'));
    this.boxKey = rawPublicKey(this.privateKey).toString('hex');
  }

  /** The key shared with the owner of `boxKey`, or nothing if anyone could work it out. */
  sharedWith(boxKey: string): Uint8Array | undefined {
    if (!this.agreed.has(boxKey)) this.agreed.set(boxKey, this.agree(boxKey));
    return this.agreed.get(boxKey);
  }

  private agree(boxKey: string): Uint8Array | undefined {
    try {
      const publicKey = publicKeyOf(boxKey);
      return derive(diffieHellman({ privateKey: this.privateKey, publicKey }), 'pair');
    } catch {
      // OpenSSL refuses a low-order key, which would give all zeros whatever the secret.
      return undefined;
    }
  }
}

const [SALT_BYTES, TAG_BYTES] = [24, 16];
const AEAD = { authTagLength: TAG_BYTES };

/** Each message has a key of its own, from a random 192-bit salt. So the nonce can be fixed, even across a crash. */
function keyAndNonce(key: Uint8Array, salt: Uint8Array): [Buffer, Buffer] {
  return [derive(key, `seal ${Buffer.from(salt).toString('hex')}`), Buffer.alloc(12)];
}

/** A key that serves this one message needs no salt. A replay then gives the same bytes. */
export function seal(plain: Uint8Array, key: Uint8Array, { isOneTime = false } = {}): Uint8Array {
  const salt = isOneTime ? Buffer.alloc(SALT_BYTES) : randomBytes(SALT_BYTES);
  const cipher = createCipheriv('chacha20-poly1305', ...keyAndNonce(key, salt), AEAD);
  return Buffer.concat([salt, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

export function unseal(sealed: Uint8Array, key: Uint8Array): Uint8Array | undefined {
  if (sealed.length < SALT_BYTES + TAG_BYTES) return undefined;
  const cipher = createDecipheriv('chacha20-poly1305', ...keyAndNonce(key, sealed.subarray(0, SALT_BYTES)), AEAD);
  cipher.setAuthTag(sealed.subarray(-TAG_BYTES));
  const plain = cipher.update(sealed.subarray(SALT_BYTES, -TAG_BYTES));
  try {
    cipher.final();
    return plain;
  } catch {
    return undefined;
  }
}
