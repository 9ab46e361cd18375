/** Dividing the saving. Money is counted in whole cents, so that payments add up to exactly 0. */
import type { DealContext } from './context.ts';

export const CENTS = 100;

export function sharesOf({ shares, companies, io }: Pick<DealContext, 'shares' | 'companies' | 'io'>): number[] {
  return companies.map((company) => (shares === 'equal' ? 1 / companies.length : shares[io.names[company]]));
}

/** Rounding the running total keeps each gain within a cent of its share, and their sum exact. */
export function gainsOf(saving: number, shares: number[]): number[] {
  const whole = shares.reduce((a, b) => a + b, 0);
  let [sum, given] = [0, 0];
  return shares.map((share) => {
    sum += share;
    const gain = Math.round((sum / whole) * saving) - given;
    given += gain;
    return gain;
  });
}
