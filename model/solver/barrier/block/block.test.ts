import { expect, test } from 'vitest';
import { Random, times } from '../../../../testing/random.ts';
import { distance, flat, projectedOff, timesTransposed } from '../../../../testing/references/naive-algebra.ts';
import { byColumns } from '../columns.ts';
import { analyseBlock } from './block.ts';
import { IN_CUT, leastCut, SINK_SIDE, SOURCE_SIDE } from './vertex-cut.ts';

test('a vertex cut parts its two sets, and no smaller one does', () => {
  for (let seed = 0; seed < 300; seed++) {
    const random = new Random(seed);
    const size = random.int(2, 10);
    const edges = times(random.int(0, 2 * size), () => random.sample(size, 2));
    const lists = times(size, (v) => edges.flatMap(([a, b]) => (a === v ? b : b === v ? a : [])));
    const start = Int32Array.from(times(size + 1, (v) => lists.slice(0, v).flat().length));
    const [sources, sinks] = [0, 1].map(() => random.sample(size, random.int(1, Math.min(4, size))));
    const parts = (isCut) => {
      const reached = new Set(sources.filter((v) => !isCut(v)));
      for (const v of reached) for (const next of lists[v]) if (!isCut(next)) reached.add(next);
      return !sinks.some((v) => reached.has(v));
    };
    const sizes = times(2 ** size, (set) =>
      parts((v) => (set >> v) & 1) ? set.toString(2).replaceAll('0', '').length : size,
    );
    const isSink = Uint8Array.from(times(size, (v) => Number(sinks.includes(v))));
    const graph = { start, neighbours: Int32Array.from(lists.flat()) };
    const sides = leastCut(graph, sources, isSink);
    expect(
      parts((v) => sides[v] === IN_CUT),
      `seed ${seed}`,
    ).toBe(true);
    expect(sides.filter((side) => side === IN_CUT).length, `seed ${seed}`).toBe(Math.min(...sizes));
    expect(
      edges.filter((edge) => [SOURCE_SIDE, SINK_SIDE].every((side) => edge.some((v) => sides[v] === side))),
    ).toEqual([]);
    expect(leastCut(graph, sources, isSink, Math.min(...sizes) - 1)).toEqual(
      Math.min(...sizes) > 0 ? undefined : sides,
    );
  }
});

/** Variables lie along 8 parts. Most rows keep to one part, some reach into the next, and a few go anywhere. */
function drawn(random) {
  const near = (part) => {
    const reach = random.pick([5, 5, 5, 10, 40]);
    const indices = [...new Set(times(3, () => (5 * part + random.int(0, reach - 1)) % 40))];
    return { indices, values: indices.map(() => random.decimal(0.5, 2) * random.pick([-1, 1])) };
  };
  const spans = [[0, 8], [0, 4], [4, 6], ...times(8, (part) => [part, part + 1])];
  const sliceOf = spans.flatMap((_, slice) => times(random.int(1, 3), () => slice));
  const linking = sliceOf.map((slice) => near(random.int(spans[slice][0], spans[slice][1] - 1)));
  const own = times(14, () => near(random.int(0, 7)));
  const form = { A: byColumns(linking, 40), B: byColumns(own, 40), cost: new Float64Array(40) };
  return {
    form,
    linking,
    own,
    slicing: { parts: 8, spans, sliceOf, wide: spans.map(([from, to]) => to - from === 8 && random.chance(0.7)) },
  };
}

test('with its separators eliminated, a sliced block is the whole one, and slices that lie apart have no tile', () => {
  let separators = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const { form, linking, own, slicing } = drawn(random);
    const { spans, sliceOf, wide } = slicing;
    const theta = Float64Array.from(times(40, () => 10 ** random.decimal(-2, 2)));
    const dense = ({ indices, values }) => times(40, (j) => (values[indices.indexOf(j)] ?? 0) * Math.sqrt(theta[j]));
    const { rest } = projectedOff(linking.map(dense), own.map(dense));

    const block = analyseBlock(form, slicing);
    const { tile } = block.factor(theta);
    const groups = [...sliceOf, ...block.separators.flatMap(({ size }, k) => times(size, () => spans.length + k))];
    const isSent = (row, column) =>
      row < spans.length
        ? spans[row][0] < spans[column][1] && spans[column][0] < spans[row][1] && wide[row] === wide[column]
        : block.separators[row - spans.length].touches.includes(column);
    const entry = (i, j) => {
      const [row, column] = [groups[i], groups[j]];
      if (row < column) return entry(j, i);
      if (!isSent(row, column)) return Number(i === j);
      const width = groups.filter((group) => group === column).length;
      return tile(row, column)[(i - groups.indexOf(row)) * width + j - groups.indexOf(column)];
    };
    const sent = times(groups.length, (i) => times(groups.length, (j) => entry(i, j)));
    for (const [i, bound] of block.bounds(theta).entries()) expect(sent[i][i]).toBeLessThanOrEqual(bound * (1 + 1e-9));
    for (let k = groups.length - 1; k >= sliceOf.length; k--)
      for (let i = 0; i < k; i++) for (let j = 0; j < k; j++) sent[i][j] -= (sent[i][k] * sent[k][j]) / sent[k][k];
    const found = sent.slice(0, sliceOf.length).map((row) => row.slice(0, sliceOf.length));
    expect(distance(flat(found), flat(timesTransposed(rest, rest))), `seed ${seed}`).toBeLessThan(1e-9);
    separators += block.separators.length;
  }
  expect(separators).toBeGreaterThan(200);
});
