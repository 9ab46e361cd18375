/**
 * How the releases that wrote logs of versions 1 and 2 chose their terms. Nobody signed the outcome then, so it is worked
 * out again. This never changes, and so calls nothing that may.
 */
import type { Offer } from '../../messages/session.ts';
import type { MethodName } from '../../methods/registry.ts';
import { companiesOf, type SharedRow, usersOf } from '../../model/joint-program.ts';
import type { Negotiable } from '../assess.ts';
import type { Agreed } from '../negotiate.ts';
import { partiesIn, releasedRules } from './rules.ts';

const TAKE_TURNS = ['dantzig-wolfe', 'benders'];
const PLAN_INTEGERS = ['dantzig-wolfe', 'interior'];
const BOUND_INTEGERS = ['masked', 'consensus'];
const ORDER: Record<Negotiable['prefer'], MethodName[]> = {
  privacy: ['masked', 'benders', 'dantzig-wolfe', 'mixed'],
  speed: ['dantzig-wolfe', 'masked', 'benders', 'mixed'],
};

/** A log's outline marks these rows, so that the choice is the same without their limits. */
export function wasBalance({ min, max, equals }: SharedRow): boolean {
  return equals !== undefined || (min === undefined ? max === 0 : min === 0 && max === undefined);
}

/** The interior method's blocks, where every row lists its users. */
function blocksOf(agreement: Negotiable): { isTooLarge: boolean; isHiddenFrom(lead: number): boolean } {
  const groups = new Map<string, { users: number[]; real: number[]; rows: number }>();
  for (const [row, real] of usersOf(agreement).entries()) {
    const entitled = Object.keys(agreement.shared[row].entitlements ?? {});
    const users = agreement.members.flatMap(({ name }, i) => (real.includes(i) || entitled.includes(name) ? i : []));
    const key = `${users} ${real}`;
    if (users.length > 1) groups.set(key, { users, real, rows: (groups.get(key)?.rows ?? 0) + 1 });
  }
  const all = [...groups.values()];
  const triangles = (size: (rows: number) => number): number =>
    agreement.members
      .map((_, i) => all.reduce((sum, { users, rows }) => sum + (users.includes(i) ? size(rows) : 0), 0))
      .reduce((sum, side) => sum + (side * (side + 1)) / 2, 0);
  const hasManyTiles = triangles(() => 1) > 500_000;
  return {
    isTooLarge: hasManyTiles || 8 * triangles((rows) => rows) > 200 * 2 ** 20,
    isHiddenFrom(lead) {
      const inBoth = (a: number[], b: number[]): number => a.filter((i) => i !== lead && b.includes(i)).length;
      const areHidden = (): boolean =>
        all.every((a) => all.every((b) => inBoth(a.real, b.real) >= 2 || inBoth(a.users, b.users) === 0));
      return companiesOf(agreement).filter((i) => i !== lead).length >= 2 && !hasManyTiles && areHidden();
    },
  };
}

function formsOf(kind: string | undefined, offers: Offer[]): Agreed['forms'] {
  if (kind !== 'either') return offers.map(() => (kind === 'dual' ? 'dual' : 'primal'));
  const can = offers.map(({ methods }) => TAKE_TURNS.map((name) => methods.includes(name)));
  let free = Number(can.some(([primal, dual]) => primal && !dual));
  const isFree = can.every(([primal]) => primal);
  return can.map(([primal, dual]) =>
    !primal ? (dual ? 'dual' : 'rows') : dual && isFree && free++ % 2 ? 'dual' : 'primal',
  );
}

