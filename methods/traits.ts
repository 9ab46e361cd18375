/** What each method needs of policies and models. It loads no solver, so negotiation can use it freely. */
import type { MethodName } from '../model/method-names.ts';

export interface Traits {
  /** What a member sends, in a federation of this size. `either` is primal or dual, row by row. */
  sends(members: number): 'primal' | 'dual' | 'totals' | 'either';
  /** Who reads a member's answers. */
  readBy: 'lead' | 'everyone';
  minMembers: number;
  takesTurns: boolean;
  /** What it gives where members have integer variables. */
  integers?: 'plan' | 'bound';
}

const LED = { readBy: 'lead', minMembers: 1, takesTurns: false } as const;

export const TRAITS: Record<MethodName, Traits> = {
  'dantzig-wolfe': { ...LED, sends: () => 'primal', takesTurns: true, integers: 'plan' },
  benders: { ...LED, sends: () => 'dual', takesTurns: true },
  masked: { ...LED, sends: () => 'totals', minMembers: 3, integers: 'bound' },
  consensus: { ...LED, sends: (members) => (members < 3 ? 'dual' : 'totals'), integers: 'bound' },
  mixed: { ...LED, sends: () => 'either' },
  simplex: { ...LED, sends: () => 'primal', readBy: 'everyone' },
};

/** The order in which `auto` tries methods. */
export const AUTO_ORDER: Record<'privacy' | 'speed', MethodName[]> = {
  privacy: ['masked', 'benders', 'dantzig-wolfe', 'mixed'],
  speed: ['dantzig-wolfe', 'masked', 'benders', 'mixed'],
};
