import { describe, expect, it } from 'vitest';
import { Random, times } from '../../../testing/random.ts';
import { applied, distance, flat, randomRows, timesTransposed } from '../../../testing/references/naive-algebra.ts';
import { analyseTiles, factorTiles } from './tiles.ts';

/** A semidefinite block on each clique, as tiles either way round, and the whole sum. */
function blocks(random: Random, sizes: number[], cliques: number[][], rank: (rows: number) => number) {
  const first = sizes.map((_, group) => sizes.slice(0, group).reduce((sum, size) => sum + size, 0));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const whole = times(total, () => times(total, () => 0));
  const tiles = [];
  for (const clique of cliques) {
    const depth = rank(clique.reduce((sum, group) => sum + sizes[group], 0));
    const roots = clique.map((group) => randomRows(random, sizes[group], depth));
    for (const [s, row] of clique.entries()) {
      for (const [t, column] of clique.entries()) {
        const tile = timesTransposed(roots[s], roots[t]);
        if (s <= t)
          tiles.push({
            row,
            column,
            values: s === t ? Float64Array.from(tile.flatMap((line, i) => line.slice(0, i + 1))) : flat(tile),
          });
        for (const [i, values] of tile.entries()) {
          for (const [j, value] of values.entries()) whole[first[row] + i][first[column] + j] += value;
        }
      }
    }
  }
  return { tiles, whole };
}

const tilesIn = (cliques) =>
  cliques.flatMap((clique) => clique.flatMap((row, s) => clique.slice(0, s).map((column) => ({ row, column }))));

describe("the lead's matrix", () => {
  it.each([
    ['definite', (rows: number) => rows + 3],
    ['singular', () => 1],
  ])('is solved when its blocks are %s', (kind, rank) => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const sizes = times(random.pick([1, 4, 12, 40]), () => random.pick([1, 1, 1, 2, 3, 17]));
      const cliques = times(random.int(1, sizes.length), () =>
        random.sample(sizes.length, random.chance(0.03) ? 30 : random.int(1, 4)),
      );
      const { tiles, whole } = blocks(random, sizes, cliques, rank);
      const { dropped, solve } = factorTiles(
        analyseTiles(sizes, tiles),
        tiles.map(({ values }) => values),
      );
      const right = applied(
        whole,
        whole.map(() => random.next()),
      );
      expect(distance(applied(whole, solve(right)), right), `seed ${seed}`).toBeLessThan(1e-9);
      if (kind === 'definite') expect(dropped()).toBe(whole.filter((row, i) => row[i] === 0).length);
    }
  });

  it('costs no fill for groups in a line, with one that touches all', () => {
    const { cost } = analyseTiles(
      [52, 1040, 1040, 1040, 1040],
      tilesIn([
        [0, 3, 1],
        [0, 1, 4],
        [0, 4, 2],
      ]),
    );
    const withoutFill = (4 / 3 + 3 * 2) * 1040 ** 3;
    expect(cost.flops).toBeGreaterThan(withoutFill);
    expect(cost.flops).toBeLessThan(1.15 * withoutFill);
  });

  it('prices groups that are far too large, without making them', () => {
    const { cost } = analyseTiles(
      [30_000, 30_000, 30_000],
      tilesIn([
        [0, 1],
        [1, 2],
      ]),
    );
    expect(cost.bytes).toBeGreaterThan(8 * (3 / 2 + 2) * 30_000 ** 2);
  });

  it('refuses a tile of the wrong size', () => {
    expect(() => factorTiles(analyseTiles([1, 1], [{ row: 1, column: 0 }]), [Float64Array.of(1, 2)])).toThrow('size 2');
  });
});
