/**
 * Benders decomposition: Aydın and Taşkın §3. The lead sends quotas, and members answer with cuts.
 * The outer master holds the cuts, and gives quotas and the bound. Members that take prices instead make it `mixed`.
 *
 * It departs from the paper in five ways. The master minimises the sum of the members' costs. No member's cost alone is
 * assumed to be finite: an unbounded master is asked about along its ray. A first plan is sought without regard to cost.
 * Quotas are stabilised, or where that is slow, centred. And an inner master mixes the quotas that were met, which gives
 * a better plan than any one round's.
 */

import { sparseDot, toSparse, worthOfLimits } from '../../model/sparse.ts';
import type { Method } from '../common/context.ts';
import type { Steps } from '../common/machine.ts';
import { Incumbent, type Verdict } from '../common/master/incumbent.ts';
import { Master } from '../common/master/master.ts';
import { rowScalesFor, widenedFor } from '../common/master/scales.ts';
import type { MasterSolution, Plane } from '../common/master/solution.ts';
import { furtherCuts, readAnswer } from '../common/rounds/answers.ts';
import type { Answer, Column, Query } from '../common/rounds/messages.ts';
import { dropList, type Oracle, openRound, stopCauseOf } from '../common/rounds/oracle.ts';
import { led } from '../common/rounds/turns.ts';
import { SHORTFALL_ROUNDS } from '../common/tolerances.ts';
import { type Capacities, capacitiesOf } from './centre/capacities.ts';
import { centredRounds, workBeforeCentring } from './centre/rounds.ts';
import { type Learnt, seekFirstPlan } from './first-plan.ts';
import { handBack, inOut, signCuts, splitEvenly, stretch } from './quotas.ts';

/** How far quotas lie from the master's towards the best plan's. */
const PULL = 0.8;
const LOOSE_PULL = 0.5;
/** The least pull, and its growth, for quotas that a member misses by less than the master can see. */
const [LEAST_PULL, PULL_GROWTH] = [1e-3, 30];
/** Solves for which a met quota may stay idle. Old ones slow the inner master, and seldom come back into a plan. */
const IDLE_QUOTAS = 5;
/** From this gap, the masters finish sooner than centred rounds could start. */
const NEARLY_CLOSED = 1e-3;

interface Round {
  inner: MasterSolution | undefined;
  outer: MasterSolution;
  /** The master whose prices are sent. */
  pricing: MasterSolution | undefined;
  /** Whether quotas are a direction: the outer master's ray. */
  onRay: boolean;
}

class Allocation {
  readonly incumbent: Incumbent;
  private readonly oracle: Oracle;
  private readonly openings: Answer[];
  /** Whether some member takes prices on some rows and quotas on others. Then prices come from the inner master. */
  private readonly byRow: boolean;
  /** Whether no member takes prices. Then the answers of one round can be a plan. */
  private readonly onlyQuotas: boolean;
  private readonly startsEvenly: boolean;
  private readonly scales: number[];
  private readonly inner: Master;
  private readonly outer: Master;
  /** By block, once it has offered a point. */
  private readonly lastPoints = new Map<number, Column>();
  private readonly toDrop: number[][];
  private readonly capacities: Capacities | undefined;
  /** Simplex iterations until quotas are centred instead. */
  private workLeft: number;

  constructor(oracle: Oracle, openings: Answer[], learnt: Learnt[] = []) {
    const { limits, agreement } = oracle.context;
    this.oracle = oracle;
    this.openings = openings;
    this.byRow = openings.some(({ priced, quoted }) => priced && quoted);
    this.onlyQuotas = !openings.some(({ priced }) => priced?.rows.length);
    this.startsEvenly = learnt.length === 0 && !openings.some(({ earlierCuts }) => earlierCuts);
    const offered = openings.flatMap(({ columns = [] }) => columns);
    this.scales = widenedFor(
      rowScalesFor(limits, offered),
      learnt.flatMap(({ columns }) => columns),
    );
    const cutRows = openings.map(({ priced, quoted }) =>
      quoted || this.byRow ? [...(priced?.rows ?? []), ...(quoted?.rows ?? [])] : undefined,
    );
    this.inner = new Master(limits, this.scales, openings.length);
    this.outer = new Master(limits, this.scales, cutRows);
    this.incumbent = new Incumbent(limits, agreement.gap);
    this.capacities = capacitiesOf(openings, limits);
    this.workLeft = this.capacities ? workBeforeCentring(this.capacities) : Infinity;
    this.toDrop = openings.map(() => []);
    openings.forEach((opening, b) => {
      for (const cut of signCuts(opening)) this.outer.addCut(b, cut);
      this.absorb(b, {}, opening);
      for (const column of opening.earlierColumns ?? []) this.absorb(b, {}, { columns: [column], unproved: true });
    });
    this.learn(learnt);
    // A kept cut comes without its quota, so it adds no column.
    for (const { block, answer } of oracle.kept)
      for (const cut of answer.cut && !answer.unbounded ? [answer.cut, ...(answer.moreCuts ?? [])] : [])
        this.outer.addCut(block, cut);
  }

