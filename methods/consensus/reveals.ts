/** A price copy gives the use behind it, and that use's cost: El Tonbari and Ahmed, equation 4.2. */
import { product, toDense, toSparse } from '../../model/sparse.ts';
import { closingNotes } from '../common/commit/notes.ts';
import type { Interpreter } from '../common/evidence.ts';
import type { Facts, Note, SumReader } from '../common/facts.ts';
import { sumNotes } from '../common/sums/notes.ts';
import { columnsInSums } from '../masked/reveals.ts';
import { Target } from './target.ts';

export const copiesReveal: Interpreter = (rows) => {
  const target = new Target(rows);
  return (evidence, { body }, _, asked) => {
    const step = asked?.body;
    if (body.type !== 'copy' || step?.type !== 'step' || body.infeasible) return;
    const use = toSparse(target.useFrom(toDense(body.prices, rows), step));
    evidence.columns.push({ id: step.round, use, cost: body.intercept + product(body.prices, use) });
    if (body.bound !== undefined) evidence.planes.push({ intercept: body.bound, slopes: step.prices });
  };
};

/** A member's part starts with a cost and six figures that steer. Then come the price copies, and a size for each row. */
const FIRST_COPY = 7;
/** A use is worked out as a difference of terms, and what is below this fraction of them is rounding. */
const ROUNDING = 1e-9;

export const usesInSums: SumReader = (rows, members) => {
  const [target, finisher] = [new Target(rows, members), columnsInSums(rows, members)];
  return (step, total) => {
    if (step.type !== 'step') return finisher(step, total);
    if (total.length !== FIRST_COPY + 2 * rows) return [];
    const copies = total.slice(FIRST_COPY, FIRST_COPY + rows);
    const use = target
      .useFrom(copies, step)
      .map((value, k) => (Math.abs(value) <= ROUNDING * (1 + Math.abs(step.penalties[k] * copies[k])) ? 0 : value));
    return [{ id: -step.round, cost: total[0], use: toSparse(use) }];
  };
};

export function consensusNotes(facts: Facts): Note[] {
  if (!facts.terms.masks) {
    return [
      facts.sent.some(({ type }) => type === 'copy') &&
        'Your price copies travelled unmasked, as dual. Your use of every shared row, and its cost, can be derived exactly from them.',
      ...closingNotes(facts),
    ];
  }
  return [
    ...sumNotes(facts),
    'The sums also held the rough size of each residual and of each use. With few members, the lead can tell those sizes apart, though not whose they are.',
  ];
}
