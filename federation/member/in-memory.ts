/** A federation that a program holds in memory, instead of in folders. */

import { inputError, type Warn } from '../../base/errors.ts';
import { failIn } from '../../base/yaml-file.ts';
import type { DealTerms, SharedRow } from '../../model/joint-program.ts';
import type { Model } from '../../model/model.ts';
import { OPEN_POLICY, type Policy, parsePolicy, requireDealAllowed } from '../../policy/policy.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { parseAgreement } from '../agreement/agreement-file.ts';
import { requireJointUse } from '../matching/no-use.ts';
import { requireListedUse, warnOfOneSidedRows } from '../matching/use-checks.ts';
import { type ContractSpec, parseContracts, requireSameCopies } from './contracts.ts';
import { type Federation, NO_MODEL, readFederation } from './member-folder.ts';
import { memberModel } from './member-model.ts';

/** A federation held in memory. Its keys are those of federation.yaml, but each member brings its model. */
export interface FederationSpec
  extends Pick<Agreement, 'name' | 'objective'>,
    Partial<Pick<Agreement, 'topology' | 'method' | 'prefer' | 'lead' | 'gap' | 'currency'>> {
  members: { name: string; model: Model; policy?: Policy; contracts?: ContractSpec[] }[];
  deal?: Partial<DealTerms>;
  /** In a shared row's name, `{week}` stands for each element of the set `week`. */
  sets?: Record<
    string,
    | (string | number)[]
    | { from: number | string; to?: number | string; count?: number; step?: number | string; frozen?: number }
  >;
  shared: SharedRow[];
}

/** The same, where some members are neutral. */
export interface NeutralFederationSpec extends Omit<FederationSpec, 'members'> {
  members: (FederationSpec['members'][number] | { name: string; neutral: true; policy?: Policy })[];
}

export function loadFederation(
  source: string | NeutralFederationSpec,
  { relax = false, agents = false, period }: { relax?: boolean; agents?: boolean; period?: string },
  warn: Warn,
): Federation {
  if (typeof source === 'string')
    return readFederation(source, relax, warn, { consent: () => agents === true, period });
  const entries = source.members.map((entry) => ({
    name: entry.name,
    ...('neutral' in entry && { neutral: entry.neutral }),
  }));
  const agreement = parseAgreement({ version: 1, ...source, members: entries }, undefined, {}, { period });
  const members = source.members.map((entry, me) => {
    const { name, policy = OPEN_POLICY } = entry;
    const model = 'model' in entry ? entry.model : undefined;
    if (Boolean(model) === Boolean(agreement.members[me].neutral))
      throw inputError(name, undefined, model ? 'this member is neutral, but has a model' : 'this member has no model');
    const member = {
      source: `${name}'s model`,
      model: model ? memberModel(model, agreement, { relax, warn }) : memberModel(NO_MODEL),
      relaxed: relax,
      policy: parsePolicy(policy, agreement, failIn(`${name}'s policy`)),
    };
    requireListedUse(member, agreement, me);
    requireDealAllowed(member.policy, agreement, `${name}'s policy`);
    const contracts = 'contracts' in entry ? entry.contracts : undefined;
    return { ...member, contracts: contracts && parseContracts(contracts, member.model, agreement, me, warn) };
  });
  requireJointUse(members, agreement, warn);
  requireSameCopies(members, agreement);
  warnOfOneSidedRows(members, agreement, warn);
  return { agreement, members };
}
