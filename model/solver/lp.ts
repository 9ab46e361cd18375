/** A persistent, warm-started HiGHS model that is always minimised. No other file solves with HiGHS. */
import type { Model as HighsModel, IndexSelection, ModelData } from 'highs';
import { CosolveError } from '../../base/errors.ts';
import type { LinearTerms, Range } from '../model.ts';
import { highs, interruptibly, withinMemory } from './highs.ts';
import { type LpData, largest, limitsOf, middle, modelData, pack, powerOfTwo, receding, times } from './program.ts';
import { isIntegerPoint, type Overlooked, overlooked, type PrimalDual, type Program, termSizes } from './residuals.ts';
import {
  DUAL_TOLERANCE,
  LOOSE,
  type LpOptions,
  RETRIES,
  SECOND_OPINION,
  type Settings,
  settingsFor,
} from './settings.ts';

export { type LpData, type LpOptions, receding };

const STATUS = highs.constants.modelStatus;

export interface Optimum extends PrimalDual {
  status: 'optimal';
  objective: number;
  /** The proved bound. It is below the objective for integer models, and where the solver could not be made exact. */
  bound: number;
  /** Simplex iterations. */
  work: number;
}

/** An integer model reached its limit before it had any point. */
export interface AtLimit {
  status: 'limit';
  bound: number;
  work: number;
}

export type Solution = Optimum | AtLimit | { status: 'infeasible' } | { status: 'unbounded' };

/** Costs up to this are left alone. Smaller ones are not scaled up at first, as the gap is absolute below 1. */
const COMFORTABLE_COST = 1e4;
/** Where the solver overlooked a gain, costs are scaled up until it is this large, but no term in the basis past that. */
const VISIBLE_DUAL = 1e-6;
const LARGEST_TERM = 1e8;
const REFINEMENTS = 3;

interface SolveOptions {
  /** A caller with a cheaper remedy for a failure can do without the retries. */
  retry?: boolean;
  /** A point for an integer model to beat. */
  start?: Float64Array;
  /** The program is known to have an optimum, so any other verdict is the solver's failure. */
  hasOptimum?: boolean;
}

type Attempt = Solution & { overlooked?: Overlooked };

function unreliable(): CosolveError {
  return new CosolveError(
    'stopped',
    'HiGHS could not solve a model reliably. Look for numbers that differ by many orders of magnitude',
  );
}

function chosen(indices: number[]): IndexSelection {
  return { kind: 'set', indices: Int32Array.from(indices) };
}

export class Lp {
  private readonly model: HighsModel = highs.createModel();
  private readonly settings: Settings;
  private readonly isInteger: boolean;
  private cold: boolean;
  /** A copy for checking solutions, read again after rows or columns change. Its costs are the solver's. */
  private copy: Program | undefined;
  /** The solver has the caller's costs divided by this. */
  private unit = 1;
  /** The last optimum, while it is still one. */
  private last: Optimum | undefined;
  private overlooksFlatRays = false;

  constructor(data: LpData | ModelData, options: LpOptions = {}) {
    const passed = 'rows' in data ? modelData(data) : data;
    this.isInteger = passed.integrality !== undefined;
    this.cold = options.presolve ?? true;
    this.settings = settingsFor(this.isInteger, options);
    this.model.options.set(this.settings);
    withinMemory(() => this.model.passModel(passed));
  }

  setCosts(cost: Float64Array): void {
    if (cost.length === 0) return;
    this.last &&= this.stillOptimal(this.last, cost);
    // An integer solve cannot be refined, so there one huge cost must not hide the others.
    const size = this.isInteger ? middle(cost) : largest(cost);
    this.unit = Math.max(1, powerOfTwo(size / COMFORTABLE_COST));
    this.passCosts(this.unit === 1 ? cost : times(cost, 1 / this.unit));
  }

