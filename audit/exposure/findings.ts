/** Private numbers that a recipient can read off the messages it holds. */

import { figure, listed } from '../../base/words.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { Evidence } from '../../methods/common/evidence.ts';
import type { Column } from '../../methods/common/rounds/messages.ts';
import type { MemberModel, Use } from '../../model/member-model.ts';
import { type Sparse, toDense, toMap } from '../../model/sparse.ts';
import type { TrueCost } from './band.ts';

export interface Known {
  /** `price` is a price that happens to equal one of the member's costs. Nothing says whose it is. */
  what: 'marginal cost' | 'capacity' | 'price';
  row: string;
  value: number;
  /** The member's variables or rows that have this very number. */
  matches: string[];
  text: string;
}

export interface Subject {
  model: MemberModel;
  agreement: Agreement;
  truth: TrueCost;
}

/** On each row, besides those that are numbers of the model. */
const UNMATCHED_SHOWN = 2;
/** The latest columns are compared in pairs. */
const COLUMNS_COMPARED = 300;

const same = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.max(Math.abs(a), Math.abs(b));

function distinct(values: number[]): number[] {
  return [...new Set(values.map((value) => Number(value.toPrecision(9))))].filter((value) => Math.abs(value) > 1e-9);
}

function onRow(vectors: Sparse[], row: number): number[] {
  return vectors.flatMap(({ rows, values }) => values[rows.indexOf(row)] ?? []);
}

export class Matcher {
  private readonly model: MemberModel;
  private readonly byCost = new Map<string, string[]>();

  constructor(model: MemberModel) {
    this.model = model;
    model.variables.forEach((name, j) => {
      const key = Math.abs(model.cost[j]).toPrecision(7);
      const names = this.byCost.get(key) ?? [];
      if (names.length < 10) this.byCost.set(key, [...names, name]);
    });
  }

  /** Variables whose cost is this, for a unit of the row if they are in it. */
  costs({ indices, values }: Use, value: number): string[] {
    const { cost, variables } = this.model;
    const direct = indices
      .filter((j, t) => same(Math.abs(cost[j] / values[t]), value))
      .flatMap((j) => variables[j] ?? []);
    return direct.length > 0 ? direct : (this.byCost.get(value.toPrecision(7)) ?? []);
  }

  /** Bounds, and private rows on the row's own variables, whose limit is this. */
  limits({ indices }: Use): (value: number) => string[] {
    const { upper, variables, rows } = this.model;
    const own = new Set(indices);
    const near = rows.filter((row) => row.indices.some((j) => own.has(j)));
    return (value) => [
      ...indices
        .filter((j) => j < variables.length && Number.isFinite(upper[j]) && same(upper[j], value))
        .map((j) => variables[j]),
      ...near
        .filter((row) => [row.lower, row.upper].some((limit) => Number.isFinite(limit) && same(Math.abs(limit), value)))
        .map(({ name }) => name),
    ];
  }
}

/** Two columns that differ on one row alone give the cost of the units between them. */
function slopesBetween(columns: Column[], { truth, agreement }: Subject): Map<number, number[]> {
  const points = [...new Map(columns.filter(({ ray }) => !ray).map((column) => [column.id, column])).values()].slice(
    -COLUMNS_COMPARED,
  );
  const uses = points.map(({ use }) => toDense(use, agreement.shared.length));
  const found = new Map<number, number[]>();
  points.forEach((a, i) => {
    for (let j = 0; j < i; j++) {
      const differs = (value: number, k: number): boolean =>
        Math.abs(value - uses[j][k]) > 1e-9 * (1 + Math.abs(value));
      const row = uses[i].findIndex(differs);
      if (row < 0 || uses[i].findLastIndex(differs) !== row) continue;
      const slope = Math.abs((a.cost - points[j].cost) / (uses[i][row] - uses[j][row]));
      const known = found.get(row) ?? [];
      // It is a marginal cost only where the true cost is straight between them.
      if (known.length > 20 || known.some((value) => same(value, slope))) continue;
      if (same(truth.at(uses[i].map((value, k) => (value + uses[j][k]) / 2)), (a.cost + points[j].cost) / 2))
        found.set(row, [...known, slope]);
    }
  });
  return found;
}

