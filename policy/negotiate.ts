/**
 * Which method and lead follow from the members' policies. Every member works out the same answer from the same offers.
 */

import { CosolveError } from '../base/errors.ts';
import type { Offer } from '../messages/session.ts';
import type { Form } from '../methods/common/context.ts';
import type { RunTerms } from '../methods/registry.ts';
import { METHOD_NAMES, type MethodName, TRAITS } from '../methods/registry.ts';
import { companiesOf, type JointProgram } from '../model/joint-program.ts';
import type { MemberModel } from '../model/member-model.ts';
import type { Assessment, Negotiable } from './assess.ts';
import { answering, assess, barring, needingCrowds, partiesIn } from './assess.ts';
import { doubtAbout, preferred, withoutHopeless } from './auto.ts';
import { kindsByRow, type Policy } from './policy.ts';
import { offerUnder, rulesFor } from './rules.ts';

/** The terms that follow from the offers and the draw. */
export type Agreed = Omit<RunTerms, 'run' | 'boxKeys'>;

/** With no model, it says nothing of one. */
export function offerOf(
  policy: Policy,
  agreement: Negotiable,
  model?: Pick<MemberModel, 'integers' | 'squares' | 'agent'>,
): Offer {
  return {
    ...offerUnder(rulesFor(agreement), policy, agreement),
    integer: Boolean(model?.integers.length),
    ...(model?.squares && { quadratic: true }),
    ...(model?.agent && { agent: true }),
  };
}

/** As a `terms` entry, an event and a result give it. */
export function leadName(
  { method, turns, lead }: Agreed,
  names: string[],
  readBy = TRAITS[method].readBy,
): string | null {
  return readBy === 'everyone' ? null : turns ? 'turns' : names[lead];
}

/** A member whose form is `rows` takes a price wherever it may answer with use. */
export function quotaRowsOf(policy: Policy, agreement: JointProgram): number[] {
  return kindsByRow(policy, agreement).flatMap((allowed, row) => (allowed.includes('primal') ? [] : row));
}

export interface Choice {
  assessments: Assessment[];
  /** The methods that the agreement would try, in order. */
  tried: Assessment[];
  chosen: Assessment | undefined;
}

export function choose(agreement: Negotiable, offers: Offer[]): Choice {
  const assessments = METHOD_NAMES.map((method) => assess(method, agreement, offers));
  const isQuadratic = offers.some(({ quadratic }) => quadratic);
  const tried =
    agreement.method === 'auto'
      ? withoutHopeless(preferred(assessments, agreement), agreement, offers).filter(
          ({ method }) => !isQuadratic || TRAITS[method].quadratic,
        )
      : assessments.filter(({ method }) => method === agreement.method);
  const allowed = tried.filter(({ obstacles }) => obstacles.length === 0);
  const likely = allowed.find((assessment) => !doubtAbout(assessment, agreement, offers));
  // Where all will be slow, privacy still decides, but an integer model needs a method that gives it a plan.
  const isInteger = offers.some(({ integer }) => integer);
  const planning = allowed.find(({ method }) => isInteger && TRAITS[method].integers === 'plan');
  return { assessments, tried, chosen: likely ?? planning ?? allowed[0] };
}

export function refusal({ tried }: Choice): CosolveError {
  const lines = tried.map(({ method, obstacles }) => `${method}: ${obstacles.join('; ')}`);
  const code = tried.some(({ forbidden }) => forbidden) ? 'policy' : 'input';
  return new CosolveError(
    code,
    lines.length === 1 ? `cannot run ${lines[0]}` : `no method fits every member:\n  ${lines.join('\n  ')}`,
  );
}

function formsOf(kind: Assessment['sends'], offers: Offer[]): Form[] {
  if (kind !== 'either') return offers.map(() => (kind === 'dual' ? 'dual' : 'primal'));
  const forced = offers.map(({ methods }): Form | undefined => {
    const [primal, dual] = [methods.includes('dantzig-wolfe'), methods.includes('benders')];
    return primal && dual ? undefined : primal ? 'primal' : dual ? 'dual' : 'rows';
  });
  // Columns close the gap sooner, so members with a choice send them, unless nobody would send cuts.
  const anyCuts = forced.some((form) => form === 'dual' || form === 'rows');
  let free = forced.includes('primal') ? 1 : 0;
  return forced.map((form) => form ?? (!anyCuts && free++ % 2 ? 'dual' : 'primal'));
}

/** What a stalled interior run goes on with: the surest of those that the policies allow under the same lead. */
const FALLBACKS: MethodName[] = ['dantzig-wolfe', 'masked', 'benders'];

/** `draw` is a number that no member could choose. */
export function negotiate(
  agreement: Negotiable,
  offers: Offer[],
  draw: number,
  choice = choose(agreement, offers),
): Agreed {
  if (!choice.chosen) throw refusal(choice);
  const { method, sends, leads } = choice.chosen;
  const lead = leads[draw % leads.length];
  const totals = offers.every((offer) => offer.totals);
  const crowds = offers.map((offer) => offer.crowd ?? 0);
  const crowd = Math.max(...crowds);
  const sendsBlocks = TRAITS[method].sends(partiesIn(agreement)) === 'curvature';
  const canGoOn = (name: MethodName): boolean => {
    const other = choice.assessments[METHOD_NAMES.indexOf(name)];
    return (
      other.obstacles.length === 0 &&
      other.leads.includes(lead) &&
      !(other.sends === 'totals' && needingCrowds(agreement, offers, lead).length > 0)
    );
  };
  const fallback = sendsBlocks && !offers.some(({ noFallback }) => noFallback) ? FALLBACKS.find(canGoOn) : undefined;
  const isAllowedPlain =
    answering(agreement).every((i) => offers[i].methods.includes(method)) &&
    barring(agreement, offers, lead).length === 0;
  return {
    method,
    lead,
    turns: agreement.lead === 'turns' && TRAITS[method].takesTurns,
    forms: formsOf(fallback === 'benders' ? 'dual' : sends, offers),
    totals,
    curvature: sendsBlocks && isAllowedPlain,
    disguised: sends === 'disguised',
    masks: totals && partiesIn(agreement) >= 3,
    crowds,
    crowd,
    announces: totals && companiesOf(agreement).length > crowd,
    fallback,
    integer: offers.some((offer) => offer.integer),
    ...(offers.some((offer) => offer.quadratic) && { quadratic: true }),
    ...(offers.some((offer) => offer.agent) && { agent: true }),
    ...(offers.some((offer) => offer.coarsened) && { coarsened: true }),
  };
}
