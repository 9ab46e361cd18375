/** Results go to standard output, all else to standard error. Users' text never reaches either as a control code. */
import type { ErrorCode } from '../../base/errors.ts';
import { plain } from '../../base/words.ts';

export const EXIT = {
  done: 0,
  bug: 1,
  input: 2,
  noOptimum: 3,
  policy: 4,
  stopped: 5,
  audit: 6,
  declined: 7,
} satisfies Record<ErrorCode, number> & Record<string, number>;

export function print(...lines: string[]): void {
  process.stdout.write(`${plain(lines.join('\n'))}\n`);
}

export function printJson(value: object): void {
  print(JSON.stringify(value, null, 2));
}

export function say(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${plain(text)}\n`);
}

export function warn(text: string): void {
  say(`warning: ${text}`);
}

/** Columns of figures are set to the right. */
export function columns(rows: string[][], indent = '  '): string[] {
  const widths = rows[0].map((_, c) => rows.reduce((most, row) => Math.max(most, row[c]?.length ?? 0), 0));
  const isFigure = widths.map((_, c) =>
    rows.slice(1).every((row) => /^(-|(at least )?-?[\d.]+(e[+-]\d+)?%?|)$/.test(row[c] ?? '')),
  );
  return rows.map((row) =>
    (
      indent + row.map((cell, c) => (isFigure[c] ? cell.padStart(widths[c]) : cell.padEnd(widths[c]))).join('  ')
    ).trimEnd(),
  );
}
