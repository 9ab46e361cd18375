/**
 * The direct inferences from the interior method's blocks. They are the same with and without the disguise, so that
 * their failure under it means something.
 */

import { joined, type Layout } from '../../methods/interior/exchange/layout.ts';
import type { OpenedExchange } from '../../methods/interior/exchange/reading.ts';
import { addScaled } from '../../model/solver/barrier/columns.ts';
import { analyseTiles, factorTiles, identityTile } from '../../model/solver/linear/index.ts';

/** Over the rows of the layout's groups. */
export interface BlockReadings {
  prices: Float64Array;
  /** The use of all but the lead, less their parts of the limit. It holds where the row binds. */
  residuals: Float64Array;
}

/** Each group's first entries, as if its decoy rows came last. */
function onRealRows(layout: Layout, vector: Float64Array): Float64Array {
  return joined(layout.groups.map(({ rows }, g) => layout.of(g, vector).subarray(0, rows.length)));
}

/** Each step's change in the prices, times its length. The first is the starting point. */
export function priceMoves(exchanges: OpenedExchange[]): { move: Float64Array; tiles: Float64Array[] }[] {
  const moves: ReturnType<typeof priceMoves> = [];
  let step: (typeof moves)[number] | undefined;
  for (const { layout, sums, ruling, ...exchange } of exchanges) {
    const solutions = exchange.solutions.map((solution) => onRealRows(layout, solution));
    // A second start is a solve of its own, and the prices are those of the last.
    if (sums.tiles && solutions.length === 2) moves.splice(0, moves.length, { move: solutions[1], tiles: sums.tiles });
    else if (sums.tiles && solutions.length === 1) step = { move: solutions[0], tiles: sums.tiles };
    else if (step && ruling.steps)
      moves.push({ ...step, move: step.move.map((value) => value * (ruling.steps?.[1] ?? 0)) });
    else if (step && ruling.mu !== undefined && solutions.length === 1) addScaled(step.move, solutions[0]);
  }
  return moves;
}

/** With the separators eliminated. */
function blockTimes(layout: Layout, tiles: Float64Array[], vector: Float64Array): Float64Array {
  const { groups, sizes, size } = layout;
  const whole = new Float64Array(layout.fullSize);
  whole.set(vector);
  const among = layout.tiles.flatMap(({ row, column }, t) =>
    column < groups.length ? [] : { row: row - groups.length, column: column - groups.length, values: tiles[t] },
  );
  const own = sizes.slice(groups.length);
  const all = [...among, ...own.map((rows, row) => ({ row, column: row, values: identityTile(rows) }))];
  const { solve } = factorTiles(
    analyseTiles(own, all),
    all.map(({ values }) => values),
  );
  whole.set(
    solve(layout.times(tiles, whole).subarray(size)).map((value) => -value),
    size,
  );
  return layout.times(tiles, whole).subarray(0, size);
}

export function readBlocks(
  layout: Layout,
  exchanges: OpenedExchange[],
  units: Float64Array,
): BlockReadings | undefined {
  const last = exchanges.findLast(({ sums, solutions }) => sums.tiles && solutions.length === 1);
  if (!last?.sums.tiles) return undefined;
  const prices = priceMoves(exchanges).reduce(
    (sum, { move }) => addScaled(sum, move),
    new Float64Array(layout.size) as Float64Array,
  );
  // A block says how use answers to prices, and its right-hand side where that use starts from.
  const left = addScaled(blockTimes(last.layout, last.sums.tiles, last.solutions[0]), last.sums.vectors[0], -1);
  const residuals = onRealRows(last.layout, left);
  return {
    prices: prices.map((price, i) => price / units[i]),
    residuals: residuals.map((value, i) => value * units[i]),
  };
}
