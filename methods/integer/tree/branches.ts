/** What a member keeps to itself: the variable behind each branch, and the values behind each pattern and column. */

import { brokenBy, type MemberModel } from '../../../model/member-model.ts';
import { dot, type LinearTerms } from '../../../model/model.ts';
import type { MethodContext } from '../../common/context.ts';
import { Points } from '../../common/rounds/points.ts';
import type { Branch, Result, Task, TreeColumn } from './messages.ts';

/** A mixture's variable is whole if it is this close. The master's weights are no more exact. */
const WHOLE = 1e-7;

/** What can be branched on: an integer variable, or a count, which is a shared row's sum of several. */
interface Quantity extends LinearTerms {
  /** How much it matters that it is fractional. */
  priority: number;
}

/** Down, the quantity is at most `floor`. Up, it is more. */
interface Split {
  quantity: Quantity;
  floor: number;
}

interface Held {
  x: Float64Array;
  ray: boolean;
}

/**
 * Variables with a cost come first, and then counts: where a member has many ways to the same use, a branch on one of
 * its variables only makes it take another way.
 */
function quantitiesOf({ cost, integers, uses }: MemberModel): Quantity[] {
  const dearest = integers.reduce((most, j) => Math.max(most, Math.abs(cost[j])), 0) || 1;
  const isInteger = new Set(integers);
  const counts = uses.filter(
    ({ indices, values }) => indices.length > 1 && indices.every((j, t) => isInteger.has(j) && values[t] === values[0]),
  );
  return [
    ...integers.map((j) => ({
      indices: [j],
      values: [1],
      priority: cost[j] === 0 ? 1 : 1e4 * (1 + Math.abs(cost[j]) / dearest),
    })),
    ...counts.map(({ indices }) => ({ indices, values: indices.map(() => 1), priority: 100 })),
  ];
}

function isRuledOut({ x, ray }: Held, { quantity, floor }: Split, up: boolean): boolean {
  const value = dot(quantity, x);
  if (ray) return up ? value < 0 : value > 0;
  return value > floor !== up;
}

export class Branches {
  private readonly model: MemberModel;
  private readonly points: Points;
  private readonly quantities: Quantity[];
  private readonly held = new Map<number, Held>();
  private readonly splits: Split[] = [];
  private readonly patterns: number[][] = [];
  private readonly patternIds = new Map<string, number>();

  constructor({ model, local }: MethodContext) {
    this.model = model;
    this.quantities = quantitiesOf(model);
    this.points = new Points(local);
  }

  /** Whether the task names only what this member has given. */
  knows({ sides = [], pattern, mixture }: Task): boolean {
    return (
      sides.every((side) => side < 2 * this.splits.length) &&
      (pattern === undefined || pattern < this.patterns.length) &&
      (mixture === undefined || this.points.combine(mixture) !== undefined)
    );
  }

  restricted({ sides = [], pattern }: Task): MemberModel {
    const { model } = this;
    const [lower, upper, rows] = [[...model.lower], [...model.upper], [...model.rows]];
    for (const side of sides) {
      const { quantity, floor } = this.splits[side >> 1];
      const range = side % 2 ? { lower: floor + 1, upper: Infinity } : { lower: -Infinity, upper: floor };
      const [j, ...more] = quantity.indices;
      if (more.length > 0) rows.push({ name: 'branch', ...quantity, ...range });
      else [lower[j], upper[j]] = [Math.max(lower[j], range.lower), Math.min(upper[j], range.upper)];
    }
    if (pattern === undefined) return { ...model, lower, upper, rows };
    for (const [t, j] of model.integers.entries()) lower[j] = upper[j] = this.patterns[pattern][t];
    return { ...model, lower, upper, integers: [] };
  }

  column(x: Float64Array, ray: boolean): TreeColumn {
    if (!ray) this.round(x);
    const values = this.model.integers.map((j) => x[j]);
    const column = this.points.column(x, ray, values);
    const held = { x, ray };
    if (!this.held.has(column.id)) this.held.set(column.id, held);
    const breaks = this.splits.flatMap((split, b) =>
      [0, 1].filter((up) => isRuledOut(held, split, up === 1)).map((up) => 2 * b + up),
    );
    const movesNone = ray && values.every((value) => value === 0);
    return { ...column, pattern: movesNone ? undefined : this.patternOf(values, ray), breaks };
  }

  /** A branch on the mixture's most fractional quantity, or the mixture as a column if it has none. */
  separate(mixture: NonNullable<Task['mixture']>): Result {
    const x = this.points.combine(mixture) as Float64Array;
    const scored = this.quantities.map((quantity) => {
      const value = dot(quantity, x);
      const distance = Math.abs(value - Math.round(value));
      return { quantity, value, distance, score: distance > WHOLE ? distance * quantity.priority : distance };
    });
    const { quantity, value, distance } = scored.reduce((best, other) =>
      other.score > 1.000001 * best.score ? other : best,
    );
    if (distance <= WHOLE) {
      const whole = this.round(x.slice());
      // Rounding can break a row in which the variable has a large coefficient.
      if (!brokenBy(this.model, whole)) return { columns: [this.column(whole, false)] };
      if (distance === 0) return { columns: [] };
    }
    return { columns: [], branch: this.branchAt(quantity, value) };
  }

  /** Weights on columns of one pattern give whole values, but for rounding. */
  readonly rebuild = (weights: { id: number; weight: number }[]): Float64Array | undefined => {
    const x = this.points.combine(weights);
    const isWhole = x && this.model.integers.every((j) => Math.abs(x[j] - Math.round(x[j])) <= WHOLE);
    return isWhole ? this.round(x) : x;
  };

  private round(x: Float64Array): Float64Array {
    for (const j of this.model.integers) x[j] = Math.round(x[j]) + 0;
    return x;
  }

  private patternOf(values: number[], ray: boolean): number {
    const key = `${ray} ${values}`;
    if (!this.patternIds.has(key)) this.patternIds.set(key, this.patterns.push(values) - 1);
    return this.patternIds.get(key) as number;
  }

  private branchAt(quantity: Quantity, value: number): Branch {
    const split = { quantity, floor: Math.floor(value) };
    const fraction = value - split.floor;
    const known = this.splits.findIndex((other) => other.quantity === quantity && other.floor === split.floor);
    if (known >= 0) return { id: known, fraction };
    const ruledOut = (up: boolean): number[] =>
      [...this.held].filter(([, held]) => isRuledOut(held, split, up)).map(([id]) => id);
    return { id: this.splits.push(split) - 1, fraction, breaks: [ruledOut(false), ruledOut(true)] };
  }
}
