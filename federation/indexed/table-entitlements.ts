/** Entitlements in a table: a column for each member, or one column with cells such as "mill: 80, cars: 40". */
import { quote } from '../../base/words.ts';
import type { Fail } from '../../base/yaml-file.ts';

const MEMBER = `[^\\s:=,;|"'][^:=,;|"'\\n]{0,99}?`;
const AMOUNT = `\\(?[+\\-−–]?(?:[.,'’ ]?\\d){1,40}(?:e[+-]?\\d+)?\\)?`;
const PAIR = new RegExp(`[\\s,;|]*["']?(${MEMBER})["']? ?[:=]\\s*(${AMOUNT})(?![^\\s,;|])`, 'giy');

/** The member whose entitlements a column holds: "mill", "entitlement mill", "entitlements.mill" or "mill entitlement". */
export function entitledMember(heading: string, members: string[]): string | undefined {
  const [, after, before] = /^entitlements?[\s_.:([-]+(.+?)[)\]]?$|^(.+?)[\s_.-]+entitlements?$/.exec(heading) ?? [];
  const names = [heading, after, before].map((name) => name?.normalize());
  return members.find((member) => names.includes(member.toLowerCase()));
}

/** Each amount is still as written, since the table's other numbers may settle its decimal mark. */
export function pairsIn(cell: string, fail: Fail): [member: string, amount: string][] {
  const text = cell.normalize().replace(/^\{(.*)\}$/s, '$1');
  const pairs = [...text.matchAll(PAIR)];
  if (/[^\s,;|]/.test(text.slice(pairs.reduce((length, [pair]) => length + pair.length, 0))))
    fail([], `the entitlements ${quote(cell)} do not read like "mill: 80, cars: 40"`);
  return pairs.map(([, member, amount]) => [member, amount]);
}
