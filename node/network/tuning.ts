/**
 * What a connection and a small frame cost, cut without changing a byte's meaning on the wire. With the libraries as
 * they come, a frame takes two writes and draws two more, and a handshake spends its time parsing keys.
 */
import { diffieHellman, hkdfSync, type KeyObject, randomBytes } from 'node:crypto';
import { type ICryptoInterface, noise } from '@chainsafe/libp2p-noise';
import { defaultCrypto } from '@chainsafe/libp2p-noise/crypto';
import type { ComponentLogger, Logger, MessageStream, Stream } from '@libp2p/interface';
import { privateKeyFrom, publicKeyFrom, rawPublicKey } from '../../crypto/raw-keys.ts';

/** An eighth of yamux's smallest window, so a sender never waits for what is held back. */
const WINDOW_UPDATE_BYTES = 32 * 1024;

const privateKeys = new WeakMap<object, KeyObject>();

function privateKeyOf(secret: Parameters<ICryptoInterface['generateX25519SharedKey']>[0]): KeyObject {
  const key = privateKeys.get(secret) ?? privateKeyFrom('X25519', secret.subarray());
  privateKeys.set(secret, key);
  return key;
}

export const noiseCrypto: ICryptoInterface = {
  ...defaultCrypto,
  // A call into the cipher costs more than joining a packet's pieces.
  chaCha20Poly1305Encrypt: (text, ...rest) => defaultCrypto.chaCha20Poly1305Encrypt(text.subarray(), ...rest),
  chaCha20Poly1305Decrypt: (text, ...rest) => defaultCrypto.chaCha20Poly1305Decrypt(text.subarray(), ...rest),
  getHKDF(chainingKey, material) {
    const keys = new Uint8Array(hkdfSync('sha256', material, chainingKey, '', 96));
    return [keys.subarray(0, 32), keys.subarray(32, 64), keys.subarray(64)];
  },
  generateX25519KeyPair() {
    const privateKey = randomBytes(32);
    return { privateKey, publicKey: rawPublicKey(privateKeyOf(privateKey)) };
  },
  generateX25519SharedKey: (secret, other) =>
    diffieHellman({ privateKey: privateKeyOf(secret), publicKey: publicKeyFrom('X25519', other.subarray()) }),
};

type LengthReader = (bytes: { length: number }) => number;

/** Noise throws an error, stack trace and all, to say that it has read a packet to its end. A length it lacks does as well. */
function readWithoutThrowing<S extends { connection: object }>(secured: S): S {
  const { decoder } = secured.connection as { decoder?: { lengthDecoder: LengthReader } };
  const read = decoder?.lengthDecoder;
  if (read) decoder.lengthDecoder = (bytes) => (bytes.length < 2 ? 2 : read(bytes));
  return secured;
}

/** Noise passes a length, a ciphertext and a tag separately, and TCP would send each as a packet. */
function joinWrites<S extends MessageStream>(connection: S): S {
  const send = connection.send.bind(connection);
  connection.send = (data) => send(data.subarray());
  return connection;
}

export const tunedNoise: ReturnType<typeof noise> = (components) => {
  const encrypter = noise({ crypto: noiseCrypto })(components);
  const [inbound, outbound] = [encrypter.secureInbound.bind(encrypter), encrypter.secureOutbound.bind(encrypter)];
  encrypter.secureInbound = (connection, options) => inbound(joinWrites(connection), options).then(readWithoutThrowing);
  encrypter.secureOutbound = (connection, options) =>
    outbound(joinWrites(connection), options).then(readWithoutThrowing);
  return encrypter;
};

const ignore = (): void => {};
const silent: Logger = Object.assign(() => {}, {
  error: ignore,
  trace: ignore,
  enabled: false,
  newScope: () => silent,
});

/** libp2p builds loggers for every connection and stream, even when DEBUG asks for none of them. */
export const logger: ComponentLogger | undefined = process.env.DEBUG ? undefined : { forComponent: () => silent };

/** yamux answers every frame with a window update. It has no setting for that, so its stream's method is wrapped. */
export function spaceWindowUpdates(stream: Stream & { sendWindowUpdate?(): void }): (bytesRead: number) => void {
  const update = stream.sendWindowUpdate?.bind(stream);
  let unreported = 0;
  stream.sendWindowUpdate = () => {
    if (unreported < WINDOW_UPDATE_BYTES) return;
    unreported = 0;
    update?.();
  };
  return (bytesRead) => {
    unreported += bytesRead;
  };
}
