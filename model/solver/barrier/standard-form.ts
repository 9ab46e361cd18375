/** A member's program as the barrier method takes it: equalities only, no fixed variables, and scaled columns. */
import { exp2, log2, square } from '../../../base/portable-math.ts';
import type { OwnDuals } from '../../local-model.ts';
import type { Square } from '../../member-model.ts';
import { dot, type LinearTerms } from '../../model.ts';
import type { SparseColumns } from '../linear/index.ts';
import { addScaled, byColumns, inner, multiplyBy } from './columns.ts';
import { type Columns, type Constraint, type Presolved, presolve } from './presolve.ts';

export interface Program extends Columns {
  constant: number;
  squares?: Square[];
  rows: Constraint[];
  /** Own rows whose duals are wanted. */
  priced: Constraint[];
  /** This member's terms in rows that it shares, each with its part of the limits. */
  linking: Constraint[];
}

/** Minimise constant + cost·x + curvature·x² / 2, with Bx = b and the bounds. Over all members, the sum of Ax − a is 0. */
export interface StandardForm {
  cost: Float64Array;
  curvature: Float64Array;
  constant: number;
  lower: Float64Array;
  upper: Float64Array;
  /** The priced rows come first. */
  B: SparseColumns;
  b: Float64Array;
  A: SparseColumns;
  a: Float64Array;
  costAt(x: Float64Array): number;
  /** The program's own variables at a point. */
  original(x: Float64Array): Float64Array;
  /** What each priced row, and then each linking row, is meant to total at a point. It is within that row's range. */
  levels(x: Float64Array): Float64Array;
  /** The reverse of `original`, with each slack as close to its row as its range allows. */
  standard(x: Float64Array): Float64Array;
  /** The program's row for each row of B after the priced ones. */
  kept: number[];
  /** For the program's own rows and variables, at a point with these duals. */
  ownDuals(x: Float64Array, w: Float64Array, y: Float64Array): OwnDuals;
}

/** Geometric scaling settles in a few passes. */
const SCALING_PASSES = 6;
/** In a longer row, a variable that is in no other is scaled up, by the root of the ratio. */
const SHORT_ROW = 16;

/**
 * Factors that bring each row's and column's coefficients near 1 (Curtis and Reid 1972). The steps of a barrier method
 * do not depend on them, but its starting point does. They are powers of two, so no digit is lost.
 */
function scalesOf(rows: LinearTerms[], columns: number): { slackScale: Float64Array; columnScale: Float64Array } {
  const logs = rows.map(({ values }) => values.map((value) => log2(Math.abs(value))));
  const [byRow, byColumn, counts] = [new Float64Array(rows.length), new Float64Array(columns), new Int32Array(columns)];
  for (const { indices } of rows) for (const j of indices) counts[j]++;
  for (let pass = 0; pass < SCALING_PASSES; pass++) {
    for (const [i, { indices }] of rows.entries())
      byRow[i] = -indices.reduce((sum, j, t) => sum + logs[i][t] + byColumn[j], 0) / (indices.length || 1);
    byColumn.fill(0);
    for (const [i, { indices }] of rows.entries())
      for (let t = 0; t < indices.length; t++) byColumn[indices[t]] -= (logs[i][t] + byRow[i]) / counts[indices[t]];
  }
  const power = (log: number): number => exp2(Math.round(log));
  // A variable that is in one long row only, such as overtime or a slack, makes up for all the others there. If it started
  // as small as they do, it would keep the first steps short.
  const lengths = rows.map(({ indices }) => log2(Math.max(1, indices.length / SHORT_ROW)) / 2);
  for (const [i, { indices }] of rows.entries())
    for (const j of indices) if (counts[j] === 1) byColumn[j] += lengths[i];
  return { slackScale: byRow.map((log, i) => power(lengths[i] - log)), columnScale: byColumn.map(power) };
}

/** A square of several terms becomes a free variable, and a row that defines it. */
function withDiagonalCost({ squares = [], ...given }: Program): Program & { curvature: number[] } {
  const [cost, lower, upper, rows] = [[...given.cost], [...given.lower], [...given.upper], [...given.rows]];
  const curvature = cost.map(() => 0);
  for (const { indices, values, weight } of squares) {
    if (indices.length === 1) curvature[indices[0]] += weight;
    else {
      rows.push({ indices: [...indices, cost.length], values: [...values, -1], lower: 0, upper: 0 });
      [cost[cost.length], lower[lower.length], upper[upper.length]] = [0, -Infinity, Infinity];
      curvature.push(weight);
    }
  }
  return { ...given, cost, curvature, lower, upper, rows };
}

type Equations = Pick<StandardForm, 'cost' | 'curvature' | 'lower' | 'upper' | 'A' | 'B'> & {
  rhs: Float64Array;
  /** Each row's slack column, or -1. */
  slackOf: number[];
  scale: Float64Array;
};

