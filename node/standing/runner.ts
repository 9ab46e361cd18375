/** One run of a standing node, from its `before` command to its record. After a restart, each step is done or carried on once. */

import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readLines } from '../../audit/log/lines.ts';
import { CosolveError, messageOf } from '../../base/errors.ts';
import { listed } from '../../base/words.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { holding } from '../../federation/agreement/agreement-file.ts';
import { deadlineOf } from '../../federation/agreement/schedule.ts';
import { frozenAt } from '../../federation/member/frozen.ts';
import { NO_MODEL } from '../../federation/member/member-folder.ts';
import { memberModel } from '../../federation/member/member-model.ts';
import { writeResults } from '../../federation/results/results.ts';
import { hasPlanInForce, readResult } from '../../federation/results/stored-results.ts';
import { readEarlierRun } from '../../federation/results/warm-start.ts';
import { memberNames } from '../../model/joint-program.ts';
import type { Node } from '../node.ts';
import type { RunEvent } from '../run/events.ts';
import { agreementBegunIn, forgetRun, isResumable } from '../run/output-folder.ts';
import { resultOf, UNSETTLED } from '../run/result.ts';
import { runOn } from '../run-node.ts';
import type { Agreements } from './agreements.ts';
import { readNodeSettings, runCommand } from './hooks.ts';
import { dropInputs, keepInputs } from './inputs.ts';
import type { Answer, Stop } from './presence.ts';
import type { RunRecord, RunsFolder } from './runs-folder.ts';
import type { ServeOptions } from './status.ts';

const REASONS: Partial<Record<Stop['code'], (who: string) => string>> = {
  absent: (who) => `${who} did not come in time`,
  deadline: (who) => `${who} did not get ready by the deadline`,
  before: (who) => `the "before" command of ${who} failed`,
  limit: (who) => `${who} has answered as many runs today as its policy's limits.runsPerDay allows`,
  disk: (who) => `${who} has too little free disk`,
  agreement: (who) => `another agreement is in force at ${who}`,
  input: (who) => `${who} cannot take part: its files cannot be read, or no longer fit the agreement`,
};

/** Seconds of solving that a run gets, however late it begins. */
const SHORTEST_SOLVE = 10;
const RETRY = 5000;
const MOST_NOTES = 20;

export interface Site {
  options: ServeOptions;
  runs: RunsFolder;
  agreements: Agreements;
  /** Ends whatever is under way, when the node stops. */
  signal: AbortSignal;
  me(): string;
  onEvent(event: RunEvent): void;
}

function hasSigned(log: string | undefined): boolean {
  try {
    for (const { text } of log ? readLines(log) : []) if (/"type":"decision".*"accepts":true/.test(text)) return true;
    return false;
  } catch {
    return false;
  }
}

export class Runner {
  private readonly site: Site;

  constructor(site: Site) {
    this.site = site;
  }

  private get deadline(): number {
    return deadlineOf(this.site.agreements.inForce.sample.schedule);
  }

  private readonly warn = (text: string): void => this.site.onEvent({ type: 'warning', text });

  /** The last run with a plan, if it can still be read. */
  last(): RunRecord | undefined {
    const { runs, me } = this.site;
    const record = runs.records.findLast(({ hasPlan }) => hasPlan);
    try {
      return record && readEarlierRun(runs.folder(record.name), me()) && readResult(runs.folder(record.name)) && record;
    } catch (error) {
      this.warn(`this run starts cold: ${messageOf(error)}`);
      return undefined;
    }
  }

  async prepare(period: string, signal: AbortSignal): Promise<void> {
    const { dir } = this.site.options;
    const { before } = readNodeSettings(dir, this.warn);
    if (before) await runCommand(before, { cwd: dir, env: { COSOLVE_PERIOD: period }, signal });
  }

  /** Gives the open call a folder. */
  begin({ call }: Answer, follows?: string, notes: string[] = []): void {
    const { runs } = this.site;
    runs.state.current ??= { name: runs.freeName(call.period), follows, notes };
    runs.save();
  }