/** Gives nothing where no method fits. */
export function releasedTerms(
  version: number,
  agreement: Negotiable,
  offers: Offer[],
  draw: number,
): Agreed | undefined {
  const { members, shared } = agreement;
  const { methods } = releasedRules(version, agreement);
  const [everyone, companies, parties, users] = [
    [...offers.keys()],
    companiesOf(agreement),
    partiesIn(agreement),
    usersOf(agreement),
  ];
  const named = members.findIndex(({ name, neutral }) =>
    agreement.lead === 'draw' ? neutral : name === agreement.lead,
  );
  const [candidates, isNeutral] = [named >= 0 ? [named] : everyone, members[named]?.neutral === true];
  const answering = everyone.filter((i) => !(isNeutral && i === named));
  const [totals, integer] = [offers.every((offer) => offer.totals), offers.some((offer) => offer.integer)];
  const crowds = offers.map(({ crowd = 0 }) => crowd);
  const crowd = Math.max(...crowds);
  const blocks = shared.every((row) => row.users) ? blocksOf(agreement) : undefined;
  const allOffer = (method: string): boolean => answering.every((i) => offers[i].methods.includes(method));
  const bars = (i: number, reader: number): boolean =>
    i !== reader && offers[i].readers !== 'all' && !offers[i].readers.includes(reader);
  const isTrusted = (reader: number): boolean => !answering.some((i) => bars(i, reader));
  const needingCrowds = (lead: number): number[] =>
    companies.filter((i) => i !== lead && crowds[i] && (bars(i, lead) || !offers[i].methods.includes('dantzig-wolfe')));
  const mayDisguise = isNeutral && answering.every((i) => offers[i].disguised);

  const kindOf = (method: string): string | undefined => {
    if (method !== 'interior' || version === 1) return methods.find(({ name }) => name === method)?.sends;
    if (mayDisguise) return 'disguised';
    if (allOffer(method)) return 'curvature';
    const isHidden =
      parties >= 3 && answering.every((i) => !crowds[i]) && candidates.every((i) => blocks?.isHiddenFrom(i));
    return isHidden ? 'totals' : undefined;
  };
  const isUncrowded = (lead: number): boolean => {
    const needing = needingCrowds(lead);
    const least = Math.max(0, ...needing.map((i) => crowds[i]));
    return users.some((row) => row.some((i) => needing.includes(i)) && row.filter((i) => i !== lead).length < least);
  };
  /** None, if the method could not run. */
  const leadsOf = (method: string): number[] => {
    const kind = kindOf(method);
    const turns = agreement.lead === 'turns' && method !== 'simplex';
    const isUnfit =
      (method === 'masked' && parties < 3) ||
      (turns && !TAKE_TURNS.includes(method)) ||
      (integer && (turns || ![...PLAN_INTEGERS, ...BOUND_INTEGERS].includes(method))) ||
      (method === 'interior' && (!totals || blocks?.isTooLarge));
    if (!kind || isUnfit) return [];
    if (kind === 'disguised') return candidates;
    if (kind === 'totals') return totals && !(crowd > 0 && candidates.some(isUncrowded)) ? candidates : [];
    if (!allOffer(method)) return [];
    if (turns || method === 'simplex') return everyone.every(isTrusted) ? [turns ? offers.length - 1 : 0] : [];
    return candidates.filter(isTrusted);
  };
  const stopsAtCrowd = (method: string, lead: number): boolean =>
    kindOf(method) === 'totals' && needingCrowds(lead).length > 0;
  const balances = shared.filter(wasBalance).length;
  const isLikelyToClose = (method: string): boolean => {
    if (leadsOf(method).some((lead) => stopsAtCrowd(method, lead))) return false;
    if (method === 'interior') return true;
    const each = method === 'dantzig-wolfe' ? 100 : method === 'masked' ? Math.min(70, 9 * companies.length) : 70;
    const mostBalances = method !== 'dantzig-wolfe' ? 20 : integer ? 30 : 50;
    return (
      balances <= mostBalances &&
      shared.length <= each * companies.length &&
      !(integer && BOUND_INTEGERS.includes(method))
    );
  };

  const order = ORDER[version === 1 && integer ? 'speed' : agreement.prefer];
  const ranking =
    version === 1
      ? order
      : order.toSpliced(agreement.prefer === 'privacy' && mayDisguise ? 0 : order.length, 0, 'interior');
  const allowed = (agreement.method === 'auto' ? ranking : [agreement.method]).filter(
    (name) => leadsOf(name).length > 0,
  );
  const preferred = allowed.find(isLikelyToClose) ?? allowed.find((name) => integer && PLAN_INTEGERS.includes(name));
  const method = (version > 1 && preferred) || allowed[0];
  if (!method) return undefined;
  const leads = leadsOf(method);
  const lead = leads[draw % leads.length];
  const canGoOn = (name: string): boolean =>
    method === 'interior' && leadsOf(name).includes(lead) && !stopsAtCrowd(name, lead);
  const fallback = ['dantzig-wolfe', 'masked', 'benders'].find(canGoOn);
  return {
    ...{ method, lead, fallback, totals, integer, crowds, crowd },
    turns: agreement.lead === 'turns' && TAKE_TURNS.includes(method),
    forms: version === 1 ? [] : formsOf(fallback === 'benders' ? 'dual' : kindOf(method), offers),
    curvature: method === 'interior' && allOffer(method) && isTrusted(lead),
    disguised: kindOf(method) === 'disguised',
    masks: totals && parties >= 3,
    announces: totals && companies.length > crowd,
  };
}
