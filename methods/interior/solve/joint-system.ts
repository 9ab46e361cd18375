/** The Newton system of the whole federation. Members give blocks and right-hand sides, and the lead solves their sum. */
import { log2 } from '../../../base/portable-math.ts';
import { addScaled, residual } from '../../../model/solver/barrier/columns.ts';
import {
  type Change,
  diagonalBound,
  type Equations,
  factorNewton,
  type Newton,
  type Solution,
} from '../../../model/solver/barrier/newton.ts';
import type { StandardForm } from '../../../model/solver/barrier/standard-form.ts';
import {
  analyseTiles,
  type Factors,
  factorTiles,
  type SchurAnalysis,
  type TileAnalysis,
} from '../../../model/solver/linear/index.ts';
import type { Steps } from '../../common/machine.ts';
import type { Exchange, Reply } from '../exchange/exchange.ts';
import type { Figures } from '../exchange/layout.ts';
import { BLOCK_SHIFT, LEAD_SHIFT, MAX_REFINEMENTS, ROTATION_SHIFT } from './constants.ts';
import type { Coordinates } from './coordinates.ts';
import { Refinement } from './refinement.ts';

/** The trace of a tile below which its 256-bit sum has too few digits. */
const MIN_TRACE = 2 ** -120;

export class JointSystem {
  private readonly exchange: Exchange;
  private readonly coordinates: Coordinates;
  private readonly members: number[];
  private readonly isRotated: boolean;
  /** These two are the lead's. */
  private analysis: TileAnalysis | undefined;
  private factors: Factors | undefined;

  constructor(exchange: Exchange, coordinates: Coordinates, members: number[], isRotated: boolean) {
    this.isRotated = isRotated;
    this.exchange = exchange;
    this.coordinates = coordinates;
    this.members = members;
  }

  /** Two exchanges: the sizes of the tiles, then the tiles. Gives the change in prices for each of `equations`. */
  *factor(
    form: StandardForm,
    analysis: SchurAnalysis,
    theta: Float64Array,
    equations: Equations[],
  ): Steps<{ newton: Newton; changes: Float64Array[] }> {
    const { exchange, coordinates } = this;
    const diagonal = diagonalBound(form, theta);
    const [{ newton, tiles }] = yield* exchange.askMeanwhile(
      { sizes: coordinates.rescale(diagonal) },
      ({ sizes = [] }) => ({
        exponents: Array.from(sizes, (trace) => Math.ceil(log2(Math.max(trace, MIN_TRACE)) / 2) + 0),
      }),
      () => {
        const { newton, block } = factorNewton(form, analysis, theta);
        for (const [i, bound] of diagonal.entries()) block[i * diagonal.length + i] += BLOCK_SHIFT * bound;
        return { newton, tiles: coordinates.tiles(block) };
      },
    );
    const { vectors } = yield* this.solve(newton, equations, { tiles });
    return { newton, changes: vectors };
  }

  /** One exchange. With `combine`, other figures travel along, and the lead solves for one mixture of the equations. */
  *solve(
    newton: Newton,
    equations: Equations[],
    more: Partial<Figures> = {},
    combine?: (sums: Figures) => Partial<Reply> & { vectors: [Float64Array] },
  ): Steps<Reply> {
    const { turn, turnBack } = this.coordinates.forVectors();
    const reply = yield* this.exchange.ask(
      { ...more, vectors: equations.map((one) => turn(newton.rightSide(one))) },
      (sums) => {
        if (sums.tiles) this.factors = this.factorSum(sums.tiles);
        const ruling = combine?.(sums) ?? { vectors: sums.vectors };
        return { ...ruling, vectors: ruling.vectors.map((vector) => (this.factors as Factors).solve(vector)) };
      },
      combine ? 1 : equations.length,
    );
    return { ...reply, vectors: reply.vectors.map(turnBack) };
  }

  /** What a solution leaves of the equations' linking part, as the lead is to see it. */
  leftOver({ A }: StandardForm, { linking }: Equations, { dx }: Change): Float64Array {
    return this.coordinates.forVectors(true).turn(residual(A, dx, linking));
  }

  /** At the lead: the size of the sum of those, in the units of a product s·z. */
  errorOf(leftOver: Float64Array): number {
    return new Refinement(this.factors as Factors, leftOver).error;
  }

  /** Improves a solution in place, until its error is below `enough`. */
  *refine(form: StandardForm, newton: Newton, equations: Equations, solution: Solution, enough: number): Steps<void> {
    const { turn, turnBack } = this.coordinates.forVectors(true);
    const none = { g: solution.dx.map(() => 0), own: solution.dw.map(() => 0), linking: solution.dy.map(() => 0) };
    let refinement: Refinement | undefined;
    let sent = this.leftOver(form, equations, solution);
    for (let round = 0, tried: Solution | undefined; round <= MAX_REFINEMENTS; round++) {
      const {
        steps: [length = 0] = [],
        next,
        vectors,
      } = yield* this.exchange.ask(
        { vectors: [sent] },
        ({ vectors: [sum] }) => {
          const steps = refinement && [refinement.advance(sum)];
          refinement ??= new Refinement(this.factors as Factors, sum);
          return { steps, next: refinement.isDone(enough) ? undefined : 'refine', vectors: [refinement.search] };
        },
        1,
      );
      if (tried) for (const part of ['dx', 'dw', 'dy'] as const) addScaled(solution[part], tried[part], length);
      if (next !== 'refine') return;
      const dy = turnBack(vectors[0]);
      tried = { ...newton.solve(none, dy), dy };
      sent = turn(residual(form.A, tried.dx, none.linking).map((value) => -value));
    }
  }

  private factorSum(sums: Float64Array[]): Factors {
    const { all, resolution } = this.exchange;
    const sizes = all.groups.map(({ rows }) => rows.length);
    this.analysis ??= analyseTiles(
      sizes,
      this.members.map((member) => all.groupsUsedBy(member)),
    );
    const tiles = all.tiles.map(({ row, column, users }, t) => {
      if (row !== column) return { row, column, values: sums[t] };
      const size = sizes[row];
      // Rounding to the last bit moves an eigenvalue by about this, and none may fall below 0.
      const shift = resolution[row] * Math.sqrt(size * users.length);
      const values = new Float64Array(size * size);
      for (let i = 0; i < size; i++) {
        values.set(sums[t].subarray((i * (i + 1)) / 2, ((i + 1) * (i + 2)) / 2), i * size);
        values[i * size + i] += shift;
      }
      return { row, column, values };
    });
    const largest = this.isRotated ? sizes.reduce((a, b) => Math.max(a, b), 0) : 0;
    return factorTiles(this.analysis, tiles, { shift: LEAD_SHIFT + ROTATION_SHIFT * largest });
  }
}
