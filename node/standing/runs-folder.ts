/** A standing node's folder of runs: its state in node.json, the agreement in force, and a folder for each run. */

import { existsSync, readdirSync, renameSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { isRedactedLine } from '../../audit/log/entries.ts';
import { KEPT_SECRET } from '../../audit/log/kept-secret.ts';
import { readLines } from '../../audit/log/lines.ts';
import { payloadFileOf } from '../../audit/log/payloads.ts';
import { inputError, messageOf, type Warn } from '../../base/errors.ts';
import { syncFolder, writeWhole } from '../../base/files.ts';
import { dealSchema } from '../../federation/results/deal.ts';
import { readJson } from '../../federation/results/stored-results.ts';
import { standingSchema } from './coordinator.ts';
import { runCosolve } from './hooks.ts';
import { dropInputs } from './inputs.ts';

const head = <const F extends string>(format: F) => ({ format: z.literal(format), version: z.literal(1) });
const RECORD = 'run.json';
/** Any member can make calls that are refused, and no limit counts those. */
const REFUSED_KEPT = 50;
/** All that a call leaves if its run never began. The record is last, as it is removed last. */
const OF_A_REFUSAL = ['plan.html', 'plan.xlsx', 'result.json', RECORD];

const recordSchema = z.object({
  ...head('cosolve-run-record'),
  period: z.string(),
  ended: z.string(),
  run: z.string().nullable(),
  status: z.string(),
  cause: z.string().nullable(),
  reason: z.string().nullable(),
  /** Whether plan.csv is a plan to act on. */
  hasPlan: z.boolean(),
  deal: dealSchema.optional(),
  notes: z.array(z.string()),
  /** It stays `started` if the node was killed meanwhile. */
  after: z.enum(['started', 'done', 'failed']).optional(),
});

/** A past run. `name` is its folder's. */
export type RunRecord = z.infer<typeof recordSchema> & { name: string };

const stateSchema = z.object({
  ...head('cosolve-node'),
  standing: standingSchema,
  /** The run in hand, from when it has a folder until all that follows it is done. */
  current: z
    .object({
      name: z.string(),
      follows: z.string().optional(),
      notes: z.array(z.string()),
      detail: z.string().optional(),
    })
    .optional(),
});
const agreementSchema = z.object({ ...head('cosolve-agreement-in-force'), agreement: z.unknown() });

export class RunsFolder {
  readonly path: string;
  readonly state: z.infer<typeof stateSchema>;
  /** The oldest first. */
  readonly records: RunRecord[] = [];
  /** How many runs have ended, by status and cause. It never falls while the node is up. */
  readonly tally = new Map<string, Pick<RunRecord, 'status' | 'cause'> & { count: number }>();
  private saved = '';

  constructor(path: string, warn: Warn) {
    this.path = path;
    const standing = { since: 0, slot: Date.now(), day: '', count: 0 };
    this.state = this.read('node.json', stateSchema) ?? { format: 'cosolve-node', version: 1, standing };
    for (const name of readdirSync(path)) {
      try {
        const record = this.read(join(name, RECORD), recordSchema);
        if (record) this.add({ ...record, name });
      } catch (error) {
        warn(`this run is left out: ${messageOf(error)}`);
      }
    }
    this.records.sort((a, b) => a.ended.localeCompare(b.ended));
  }

  /** Of the runs that have ended. */
  get logs(): string[] {
    return this.records.flatMap(({ name }) => this.logOf(name) ?? []);
  }

  get agreement(): unknown {
    return this.read('agreement.json', agreementSchema)?.agreement;
  }

  set agreement(agreement: unknown) {
    this.write('agreement.json', { format: 'cosolve-agreement-in-force', version: 1, agreement });
  }

  /** Nothing is said to the others before it is saved. */
  save(): void {
    const text = JSON.stringify(this.state);
    if (text !== this.saved) this.write('node.json', this.state);
    this.saved = text;
  }

  folder(name: string): string {
    return join(this.path, name);
  }

  /** A period's second run goes to `12.2`. */
  freeName(period: string): string {
    let name = period;
    for (let run = 2; existsSync(this.folder(name)); run++) name = `${period}.${run}`;
    return name;
  }

  record(record: RunRecord): void {
    const { name, ...stored } = record;
    this.write(join(name, RECORD), stored);
    if (!this.records.includes(record)) this.add(record);
  }

  /** Removes the oldest calls whose runs never began. A folder with a log, or any other file, stays. */
  dropRefused(): void {
    const refused = this.records.filter(({ name, run }) => {
      const folder = this.folder(name);
      return run === null && existsSync(folder) && readdirSync(folder).every((file) => OF_A_REFUSAL.includes(file));
    });
    for (const record of refused.slice(0, -REFUSED_KEPT)) {
      for (const file of OF_A_REFUSAL) rmSync(join(this.folder(record.name), file), { force: true });
      rmdirSync(this.folder(record.name));
      this.records.splice(this.records.indexOf(record), 1);
    }
  }

  logOf(name: string): string | undefined {
    const log = join(this.folder(name), 'audit.jsonl');
    return existsSync(log) ? log : undefined;
  }

  /** Redacts all but the newest logs. It removes only their payloads, and what serves only with those, and may be cut short at any point. */
  async keep(count: number, signal: AbortSignal): Promise<void> {
    const faults: string[] = [];
    for (const log of this.logs.slice(0, -count)) {
      if (!existsSync(payloadFileOf(log))) continue;
      const draft = `${log}.redacted`;
      try {
        const [first] = readLines(log);
        if (!isRedactedLine(first.text)) {
          rmSync(draft, { force: true });
          await runCosolve(['audit', 'redact', log, '--out', draft], signal);
          renameSync(draft, log);
          syncFolder(join(log, '..'));
        }
        for (const file of [KEPT_SECRET, 'disclosures.html']) rmSync(join(log, '..', file), { force: true });
        dropInputs(join(log, '..'));
        rmSync(payloadFileOf(log));
      } catch (error) {
        faults.push(messageOf(error));
      }
    }
    if (faults.length > 0) throw inputError(this.path, undefined, `an old log is kept whole: ${faults[0]}`);
  }

  private add(record: RunRecord): void {
    const { status, cause } = record;
    const key = `${status} ${cause}`;
    this.tally.set(key, { status, cause, count: 1 + (this.tally.get(key)?.count ?? 0) });
    this.records.push(record);
  }

  private read<T>(name: string, schema: z.ZodType<T>): T | undefined {
    return existsSync(join(this.path, name)) ? readJson(join(this.path, name), schema) : undefined;
  }

  private write(name: string, content: object): void {
    writeWhole(join(this.path, name), `${JSON.stringify(content)}\n`, { replace: true, mode: 0o600 });
  }
}
