/** policy.yaml: what a member may send. What it does not allow is forbidden. */
import { z } from 'zod';
import { CosolveError, type Warn } from '../base/errors.ts';
import { MAX_MEMBERS } from '../base/limits.ts';
import { didYouMean, quote } from '../base/words.ts';
import { type Fail, failIn, keys, nameText, readYaml, validate, version } from '../base/yaml-file.ts';
import type { Coarsen } from '../model/coarsen.ts';
import { type JointProgram, memberNames, requireMember } from '../model/joint-program.ts';

const GUARDED_KINDS = ['primal', 'dual', 'curvature', 'disguised', 'totals', 'deal'] as const;
export type GuardedKind = (typeof GUARDED_KINDS)[number];

export interface Policy {
  version: 1;
  allow: GuardedKind[];
  /** Who may read primal, dual or curvature messages. Left out, every member may. */
  to?: string[];
  /** Replaces `allow` for these shared rows. */
  rows?: Record<string, GuardedKind[]>;
  /** A sum counts as totals only if this many members other than its reader really add to it. */
  crowd?: number;
  limits?: { messages?: number; queries?: number; runsPerDay?: number };
  /** False forbids a stalled run to go on in a method that shows more. */
  fallback?: boolean;
  coarsen?: Coarsen;
  /** Which deals to sign: by default, those with a gain of 0 or more. */
  accept?: 'ask' | { minGain: number };
}

export const OPEN_POLICY: Policy = { version: 1, allow: [...GUARDED_KINDS] };

const kinds = z.array(z.enum(GUARDED_KINDS));
const RATIO = 'must be a ratio from 1.001 to 1000, or like { "spot*": 2 }';
const ratio = z.number(RATIO).min(1.001, RATIO).max(1000, RATIO);
const ratios = z.record(z.string().normalize(), ratio).refine((all) => Object.keys(all).length > 0, RATIO);
const schema = keys({
  version,
  allow: kinds.default([]),
  to: z.array(nameText).optional(),
  rows: z.record(z.string().normalize(), kinds).optional(),
  crowd: z.int().min(1).max(MAX_MEMBERS).optional(),
  limits: keys({
    messages: z.int().min(0).optional(),
    queries: z.int().min(0).optional(),
    runsPerDay: z.int().min(1).optional(),
  }).optional(),
  fallback: z.boolean().optional(),
  coarsen: z.union([ratio, ratios], RATIO).optional(),
  accept: z
    .union([z.literal('ask'), keys({ minGain: z.number().min(0) })], 'must be ask, or like { minGain: 500 }')
    .optional(),
});

export function parsePolicy(data: unknown, agreement: JointProgram, fail: Fail = failIn('the policy')): Policy {
  const policy: Policy = validate(schema, data, fail);
  for (const [i, name] of (policy.to ?? []).entries()) requireMember(memberNames(agreement), name, ['to', i], fail);
  const shared = new Set(agreement.shared.map(({ name }) => name));
  for (const name of Object.keys(policy.rows ?? {})) {
    if (!shared.has(name)) fail(['rows', name], `${quote(name)} is not a shared row.${didYouMean(name, shared)}`);
  }
  return policy;
}

/** A deal cannot be struck with only some of the members, so this is checked before connecting. */
export function requireDealAllowed(policy: Policy, { deal }: JointProgram, source: string): void {
  if (!deal || allowsEverywhere(policy, 'deal')) return;
  const where = `"allow"${policy.rows ? ' and to every entry of "rows"' : ''}`;
  throw new CosolveError(
    'policy',
    `${source}: the agreement has a deal, which this policy forbids. Add deal to ${where}`,
  );
}

export function readPolicy(file: string, agreement: JointProgram, warn: Warn = () => {}): Policy {
  const { data, fail } = readYaml(file, warn);
  return parsePolicy(data, agreement, fail);
}

/** The kinds allowed on each shared row. */
export function kindsByRow({ allow, rows = {} }: Policy, agreement: JointProgram): GuardedKind[][] {
  return agreement.shared.map(({ name }) => (Object.hasOwn(rows, name) ? rows[name] : allow));
}

/** These kinds speak of all rows at once, so they need `allow` and every entry of `rows`. */
export const WHOLE_KINDS: readonly GuardedKind[] = ['totals', 'curvature', 'disguised', 'deal'];

export function allowsEverywhere({ allow, rows = {} }: Policy, kind: GuardedKind): boolean {
  return [allow, ...Object.values(rows)].every((allowed) => allowed.includes(kind));
}

export function isGuarded(kind: string): kind is GuardedKind {
  return (GUARDED_KINDS as readonly string[]).includes(kind);
}
