import { listed } from '../../base/words.ts';
import type { RunEvent } from '../run/events.ts';
import type { OnEvent } from './host.ts';

/** Each line once. Lines that differ only in whose figures they speak of become one, which names them all. */
function merged(notices: Map<number, string[]>, names: string[]): string[] {
  const lines = new Map<string, { parts: string[]; owners: string[] }>();
  for (const [me, name] of names.entries())
    for (const line of notices.get(me) ?? []) {
      const parts = line.split(` reads ${name}'s `);
      const known = lines.get(parts.join('\n')) ?? { parts, owners: [] };
      lines.set(parts.join('\n'), known);
      known.owners.push(`${name}'s`);
    }
  return [...lines.values()].map(({ parts, owners }) => parts.join(` reads ${listed(owners)} `));
}

/** Passes on what the lead sees, each warning once, and one notice for all members. */
export function leadsView(names: string[], warned: string | undefined, onEvent: (event: RunEvent) => void): OnEvent {
  let [lead, round, agreed] = [0, 0, false];
  let turns = false;
  const notices = new Map<number, string[]>();
  const said = new Set([warned]);
  const isNew = (text: string): boolean => said.size < said.add(text).size;
  return (me, event) => {
    if (event.type === 'warning') {
      if (isNew(event.text)) onEvent({ type: 'warning', text: `${names[me]}: ${event.text}` });
    } else if (event.type === 'notice') {
      notices.set(me, event.lines);
      const lines = notices.size === names.length ? merged(notices, names).filter(isNew) : [];
      if (lines.length > 0) onEvent({ type: 'notice', lines });
    } else if (event.type === 'agreed') {
      if (!agreed) onEvent(event);
      [lead, agreed, turns] = [Math.max(0, names.indexOf(event.lead ?? '')), true, event.lead === 'turns'];
    } else if (event.type === 'round' && (turns ? event.round > round && 'bound' in event : me === lead)) {
      [lead, round] = [me, event.round];
      onEvent(event);
    } else if (event.type === 'forecast') {
      if (me === lead) onEvent({ ...event, bytes: 2 * event.bytes, isForAll: true });
    } else if (event.type === 'offer' || (event.type === 'waiting' && me === lead)) onEvent(event);
  };
}
