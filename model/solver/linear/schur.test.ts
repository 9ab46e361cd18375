import { describe, expect, it } from 'vitest';
import { Random, times } from '../../../testing/random.ts';
import {
  applied,
  distance,
  dot,
  flat,
  projectedOff,
  type Rows,
  randomRows,
  timesTransposed,
} from '../../../testing/references/naive-algebra.ts';
import { factorSchur, type SchurOptions } from './schur.ts';
import { analyseSchur, type SparseColumns } from './schur-analysis.ts';

/** Each column as its pairs of row and value. */
function fromEntries(rows: number, columns: number[][][]): SparseColumns {
  const start = [0];
  for (const column of columns) start.push(start[start.length - 1] + column.length);
  const entries = columns.flat();
  return { rows, start, index: entries.map(([row]) => row), value: entries.map(([, value]) => value) };
}

function compressed(rows: Rows, columns: number): SparseColumns {
  return fromEntries(
    rows.length,
    times(columns, (j) => rows.flatMap((row, i) => (row[j] === 0 ? [] : [[i, row[j]]]))),
  );
}

function sparseRows(random: Random, rows: number, columns: number, perRow: number): Rows {
  return times(rows, () => {
    const row = times(columns, () => 0);
    for (const j of random.sample(columns, perRow)) row[j] = random.pick([-1, 1]) * (0.5 + random.next());
    return row;
  });
}

/** Compares with a projection, which never forms BΘBᵀ. Errors are relative to the rows' lengths under Θ. */
function compare(random: Random, own: Rows, use: Rows, theta: number[], options?: SchurOptions) {
  const analysis = analyseSchur(compressed(own, theta.length), compressed(use, theta.length));
  const factors = factorSchur(analysis, theta, options);
  const [b, a] = [own, use].map((rows) => rows.map((row) => row.map((value, j) => value * Math.sqrt(theta[j]))));
  const [bLength, aLength] = [b, a].map((rows) => rows.map((row) => Math.sqrt(dot(row, row)) || 1));
  const { rest, rank } = projectedOff(a, b);
  const relative = (block: Float64Array) =>
    block.map((value, at) => value / aLength[at % a.length] / aLength[Math.floor(at / a.length)]);
  const normal = (y: ArrayLike<number>) =>
    applied(
      b,
      theta.map((_, j) => b.reduce((sum, row, i) => sum + row[j] * y[i], 0)),
    );
  const right = normal(bLength.map((length) => random.next() / length));
  const reached = normal(factors.solve(right));
  return {
    analysis,
    factors,
    dependent: own.length - rank,
    blockError: distance(relative(factors.complement), relative(flat(timesTransposed(rest, rest)))),
    residual: distance(
      reached.map((value, i) => value / bLength[i]),
      right.map((value, i) => value / bLength[i]),
    ),
  };
}

