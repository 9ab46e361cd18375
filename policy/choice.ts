/** What a federation's policies allow, worked out without running it. */

import { thinRows, thinRowWarning } from '../methods/common/rounds/census.ts';
import type { MethodName } from '../methods/registry.ts';
import { TRAITS } from '../methods/registry.ts';
import type { JointProgram } from '../model/joint-program.ts';
import { memberNames } from '../model/joint-program.ts';
import type { MemberModel } from '../model/member-model.ts';
import { isReal } from '../model/member-model.ts';
import type { Preferences } from './assess.ts';
import { choose, offerOf } from './negotiate.ts';
import { reasonFor, slowWarning } from './notice.ts';
import type { Policy } from './policy.ts';

export interface MethodVerdict {
  method: MethodName;
  sends: string;
  /** Why it cannot run. Empty if it can. */
  obstacles: string[];
  /** The members that could lead it, where one does. */
  leads: string[];
  warnings: string[];
}

export interface MethodChoice {
  /** The method that the agreement would run, or null if none fits. */
  method: MethodName | null;
  allowed: MethodName[];
  /** Why that one. */
  reason: string;
  /** What the agreement tries, in order. */
  tried: MethodName[];
  methods: MethodVerdict[];
  /**
   * The methods that can be led in turns, as they would stand with `lead: turns`. Empty if the agreement says so
   * already.
   */
  turns: MethodVerdict[];
}

/** An agreement with every member's policy and model, as only a rehearsal has them. */
interface Parties {
  agreement: JointProgram & Preferences;
  members: { policy: Policy; model: MemberModel }[];
}

export function chooseMethod(federation: Parties): MethodChoice {
  const { agreement, members } = federation;
  const names = memberNames(agreement);
  const offers = members.map(({ policy, model }) => offerOf(policy, agreement, model));
  const real = agreement.shared.map(() => 0);
  for (const { model } of members) for (const use of model.uses) real[use.row] += Number(isReal(use, model));
  // A neutral lead has no part of its own to take from a sum of two, but the closing check shows it to the users.
  const thin = thinRows(real).map((row) => agreement.shared[row].name);
  const verdicts = (lead: string): MethodVerdict[] => {
    const terms = { ...agreement, lead };
    const choice = choose(terms, offers);
    return choice.assessments.map((assessment) => {
      const { method, sends, obstacles, leads } = assessment;
      const warnings = [
        sends === 'totals' && thin.length > 0 && thinRowWarning(thin),
        slowWarning({ ...choice, chosen: assessment }, terms, offers),
      ];
      const isLed = obstacles.length === 0 && TRAITS[method].readBy === 'lead' && lead !== 'turns';
      return {
        method,
        sends: sends === 'either' ? 'primal or dual' : sends,
        obstacles,
        leads: isLed ? leads.map((member) => names[member]) : [],
        warnings: obstacles.length === 0 ? warnings.filter((text) => typeof text === 'string') : [],
      };
    });
  };
  const choice = choose(agreement, offers);
  const methods = verdicts(agreement.lead);
  return {
    method: choice.chosen?.method ?? null,
    reason: reasonFor(choice, agreement, offers),
    allowed: methods.filter(({ obstacles }) => obstacles.length === 0).map(({ method }) => method),
    tried: choice.tried.map(({ method }) => method),
    methods,
    turns: agreement.lead === 'turns' ? [] : verdicts('turns').filter(({ method }) => TRAITS[method].takesTurns),
  };
}

/** How many members use each shared row. */
export function usersByRow({ agreement, members }: Parties): number[] {
  const users = agreement.shared.map(() => 0);
  for (const { model } of members) for (const { row } of model.uses) users[row]++;
  return users;
}
