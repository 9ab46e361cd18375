/** A warm start on disk. It goes by names, as rows and variables may come and go between runs. */
import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { inputError } from '../../base/errors.ts';
import { writeWhole } from '../../base/files.ts';
import { quote } from '../../base/words.ts';
import type { JointProgram } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import { type Sparse, toSparse } from '../../model/sparse.ts';
import type { WarmStart } from '../../model/warm-start.ts';
import type { Member } from '../member/member-folder.ts';
import { WARM_FILE } from './results.ts';
import { readJson, readResults } from './stored-results.ts';

/** What a run started from, while it can still be resumed. */
const PINNED_FILE = 'warm-from.json';
const FORMAT = { format: 'cosolve-warm', version: 1 } as const;

const listOf = (fits: (value: number) => boolean) =>
  z.custom<number[]>((list) => Array.isArray(list) && list.every(fits));
const sparse = z
  .object({ rows: listOf(Number.isSafeInteger), values: listOf(Number.isFinite) })
  .refine(({ rows, values }) => rows.length === values.length);
const flag = z.boolean().optional();
export const earlierRunSchema = z.object({
  format: z.literal(FORMAT.format),
  version: z.literal(FORMAT.version),
  member: z.string(),
  /** The output folder that it was read from. */
  folder: z.string().optional(),
  /** Every index below is a place in one of these lists. */
  variables: z.array(z.string()),
  shared: z.array(z.string()),
  prices: sparse.optional(),
  /** The model's own rows, and their duals. Only the interior method leaves them. */
  rows: z.array(z.string()).optional(),
  duals: sparse.optional(),
  points: z.array(z.object({ x: sparse, ray: flag, prices: sparse.optional(), ignoreCost: flag })),
  cuts: z.array(z.object({ slopes: sparse, feasibility: flag, quotas: sparse })),
});

export type EarlierRun = z.infer<typeof earlierRunSchema>;

/** The first release left only a plan and its prices. */
function fromResults(folder: string): EarlierRun {
  const { result, plan } = readResults(folder);
  const prices = Object.entries(result.prices ?? {});
  return {
    ...FORMAT,
    member: result.member,
    variables: plan.map(([name]) => name),
    shared: prices.map(([name]) => name),
    prices: result.prices ? toSparse(prices.map(([, price]) => -price)) : undefined,
    points: plan.length > 0 ? [{ x: toSparse(plan.map(([, value]) => value)) }] : [],
    cuts: [],
  };
}

/** Reads a member's own output folder of an earlier run. */
export function readEarlierRun(folder: string, member: string): EarlierRun {
  const file = join(folder, WARM_FILE);
  if (!existsSync(file) && !existsSync(join(folder, 'result.json')))
    throw inputError(folder, undefined, `there is no finished run here. Give --warm the output folder of one`);
  const run = existsSync(file) ? readJson(file, earlierRunSchema) : fromResults(folder);
  if (run.member !== member)
    throw inputError(folder, undefined, `this is the output of ${quote(run.member)}, not of ${quote(member)}`);
  return { ...run, folder: resolve(folder) };
}

/** Keeps what a run starts from, so that it resumes alike whatever becomes of the earlier folder. With no run, it is removed. */
export function pinEarlierRun(out: string, run: EarlierRun | undefined): void {
  if (run) writeWhole(join(out, PINNED_FILE), `${JSON.stringify(run)}\n`, { replace: true, mode: 0o600 });
  else rmSync(join(out, PINNED_FILE), { force: true });
}

export function pinnedEarlierRun(out: string): EarlierRun | undefined {
  const file = join(out, PINNED_FILE);
  return existsSync(file) ? readJson(file, earlierRunSchema) : undefined;
}

/** Moves values to the places that their names have now, and drops those whose names have gone. */
function renumbering(before: string[], now: string[]): (values: Sparse) => Sparse {
  const places = new Map(now.map((name, place) => [name, place]));
  const moved = before.map((name) => places.get(name));
  return ({ rows, values }) => {
    const kept = new Map(
      rows.flatMap((row, t) => (moved[row] === undefined || !values[t] ? [] : [[moved[row], values[t]]])),
    );
    const order = [...kept.keys()].sort((a, b) => a - b);
    return { rows: order, values: order.map((row) => kept.get(row) as number) };
  };
}

export function warmStartFor(
  run: EarlierRun,
  agreement: JointProgram,
  { model, policy }: Pick<Member, 'model' | 'policy'>,
): WarmStart {
  const byVariable = renumbering(run.variables, model.variables);
  const byRow = renumbering(
    run.shared,
    agreement.shared.map(({ name }) => name),
  );
  // Old answers travel many to a message, which would get round a limit on answers.
  const isLimited = policy.limits?.queries !== undefined || policy.limits?.messages !== undefined;
  const [points, cuts] = isLimited ? [[], []] : [run.points, run.cuts];
  return {
    prices: run.prices && byRow(run.prices),
    duals:
      run.duals &&
      renumbering(
        run.rows ?? [],
        model.rows.map(({ name }) => name),
      )(run.duals),
    points: points.map((point) => ({ ...point, x: byVariable(point.x), prices: point.prices && byRow(point.prices) })),
    cuts: cuts.map((cut) => ({ ...cut, slopes: byRow(cut.slopes), quotas: byRow(cut.quotas) })),
  };
}

/** What a method leaves. One that keeps nothing of its own still leaves its plan and prices. */
export interface Leftovers {
  x?: Float64Array;
  /** In place of `x`, where that rests on costs that the run was not given. */
  agreed?: Float64Array;
  prices?: Sparse;
  warm?: WarmStart;
}

export function earlierRunOf(
  agreement: JointProgram,
  me: number,
  model: MemberModel,
  { x: own, agreed: x = own, prices, warm }: Leftovers,
): EarlierRun {
  return {
    ...FORMAT,
    member: agreement.members[me].name,
    variables: model.variables,
    shared: agreement.shared.map(({ name }) => name),
    prices,
    ...(warm?.duals && { rows: model.rows.map(({ name }) => name), duals: warm.duals }),
    points: [...(x ? [{ x: toSparse(x) }] : []), ...(warm?.points ?? [])],
    cuts: warm?.cuts ?? [],
  };
}
