/**
 * A member's block, AΘAᵀ − AΘBᵀ(BΘBᵀ)⁻¹BΘAᵀ, as tiles. Where the linking rows are in slices, its separators are left
 * uneliminated, so most tiles are 0. Eliminating them from the tiles then gives the block.
 */
import { square } from '../../../../base/portable-math.ts';
import {
  addProduct,
  analyseSchur,
  type Cost,
  factorSchur,
  type Matrix,
  matrix,
  part,
  type SchurAnalysis,
  transposed,
  whiten,
} from '../../linear/index.ts';
import { byColumns } from '../columns.ts';
import { BLOCK_SHIFT } from '../constants.ts';
import type { StandardForm } from '../standard-form.ts';
import {
  type Column,
  columnsOf,
  type Dissection,
  dissect,
  ELIMINATED,
  type Separator,
  type Slicing,
} from './dissection.ts';

export interface FactoredBlock {
  /** Solves with BΘBᵀ. */
  solveOwn(right: Float64Array): Float64Array;
  /** Row-major, with `row` >= `column`. A separator's tile with itself has been made the identity. The next factoring overwrites it. */
  tile(row: number, column: number): Float64Array;
}

export interface Block {
  separators: Separator[];
  /** For each linking row, a bound on its diagonal entry. It is known before any factoring. */
  bounds(theta: Float64Array): Float64Array;
  factor(theta: Float64Array): FactoredBlock;
}

/** The rows of a piece's complement that lie in one group: where they start there, and their places in the group. */
interface Run {
  group: number;
  first: number;
  places: number[];
}

/** A part of the model whose eliminated rows are its own. */
interface Piece {
  analysis: SchurAnalysis;
  weighted(theta: Float64Array): Float64Array;
  runs: Run[];
  /** Its terms in the rows of its complement. */
  use: StandardForm['A'];
  /** The first `rows` of its complement are in wide slices, and go through this separator. */
  bridge?: { group: number; rows: number };
}

/** The diagonal of MΘMᵀ. Eliminating rows only lowers it. */
function diagonalOf({ rows, start, index, value }: StandardForm['A'], theta: Float64Array): Float64Array {
  const diagonal = new Float64Array(rows);
  for (let j = 0; j < theta.length; j++)
    for (let t = start[j]; t < start[j + 1]; t++) diagonal[index[t]] += theta[j] * square(value[t]);
  return diagonal;
}

const analysed = new WeakMap<StandardForm['B'], SchurAnalysis>();

function analyseOwnRows({ B, cost }: StandardForm): SchurAnalysis {
  const analysis = analysed.get(B) ?? analyseSchur(B, byColumns([], cost.length));
  analysed.set(B, analysis);
  return analysis;
}

/** What factoring own rows takes in each step, however the block is cut. */
export const costOfOwnRows = (form: StandardForm): Cost => analyseOwnRows(form).cost;

function matrixOf(columns: Column[], rows: number[]): StandardForm['A'] {
  const placeOf = new Map(rows.map((row, i) => [row, i]));
  const [start, index, value]: number[][] = [[0], [], []];
  for (const column of columns) {
    for (const [t, row] of column.rows.entries()) {
      if (!placeOf.has(row)) continue;
      index.push(placeOf.get(row) as number);
      value.push(column.values[t]);
    }
    start.push(index.length);
  }
  return { rows: rows.length, start, index, value };
}

function piecesOf({ groupOf, components }: Dissection, slicing: Slicing): Piece[] {
  const counts: number[] = [];
  const placeOf = groupOf.map((group) => {
    if (group !== ELIMINATED) counts[group] = (counts[group] ?? -1) + 1;
    return counts[group];
  });
  return components.map(({ columns, bridge }) => {
    const rows = [...new Set(columns.flatMap((column) => column.rows))];
    rows.sort((a, b) => groupOf[a] - groupOf[b] || a - b);
    const eliminated = rows.filter((row) => groupOf[row] === ELIMINATED);
    const isBridged = (row: number): boolean => bridge !== undefined && slicing.wide[groupOf[row]] === true;
    const wide = rows.filter(isBridged);
    const kept = [...wide, ...rows.slice(eliminated.length).filter((row) => !isBridged(row))];
    const runs: Run[] = [];
    for (const [first, row] of kept.entries()) {
      if (runs.at(-1)?.group !== groupOf[row]) runs.push({ group: groupOf[row], first, places: [] });
      runs[runs.length - 1].places.push(placeOf[row]);
    }
    const use = matrixOf(columns, kept);
    const [variables, weights] = [columns.map(({ variable }) => variable), columns.map(({ weight }) => weight)];
    return {
      analysis: analyseSchur(matrixOf(columns, eliminated), use),
      weighted(theta) {
        const scaling = new Float64Array(variables.length);
        for (let j = 0; j < scaling.length; j++) scaling[j] = weights[j] * theta[variables[j]];
        return scaling;
      },
      runs,
      use,
      bridge: bridge === undefined ? undefined : { group: bridge, rows: wide.length },
    };
  });
}

