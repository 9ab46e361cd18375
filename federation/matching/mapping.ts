/** Matches a model's rows with shared rows: by a mapping, by name, or by what a modelling tool made of the row. */

import { inputError, placeIn, type Warn } from '../../base/errors.ts';
import { didYouMean, listed, quote } from '../../base/words.ts';
import { rangeOf, type SharedRow } from '../../model/joint-program.ts';
import type { Model, Row } from '../../model/model.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { warnOfNearMisses } from './near-misses.ts';
import { haveSameTerms, RowFinder } from './row-finder.ts';
import { untagged } from './spellings.ts';

/** From a member's own row names to shared rows. Its use is the row times the factor. */
export type Mapping = Record<string, { shared: string; factor?: number }>;

export interface Match {
  shared: number;
  factor: number;
  /** A variable that stands only for the row's range, and is no part of the use. */
  helper?: number;
}

/** GLPK, CPLEX and Gurobi write 2 <= x <= 10 as x - h = 2, with h from 0 to 8. They call h ~r_1, or Rg and the row's name. */
function markHelpers(model: Model, matches: Map<Row, Match>, warn: Warn): void {
  const { variables, cost } = model;
  const rowCounts = new Int32Array(variables.length);
  for (const { indices } of model.rows) for (const j of indices) rowCounts[j]++;
  for (const [row, match] of matches) {
    if (row.lower !== row.upper) continue;
    const alone = row.indices.filter((j, t) => rowCounts[j] === 1 && cost[j] === 0 && Math.abs(row.values[t]) === 1);
    const stemOf = (j: number): string | undefined => /^(?:MPS_)?Rg(.+)/.exec(variables[j])?.[1];
    match.helper = alone.find((j) => /^~r_\d+$/.test(variables[j]) || untagged(stemOf(j) ?? '') === untagged(row.name));
    const doubtful = match.helper === undefined ? alone.find(stemOf) : undefined;
    if (doubtful === undefined) continue;
    warn(
      `${placeIn(model.source, row.line)}: ${quote(variables[doubtful])} counts as use of ${quote(row.name)}. If your solver added it for the row's range, take it out of the row`,
    );
  }
}

/** CBC writes a two-sided row as quay and quay_low. A private limit may be named so too, so both limits must be the agreed ones. */
function lowerHalf(row: Row, agreed: SharedRow, finder: RowFinder, source: string, warn: Warn): Row | undefined {
  const low = finder.named(`${row.name}_low`);
  if (!low || low.upper < Infinity || row.lower > -Infinity || !haveSameTerms(row, low)) return undefined;
  const { lower, upper } = rangeOf(agreed);
  if (low.lower === lower && row.upper === upper) return low;
  warn(
    `${placeIn(source, low.line)}: the row ${quote(low.name)} is treated as private. If it is the lower half of the shared row ${quote(agreed.name)}, remove it`,
  );
  return undefined;
}

/** A row's own limit is ignored, but "- x >= -10" for a max of 10 shows that a tool or a person turned the row round. */
function warnOfTurnedRows(source: string, matches: Map<Row, Match>, agreement: Agreement, warn: Warn): void {
  const turned = [...matches].filter(([row, { shared, factor }]) => {
    const { lower, upper } = rangeOf(agreement.shared[shared]);
    return (
      factor === 1 && lower !== -upper && lower !== 0 && upper !== 0 && row.lower === -upper && row.upper === -lower
    );
  });
  if (turned.length === 0) return;
  const names = listed(
    turned.map(([row]) => quote(row.name)),
    4,
  );
  warn(
    `${placeIn(source, turned[0][0].line)}: ${names} has the shared row's limit with the other sign, but its terms count as use as they stand. If it is turned round, give it "factor: -1" in mapping.yaml`,
  );
}

/** What each matched row stands for. The second half of a two-sided row has factor 0. */
export function matchRows(model: Model, agreement: Agreement, mapping: Mapping, warn: Warn): Map<Row, Match> {
  const names = agreement.shared.map(({ name }) => name);
  const places = new Map(names.map((name, k) => [name, k]));
  const reserved = new Set(names);
  const finder = new RowFinder(model);
  const matches = new Map<Row, Match>();
  const claim = (rows: Row[], shared: number, factor: number): void => {
    rows.forEach((row, half) => {
      if (!matches.has(row)) matches.set(row, { shared, factor: half ? 0 : factor });
    });
  };
  for (const [own, { shared, factor = 1 }] of Object.entries(mapping))
    claim(finder.find(own, reserved), places.get(shared) as number, factor);
  const mapped = new Set(matches.keys());
  // A row that the mapping has placed is no candidate for another name.
  for (const row of mapped) reserved.add(row.name);
  for (const [k, name] of names.entries()) {
    const rows = finder.find(name, reserved);
    const rival = mapped.has(rows[0]) ? undefined : matches.get(rows[0]);
    if (rival) {
      const problem = `${quote(rows[0].name)} could be ${quote(names[rival.shared])} or ${quote(name)}. Say which in mapping.yaml`;
      throw inputError(model.source, rows[0].line, problem);
    }
    claim(rows, k, 1);
  }
  for (const [row, { shared }] of [...matches]) {
    const low = lowerHalf(row, agreement.shared[shared], finder, model.source, warn);
    if (low && !reserved.has(low.name)) claim([row, low], shared, 0);
  }
  markHelpers(model, matches, warn);
  warnOfTurnedRows(model.source, matches, agreement, warn);
  const used = new Set([...matches.values()].map(({ shared }) => shared));
  const own = model.rows.filter((row) => !matches.has(row));
  const unused = names.filter((_, k) => !used.has(k));
  const stray = own.find((row) => row.isShared);
  if (stray) {
    const hint = didYouMean(stray.name, unused) || ` Its shared rows are ${listed(names.map(quote), 3)}`;
    throw inputError(model.source, stray.line, `${quote(stray.name)} is not in the agreement.${hint}`);
  }
  warnOfNearMisses(model.source, own, unused, warn);
  return matches;
}
