/** What the benchmark runs, in groups that can be named on its command line. */
import type { Agreement } from '../federation/agreement/agreement.ts';
import { times } from '../testing/random.ts';

export interface Case extends Partial<Pick<Agreement, 'method' | 'topology' | 'lead' | 'gap'>> {
  /** As `generate` takes it, or a federation folder. */
  instance: string;
  /** Adds a neutral lead and each row's users, with policies that allow only totals and disguised, in a crowd of 2. */
  neutral?: boolean;
  /** Milliseconds on each link. */
  delay?: number;
  timeLimit?: number;
  /** One process a member, so that each node's memory can be told. */
  processes?: boolean;
  /** The run of median time stands for this many. */
  repeats?: number;
}

/** Several cases make one line of the table, which gives the worst of each figure. */
export type Line = Case | { label: string; cases: Case[] };

const columns = (instance: string): Case => ({ instance, method: 'dantzig-wolfe' });
const interior = (size: string, rest: Partial<Case> = {}): Case => ({
  instance: `chain ${size}`,
  method: 'interior',
  ...rest,
});

function tableOne(family: string, method: Case['method'], { first = 1, timeLimit = 60 } = {}): Line {
  const cases = times(15 - first, (i) => ({ instance: `${family} ${first + i}`, method, timeLimit }));
  return { label: `${family} ${first} to 14`, cases };
}

const CARRIERS = 'flow 8,64,512';

export const GROUPS: Record<string, Line[]> = {
  quick: [
    interior('3,5,12'),
    interior('3,5,12', { neutral: true }),
    columns(CARRIERS),
    { instance: CARRIERS, method: 'masked' },
  ],
  chains: [
    interior('3,5,12'),
    interior('3,5,12', { delay: 50 }),
    interior('4,10,26'),
    interior('4,10,26', { processes: true }),
    interior('4,10,26', { delay: 50 }),
    interior('4,10,26', { neutral: true }),
  ],
  slices: ['chain 4,10,26', 'chain 5,20,52', 'vendor 330,5,6'].flatMap((instance) => [
    { instance, neutral: true, processes: true },
    { instance, neutral: true, processes: true, delay: 50 },
  ]),
  large: ['chain 5,100,52', 'vendor 3300,5,6'].map((instance) => ({ instance, neutral: true, processes: true })),
  // What `auto` goes by: how the rounds of cuts and columns grow with the rows that must balance.
  shape: ['3,2,5', '3,4,6', '3,5,12'].flatMap((size) =>
    (['masked', 'benders', 'dantzig-wolfe'] as const).map((method) => ({
      instance: `chain ${size}`,
      method,
      timeLimit: 10,
    })),
  ),
  methods: [
    ...(['benders', 'masked', 'mixed', 'interior'] as const).map((method) => ({ instance: CARRIERS, method })),
    { instance: CARRIERS, method: 'consensus', gap: 1e-4 },
    { instance: CARRIERS, method: 'simplex', topology: 'ring' },
    { ...columns(CARRIERS), lead: 'turns', topology: 'ring' },
    { ...columns(CARRIERS), delay: 50 },
  ],
  peer: [CARRIERS, 'flow 32,128,400', 'flow 64,256,1024', 'dense 8,1000,125,5'].map((instance) => ({
    ...columns(instance),
    repeats: 5,
  })),
  papers: [
    tableOne('pack', 'interior'),
    tableOne('pack', 'dantzig-wolfe'),
    tableOne('pack', 'benders', { timeLimit: 300 }),
    tableOne('cover', 'benders'),
  ],
  // The first size has two members, too few for masks.
  slow: [tableOne('pack', 'masked', { first: 2 })],
  scale: ['wide 200,20,20,4', 'wide 500,20,20,4'].map(columns),
  integers: [
    ...['3,3,8', '3,5,12'].map((size) => ({ instance: `setups ${size}`, timeLimit: 60 })),
    { instance: 'setups 3,5,12', timeLimit: 60, neutral: true },
    { instance: 'setups 4,10,26', timeLimit: 120 },
  ],
};
