/** What a method needs of policies and models. */
import type { JointProgram } from '../../model/joint-program.ts';

/** The most that a lead may ask for: refinements in one step, and the rest in one solve. */
export type Caps = Record<'steps' | 'refinements' | 'assessments' | 'cleanings', number>;

export interface Traits {
  /** What a member sends, where this many take part: the companies, and the lead if it is neutral. `either` is primal or dual, row by row.
   * Under a neutral lead, `curvature` can go as `disguised` instead. */
  sends(members: number): 'primal' | 'dual' | 'totals' | 'either' | 'curvature';
  /** For `curvature`: whether the agreement alone shows that masks hide all of it, which makes it totals. */
  isHidden?(agreement: JointProgram, lead: number): boolean;
  /** The limit that this federation is past, if any. */
  tooLarge?(agreement: JointProgram): string | undefined;
  /** Who reads a member's answers. */
  readBy: 'lead' | 'everyone';
  /** Whether a member's plan is the lead's weights on the columns that it sent, so that a log shows it. */
  weighsColumns?: boolean;
  /** The method that it goes on with if it stalls, where sums can be masked and where not. */
  finisher?: { masks: string; otherwise: string };
  caps?: Caps;
  minMembers: number;
  takesTurns: boolean;
  /** Whether its plan may break shared rows by as much as the agreed gap. */
  isInexact?: boolean;
  /** What it gives where members have integer variables. */
  integers?: 'plan' | 'bound';
  /** Whether it takes quadratic costs. */
  quadratic?: boolean;
  needsMatrix?: boolean;
}

export const LED = { readBy: 'lead', minMembers: 1, takesTurns: false } as const;
