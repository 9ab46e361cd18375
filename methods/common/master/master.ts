/**
 * The restricted master problem. Each block, usually a member, enters through its columns or through its cuts.
 * Feasibility comes from a true Phase I (Itakura and Nishikawa), never from a big M.
 */

import { CosolveError } from '../../../base/errors.ts';
import { norm } from '../../../base/portable-math.ts';
import { FREE, type LinearTerms, type Range } from '../../../model/model.ts';
import { OutOfMemory } from '../../../model/solver/highs.ts';
import { Lp, type Optimum, type Solution } from '../../../model/solver/lp.ts';
import { sparseDot } from '../../../model/sparse.ts';
import type { Column } from '../rounds/messages.ts';
import { FLAT_MASTER_RAY, MASTER_TOLERANCE, PROGRESS_TOLERANCE } from '../tolerances.ts';
import { Artificials } from './artificials.ts';
import { Columns } from './columns.ts';
import { CutBlock } from './cut-block.ts';
import { Cuts } from './cuts.ts';
import { costUnitFor } from './scales.ts';
import type { MasterSolution, Plane, Weighted } from './solution.ts';

type IsPinned = (block: number, column: Column) => boolean;

/** Solves for which a column or cut may stay idle. */
const IDLE_COLUMNS = 30;
const IDLE_CUTS = 20;
/** The cost unit is set again when a cost this many times larger turns up. */
const COST_SURPRISE = 1e5;
/** Or when the costs in use have moved this far from it. */
const COST_DRIFT = 1e3;
/** Past this, quotas would have no digits left for the master's tolerance. */
const WIDEST_BOX = 1e9;

/** Cuts that cross by rounding can leave the shared rows missed by this much, so a smaller miss is tried with looser ones. */
const DOUBTFUL_MISS = 1e-4;

/** It comes between rounds, so a lead can still commit its best plan. */
export class MasterFailure extends CosolveError {
  constructor() {
    super(
      'stopped',
      "the master problem cannot be solved reliably: the members' numbers are badly scaled or contradict each other",
    );
  }
}

function isFailure(error: unknown): boolean {
  return error instanceof CosolveError && !(error instanceof OutOfMemory);
}

export class Master {
  private readonly lp: Lp;
  private readonly limits: Range[];
  private readonly scales: number[];
  private readonly artificials: Artificials;
  private readonly columns: Columns;
  private readonly cuts: Cuts;
  /** Artificials, then the variables of cut blocks. Columns follow. */
  private readonly fixedVariables: number;
  private phaseOne = true;
  private costUnit = 1;
  /** The largest cost when the unit was set. */
  private costSize = 0;
  /** Of the box around the quotas, once there is one. */
  private radius = 0;
  private lastPurge = Number.NaN;

  /** `given` counts blocks that enter through columns, or has the shared rows of each that enters through cuts. */
  constructor(limits: Range[], scales: number[], given: number | (number[] | undefined)[]) {
    const cutRows = typeof given === 'number' ? Array.from({ length: given }, () => undefined) : given;
    this.limits = limits;
    this.scales = scales;
    const shared = limits.map(({ lower, upper }, k) => ({ lower: lower / scales[k], upper: upper / scales[k] }));
    const convexity = cutRows.map((rows) => (rows ? FREE : { lower: 1, upper: 1 }));
    const rows = [...shared, ...convexity].map((range) => ({ ...range, indices: [], values: [] }));
    this.lp = new Lp({ cost: [], lower: [], upper: [], rows }, { tolerance: MASTER_TOLERANCE, primal: true });
    this.artificials = new Artificials(limits, scales);
    const variables = this.artificials.variables();
    const add = (variable: LinearTerms & Range): number => variables.push({ ...variable, cost: 0 }) - 1;
    const blocks = cutRows.map((used) => used && new CutBlock(this.lp, scales, used, add));
    this.lp.addColumns(variables);
    this.fixedVariables = variables.length;
    this.cuts = new Cuts(this.lp, scales, blocks);
    this.columns = new Columns(this.lp, scales, blocks.length, variables.length);
  }

  has(block: number, column: Column): boolean {
    return this.columns.has(block, column);
  }

  addColumn(block: number, column: Column): void {
    this.columns.add(block, column);
  }

  addCut(block: number, cut: Plane): void {
    this.cuts.add(block, cut);
  }

  /** Whether the column would improve on a solution. Ask before adding it. */
  isImprovedBy({ status, prices, offsets }: MasterSolution, block: number, column: Column): boolean {
    if (status === 'unbounded' || this.has(block, column)) return false;
    const [cost, unit] = status === 'optimal' ? [column.cost, this.costUnit] : [0, 1];
    const [worth, offset] = [sparseDot(column.use, prices), column.ray ? 0 : offsets[block]];
    return cost - worth - offset < -PROGRESS_TOLERANCE * (unit + Math.abs(cost) + Math.abs(worth));
  }