  *run(): Steps<Verdict> {
    const { oracle, incumbent } = this;
    let [pull, provedInfeasible, lastValue] = [PULL, 0, Number.NaN];
    /** The objective after half of the gain that the cuts promised for the last quotas. */
    let promised = -Infinity;
    let retreat = { pull: 0, from: Infinity, isDue: false };
    for (let isFirst = this.startsEvenly; ; isFirst = false) {
      const inner = this.mix();
      if (inner?.status === 'unbounded') return { status: 'unbounded' };
      const outer = this.outer.solve();
      const pricing = this.byRow ? inner : outer.status === 'unbounded' ? undefined : outer;
      const round: Round = {
        inner,
        outer,
        pricing,
        onRay: outer.status === 'unbounded' && inner?.status === 'optimal',
      };
      const allCuts = outer.estimates.every(Boolean);
      if (allCuts) this.offerBound(outer, 0);
      if (outer.status === 'infeasible' && (allCuts || provedInfeasible) && !incumbent.weights) provedInfeasible++;
      const infeasible: Verdict | undefined = provedInfeasible
        ? { status: 'infeasible', excess: outer.excess }
        : undefined;
      if (
        incumbent.closed ||
        oracle.context.io.halted ||
        incumbent.hasStalled() ||
        provedInfeasible > SHORTFALL_ROUNDS
      ) {
        return infeasible ?? incumbent.verdict(oracle.context.io.halted ? 'halted' : undefined);
      }

      this.workLeft -= outer.work + (inner?.work ?? 0);
      if (
        this.workLeft < 0 &&
        incumbent.gap > NEARLY_CLOSED &&
        incumbent.gap < Infinity &&
        outer.status === 'optimal'
      ) {
        yield* this.centre();
        const { halted } = oracle.context.io;
        if (incumbent.closed || halted) return incumbent.verdict(halted ? 'halted' : undefined);
        continue;
      }
      this.purge(round);
      // Where the cuts kept their promise, or the bound has stopped moving, quotas can go further towards the master's.
      const isSettled = Math.abs(outer.value - lastValue) <= 1e-9 * Math.abs(lastValue);
      lastValue = outer.value;
      if (pull > 0) pull = incumbent.objective <= promised || isSettled ? LOOSE_PULL : PULL;
      if (retreat.isDue) [pull, retreat.isDue] = [retreat.pull, false];
      promised = incumbent.weights
        ? incumbent.objective - 0.5 * (1 - pull) * (incumbent.objective - outer.value)
        : -Infinity;
      const stabilised = isFirst || (outer.status === 'optimal' && incumbent.weights !== undefined && pull > 0);
      const queries = this.queries(round, stabilised ? pull : 0, isFirst);
      const answers = yield* oracle.ask(queries, incumbent);
      let [found, cutOff, pricedCosts] = [false, false, 0];
      answers.forEach((answer, b) => {
        if (!answer) return;
        const { plane, improves, cutsOff } = this.absorb(b, queries[b] as Query, answer, round);
        found ||= improves || cutsOff;
        cutOff ||= cutsOff;
        if (!outer.estimates[b]) pricedCosts += plane?.intercept ?? -Infinity;
      });
      if (!allCuts && pricing && this.offerBound(outer, pricedCosts) > outer.value / 2 && outer.status === 'infeasible')
        provedInfeasible ||= 1;

      if (!found && !stabilised) {
        const before = incumbent.objective;
        if (this.mix()?.status === 'unbounded') return { status: 'unbounded' };
        if (provedInfeasible && !incumbent.weights) return { status: 'infeasible', excess: outer.excess };
        const isBoxChanged = round.onRay
          ? this.outer.overlookFlatRays(outer, incumbent.weights)
          : this.outer.widenBox(outer);
        if (!(incumbent.objective < before || isBoxChanged)) {
          const hasGained = incumbent.objective + 1e-9 * Math.abs(incumbent.objective) < retreat.from;
          retreat = {
            pull: hasGained ? LEAST_PULL : PULL_GROWTH * retreat.pull,
            from: incumbent.objective,
            isDue: true,
          };
          if (!incumbent.weights || retreat.pull >= 1) return incumbent.verdict();
        }
      }
      pull = cutOff ? pull || PULL : 0;
    }
  }

  dispose(): void {
    this.inner.dispose();
    this.outer.dispose();
  }

  /** Once only. If it leaves a gap, the masters go on from its cuts. */
  private *centre(): Steps<void> {
    const { oracle, incumbent, scales, capacities } = this;
    this.workLeft = Infinity;
    const cuts = this.outer.heldCuts();
    if (capacities && cuts.every((own) => own.some(({ feasibility }) => !feasibility)))
      this.learn(yield* centredRounds({ oracle, incumbent, scales, cuts, capacities }));
  }

  private learn(learnt: Learnt[]): void {
    learnt.forEach(({ cuts, columns }, b) => {
      for (const cut of cuts) this.outer.addCut(b, cut);
      this.absorb(b, {}, { columns, unproved: true });
    });
  }

