/** Everything that one member brings to a run, and reading it from folders. */

import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inputError, type Warn } from '../../base/errors.ts';
import { didYouMean, listed, quote } from '../../base/words.ts';
import { coarsenFault } from '../../model/coarsen.ts';
import type { Contract } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Model } from '../../model/model.ts';
import { integerObstacle, quadraticObstacle } from '../../policy/assess.ts';
import { OPEN_POLICY, type Policy, readPolicy, requireDealAllowed } from '../../policy/policy.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { readAgreement } from '../agreement/agreement-file.ts';
import { requireJointUse, requireOwnUse } from '../matching/no-use.ts';
import { requireListedUse, warnOfLoneUse, warnOfOneSidedRows } from '../matching/use-checks.ts';
import type { Consent } from './agent-file.ts';
import { readContracts, requireSameCopies } from './contracts.ts';
import { withFrozenRows } from './frozen.ts';
import { readWithHeld } from './held.ts';
import { findModel, findSettings, modelIn, readMemberModel } from './member-files.ts';
import { memberModel } from './member-model.ts';

export interface Member {
  /** The model's file, for messages. */
  source: string;
  model: MemberModel;
  relaxed: boolean;
  policy: Policy;
  contracts?: Contract[];
  /** Its identity.key, if it has one. */
  keyFile?: string;
}

export interface Federation {
  agreement: Agreement;
  members: Member[];
}

export function keyFileIn(folder: string): string {
  return join(folder, 'identity.key');
}

/** What a neutral member brings in place of a model. */
export const NO_MODEL: Model = {
  source: 'no model',
  sense: 'minimize',
  constant: 0,
  variables: [],
  cost: [],
  lower: [],
  upper: [],
  integer: [],
  rows: [],
};

export interface Reading {
  relax: boolean;
  warn: Warn;
  isRehearsal?: boolean;
  /** A model file, in place of the folder's. */
  file?: string;
  /** Without it, only a member's own node starts an agent. */
  consent?: Consent;
}

/** Only a rehearsal may go without a policy, and a neutral member, which has nothing of its own to keep. */
export function readMember(
  folder: string,
  agreement: Agreement,
  me: number,
  { relax, warn, isRehearsal, file, consent = () => !isRehearsal }: Reading,
): Member {
  if (agreement.held)
    return readWithHeld(agreement, me, (whole) =>
      readMember(folder, whole, me, { relax, warn, isRehearsal, file, consent }),
    );
  const { name, neutral } = agreement.members[me];
  const hasFolder = !(neutral || file) || existsSync(folder);
  const policyFile = hasFolder && findSettings(folder, 'policy');
  if (!policyFile && !isRehearsal && !neutral)
    throw inputError(folder, undefined, 'there is no policy.yaml in this folder. `cosolve init` makes one');
  const own = {
    relaxed: relax,
    policy: policyFile ? readPolicy(policyFile, agreement, warn) : OPEN_POLICY,
    keyFile: existsSync(keyFileIn(folder)) ? keyFileIn(folder) : undefined,
  };
  if (policyFile) requireDealAllowed(own.policy, agreement, policyFile);
  if (neutral) {
    const stray = file ?? (hasFolder && modelIn(folder));
    if (stray)
      throw inputError(
        stray,
        undefined,
        `${name} is neutral, so this model would be left out of the plan. Remove it, or "neutral" from the agreement`,
      );
    return { ...own, source: NO_MODEL.source, model: memberModel(NO_MODEL) };
  }
  const source = file ?? findModel(folder);
  const model = readMemberModel(source, agreement, relax, warn, { folder: hasFolder && folder, consent });
  requireListedUse({ source, model }, agreement, me);
  const fault = policyFile && coarsenFault(model, own.policy.coarsen);
  if (fault) throw inputError(policyFile, undefined, fault);
  const contracts = hasFolder ? readContracts(folder, model, agreement, me, warn) : undefined;
  const member = { ...own, source, model: withFrozenRows(model, agreement, name), contracts };
  if (isRehearsal) return member;
  requireOwnUse(member, agreement, warn, true);
  warnOfLoneUse(member, agreement, warn);
  return member;
}

/** `path` is the folder, or the agreement in it. `files` are models, by member, in place of those in their folders. */
export function readFederation(
  path: string,
  relax: boolean,
  warn: Warn,
  { files = new Map(), consent, period }: { files?: Map<string, string>; consent?: Consent; period?: string } = {},
): Federation {
  const isFile = existsSync(path) && statSync(path).isFile();
  const folder = isFile ? dirname(path) : path;
  const agreement = readAgreement(
    isFile ? path : (findSettings(path, 'federation') ?? join(path, 'federation.yaml')),
    warn,
    { period },
  );
  const names = agreement.members.map(({ name }) => name);
  const stray = [...files.keys()].find((name) => !names.includes(name));
  if (stray !== undefined)
    throw inputError(
      path,
      undefined,
      `a model is given for ${quote(stray)}, which is no member.${didYouMean(stray, names)}`,
    );
  const members = agreement.members.map(({ name }, me) =>
    readMember(join(folder, name), agreement, me, { relax, warn, isRehearsal: true, file: files.get(name), consent }),
  );
  requireJointUse(members, agreement, warn);
  requireSameCopies(members, agreement);
  warnOfOneSidedRows(members, agreement, warn);
  return { agreement, members };
}

/** Done before connecting, as only the member itself may see the variables' names. */
export function refuseUnfit({ model, source }: Member, { method, lead }: Agreement): void {
  const curved = model.squares?.map(({ indices }) => model.variables[indices[0]]);
  const unfit = curved && method !== 'auto' && quadraticObstacle(method);
  if (unfit) throw inputError(source, undefined, `${unfit}. These have one: ${listed(curved)}`);
  const obstacle =
    model.integers.length > 0 && integerObstacle(method === 'auto' ? 'dantzig-wolfe' : method, lead === 'turns');
  if (obstacle)
    throw inputError(
      source,
      undefined,
      `${obstacle}. These are integer: ${listed(model.integers.map((j) => model.variables[j]))}`,
    );
}