describe("a member's block", () => {
  it('matches a projection on sparse models with dependent and empty rows', () => {
    for (let seed = 0; seed < 80; seed++) {
      const random = new Random(seed);
      const size = random.pick([0, 1, 5, 20, 70]);
      const columns = 3 * size + random.int(1, 9);
      const own = sparseRows(random, size, columns, random.int(2, 7));
      if (size > 1 && seed % 2)
        own.push(
          own[0].map((value, j) => value - 2 * own[1][j]),
          own[0].map(() => 0),
        );
      const use = sparseRows(random, random.pick([0, 1, 8, 40]), columns, random.pick([0, 1, 3, 50]));
      const found = compare(
        random,
        own,
        use,
        times(columns, () => 0.5 + random.next()),
      );
      expect(found.factors.dropped() + found.factors.regularised(), `seed ${seed}`).toBe(found.dependent);
      expect(found.blockError, `seed ${seed}`).toBeLessThan(1e-11);
      expect(found.residual, `seed ${seed}`).toBeLessThan(1e-11);
    }
  });

  it('solves when Θ spans 24 orders of magnitude', () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const [own, use] = [sparseRows(random, 50, 120, 4), sparseRows(random, 20, 120, 2)];
      const found = compare(
        random,
        own,
        use,
        times(120, () => 10 ** random.int(-12, 12)),
      );
      expect(Math.min(...times(20, (i) => found.factors.complement[21 * i]))).toBeGreaterThanOrEqual(0);
      expect(found.residual, `seed ${seed}`).toBeLessThan(1e-13);
    }
  });

  it('multiplies a dense model out as one matrix', () => {
    const random = new Random(1);
    const own = randomRows(random, 60, 150).map((row, i) => [...row, ...times(60, (j) => (i === j ? 1 : 0))]);
    const found = compare(
      random,
      own,
      sparseRows(random, 30, 210, 60),
      times(210, () => 0.1 + random.next()),
    );
    expect(found.analysis.panel.columns).toHaveLength(150);
    expect(found.blockError).toBeLessThan(1e-12);
    expect(found.residual).toBeLessThan(1e-12);
  });

  // At 1e8 the shift would itself move the block by more than the error looked for.
  it.each([
    [1, {}],
    [1e-4, {}],
    [1e8, { shift: 0 }],
  ])('keeps dense columns with Θ = %d apart, though the rest is singular', (weight, options) => {
    const random = new Random(2);
    const own = randomRows(random, 420, 3).map((row, i) => [
      ...row,
      ...times(430, (j) => (i > 0 && (j === i || j === i + 7) ? 1 + random.next() : 0)),
    ]);
    // Rows that differ only in the dense columns, and rows that do not differ at all.
    own.push([0.3, -0.2, 0.9, ...own[9].slice(3)], [...own[20]]);
    const use = sparseRows(random, 6, 433, 200);
    const found = compare(
      random,
      own,
      use,
      times(433, (j) => (j < 3 ? weight : 0.5 + random.next())),
      options,
    );
    expect(found.analysis.dense).toHaveLength(3);
    expect(found.factors.dropped() + found.factors.regularised()).toBe(1);
    expect(found.blockError).toBeLessThan(1e-9);
    expect(found.residual).toBeLessThan(1e-9);
    const extreme = times(433, (j) => (j < 3 ? 1e12 : 1e-12));
    if (weight === 1) expect(compare(random, own, use, extreme).residual).toBeLessThan(1e-12);
  });

  it('adds repeated entries up, and regularises own rows only', () => {
    const analysis = analyseSchur(
      fromEntries(1, [
        [
          [0, 1],
          [0, 1],
        ],
      ]),
      fromEntries(1, [[[0, 3]]]),
    );
    const { complement, solve } = factorSchur(analysis, [1], { regularisation: 12, shift: 0 });
    expect([complement[0], solve([16])[0]]).toEqual([9 - 36 / 16, 1]);
  });

  it('finds little fill in a shuffled grid with a full row and a full column', () => {
    const side = 70;
    const count = side * side;
    const label = new Random(1).sample(count, count);
    const arcs = times(count, (i) =>
      [i + 1, i + side]
        .filter((j) => j < count)
        .map((j) => [
          [label[i], 1],
          [label[j], -1],
          [count, 1],
        ]),
    ).flat();
    const columns = [...arcs, times(count, (i) => [i, 1])];
    const { cost } = analyseSchur(
      fromEntries(count + 1, columns),
      fromEntries(
        0,
        columns.map(() => []),
      ),
    );
    // A band would take side³ values, and nested dissection 7.75 · side² · log₂ side, which is 0.68 of that.
    expect(cost.bytes).toBeLessThan(0.68 * 8 * side ** 3);
  });

  it('prices a block that is too large without making it', () => {
    const columns = times(40_000, (j) => [[j, 1]]);
    const { cost } = analyseSchur(
      fromEntries(
        0,
        columns.map(() => []),
      ),
      fromEntries(40_000, columns),
    );
    expect(cost.bytes).toBe(8 * 40_000 ** 2);
  });
});
