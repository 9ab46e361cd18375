// What can be worked out once about M·Θ·Mᵀ, where M is a member's own rows with its use of the shared rows under them.
import { requireSize } from './dense/matrix.ts';
import { analyse, type Cost, type Structure } from './sparse/structure.ts';

/** Column j has the entries from `start[j]` up to `start[j + 1]`, in any order. Entries of one row add up. */
export interface SparseColumns {
  rows: number;
  start: ArrayLike<number>;
  index: ArrayLike<number>;
  value: ArrayLike<number>;
}

/** A column of M, with its rows ascending. */
export interface Column {
  /** Its place in Θ. */
  variable: number;
  rows: number[];
  values: number[];
}

/** The columns are in three sets, by how they enter the factors. Their rows are in the order of elimination. */
export interface SchurAnalysis {
  cost: Cost;
  variables: number;
  structure: Structure;
  /** Multiplied out entry by entry. Each row's entries are a list: its `firstIn`, and each one's `next`, until -1. */
  sparse: Record<'variable' | 'end' | 'row' | 'firstIn' | 'next', Int32Array> & { value: Float64Array };
  /** Multiplied out as one dense matrix on `rows`. */
  panel: { columns: Column[]; rows: Int32Array };
  /** Left out of the sparse factors, which they would fill, and added in product form. */
  dense: Column[];
}

/** About how many flops the kernel does in the time of one outside it. Costs count the slow ones so many times. */
const KERNEL_SPEEDUP = 10;
/** Columns are tried as dense from each of these counts of own rows on. */
const DENSE_LENGTHS = [48, 192, 768, 3072, 12288];
/** The product form is the less accurate, so it must save this factor, and not be used for a trifle. */
const DENSE_SAVING = 3;
const TRIFLING_FLOPS = 2e7;
/** The kernel pays from this many columns on, each at least this long and in this fraction of the rows. */
const PANEL = { columns: 8, length: 32, fraction: 0.25 };

export function analyseSchur(own: SparseColumns, use: SparseColumns): SchurAnalysis {
  const columns = stack(own, use);
  const lengths = columns.map(({ rows }) => rows.reduce((count, row) => (row < own.rows ? count + 1 : count), 0));
  const longest = (below: number) =>
    lengths.reduce((most, length) => (length < below ? Math.max(most, length) : most), 0);
  const splitAt = (length: number) => {
    const sparse = columns.filter((_, j) => lengths[j] < length);
    return split(
      sparse,
      columns.filter((_, j) => lengths[j] >= length),
      own.rows,
      use.rows,
    );
  };
  let best: Split | undefined;
  for (const length of new Set(DENSE_LENGTHS.map((length) => longest(length) + 1))) {
    const dense = lengths.filter((other) => other >= length).length;
    // With so many, the product form costs more than a full factor.
    if (dense === 0 || productFormFlops(dense, own.rows, 0) > cube(own.rows) / 3) continue;
    if (best && cube(length - 1) / 3 > best.cost.flops) break;
    const tried = splitAt(length);
    if (!best || tried.cost.flops < best.cost.flops) best = tried;
  }
  const worthwhile = best ? Math.max(TRIFLING_FLOPS, DENSE_SAVING * best.cost.flops) : Infinity;
  // The longest column alone may show that the plain factors cost too much.
  if (!best || cube(longest(Infinity)) / 3 <= worthwhile) {
    const plain = splitAt(Infinity);
    if (!best || plain.cost.flops <= worthwhile) best = plain;
  }
  return arrange(best, columns.length);
}

const cube = (size: number) => size * size * size;

function productFormFlops(columns: number, rows: number, factorValues: number): number {
  return KERNEL_SPEEDUP * 2 * columns * (factorValues + columns * rows);
}

