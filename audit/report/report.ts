/** One pass over a verified log: what was disclosed to whom, and with the model, what follows from it. */

import { dirname } from 'node:path';
import { inputError } from '../../base/errors.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { withFrozenRows } from '../../federation/member/frozen.ts';
import { modelHash } from '../../federation/member/member-files.ts';
import { readMember } from '../../federation/member/member-folder.ts';
import type { Signed } from '../../messages/signed.ts';
import type { MethodName } from '../../methods/registry.ts';
import { coarsened } from '../../model/coarsen.ts';
import { memberNames } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import { leadName } from '../../policy/negotiate.ts';
import type { Policy } from '../../policy/policy.ts';
import { EvidenceCollector } from '../exposure/evidence.ts';
import { type Exposure, exposureOf, matchesIn } from '../exposure/exposure.ts';
import { caveatsOn } from '../log/caveats.ts';
import type { EntryOf } from '../log/entries.ts';
import { isInterpreted } from '../log/logged-message.ts';
import type { LogReader } from '../log/reader.ts';
import { Gatherer } from './gatherer.ts';
import { type Account, accountOf } from './notes.ts';
import { openingOf, type Recipient, recipientsOf, type Unrounded, unroundedIn } from './recipients.ts';
import { type Count, type RowCount, Tally } from './tally.ts';
import { verdictOf } from './verdict.ts';

export interface Report extends Account {
  version: 1;
  /** In plain sentences: whether the policy was kept, who got what, and what they can read. */
  verdict: string[];
  /** For a manager: who learnt what of the owner's. */
  opening: string[];
  recipients: Recipient[];
  /** Only with the model. */
  unrounded?: Unrounded;
  redacted: boolean;
  member: string;
  federation: string;
  run: string | null;
  started: string | null;
  method: MethodName | null;
  /** The method that the run went on with, if the first one stalled. */
  fallback: MethodName | null;
  lead: string | null;
  /** Null where the log has no end record. */
  status: string | null;
  reason: string | null;
  checked: boolean;
  policy: Policy;
  sent: Count[];
  received: Count[];
  /** How many sent messages spoke of each shared row. */
  sentByRow: RowCount[];
  /**
   * Others' messages: sealed ones that were forwarded, and signed ones that were passed on as their authors allowed.
   */
  forwarded: number;
  passedOn: number;
  /** The first hundred. */
  refused: { direction: 'in' | 'out'; peer: string; why: string }[];
  convergence: { round: number; gap?: number; objective?: number; bound?: number }[];
  /** Only with the model. */
  exposure?: Exposure[];
}

/** One member's runs together. */
export interface RunsReport extends Pick<Report, 'version' | 'member' | 'opening' | 'recipients'> {
  runs: Report[];
}

/** What the sentences are made from. */
export type Findings = Omit<Report, 'verdict' | 'version' | 'opening' | 'recipients'>;

export interface ReportInput {
  model?: { file: string; read(agreement: Agreement, relaxed: boolean): MemberModel };
  /** Points of each curve on either side of the final use. */
  detail?: number;
  onMessage?(direction: 'sent' | 'received', message: Signed, line: number): void;
  /** Says what is being worked on. It is called often. */
  onProgress?(text: string): void;
}

function matchingModel(
  { model: given }: ReportInput,
  { agreement, header, file, isRedacted }: LogReader,
): MemberModel | undefined {
  if (given && isRedacted)
    throw inputError(file, undefined, 'this log is redacted, so it has no figures to hold a model against');
  // What an absent partner is held at is in the contracts beside the model.
  const reading = { relax: header.relaxed === true, warn: () => {}, isRehearsal: true, file: given?.file };
  const model =
    given && agreement.held
      ? readMember(dirname(given.file), agreement, memberNames(agreement).indexOf(header.member), reading).model
      : given && withFrozenRows(given.read(agreement, header.relaxed === true), agreement, header.member);
  if (!given || !model || modelHash(model) === header.model) return model;
  throw inputError(given.file, undefined, `this is not the model that ${header.member} ran in ${file}`);
}

