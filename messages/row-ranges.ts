/** Ascending row numbers as text, such as "0-5,9". A supply chain's message names hundreds, mostly in runs. */
import { MAX_SHARED_ROWS } from '../base/limits.ts';

export function formatRows(rows: ArrayLike<number>): string {
  const runs: string[] = [];
  for (let first = 0, last = 0; first < rows.length; first = ++last) {
    while (rows[last + 1] === rows[last] + 1) last++;
    runs.push(first === last ? `${rows[first]}` : `${rows[first]}-${rows[last]}`);
  }
  return runs.join();
}

/** A run's messages name the same few sets of rows again and again. */
const parsed = new Map<string, number[] | undefined>();
const MOST_KEPT = 16;

/** Gives nothing for text that `formatRows` would not write. Callers must not change the list. */
export function parseRows(text: string): number[] | undefined {
  if (parsed.size >= MOST_KEPT && !parsed.has(text)) parsed.clear();
  if (!parsed.has(text)) parsed.set(text, rowsIn(text));
  return parsed.get(text);
}

function rowsIn(text: string): number[] | undefined {
  const rows: number[] = [];
  for (const run of text ? text.split(',') : []) {
    const [first, last = first] = run.split('-').map(Number);
    if (!(Number.isInteger(first) && first > (rows.at(-1) ?? -1) && last < MAX_SHARED_ROWS)) return undefined;
    for (let row = first; row <= last; row++) rows.push(row);
  }
  return formatRows(rows) === text ? rows : undefined;
}
