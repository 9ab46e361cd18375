/** Just enough of the earlier protocols to tell that a neighbour speaks one. */
import type { Stream } from '@libp2p/interface';
import { decodeFrame } from '../../messages/frames.ts';

/** Each with the bytes that come before a frame's length. */
const LENGTH_AT: Record<string, number> = { '/cosolve/2.0.0': 1, '/cosolve/1.0.0': 0 };

export const OLDER_PROTOCOLS = Object.keys(LENGTH_AT);
export const OLDER_RELEASE =
  'it runs an older release of cosolve, which cannot run with this one. It must install this release; then start again';

const MAX_OPENING_BYTES = 4096;
const PATIENCE = 10_000;

/** Reads its opening frame, a 32-bit length and CBOR, and closes the stream. Says whether it is only running --check. */
export async function isOnlyChecking(stream: Stream): Promise<boolean> {
  const timer = setTimeout(() => stream.abort(new Error('no opening frame')), PATIENCE);
  const at = LENGTH_AT[stream.protocol];
  let bytes = Buffer.alloc(0);
  try {
    for await (const chunk of stream) {
      bytes = Buffer.concat([bytes, chunk.subarray()]);
      if (
        bytes.length > MAX_OPENING_BYTES ||
        (bytes.length >= at + 4 && bytes.length >= at + 4 + bytes.readUInt32BE(at))
      )
        break;
    }
    const frame = decodeFrame(bytes.subarray(at + 4, at + 4 + bytes.readUInt32BE(at)));
    return frame?.type === 'open' && frame.check;
  } finally {
    clearTimeout(timer);
    stream.abort(new Error('an older protocol'));
  }
}
