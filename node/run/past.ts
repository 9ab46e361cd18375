/** What a resumed run takes from its log. That may be gigabytes, so a message's figures stay on disk until they are needed. */
import type { Entry } from '../../audit/log/entries.ts';
import type { LogReader } from '../../audit/log/reader.ts';
import type { Body } from '../../messages/body.ts';
import { disclosures, withDisclosures } from '../../messages/disclosure.ts';
import { shownOf } from '../../messages/envelope.ts';
import { HANDSHAKE_TYPES } from '../../messages/session.ts';
import type { Signed } from '../../messages/signed.ts';

const onDisk = new WeakMap<Signed, () => Signed>();
const NO_VALUES = new Uint8Array();

/** The entries after the header. Most messages have only the fields that their envelopes show. */
export function pastOf(reader: LogReader): Entry[] {
  return Array.from(reader.entries(), ({ entry, reread }) => {
    if (entry.type === 'recorded') return { ...entry, values: NO_VALUES, rows: undefined };
    if (!reread || !('message' in entry)) return entry;
    const { body, passed } = entry.message;
    if (passed || body.type === 'abort' || HANDSHAKE_TYPES.includes(body.type)) return entry;
    const message = { ...entry.message, body: withDisclosures(shownOf(body) as Body, disclosures(body)) };
    onDisk.set(message, reread);
    return { ...entry, message };
  });
}

export function isOnDisk(message: Signed): boolean {
  return onDisk.has(message);
}

export function inFull(message: Signed): Signed {
  return onDisk.get(message)?.() ?? message;
}
