/**
 * Why a solve stalled. Two further joint LPs, which always have an optimum, tell: the least by which the shared rows
 * must be missed, and the direction along which the cost falls fastest. Neither verdict rests on the iterates.
 */
import { type MemberModel, withMisses } from '../../model/member-model.ts';
import type { Range } from '../../model/model.ts';
import { withSquaresHeld } from '../../model/quadratic.ts';
import { receding } from '../../model/solver/lp.ts';
import { solveAlone } from '../../model/solver/subproblem.ts';
import { excess, type Sparse, toSparse } from '../../model/sparse.ts';
import type { MethodContext } from '../common/context.ts';
import { regardless, type Steps } from '../common/machine.ts';
import { RAY_GAIN } from '../common/tolerances.ts';
import { EndedByLead } from './exchange/exchange.ts';
import type { InteriorLp } from './joint-lp.ts';
import { ROW_TOLERANCE } from './solve/constants.ts';
import { localRowsOf, publicSize } from './solve/local-rows.ts';

/** `excess` is by how much this member's shared rows are missed, at the least total. */
export type Diagnosis = { status: 'infeasible'; excess?: Sparse } | { status: 'unbounded'; excess?: undefined };

/** Both LPs have an optimum of 0 where there is nothing to prove, so their gap is an absolute one. */
const GAP = 1e-8;
/** A ray must keep its rows far more closely than a plan. Bending a dear row would look like a gain. */
const RAY_TOLERANCE = 1e-11;

/** Phase I: each user may miss each of its shared rows either way, at a cost in proportion to the row's limit. */
function elastic(model: MemberModel, joint: InteriorLp, limits: Range[]): MemberModel {
  const localRows = localRowsOf(model, joint.ownGroups, limits).sort((a, b) => a.row - b.row);
  const costs = localRows.map(({ row }) => 1 / publicSize(limits[row]));
  return withMisses({ ...model, constant: 0, cost: model.cost.map(() => 0), squares: undefined }, localRows, costs);
}

/** What each of this member's rows is missed by in that LP's plan, summed over the row's users. */
function* excessIn(x: Float64Array, { model, limits }: MethodContext, joint: InteriorLp): Steps<Sparse> {
  const rows = joint.ownGroups.flatMap((group) => group.rows).sort((a, b) => a - b);
  const missed = new Float64Array(limits.length);
  for (const [k, row] of rows.entries()) missed[row] = x[model.cost.length + 2 * k] - x[model.cost.length + 2 * k + 1];
  const jointRows = joint.exchange.own.groups.flatMap((group) => group.rows);
  const sizeOf = (row: number): number => publicSize(limits[row]);
  const [sums] = yield* joint.rowSums.sum([Float64Array.from(jointRows, (row) => missed[row])], { sizeOf });
  for (const [i, row] of jointRows.entries()) missed[row] = sums[i];
  return toSparse(
    missed,
    rows.filter((row) => Math.abs(missed[row]) > ROW_TOLERANCE * sizeOf(row)),
  );
}

const cone = ({ lower, upper }: Range): Range => ({ lower: receding(lower), upper: receding(upper) });

/** Along a ray that gains, no square grows. */
function directions(given: MemberModel): MemberModel {
  const model = withSquaresHeld(given, new Float64Array(given.cost.length));
  return {
    ...model,
    constant: 0,
    lower: model.lower.map((bound) => receding(bound, 1)),
    upper: model.upper.map((bound) => receding(bound, 1)),
    rows: model.rows.map((row) => ({ ...row, ...cone(row) })),
  };
}

/** Rows that nobody uses, and whose limits exclude 0. Only the lead knows them. */
export function unmetEmptyRows({ limits }: MethodContext, joint: InteriorLp): Sparse {
  const empty = joint.groups.flatMap(({ rows, users }) => (users.length === 0 ? rows : []));
  const rows = empty.filter((row) => excess(0, limits[row]) !== 0);
  return { rows, values: rows.map((row) => excess(0, limits[row])) };
}

/** Whether any member says so. */
export function* anyOf(joint: InteriorLp, own: boolean): Steps<boolean> {
  const { proved } = yield* joint.exchange.ask({ vetoes: [own] }, ({ vetoes }) => ({ proved: vetoes[0] || undefined }));
  if (own && !proved) throw joint.exchange.caught('it passed over a veto of this member');
  return !!proved;
}

/** Nothing if the problem seems to have an optimum after all. Throws `EndedByLead` on a halt. */
export function* diagnose(context: MethodContext, joint: InteriorLp, hasPlan: boolean): Steps<Diagnosis | undefined> {
  const { model, limits } = context;
  if (!hasPlan) {
    const alone = yield* regardless(() => solveAlone({ ...model, integers: [] }, [], { ignoreCost: true }));
    if (yield* anyOf(joint, alone.status === 'infeasible')) return { status: 'infeasible' };
    const missed = yield* joint.solve(elastic(model, joint, limits), { gap: GAP, try: 'patient' });
    if (missed.status === 'halted') throw new EndedByLead('halt');
    // The prices behind a positive bound are a Farkas certificate, and each member's HiGHS has checked its part.
    if (yield* anyOf(joint, (missed.bound ?? 0) > ROW_TOLERANCE))
      return { status: 'infeasible', excess: missed.plan && (yield* excessIn(missed.plan.x, context, joint)) };
    if (!(yield* anyOf(joint, (missed.objective ?? Infinity) <= ROW_TOLERANCE))) return undefined;
  }
  const options = { gap: GAP, limits: limits.map(cone), tolerance: RAY_TOLERANCE, try: 'patient' } as const;
  const { status, plan, objective = 0 } = yield* joint.solve(directions(model), options);
  if (status === 'halted') throw new EndedByLead('halt');
  const size = plan?.x.reduce((sum, value, j) => sum + Math.abs(value * model.cost[j]), 0) ?? 0;
  const { proved } = yield* joint.exchange.ask({ figures: [size] }, ({ figures }) => ({
    proved: -objective > Math.max(GAP, RAY_GAIN * figures[0]) || undefined,
  }));
  return proved && { status: 'unbounded' };
}
