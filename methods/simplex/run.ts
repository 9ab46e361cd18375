/**
 * The two-stage distributed simplex method: Bürger, Notarstefano and Allgöwer §IV. Members pass bases to their
 * out-neighbours, solve their own master (S-I) and price their own model (S-II). There is no lead and no round.
 *
 * It departs from the paper in three ways. Phase I replaces the big M. Lexicographic pivoting, which rounding defeats,
 * is replaced by an order on sets of columns: a later epoch wins, sets of one epoch are joined, and equal sets are
 * solved from a cold start to the same basis. And it knows when to stop: a basis carries the members that have nothing
 * to add to it. A member's state only rises in that order, so once all have settled on one basis nothing can displace
 * it.
 */
import { memberNames } from '../../model/joint-program.ts';
import { inSense } from '../../model/member-model.ts';
import { sparseDot, toSparse } from '../../model/sparse.ts';
import { routesOf } from '../../model/topology.ts';
import { announce } from '../common/commit/commit.ts';
import type { MethodContext, Outcome } from '../common/context.ts';
import { type Received, regardless, type Steps } from '../common/machine.ts';
import { Incumbent, type Verdict } from '../common/master/incumbent.ts';
import { Master } from '../common/master/master.ts';
import { rowScalesFor } from '../common/master/scales.ts';
import type { MasterSolution } from '../common/master/solution.ts';
import { Points } from '../common/rounds/points.ts';
import { unlessInterrupted } from '../common/rounds/rounds.ts';
import { type Basis, type Entry, Gossip, keyOf, sorted } from './gossip.ts';

/** Columns that a member adds before it passes its basis on. */
const COLUMNS_A_STEP = 2;

function emptyBasis(): Basis {
  return { epoch: 0, entries: new Map(), settled: new Set(), infeasible: false, stopped: false };
}

function signature(basis: Basis): string {
  return [
    basis.epoch,
    basis.infeasible,
    basis.stopped,
    ...sorted(basis).map(({ owner, column }) => keyOf(owner, column.id)),
  ].join();
}

/** `keep` has the columns of this member's last solution, so that its cost never rises. */
function join(mine: Basis, theirs: Basis, keep: Entry[]): Basis {
  const flags = { infeasible: mine.infeasible || theirs.infeasible, stopped: mine.stopped || theirs.stopped };
  const own =
    theirs.epoch > mine.epoch
      ? keep.map((entry) => [keyOf(entry.owner, entry.column.id), entry] as const)
      : mine.entries;
  const entries = new Map([...(theirs.epoch < mine.epoch ? [] : theirs.entries), ...own]);
  const joined: Basis = { epoch: Math.max(mine.epoch, theirs.epoch), entries, settled: new Set(), ...flags };
  const same = signature(joined);
  joined.settled = new Set([mine, theirs].flatMap((basis) => (signature(basis) === same ? [...basis.settled] : [])));
  return joined;
}

class Solver {
  readonly points: Points;
  /** The columns that the last solution needs. */
  needed: Entry[] = [];
  private readonly context: MethodContext;
  private readonly own: Map<string, Entry>;
  /** The last solution at which this member dropped columns. */
  private mark = { feasible: false, value: Infinity };

  constructor(context: MethodContext, own: Map<string, Entry>) {
    this.context = context;
    this.own = own;
    this.points = new Points(context.local);
  }

  start(): Basis {
    const finding = this.context.local.solve();
    const basis = { ...emptyBasis(), infeasible: finding.status === 'infeasible' };
    if (finding.status !== 'infeasible') this.needed = [this.add(basis, finding.x, false)];
    return basis;
  }

  /** Adds this member's columns to the basis, or settles on it. */
  improve(basis: Basis): void {
    const { me, io, agreement } = this.context;
    const owners = new Set([...basis.entries.values()].filter(({ column }) => !column.ray).map(({ owner }) => owner));
    if (basis.infeasible || basis.stopped) basis.settled.add(me);
    for (let added = 0; !basis.settled.has(me) && owners.size === io.names.length && added < COLUMNS_A_STEP; added++) {
      const { solution, active } = this.solve(basis);
      this.needed = active;
      if (solution.status === 'optimal')
        io.report({
          round: this.context.roundsBefore + basis.epoch,
          objective: inSense(agreement.objective, solution.value),
        });
      const candidate = solution.status === 'unbounded' ? undefined : this.price(basis, solution);
      if (!candidate) {
        basis.settled.add(me);
        return;
      }
      const feasible = solution.status === 'optimal';
      if (
        feasible === this.mark.feasible
          ? solution.value < this.mark.value - 1e-9 * (1 + Math.abs(solution.value))
          : feasible
      ) {
        this.mark = { feasible, value: solution.value };
        basis.epoch++;
        basis.entries = new Map(active.map((entry) => [keyOf(entry.owner, entry.column.id), entry]));
      }
      this.needed = [...active, this.add(basis, candidate.x, candidate.ray)];
    }
  }

