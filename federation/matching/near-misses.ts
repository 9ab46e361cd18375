/** Warnings of rows that were probably meant to be shared. Such a row stays private, and the plan then ignores a limit. */
import { placeIn, type Warn } from '../../base/errors.ts';
import { closest, quote } from '../../base/words.ts';
import type { Row } from '../../model/model.ts';
import { untagged, unwrapped } from './spellings.ts';

/** Comparing every pair is quadratic, so past this many only case and punctuation are compared. */
const MAX_SPELLING_PAIRS = 200_000;
const MAX_WARNINGS = 10;

const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
const digits = (name: string): string => name.replace(/\D/g, '');

export function warnOfNearMisses(source: string, own: Row[], unused: string[], warn: Warn): void {
  if (unused.length === 0) return;
  const stemOf = (row: Row): string => unwrapped(untagged(row.name)).replace(/_[lr]hs$/, '');
  const byPlain = new Map(own.map((row) => [plain(stemOf(row)), row]));
  const byDigits = new Map<string, string[]>(unused.map((name) => [digits(name), []]));
  for (const key of byPlain.keys()) byDigits.get(digits(key))?.push(key);
  let [pairs, found] = [0, 0];
  for (const name of unused) {
    let row = byPlain.get(plain(name));
    // r1 is no misspelling of s1, and neither is week_2 of week_1.
    if (!row && pairs <= MAX_SPELLING_PAIRS && plain(name).length - digits(name).length > 3) {
      const candidates = byDigits.get(digits(name)) ?? [];
      pairs += candidates.length;
      row = byPlain.get(closest(plain(name), candidates) ?? '');
    }
    if (!row || ++found > MAX_WARNINGS) continue;
    warn(
      `${placeIn(source, row.line)}: the row ${quote(row.name)} is treated as private. Did you mean the shared row ${quote(name)}? If so, rename it or list it in mapping.yaml`,
    );
  }
  if (found > MAX_WARNINGS) warn(`${source}: ${found - MAX_WARNINGS} more rows nearly match a shared row`);
}
