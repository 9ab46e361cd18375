/** Finds a row by the name that its author gave it, whatever the tool that wrote the file made of that. */
import { inputError } from '../../base/errors.ts';
import { quote } from '../../base/words.ts';
import type { Model, Row } from '../../model/model.ts';
import {
  asLinopyWrites,
  asToolsWrite,
  isQuoted,
  LATIN_1,
  NOT_ASCII,
  untagged,
  unwrapped,
  withoutLetters,
  withoutRuns,
  withPlainIndices,
  withTimesRespelt,
} from './spellings.ts';

/** How tools name the lower and the upper half of a two-sided row: OR-Tools and SCIP, then HiGHS. */
const HALVES = [
  ['_lhs', '_rhs'],
  ['lo', 'up'],
];

export function haveSameTerms(a: Row, b: Row): boolean {
  return (
    a.constant === b.constant &&
    a.indices.length === b.indices.length &&
    a.indices.every((j, t) => j === b.indices[t] && a.values[t] === b.values[t])
  );
}

function add(index: Map<string, Row[][]>, key: string, rows: Row[]): void {
  const alike = index.get(key);
  if (alike) alike.push(rows);
  else index.set(key, [rows]);
}

export class RowFinder {
  private readonly exact = new Map<string, Row>();
  /** Each entry is one row, or the two halves of one. The second index is for names that were changed more. */
  private readonly renamed = new Map<string, Row[][]>();
  private readonly rewritten = new Map<string, Row[][]>();
  /** Pyomo's rows that may have quoted indices. */
  private readonly quoted = new Map<string, Row[][]>();
  private readonly source: string;

  constructor({ rows, source }: Model) {
    this.source = source;
    for (const row of rows) this.exact.set(row.name.normalize(), row);
    for (const row of rows) {
      const name = unwrapped(row.name);
      const key = asToolsWrite(name);
      add(this.renamed, key, [row]);
      if (name !== row.name && key.includes('__')) add(this.quoted, withoutRuns(key), [row]);
      const loose = withPlainIndices(unwrapped(untagged(row.name)));
      if (loose !== key) add(this.rewritten, loose, [row]);
      for (const [lower, upper] of HALVES) {
        if (!name.endsWith(lower)) continue;
        const stem = name.slice(0, -lower.length);
        const other = this.exact.get((stem + upper).normalize());
        if (other && row.upper === Infinity && other.lower === -Infinity && haveSameTerms(row, other))
          add(this.rewritten, withPlainIndices(untagged(stem)), [row, other]);
      }
    }
  }

  named(name: string): Row | undefined {
    return this.exact.get(name.normalize());
  }

  /** One row, or both halves of a two-sided one. Rows named in `reserved` match only their own name. */
  find(name: string, reserved: Set<string>): Row[] {
    const exact = this.named(name);
    if (exact) return [exact];
    const found = this.candidates(name, reserved);
    const rows = found.flat();
    if (found.length < 2 || (rows.length === 2 && rows.every((row) => /^r_[lu]_/.test(row.name)))) return rows;
    const [[a], [b]] = found;
    const problem = `both ${quote(a.name)} and ${quote(b.name)} could be ${quote(name)}. Say which in mapping.yaml`;
    throw inputError(this.source, b.line, problem);
  }

  /** What a tool may have made of this name: those that are changed least. */
  candidates(name: string, reserved: Set<string>): Row[][] {
    for (const spelling of withTimesRespelt(name))
      for (const alike of this.spellingsOf(spelling)) {
        const found = alike?.filter((rows) => rows.every((row) => !reserved.has(row.name))) ?? [];
        if (found.length > 0) return found;
      }
    return [];
  }

  private *spellingsOf(name: string): Generator<Row[][] | undefined> {
    yield this.renamed.get(asToolsWrite(name));
    const asPyomoWrites = withoutLetters(LATIN_1, name);
    for (const key of new Set([withPlainIndices(name), withoutLetters(NOT_ASCII, name), asPyomoWrites])) {
      yield this.rewritten.get(key);
      yield this.renamed.get(key);
    }
    if (name.includes(' ')) yield this.rewritten.get(asLinopyWrites(name));
    // The space in "a, 1" may be part of an index, or only layout.
    for (const spaced of new Set([name, name.replaceAll(', ', ',')]))
      yield this.quoted
        .get(withoutRuns(asPyomoWrites))
        ?.filter(([row]) => isQuoted(spaced, asToolsWrite(unwrapped(row.name))));
  }
}
