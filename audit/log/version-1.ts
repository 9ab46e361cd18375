/** What the first release signed and negotiated. Its logs are judged by these rules, so they never change. */
import { isSignedBy } from '../../crypto/identity.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { BodyOf } from '../../messages/body.ts';
import { digest, encode } from '../../messages/encoding.ts';
import type { Offer } from '../../messages/session.ts';
import type { Signed } from '../../messages/signed.ts';
import type { MethodName } from '../../methods/registry.ts';
import { memberNames } from '../../model/joint-program.ts';
import type { GuardedKind, Policy } from '../../policy/policy.ts';
import type { Agreed } from './entries.ts';

const METHODS: MethodName[] = ['dantzig-wolfe', 'benders', 'masked', 'consensus', 'mixed', 'simplex'];
const TAKE_TURNS = ['dantzig-wolfe', 'benders'];
const TAKE_INTEGERS = ['dantzig-wolfe', 'masked', 'consensus'];
const AUTO_ORDER: Record<'privacy' | 'speed', MethodName[]> = {
  privacy: ['masked', 'benders', 'dantzig-wolfe', 'mixed'],
  speed: ['dantzig-wolfe', 'masked', 'benders', 'mixed'],
};

function sends(method: MethodName, members: number): 'primal' | 'dual' | 'totals' | 'either' {
  if (method === 'masked' || (method === 'consensus' && members >= 3)) return 'totals';
  if (method === 'benders' || method === 'consensus') return 'dual';
  return method === 'mixed' ? 'either' : 'primal';
}

export function isGenuine({ sig, ...message }: Signed, { members }: Agreement): boolean {
  const peer = members.find(({ name }) => name === message.from)?.peer;
  return peer !== undefined && isSignedBy(peer, 'message', encode(message), sig);
}

export function runIdOf(greetings: BodyOf<'hello' | 'roster'>[]): string {
  return digest(greetings.map(({ type: _, ...greeting }) => greeting));
}

export function offerOf({ allow, rows = {}, to }: Policy, agreement: Agreement, integer: boolean): Offer {
  const names = memberNames(agreement);
  const byRow = agreement.shared.map(({ name }) => (Object.hasOwn(rows, name) ? rows[name] : allow));
  const onEveryRow = (...kinds: GuardedKind[]): boolean =>
    (byRow.length > 0 ? byRow : [allow]).every((allowed) => kinds.some((kind) => allowed.includes(kind)));
  const totals = [allow, ...Object.values(rows)].every((allowed) => allowed.includes('totals'));
  const can = { primal: onEveryRow('primal'), dual: onEveryRow('dual'), either: onEveryRow('primal', 'dual'), totals };
  return {
    methods: METHODS.filter((method) => can[sends(method, names.length)]),
    readers: to ? [...names.keys()].filter((i) => to.includes(names[i])) : 'all',
    totals,
    integer,
  };
}

/** The members that could lead the method. None, if it could not run. */
function leadsOf(method: MethodName, agreement: Agreement, offers: Offer[]): number[] {
  const everyone = [...offers.keys()];
  const kind = sends(method, offers.length);
  const turns = agreement.lead === 'turns' && method !== 'simplex';
  const isUnfit =
    (method === 'masked' && offers.length < 3) ||
    (turns && !TAKE_TURNS.includes(method)) ||
    (offers.some(({ integer }) => integer) && (turns || !TAKE_INTEGERS.includes(method)));
  if (isUnfit || offers.some(({ methods, totals }) => !methods.includes(method) || (kind === 'totals' && !totals)))
    return [];
  const trusted = everyone.filter((reader) =>
    offers.every(({ readers }, i) => i === reader || readers === 'all' || readers.includes(reader)),
  );
  if (turns || method === 'simplex') return trusted.length === offers.length ? [turns ? offers.length - 1 : 0] : [];
  const named = memberNames(agreement).indexOf(agreement.lead);
  return (kind === 'totals' ? everyone : trusted).filter((member) => named < 0 || member === named);
}

/** Gives nothing where no method fits. */
export function negotiate(agreement: Agreement, offers: Offer[], draw: number): Agreed | undefined {
  const [integer, totals] = [offers.some((offer) => offer.integer), offers.every((offer) => offer.totals)];
  const order = agreement.method === 'auto' ? AUTO_ORDER[integer ? 'speed' : agreement.prefer] : [agreement.method];
  for (const method of order) {
    const leads = METHODS.includes(method) ? leadsOf(method, agreement, offers) : [];
    if (leads.length === 0) continue;
    return {
      method,
      lead: leads[draw % leads.length],
      turns: agreement.lead === 'turns' && TAKE_TURNS.includes(method),
      // Who answered with what is in the messages, and nothing that reads a log asks.
      forms: [],
      totals,
      curvature: false,
      disguised: false,
      masks: totals && offers.length >= 3,
      crowds: offers.map(() => 0),
      crowd: 0,
      announces: totals,
      integer,
    };
  }
  return undefined;
}
