/** Shared rows that members only compete for. Their quotas then lie in a bounded region, which has a centre. */
import type { Range } from '../../../model/model.ts';
import type { Answer } from '../../common/rounds/messages.ts';

export interface Capacities {
  /** By block, the rows on which it takes a quota. */
  quoted: number[][];
  /** By row: 1 if use is never negative and has an upper limit, or -1 for the reverse. */
  signs: number[];
  /** The limit, times the sign. */
  sizes: number[];
}

/** Nothing, unless every member takes only quotas, and every row is such a row. */
export function capacitiesOf(openings: Answer[], limits: Range[]): Capacities | undefined {
  const signs = limits.map(({ lower, upper }) => (lower === -Infinity ? 1 : upper === Infinity ? -1 : 0));
  const sizes = limits.map(({ lower, upper }, row) => (signs[row] > 0 ? upper : -lower));
  const fits = ({ priced, quoted, neverNegative, neverPositive }: Answer): boolean => {
    const [up, down] = [new Set(neverNegative?.rows), new Set(neverPositive?.rows)];
    return !priced && quoted?.rows.every((row) => (signs[row] > 0 ? up : down).has(row)) === true;
  };
  const isCapacity = (size: number, row: number): boolean => signs[row] !== 0 && size > 0 && size < Infinity;
  if (!openings.every(fits) || !sizes.every(isCapacity)) return undefined;
  return { quoted: openings.map(({ quoted }) => quoted?.rows ?? []), signs, sizes };
}
