/** What stands in each method's way, and who could lead it. */

import { listed, quote } from '../base/words.ts';
import type { Offer } from '../messages/session.ts';
import type { MethodName } from '../methods/registry.ts';
import { METHOD_NAMES, TRAITS } from '../methods/registry.ts';
import type { JointProgram } from '../model/joint-program.ts';
import { companiesOf, memberNames, usersOf } from '../model/joint-program.ts';
import type { GuardedKind } from './policy.ts';

/** What an agreement says of how to solve its program. */
export interface Preferences {
  method: MethodName | 'auto';
  prefer: 'privacy' | 'speed';
  /** "draw", "turns" or a member's name. */
  lead: string;
}

export type Negotiable = JointProgram & Preferences;

export interface Assessment {
  method: MethodName;
  /** What the members would send. */
  sends: Exclude<GuardedKind, 'deal'> | 'either';
  /** Why it cannot run. Empty if it can. */
  obstacles: string[];
  /** Whether a policy is among them. */
  forbidden: boolean;
  /** The members that could lead it. */
  leads: number[];
}

function integerMethods(): string {
  const giving = (what: string): string => listed(METHOD_NAMES.filter((method) => TRAITS[method].integers === what));
  return `for an integer plan use ${giving('plan').replace(/ and (?=\S+$)/, ' or ')}`;
}

/** Why a method cannot take integer variables, if it cannot. */
export function integerObstacle(method: MethodName, turns: boolean): string | undefined {
  if (TRAITS[method].integers && !turns) return undefined;
  return `${turns ? 'lead: turns' : method} cannot take integer variables (${integerMethods()}; --relax drops integrality)`;
}

export function quadraticObstacle(method: MethodName): string | undefined {
  const taking = listed(METHOD_NAMES.filter((name) => TRAITS[name].quadratic));
  return TRAITS[method].quadratic ? undefined : `${method} cannot take a quadratic cost (use ${taking}, or auto)`;
}

/** The lead that the agreement names, or else its first neutral member, or -1. */
export function fixedLead({ lead, members }: Negotiable): number {
  return members.findIndex(({ name, neutral }) => (lead === 'draw' ? neutral : name === lead));
}

/** The members whose policies count. A neutral lead answers nothing, so only what it says of totals does. */
export function answering(agreement: Negotiable): number[] {
  const lead = fixedLead(agreement);
  const everyone = agreement.members.map((_, member) => member);
  return agreement.members[lead]?.neutral ? everyone.toSpliced(lead, 1) : everyone;
}

/** The companies, and the lead if it is neutral. Masks need three. */
export function partiesIn(agreement: Negotiable): number {
  return companiesOf(agreement).length + Number(agreement.members[fixedLead(agreement)]?.neutral === true);
}

/** The members that do not let `reader` read their answers. */
export function barring(agreement: Negotiable, offers: Offer[], reader: number): number[] {
  return answering(agreement).filter(
    (i) => i !== reader && offers[i].readers !== 'all' && !offers[i].readers.includes(reader),
  );
}

/** The rows that, by the agreement, someone but fewer than `crowd` members other than `reader` may add to. */
export function uncrowdedRows(agreement: JointProgram, reader: number, crowd: number): number[] {
  return usersOf(agreement).flatMap((users, row) => {
    const others = users.length - Number(users.includes(reader));
    return others > 0 && others < crowd ? row : [];
  });
}

/** The members with a crowd that do not let this lead read their use. A sum with too few adders would end their run. */
export function needingCrowds(agreement: Negotiable, offers: Offer[], lead: number): number[] {
  const barred = barring(agreement, offers, lead);
  return companiesOf(agreement).filter(
    (i) => i !== lead && offers[i].crowd && (barred.includes(i) || !offers[i].methods.includes('dantzig-wolfe')),
  );
}

/** The least that the method can do with: blocks go disguised, or as totals, wherever they can. */
function kindSent(method: MethodName, agreement: Negotiable, offers: Offer[]): Assessment['sends'] {
  const { sends, isHidden } = TRAITS[method];
  const kind = sends(partiesIn(agreement));
  if (kind !== 'curvature') return kind;
  const lead = fixedLead(agreement);
  const all = (test: (offer: Offer) => unknown): boolean => answering(agreement).every((i) => test(offers[i]));
  const isPlainAllowed = all(({ methods }) => methods.includes(method));
  const isNeutral = agreement.members[lead]?.neutral;
  if (isNeutral && all(({ disguised }) => disguised)) return 'disguised';
  if (isPlainAllowed) return kind;
  // Only listed users show who adds to a block. Even they may not really add, which is what a crowd asks.
  const leads = lead >= 0 ? [lead] : [...offers.keys()];
  if (
    agreement.shared.every(({ users }) => users) &&
    partiesIn(agreement) >= 3 &&
    all(({ crowd }) => !crowd) &&
    leads.every((member) => isHidden?.(agreement, member))
  )
    return 'totals';
  return isNeutral ? 'disguised' : kind;
}

