import { decode } from '../../messages/encoding.ts';
import type { Envelope } from '../../messages/envelope.ts';
import { unpack } from '../../messages/frames.ts';
import { sectionsIn } from '../../messages/payload.ts';
import { type Signed, unpacked } from '../../messages/signed.ts';

/** The message in the unsealed data of a mail frame. Nothing is checked. */
export function messageOn(data: Uint8Array): Signed {
  const { signature, bytes } = unpack(data);
  const [envelope, ...payloads] = sectionsIn(bytes) ?? [];
  return unpacked({ ...(decode(envelope) as Envelope), sig: signature }, payloads);
}
