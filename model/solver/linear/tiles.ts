// The lead's matrix: its rows are in groups, and only the tiles of some pairs of groups are non-zero.

import { requireSize } from './dense/matrix.ts';
import type { Pivoting } from './dense/panel.ts';
import { type Factors, solver } from './sparse/product-form.ts';
import { analyse, type Cost, type Structure } from './sparse/structure.ts';
import { factorSparse, type Target } from './sparse/supernodal.ts';

/** The rows of group `row` by those of group `column`. It stands for its transpose too. */
export interface Tile {
  row: number;
  column: number;
}

export interface TileAnalysis {
  cost: Cost;
  sizes: readonly number[];
  tiles: readonly Tile[];
  structure: Structure;
}

/** `sizes` has each group's count of rows. */
export function analyseTiles(sizes: readonly number[], tiles: readonly Tile[]): TileAnalysis {
  if (!sizes.every((size) => Number.isInteger(size) && size > 0)) throw new RangeError('A group must have rows');
  const cliques = tiles.flatMap(({ row, column }) => (row === column ? [] : [[row, column]]));
  const structure = analyse({ weights: sizes, cliques, eliminated: sizes.length });
  return { cost: structure.cost, sizes, tiles, structure };
}

/**
 * Factors the sum of the tiles. Their `values` are row-major, and on the diagonal only the lower triangle. Vectors hold
 * the groups one after another.
 */
export function factorTiles(analysis: TileAnalysis, values: readonly Float64Array[], pivoting: Pivoting = {}): Factors {
  const { sizes, tiles, structure } = analysis;
  const { position } = structure;
  const firstColumn = (t: number) => Math.min(position[tiles[t].row], position[tiles[t].column]);
  const order = [...tiles.keys()].sort((one, other) => firstColumn(one) - firstColumn(other));
  let next = 0;
  const assemble = (target: Target) => {
    for (; next < order.length && firstColumn(order[next]) < target.end; next++)
      addTile(target, tiles[order[next]], values[order[next]], analysis);
  };
  const rowPosition = new Int32Array(structure.rows);
  let row = 0;
  for (const [group, size] of sizes.entries()) for (let i = 0; i < size; i++) rowPosition[row++] = position[group] + i;
  return solver(factorSparse(structure, assemble, pivoting), [], rowPosition);
}

export function entriesOf(sizes: readonly number[], { row, column }: Tile): number {
  return row === column ? (sizes[row] * (sizes[row] + 1)) / 2 : sizes[row] * sizes[column];
}

export function identityTile(size: number): Float64Array {
  const triangle = new Float64Array((size * (size + 1)) / 2);
  for (let i = 0; i < size; i++) triangle[(i * (i + 3)) / 2] = 1;
  return triangle;
}

function addTile({ data, rowAt }: Target, tile: Tile, values: Float64Array, { sizes, structure }: TileAnalysis): void {
  const { row, column } = tile;
  requireSize('A tile', values.length, entriesOf(sizes, tile));
  const { position } = structure;
  const below = position[row] >= position[column];
  const [later, earlier] = below ? [row, column] : [column, row];
  const [rowStride, columnStride] = below ? [sizes[column], 1] : [1, sizes[column]];
  for (let i = 0; i < sizes[later]; i++) {
    const at = rowAt[position[later] + i] + position[earlier];
    const from = row === column ? (i * (i + 1)) / 2 : i * rowStride;
    const count = row === column ? i + 1 : sizes[earlier];
    for (let j = 0; j < count; j++) data[at + j] += values[from + j * columnStride];
  }
}
