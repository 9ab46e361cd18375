/** A `LocalModel` that has its matrix, and answers with HiGHS. */
import type { Finding, LocalModel, Question, Shape } from '../local-model.ts';
import { brokenBy, costOf, isIntegral, isReal, type MemberModel, type Use, useOf } from '../member-model.ts';
import type { Range } from '../model.ts';
import type { LpOptions } from './settings.ts';
import { Subproblem, solveAlone } from './subproblem.ts';

export function shapeOf(model: MemberModel): Shape {
  const rowsWhere = (holds: (use: Use) => boolean): number[] => model.uses.filter(holds).map(({ row }) => row);
  const keeps = (sign: number) => (use: Use) =>
    use.indices.every((j, t) => (sign * use.values[t] > 0 ? model.lower[j] >= 0 : model.upper[j] <= 0));
  return {
    size: model.cost.length,
    rows: rowsWhere(() => true),
    realRows: rowsWhere((use) => isReal(use, model)),
    neverNegative: rowsWhere(keeps(1)),
    neverPositive: rowsWhere(keeps(-1)),
    isInteger: model.integers.length > 0,
  };
}

export class MatrixModel implements LocalModel {
  readonly matrix: MemberModel;
  readonly shape: Shape;
  /** By their limited rows. Each starts from its last basis. */
  private readonly subproblems = new Map<string, Subproblem>();
  private readonly options: LpOptions;
  private ahead: Finding | undefined;

  constructor(matrix: MemberModel, options: LpOptions = {}) {
    this.options = options;
    this.matrix = matrix;
    this.shape = shapeOf(matrix);
  }

  /** Answers the empty question before it is asked. No later answer depends on whether this was done, or finished. */
  solveAhead(): void {
    try {
      this.ahead = this.solve();
    } catch {
      // If it was no interruption, it will fail again when the question comes.
      this.dispose();
    }
  }

  solve(question: Question = {}, limited: number[] = []): Finding {
    const { ahead } = this;
    this.ahead = undefined;
    if (ahead && limited.length === 0 && Object.values(question).every((part) => part === undefined)) return ahead;
    if (ahead) this.dispose();
    if (this.matrix.squares) return solveAlone(this.matrix, this.usesOf(limited), question);
    return this.subproblem(limited).solve(question);
  }

  explain(ranges: Range[], limited: number[], most: number) {
    return this.subproblem(limited).explain(ranges, most);
  }

  evaluate(x: Float64Array, isRay = false) {
    return { cost: costOf(this.matrix, x, isRay), use: useOf(this.matrix.uses, x) };
  }

  brokenBy(x: Float64Array): string | undefined {
    return isIntegral(this.matrix, x) ? brokenBy(this.matrix, x) : 'the integer variables';
  }

  dispose(): void {
    for (const subproblem of this.subproblems.values()) subproblem.dispose();
    this.subproblems.clear();
  }

  private usesOf(limited: number[]): Use[] {
    const rows = new Set(limited);
    return this.matrix.uses.filter(({ row }) => rows.has(row));
  }

  /** Without its squares a cost is no higher, so what `explain` finds holds with them too. */
  private subproblem(limited: number[]): Subproblem {
    const key = limited.join();
    if (!this.subproblems.has(key)) {
      const linear = { ...this.matrix, squares: undefined };
      this.subproblems.set(key, new Subproblem(linear, this.usesOf(limited), this.options));
    }
    return this.subproblems.get(key) as Subproblem;
  }
}