/** The `given` rows over the `open` variables, each of which has a `place`. It is all in flat arrays, as it outlives every step. */
function equationsOf(
  program: Program & { curvature: number[] },
  bounds: Presolved,
  open: number[],
  place: Int32Array,
  given: Constraint[],
): Equations {
  const rhs = new Float64Array(given.length);
  const rows = given.map(({ indices, values }, i) => {
    const row: LinearTerms = { indices: [], values: [] };
    indices.forEach((j, t) => {
      if (place[j] < 0) rhs[i] -= values[t] * bounds.lower[j];
      else if (values[t] !== 0) {
        row.indices.push(place[j]);
        row.values.push(values[t]);
      }
    });
    return row;
  });

  const { slackScale, columnScale } = scalesOf(rows, open.length);
  const columns = open.map((j, at) => ({
    cost: program.cost[j],
    curvature: program.curvature[j],
    lower: bounds.lower[j],
    upper: bounds.upper[j],
    scale: columnScale[at],
  }));
  const slackOf = given.map(({ lower, upper }, i) => {
    if (lower === upper) {
      rhs[i] += lower;
      return -1;
    }
    rows[i].indices.push(columns.length);
    rows[i].values.push(-1);
    return columns.push({ cost: 0, curvature: 0, lower, upper, scale: slackScale[i] }) - 1;
  });
  for (const row of rows) row.values = row.values.map((value, t) => value * columns[row.indices[t]].scale);

  const own = given.length - program.linking.length;
  return {
    rhs,
    slackOf,
    scale: Float64Array.from(columns, ({ scale }) => scale),
    cost: Float64Array.from(columns, ({ cost, scale }) => cost * scale),
    curvature: Float64Array.from(columns, ({ curvature, scale }) => curvature * square(scale)),
    lower: Float64Array.from(columns, ({ lower, scale }) => lower / scale),
    upper: Float64Array.from(columns, ({ upper, scale }) => upper / scale),
    B: byColumns(rows.slice(0, own), columns.length),
    A: byColumns(rows.slice(own), columns.length),
  };
}

/** The same form, whose linking row i is the given one's `order[i]`. */
export function reordered(form: StandardForm, order: number[]): StandardForm {
  const placeOf = new Int32Array(order.length);
  for (const [i, row] of order.entries()) placeOf[row] = i;
  const permuted = (values: Float64Array, by: ArrayLike<number>): Float64Array =>
    values.map((value, i) => {
      const first = values.length - by.length;
      return i < first ? value : values[first + by[i - first]];
    });
  return {
    ...form,
    A: { ...form.A, index: Int32Array.from(form.A.index, (row) => placeOf[row]) },
    a: permuted(form.a, order),
    levels: (x) => permuted(form.levels(x), order),
    ownDuals: (x, w, y) => form.ownDuals(x, w, permuted(y, placeOf)),
  };
}

export function standardForm(stated: Program): StandardForm {
  const program = withDiagonalCost(stated);
  const bounds = presolve(program, program.rows, [...program.priced, ...program.linking]);
  const open = [...program.cost.keys()].filter((j) => bounds.lower[j] !== bounds.upper[j]);
  const place = new Int32Array(program.cost.length).fill(-1);
  for (const [at, j] of open.entries()) place[j] = at;

  const own = [...program.priced, ...program.rows.filter((_, i) => bounds.needed[i])];
  const given = [...own, ...program.linking];
  const { rhs, slackOf, scale, cost, curvature, lower, upper, B, A } = equationsOf(program, bounds, open, place, given);
  const within = (value: number, at: number): number => Math.min(upper[at], Math.max(lower[at], value));
  const unscaled = (x: Float64Array, at: number): number => within(x[at], at) * scale[at];
  const told = [...program.priced.keys(), ...program.linking.map((_, k) => own.length + k)];
  const constant = bounds.lower.reduce(
    (sum, at, j) => sum + (place[j] < 0 ? (program.cost[j] + (program.curvature[j] * at) / 2) * at : 0),
    program.constant,
  );
  const kept = [...program.rows.keys()].filter((i) => bounds.needed[i]);
  const withFixed = (x: Float64Array): Float64Array =>
    bounds.lower.map((fixed, j) => (place[j] < 0 ? fixed : unscaled(x, place[j])));
  return {
    cost,
    curvature,
    constant,
    costAt: (x) => constant + inner(addScaled(cost.slice(), multiplyBy(x.slice(), curvature), 1 / 2), x),
    lower,
    upper,
    B,
    b: rhs.slice(0, own.length),
    A,
    a: rhs.slice(own.length),
    original: (x) => withFixed(x).slice(0, stated.cost.length),
    standard(own) {
      const x = [
        ...own,
        ...(stated.squares ?? []).flatMap((terms) => (terms.indices.length > 1 ? dot(terms, own) : [])),
      ];
      const values = open.map((j) => x[j]);
      for (const [i, slack] of slackOf.entries()) if (slack >= 0) values[slack] = dot(given[i], x);
      return scale.map((size, at) => within(values[at] / size, at));
    },
    kept,
    ownDuals(x, w, y) {
      const reducedCosts = withFixed(x).map((at, j) => program.cost[j] + program.curvature[j] * at);
      for (const [i, { indices, values }] of given.entries())
        for (const [t, j] of indices.entries()) reducedCosts[j] -= values[t] * (i < w.length ? w[i] : y[i - w.length]);
      const duals = new Float64Array(program.rows.length);
      for (const [at, i] of kept.entries()) duals[i] = w[program.priced.length + at];
      bounds.restoreDuals(duals, reducedCosts);
      return { duals: duals.slice(0, stated.rows.length), reducedCosts: reducedCosts.slice(0, stated.cost.length) };
    },
    levels: (x) => Float64Array.from(told, (i) => (slackOf[i] < 0 ? given[i].lower : unscaled(x, slackOf[i]))),
  };
}
