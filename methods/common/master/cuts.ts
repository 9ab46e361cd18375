/** The part of a master that blocks enter through cuts: Aydın and Taşkın (3.5). */

import type { LinearTerms, Range } from '../../../model/model.ts';
import type { Lp, Optimum } from '../../../model/solver/lp.ts';
import { middle, powerOfTwo } from '../../../model/solver/program.ts';
import { sparseDot } from '../../../model/sparse.ts';
import { MASTER_TOLERANCE, PROGRESS_TOLERANCE } from '../tolerances.ts';
import { type CutBlock, steepness } from './cut-block.ts';
import { type Held, Pool } from './pool.ts';
import type { Estimate, MasterSolution, Plane } from './solution.ts';

/** A cut that is steeper than this, as from a prohibitive cost, is divided by more than the cost unit. */
const STEEP = 1e4;
/** But not by so much that HiGHS would drop the cost's own coefficient. */
const MAX_CUT_UNIT = 2 ** 30;

/** Fractions of a feasibility cut's size. A looser cut is still true. Members take all but the last as met. */
const LOOSENESS = [0, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7];

export class Cuts {
  readonly pool = new Pool<Plane>();
  /** Nothing for a block that enters through columns. */
  readonly blocks: (CutBlock | undefined)[];
  /** The size of the costs in the cuts that bound the last solution. */
  bindingSize = 0;
  private readonly lp: Lp;
  private readonly scales: number[];
  /** The first cut's place among the solver's rows. */
  private readonly first: number;
  private costUnit = 1;
  private looseness = 0;

  constructor(lp: Lp, scales: number[], blocks: (CutBlock | undefined)[]) {
    this.lp = lp;
    this.scales = scales;
    this.blocks = blocks;
    this.first = scales.length + blocks.length;
  }

  add(block: number, cut: Plane): void {
    if (this.blocks[block]?.take(cut)) this.pool.add(block, cut);
  }

  /** Whether the cut would rule out a solution, or its ray. Ask before adding it. */
  wouldCutOff(solution: MasterSolution, block: number, cut: Plane, onRay: boolean): boolean {
    if (!cut.feasibility && !this.blocks[block]?.hasCostCut) return true;
    if (!cut.feasibility && solution.status === 'infeasible') return false;
    const { use, cost } = (onRay && solution.ray ? solution.ray : solution.estimates)[block] as Estimate;
    const [level, slope] = [cut.feasibility ? 0 : cost, sparseDot(cut.slopes, use)];
    const slack = PROGRESS_TOLERANCE * (Math.abs(level) + Math.abs(slope)) + 2 * MASTER_TOLERANCE * this.unitOf(cut);
    return (onRay ? 0 : cut.intercept) + slope - level > slack + this.give(cut);
  }

  /** Gives the solver the new cuts, and all of them again if the cost unit has changed. */
  pass(costUnit: number): void {
    const { pool } = this;
    if (costUnit !== this.costUnit) {
      this.lp.deleteRows(Array.from({ length: pool.passed }, (_, c) => this.first + c));
      [pool.passed, this.costUnit] = [0, costUnit];
    }
    this.lp.addRows(pool.pass().map((held) => this.rowFor(held)));
  }

  /** For a master that fails: cuts that face each other can cross by rounding. Says whether they could be loosened. */
  loosen(): boolean {
    const { held } = this.pool;
    if (this.looseness + 1 === LOOSENESS.length || held.length === 0) return false;
    this.looseness++;
    this.lp.setRowBounds(
      held.map((_, c) => this.first + c),
      held.map((cut) => this.rowFor(cut)),
    );
    return true;
  }

  remove(gone: Held<Plane>[]): void {
    this.lp.deleteRows(this.pool.remove(gone, this.first));
  }

  /** Notes which cuts bind, and which are idle. */
  read({ activity, duals }: Optimum): void {
    this.bindingSize = 0;
    this.pool.held.forEach((held, c) => {
      if (!held.item.feasibility) this.bindingSize += Math.abs(duals[this.first + c] * held.item.intercept);
      const slack = activity[this.first + c] - held.item.intercept / this.unitOf(held.item);
      held.idle = duals[this.first + c] !== 0 || slack <= MASTER_TOLERANCE ? 0 : held.idle + 1;
    });
  }

  /** The median, as the cuts of a prohibitive cost say nothing of a plan's. */
  typicalCost(): number {
    const sizeOf = ({ item }: Held<Plane>): number =>
      item.feasibility ? 0 : item.intercept || steepness(item, this.scales);
    return middle(Float64Array.from(this.pool.held, sizeOf));
  }

  estimates(x: Float64Array): (Estimate | undefined)[] {
    return this.blocks.map((block) => block?.estimate(x, this.costUnit));
  }

  private rowFor({ block, item }: Held<Plane>): LinearTerms & Range {
    const unit = this.unitOf(item);
    const row = (this.blocks[block] as CutBlock).rowFor(item, unit, this.costUnit);
    return { ...row, lower: row.lower - this.give(item) / unit };
  }

  private give(cut: Plane): number {
    return cut.feasibility ? LOOSENESS[this.looseness] * (this.unitOf(cut) + Math.abs(cut.intercept)) : 0;
  }

  private unitOf(cut: Plane): number {
    const steepest = steepness(cut, this.scales);
    if (cut.feasibility) return steepest || 1;
    return this.costUnit * Math.min(MAX_CUT_UNIT, Math.max(1, powerOfTwo(steepest / this.costUnit / STEEP)));
  }
}