  /** `columns` must ascend, here and wherever places are listed. */
  setBounds(columns: number[], ranges: Range[]): void {
    if (columns.length === 0) return;
    const { lower, upper } = limitsOf(ranges);
    this.model.changeColsBounds(chosen(columns), lower, upper);
    this.noteLimits(columns, ranges, this.copy?.colLower, this.copy?.colUpper);
  }

  setRowBounds(rows: number[], ranges: Range[]): void {
    if (rows.length === 0) return;
    const { lower, upper } = limitsOf(ranges);
    this.model.changeRowsBounds(chosen(rows), lower, upper);
    this.noteLimits(rows, ranges, this.copy?.rowLower, this.copy?.rowUpper);
  }

  addColumns(columns: (LinearTerms & Range & { cost: number })[]): void {
    if (columns.length === 0) return;
    this.copy = this.last = undefined;
    const matrix = pack('csc', columns, this.model.getDimensions().numRows);
    const cost = Float64Array.from(columns, (column) => column.cost / this.unit);
    if (withinMemory(() => this.model.raw.addCols({ cost, ...limitsOf(columns), matrix })).status < 0)
      throw unreliable();
  }

  addRows(rows: (LinearTerms & Range)[]): void {
    if (rows.length === 0) return;
    this.copy = this.last = undefined;
    const matrix = pack('csr', rows, this.model.getDimensions().numCols);
    if (withinMemory(() => this.model.raw.addRows({ ...limitsOf(rows), matrix })).status < 0) throw unreliable();
  }

  deleteColumns(columns: number[]): void {
    if (columns.length === 0) return;
    this.copy = this.last = undefined;
    this.model.deleteCols(chosen(columns));
  }

  deleteRows(rows: number[]): void {
    if (rows.length === 0) return;
    this.copy = this.last = undefined;
    this.model.deleteRows(chosen(rows));
  }

  /** From now on, takes HiGHS's default view of when a cost is flat. */
  overlookFlatRays(): void {
    this.overlooksFlatRays = true;
    this.settings.dual_feasibility_tolerance = LOOSE.dual_feasibility_tolerance;
    this.model.options.set(this.settings);
  }

  /** An integer model that reaches its node limit gives its best point, if it has one. Its arrays must not be changed. */
  solve({ retry = true, start, hasOptimum = false }: SolveOptions = {}): Solution {
    const { model } = this;
    if (this.last) return this.last;
    if (!this.copy && model.getDimensions().numCols === 0) return this.withoutColumns();
    if (start && this.isInteger) model.raw.setSolution({ colValue: start });
    let solution = this.cold || this.isInteger ? this.attempt({ presolve: 'choose' }) : undefined;
    this.cold = false;
    // Presolve is trusted only with an optimum: it can mistake unbounded for infeasible.
    if (solution?.status === 'infeasible' && this.isInteger) {
      const second = this.afresh(SECOND_OPINION);
      if (second?.status === 'optimal') solution = second;
    } else if (solution?.status !== 'optimal' && solution?.status !== 'limit')
      solution = this.isInteger ? (solution ?? this.afresh({ presolve: 'off' })) : this.attempt();
    const isSound = (): boolean => solution !== undefined && (!hasOptimum || solution.status === 'optimal');
    for (const options of retry ? RETRIES : []) {
      if (isSound()) break;
      solution = this.afresh(options);
    }
    if (!solution || !isSound()) throw unreliable();
    return solution.overlooked ? this.refined(solution, hasOptimum || this.overlooksFlatRays) : solution;
  }

  private passCosts(cost: Float64Array): void {
    const known = this.copy?.colCost;
    const changed: number[] = [];
    for (let j = 0; j < cost.length; j++) if (cost[j] !== known?.[j]) changed.push(j);
    known?.set(cost);
    if (changed.length === cost.length)
      this.model.changeColsCost({ kind: 'range', from: 0, to: cost.length - 1 }, cost);
    else if (changed.length > 0)
      this.model.changeColsCost(
        chosen(changed),
        changed.map((j) => cost[j]),
      );
  }

