/** Dantzig–Wolfe decomposition: the lead sends prices, and members answer with columns. */

import type { Method } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { Incumbent, type Verdict } from '../common/master/incumbent.ts';
import { rowScalesFor } from '../common/master/scales.ts';
import { startPricesFor, warmStartOf } from '../common/rounds/earlier.ts';
import { type Oracle, openRound } from '../common/rounds/oracle.ts';
import { led } from '../common/rounds/turns.ts';
import { type Generation, generateColumns } from './generation.ts';
import { boundOverSums } from './integer-bound.ts';

export function* dantzigWolfe(oracle: Oracle): Steps<Verdict> {
  const { limits, agreement, terms } = oracle.context;
  const openings = yield* openRound(oracle);
  if (!Array.isArray(openings)) return openings;

  const blocks = openings.map(({ priced, columns = [] }) => ({
    rows: priced?.rows ?? [],
    columns: [...columns],
  }));
  const first = blocks.flatMap(({ columns }) => columns);
  const incumbent = new Incumbent(limits, agreement.gap);
  // The opening round is at prices of 0.
  if (first.every(({ ray }) => !ray))
    incumbent.offerBound(
      first.reduce((sum, { cost }) => sum + cost, 0),
      new Float64Array(limits.length),
    );
  for (const [b, { earlierColumns = [] }] of openings.entries())
    blocks[b].columns = blocks[b].columns.concat(earlierColumns);
  for (const { block, answer } of oracle.kept) blocks[block].columns.push(...(answer.columns ?? []));
  const scales = rowScalesFor(limits, first);
  // Old columns give better prices than the old prices are, and save the round.
  const hasOldColumns = openings.some(({ earlierColumns = [] }) => earlierColumns.length > 1);
  const startPrices = hasOldColumns ? undefined : startPricesFor(oracle);
  const isWarm = hasOldColumns || warmStartOf(oracle.context) !== undefined;
  const job: Generation = { oracle, limits, scales, blocks, incumbent, startPrices, isWarm };
  return yield* terms.integer ? boundOverSums(job) : generateColumns(job);
}

export const run: Method = led(dantzigWolfe);
