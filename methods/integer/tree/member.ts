/** A member's answers in branch and price. */

import { nearestPowerOfTwo } from '../../../base/portable-math.ts';
import { derive } from '../../../crypto/derive.ts';
import { digest } from '../../../messages/encoding.ts';
import { costStepOf, useStepsOf } from '../../../model/divisors.ts';
import { hasContinuous, type MemberModel } from '../../../model/member-model.ts';
import type { LpOptions } from '../../../model/solver/lp.ts';
import { Subproblem } from '../../../model/solver/subproblem.ts';
import { NOTHING, toMap } from '../../../model/sparse.ts';
import type { MethodContext } from '../../common/context.ts';
import { AGENT_WORK, workOf } from '../work.ts';
import { Branches } from './branches.ts';
import type { Result, Task, TreeAnswer, TreeQuery } from './messages.ts';

/** A pricing problem that needs more nodes gives its best point and its bound, by level of effort. */
const NODES = [30, 2000, 200_000];
/** On problems of this size, these cost more than they save. */
const QUICK = { mip_allow_restart: false, mip_detect_symmetry: false, mip_heuristic_run_root_reduced_cost: false };

/** Everything but the names. */
function contentOf({ cost, constant, lower, upper, integers, rows, uses }: MemberModel): unknown {
  const bare = rows.map((row) => [row.indices, row.values, row.lower, row.upper]);
  return [cost, constant, lower, upper, integers, bare, uses];
}

export class TreeMember {
  readonly branches: Branches;
  private readonly context: MethodContext;
  private readonly start: Float64Array | undefined;
  /** Those of the last query, as a linear program starts from its last basis. */
  private subproblems = new Map<string, Subproblem>();
  private work = 0;

  /** `start` is this member's part of a plan that is already known. */
  constructor(context: MethodContext, start?: Float64Array) {
    this.context = context;
    this.start = start;
    this.branches = new Branches(context);
    context.keep(this);
  }

  accepts({ compare = [], prices, tasks = [] }: TreeQuery): boolean {
    const { model, me, terms, io } = this.context;
    const own = new Set(model.uses.map(({ row }) => row));
    const named = [prices, ...tasks.flatMap(({ floor, ceiling }) => [floor, ceiling])];
    return (
      compare.every((other) => other !== me && other !== terms.lead && other < io.names.length) &&
      named.every((part) => part?.rows.every((row) => own.has(row)) ?? true) &&
      tasks.length <= io.names.length &&
      tasks.every((task) => this.branches.knows(task) && !(task.mixture && model.integers.length === 0))
    );
  }

  answer(query: TreeQuery): TreeAnswer {
    if (query.compare) return { tags: this.tagsFor(query.compare) };
    const { tasks = [] } = query;
    const keys = tasks.map(({ sides, pattern, floor, ceiling }) =>
      [sides, pattern, Boolean(floor || ceiling), query.effort].join(' '),
    );
    for (const [key, subproblem] of this.subproblems)
      if (!keys.includes(key) && this.subproblems.delete(key)) subproblem.dispose();
    this.work = 0;
    const results = tasks.map((task, t) =>
      task.mixture ? this.branches.separate(task.mixture) : this.price(query, task, keys[t]),
    );
    // The lead's budget needs only the order of magnitude.
    const work = this.work > 0 ? nearestPowerOfTwo(this.work) : 0;
    return { ...(query.open && this.opening()), results, work };
  }

  dispose(): void {
    for (const subproblem of this.subproblems.values()) subproblem.dispose();
  }

  private opening(): TreeAnswer {
    const { model } = this.context;
    return {
      uses: { rows: model.uses.map(({ row }) => row) },
      integer: model.integers.length > 0 || undefined,
      continuous: hasContinuous(model) || undefined,
      costStep: costStepOf(model),
      useSteps: useStepsOf(model),
      start: this.start && this.branches.column(this.start, false),
    };
  }

  /**
   * Two members' tags for each other are equal exactly if their models are. Without the pair's key, the lead cannot try
   * guesses on a tag. That is why no member is ever compared with the lead.
   */
  private tagsFor(others: number[]): string[] {
    const { context } = this;
    // Agents with the same outline need not be alike.
    const content = digest(context.agent ? context.me : contentOf(context.model));
    return others.map((other) => derive(context.keyWith(other), `alike ${content}`).toString('hex'));
  }

  private price({ prices, ignoreCost, effort = 0 }: TreeQuery, task: Task, key: string): Result {
    const { uses } = this.context.model;
    const model = this.branches.restricted(task);
    if (model.lower.some((lower, j) => lower > model.upper[j])) return { columns: [], infeasible: true };
    const limited = task.floor || task.ceiling ? uses : [];
    const [floor, ceiling] = [toMap(task.floor ?? NOTHING), toMap(task.ceiling ?? NOTHING)];
    const ranges = limited.map(({ row }) => ({
      lower: floor.get(row) ?? -Infinity,
      upper: ceiling.get(row) ?? Infinity,
    }));
    const options: LpOptions = { maxNodes: NODES[effort], highs: effort === 0 ? QUICK : {} };
    const { agent } = this.context;
    if (!agent && !this.subproblems.has(key)) this.subproblems.set(key, new Subproblem(model, limited, options));
    const finding = agent
      ? agent.solve(
          { prices, ignoreCost, ranges, bounds: model },
          limited.map(({ row }) => row),
        )
      : (this.subproblems.get(key) as Subproblem).search({ prices, ignoreCost, ranges });
    this.work += agent ? AGENT_WORK : workOf(model, 'work' in finding ? finding.work : 0);
    if (finding.status === 'infeasible') return { columns: [], infeasible: true };
    const finite = (bound: number): number | undefined => (Number.isFinite(bound) ? bound : undefined);
    if (finding.status === 'limit') return { columns: [], bound: finite(finding.bound) };
    const point = this.branches.column(finding.x, false);
    if (finding.status === 'unbounded') return { columns: [point, this.branches.column(finding.ray, true)] };
    return { columns: [point], bound: finite(finding.value) };
  }
}
