import { expect, onTestFinished, test } from 'vitest';
import { cholesky, matrix } from '../../../model/solver/linear/index.ts';
import { toMap } from '../../../model/sparse.ts';
import { chain } from '../../../testing/models/chain.ts';
import { written } from '../../../testing/models/instances.ts';
import { times } from '../../../testing/random.ts';
import { evaluate, solvePooled } from '../../../testing/references/pooled.ts';
import { runDisguised, withNeutralLead } from '../../../testing/runs/disguised.ts';
import { readExchanges } from '../exchange/reading.ts';
import { decoyOwner } from '../groups.ts';
import { OFFSETS } from './constants.ts';

/** The run, and those exchanges in its lead's log that have tiles. */
function seen(instance, options) {
  const messages = [];
  const run = runDisguised(instance, { ...options, intercept: (message) => messages.push(message) });
  const terms = { lead: instance.models.length - 1, totals: true, curvature: false, disguised: true, crowd: 2 };
  const factored = readExchanges(instance.agreement, terms, messages).exchanges.filter(({ sums }) => sums.tiles);
  return { ...run, factored };
}

const pairOf = (row, limit, cost) => [1, 2].map((k) => `max\n ${k * cost} x\nst\n ${row}: x = ${limit}\nend`);

test("offsets keep from the lead how much more one group's limit is worth than another's", () => {
  // Two pairs that have nothing in common, and so no decoys. The first row's price is 10,000 times the second's.
  const rows = [
    { name: 'dear', equals: 10 },
    { name: 'cheap', equals: 10 },
  ];
  const instance = withNeutralLead(written(rows, [...pairOf('dear', 10, 30000), ...pairOf('cheap', 10, 3)]));
  const guess = (seed) => {
    const [{ sums, solutions }] = seen(instance, { seed, shouldHalt: (messages) => messages > 70 }).factored;
    const worth = (g) => Math.abs(sums.vectors[0][g] * solutions[1][g]);
    return worth(0) / worth(1);
  };
  const isRight = (ratio) => ratio > 1e4 / 2 && ratio < 1e4 * 2;
  expect(times(8, guess).filter(isRight).length).toBeLessThan(2);
  const { size } = OFFSETS;
  onTestFinished(() => void Object.assign(OFFSETS, { size }));
  OFFSETS.size = 0;
  expect(times(3, guess).every(isRight)).toBe(true);
});

test('decoys fill small groups up, leave no tile a low rank, and change neither the optimum nor a price', () => {
  const instance = chain([3, 1, 1], 2, { neutral: true });
  const { outcomes, factored } = seen(instance);
  for (const { layout, sums } of factored.slice(0, 3)) {
    expect(layout.sizes).toEqual([32, 32, 32]);
    for (const [t, { row, column }] of layout.tiles.entries()) {
      if (row === column) continue;
      // A tile of low rank would leave some of a vector out of the range of its Gram matrix.
      const rows = times(32, (i) => sums.tiles[t].subarray(32 * i, 32 * (i + 1)));
      const gram = rows.map((a) => rows.map((b) => a.reduce((sum, value, k) => sum + value * b[k], 0)));
      const x = cholesky(matrix(32, 32, Float64Array.from(gram.flat()))).solve(new Float64Array(32).fill(1));
      for (const line of gram) expect(line.reduce((sum, value, k) => sum + value * x[k], 0)).toBeCloseTo(1, 2);
    }
  }
  const plans = outcomes.map(({ x }) => x);
  expect(evaluate(instance, plans).objective / solvePooled(instance).objective).toBeCloseTo(1, 11);
  // The second firm owns the decoys. Its prices must be its partners' to the last bit, or their bounds would not add up.
  const [first, owner, last] = outcomes.slice(0, 3).map(({ prices }) => toMap(prices));
  expect([first.get(0), last.get(1)]).toEqual([owner.get(0), owner.get(1)]);
});

test.each([
  ['three firms in a chain', [3, 2, 4], {}, 1],
  ['a chain in which nobody uses every group', [4, 1, 1], {}, undefined],
  ['more than 128 rows once filled', [3, 5, 12], {}, undefined],
  ['groups of 32 rows', [2, 1, 16], {}, undefined],
  ['an integer search', [3, 2, 4], { integer: true }, undefined],
])('who owns the decoys with %s', (_, size, terms, owner) => {
  expect(decoyOwner(chain(size, 1, { neutral: true }).agreement, { disguised: true, ...terms })).toBe(owner);
});

test('offsets do not drive up the prices of rows that depend on each other', () => {
  const rows = ['a', 'b'].map((name) => ({ name, equals: 0 }));
  const texts = [
    'min\n 5 x\nst\n a: - x = 0\n b: - x = 0\nend',
    'min\n 9 z\nst\n a: y = 0\n b: y = 0\n d: y + z = 7\nend',
  ];
  for (const seed of [1, 2, 3]) {
    const [a, b] = runDisguised(withNeutralLead(written(rows, texts)), { seed }).outcomes[0].prices.values;
    expect(Math.abs(a + b)).toBeCloseTo(5, 6);
    expect(Math.abs(a - b)).toBeLessThan(50);
  }
});
