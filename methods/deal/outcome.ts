/** What a deal takes from a member, and what it gives back. */
import type { Contract } from '../../model/joint-program.ts';
import type { Statement } from './statement.ts';

export interface DealSetup {
  /** The agreement's hash, for the statement. */
  agreement: string;
  contracts: Contract[];
}

/** Why a member has no baseline. It is never sent. */
export interface Lack {
  why: 'infeasible' | 'unbounded' | 'unfinished' | 'no-orders';
  /** The shared rows that it cannot keep to, where they can be told. */
  rows: number[];
}

/** One of the member's traded rows, in the two plans. A positive figure is taken, and a negative one delivered. */
export interface Quantity {
  row: number;
  partner?: number;
  price?: number;
  baseline: number;
  joint: number;
}

/** `pending` waits for decisions. `unsettled` is a deal that this member signed, in a run that then broke off. */
export const DEAL_STATUSES = ['agreed', 'declined', 'no-saving', 'no-baseline', 'pending', 'unsettled'] as const;

/** Costs are minimised, and have the contracts counted in. A neutral member has only the status and the statement. */
export interface DealOutcome {
  status: (typeof DEAL_STATUSES)[number];
  /** The member's plan in the baseline. */
  x?: Float64Array;
  lack?: Lack;
  baseline?: number;
  joint?: number;
  saving?: number;
  share?: number;
  payment?: number;
  gain?: number;
  quantities?: Quantity[];
  declinedBy?: number[];
  statement?: Statement;
}