  /** What all members conclude, each by itself, from the basis that they settled on. */
  conclude(basis: Basis): Verdict {
    const { io, limits, agreement } = this.context;
    if (basis.infeasible) return { status: 'infeasible' };
    if (new Set([...basis.entries.values()].map(({ owner }) => owner)).size < io.names.length)
      return { status: 'stopped', cause: 'halted' };
    const { solution, scales } = this.solve(basis);
    if (solution.status === 'unbounded') return { status: 'unbounded' };
    if (solution.status === 'infeasible')
      return basis.stopped ? { status: 'stopped', cause: 'halted' } : { status: 'infeasible', excess: solution.excess };
    const incumbent = new Incumbent(limits, agreement.gap);
    incumbent.offerPlan(solution.weights, scales);
    // Every member has settled, so none can gain more than its allowance.
    if (!basis.stopped)
      incumbent.offerBound(solution.value - io.names.length * this.allowance(solution), solution.prices);
    return incumbent.verdict(basis.stopped ? 'halted' : undefined);
  }

  private allowance({ status, value }: MasterSolution): number {
    const { agreement, io } = this.context;
    return (status === 'optimal' ? 0.5 * agreement.gap * Math.max(1, Math.abs(value)) : 1e-3 * value) / io.names.length;
  }

  private solve(basis: Basis) {
    const { limits, io } = this.context;
    const entries = sorted(basis);
    // Scales that depend on the limits alone keep Phase I's measure the same from one basis to the next.
    const scales = rowScalesFor(limits, []);
    const master = new Master(limits, scales, io.names.length);
    try {
      for (const { owner, column } of entries) master.addColumn(owner, column);
      const solution = master.solve();
      const active = master
        .activeColumns()
        .map(({ block, column }) => basis.entries.get(keyOf(block, column.id)) as Entry);
      return { solution, scales, active };
    } finally {
      master.dispose();
    }
  }

  private price(basis: Basis, solution: MasterSolution): { x: Float64Array; ray: boolean } | undefined {
    const { me } = this.context;
    const ignoreCost = solution.status === 'infeasible';
    const finding = this.context.local.solve({ prices: toSparse(solution.prices), ignoreCost });
    if (finding.status === 'infeasible') return undefined;
    const ray = finding.status === 'unbounded';
    const x = ray ? finding.ray : finding.x;
    const column = this.points.column(x, ray);
    const gain = solution.offsets[me] + sparseDot(column.use, solution.prices) - (ignoreCost ? 0 : column.cost);
    return !basis.entries.has(keyOf(me, column.id)) && (ray || gain > this.allowance(solution))
      ? { x, ray }
      : undefined;
  }

  private add(basis: Basis, x: Float64Array, ray: boolean): Entry {
    const entry = { owner: this.context.me, column: this.points.column(x, ray) };
    const key = keyOf(entry.owner, entry.column.id);
    this.own.set(key, entry);
    basis.entries.set(key, entry);
    basis.settled.clear();
    return entry;
  }
}

export function* simplex(context: MethodContext): Steps<Outcome> {
  const { io, me, agreement } = context;
  const { out } = routesOf(agreement.topology, memberNames(agreement));
  const into = io.others.filter((member) => out[member].includes(me));
  const gossip = new Gossip(io, out[me], into);
  const solver = new Solver(context, gossip.own);
  const isFinal = (basis: Basis): boolean => basis.settled.size === io.names.length;
  const early: Received[] = [];
  let basis = unlessInterrupted(() => solver.start()) ?? emptyBasis();
  let told = '';
  for (;;) {
    if (!isFinal(basis)) {
      if (io.halted && !basis.stopped) basis = { ...basis, stopped: true, settled: new Set() };
      unlessInterrupted(() => solver.improve(basis));
    }
    const state = `${signature(basis)} ${basis.settled.size}`;
    const hasNews = state !== told;
    if (hasNews) gossip.send(basis);
    told = state;
    if (isFinal(basis)) break;
    const first = hasNews && !basis.settled.has(me) ? [] : [yield* io.next(into)];
    for (const received of [...first, ...(yield* io.pause())]) {
      const theirs =
        ['ready', 'again'].includes(received.body.type) && early.length < io.names.length
          ? void early.push(received)
          : gossip.receive(received);
      if (theirs && !isFinal(basis)) basis = isFinal(theirs) ? theirs : join(basis, theirs, solver.needed);
    }
  }
  io.movePast(['basis', 'column'], early);
  // All must conclude the same, so a halt that comes this late cannot cut it short.
  const verdict = yield* regardless(() => solver.conclude(basis));
  return yield* announce(context, verdict, context.roundsBefore + basis.epoch + 1, (weights) =>
    solver.points.combine(weights),
  );
}
