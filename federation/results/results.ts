/** What a run writes for a member: result.json, plan.csv, details.json and warm.json. */

import type { ErrorCode } from '../../base/errors.ts';
import { writeTogether } from '../../base/files.ts';
import { plain } from '../../base/words.ts';
import type { Cause } from '../../messages/session.ts';
import type { Status } from '../../methods/common/commit/messages.ts';
import type { Form } from '../../methods/common/context.ts';
import type { Statement } from '../../methods/deal/statement.ts';
import type { MethodName } from '../../methods/registry.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { DealResult } from './deal.ts';
import { DETAILS_FILE, type Details } from './details.ts';
import type { Settlement } from './settlement.ts';
import type { EarlierRun } from './warm-start.ts';

/** What a run leaves for the next. */
export const WARM_FILE = 'warm.json';

/** Solvers call a plan optimal up to this gap. Past it, `optimal` says only that the agreed gap was reached. */
export const NEGLIGIBLE_GAP = 1e-4;

/** Where a plan's prices come from. Only `optimal` prices are sure to leave nobody worse off than alone. */
export const PRICE_BASES = ['optimal', 'unfinished', 'integers-fixed', 'relaxation', 'coarsened'] as const;
export type PriceBasis = (typeof PRICE_BASES)[number];

export const PRICE_MEANINGS: Record<PriceBasis, string> = {
  optimal:
    'At these prices nobody would rather have another plan, and nobody is worse off than alone, to within the gap.',
  unfinished:
    'The run stopped early, so prices and payments are only a guide: they may be far from the final ones, need not add up, and may leave a member worse off than alone.',
  'integers-fixed':
    'Prices hold with the integer variables fixed as in this plan. They are no basis for payment: they do not cover costs such as set-ups, and may leave a member worse off than alone. For payments that share the saving, add "deal: { shares: equal }" to the agreement.',
  coarsened:
    'Prices are those of the problem with rounded costs. Payments at them may leave a member that rounds its costs worse off than alone.',
  relaxation:
    'Prices are those of the model without its integer conditions. They are no basis for payment: such payments need not add up, and may leave a member worse off than alone. For payments that share the saving, add "deal: { shares: equal }" to the agreement.',
};

export type StopCode = Cause | 'gap' | 'deadline' | 'before';

/** What is the same for all members. Null stands for what is not known, or what this member was not told. */
export interface JointResult {
  status: Status;
  method: MethodName | null;
  /** Every method that ran, in order. */
  methods?: MethodName[];
  /** Set where some member rounded its costs. The status, the bound and the gap are then those of the rounded problem. */
  coarsened?: true;
  /** A member's name, "turns", or null where there is no lead. */
  lead: string | null;
  /** Under `mixed`: what each member answered with. */
  sends?: Record<string, Form>;
  objective: number | null;
  bound: number | null;
  gap: number | null;
  rounds: number;
  seconds: number;
  /** Whether the plan passed the check that each member makes for itself. */
  checked: boolean;
  /** The largest relative violation of a shared row. */
  violation: number | null;
  /** When infeasible: shared rows whose total is above (+) or below (-) their limits at the nearest plan. */
  unmet: { name: string; excess: number | null }[];
  /** Why the status is `stopped`. */
  reason: string | null;
  /** The same for a script. Null where `reason` is. */
  cause?: StopCode | null;
  period?: string;
  /** The companies that the run went on without. */
  held?: string[];
  /** Set where the run broke off instead of reaching a verdict. */
  error: ErrorCode | 'bug' | null;
}

export interface MemberResult extends JointResult {
  version: 1;
  member: string;
  neutral?: true;
  run: string | null;
  ownObjective: number | null;
  /** Where the plan was checked: how much better this member could do on its own at the final prices. */
  regret: number | null;
  use: Record<string, number> | null;
  /** What one more unit of each shared row's limit would improve the joint objective by. */
  prices: Record<string, number> | null;
  priceBasis: PriceBasis | null;
  settlement: Settlement | null;
  /** Where this member is infeasible alone: its own rows that cannot hold together. */
  conflicts: string[] | null;
  /** Where the agreement has one. `ownObjective` and `use` are then those of plan.csv, without the contracts. */
  deal?: DealResult;
}

/** A spreadsheet would run a name that starts like a formula, so such a name gets an apostrophe. */
function cell(name: string): string {
  const shown = plain(name).replaceAll('\n', '\\u000a');
  const text = /^'*\s*[=+\-@＝＋－＠]/.test(shown) ? `'${shown}` : shown;
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function planCsv(variables: string[], x: ArrayLike<number>): string {
  const text = `variable,value\n${variables.map((name, j) => `${cell(name)},${x[j]}\n`).join('')}`;
  // Excel reads UTF-8 only after a byte-order mark.
  return /[^\p{ASCII}]/u.test(text) ? `\ufeff${text}` : text;
}

interface Contents {
  plans: Partial<Record<'plan' | 'baseline' | 'proposal', Float64Array>>;
  details?: Details;
  warm?: EarlierRun;
  statement?: Statement;
}

/** The result goes last, so that it never speaks of a plan that is not there. Gives what it wrote. */
export async function writeResults(
  out: string,
  result: MemberResult,
  model: MemberModel,
  { plans, details, warm, statement }: Contents,
): Promise<[name: string, text: string][]> {
  const files: [name: string, text: string][] = [];
  if (warm) files.push([WARM_FILE, `${JSON.stringify(warm)}\n`]);
  for (const [name, x] of Object.entries(plans))
    if (x && !result.neutral) files.push([`${name}.csv`, planCsv(model.variables, x)]);
  if (statement)
    files.push([
      statement.signatures.length > 0 ? 'statement.json' : 'draft.json',
      `${JSON.stringify(statement, null, 2)}\n`,
    ]);
  if (details) files.push([DETAILS_FILE, `${JSON.stringify(details)}\n`]);
  files.push(['result.json', `${JSON.stringify(result, null, 2)}\n`]);
  await writeTogether(out, files);
  return files;
}
