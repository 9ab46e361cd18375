/**
 * What a method may ask of its own member. Questions and answers are plain data, so whatever answers them need not have
 * a matrix, or be in this process. Costs are minimised, and the same questions in the same order get the same answers.
 */
import type { MemberModel } from './member-model.ts';
import type { Range } from './model.ts';
import type { Sparse } from './sparse.ts';

export interface Shape {
  /** How many numbers a point has. */
  size: number;
  /** The shared rows that it names. The next three are among them. */
  rows: number[];
  /** Those on which its use can be anything but 0. */
  realRows: number[];
  neverNegative: number[];
  neverPositive: number[];
  isInteger: boolean;
}

export interface Question {
  /** The member minimises its cost less the worth of its use at these prices. */
  prices?: Sparse;
  /** One for each limited row. Left out, they are all free. */
  ranges?: Range[];
  /** A branch's bounds on the variables. Only a model with no matrix is asked with them. */
  bounds?: Pick<MemberModel, 'lower' | 'upper'>;
  /** Leave the member's own cost out, as in Phase I. */
  ignoreCost?: boolean;
  /** Ask about directions rather than points: every finite private bound counts as 0. */
  direction?: boolean;
  /** A ray that gains less than this part of its terms is taken for rounding. */
  flat?: number;
}

/** For all use u of the limited rows, the priced cost is at least intercept + slopes·u. */
export interface Support {
  intercept: number;
  slopes: Sparse;
}

export interface OwnDuals {
  duals: Float64Array;
  reducedCosts: Float64Array;
}

/** `value` is a proved bound. `ownDuals` is left out where the solver's duals are not exactly those of the question. */
export type Finding =
  | { status: 'optimal'; x: Float64Array; value: number; support: Support; work: number; ownDuals?: OwnDuals }
  | { status: 'unbounded'; x: Float64Array; ray: Float64Array }
  /** Every use that the member can meet has intercept + slopes·u <= 0. */
  | { status: 'infeasible'; support: Support };

export interface LocalModel {
  readonly shape: Shape;
  /** The interior method, the integer search and warm starts need it. */
  readonly matrix?: MemberModel;
  /** `limited` are the shared rows that the question's ranges apply to. */
  solve(question?: Question, limited?: number[]): Finding;
  /** Where the ranges cannot be met: up to `most` reasons, and a bound on the cost with those ranges waived. */
  explain?(ranges: Range[], limited: number[], most: number): { reasons: Support[]; cost?: Support };
  /** Of a point, or of a ray, whose cost has no constant. */
  evaluate(x: Float64Array, isRay?: boolean): { cost: number; use: Sparse };
  /** What a plan breaks of the member's own rows, bounds and integers, in words. */
  brokenBy(x: Float64Array): string | undefined;
  dispose(): void;
}
