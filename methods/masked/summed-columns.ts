/** The sum of all members' answers to one set of prices, as the answer of a single block. */
import type { BodyOf } from '../../messages/body.ts';
import { NOTHING, toDense, toSparse } from '../../model/sparse.ts';
import type { EarlierPoint } from '../../model/warm-start.ts';
import type { MethodContext } from '../common/context.ts';
import { answersAround, MAX_RESENT, revived, warmStartOf } from '../common/rounds/earlier.ts';
import type { Answer, Column } from '../common/rounds/messages.ts';
import type { Oracle } from '../common/rounds/oracle.ts';
import { type Point, Points } from '../common/rounds/points.ts';
import { type RoundCounter, startRound } from '../common/rounds/rounds.ts';
import type { Summand } from '../common/sums/rounds.ts';
import { SumRounds } from '../common/sums/rounds.ts';

/** Round r gives the point 2r and the ray 2r + 1, at every member. Points recalled from the last run get ids past any round's. */
const idOf = (round: number, ray: boolean): number => 2 * round + Number(ray);
const recalledAs = (round: number, t: number): number => 2 ** 39 + 2 ** 17 * round + t;
/** What a member adds to the first figure if it cannot prove its point the best. All of them together add less than 1. */
const UNPROVED = 2 ** -10;

export class MaskedSubproblem {
  readonly points: Points;
  readonly sums: SumRounds;
  /** The last run's. Members of one run have them in the same order, so their sums are that run's columns. */
  readonly earlier: { points: EarlierPoint[]; rays: EarlierPoint[] };
  private readonly context: MethodContext;

  constructor(context: MethodContext) {
    const earlier = warmStartOf(context)?.points ?? [];
    this.context = context;
    this.sums = new SumRounds(context);
    this.points = new Points(context.local);
    const most = Math.ceil(MAX_RESENT / (2 + 2 * context.limits.length));
    this.earlier = { points: earlier.filter(({ ray }) => !ray).slice(0, most), rays: earlier.filter(({ ray }) => ray) };
  }

  /** A member's answer to the lead's query. */
  answer(query: BodyOf<'query'>): void {
    this.sums.answer(query, () => this.figures(query));
  }

  figures(query: BodyOf<'query'>): Summand {
    const values = this.solve(query);
    const lacks = query.holds === undefined ? [] : [Number(this.earlier.points.length < query.holds)];
    return { values: values.concat(lacks), added: values.slice(1) };
  }

  /** Whether it is infeasible, then a point's cost and use and a ray's, and the same for each that is recalled. */
  private solve({ round, prices = NOTHING, ignoreCost, drop, recall = 0, around }: BodyOf<'query'>): number[] {
    const { context, earlier } = this;
    if (recall > earlier.points.length)
      throw context.io.misbehaved(context.terms.lead, 'it asked for points that this member does not have');
    this.points.drop(drop);
    const finding = context.local.solve({ prices, ignoreCost });
    if (finding.status === 'infeasible')
      return [1].concat(new Array((1 + recall) * (2 + 2 * context.limits.length)).fill(0));
    const best = { x: finding.x, prices, ignoreCost };
    const recalled = earlier.points.slice(0, recall).flatMap((old, t) => {
      const [point = best, ray] = around
        ? answersAround(context, old, prices)
        : [old, earlier.rays[t]].map((part) => part && revived(context.local, part));
      return this.offer(recalledAs(round, t), { ...point, origin: around ? 'around' : 'earlier' }, ray?.x);
    });
    const flag = finding.status === 'optimal' && finding.value === -Infinity ? UNPROVED : 0;
    return [flag].concat(this.offer(round, best, finding.status === 'unbounded' ? finding.ray : undefined), recalled);
  }

  /** Keeps a point and a ray, and gives the cost and use of each. A member with no ray adds zeros. */
  private offer(round: number, point: Point, ray?: Float64Array): number[] {
    const { local, limits } = this.context;
    this.points.answers({ id: this.points.keep(point.x, false, idOf(round, false)) }, point);
    this.points.answers(
      { id: this.points.keep(ray ?? new Float64Array(0), true, idOf(round, true)) },
      { origin: point.origin },
    );
    const part = (x: Float64Array, isRay: boolean): number[] => {
      const { cost, use } = local.evaluate(x, isRay);
      return [cost, ...toDense(use, limits.length)];
    };
    return part(point.x, false).concat(ray ? part(ray, true) : new Array(1 + limits.length).fill(0));
  }
}

export function askSum(context: MethodContext, subproblem: MaskedSubproblem, counter: RoundCounter): Oracle {
  const width = 1 + context.limits.length;
  /** Ids that gave the lead no column, which members can forget. */
  let unused: number[] = [];
  /** How many of the last run's points every member has, and whether they have been summed as they were. */
  let [held, isRecalled] = [0, false];

  const columnsIn = (sums: Float64Array, round: number): Column[] => {
    const column = (at: number, ray: boolean): Column => ({
      id: idOf(round, ray),
      ray: ray || undefined,
      cost: sums[at],
      use: toSparse(sums.subarray(at + 1, at + width)),
    });
    // Each ray lowers its member's priced cost, so their sum is 0 only where there are none.
    const hasRay = sums.subarray(width, 2 * width).some((value) => value !== 0);
    if (!hasRay) unused.push(idOf(round, true));
    return hasRay ? [column(0, false), column(width, true)] : [column(0, false)];
  };

  return {
    context,
    blocks: 1,
    kept: [],
    mayDrop: true,
    *ask([asked = {}], incumbent) {
      const gap = startRound(context, counter, incumbent);
      const { round } = counter;
      const { open, around, ...rest } = asked;
      const drop = [...(asked.drop ?? []), ...unused].sort((a, b) => a - b);
      unused = [];
      const holds = (open && subproblem.earlier.points.length) || undefined;
      const recall = ((around || !isRecalled) && held) || undefined;
      const query: BodyOf<'query'> = {
        type: 'query',
        round,
        gap,
        ...rest,
        drop,
        holds,
        recall,
        around: recall && isRecalled ? around : undefined,
      };
      const sums = yield* subproblem.sums.sum(counter, query, () => subproblem.figures(query));
      if (sums[0] >= 1) return [{ columns: [] }];
      // Old points are recalled only if every member has them. Otherwise the sums would show those of the few that do.
      if (holds && sums.at(-1) === 0) held = holds;
      isRecalled ||= recall !== undefined;
      const recalled = Array.from({ length: recall ?? 0 }, (_, t) =>
        columnsIn(sums.subarray(1 + 2 * width * (t + 1)), recalledAs(round, t)),
      );
      const answer: Answer = {
        columns: columnsIn(sums.subarray(1), round),
        unproved: sums[0] > 0 || undefined,
        earlierColumns: recalled.flat(),
      };
      return [{ ...answer, priced: { rows: [...context.limits.keys()] }, integer: context.terms.integer || undefined }];
    },
  };
}