  /** Whether the cut would rule out a solution, or its ray. Ask before adding it. */
  isCutOffBy(solution: MasterSolution, block: number, cut: Plane, onRay: boolean): boolean {
    return this.cuts.wouldCutOff(solution, block, cut, onRay);
  }

  solve(): MasterSolution {
    for (;;) {
      const solution = this.trySolve({ retry: true });
      if (solution && !(solution.status === 'infeasible' && solution.value < DOUBTFUL_MISS)) return solution;
      if (!this.cuts.loosen()) {
        if (solution) return solution;
        throw new MasterFailure();
      }
      this.setPhase(true);
    }
  }

  /** Nothing if the solver fails. */
  trySolve({ retry = false } = {}): MasterSolution | undefined {
    try {
      this.passNew();
    } catch (error) {
      throw isFailure(error) ? new MasterFailure() : error;
    }
    try {
      const solve = (): Solution => this.lp.solve({ retry, hasOptimum: this.phaseOne && retry });
      const solution = this.solveInPhases(solve);
      return solution && this.refitCostUnit(solution) ? this.solveInPhases(solve) : solution;
    } catch (error) {
      if (isFailure(error)) return undefined;
      throw error;
    }
  }

  /**
   * Right after `solve`: drops what has long been idle, and gives the dropped columns. It acts only when the value
   * has moved since the last time, so that dropping cannot make a method cycle.
   */
  purge({ status, value }: MasterSolution, isPinned: IsPinned = () => false, idleColumns = IDLE_COLUMNS): number[][] {
    const [held, heldCuts] = [this.columns.pool.held, this.cuts.pool.held];
    const columns = held.filter(({ block, item, idle }) => idle > idleColumns && !isPinned(block, item));
    const cuts = heldCuts.filter(({ idle }) => idle > IDLE_CUTS);
    const hasMoved = status === 'optimal' && !(Math.abs(value - this.lastPurge) <= 1e-9 * Math.abs(value));
    // Deleting makes HiGHS factorise again, so it waits until there is enough to delete.
    if (!hasMoved || this.radius > 0 || 4 * (columns.length + cuts.length) <= held.length + heldCuts.length)
      return this.cuts.blocks.map(() => []);
    this.lastPurge = value;
    this.cuts.remove(cuts);
    return this.columns.remove(columns);
  }

  /** Right after a failed `trySolve`: drops every point that is not pinned, and gives the dropped columns. */
  dropPoints(isPinned: IsPinned): number[][] {
    return this.columns.remove(this.columns.pool.held.filter(({ block, item }) => !item.ray && !isPinned(block, item)));
  }

  /**
   * For a ray that no member can confirm or cut off. If even the steepest ray is flat, it is rounding, and a box far
   * around the plan changes no bound by more than that. Says whether the box was set.
   */
  overlookFlatRays({ ray = [] }: MasterSolution, plan: Weighted[][] = []): boolean {
    const costs = ray.map((estimate) => estimate?.cost ?? 0);
    if (this.radius > 0 || !(-costs.reduce((a, b) => a + b, 0) < FLAT_MASTER_RAY * norm([this.costUnit, ...costs])))
      return false;
    const sizes = plan
      .flat()
      .flatMap(({ column: { use } }) => use.values.map((value, t) => Math.abs(value) / this.scales[use.rows[t]]));
    return this.box(10 * sizes.reduce((a, b) => Math.max(a, b), 1));
  }

  /** For a box that holds quotas back after all. Says whether it was widened. */
  widenBox({ status, costsAreBounded }: MasterSolution): boolean {
    return (
      status === 'optimal' &&
      !costsAreBounded &&
      this.radius > 0 &&
      this.radius < WIDEST_BOX &&
      this.box(10 * this.radius)
    );
  }

  heldColumns(): Column[] {
    return this.columns.pool.held.map(({ item }) => item);
  }

  /** By block, without those that limit a single quota. */
  heldCuts(): Plane[][] {
    const cuts: Plane[][] = this.cuts.blocks.map(() => []);
    for (const { block, item } of this.cuts.pool.held) cuts[block].push(item);
    return cuts;
  }

  /** The columns that the last solve found no worse than those that it used. */
  activeColumns(): { block: number; column: Column }[] {
    return this.columns.pool.held.filter(({ idle }) => idle === 0).map(({ block, item }) => ({ block, column: item }));
  }

  dispose(): void {
    this.lp.dispose();
  }

