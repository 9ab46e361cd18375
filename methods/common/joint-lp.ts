/**
 * Solving the joint continuous problem again and again, each time with local changes to the members' models. The lead
 * and every member make the same calls in the same order. `interior` and `dantzig-wolfe` provide it.
 */

import type { MemberModel } from '../../model/member-model.ts';
import type { Sparse } from '../../model/sparse.ts';
import type { MethodContext, Outcome } from './context.ts';
import type { Ruling } from './joint-messages.ts';
import type { Steps } from './machine.ts';
import type { Incumbent, Verdict } from './master/incumbent.ts';
import type { RoundCounter } from './rounds/rounds.ts';

/** One member's part of a joint LP's solution. */
export interface Trial {
  x: Float64Array;
  /** Of its own rows. */
  prices: Sparse;
  /** Whether it keeps every row as closely as a plan must. */
  isExact: boolean;
}

export interface Goal {
  /** A solution that costs more than `exactBelow` only guides the search, and this gap will do for it. */
  rough: number;
  /** Only the lead's values of these two are used. Above `cutoff`, a solution is of no use at all. */
  exactBelow: number;
  cutoff: number;
}

export const EXACT: Goal = { rough: 0, exactBelow: Infinity, cutoff: Infinity };

export interface Poll {
  figures: number[];
  votes: boolean[];
}

/** Every call throws `Interrupted`, at every member, once the lead is halted. */
export interface JointLp<T extends Trial = Trial> {
  counter: RoundCounter;
  /** Whether members should give it a way to miss shared rows at a penalty, so that every trial has prices. */
  isElastic: boolean;
  /** How many rounds a search may take. */
  maxRounds: number;
  /** Nothing if it has no optimum, or none below the cutoff. Integers are relaxed. */
  solve(model: MemberModel, goal: Goal): Steps<T | undefined>;
  /** The lead learns the sums of the figures, and whether any member voted for each question. All get its ruling. */
  poll(own: Poll, rule: (sums: Poll) => Ruling): Steps<Ruling>;
  /** The trial's prices with the signs that a bound needs, and this member's part of the limits' worth at them. */
  forBound(trial: T): { prices: Sparse; worth: number };
  /** Left out by a method under whose policies branch and price can always end the run. */
  ending?: {
    /** Whether this member knows of a shared row that nobody uses, and whose limits exclude 0. */
    hasUnmetRow: boolean;
    /** Why the relaxation of the members' own models has no optimum, where that can be proved. */
    diagnose(): Steps<'infeasible' | 'unbounded' | undefined>;
    /** Only the lead's verdict counts. Each member gives its own part of the plan. */
    commit(verdict: Verdict, plan?: T): Steps<Outcome>;
  };
}

/** `shown` is what members are told of progress. */
export type OpenJointLp = (context: MethodContext, shown: Incumbent) => Steps<JointLp>;
