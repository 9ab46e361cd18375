/** What one member holds after a run, whichever release wrote it. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { LogReader } from '../audit/log/reader.ts';
import { CosolveError, type Warn } from '../base/errors.ts';
import { type Details, detailsFrom, type Earlier } from '../federation/results/details.ts';
import type { PriceBasis } from '../federation/results/results.ts';
import { tidy, tidyCost, tidyPrices, tidyRatio } from '../federation/results/rounding.ts';
import { type Payments, paymentsOf } from '../federation/results/settlement.ts';
import { readResults, type StoredResults } from '../federation/results/stored-results.ts';
import type { SharedRow } from '../model/joint-program.ts';

export interface HeldRow extends SharedRow {
  /** Undefined where the member's model lacks the row. */
  use?: number;
  price?: number;
  /** The other companies that use it. Empty where the agreement does not say. */
  partners: string[];
}

export interface Holdings extends StoredResults {
  shared: HeldRow[];
  basis?: PriceBasis;
  payments?: Payments;
  earlier?: Earlier;
}

/** What the member's objective is called. The first release did not store its sense. */
export function objectiveWord({ details }: Holdings): string {
  return !details?.ownSense ? 'Objective' : details.ownSense === 'minimize' ? 'Cost' : 'Profit';
}

/** Before details.json, only the log had the agreement. */
function detailsInLog(folder: string, { member, run }: StoredResults['result'], warn: Warn): Details | undefined {
  const log = join(folder, 'audit.jsonl');
  if (!existsSync(log)) return undefined;
  try {
    return detailsFrom(new LogReader(log).agreement, member, run);
  } catch (error) {
    if (!(error instanceof CosolveError)) throw error;
    warn(`${error.message}. The report goes without the agreement`);
    return undefined;
  }
}

/** The first release wrote figures with their noise, and kept no model to judge them by. */
export function withoutNoise({ result, plan, details }: StoredResults): StoredResults {
  if (result.priceBasis !== undefined) return { result, plan, details };
  const { settlement: paid, use, gap, objective, bound, ownObjective } = result;
  const cost = (value: number | null): number | null => value && tidyCost(value);
  const clean = (entries: [string, number][]): [string, number][] =>
    entries.map(([name, value]) => [name, tidyCost(value)]);
  const figures = {
    objective: cost(objective),
    bound: cost(bound),
    ownObjective: cost(ownObjective),
    gap: gap && tidyRatio(gap),
    use: use && Object.fromEntries(clean(Object.entries(use))),
    settlement: paid && {
      ...paid,
      alone: cost(paid.alone),
      payment: tidy(paid.payment),
      gain: paid.gain && tidyCost(paid.gain, paid.joint),
    },
  };
  return { result: { ...result, ...figures }, plan: clean(plan), details };
}

export function readHoldings(folder: string, warn: Warn): Holdings {
  const stored = withoutNoise(readResults(folder));
  const { result } = stored;
  const details = stored.details ?? detailsInLog(folder, result, warn);
  const [uses, told] = [result.use, result.prices].map((figures) => new Map(Object.entries(figures ?? {})));
  const rows: SharedRow[] = details?.shared ?? [...new Set([...told.keys(), ...uses.keys()])].map((name) => ({ name }));
  const use = Float64Array.from(rows, ({ name }) => uses.get(name) ?? 0);
  const prices = tidyPrices(
    { rows: [...rows.keys()], values: rows.map(({ name }) => told.get(name) ?? 0) },
    rows,
    use,
  ).values;
  const others = (users: string[] = []): string[] => users.filter((name) => name !== result.member);
  const shared = rows.map((row, k) => ({
    ...row,
    use: uses.get(row.name),
    price: told.has(row.name) ? prices[k] : undefined,
    partners: others(row.users ?? (details?.companies.length === 2 ? details.companies : [])),
  }));
  const basis = result.priceBasis ?? (result.status === 'optimal' ? 'optimal' : 'unfinished');
  return {
    ...stored,
    details,
    shared,
    basis: result.prices ? basis : undefined,
    payments:
      details && result.prices && result.use && !result.deal ? paymentsOf(rows, result.member, use, prices) : undefined,
    earlier: details?.earlier,
  };
}
