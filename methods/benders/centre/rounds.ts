/**
 * Rounds whose quotas are the centre of what the cuts still allow. They number about twice a member's quotas, and do not
 * slow down as a simplex master does. The centre only proposes: a plan is a round whose quotas were all met, and a
 * bound is a mix of cuts.
 */
import { power } from '../../../base/portable-math.ts';
import type { Steps } from '../../common/machine.ts';
import type { Incumbent } from '../../common/master/incumbent.ts';
import type { Plane } from '../../common/master/solution.ts';
import { furtherCuts, readAnswer } from '../../common/rounds/answers.ts';
import type { Answer } from '../../common/rounds/messages.ts';
import { dropList, type Oracle } from '../../common/rounds/oracle.ts';
import type { Learnt } from '../first-plan.ts';
import type { Capacities } from './capacities.ts';
import { Centre } from './centre.ts';

/** Steps to the first centre, which end sooner at one that goes this fraction of the way. */
const [FIRST_STEPS, LONG_STEP] = [30, 0.8];
/** Below this gap, rounding in reused inverses would hold the steps back. */
const EXACT_GAP = 1e-4;
/** Centred rounds are given up after this many rounds in which the gap has not shrunk by a tenth. */
const PATIENCE = 60;

/** Simplex iterations within which the masters are left to finish. They end on a vertex, whose prices are exact. */
const LEAST_WORK = 2000;
/** Past these, dense matrices would take too long, or too much memory. */
const [MOST_ROWS, MOST_QUOTAS, MOST_ENTRIES] = [2000, 1000, 2e7];

/** The iterations after which the masters have taken about as long as a few dozen centred rounds would. */
export function workBeforeCentring({ quoted, sizes }: Capacities): number {
  const sumOf = (degree: number): number =>
    quoted.reduce((sum, { length }) => sum + Math.round(power(length, degree)), 0);
  const fits =
    sizes.length <= MOST_ROWS && quoted.every(({ length }) => length <= MOST_QUOTAS) && sumOf(2) <= MOST_ENTRIES;
  return fits ? Math.max(LEAST_WORK, (0.1 * (sumOf(3) + power(sizes.length, 3))) / sumOf(1)) : Infinity;
}

export interface Centring {
  oracle: Oracle;
  /** It must have a plan. */
  incumbent: Incumbent;
  capacities: Capacities;
  scales: number[];
  /** By block. Some must bound its cost. */
  cuts: Plane[][];
}

/** Goes on until the gap is closed or they are given up. Gives the cuts that they brought, and the best plan's columns. */
export function* centredRounds({ oracle, incumbent, capacities, scales, cuts }: Centring): Steps<Learnt[]> {
  const gap = (): number => Math.min(incumbent.objective - incumbent.bound, Math.max(1, Math.abs(incumbent.objective)));
  const centre = new Centre(capacities, cuts, gap());
  const step = (isExact: boolean): number => {
    const length = centre.step(gap(), isExact);
    const { bound, prices } = centre.bound();
    incumbent.offerBound(bound, prices);
    return length;
  };
  let length = 0;
  for (let steps = 0; steps < FIRST_STEPS && length < LONG_STEP; steps++) length = step(true);

  const learnt: Plane[][] = cuts.map(() => []);
  /** The points that each member holds from these rounds. */
  let held: number[][] = cuts.map(() => []);
  let mark = { gap: Infinity, rounds: 0 };
  while (length > 0 && !incumbent.closed && !oracle.context.io.halted && ++mark.rounds <= PATIENCE) {
    const queries = centre.quotas().map((quotas, b) => ({
      quotas,
      drop: dropList(
        oracle,
        held[b].filter((id) => !incumbent.uses(b, id)),
      ),
    }));
    const answers = (yield* oracle.ask(queries, incumbent)) as Answer[];
    if (answers.some(({ unbounded }) => unbounded)) break;
    const plan = answers.map((answer, b) => {
      const { plane, columns } = readAnswer(queries[b], answer);
      for (const cut of [...(plane ? [plane] : []), ...furtherCuts(answer)]) {
        centre.addCut(b, cut);
        learnt[b].push(cut);
      }
      return columns.map((column) => ({ column, weight: 1 }));
    });
    held = held.map((ids, b) => [
      ...ids.filter((id) => incumbent.uses(b, id)),
      ...plan[b].map(({ column }) => column.id),
    ]);
    if (plan.every(({ length }) => length === 1)) incumbent.offerPlan(plan, scales, incumbent.prices);
    if (!incumbent.closed) length = step(incumbent.gap < EXACT_GAP);
    if (incumbent.objective - incumbent.bound < 0.9 * mark.gap)
      mark = { gap: incumbent.objective - incumbent.bound, rounds: 0 };
  }
  return learnt.map((cuts, b) => ({ cuts, columns: incumbent.weights?.[b].map(({ column }) => column) ?? [] }));
}
