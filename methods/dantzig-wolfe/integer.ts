/**
 * From the Dantzig–Wolfe bound to an integer plan: an integer master over the columns, then diving, which fixes one
 * member at a time and prices the others within what is left. Both are heuristics, so the gap stays that of the bound.
 */
import type { Column } from '../../messages/schemas.ts';
import { Lp } from '../../model/lp.ts';
import { NOTHING, type Sparse, toMap } from '../../model/sparse.ts';
import type { Steps } from '../common/machine.ts';
import { columnTerms, type Weighted } from '../common/master.ts';
import type { Query } from '../common/responder.ts';
import { Standing } from '../common/standing.ts';
import { type Block, type Generation, generateColumns } from './generation.ts';

/** Rounds that diving may spend once it has a plan, and before. Every round is a disclosure. */
const DIVE_ROUNDS = 300;
const DESPERATE_ROUNDS = 2000;
/** Columns tried at each level of a dive. */
const BRANCHES = 3;
const MASTER_NODES = 2000;

export class IntegerSearch {
  /** Holds only plans in which each integer block takes one of its own points. */
  readonly best: Standing;
  private readonly root: Generation;
  private readonly isInteger: boolean[];
  private readonly pool: Map<number, Column>[];
  private rounds = 0;

  constructor(root: Generation, isInteger: boolean[]) {
    this.root = root;
    this.isInteger = isInteger;
    this.best = new Standing(root.limits, root.inquiry.seat.agreement.gap);
    this.pool = root.blocks.map(({ columns }) => new Map(columns.map((column) => [column.id, column])));
  }

  readonly note = (block: number, column: Column): void => {
    this.pool[block].set(column.id, column);
  };

  solveMaster(): void {
    const { limits, scales, blocks } = this.root;
    // A multiple of a ray need not be integer.
    const held = this.pool.flatMap((columns, block) =>
      [...columns.values()].filter(({ ray }) => !(ray && this.isInteger[block])).map((column) => ({ block, column })),
    );
    const rows = [
      ...limits.map(({ lower, upper }, k) => ({ lower: lower / scales.rows[k], upper: upper / scales.rows[k] })),
      ...blocks.map(() => ({ lower: 1, upper: 1 })),
    ].map((range) => ({ ...range, indices: [] as number[], values: [] as number[] }));
    held.forEach(({ block, column }, c) => {
      const { indices, values } = columnTerms(column, limits.length + block, scales);
      indices.forEach((row, t) => {
        rows[row].indices.push(c);
        rows[row].values.push(values[t]);
      });
    });
    const cost = held.map(({ column }) => column.cost / scales.cost);
    const integers = [...held.keys()].filter((c) => this.isInteger[held[c].block]);
    const lp = new Lp(
      { cost, lower: cost.map(() => 0), upper: cost.map(() => Infinity), rows, integers },
      { maxNodes: MASTER_NODES },
    );
    const solution = lp.solve();
    lp.dispose();
    if (solution.status !== 'optimal') return;
    const weights: Weighted[][] = blocks.map(() => []);
    held.forEach(({ block, column }, c) => {
      const weight = this.isInteger[block] ? Math.round(solution.x[c]) : solution.x[c];
      if (weight > 0) weights[block].push({ column, weight });
    });
    this.best.offerPlan(weights, scales);
  }

  private isOver(): boolean {
    const { best, root } = this;
    return best.closed || root.inquiry.seat.io.halted || this.rounds > (best.weights ? DIVE_ROUNDS : DESPERATE_ROUNDS);
  }

  /** Depth first from a fractional solution. `fixed` has the column of each block that is settled. */
  *dive(weights: Weighted[][], fixed: Map<number, Column> = new Map()): Steps<void> {
    const candidates = weights
      .flatMap((block, b) => (this.isInteger[b] && !fixed.has(b) ? block.map((weighted) => ({ b, ...weighted })) : []))
      .filter(({ column }) => !column.ray)
      .sort((one, other) => other.weight - one.weight);
    const isSettled = weights.every((block, b) => !this.isInteger[b] || block.length === 1);
    if (isSettled) this.best.offerPlan(weights, this.root.scales);
    if (isSettled) return;
    for (const { b, column } of candidates.slice(0, BRANCHES)) {
      if (this.isOver()) return;
      const deeper = new Map(fixed).set(b, column);
      const found = yield* this.solveWith(deeper);
      if (found) yield* this.dive(found, deeper);
    }
  }

  private *solveWith(fixed: Map<number, Column>): Steps<Weighted[][] | undefined> {
    const { inquiry, limits, blocks } = this.root;
    const queries = blocks.map((_, b) => (fixed.has(b) ? undefined : this.room(b, fixed)));
    // The first round shows whether each member fits into its room at all.
    const prices = this.best.prices ?? new Float64Array(limits.length);
    const priced = queries.map(
      (query, b) =>
        query && { ...query, prices: { rows: blocks[b].rows, values: blocks[b].rows.map((k) => prices[k]) } },
    );
    this.rounds++;
    const answers = yield* inquiry.ask(priced, this.best);
    if (answers.some((answer) => answer?.columns?.length === 0)) return undefined;
    const narrowed = blocks.map(({ rows }, b): Block => {
      const [query, given] = [queries[b], answers[b]?.columns ?? []];
      for (const column of given) this.note(b, column);
      if (!query) return { rows, columns: [fixed.get(b) as Column] };
      return {
        rows,
        query,
        columns: [...given, ...[...this.pool[b].values()].filter((column) => fits(column, query))],
      };
    });
    const standing = new Standing(limits, Math.max(1e-4, inquiry.seat.agreement.gap));
    const isHopeless = (): boolean => standing.bound >= this.best.objective - 1e-9 * Math.abs(this.best.objective);
    const isDone = (): boolean => ++this.rounds > DESPERATE_ROUNDS || isHopeless();
    const verdict = yield* generateColumns({
      ...this.root,
      blocks: narrowed,
      standing,
      shown: this.best,
      onColumn: this.note,
      isDone,
    });
    return isHopeless() ? undefined : verdict.weights;
  }

  /** What the fixed blocks leave. Another block is taken to give nothing back on a row if it never has. */
  private room(block: number, fixed: Map<number, Column>): Query {
    const { limits, blocks } = this.root;
    const [least, most] = [new Float64Array(limits.length), new Float64Array(limits.length)];
    this.pool.forEach((columns, b) => {
      if (b === block) return;
      const settled = fixed.get(b);
      for (const { use } of settled ? [settled] : columns.values()) {
        use.rows.forEach((row, t) => {
          const value = use.values[t];
          least[row] += settled ? value : value < 0 ? -Infinity : 0;
          most[row] += settled ? value : value > 0 ? Infinity : 0;
        });
      }
    });
    const side = (limit: (row: number) => number): Sparse => {
      const rows = blocks[block].rows.filter((row) => Number.isFinite(limit(row)));
      return { rows, values: rows.map(limit) };
    };
    return { floor: side((k) => limits[k].lower - most[k]), ceiling: side((k) => limits[k].upper - least[k]) };
  }
}

function fits({ use, ray }: Column, { floor = NOTHING, ceiling = NOTHING }: Query): boolean {
  const useOf = toMap(use);
  const within = ({ rows, values }: Sparse, sign: number): boolean =>
    rows.every((row, t) => sign * ((useOf.get(row) ?? 0) - (ray ? 0 : values[t])) <= 1e-9 * (1 + Math.abs(values[t])));
  return within(floor, -1) && within(ceiling, 1);
}
