/** A member's own program, under prices on some shared rows and limits on others. */

import { CosolveError } from '../../base/errors.ts';
import type { Finding, Question, Support } from '../local-model.ts';
import type { MemberModel, Use } from '../member-model.ts';
import { dot, FREE, type Range } from '../model.ts';
import { NOTHING, type Sparse } from '../sparse.ts';
import { QuotaConflicts } from './conflicts.ts';
import {
  type AtLimit,
  Lp,
  type LpOptions,
  type Optimum,
  receding,
  type Solution,
  solveOnce,
  unlessFailed,
} from './lp.ts';
import { isRayOf, pricedCost, recedes, tuningFor, worthOfOwnLimits } from './pricing.ts';
import { largest, powerOfTwo } from './program.ts';
import { solveQuadratic } from './quadratic.ts';

export const NEVER: Finding = { status: 'infeasible', support: { intercept: 1, slopes: NOTHING } };
/** A ray that gains less than this part of its terms is rounding in the prices. */
const FLAT_RAY = 1e-8;
/** Tries at levelling such rays out. One that survives them is reported after all. */
const PERTURBATIONS = 30;
/** How many of them are levelled one by one. */
const SINGLE_RAYS = 3;
/** A variable that passes its bound within the solver's tolerance is put back, if that saved more than this. */
const FALSE_SAVING = 1e-8;
const STEEP_TERMS = 1e6;
/** Limits that are missed by less than this part are met: the lead's master is no more exact. */
const NEAR_MISS = 2e-8;
/** The slack that a near miss is given, in turn, as parts of that. The plan will use all of it, on every limited row. */
const LEEWAYS = [0, 1e-5, 1e-3, 1e-1];

export class Subproblem {
  private readonly model: MemberModel;
  private readonly limited: Use[];
  /** Limited rows are divided by these, so that the solver's tolerance means the same in any units. */
  private readonly scales: number[];
  private readonly options: LpOptions;
  private readonly programs = new Map<string, Lp>();
  private conflicts: QuotaConflicts | undefined;

  constructor(model: MemberModel, limited: Use[] = [], options: LpOptions = {}) {
    if (model.squares || model.agent) throw new Error('HiGHS would solve only a part of this model');
    this.model = model;
    this.limited = limited;
    this.scales = limited.map(({ values }) =>
      Math.min(powerOfTwo(largest(values)), Math.max(1, powerOfTwo(largest(values) / 1e3))),
    );
    this.options = options;
  }

  solve(question: Question = {}): Finding {
    const result = this.search(question);
    if (result.status !== 'limit') return result;
    throw new CosolveError('stopped', 'the search for an integer point reached its limit before it found one');
  }

