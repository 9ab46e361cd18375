/** What a method is given, and what it gives back. */
import type { Masker } from '../../crypto/masks.ts';
import type { Coarsen } from '../../model/coarsen.ts';
import type { JointProgram } from '../../model/joint-program.ts';
import type { LocalModel, OwnDuals } from '../../model/local-model.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Range } from '../../model/model.ts';
import type { Sparse } from '../../model/sparse.ts';
import type { WarmStart } from '../../model/warm-start.ts';
import type { DealOutcome, DealSetup } from '../deal/outcome.ts';
import type { Status } from './commit/messages.ts';
import type { Io, Steps } from './machine.ts';
import type { Traits } from './traits.ts';

/** What a member answers with: columns, cuts, or one of them on each row. */
export type Form = 'primal' | 'dual' | 'rows';

/** What the members settle on before anything about a model is sent. */
export interface Terms {
  run: string;
  method: string;
  /** With turns, and with simplex, this member only collects the final confirmations. */
  lead: number;
  turns: boolean;
  forms: Form[];
  /** Whether every policy allows totals. */
  totals: boolean;
  /** Whether every policy allows curvature. */
  curvature: boolean;
  /** Whether the lead is neutral, and every company allows disguised figures. */
  disguised: boolean;
  /** Whether sums can be masked: every policy allows totals, and two companies besides the lead add to them. */
  masks: boolean;
  /** Each policy's `crowd`, or 0, and the largest of them. */
  crowds: number[];
  crowd: number;
  /** Whether members may be told the joint objective and bound. */
  announces: boolean;
  /** The allowed method that the run goes on with, if this one stalls. */
  fallback?: string;
  integer: boolean;
  quadratic?: boolean;
  /** Whether some member has no matrix. */
  agent?: boolean;
  /** Whether any member rounds its costs. */
  coarsened?: true;
  boxKeys: string[];
}

export interface MethodSetup {
  agreement: JointProgram;
  me: number;
  model: MemberModel;
  terms: Terms;
  /** The shared rows on which this member takes a quota, if its form is `rows`. */
  quotaRows: number[];
  secret: Uint8Array;
  /** From this member's last run, on today's rows and variables. */
  warm?: WarmStart;
  /** See `Machine`. */
  urgent?: Int32Array;
  /** What answers for the model, where that was made before the run. The run frees it. */
  local?: LocalModel;
  /** Where the model is only an outline, this answers for it in every solve. */
  agent?: LocalModel;
  /** No method sees this: each is given the model with its costs already rounded. */
  coarsen?: Coarsen;
  /** Where the agreement has a deal. */
  deal?: DealSetup;
}

export interface MethodContext extends MethodSetup {
  /** Methods of prices and quotas ask only this. `model` is its matrix, which only `interior` and `integer` read. */
  local: LocalModel;
  /** Only in a solve that leaves distant bounds out: whether this member needs its own to hold after all. */
  needsBounds?(outcome: Pick<Outcome, 'status' | 'cause' | 'x'>): boolean;
  /** Rounds are counted on from those of the run's earlier solves. */
  roundsBefore: number;
  /** This member's baseline, where every company has one. The lead must never be shown what they cost together. */
  start?: Float64Array;
  traits: Traits;
  io: Io;
  limits: Range[];
  /** For each shared row, the members that may use it. */
  users: number[][];
  /** The key that this member has agreed with another. */
  keyWith(member: number): Uint8Array;
  masker: Masker;
  /** Those with which it masks a sum over all members. */
  partners: number[];
  /** Frees a solver model when the run ends. */
  keep<T extends { dispose(): void }>(resource: T): T;
}

/** Costs are minimised here; only results turn them into the agreement's sense. */
export interface Outcome {
  status: Status;
  rounds: number;
  objective?: number;
  bound?: number;
  gap?: number;
  x?: Float64Array;
  /** Where `x` was planned again at true costs: the plan at the rounded ones. The next run starts from that. */
  agreed?: Float64Array;
  prices?: Sparse;
  /** For an integer plan: the prices of the joint LP with its integers fixed. */
  fixedPrices?: Sparse;
  /** For the next run. */
  warm?: WarmStart;
  /** Why the status is `stopped`: a key of STOP_CAUSES. */
  cause?: string;
  /** Whether this member checked for itself that the shared rows hold, and that the plan costs what was claimed. */
  checked: boolean;
  /** If it checked the bound too: how much better it could do on its own at the final prices. */
  regret?: number;
  /** The duals of its own rows and bounds at those prices, where that check gave them. */
  ownDuals?: OwnDuals;
  /** The largest relative violation of a shared row, where this member knows it. */
  violation?: number;
  unmet?: { row: number; excess?: number }[];
  deal?: DealOutcome;
}

/** Thrown at every member instead of a commit, where some member needs its distant bounds. */
export class SolveAgain extends Error {
  readonly rounds: number;

  constructor(rounds: number) {
    super();
    this.rounds = rounds;
  }
}

export type Method = (context: MethodContext) => Steps<Outcome>;

/** The closing check shows every member each row's total, however few add to it. A `crowd` forbids that. */
export function canCheck({ masks, crowd }: Pick<Terms, 'masks' | 'crowd'>): boolean {
  return masks && crowd === 0;
}

/**
 * The gap as members may hear it. Where a crowd keeps the joint objective from them, its digits would give that away.
 * They then get an upper limit: the agreed gap once that is met, and until then the next power of ten.
 */
export function toldGap({ terms, agreement }: MethodContext, gap: number): number {
  if (terms.announces || terms.crowd === 0) return gap;
  const [digits, exponent] = gap.toExponential().split('e').map(Number);
  return gap <= agreement.gap ? agreement.gap : Number(`1e${exponent + Number(digits > 1)}`);
}
