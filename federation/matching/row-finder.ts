/** Finds a row by the name that its author gave it, whatever the tool that wrote the file made of that. */
import { inputError } from '../../base/errors.ts';
import { quote } from '../../base/words.ts';
import type { Model, Row } from '../../model/model.ts';

/** How tools name the lower and the upper half of a two-sided row: OR-Tools and SCIP, then HiGHS. */
const HALVES = [
  ['_lhs', '_rhs'],
  ['lo', 'up'],
];

/** Pyomo wraps a row's name in its sense, and writes a two-sided row as two. */
export function unwrapped(name: string): string {
  return /^(?:c_[elu]|r_[lu])_(.+)_$/.exec(name)?.[1] ?? name;
}

/** Pyomo writes cap[a,1] as cap(a_1), PuLP and JuMP as cap_a,1_ or cap_a_1_. */
function asToolsWrite(name: string): string {
  return name.normalize().replace(/[^\p{L}\p{N}_]/gu, '_');
}

/** CPLEX numbers every name if one is not legal. It, JuMP and OR-Tools put "_" before one that starts like a number. */
export function untagged(name: string): string {
  return name.replace(/#\d+$/, '').replace(/^_(?=[\d.eE$])/, '');
}

/** One spelling for cap[a,1], GLPK's cap('a',1), CPLEX's cap("a")(1) and PuLP's cap_('a',_1). */
function withPlainIndices(name: string): string {
  const listLike = name.replace(/_\((.*,.*)\)$/, (_, tuple: string) => `(${tuple.replaceAll(',_', ',')})`);
  return asToolsWrite(listLike.replace(/['"]/g, '').replace(/[)\]][([]|, /g, ','));
}

/** JuMP and Pyomo write "_" for a letter outside ASCII. A name with too few ASCII letters would then match unrelated rows. */
function inAscii(name: string): string {
  const written = asToolsWrite(name).replace(/\P{ASCII}/gu, '_');
  return /[a-z]{2}/i.test(written) ? written : '';
}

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
  private readonly source: string;

  constructor({ rows, source }: Model) {
    this.source = source;
    for (const row of rows) this.exact.set(row.name.normalize(), row);
    for (const row of rows) {
      const name = unwrapped(row.name);
      const key = asToolsWrite(name);
      add(this.renamed, key, [row]);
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
    for (const [index, key] of this.placesOf(name)) {
      const found = index.get(key)?.filter((rows) => rows.every((row) => !reserved.has(row.name))) ?? [];
      if (found.length > 0) return found;
    }
    return [];
  }

  private *placesOf(name: string): Generator<[Map<string, Row[][]>, string]> {
    yield [this.renamed, asToolsWrite(name)];
    for (const key of [withPlainIndices(name), inAscii(name)]) {
      if (!key) continue;
      yield [this.rewritten, key];
      yield [this.renamed, key];
    }
  }
}
