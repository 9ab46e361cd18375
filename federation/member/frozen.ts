/** Holding the first periods' shared rows at the last plan. Each member holds its own use, which it tells nobody. */
import { inputError } from '../../base/errors.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { hasPlanInForce, readResult } from '../results/stored-results.ts';
import { readEarlierRun } from '../results/warm-start.ts';

/** `folders` are members' output folders of the last run. A row that it did not have is left free. */
export function frozenAt(agreement: Agreement, folders: string[]): Agreement {
  if (!agreement.frozen || folders.length === 0) return agreement;
  const results = folders.map(readResult);
  const unfit = results.findIndex((result) => !hasPlanInForce(result));
  if (unfit >= 0)
    throw inputError(folders[unfit], undefined, 'this run agreed no plan to freeze rows at. Give --warm one that did');
  const [{ run, member }] = results;
  const planned = new Set(readEarlierRun(folders[0], member).shared);
  const rows = agreement.frozen.rows.filter((row) => planned.has(row));
  const use = results.map(({ member, use }) => [
    member,
    rows.map((row) => (use && Object.hasOwn(use, row) ? use[row] : 0)),
  ]);
  return { ...agreement, frozen: { rows, run: run as string, use: Object.fromEntries(use) } };
}

export function withFrozenRows(model: MemberModel, { frozen, shared }: Agreement, member: string): MemberModel {
  if (!frozen?.use || !Object.hasOwn(frozen.use, member)) return model;
  const amounts = new Map(frozen.rows.map((row, i) => [row, frozen.use?.[member][i]]));
  const held = model.uses.flatMap(({ row, indices, values }) => {
    const amount = amounts.get(shared[row].name);
    return amount === undefined
      ? []
      : { name: `frozen ${shared[row].name}`, indices, values, lower: amount, upper: amount };
  });
  if (model.agent && held.length > 0)
    throw inputError(
      member,
      undefined,
      `an agent's rows cannot be frozen. Give its model as a file, or take "frozen" out of the agreement`,
    );
  return { ...model, rows: [...model.rows, ...held] };
}
