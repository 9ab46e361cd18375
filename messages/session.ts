/** The messages of every run, whatever its method: agreeing on it, and ending it early. */

import { z } from 'zod';
import { MAX_MEMBERS } from '../base/limits.ts';
import { digest } from './encoding.ts';
import { control, count, flag, hash, member, members, message, structure } from './fields.ts';

/** The parts of an agreement, which members compare one by one. */
const FIRST = ['name', 'objective', 'members', 'shared', 'topology', 'method', 'prefer', 'lead', 'gap'] as const;
export const PARTS = [...FIRST, 'currency', 'deal', 'schedule', 'period', 'frozen', 'absent'] as const;
/** Later parts that an agreement lacks are left off the end of its list, so that it keeps its hash. */
export const FEWEST_PARTS = FIRST.length;
export type Part = (typeof PARTS)[number];

const offer = z.strictObject({
  methods: z.array(z.string().max(32)).max(32),
  readers: z.union([z.literal('all'), members]),
  totals: z.boolean(),
  disguised: flag,
  crowd: count.optional(),
  noFallback: flag,
  coarsened: flag,
  /** On the wire this is false, and the greeting's own `integer` says it. Version 1 logs have it here. */
  integer: z.boolean(),
});
const greeting = {
  agreement: control(hash),
  /** The digest of the run's rules. This, `choice` and `terms` are absent only in logs of versions 1 and 2. */
  rules: control(hash.optional()),
  commitment: control(hash),
  boxKey: control(hash),
  /** A salted hash of its author's model. */
  model: control(hash.optional()),
  offer: control(offer),
  integer: structure(flag),
  quadratic: structure(flag),
  agent: structure(flag),
};

/** `choice` is the digest of the ranking, the method and its possible leads, which the offers give before the draw. */
const revealed = { nonce: control(hash), choice: control(hash.optional()) };

export const CAUSES = [
  'agreement',
  'absent',
  'gone',
  'blocked',
  'misbehaved',
  'check',
  'doubt',
  'policy',
  'limit',
  'time',
  'interrupted',
  'fault',
  'release',
  'input',
  'contract',
  'disk',
] as const;
export type Cause = (typeof CAUSES)[number];

/** What a member says of its model. It travels apart from the offer, as a kind of its own. */
type Nature = { integer?: true; quadratic?: true; agent?: true };
export type Offer = z.infer<typeof offer> & Omit<Nature, 'integer'>;

function natureOf({ integer, quadratic, agent }: Nature | Offer): Nature {
  return { ...(integer && { integer }), ...(quadratic && { quadratic }), ...(agent && { agent }) };
}

export function greetingWith(whole: Offer): { offer: Offer } & Nature {
  const { quadratic, agent, ...offer } = whole;
  return { offer: { ...offer, integer: false }, ...natureOf(whole) };
}

export function offerIn(greeted: { offer: Offer } & Nature): Offer {
  return { ...greeted.offer, ...natureOf(greeted) };
}

/** A number that no member could choose. */
export function drawFrom(run: string, nonces: string[]): number {
  return Number.parseInt(digest([run, nonces]).slice(0, 12), 16);
}

/** Past this many members, passing everyone's signed nonce and masked part to everyone would be most of a run's work. */
export const MOST_PASSED = 16;

export const HANDSHAKE_TYPES = ['hello', 'roster', 'reveal', 'draw'];

export const SESSION_MESSAGES = [
  message('hello', greeting),
  message('roster', greeting, { passes: 'hello' }),
  message('reveal', revealed),
  message(
    'draw',
    { ...revealed, terms: control(hash.optional()), nonces: control(z.array(hash).max(MAX_MEMBERS).optional()) },
    { passes: 'reveal' },
  ),

  message('halt', { cause: control(z.enum(CAUSES).optional()) }),
  message('abort', {
    cause: control(z.enum(CAUSES)),
    origin: control(member),
    about: control(members),
    parts: control(z.array(z.enum(PARTS)).max(PARTS.length).optional()),
  }),
] as const;