  /** As `solve`, for an integer model with a limit on its search. */
  search(question: Question = {}): Finding | AtLimit {
    const { direction = false, ignoreCost = false, flat = FLAT_RAY } = question;
    let ranges = question.ranges ?? this.limited.map(() => FREE);
    const { cost, sizes } = pricedCost(this.model, question.prices ?? NOTHING, ignoreCost);
    const constant = ignoreCost ? 0 : this.model.constant;
    const { lower, upper } = this.model;
    const lp = this.program(direction, false);
    let steepest: { ray?: Float64Array; gain: number } = { gain: 0 };
    let perturbation: Float64Array | undefined;
    for (let attempt = 0, misses = 0; attempt < PERTURBATIONS; attempt++) {
      const perturbed = perturbation ? cost.map((value, j) => value + (perturbation as Float64Array)[j]) : cost;
      lp.setCosts(perturbed);
      const solution = this.run(lp, ranges);
      if (solution.status === 'limit')
        return { ...solution, bound: attempt === 0 ? solution.bound + constant : -Infinity };
      if (solution.status === 'optimal') {
        if (solution.bound === -Infinity && this.limited.length > 0 && this.model.integers.length === 0) break;
        const support = this.support(solution, ranges, direction);
        const offset =
          constant -
          (direction || !perturbation ? 0 : perturbation.reduce((sum, value, j) => sum + value * solution.x[j], 0));
        support.intercept += offset;
        const { duals, reducedCosts } = solution;
        const isExact = attempt === 0 && this.model.integers.length === 0 && solution.bound === solution.objective;
        return {
          status: 'optimal',
          x: this.point(solution, direction),
          value: solution.bound + offset,
          support,
          work: solution.work,
          ownDuals: isExact ? { duals, reducedCosts } : undefined,
        };
      }
      if (solution.status === 'infeasible') {
        const nearest = this.nearest(ranges, direction, LEEWAYS[Math.min(misses++, LEEWAYS.length - 1)]);
        if (!Array.isArray(nearest)) return nearest;
        ranges = nearest;
        continue;
      }
      const ray = this.ray(lp, perturbed, ranges);
      const size = ray.reduce((sum, value, j) => sum + Math.abs(value) * sizes[j], 0);
      const gain = (costs: Float64Array): number =>
        ray.reduce((sum, value, j) => sum - value * costs[j], 0) / size || 0;
      if (gain(cost) > steepest.gain) steepest = { ray, gain: gain(cost) };
      if (steepest.gain > flat) break;
      // Level the ray out exactly. Any more, and its opposite could gain instead.
      const rate = gain(perturbed);
      if (rate < 1e-13) lp.overlookFlatRays();
      perturbation ??= new Float64Array(cost.length);
      for (const [j, value] of ray.entries()) {
        // Near an interior point's prices there are many such rays. A variable with one bound can be pushed towards it.
        const side = attempt < SINGLE_RAYS ? 0 : Number(lower[j] > -Infinity) - Number(upper[j] < Infinity);
        perturbation[j] += (side ? 2 * rate * side : rate * Math.sign(value)) * sizes[j];
      }
    }
    lp.setCosts(new Float64Array(cost.length));
    const anywhere = this.run(lp, ranges);
    if (anywhere.status === 'limit') return { ...anywhere, bound: -Infinity };
    if (anywhere.status !== 'optimal') return NEVER;
    if (steepest.ray) return { status: 'unbounded', x: this.point(anywhere, direction), ray: steepest.ray };
    throw new CosolveError(
      'stopped',
      'the model is too badly scaled for the solver to prove an optimum. Bring its largest and smallest costs closer together',
    );
  }

  /** Where the ranges cannot be met: up to `most` reasons, and a bound on the cost with those ranges waived. */
  explain(ranges: Range[], most: number): { reasons: Support[]; cost?: Support } {
    this.conflicts ??= new QuotaConflicts(this.model, this.limited, this.scales);
    const { cuts = [], rest } = unlessFailed(() => this.conflicts?.find(ranges, most)) ?? {};
    const relaxed = rest && cuts.length > 0 ? unlessFailed(() => this.solve({ ranges: rest })) : undefined;
    return { reasons: cuts, cost: relaxed?.status === 'optimal' ? relaxed.support : undefined };
  }

  /** The elastic program minimises by how much the limits are missed. */
  private program(direction: boolean, elastic: boolean): Lp {
    const key = `${direction} ${elastic}`;
    const known = this.programs.get(key);
    if (known) return known;
    const { model } = this;
    const bound = (value: number): number => (direction ? receding(value) : value);
    const rows = [
      ...model.rows.map((row) => ({ ...row, lower: bound(row.lower), upper: bound(row.upper) })),
      ...this.limited.map(({ indices, values }, i) => ({
        indices,
        values: values.map((v) => v / this.scales[i]),
        ...FREE,
      })),
    ];
    const integers = direction || elastic ? [] : model.integers;
    const cost = new Float64Array(model.cost.length);
    const lp = new Lp(
      { cost, lower: model.lower.map(bound), upper: model.upper.map(bound), rows, integers },
      { ...tuningFor(model, this.limited), ...this.options },
    );
    const slack = (i: number) => (sign: number) => ({
      indices: [model.rows.length + i],
      values: [sign],
      cost: 1,
      lower: 0,
      upper: Infinity,
    });
    if (elastic) lp.addColumns(this.limited.flatMap((_, i) => [1, -1].map(slack(i))));
    this.programs.set(key, lp);
    return lp;
  }

  private run(lp: Lp, ranges: Range[]): Solution {
    const scaled = ranges.map(({ lower, upper }, i) => ({
      lower: lower / this.scales[i],
      upper: upper / this.scales[i],
    }));
    lp.setRowBounds(
      ranges.map((_, i) => this.model.rows.length + i),
      scaled,
    );
    return lp.solve();
  }

