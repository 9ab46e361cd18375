/** Reads back what a run wrote for a member, in this release or an earlier one. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { CosolveError, inputError } from '../../base/errors.ts';
import { readText } from '../../base/text.ts';
import { baselineStands, dealSchema } from './deal.ts';
import { DETAILS_FILE, type Details, detailsSchema, type Earlier } from './details.ts';
import { PRICE_BASES } from './results.ts';
import { NO_BASELINE } from './settlement.ts';

/** Half of what a string can hold. */
export const MAX_RESULT_BYTES = 256 * 2 ** 20;

const maybe = z.number().nullable();
const byName = z.custom<Record<string, number>>(
  // Unlike z.record, this keeps a row that is named __proto__.
  (value) => typeof value === 'object' && Object.values(value ?? {}).every((entry) => typeof entry === 'number'),
);
const resultSchema = z.object({
  version: z.literal(1),
  member: z.string(),
  neutral: z.literal(true).optional(),
  run: z.string().nullable(),
  status: z.enum(['optimal', 'infeasible', 'unbounded', 'stopped']),
  method: z.string().nullable(),
  coarsened: z.literal(true).optional(),
  lead: z.string().nullable(),
  objective: maybe,
  bound: maybe,
  gap: maybe,
  rounds: z.number(),
  checked: z.boolean(),
  violation: maybe.optional(),
  unmet: z.array(z.object({ name: z.string(), excess: maybe })),
  reason: z.string().nullable(),
  cause: z.string().nullish(),
  error: z.string().nullish(),
  ownObjective: maybe,
  regret: maybe,
  use: byName.nullable(),
  prices: byName.nullable(),
  priceBasis: z.enum(PRICE_BASES).nullish(),
  settlement: z
    .object({
      alone: maybe,
      joint: z.number(),
      payment: z.number(),
      gain: maybe,
      whyNoAlone: z.enum(NO_BASELINE).optional(),
      gainAtLeast: z.number().optional(),
    })
    .nullable(),
  conflicts: z.array(z.string()).nullable(),
  deal: dealSchema.optional(),
});

export interface StoredResults {
  result: z.infer<typeof resultSchema>;
  /** In the model's order. Empty where there is no plan. */
  plan: [variable: string, value: number][];
  details?: Details;
}

export function readJson<T>(file: string, schema: z.ZodType<T>): T {
  const text = readText(file, MAX_RESULT_BYTES, () => {});
  let data: { version?: unknown } | null;
  try {
    data = JSON.parse(text);
  } catch {
    throw inputError(file, undefined, 'this is not JSON: it was edited or cut short');
  }
  if (typeof data?.version === 'number' && data.version > 1)
    throw inputError(file, undefined, `it has version ${data.version}, but this release reads version 1`);
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  const key = parsed.error.issues[0].path.join('.');
  throw inputError(file, undefined, `this is not as a run wrote it${key && `: "${key}" is missing or was changed`}`);
}

function readPlan(file: string): StoredResults['plan'] {
  const text = readText(file, MAX_RESULT_BYTES, () => {}).trimEnd();
  const refuse = (at: number): Error =>
    inputError(
      file,
      text.slice(0, at).split('\n').length,
      'this is not "variable,value" as the run wrote it. A spreadsheet may have saved it in another form',
    );
  const [heading] = /^"?variable"?,"?value"?(\n|$)/.exec(text) ?? [];
  if (!heading) throw refuse(0);
  const record = /(?:"((?:[^"]|"")*)"|([^",\n]*)),(-?[\d.]+(?:e[+-]?\d+)?)(?:\n|$)/iy;
  const plan: StoredResults['plan'] = [];
  for (record.lastIndex = heading.length; record.lastIndex < text.length; ) {
    const at = record.lastIndex;
    const found = record.exec(text);
    if (!found || !Number.isFinite(Number(found[3]))) throw refuse(at);
    const name = found[1]?.replaceAll('""', '"') ?? found[2];
    plan.push([name.replace(/^'(?='*\s*[=+\-@＝＋－＠])/, ''), Number(found[3])]);
  }
  return plan;
}

export const readResult = (folder: string): StoredResults['result'] =>
  readJson(join(folder, 'result.json'), resultSchema);

/** Whether plan.csv is a plan to act on: the joint plan, or the baseline that stands in its place. */
export function hasPlanInForce({
  neutral,
  status,
  ownObjective,
  violation,
  error,
  deal,
}: StoredResults['result']): boolean {
  if (error || (deal && deal.status !== 'agreed' && !baselineStands(deal))) return false;
  if (!neutral) return ownObjective !== null;
  return deal !== undefined || status === 'optimal' || (status === 'stopped' && typeof violation === 'number');
}

export function readResults(folder: string): StoredResults {
  const result = readResult(folder);
  const file = join(folder, DETAILS_FILE);
  const details = existsSync(file) ? readJson(file, detailsSchema) : undefined;
  if (details && details.run !== result.run) throw inputError(file, undefined, 'it is of another run than result.json');
  return {
    result,
    plan: result.ownObjective === null || result.neutral ? [] : readPlan(join(folder, 'plan.csv')),
    details,
  };
}

export function asEarlier({ result, plan }: StoredResults): Earlier {
  const { run, ownObjective, settlement, use, prices } = result;
  const payment = (result.deal ?? settlement)?.payment ?? null;
  return { run, ownObjective, payment, plan, use: Object.entries(use ?? {}), prices: Object.entries(prices ?? {}) };
}

/** At the end of a run, a folder that can no longer be read is no reason to lose the new plan. */
export function earlierIn(folder: string): Earlier | undefined {
  try {
    const stored = readResults(folder);
    return stored.result.ownObjective === null ? undefined : asEarlier(stored);
  } catch (error) {
    if (error instanceof CosolveError) return undefined;
    throw error;
  }
}