function capacities(evidence: Evidence, use: Use, name: string, { truth }: Subject, matcher: Matcher): Known[] {
  const single = evidence.planes.filter(
    ({ feasibility, slopes }) => feasibility && slopes.rows.length === 1 && slopes.rows[0] === use.row,
  );
  const proved = distinct(single.map(({ intercept, slopes }) => -intercept / slopes.values[0]));
  const shown = distinct(
    onRow(
      evidence.columns.flatMap((column) => (column.ray ? [] : column.use)),
      use.row,
    ),
  );
  if (proved.length + shown.length === 0) return [];
  const extremes = [truth.extreme(use.row, 1), truth.extreme(use.row, -1)].filter((value) => value !== undefined);
  const limitsOf = matcher.limits(use);
  return distinct([...proved, ...shown]).flatMap((value) => {
    const [isExtreme, matches] = [extremes.some((extreme) => same(extreme, value)), limitsOf(Math.abs(value))];
    if (!isExtreme && matches.length === 0) return [];
    const seen = proved.includes(value)
      ? `knows exactly that your use of ${name} stops at`
      : `has seen your use of ${name} reach`;
    const meaning = [
      ...(isExtreme ? ['your capacity'] : []),
      ...(matches.length > 0 ? [`the limit of ${listed(matches, 3)}`] : []),
    ];
    return {
      what: 'capacity',
      row: name,
      value: Math.abs(value),
      matches,
      text: `${seen} ${figure(value, 6)}: ${meaning.join(', and ')}`,
    };
  });
}

/** `finalPrices` are those that this recipient holds, whoever sent them. */
export function findKnown(evidence: Evidence, subject: Subject, finalPrices: Sparse | undefined): Known[] {
  const { model, agreement } = subject;
  const matcher = new Matcher(model);
  const between = slopesBetween(evidence.columns, subject);
  const final = finalPrices && toMap(finalPrices);
  const known = model.uses.flatMap((use) => {
    const row = agreement.shared[use.row].name;
    const costs = distinct([...onRow(evidence.slopes, use.row), ...(between.get(use.row) ?? [])].map(Math.abs)).map(
      (value): Known => {
        const matches = matcher.costs(use, value);
        const text = `knows exactly that a unit of ${row} is worth ${figure(value, 6)} to you at the margin`;
        return {
          what: 'marginal cost',
          row,
          value,
          matches,
          text: matches.length > 0 ? `${text}: the cost of ${listed(matches, 3)}` : text,
        };
      },
    );
    const prices = distinct([...onRow(evidence.prices, use.row), final?.get(use.row) ?? 0].map(Math.abs)).flatMap(
      (value): Known[] => {
        const matches = costs.some((known) => same(known.value, value)) ? [] : matcher.costs(use, value);
        const text = `has seen ${row} priced at ${figure(value, 6)}, which is the cost of ${listed(matches, 3)}, though nothing says that it is yours`;
        return matches.length > 0 ? [{ what: 'price', row, value, matches, text }] : [];
      },
    );
    const unmatched = costs.filter(({ matches }) => matches.length === 0).slice(-UNMATCHED_SHOWN);
    return [
      ...costs.filter(({ matches }) => matches.length > 0),
      ...unmatched,
      ...capacities(evidence, use, row, subject, matcher),
      ...prices,
    ];
  });
  // The model's own numbers first, and of those, the ones that are known to be this member's.
  const rank = ({ what, matches }: Known): number =>
    matches.length === 0 ? 3 : ['marginal cost', 'capacity', 'price'].indexOf(what);
  return known.sort((a, b) => rank(a) - rank(b));
}
