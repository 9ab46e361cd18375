/** What a member keeps of one run to start the next from. None of it is trusted: a method checks it against the model. */
import type { Sparse } from './sparse.ts';

export interface EarlierPoint {
  /** By variable. */
  x: Sparse;
  ray?: boolean;
  /** The query that it answered. Should the point no longer be feasible, the new answer takes its place. */
  prices?: Sparse;
  ignoreCost?: boolean;
}

export interface EarlierCut {
  slopes: Sparse;
  feasibility?: boolean;
  /** The quotas that it answered. */
  quotas: Sparse;
}

/** Points and cuts come in the order of their worth to the next run. */
export interface WarmStart {
  prices?: Sparse;
  /** By the model's own row. */
  duals?: Sparse;
  points: EarlierPoint[];
  cuts: EarlierCut[];
}
