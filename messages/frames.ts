/**
 * What crosses a link. Only `mail` holds a message. The other frames keep links and deliveries going, and say
 * nothing but counts of messages.
 */
import { z } from 'zod';
import { decode, encode } from './encoding.ts';
import { count, hash } from './fields.ts';
import { FEWEST_PARTS, PARTS } from './session.ts';

/** The first frame each way. `check` marks a node that is only testing. `start` is the same after --resume. */
const open = z.strictObject({
  type: z.literal('open'),
  parts: z.array(hash).min(FEWEST_PARTS).max(PARTS.length),
  check: z.boolean(),
  start: hash.optional(),
});
/** The run is over, and everything has been delivered. */
const bye = z.strictObject({ type: z.literal('bye') });
const linkFrame = z.discriminatedUnion('type', [open, bye]);

/** Rises with every beat and probe, and across a restart. */
const stamp = z.tuple([count, count]);

const beatSchema = z.strictObject({
  run: z.union([z.literal(''), hash]),
  to: count,
  stamp,
  /** Messages that the sender has on disk from the recipient, and the last of its probes that had come by then. */
  have: count,
  probed: stamp,
  /** Whether it wants a beat back, or a probe. */
  wish: z.enum(['none', 'beat', 'probe']),
  /** In a probe: how many messages went before it, and how often those not acknowledged have been sent again. */
  sent: count.optional(),
  resends: count.optional(),
});

/** A beat overtakes mail. A probe is a beat that stays behind it, so what has not come before a probe is lost. */
export type Routed = { from: number; to: number; data: Uint8Array } & (
  | { type: 'mail'; sealed: boolean }
  | { type: 'beat'; isProbe: boolean }
);
export type Frame = z.infer<typeof linkFrame> | Routed;
export type Beat = z.infer<typeof beatSchema>;

/** A routed frame is a kind, two 16-bit members and its data, which is then read without a copy. Others are CBOR. */
const KIND = { mail: 1, sealed: 2, beat: 3, probe: 4 };
const HEAD_BYTES = 5;

export function encodeFrame(frame: Frame): Uint8Array {
  if (!('data' in frame)) return encode(frame);
  const head = Buffer.allocUnsafe(HEAD_BYTES);
  if (frame.type === 'mail') head[0] = frame.sealed ? KIND.sealed : KIND.mail;
  else head[0] = frame.isProbe ? KIND.probe : KIND.beat;
  head.writeUInt16BE(frame.from, 1);
  head.writeUInt16BE(frame.to, 3);
  return Buffer.concat([head, frame.data]);
}

export function decodeFrame(bytes: Uint8Array): Frame | undefined {
  const kind = bytes[0];
  if (bytes.length < HEAD_BYTES || kind < KIND.mail || kind > KIND.probe)
    return linkFrame.safeParse(decode(bytes)).data;
  const routed = { from: 256 * bytes[1] + bytes[2], to: 256 * bytes[3] + bytes[4], data: bytes.subarray(HEAD_BYTES) };
  return kind <= KIND.sealed
    ? { type: 'mail', ...routed, sealed: kind === KIND.sealed }
    : { type: 'beat', ...routed, isProbe: kind === KIND.probe };
}

export function decodeBeat(bytes: Uint8Array): Beat | undefined {
  return beatSchema.safeParse(decode(bytes)).data;
}

const SIGNATURE_BYTES = 64;

/** The data of a frame: a signature, then the bytes that it signs. */
export function pack(signature: string, bytes: Uint8Array): Uint8Array {
  return Buffer.concat([Buffer.from(signature, 'base64'), bytes]);
}

export function unpack(data: Uint8Array): { signature: string; bytes: Uint8Array } {
  return {
    signature: Buffer.from(data.subarray(0, SIGNATURE_BYTES)).toString('base64'),
    bytes: data.subarray(SIGNATURE_BYTES),
  };
}
