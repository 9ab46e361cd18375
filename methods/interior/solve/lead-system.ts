/** The lead's side of the Newton system: the sum of the members' tiles, with their separators as further unknowns. */
import {
  analyseTiles,
  type Factors,
  factorTiles,
  identityTile,
  type TileAnalysis,
} from '../../../model/solver/linear/index.ts';
import type { Layout } from '../exchange/layout.ts';
import { LEAD_SHIFT, ROTATION_SHIFT } from './constants.ts';

export class LeadSystem {
  readonly layout: Layout;
  private analysis: TileAnalysis | undefined;
  private factors: Factors | undefined;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  /** The sums are used up. With offsets the members have raised the diagonal, and a shift would spoil the true solution. */
  factor(sums: Float64Array[], exponents: number[], isCoarse: boolean, hasOffsets: boolean): void {
    const { layout } = this;
    const { groups, sizes, tiles, isTurned } = layout;
    const all = [...tiles, ...[...sizes.keys()].slice(groups.length).map((row) => ({ row, column: row }))];
    const values = [...sums, ...sizes.slice(groups.length).map(identityTile)];
    this.analysis ??= analyseTiles(sizes, all);
    // Rounding to the last bit moves an eigenvalue by about the root of a row's roundings, and none may fall below 0.
    const roundings = sizes.map(() => 0);
    for (const { row, column, users } of tiles) {
      roundings[row] += sizes[column] * users.length;
      if (row !== column) roundings[column] += sizes[row] * users.length;
    }
    for (const [t, { row, column }] of all.entries()) {
      if (row !== column) continue;
      const shift = layout.unitOf({ row, column }, exponents, isCoarse) * Math.sqrt(roundings[row]);
      for (let i = 0; i < sizes[row]; i++) values[t][(i * (i + 3)) / 2] += shift;
    }
    const largest = sizes.reduce((most, size, g) => (isTurned || g >= groups.length ? Math.max(most, size) : most), 0);
    this.factors = factorTiles(this.analysis, values, {
      shift: hasOffsets ? 0 : LEAD_SHIFT + ROTATION_SHIFT * largest,
    });
  }

  /** Members have eliminated their separators from each right-hand side, so those rows of it are 0. */
  solveInFull(right: Float64Array): Float64Array {
    const padded = new Float64Array(this.layout.fullSize);
    padded.set(right);
    return (this.factors as Factors).solve(padded);
  }

  solve(right: Float64Array): Float64Array {
    return this.solveInFull(right).subarray(0, right.length);
  }
}