function stack(own: SparseColumns, use: SparseColumns): Column[] {
  requireSize('The list of column starts', use.start.length, own.start.length);
  const sums = new Float64Array(own.rows + use.rows);
  return Array.from({ length: own.start.length - 1 }, (_, variable) => {
    const column: Column = { variable, rows: [], values: [] };
    const touched: number[] = [];
    const gather = ({ rows, start, index, value }: SparseColumns, first: number) => {
      for (let at = start[variable]; at < start[variable + 1]; at++) {
        if (!(index[at] >= 0 && index[at] < rows)) throw new RangeError(`There is no row ${index[at]} among ${rows}`);
        touched.push(first + index[at]);
        sums[first + index[at]] += value[at];
      }
    };
    gather(own, 0);
    gather(use, own.rows);
    for (const row of touched) {
      if (sums[row] === 0) continue;
      column.rows.push(row);
      column.values.push(sums[row]);
      sums[row] = 0;
    }
    return column;
  });
}

interface Split {
  sparse: Column[];
  panel: Column[];
  panelRows: number[];
  dense: Column[];
  structure: Structure;
  cost: Cost;
}

function split(columns: Column[], dense: Column[], ownRows: number, sharedRows: number): Split {
  const rows = ownRows + sharedRows;
  const longest = columns.reduce((most, column) => Math.max(most, column.rows.length), 0);
  const isLong = (column: Column) => column.rows.length >= Math.max(PANEL.length, PANEL.fraction * longest);
  let panel = columns.filter(isLong);
  const touched = new Uint8Array(rows);
  for (const column of panel) for (const row of column.rows) touched[row] = 1;
  let panelRows = [...touched.keys()].filter((row) => touched[row]);
  const entries = panel.reduce((sum, column) => sum + column.rows.length, 0);
  if (panel.length < PANEL.columns || entries < PANEL.fraction * panel.length * panelRows.length)
    [panel, panelRows] = [[], []];
  const sparse = panel.length > 0 ? columns.filter((column) => !isLong(column)) : columns;

  const cliques = [panelRows, ...sparse.map((column) => column.rows)];
  const structure = analyse({ weights: new Int32Array(rows).fill(1), cliques, eliminated: ownRows });
  const products = sparse.reduce((sum, { rows }) => sum + rows.length * rows.length, 0);
  const cost = {
    bytes: structure.cost.bytes + 8 * panel.length * panelRows.length + 16 * dense.length * rows,
    flops:
      structure.cost.flops +
      KERNEL_SPEEDUP * products +
      panel.length * panelRows.length * panelRows.length +
      productFormFlops(dense.length, rows, structure.values) +
      dense.length * sharedRows * sharedRows,
  };
  return { sparse, panel, panelRows, dense, structure, cost };
}

/** Renumbers the rows in the order of elimination. */
function arrange({ sparse, panel, panelRows, dense, structure, cost }: Split, variables: number): SchurAnalysis {
  const { position } = structure;
  const valueAt = new Float64Array(structure.rows);
  const renumber = (column: Column): Column => {
    for (const [at, row] of column.rows.entries()) valueAt[position[row]] = column.values[at];
    const rows = column.rows.map((row) => position[row]).sort((one, other) => one - other);
    return { variable: column.variable, rows, values: rows.map((row) => valueAt[row]) };
  };
  const count = sparse.reduce((sum, column) => sum + column.rows.length, 0);
  const entries = {
    variable: new Int32Array(count),
    end: new Int32Array(count),
    row: new Int32Array(count),
    value: new Float64Array(count),
    firstIn: new Int32Array(position.length).fill(-1),
    next: new Int32Array(count),
  };
  let first = 0;
  for (const column of sparse) {
    const { variable, rows, values } = renumber(column);
    for (const [at, row] of rows.entries()) {
      entries.variable[first + at] = variable;
      entries.end[first + at] = first + rows.length;
      entries.row[first + at] = row;
      entries.value[first + at] = values[at];
      entries.next[first + at] = entries.firstIn[row];
      entries.firstIn[row] = first + at;
    }
    first += rows.length;
  }
  return {
    cost,
    variables,
    structure,
    sparse: entries,
    panel: { columns: panel.map(renumber), rows: Int32Array.from(panelRows, (row) => position[row]).sort() },
    dense: dense.map(renumber),
  };
}
