import { existsSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { inputError } from '../../base/errors.ts';
import { counted, figure, listed } from '../../base/words.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { readAgreement } from '../../federation/agreement/agreement-file.ts';
import { requireOwnUse } from '../../federation/matching/no-use.ts';
import { fittingMembers, requireListedUse, warnOfLoneUse } from '../../federation/matching/use-checks.ts';
import { askOnce } from '../../federation/member/agent-file.ts';
import { readContracts } from '../../federation/member/contracts.ts';
import { findModel, findSettings, modelIn, readMemberModel } from '../../federation/member/member-files.ts';
import { readMember } from '../../federation/member/member-folder.ts';
import { AgentModel } from '../../model/agent/agent-model.ts';
import { inSense } from '../../model/member-model.ts';
import { conflictsOf, solveAlone } from '../../model/solver/subproblem.ts';
import { readPolicy, requireDealAllowed } from '../../policy/policy.ts';
import { consentFrom } from '../output/consent.ts';
import { EXIT, print, printJson, warn } from '../output/terminal.ts';

interface Arguments {
  model: string;
  federation?: string;
  period?: string;
  relax?: boolean;
  agents?: boolean;
  json?: boolean;
}

/** The member whose name the folder has, or -1. */
function memberAt(folder: string, agreement: Agreement | undefined): number {
  const name = basename(resolve(folder)).normalize();
  return agreement?.members.findIndex((member) => member.name === name) ?? -1;
}

/** A folder with no model is a neutral member's. */
function checkNeutral(folder: string, agreement: Agreement | undefined, json: boolean): number {
  const neutrals = [...(agreement?.members.entries() ?? [])].flatMap(([i, { neutral }]) => (neutral ? i : []));
  const named = memberAt(folder, agreement);
  const me = named >= 0 ? named : neutrals[0];
  if (!agreement || !neutrals.includes(me)) {
    const hint = agreement ? '' : ". If it is a neutral member's, add --federation";
    throw inputError(folder, undefined, `there is no model.lp or model.mps in this folder${hint}`);
  }
  readMember(folder, agreement, me, { relax: false, warn });
  const fits = (named >= 0 ? [me] : neutrals).map((i) => agreement.members[i].name);
  if (json) printJson({ neutral: true, fits });
  else print(`${folder}: no model, as fits the neutral member ${listed(fits)}`);
  return EXIT.done;
}

export function run(args: Arguments): number {
  const agreement =
    args.federation === undefined ? undefined : readAgreement(args.federation, warn, { period: args.period });
  const isFolder = existsSync(args.model) && statSync(args.model).isDirectory();
  const folder = isFolder ? args.model : dirname(args.model);
  const me = memberAt(folder, agreement);
  if (isFolder && (!modelIn(folder) || agreement?.members[me]?.neutral))
    return checkNeutral(folder, agreement, args.json === true);
  const source = isFolder ? findModel(folder) : args.model;
  const model = readMemberModel(source, agreement, args.relax === true, warn, { consent: consentFrom(args) });
  const policyFile = isFolder && findSettings(folder, 'policy');
  if (agreement && policyFile) requireDealAllowed(readPolicy(policyFile, agreement, warn), agreement, policyFile);
  if (agreement && me >= 0) readContracts(folder, model, agreement, me, warn);
  const { fits, nearest } = agreement ? fittingMembers(model, agreement) : {};
  if (agreement) warnOfLoneUse({ source, model }, agreement, warn);
  const { agent } = model;
  const finding = agent ? new AgentModel(model, (question) => askOnce(agent, question)).solve() : solveAlone(model);
  const { status } = finding;
  const objective = finding.status === 'optimal' ? inSense(model.sense, finding.value) : null;
  const conflicts = status === 'infeasible' && !agent ? conflictsOf(model) : undefined;
  const used = new Set(model.uses.map(({ row }) => row));
  const [uses, unused] = [true, false].map((wanted) =>
    agreement?.shared.filter((_, k) => used.has(k) === wanted).map(({ name }) => name),
  );
  const size = {
    variables: model.variables.length,
    rows: model.rows.length + model.uses.length,
    integers: model.integers.length,
  };

  if (args.json) printJson({ ...size, sense: model.sense, status, objective, uses, unused, fits, conflicts });
  else {
    print(
      `${source}: ${model.sense}, ${counted(size.variables, 'variable')}${size.integers ? ` (${size.integers} integer)` : ''}, ${counted(size.rows, 'row')}`,
    );
    if (uses?.length) print(`Uses the shared rows ${listed(uses, 40)}`);
    if (unused?.length) print(`Does not use ${listed(unused, 40)}`);
    if (fits?.length && agreement?.shared.some(({ users }) => users))
      print(`Its shared rows are those of ${listed(fits)}`);
    print(
      `${agreement ? 'Alone, with no limit on shared rows' : 'Alone'}: ${status}${objective === null ? '' : `, objective ${figure(objective, 12)}`}`,
    );
    if (conflicts?.length) print(`These cannot hold together with the bounds: ${listed(conflicts, 20)}`);
    if (agreement && status === 'unbounded') print('That is no fault if the shared rows bound it.');
  }
  // A folder's name says whose model it is. Without that, only a model that fits nobody is at fault.
  if (agreement?.members[me]?.neutral)
    throw inputError(source, undefined, `${agreement.members[me].name} is neutral, so it has no model`);
  if (agreement && me >= 0) requireListedUse({ source, model }, agreement, me);
  if (agreement && nearest !== undefined && fits?.length === 0) {
    const label = `${source} fits no member. The nearest is ${agreement.members[nearest].name}`;
    requireListedUse({ source: label, model }, agreement, nearest);
  }
  if (agreement) requireOwnUse({ source, model }, agreement, warn);
  return status === 'optimal' || (agreement && status === 'unbounded') ? EXIT.done : EXIT.noOptimum;
}
