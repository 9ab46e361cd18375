/** Wording that every message shares. */

/** Control characters but the line feed, those that reorder text or break lines, and those that XML forbids. */
const UNSAFE = /[^\P{Cc}\n]|[\u2028-\u202e\u2066-\u2069\ufffe\uffff\p{Cs}]/gu;

/** Users' text for a terminal, a page or a cell: an escape character becomes the six characters \u001b. */
export function plain(text: string): string {
  return text.replace(UNSAFE, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** "a, b and c", cut short where there are several more than `most`. */
export function listed(items: readonly string[], most = 8): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A number for people to read. Files keep full precision. */
export function figure(value: number | null | undefined, digits = 9): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return '-';
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  let before = previous;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      // Two letters swapped are one slip.
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The candidate that `word` is most likely a misspelling of. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let limit = word.length < 5 ? 1 : 2;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > limit) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance <= limit) [best, limit] = [candidate, distance - 1];
  }
  return best;
}

/** The candidate that is most like `word`, however little that is. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const short = (text: string): string => text.slice(0, 60).toLowerCase();
  const distances = candidates.map(
    (name) => editDistance(short(word), short(name)) / Math.max(short(word).length, short(name).length),
  );
  return candidates[distances.indexOf(Math.min(...distances))];
}

export function didYouMean(word: string, candidates: Iterable<string>): string {
  const guess = closest(word, candidates);
  return guess === undefined ? '' : ` Did you mean ${quote(guess)}?`;
}

export function notANumber(text: string): string {
  const hint = /^[+-]?[\d.]*\d,\d/.test(text) ? ` Write decimals with a point, and no thousands separator` : '';
  const example = hint && /^[+-]?\d+,\d+$/.test(text) ? `: ${text.replace(',', '.')}` : '';
  return `${quote(text)} is not a number.${hint}${example}`;
}
