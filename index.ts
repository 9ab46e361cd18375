/** The library. Everything exported here is kept working in later releases; docs/library.md describes it. */

import { occasionOfLogs, occasionOfStatement } from './audit/log/occasion.ts';
import type { Report } from './audit/report/report.ts';
import { type ReportOptions, reportLog as report } from './audit/report/report-log.ts';
import { checkStatement, type StatementCheck } from './audit/verify/statement.ts';
import { type Verification, verifyLogs as verify } from './audit/verify/verify.ts';
import { readAgreementOf } from './federation/agreement/agreement-file.ts';
import type { FederationSpec, NeutralFederationSpec } from './federation/member/in-memory.ts';
import { loadFederation } from './federation/member/in-memory.ts';
import type { Model } from './model/model.ts';
import { type RehearsalOptions, type RehearsalResult, rehearse as run } from './node/local/rehearse.ts';
import { requirePeers } from './node/network/addresses.ts';
import { chooseMethod as choose, type MethodChoice } from './policy/choice.ts';
import type { Policy } from './policy/policy.ts';

export { CosolveError } from './base/errors.ts';
export { answerOffer } from './federation/results/offer.ts';
export type { MemberResult } from './federation/results/results.ts';
export type { MethodName } from './methods/registry.ts';
export { buildModel, type ModelSpec } from './model/build-model.ts';
export { readModel } from './model/formats/read-model.ts';
export type { RunEvent } from './node/run/events.ts';
export { type NodeOptions, runNode } from './node/run-node.ts';
export { serve } from './node/standing/serve.ts';
export type { ServeOptions, StandingNode, StandingStatus } from './node/standing/status.ts';
export type {
  FederationSpec,
  MethodChoice,
  Model,
  NeutralFederationSpec,
  Policy,
  RehearsalOptions,
  RehearsalResult,
  Report,
  ReportOptions,
  StatementCheck,
  Verification,
};

/** Runs every member on this machine, from a federation folder or from memory. */
export async function rehearse(
  federation: string | NeutralFederationSpec,
  options: RehearsalOptions & { relax?: boolean; agents?: boolean; period?: string },
): Promise<RehearsalResult> {
  return run(
    loadFederation(federation, options, (text) => options.onEvent?.({ type: 'warning', text })),
    options,
  );
}

/** Which methods the policies allow, why not the others, and which would run. */
export function chooseMethod(
  federation: string | NeutralFederationSpec,
  options: { relax?: boolean; agents?: boolean; period?: string } = {},
): MethodChoice {
  return choose(loadFederation(federation, options, () => {}));
}

/** Checks each log against the agreement in the file `federation`, and the logs against each other. */
export function verifyLogs(logs: string[], federation: string): Verification {
  const agreement = readAgreementOf(occasionOfLogs(logs), federation);
  requirePeers(agreement, federation);
  return verify(logs, agreement);
}

/** Checks a deal's statement.json against the agreement in the file `federation`. */
export function verifyStatement(file: string, federation: string): StatementCheck {
  const agreement = readAgreementOf(occasionOfStatement(file), federation);
  requirePeers(agreement, federation);
  return checkStatement(file, agreement);
}

/** What a log's owner disclosed to whom. A log that fails its own checks is an error. */
export function reportLog(log: string, options: ReportOptions = {}): Report {
  return report(log, options);
}