  /** Once every block has a point, solves the inner master and offers its plan. */
  private mix(): MasterSolution | undefined {
    const { inner, incumbent } = this;
    if (this.lastPoints.size < this.openings.length) return undefined;
    const solution = this.onlyQuotas ? (inner.trySolve() ?? this.mixAfresh()) : inner.solve();
    if (solution?.status === 'optimal') incumbent.offerPlan(solution.weights, this.scales, solution.prices);
    if (this.onlyQuotas) {
      // Quotas on the edge of a row can make a plan as they stand, where the solver fails to mix them.
      const last = this.openings.map((_, b) => [{ column: this.lastPoints.get(b) as Column, weight: 1 }]);
      incumbent.offerPlan(last, this.scales);
    }
    return solution;
  }

  /**
   * Stabilised quotas are nearly mixes of each other, and can defeat the solver. The inner master then starts again
   * from the best plan.
   */
  private mixAfresh(): MasterSolution | undefined {
    this.release(this.inner.dropPoints(this.isPinned));
    return this.inner.trySolve({ retry: true });
  }

  /** The Lagrangian bound at the outer master's prices. In Phase I it bounds the violation, and is only returned. */
  private offerBound({ status, prices, estimates, costsAreBounded }: MasterSolution, pricedCosts: number): number {
    let bound = pricedCosts + worthOfLimits(prices, this.oracle.context.limits);
    for (const estimate of estimates) {
      if (estimate) bound += (status === 'optimal' ? estimate.cost : 0) - sparseDot(toSparse(prices), estimate.use);
    }
    if (status === 'optimal' && costsAreBounded) this.incumbent.offerBound(bound, prices);
    return bound;
  }

  private queries({ outer, pricing, onRay }: Round, pull: number, isFirst: boolean): (Query | undefined)[] {
    const { oracle, openings, incumbent } = this;
    const uses = inOut(
      onRay ? { ...outer, estimates: outer.ray ?? [] } : outer,
      pull ? incumbent.weights : undefined,
      pull,
    );
    const quoted = openings.map((opening) => opening.quoted?.rows ?? []);
    if (onRay) for (const [b, use] of uses.entries()) stretch(use, quoted[b], this.scales);
    else if (isFirst) splitEvenly(uses, openings, oracle.context.limits);
    else if (!this.byRow && outer.status !== 'infeasible') handBack(uses, quoted, oracle.context.limits);
    return openings.map((opening, b) => {
      if (!opening.quoted && !pricing) return undefined;
      return {
        ...(opening.priced &&
          pricing && {
            prices: toSparse(pricing.prices, opening.priced.rows),
            ignoreCost: pricing.status === 'infeasible' || undefined,
          }),
        ...(opening.quoted && { quotas: toSparse(uses[b], quoted[b]), direction: onRay || undefined }),
        drop: dropList(oracle, this.toDrop[b].splice(0)),
      };
    });
  }

  /** Adds an answer to both masters, and says whether it changes what the next round would ask. */
  private absorb(
    b: number,
    query: Query,
    answer: Answer,
    round?: Round,
  ): { plane?: Plane; improves: boolean; cutsOff: boolean } {
    const { columns, plane } = readAnswer(query, answer);
    const entersByCuts = this.byRow || this.openings[b].quoted !== undefined;
    const priced = this.byRow ? this.inner : entersByCuts ? undefined : this.outer;
    let [improves, cutsOff] = [false, false];
    for (const column of columns) {
      if (round?.pricing) improves ||= priced?.isImprovedBy(round.pricing, b, column) ?? false;
      if (!column.ray) {
        improves ||= !this.lastPoints.has(b);
        this.lastPoints.set(b, column);
      }
      this.inner.addColumn(b, column);
      if (!entersByCuts) this.outer.addColumn(b, column);
    }
    if (plane && entersByCuts) {
      if (round) cutsOff = this.outer.isCutOffBy(round.outer, b, plane, round.onRay);
      this.outer.addCut(b, plane);
    }
    for (const cut of furtherCuts(answer)) this.outer.addCut(b, cut);
    return { plane, improves, cutsOff };
  }

  private purge({ inner, outer }: Round): void {
    this.outer.purge(outer);
    if (inner) this.release(this.inner.purge(inner, this.isPinned, this.onlyQuotas ? IDLE_QUOTAS : undefined));
  }

  private readonly isPinned = (b: number, column: Column): boolean =>
    this.outer.has(b, column) || this.incumbent.uses(b, column.id) || this.lastPoints.get(b)?.id === column.id;

  private release(dropped: number[][]): void {
    for (const [b, ids] of dropped.entries()) this.toDrop[b].push(...ids);
  }
}

export function* benders(oracle: Oracle): Steps<Verdict> {
  const openings = yield* openRound(oracle);
  if (!Array.isArray(openings)) return openings;
  const seeksPlan = oracle.kept.length === 0 && openings.every(({ priced, earlierCuts }) => !priced && !earlierCuts);
  const allocation = new Allocation(oracle, openings, seeksPlan ? yield* seekFirstPlan(oracle, openings) : []);
  try {
    return yield* allocation.run();
  } catch (error) {
    return allocation.incumbent.verdict(stopCauseOf(error));
  } finally {
    allocation.dispose();
  }
}

export const run: Method = led(benders);
