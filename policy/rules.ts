/** The rules of a run. Every member signs their digest in its greeting, and its log holds them in full. */
import { z } from 'zod';
import { grammarSchema } from '../messages/grammar.ts';
import type { Offer } from '../messages/session.ts';
import { GRAMMAR } from '../methods/catalogue.ts';
import { METHOD_NAMES, TRAITS } from '../methods/registry.ts';
import { type JointProgram, memberNames } from '../model/joint-program.ts';
import { type Negotiable, partiesIn } from './assess.ts';
import { allowsEverywhere, type GuardedKind, kindsByRow, type Policy } from './policy.ts';

/** `Traits` says what each is. */
const methodRules = z.object({
  name: z.string(),
  sends: z.enum(['primal', 'dual', 'totals', 'either', 'curvature']),
  readBy: z.enum(['lead', 'everyone']),
  weighsColumns: z.boolean().optional(),
  finisher: z.object({ masks: z.string(), otherwise: z.string() }).optional(),
  caps: z.record(z.enum(['steps', 'refinements', 'assessments', 'cleanings']), z.int()).optional(),
});

export const rulesSchema = grammarSchema.extend({ methods: z.array(methodRules) });

export type MethodRules = z.infer<typeof methodRules>;
export type Rules = z.infer<typeof rulesSchema>;

/** This release's. */
export function rulesFor(agreement: Negotiable): Rules {
  const parties = partiesIn(agreement);
  const methods = METHOD_NAMES.map((name) => {
    const { sends, readBy, weighsColumns, finisher, caps } = TRAITS[name];
    return { name, sends: sends(parties), readBy, weighsColumns, finisher, caps };
  });
  return { ...GRAMMAR, methods };
}

/** All that a member says of its policy: the methods, readers, crowd and fallback that it accepts, and whether it coarsens. */
export function offerUnder({ methods }: Rules, policy: Policy, agreement: JointProgram): Omit<Offer, 'integer'> {
  const names = memberNames(agreement);
  const byRow = agreement.shared.length > 0 ? kindsByRow(policy, agreement) : [policy.allow];
  const onEveryRow = (...kinds: GuardedKind[]): boolean =>
    byRow.every((allowed) => kinds.some((kind) => allowed.includes(kind)));
  const can = {
    primal: onEveryRow('primal'),
    dual: onEveryRow('dual'),
    either: onEveryRow('primal', 'dual'),
    totals: allowsEverywhere(policy, 'totals'),
    curvature: allowsEverywhere(policy, 'curvature'),
  };
  return {
    methods: methods.flatMap(({ name, sends }) => (can[sends] ? name : [])),
    readers: policy.to ? [...names.keys()].filter((i) => policy.to?.includes(names[i])) : 'all',
    totals: can.totals,
    disguised: allowsEverywhere(policy, 'disguised') || undefined,
    crowd: policy.crowd,
    noFallback: policy.fallback === false || undefined,
    coarsened: policy.coarsen === undefined ? undefined : true,
  };
}
