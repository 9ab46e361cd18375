/**
 * A member's Ed25519 key (RFC 8032): its libp2p identity, and what it signs messages and its log with.
 * It protects against forgery, and assumes that the agreement's peer ids were exchanged over a trusted channel.
 */
import { type KeyObject, randomBytes, sign, verify } from 'node:crypto';
import { publicKeyFromRaw } from '@libp2p/crypto/keys';
import { peerIdFromPublicKey, peerIdFromString } from '@libp2p/peer-id';
import { privateKeyFrom, publicKeyFrom, rawPublicKey } from './raw-keys.ts';

/**
 * Every signature names its purpose, so that none can stand in for another, or for libp2p's own.
 * Only version 1 signed a whole `message`.
 */
export type Purpose = 'envelope' | 'message' | 'log' | 'beat' | 'statement' | 'presence' | 'succession';

/** Fresh memory for a large roster costs more than signing it. */
const scratch = Buffer.allocUnsafe(2 ** 19);

/** Good until the next call. */
function labelled(purpose: Purpose, data: Uint8Array | string): Buffer {
  const [label, bytes] = [`cosolve/1 ${purpose}\n`, typeof data === 'string' ? Buffer.from(data) : data];
  const size = label.length + bytes.length;
  const into = size > scratch.length ? Buffer.allocUnsafe(size) : scratch.subarray(0, size);
  into.set(bytes, into.write(label));
  return into;
}

export class Identity {
  readonly seed: Uint8Array;
  readonly publicKey: Uint8Array;
  readonly peer: string;
  private readonly key: KeyObject;

  constructor(seed: Uint8Array = randomBytes(32)) {
    this.seed = seed;
    this.key = privateKeyFrom('Ed25519', seed);
    this.publicKey = rawPublicKey(this.key);
    this.peer = peerIdFromPublicKey(publicKeyFromRaw(this.publicKey)).toString();
  }

  sign(purpose: Purpose, data: Uint8Array | string): string {
    return sign(null, labelled(purpose, data), this.key).toString('base64');
  }
}

const publicKeys = new Map<string, KeyObject | undefined>();

function publicKeyOf(peer: string): KeyObject | undefined {
  if (publicKeys.has(peer)) return publicKeys.get(peer);
  let key: KeyObject | undefined;
  try {
    key = publicKeyFrom('Ed25519', peerIdFromString(peer).publicKey?.raw ?? new Uint8Array());
  } catch {
    key = undefined;
  }
  publicKeys.set(peer, key);
  return key;
}

export function isPeerId(peer: string): boolean {
  return publicKeyOf(peer) !== undefined;
}

export function isSignedBy(peer: string, purpose: Purpose, data: Uint8Array | string, signature: string): boolean {
  const key = publicKeyOf(peer);
  const bytes = Buffer.from(signature, 'base64');
  // Base64 can spell the same bytes in several ways. Only one is accepted, so that no edit goes unseen.
  return (
    key !== undefined && bytes.toString('base64') === signature && verify(null, labelled(purpose, data), key, bytes)
  );
}
