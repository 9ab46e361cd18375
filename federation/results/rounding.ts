/** Takes rounding noise out of figures, so that 59.99999999997 is 60 and -8.9e-16 is 0, and changes nothing that matters. */
import { rangeOf, type SharedRow } from '../../model/joint-program.ts';
import { costOf, type MemberModel } from '../../model/member-model.ts';
import type { LinearTerms } from '../../model/model.ts';
import { tangentAt } from '../../model/quadratic.ts';
import { limitSize, type Sparse } from '../../model/sparse.ts';

/** The fraction by which a figure may move: below the solver's tolerance, and a thousandth of what plans are checked to. */
const NOISE = 1e-9;
/** However large the rows of a variable are, a value above this is not taken for 0. */
const LARGEST_ZERO = 1e-7;
/** Sums of doubles have no more digits that can be trusted. */
const DIGITS = 12;
/** A shorter decimal is taken only if it is this near, in units of its last digit, so that 33.333... keeps its digits. */
const CONVINCING = 1e-3;

/** The short decimal that `value` is a noisy copy of, if there is one within `tolerance`. */
export function tidy(value: number, tolerance = NOISE * Math.abs(value)): number {
  if (!Number.isFinite(value) || Number.isInteger(value)) return value + 0;
  if (Math.abs(value) <= tolerance) return 0;
  const magnitude = Math.floor(Math.log10(Math.abs(value))) + 1;
  for (let digits = 1; digits < DIGITS; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.abs(short - value) <= Math.min(tolerance, CONVINCING * 10 ** (magnitude - digits))) return short;
  }
  return Number(value.toPrecision(Math.min(17, Math.max(DIGITS, magnitude + 2))));
}

/** A sum. Where its terms cancel, the rounding error is relative to their size, not to the sum's. */
export function tidySum(terms: number[]): number {
  const [sum, size] = [terms.reduce((a, b) => a + b, 0), terms.reduce((a, b) => a + Math.abs(b), 0)];
  return tidy(sum, Math.max(NOISE * Math.abs(sum), 10 ** (1 - DIGITS) * size));
}

/** A gap or a relative violation. */
export function tidyRatio(ratio: number): number {
  return tidy(ratio, NOISE / 10);
}

/** A joint objective, a bound or a regret. Like the gap, they are judged absolutely below 1. */
export function tidyCost(cost: number, size = cost): number {
  return tidy(cost, NOISE * Math.max(1, Math.abs(size)));
}

export function termsAt({ indices, values }: LinearTerms, x: ArrayLike<number>): number[] {
  return indices.map((j, t) => values[t] * x[j]);
}

/** No row, and not the cost, moves by more than a few times NOISE of its size, whatever its coefficients. */
export function tidyPlan(model: MemberModel, x: Float64Array): Float64Array {
  const tolerance = new Float64Array(x.length).fill(LARGEST_ZERO);
  for (const { indices, values } of [...model.rows, ...model.uses]) {
    let size = 1;
    for (let t = 0; t < indices.length; t++) size += Math.abs(values[t] * x[indices[t]]);
    for (let t = 0; t < indices.length; t++)
      tolerance[indices[t]] = Math.min(tolerance[indices[t]], (NOISE * size) / Math.abs(values[t]));
  }
  const cost = Math.max(1, Math.abs(costOf(model, x)));
  const slopes = tangentAt(model, x).cost;
  return x.map((value, j) => {
    if (value === model.lower[j]) return value + 0;
    const most = Math.min(Math.max(tolerance[j], NOISE * Math.abs(value)), (NOISE * cost) / Math.abs(slopes[j]));
    const bound = [model.lower[j], model.upper[j]].find((limit) => Math.abs(limit - value) <= most);
    return bound === undefined ? tidy(value, most) : bound + 0;
  });
}

/** Sets a price to 0 if it is negligible, against its row's limit or the largest price, and so is the payment at it. */
export function tidyPrices({ rows, values }: Sparse, shared: SharedRow[], use: Float64Array): Sparse {
  const largest = values.reduce((most, price) => Math.max(most, Math.abs(price)), 0);
  const tidied = values.map((price, t) => {
    const tolerance = Math.max(NOISE / Math.max(1, limitSize(rangeOf(shared[rows[t]]))), 10 ** -DIGITS * largest);
    return Math.abs(price) <= tolerance && Math.abs(price * use[rows[t]]) <= 1e3 * NOISE ? 0 : tidy(price);
  });
  return { rows, values: tidied };
}
