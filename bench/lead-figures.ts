/**
 * What a disguised lead can take from tiles and vectors, as figures that no rotation or secret scale changes. It knows the
 * defences. It takes the decoys out by their null space, and looks for solutions that stand out from their offsets.
 */
import { joined } from '../methods/interior/exchange/layout.ts';
import type { OpenedExchange } from '../methods/interior/exchange/reading.ts';
import { orthonormal } from '../methods/interior/solve/decoys.ts';
import { inner } from '../model/solver/barrier/columns.ts';
import { analyseTiles, cholesky, factorTiles, matrix } from '../model/solver/linear/index.ts';
import { Random, times } from '../testing/random.ts';

type Linear = (vector: Float64Array) => Float64Array;

export const log = (value: number): number => Math.log(Math.abs(value) + 1e-300);
const total = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const along = (basis: Float64Array[], vector: Float64Array): Float64Array =>
  Float64Array.from(basis, (axis) => inner(axis, vector));
const unit = (length: number, at: number): Float64Array => new Float64Array(length).fill(1, at, at + 1);

function combined(basis: Float64Array[], weights: Float64Array): Float64Array {
  const sum = new Float64Array(basis[0].length);
  for (const [k, axis] of basis.entries()) for (let i = 0; i < sum.length; i++) sum[i] += weights[k] * axis[i];
  return sum;
}

/** The space of a symmetric map's largest eigenvalues, by subspace iteration. */
function dominant(map: Linear, count: number, length: number, passes: number): Float64Array[] {
  const random = new Random(1);
  let basis: Float64Array[] = times(count, () => new Float64Array(length).map(() => random.decimal(-1, 1) + 1e-3));
  for (let pass = 0; pass < passes; pass++) {
    const { data } = orthonormal(basis.map(map), length);
    basis = times(count, (k) => data.subarray(k * length, (k + 1) * length));
  }
  return basis;
}

/** One step's system, in units of its exponents, over the lead's best guess at each group's real rows. */
export class SeenSystem {
  /** For each group, the directions that are taken for its rows. */
  private readonly axes: Float64Array[][];
  /** For each group, the system times each of those. */
  private readonly images: Float64Array[][];
  private readonly inverses: Linear[];
  private readonly scales: Float64Array;
  private readonly bounds: number[];
  private readonly weakness: number;

  constructor({ layout, sums: { tiles = [] } }: OpenedExchange, traces: Float64Array) {
    const { groups, sizes, starts, size } = layout;
    const powers = Array.from(traces, (trace) => 2 ** Math.ceil(Math.log2(trace) / 2));
    this.bounds = powers.map((power, g) => traces[g] / power ** 2);
    this.scales = joined(powers.map((power, g) => new Float64Array(sizes[g]).fill(power)));
    const scaled = layout.tiles.map(({ row, column }, t) => tiles[t].map((v) => v / powers[row] / powers[column]));
    const { solve } = factorTiles(
      analyseTiles(sizes, layout.tiles),
      scaled.map((tile) => tile.slice()),
    );
    const real = total(groups.map(({ rows }) => rows.length));
    const nullSpace = real < size ? dominant(solve, real, size, 3) : times(size, (at) => unit(size, at));
    this.weakness = total(nullSpace.map((axis) => inner(axis, solve(axis))));
    // A real row's direction has a little more than its share of its length in its own group.
    this.axes = groups.map(({ rows }, g) => {
      if (real === size) return nullSpace.slice(starts[g], starts[g + 1]);
      const parts = nullSpace.map((axis) => layout.of(g, axis));
      const gram = parts.map((part) => along(parts, part));
      return dominant((weights) => along(gram, weights), rows.length, real, 12).map((w) => combined(nullSpace, w));
    });
    this.images = this.axes.map((axes) => axes.map((axis) => layout.times(scaled, axis)));
    this.inverses = this.axes.map(
      ({ length }, g) => cholesky(matrix(length, length, joined(this.columns(g, g)))).solve,
    );
  }

  /** How weak the system is, how far each tile is below its bound and how uneven, and how strongly two groups are tied. */
  ofTiles(): number[] {
    const { axes, inverses } = this;
    const ofGroups = axes.flatMap(({ length }, g) => {
      const trace = total(this.columns(g, g).map((column, i) => column[i]));
      const inverse = total(times(length, (i) => inverses[g](unit(length, i))[i]));
      const ties = times(g, (h) => {
        const [there, back] = [this.columns(g, h).map(inverses[g]), this.columns(h, g).map(inverses[h])];
        return total(there.flatMap((column, j) => back.map((other, i) => column[i] * other[j]))) / length;
      });
      return [log(trace / this.bounds[g]), log(trace * inverse), ...ties.flatMap((tie) => [log(tie + 1e-6), tie])];
    });
    return [log(this.weakness), ...ofGroups];
  }

  /** Each group's part in right-hand sides that share a secret factor, and in their solution. */
  ofVectors(rights: Float64Array[], solution: Float64Array): number[] {
    const { axes, inverses, scales } = this;
    const shares = (parts: number[]): number[] => parts.map((part) => log(part / total(parts) + 1e-6));
    const energies = rights.map((right) => {
      const scaled = right.map((value, i) => value / scales[i]);
      return axes.map((own, g) => inner(along(own, scaled), inverses[g](along(own, scaled))));
    });
    const scaled = solution.map((value, i) => value * scales[i]);
    const parts = axes.map((own) => along(own, scaled));
    const lengths = parts.map((part) => inner(part, part));
    const works = parts.map((part, g) => inner(part, along(this.columns(g, g), part)));
    const ratios = [...energies, lengths].map((some) => log(total(some) / total(works)));
    return [...[...energies, lengths, works].flatMap(shares), ...ratios];
  }

  private columns(g: number, h: number): Float64Array[] {
    return this.images[h].map((image) => along(this.axes[g], image));
  }
}