  /** Why the ranges cannot be met, or slightly wider ones if only rounding stands in the way. */
  private nearest(ranges: Range[], direction: boolean, leeway: number): Finding | Range[] {
    if (this.limited.length === 0 || this.model.integers.length > 0) return NEVER;
    const solution = this.run(this.program(direction, true), ranges);
    if (solution.status !== 'optimal') return NEVER;
    const reached = this.limited.map((use) => dot(use, solution.x));
    const slack = (i: number): number => NEAR_MISS * (this.scales[i] + Math.abs(reached[i]));
    if (ranges.some(({ lower, upper }, i) => reached[i] < lower - slack(i) || reached[i] > upper + slack(i))) {
      return { status: 'infeasible', support: this.support(solution, ranges, true) };
    }
    return ranges.map(({ lower, upper }, i) => ({
      lower: Math.min(lower, reached[i] - leeway * slack(i)),
      upper: Math.max(upper, reached[i] + leeway * slack(i)),
    }));
  }

  /** `isOwn` takes the intercept from the duals alone, so that a cut from a question about directions holds for points. */
  private support(optimum: Optimum, ranges: Range[], isOwn: boolean): Support {
    const slopes: Sparse = { rows: [], values: [] };
    let [intercept, size] = [optimum.bound, 0];
    ranges.forEach(({ lower, upper }, i) => {
      const dual = optimum.duals[this.model.rows.length + i];
      const [slope, limit] = [dual / this.scales[i], dual > 0 ? lower : upper];
      if (!(Math.abs(dual) > 1e-11) || !Number.isFinite(limit)) return;
      slopes.rows.push(this.limited[i].row);
      slopes.values.push(slope);
      intercept -= slope * limit;
      size += Math.abs(slope * limit);
    });
    if (isOwn) return { intercept: worthOfOwnLimits(this.model, optimum), slopes };
    // Where steep slopes meet large limits, the last digits are more than the gap allows.
    return { intercept: size > STEEP_TERMS ? intercept - 4 * Number.EPSILON * size : intercept, slopes };
  }

  private point(optimum: Optimum, direction = false): Float64Array {
    const { cost, lower, upper, integers } = this.model;
    const x = optimum.x.slice();
    for (let j = 0; j < x.length && !direction; j++) {
      const within = Math.min(upper[j], Math.max(lower[j], x[j]));
      if ((within - x[j]) * cost[j] > FALSE_SAVING) x[j] = within;
    }
    for (const j of integers) x[j] = Math.round(x[j]);
    return x;
  }

  private ray(lp: Lp, cost: Float64Array, ranges: Range[]): Float64Array {
    const edge = lp.edge();
    const length = edge ? largest(edge) : 0;
    const ray = edge?.map((value) => (Math.abs(value) > 1e-13 * length ? value / length : 0));
    const valid =
      ray !== undefined &&
      ray.reduce((sum, value, j) => sum + value * cost[j], 0) < 0 &&
      isRayOf(this.model, ray) &&
      ranges.every((range, i) => recedes(dot(this.limited[i], ray) / this.scales[i], range));
    // A step against a bound is rounding, and would make a ray that costs nothing, such as a shift of all angles, gain.
    const { lower, upper } = this.model;
    return (valid ? ray : lp.steepestRay()).map((rate, j) =>
      Number.isFinite(rate < 0 ? lower[j] : upper[j]) ? 0 : rate,
    );
  }

  dispose(): void {
    for (const lp of this.programs.values()) lp.dispose();
    this.programs.clear();
    this.conflicts?.dispose();
  }
}

export function solveAlone(model: MemberModel, limited: Use[] = [], question: Question = {}): Finding {
  if (model.squares && !question.ignoreCost) return solveQuadratic(model, limited, question, solveAlone);
  const subproblem = new Subproblem({ ...model, squares: undefined }, limited);
  try {
    return subproblem.solve(question);
  } finally {
    subproblem.dispose();
  }
}

/** Says which of a member's own rows and bounds cannot hold together. It is for that member's eyes only. */
export function conflictsOf(model: MemberModel): string[] {
  const crossed = model.variables.filter((_, j) => model.lower[j] > model.upper[j]);
  if (crossed.length > 0) return crossed.map((name) => `the bounds of ${name}`);
  const relaxed = { ...model, cost: model.cost.map(() => 0), integers: [] };
  if (solveOnce(relaxed).status !== 'infeasible') return ['the integer variables'];
  const lp = new Lp(relaxed);
  try {
    lp.solve();
    return lp.conflict().map((i) => model.rows[i].name);
  } finally {
    lp.dispose();
  }
}