/**
 * Gives Z = L⁻¹·[−P, Q], where [P, Q] are the first rows of a symmetric matrix and P = L·Lᵀ, and adds ZᵀZ to the matrix.
 * That cancels Q and at most doubles the diagonal. As a separator's tiles, Z takes it all off again.
 */
function bridgeOver(square: Float64Array, size: number, rows: number): Matrix {
  const whole = matrix(size, size, square);
  const z = matrix(rows, size, square.slice(0, rows * size));
  const lower = whiten(part(whole, 0, 0, rows, rows), [transposed(part(z, 0, rows, rows, size - rows))]);
  for (let i = 0; i < rows; i++) for (let j = 0; j < rows; j++) z.data[i * size + j] = -lower(j, i);
  addProduct(whole, transposed(z), z);
  return z;
}

function wholePiece({ A, B }: StandardForm, sizes: number[]): Piece {
  let end = 0;
  const runs = sizes.map((size, group) => {
    end += size;
    return { group, first: end - size, places: [...Array(size).keys()] };
  });
  return { analysis: analyseSchur(B, A), weighted: (theta) => theta, runs, use: A };
}

/** The linking rows must come slice by slice. */
export function analyseBlock(form: StandardForm, slicing: Slicing): Block {
  const slices = slicing.spans.map(() => 0);
  for (const slice of slicing.sliceOf) slices[slice]++;
  const dissection = slicing.parts > 1 ? dissect(columnsOf(form), form.B.rows, slicing) : undefined;
  const pieces = dissection ? piecesOf(dissection, slicing) : [wholePiece(form, slices)];
  const own = dissection && analyseOwnRows(form);
  const separators = dissection?.separators ?? [];
  const sizes = [...slices, ...separators.map(({ size }) => size)];
  /** For each separator, the later ones that it has a tile with. */
  const later = separators.map((): number[] => []);
  for (const [k, { touches }] of separators.entries())
    for (const group of touches) if (group >= slices.length) later[group - slices.length].push(slices.length + k);

  const bridges = new Set(pieces.map(({ bridge }) => bridge?.group));

  const tiles = new Map<number, Float64Array>();

  function factor(theta: Float64Array): FactoredBlock {
    for (const values of tiles.values()) values.fill(0);
    const tile = (row: number, column: number): Float64Array => {
      const values = tiles.get(row * sizes.length + column) ?? new Float64Array(sizes[row] * sizes[column]);
      tiles.set(row * sizes.length + column, values);
      return values;
    };
    const scatter = ({ data, rowStride }: Matrix, down: Run, { group, first, places }: Run): void => {
      const values = tile(down.group, group);
      for (let i = 0; i < down.places.length; i++) {
        const [from, to] = [(down.first + i) * rowStride + first, down.places[i] * sizes[group]];
        for (let j = 0; j < places.length; j++) values[to + places[j]] += data[from + j];
      }
    };
    let solveOwn = own && factorSchur(own, theta).solve;
    for (const { analysis, weighted, runs, use, bridge } of pieces) {
      const scaling = weighted(theta);
      const { complement, solve } = factorSchur(analysis, scaling);
      solveOwn ??= solve;
      const diagonal = diagonalOf(use, scaling);
      for (let i = 0; i < diagonal.length; i++) complement[i * diagonal.length + i] += BLOCK_SHIFT * diagonal[i];
      const whole = matrix(diagonal.length, diagonal.length, complement);
      if (bridge) {
        const z = bridgeOver(complement, whole.rows, bridge.rows);
        for (const run of runs) scatter(z, { group: bridge.group, first: 0, places: [...Array(z.rows).keys()] }, run);
      }
      const isBridged = ({ first }: Run): boolean => first < (bridge?.rows ?? 0);
      for (const [at, down] of runs.entries())
        for (const across of runs.slice(0, at + 1))
          if (isBridged(down) === isBridged(across)) scatter(whole, down, across);
    }
    const view = (row: number, column: number): Matrix => matrix(sizes[row], sizes[column], tile(row, column));
    for (const [k, { touches }] of separators.entries()) {
      const group = slices.length + k;
      if (bridges.has(group)) continue;
      const left = touches.map((other) => transposed(view(group, other)));
      whiten(view(group, group), [...left, ...later[k].map((other) => view(other, group))]);
    }
    return { solveOwn: solveOwn as FactoredBlock['solveOwn'], tile };
  }

  function bounds(theta: Float64Array): Float64Array {
    const starts = [0];
    for (const size of sizes) starts.push(starts[starts.length - 1] + size);
    const diagonal = new Float64Array(starts[sizes.length]);
    for (const { use, weighted, runs, bridge } of pieces) {
      const own = diagonalOf(use, weighted(theta));
      for (const { group, first, places } of runs)
        for (let i = 0; i < places.length; i++)
          diagonal[starts[group] + places[i]] += (bridge ? 2 : 1) * own[first + i];
    }
    return diagonal.subarray(0, form.A.rows);
  }
  return { separators, bounds, factor };
}
