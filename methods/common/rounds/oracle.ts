import { Interrupted } from '../../../model/solver/interrupt.ts';
import type { MethodContext } from '../context.ts';
import type { Steps } from '../machine.ts';
import type { Incumbent, Verdict } from '../master/incumbent.ts';
import { MasterFailure } from '../master/master.ts';
import type { Answer, Query } from './messages.ts';

export interface Oracle {
  context: MethodContext;
  /** The members, or under `masked`, their sum as one. */
  blocks: number;
  /** One round. A block with no query is not asked, and gives no answer. */
  ask(queries: (Query | undefined)[], incumbent?: Incumbent): Steps<(Answer | undefined)[]>;
  /** Answers to earlier leads, which passed through this member. */
  kept: { block: number; answer: Answer }[];
  /** Whether members may forget points that this lead has dropped. */
  mayDrop: boolean;
  /** Good prices to start from, by row. */
  startPrices?: Float64Array;
}

export type Algorithm = (oracle: Oracle) => Steps<Verdict>;

/** For the errors after which a lead's best plan so far stands. Any other is thrown on. */
export function stopCauseOf(error: unknown): string {
  if (error instanceof Interrupted) return 'halted';
  if (error instanceof MasterFailure) return 'master';
  throw error;
}

/** Every block's first answer, or the verdict if there is no going on from there. */
export function* openRound(oracle: Oracle): Steps<Answer[] | Verdict> {
  try {
    const openings = (yield* oracle.ask(Array.from({ length: oracle.blocks }, () => ({ open: true })))) as Answer[];
    return openings.some(isInfeasibleAlone) ? { status: 'infeasible' } : openings;
  } catch (error) {
    return { status: 'stopped', cause: stopCauseOf(error) };
  }
}

function isInfeasibleAlone({ columns, cut }: Answer): boolean {
  return columns?.length === 0 || cut?.feasibility === true;
}

export function dropList(oracle: Oracle, ids: number[]): number[] | undefined {
  return oracle.mayDrop && ids.length > 0 ? ids.toSorted((a, b) => a - b) : undefined;
}
