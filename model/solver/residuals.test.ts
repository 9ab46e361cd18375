import { expect, test } from 'vitest';
import { isIntegerPoint, termSizes } from './residuals.ts';

// Minimise 2x + 3y + 9z, where x + 2y + z >= 4 and x <= 2.
const MATRICES = [
  { format: 'csr', starts: [0, 3, 4], indices: [0, 1, 2, 0], values: [1, 2, 1, 1] },
  { format: 'csc', starts: [0, 2, 3, 4], indices: [0, 1, 0, 0], values: [1, 1, 2, 1] },
];
const OPTIMUM = { x: [0, 2, 0], activity: [4, 0], duals: [1.5, 0], reducedCosts: [0.5, 0, 7.5] };

test.each(MATRICES)('an optimum adds up, and does not once any value is off ($format)', (matrix) => {
  const solution = Object.fromEntries(Object.entries(OPTIMUM).map(([key, part]) => [key, Float64Array.from(part)]));
  expect(termSizes(matrix, [2, 3, 9], solution)).toEqual(Float64Array.of(3.5, 6, 10.5));
  for (const [key, part] of Object.entries(solution)) {
    for (const t of part.keys()) {
      for (const error of [1e-4, Number.NaN])
        expect(
          termSizes(matrix, [2, 3, 9], { ...solution, [key]: part.with(t, part[t] + error) }),
          key,
        ).toBeUndefined();
    }
  }
});

test.each(MATRICES)('an integer point must be whole, within all limits, and cost what is said ($format)', (matrix) => {
  const limits = { colLower: [0, 0, 0], colUpper: [9, 3, 9], rowLower: [4, -Infinity], rowUpper: [Infinity, 2] };
  const program = { matrix, colCost: [2, 3, 9], integrality: [0, 1, 0], ...limits };
  const passes = (x, cost) => isIntegerPoint(program, Float64Array.from(x), cost);
  expect(passes([0.5, 2, 0], 7)).toBe(true);
  const [fractional, pastBound, belowRow, aboveRow] = [
    [0, 2.5, 0],
    [0, 4, 0],
    [0, 1, 0],
    [3, 1, 0],
  ];
  expect([
    passes(fractional, 7.5),
    passes(pastBound, 12),
    passes(belowRow, 3),
    passes(aboveRow, 9),
    passes([0, 2, 0], 5),
  ]).not.toContain(true);
});