  private box(radius: number): true {
    this.radius = radius;
    for (const block of this.cuts.blocks) block?.box(radius);
    return true;
  }

  /** Members that are unbounded alone show the size of their costs only later, so the unit may change. */
  private passNew(): void {
    const size = this.columns.pool.fresh.reduce(
      (most, { item }) => Math.max(most, item.ray ? 0 : Math.abs(item.cost)),
      this.cuts.typicalCost(),
    );
    const isSurprise = size > COST_SURPRISE * this.costSize;
    if (isSurprise) [this.costSize, this.costUnit] = [size, costUnitFor(size)];
    this.columns.pass(this.phaseOne ? Infinity : this.costUnit);
    this.cuts.pass(this.costUnit);
    if (isSurprise) this.setPhase(true);
  }

  /** The unit follows the costs in use. Set by a prohibitive cost that no plan pays, it would hide all the others. */
  private refitCostUnit({ status, weights, estimates }: MasterSolution): boolean {
    const paid = weights.flat().reduce((sum, { column, weight }) => sum + weight * Math.abs(column.cost), 0);
    const unit = costUnitFor(
      estimates.reduce((sum, estimate) => sum + Math.abs(estimate?.cost ?? 0), paid + this.cuts.bindingSize),
    );
    if (status !== 'optimal' || Math.max(unit / this.costUnit, this.costUnit / unit) < COST_DRIFT) return false;
    this.costUnit = unit;
    this.cuts.pass(unit);
    this.setPhase(true);
    return true;
  }

  private solveInPhases(solve: () => Solution): MasterSolution | undefined {
    const costs = this.cuts.blocks.flatMap((block) => block?.costVariable ?? []);
    for (let attempt = 0; attempt < 3; attempt++) {
      if (this.phaseOne) {
        const start = solve();
        if (start.status !== 'optimal') break;
        if (this.artificials.areNeeded(start.x)) return this.read('infeasible', start);
        // What Phase I could not remove is rounding, and stays allowed.
        this.setPhase(false, (a) => Math.max(0, start.x[a]) + attempt * 2 * MASTER_TOLERANCE);
      }
      const solution = solve();
      if (solution.status === 'optimal') return this.read('optimal', solution);
      const direction = solution.status === 'unbounded' ? this.lp.steepestRay(costs) : undefined;
      // A ray through cuts is put to the members. One of columns alone ends the run, so it must truly gain.
      const isFlat = direction && costs.length === 0 && !this.columns.gainAlong(direction, this.costUnit);
      if (isFlat) this.lp.overlookFlatRays();
      const ray = direction && !isFlat ? this.cuts.estimates(direction) : undefined;
      this.setPhase(true);
      const point = ray && solve();
      if (point?.status !== 'optimal') continue;
      if (this.artificials.areNeeded(point.x)) return this.read('infeasible', point);
      return { ...this.read('unbounded', point), ray };
    }
    return undefined;
  }

  private setPhase(phaseOne: boolean, upper: (artificial: number) => number = () => Infinity): void {
    const [{ places }, { held }] = [this.artificials, this.columns.pool];
    this.phaseOne = phaseOne;
    const cost = new Float64Array(this.fixedVariables + held.length).fill(phaseOne ? 1 : 0, 0, places.length);
    if (!phaseOne) {
      for (const block of this.cuts.blocks) if (block) cost[block.costVariable] = 1;
      for (const [c, { item }] of held.entries()) cost[this.fixedVariables + c] = item.cost / this.costUnit;
    }
    this.lp.setCosts(cost);
    this.lp.setBounds(
      places,
      places.map((a) => ({ lower: 0, upper: upper(a) })),
    );
  }

  private read(status: MasterSolution['status'], optimum: Optimum): MasterSolution {
    const { objective, x, duals } = optimum;
    const { limits, scales, cuts } = this;
    const unit = status === 'optimal' ? this.costUnit : 1;
    cuts.read(optimum);
    return {
      status,
      value: objective * unit,
      prices: Float64Array.from(limits, ({ lower, upper }, k) => {
        const binds = Math.abs(duals[k]) > 1e-13 && Number.isFinite(duals[k] > 0 ? lower : upper);
        return binds ? (duals[k] * unit) / scales[k] : 0;
      }),
      offsets: cuts.blocks.map((_, b) => duals[limits.length + b] * unit),
      weights: this.columns.read(optimum),
      estimates: cuts.estimates(x),
      costsAreBounded:
        optimum.bound === objective && cuts.blocks.every((block) => !block || block.isBoundedAt(optimum)),
      excess: this.artificials.excess(x),
      work: optimum.work,
    };
  }
}
