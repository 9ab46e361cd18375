/**
 * Follows the central path of the outer master by primal-dual Newton steps, as in the analytic-centre cutting-plane
 * method (Goffin and Vial), with Gondzio's centrality correctors. Members are eliminated one by one, which leaves a
 * system in the shared rows' prices.
 */
import { Interrupted, isInterrupted } from '../../../model/solver/interrupt.ts';
import { cholesky, type Factors, matrix } from '../../../model/solver/linear/index.ts';
import type { Sparse } from '../../../model/sparse.ts';
import type { Plane } from '../../common/master/solution.ts';
import { Block, type BlockChanges } from './block.ts';
import type { Capacities } from './capacities.ts';
import { type Changes, type Lengths, Pairs } from './pairs.ts';

/** The gap of the point that is sought, as a fraction of the run's. A point nearer the master's optimum gives worse cuts. */
const CENTRING = 0.9;
const CORRECTORS = 4;
/** No corrector follows a direction whose primal and dual lengths add up to this. */
const ENOUGH = 1.8;
/** A block's inverse is made afresh once in so many steps. */
const INVERSE_LIFE = 5;

interface Direction extends Lengths {
  spares: Changes;
  blocks: BlockChanges[];
}

export class Centre {
  private readonly blocks: Block[];
  private readonly capacities: Capacities;
  /** For each shared row, what is left of it and its price. */
  private readonly spares = new Pairs();
  private product: number;
  private steps = 0;

  constructor(capacities: Capacities, cuts: Plane[][], gap: number) {
    const { quoted, signs, sizes } = capacities;
    const parts = sizes.map((size, row) => size / (1 + quoted.filter((rows) => rows.includes(row)).length));
    this.capacities = capacities;
    this.product = gap / (quoted.flat().length + cuts.flat().length + sizes.length);
    this.blocks = quoted.map(
      (rows, b) =>
        new Block(
          rows,
          signs,
          rows.map((row) => parts[row]),
          cuts[b],
          this.product,
        ),
    );
    for (const part of parts) this.spares.add(part, this.product);
  }

  addCut(block: number, cut: Plane): void {
    this.blocks[block].add(cut, this.product);
  }

  /** One step. With `isExact`, no inverse is reused. Gives the fraction of the way that it went, or 0 if rounding has won. */
  step(gap: number, isExact: boolean): number {
    const { blocks, spares } = this;
    for (const [b, block] of blocks.entries()) {
      if (isInterrupted()) throw new Interrupted();
      block.weigh((this.steps + b) % INVERSE_LIFE === 0, isExact);
    }
    this.steps++;
    const all = [spares, ...blocks.map(({ pairs }) => pairs)];
    const changesIn = (direction: Direction): Changes[] => [direction.spares, ...direction.blocks];
    this.product = (CENTRING * gap) / all.reduce((count, { slacks }) => count + slacks.length, 0);
    for (const pairs of all) pairs.aimAt(this.product);
    const factors = this.factor();
    let best = this.direction(factors);
    for (let turn = 0; turn < CORRECTORS && best.primal + best.dual < ENOUGH; turn++) {
      for (const [p, changes] of changesIn(best).entries()) all[p].correct(best, changes, this.product);
      const next = this.direction(factors);
      if (!(next.primal + next.dual > best.primal + best.dual)) break;
      best = next;
    }
    if (!(best.primal > 0 && best.dual > 0)) return 0;
    for (const [p, changes] of changesIn(best).entries()) all[p].advance(best, changes);
    for (const [b, { point }] of blocks.entries())
      for (let t = 0; t < point.length; t++) point[t] += best.primal * best.blocks[b].point[t];
    return Math.min(best.primal, best.dual);
  }

  /** By block. Rounding can leave a row a little over its limit, so that row's quotas are scaled down. */
  quotas(): Sparse[] {
    const { signs, sizes } = this.capacities;
    const totals = new Float64Array(sizes.length);
    for (const { rows, point } of this.blocks)
      for (const [t, row] of rows.entries()) totals[row] += Math.max(0, point[t]);
    return this.blocks.map(({ rows, point }) => ({
      rows,
      values: rows.map((row, t) => signs[row] * Math.max(0, point[t]) * Math.min(1, sizes[row] / totals[row])),
    }));
  }

  /** With each row priced at the most that any mixed cut gives for it, no member can beat its mixed cut's intercept. */
  bound(): { bound: number; prices: Float64Array } {
    const { signs, sizes } = this.capacities;
    const dearest = new Float64Array(sizes.length);
    let bound = 0;
    for (const block of this.blocks) {
      const { intercept, worth } = block.mixedCut();
      bound += intercept;
      for (const [t, row] of block.rows.entries()) dearest[row] = Math.max(dearest[row], worth[t]);
    }
    for (const [row, size] of sizes.entries()) bound -= dearest[row] * size;
    return { bound, prices: dearest.map((worth, row) => 0 - signs[row] * worth) };
  }

  private factor(): Factors {
    const { slacks, duals } = this.spares;
    const count = slacks.length;
    const sum = matrix(count, count);
    for (let row = 0; row < count; row++) sum.data[row * count + row] = slacks[row] / duals[row];
    for (const { rows, inverse } of this.blocks) {
      for (let s = 0; s < rows.length; s++) {
        const [from, to] = [s * (rows.length + 1), rows[s] * count];
        for (let t = 0; t <= s; t++) sum.data[to + rows[t]] += inverse[from + t];
      }
    }
    return cholesky(sum);
  }

  private direction(factors: Factors): Direction {
    const { slacks, duals: prices, targets } = this.spares;
    const excess = targets.map((target, row) => target / prices[row] - this.capacities.sizes[row]);
    for (const block of this.blocks) block.propose(prices, excess);
    const duals = factors.solve(excess);
    const spares = {
      duals,
      slacks: targets.map((target, row) => (target - slacks[row] * duals[row]) / prices[row] - slacks[row]),
    };
    const direction = { spares, blocks: this.blocks.map((block) => block.respond(duals)), primal: 1, dual: 1 };
    this.spares.limit(direction, spares);
    for (const [b, { pairs }] of this.blocks.entries()) pairs.limit(direction, direction.blocks[b]);
    return direction;
  }
}
