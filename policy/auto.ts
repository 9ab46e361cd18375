/**
 * What `auto` prefers, and which methods can be expected to close. It goes only by the agreement and the offers, which
 * every member has. docs/benchmark.md has the runs that the limits come from.
 */

import { counted } from '../base/words.ts';
import type { Offer } from '../messages/session.ts';
import type { MethodName } from '../methods/registry.ts';
import { TRAITS } from '../methods/registry.ts';
import type { SharedRow } from '../model/joint-program.ts';
import { companiesOf, isBalance } from '../model/joint-program.ts';
import type { Assessment, Negotiable, Preferences } from './assess.ts';
import { needingCrowds } from './assess.ts';

/** Least disclosing first, or fastest first. Disguised blocks disclose less than any of the rest. */
const ORDER: Record<Preferences['prefer'], MethodName[]> = {
  privacy: ['masked', 'benders', 'dantzig-wolfe', 'mixed'],
  speed: ['dantzig-wolfe', 'masked', 'benders', 'mixed'],
};

interface Reach {
  balances: number;
  rows(companies: number): number;
}

const CUTS: Reach = { balances: 20, rows: (companies) => 70 * companies };
const COLUMNS: Reach = { balances: 50, rows: (companies) => 100 * companies };
/** A sum is one vector a round for all members, and among few members more of the rows bind. */
const SUMS: Reach = { balances: 20, rows: (companies) => Math.min(70, 9 * companies) * companies };

/**
 * Cuts and columns bring one vector a member each round, so their rounds grow with the rows that bind. A balance always
 * binds. Of capacities, few do where each member has few to itself. A method that is not listed has no such limit.
 */
const REACH: Partial<Record<string, Reach>> = {
  masked: SUMS,
  consensus: SUMS,
  benders: CUTS,
  mixed: CUTS,
  simplex: CUTS,
  'dantzig-wolfe': COLUMNS,
};

/** The search solves a joint LP for every trial, so the interior method overtakes columns sooner. */
const INTEGER_BALANCES = 30;

/** An equation or a one-sided balance. Either binds in nearly every plan, which makes cuts and columns slow. */
export function isTight(row: SharedRow): boolean {
  return row.equals !== undefined || (isBalance(row) && row.min !== row.max);
}

/** Why the method cannot be expected to close on this federation, if it cannot. */
export function doubtAbout(
  { method, sends, leads }: Assessment,
  agreement: Negotiable,
  offers: Offer[],
): string | undefined {
  const { shared } = agreement;
  const [reach, balances, companies] = [REACH[method], shared.filter(isTight).length, companiesOf(agreement).length];
  if (reach && balances > reach.balances) return `its rounds grow with the ${balances} shared rows that must balance`;
  if (reach && shared.length > reach.rows(companies))
    return `its rounds grow with the ${shared.length} shared rows among only ${counted(companies, 'member')}`;
  const isInteger = offers.some(({ integer }) => integer);
  if (isInteger && TRAITS[method].integers === 'bound') return 'it gives integer models a bound, but no plan';
  if (isInteger && reach && balances > INTEGER_BALANCES)
    return `an integer plan takes many joint LPs, whose rounds grow with the ${balances} shared rows that must balance`;
  if (
    sends === 'totals' &&
    offers.some(({ crowd }) => crowd) &&
    leads.some((lead) => needingCrowds(agreement, offers, lead).length > 0)
  )
    return 'it must stop at the first sum that fewer members add to than a policy\'s "crowd"';
  return undefined;
}

/** Before any offer is known. The policies may yet rule it out. */
export function expectsInterior({ method, shared }: Negotiable): boolean {
  return method === 'auto' ? shared.filter(isTight).length > COLUMNS.balances : method === 'interior';
}

/** With this many rows that must balance, cuts and columns have closed on no model that was tried. */
const HOPELESS_BALANCES = 1000;

/** Where the one method that could close is past a limit, `auto` refuses rather than start another. */
export function withoutHopeless(tried: Assessment[], agreement: Negotiable, offers: Offer[]): Assessment[] {
  const isPastLimit = (): boolean => tried.some(({ method }) => TRAITS[method].tooLarge?.(agreement));
  if (agreement.shared.filter(isTight).length < HOPELESS_BALANCES || !isPastLimit()) return tried;
  return tried.map((assessment) => {
    const doubt = assessment.obstacles.length === 0 && doubtAbout(assessment, agreement, offers);
    return doubt ? { ...assessment, obstacles: [`${doubt}. To try it anyway, name it as the method`] } : assessment;
  });
}

export function preferred(assessments: Assessment[], { prefer }: Preferences): Assessment[] {
  const listedOnes = ORDER[prefer].map((name) => assessments.find(({ method }) => method === name) as Assessment);
  const interior = assessments.filter(({ method }) => TRAITS[method].sends(3) === 'curvature');
  return prefer === 'privacy' && interior[0]?.sends === 'disguised'
    ? [...interior, ...listedOnes]
    : [...listedOnes, ...interior];
}