  private noteLimits(places: number[], ranges: Range[], lower?: Float64Array, upper?: Float64Array): void {
    for (let t = 0; lower && upper && t < places.length; t++) {
      if (lower[places[t]] !== ranges[t].lower || upper[places[t]] !== ranges[t].upper) this.last = undefined;
      lower[places[t]] = ranges[t].lower;
      upper[places[t]] = ranges[t].upper;
    }
  }

  /** If new costs only press variables harder against their bounds, or not hard enough to leave, no solve is needed. */
  private stillOptimal(last: Optimum, cost: Float64Array): Optimum | undefined {
    const { colCost, colLower, colUpper } = this.copy as Program;
    const [{ x }, reducedCosts] = [last, last.reducedCosts.slice()];
    for (let j = 0; j < cost.length; j++) {
      const before = colCost[j] * this.unit;
      if (cost[j] === before) continue;
      reducedCosts[j] += cost[j] - before;
      const isPressed = x[j] === (reducedCosts[j] > 0 ? colLower[j] : colUpper[j]);
      if (!isPressed || Math.abs(reducedCosts[j]) < DUAL_TOLERANCE * Math.abs(before)) return undefined;
    }
    const objective = x.reduce((sum, value, j) => sum + value * cost[j], 0);
    return { ...last, objective, bound: objective, reducedCosts, work: 0 };
  }

  /** Scales the costs up until the solver sees what it overlooked. If that fails, the bound says so. */
  private refined(first: Attempt, ignoresRays: boolean): Solution {
    let solution = first;
    for (let turn = 0; solution.overlooked && turn < REFINEMENTS; turn++) {
      const { dual, size } = solution.overlooked;
      const factor = powerOfTwo(Math.min(VISIBLE_DUAL / dual, LARGEST_TERM / size));
      if (factor <= 1) break;
      const before = (this.copy as Program).colCost.slice();
      this.unit /= factor;
      this.passCosts(times(before, factor));
      const closer = this.attempt() ?? this.afresh();
      if (closer?.status === 'unbounded' && !ignoresRays) return closer;
      if (closer?.status !== 'optimal') {
        this.unit *= factor;
        this.passCosts(before);
        break;
      }
      solution = closer;
    }
    // Prices that cancel a cost leave rounding whose terms only the caller knows. Within the tolerance, that is flat.
    const isFlat = (solution.overlooked?.dual ?? 0) * this.unit <= Number(this.settings.dual_feasibility_tolerance);
    return isFlat && solution.status === 'optimal' ? { ...solution, bound: solution.objective } : solution;
  }

  private afresh(options?: Settings): Attempt | undefined {
    this.model.clearSolver();
    return this.attempt(options);
  }