export function buildReport(reader: LogReader, input: ReportInput = {}): Report {
  const { agreement, header, policy } = reader;
  const given = matchingModel(input, reader);
  // What a reader can work out is of the model that the run had.
  const model = given && coarsened(given, policy.coarsen);
  const [sent, received] = [new Tally(agreement), new Tally(agreement)];
  const evidence = model && new EvidenceCollector(agreement, header.member);
  const gatherer = new Gatherer(reader, model);
  const rounds = new Map<number, Report['convergence'][number]>();
  const refused: Report['refused'] = [];
  let [forwarded, passedOn, pricesAreCommon] = [0, 0, false];
  let started: string | null = null;

  const onMessage = ({ type, message }: EntryOf<'sent' | 'received'>, line: number): void => {
    const { body, passed = [] } = message;
    input.onMessage?.(type, message, line);
    if (
      (body.type === 'query' || body.type === 'step' || body.type === 'reply') &&
      rounds.get(body.round)?.gap === undefined
    )
      rounds.set(body.round, { ...rounds.get(body.round), round: body.round, gap: body.gap });
    if (body.type === 'plan') {
      pricesAreCommon = body.prices !== undefined;
      rounds.set(body.round + 1, {
        round: body.round + 1,
        gap: body.gap,
        objective: body.objective,
        bound: body.bound,
      });
    }
    if (type === 'sent') {
      sent.addSent(message);
      if (isInterpreted(body)) evidence?.onSent(message);
      passedOn += passed.length;
    } else {
      for (const part of [message, ...passed]) if (part.from !== header.member) received.addReceived(part);
      if (isInterpreted(body)) evidence?.onReceived(message);
    }
  };
  try {
    for (const { entry, line, at } of reader.entries()) {
      started ??= at;
      input.onProgress?.(`reading line ${line}`);
      gatherer.follow(entry);
      if (entry.type === 'sent' || entry.type === 'received') onMessage(entry, line);
      else if (entry.type === 'forwarded') forwarded++;
      else if (entry.type === 'progress')
        rounds.set(entry.round, { round: entry.round, gap: entry.gap, objective: entry.objective, bound: entry.bound });
      else if (entry.type === 'refused' && refused.length < 100)
        refused.push({ direction: entry.direction, peer: entry.peer, why: entry.why });
    }
  } finally {
    gatherer.close();
  }

  const { end, terms } = reader;
  const [method = null, fallback = null] = gatherer.methods;
  const facts = gatherer.facts();
  if (facts?.added && model) facts.matches = matchesIn(facts.added, model, agreement);
  const account = accountOf(facts, gatherer.methods);
  if (model && model.integers.length > 0)
    account.notes.push('Your model has integer variables, so its cost is not convex and no band is drawn.');
  const planIsCommon = reader.method?.readBy === 'everyone';
  const exposureInput = model && {
    model,
    agreement,
    end,
    planIsCommon,
    pricesAreCommon: pricesAreCommon || planIsCommon,
    detail: input.detail ?? 10,
    onProgress: input.onProgress,
  };
  const report: Findings = {
    member: header.member,
    federation: agreement.name,
    run: reader.run || null,
    started,
    redacted: reader.isRedacted,
    method,
    fallback,
    lead: terms ? leadName(terms, memberNames(agreement), reader.method?.readBy) : null,
    status: end?.status ?? null,
    reason: end?.reason ?? null,
    checked: end?.checked ?? false,
    policy,
    sent: sent.totals(),
    received: received.totals(),
    sentByRow: sent.byRow(),
    forwarded,
    passedOn,
    refused,
    convergence: [...rounds.values()].sort((a, b) => a.round - b.round),
    ...account,
    exposure: evidence && exposureInput && exposureOf(evidence.byRecipient, exposureInput),
  };
  // A method that names its finisher works on copies of all prices.
  const isCommon = planIsCommon || terms?.turns || reader.method?.finisher !== undefined;
  const knowsAll = (member: number): boolean =>
    isCommon || (member === terms?.lead && (!terms.disguised || fallback !== null));
  const recipients = facts ? recipientsOf(facts, report, reader, knowsAll, model) : [];
  const unrounded = given && unroundedIn(given, policy.coarsen);
  const opening = openingOf(header.member, recipients, given ? unrounded : null);
  return {
    version: 1,
    opening,
    recipients,
    unrounded,
    verdict: [...verdictOf(report), ...caveatsOn(reader)],
    ...report,
  };
}