function unfitness(method: MethodName, agreement: Negotiable, offers: Offer[], turns: boolean): string[] {
  const { minMembers, takesTurns, tooLarge } = TRAITS[method];
  const [integer, quadratic, agent] = (['integer', 'quadratic', 'agent'] as const).map((nature) => {
    const names = memberNames(agreement).filter((_, i) => offers[i][nature]);
    return names.length > 0 && `which ${listed(names)} ${names.length > 1 ? 'have' : 'has'}`;
  });
  const because = (obstacle: string | undefined, who: string | false) => who && obstacle && `${obstacle}, ${who}`;
  return [
    partiesIn(agreement) < minMembers &&
      `it needs three members, or two and a neutral lead: otherwise the lead could take its own part from a sum and read the other's`,
    turns && !takesTurns && 'it cannot be led in turns',
    because(integerObstacle(method, turns), integer),
    because(quadraticObstacle(method), quadratic),
    quadratic && because(`no method takes a quadratic cost, ${quadratic}, with integer variables`, integer),
    TRAITS[method].needsMatrix && because('it cannot take an agent that gives no matrix', agent),
    tooLarge?.(agreement),
  ].filter((text) => typeof text === 'string');
}

/** The words that policies lack. */
function missingWords(method: MethodName, kind: Assessment['sends'], agreement: Negotiable, offers: Offer[]): string[] {
  const mustAllow = (members: () => number[], word: string, allows: (offer: Offer) => unknown, or = ''): string[] => {
    const lacking = offers.every(allows)
      ? []
      : members().flatMap((i) => (allows(offers[i]) ? [] : agreement.members[i].name));
    return lacking.length > 0 ? [`${listed(lacking)} would have to allow ${word} on every shared row${or}`] : [];
  };
  const offersIt = ({ methods }: Offer): boolean => methods.includes(method);
  const totals = mustAllow(
    () => [...offers.keys()],
    'totals',
    (offer) => offer.totals,
  );
  const members = (): number[] => answering(agreement);
  if (kind === 'totals') return totals;
  if (kind === 'disguised') return [...mustAllow(members, kind, (offer) => offer.disguised), ...totals];
  if (kind === 'curvature')
    return [...mustAllow(members, kind, offersIt, ', or all to allow disguised under a neutral lead'), ...totals];
  return mustAllow(members, kind === 'either' ? 'primal or dual' : kind, offersIt);
}

/** Who may lead, or why nobody may. */
function leadership(
  method: MethodName,
  kind: Assessment['sends'],
  agreement: Negotiable,
  offers: Offer[],
  turns: boolean,
): { leads: number[]; refusal?: string } {
  const names = memberNames(agreement);
  const everyone = names.map((_, member) => member);
  const named = fixedLead(agreement);
  const barredBy = (reader: number): string[] => barring(agreement, offers, reader).map((i) => names[i]);
  const mustAdd = (reader: number): string => `${listed(barredBy(reader))} would have to add ${names[reader]} to "to"`;
  // `to` covers neither. If it counted here, a member could make itself the lead at no cost.
  if (kind === 'totals' || kind === 'disguised') return { leads: named >= 0 ? [named] : everyone };
  const isOpen = offers.every(({ readers }) => readers === 'all');
  const trusted = everyone.filter((member) => isOpen || barredBy(member).length === 0);
  if (TRAITS[method].readBy === 'everyone' || turns) {
    const barred = isOpen ? undefined : everyone.find((member) => !trusted.includes(member));
    const refusal =
      barred === undefined ? undefined : `every member reads every other's answers, so ${mustAdd(barred)}`;
    return { leads: [turns ? names.length - 1 : 0], refusal };
  }
  if (named >= 0)
    return {
      leads: [named],
      refusal: trusted.includes(named) ? undefined : `for ${names[named]} to lead, ${mustAdd(named)}`,
    };
  if (trusted.length > 0) return { leads: trusted };
  const nearest = everyone.reduce((a, b) => (barredBy(b).length < barredBy(a).length ? b : a));
  return { leads: [], refusal: `no lead is accepted by all; for ${names[nearest]} to lead, ${mustAdd(nearest)}` };
}

/** Where the agreement already shows that a sum will have too few adders, the run need not start. */
function uncrowded(agreement: Negotiable, offers: Offer[], lead: number): string | undefined {
  const needing = needingCrowds(agreement, offers, lead);
  const crowd = Math.max(0, ...needing.map((i) => offers[i].crowd ?? 0));
  const users = needing.length > 0 ? usersOf(agreement) : [];
  const rows =
    needing.length > 0
      ? uncrowdedRows(agreement, lead, crowd).filter((k) => needing.some((i) => users[k].includes(i)))
      : [];
  if (rows.length === 0) return undefined;
  const names = memberNames(agreement);
  return `fewer than ${crowd} members besides ${names[lead]} add to ${listed(
    rows.map((k) => quote(agreement.shared[k].name)),
    3,
  )}, so ${listed(needing.map((i) => names[i]))} would have to allow primal, or lower "crowd"`;
}

export function assess(method: MethodName, agreement: Negotiable, offers: Offer[]): Assessment {
  const { readBy, minMembers } = TRAITS[method];
  const sends = kindSent(method, agreement, offers);
  const turns = agreement.lead === 'turns' && readBy === 'lead';
  const { leads, refusal } = leadership(method, sends, agreement, offers, turns);
  const thin =
    sends === 'totals' && offers.some(({ crowd }) => crowd)
      ? leads.map((lead) => uncrowded(agreement, offers, lead)).find(Boolean)
      : undefined;
  const refused = [...missingWords(method, sends, agreement, offers), refusal, thin].filter(
    (text) => text !== undefined,
  );
  return {
    method,
    sends,
    obstacles: [...unfitness(method, agreement, offers, turns), ...refused],
    forbidden: partiesIn(agreement) < minMembers || refused.length > 0,
    leads,
  };
}