  private attempt(options?: Settings): Attempt | undefined {
    const { model, unit } = this;
    if (!this.copy) {
      const { numRows, numCols } = model.getDimensions();
      // No sound solve comes near this. One that cycles must end, so that another way can be tried.
      model.options.set(
        'simplex_iteration_limit',
        Math.min(2 ** 31 - 1, 5000 + (this.isInteger ? 100 : 20) * (numRows + numCols)),
      );
      this.copy = withinMemory(() => model.getLp() as Program);
    }
    const usual = options && Object.fromEntries(Object.keys(options).map((name) => [name, this.settings[name]]));
    if (options) model.options.set(options);
    let failed: boolean;
    try {
      failed = interruptibly(model, () => model.raw.run()).status < 0;
    } finally {
      if (usual) model.options.set(usual);
    }
    const status = failed ? STATUS.solveError : model.getModelStatus();
    const atLimit = status === STATUS.solutionLimit;
    if (status === STATUS.infeasible) return { status: 'infeasible' };
    if (status === STATUS.unbounded || (this.isInteger && status === STATUS.unboundedOrInfeasible))
      return { status: 'unbounded' };
    if (status !== STATUS.optimal && !atLimit) return undefined;
    const work = Math.max(0, Number(model.info.get('simplex_iteration_count')));
    const proved = this.isInteger ? unit * Number(model.info.get('mip_dual_bound')) : Infinity;
    if (atLimit && model.info.get('primal_solution_status') !== 2) return { status: 'limit', bound: proved, work };
    const { colValue: x, rowValue: activity, rowDual, colDual } = model.getSolution();
    const found = { x, activity, duals: rowDual, reducedCosts: colDual };
    const [program, objective] = [this.copy as Program, unit * model.getObjectiveValue()];
    const sizes = this.isInteger ? undefined : termSizes(program.matrix, program.colCost, found);
    if (this.isInteger ? !isIntegerPoint(program, x, objective / unit) : !sizes) return undefined;
    const left = sizes && overlooked(program, found, sizes, unit);
    const bound = Math.min(proved, objective - unit * (left?.gain ?? 0));
    const [duals, reducedCosts] = unit === 1 ? [rowDual, colDual] : [times(rowDual, unit), times(colDual, unit)];
    const optimum: Optimum = { status: 'optimal', objective, bound, work, x, activity, duals, reducedCosts };
    this.last = left || this.isInteger ? undefined : optimum;
    return left ? { ...optimum, overlooked: left } : optimum;
  }

  private withoutColumns(): Solution {
    const { rowLower, rowUpper } = this.model.getLp();
    if (rowLower.some((lower, i) => lower > 0 || rowUpper[i] < 0)) return { status: 'infeasible' };
    const [none, zeros] = [new Float64Array(0), new Float64Array(rowLower.length)];
    return {
      status: 'optimal',
      objective: 0,
      bound: 0,
      work: 0,
      x: none,
      activity: zeros,
      duals: zeros,
      reducedCosts: none,
    };
  }

  /** After `unbounded`: the edge that the simplex method left by, if it has one. The caller checks it. */
  edge(): Float64Array | undefined {
    return this.isInteger ? undefined : interruptibly(this.model, () => this.model.raw.getPrimalRay()).value?.values;
  }

  /** The direction within the unit box along which the cost falls fastest. It is 0 if there is none.
   * `unboxed` columns are left to follow the others, which must bound them. */
  steepestRay(unboxed: number[] = []): Float64Array {
    const free = new Set(unboxed);
    const boxed = (bound: number, j: number): number => receding(bound, free.has(j) ? Infinity : 1);
    const { integrality: _, hessian: __, ...data } = this.model.getLp();
    const cone = {
      ...data,
      colLower: data.colLower.map(boxed),
      colUpper: data.colUpper.map(boxed),
      rowLower: data.rowLower.map((bound) => receding(bound)),
      rowUpper: data.rowUpper.map((bound) => receding(bound)),
    };
    const solution = solveOnce(cone, { tolerance: 1e-9 });
    return solution.status === 'optimal' ? solution.x : new Float64Array(data.numCols);
  }

  /** After `infeasible`: rows that cannot hold together with the bounds. Empty where HiGHS names none. */
  conflict(): number[] {
    this.model.options.set({ iis_strategy: highs.constants.iis.strategyRowPriority });
    return [...(interruptibly(this.model, () => this.model.raw.getIis()).value?.rowIndex ?? [])];
  }

  dispose(): void {
    this.model.dispose();
  }
}

/** Nothing where HiGHS fails, for a caller that can do without the answer. */
export function unlessFailed<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof CosolveError) return undefined;
    throw error;
  }
}

export function solveOnce(data: LpData | ModelData, options?: LpOptions, how?: SolveOptions): Solution {
  const lp = new Lp(data, options);
  try {
    return lp.solve(how);
  } finally {
    lp.dispose();
  }
}