  /** Gives what kept this member from it, if anything did. */
  async run(
    node: Node,
    { held }: Answer,
    agreement: () => Agreement,
    wait: number,
    hasLeft: (member: string) => boolean,
  ): Promise<Error | undefined> {
    const { options, runs, signal } = this.site;
    const { name, follows, notes } = runs.state.current as NonNullable<typeof runs.state.current>;
    const out = runs.folder(name);
    const begun = agreementBegunIn(out);
    const onEvent = (event: RunEvent): void => {
      if (event.type === 'warning' && notes.length < MOST_NOTES && !notes.includes(event.text)) notes.push(event.text);
      this.site.onEvent(event);
    };
    let reason: string | null;
    try {
      if (existsSync(join(out, 'result.json')) && !isResumable(out)) return undefined;
      const last = this.last();
      const warm = last && runs.folder(last.name);
      const timeLimit = Math.max(SHORTEST_SOLVE, (runs.state.standing.since + this.deadline - Date.now()) / 1000);
      const { dir, federation, relax } = options;
      const run = { dir, federation, relax, out, warm, resume: begun !== undefined, timeLimit, wait, signal, onEvent };
      const terms = begun ?? holding(frozenAt(agreement(), warm && follows === last.run ? [warm] : []), held);
      if (!begun) keepInputs(dir, out, (text) => onEvent({ type: 'warning', text }));
      ({ reason } = await runOn(node, { ...run, standing: { hasLeft } }, terms));
    } catch (error) {
      return error as Error;
    }
    if (!isResumable(out))
      return existsSync(join(out, 'result.json')) ? undefined : new CosolveError('stopped', String(reason));
    // The disk is full. The run stays in hand, as its log may hold a signed deal.
    await sleep(RETRY, undefined, { signal });
    throw new CosolveError('stopped', `${out}: ${reason?.replace('use --resume', 'the node resumes')}`);
  }

  /** The result of a run that did not begin, or that this member could not go on with. `detail` stays with this member. */
  async close({ call }: Answer, { code, about }: Stop, detail?: string): Promise<void> {
    const { runs, agreements, me } = this.site;
    const name = runs.state.current?.name as string;
    const out = runs.folder(name);
    if (existsSync(join(out, 'result.json'))) return;
    const why = REASONS[code]?.(listed(about)) ?? `${listed(about)} stopped on an error of its own`;
    const error = new CosolveError(
      code === 'input' || code === 'agreement' ? 'input' : 'stopped',
      `${why}${detail ? `: ${detail}` : ''}${hasSigned(runs.logOf(name)) ? `. ${UNSETTLED}` : ''}`,
    );
    const [agreement, model] = [{ ...agreements.inForce.sample, period: call.period }, memberModel(NO_MODEL)];
    const result = resultOf({ error, seconds: 0 }, agreement, memberNames(agreement).indexOf(me()), model);
    await writeResults(out, { ...result, cause: code }, model, { plans: {} });
  }

  /** A plan is handed to `after` at most once, as a second import may book it twice. */
  async finish({ call }: Answer): Promise<RunRecord> {
    const { options, runs, signal } = this.site;
    const { name, notes } = runs.state.current as NonNullable<typeof runs.state.current>;
    const out = runs.folder(name);
    forgetRun(out);
    if (!runs.logOf(name)) dropInputs(out);
    const result = readResult(out);
    const { run, status, cause = null, reason, deal } = result;
    const record: RunRecord = runs.records.find((known) => known.name === name) ?? {
      ...{ format: 'cosolve-run-record', version: 1, name, period: call.period, ended: new Date().toISOString() },
      ...{ run, status, cause, reason, hasPlan: hasPlanInForce(result), deal, notes },
    };
    try {
      const { after, keep } = readNodeSettings(options.dir, () => {});
      if (record.after === 'started')
        throw new Error('the node was killed during "after". See whether the plan was taken');
      if (after && record.hasPlan && !record.after) {
        runs.record(Object.assign(record, { after: 'started' }));
        const env = { COSOLVE_PERIOD: call.period, COSOLVE_OUT: resolve(out) };
        await runCommand(after, { cwd: options.dir, env, signal: AbortSignal.timeout(this.deadline) }).catch(
          (error) => {
            throw new Error(`the "after" command failed: ${messageOf(error)}`);
          },
        );
        record.after = 'done';
      }
      runs.record(record);
      runs.dropRefused();
      if (keep) await runs.keep(keep, signal);
    } catch (error) {
      if (record.after === 'started') record.after = 'failed';
      if (!signal.aborted || record.after === 'failed') record.notes.push(messageOf(error));
      runs.record(record);
      this.warn(messageOf(error));
    }
    return record;
  }
}
