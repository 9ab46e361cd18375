/** Standing nodes' notes to each other: one on a stream, outside any run. */
import type { Connection, Libp2p, Stream } from '@libp2p/interface';
import { peerIdFromString } from '@libp2p/peer-id';
import { multiaddr } from '@multiformats/multiaddr';
import { dialAddress } from './addresses.ts';
import { DIAL_TIMEOUT } from './peer.ts';
import { Explained } from './troubles.ts';

export const NOTES = '/cosolve/standing/1.0.0';
const MAX_NOTE_BYTES = 2 ** 19;

export async function readNote(stream: Stream, onNote: (note: Uint8Array) => void): Promise<void> {
  const timer = setTimeout(() => stream.abort(new Error('the note is late')), DIAL_TIMEOUT);
  try {
    let note = Buffer.alloc(0);
    for await (const chunk of stream) {
      note = Buffer.concat([note, chunk.subarray()]);
      if (note.length > MAX_NOTE_BYTES) throw new Error('the note is too long');
    }
    onNote(note);
    await stream.close();
  } catch (error) {
    stream.abort(error as Error);
  } finally {
    clearTimeout(timer);
  }
}

/** `keys` are a member's key, and those that are announced to follow it. */
export async function sendNote(node: Libp2p, keys: string[], addresses: string[], note: Uint8Array): Promise<void> {
  const open = keys
    .flatMap((key) => node.getConnections(peerIdFromString(key)))
    .find(({ status }) => status === 'open');
  if (!open && addresses.length === 0) throw new Explained('it has no address, and has not dialled in');
  const dial = (key: string) =>
    node.dial(
      addresses.map((address) => multiaddr(dialAddress(address, key))),
      { signal: AbortSignal.timeout(addresses.length * DIAL_TIMEOUT) },
    );
  const connection: Connection =
    open ?? (await dial(keys[0]).catch((error) => (keys[1] ? dial(keys[keys.length - 1]) : Promise.reject(error))));
  const signal = AbortSignal.timeout(DIAL_TIMEOUT);
  const stream = await connection.newStream(NOTES, { runOnLimitedConnection: true, signal }).catch((error) => {
    throw error.name === 'UnsupportedProtocolError' ? new Explained('it is not running `cosolve serve`') : error;
  });
  stream.send(note);
  await stream.close({ signal });
}
