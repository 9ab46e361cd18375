/** A convex quadratic cost, held as a sum of squares: the solvers then need only a diagonal and some more rows. */
import { MAX_MODEL_SIZE } from '../base/limits.ts';
import { quote } from '../base/words.ts';
import { inSense, type MemberModel, type Square } from './member-model.ts';
import { dot, type LinearTerms, type Model } from './model.ts';

/** Pivots are taken largest first, in bands of these parts of their first size. What is left below them is rounding. */
const PIVOTS = [1e-1, 1e-2, 1e-4, 1e-6, 1e-8, 1e-10];
/** Files round their numbers, so a singular matrix may be this far from convex. */
const ROUNDING = 1e-7;
/** What terms leave where they cancel. Kept, it would upset the solver's scaling. */
const DUST = 1e-10;

/** The cost's second derivatives, by rows. */
function hessianOf({ quadratic = [], sense }: Model): Map<number, Map<number, number>> {
  const rows = new Map<number, Map<number, number>>();
  const add = (i: number, j: number, value: number): void => {
    const row = rows.get(i) ?? new Map<number, number>();
    rows.set(i, row.set(j, (row.get(j) ?? 0) + inSense(sense, value)));
  };
  for (const { first, second, value } of quadratic) {
    add(first, second, value);
    add(second, first, value);
  }
  return rows;
}

/** The Hessian's LDLᵀ, a column at a time. `fail` is told of a variable along which the cost is not convex. */
export function squaresOf(model: Model, fail: (problem: string, variable?: number) => never): Square[] {
  const hessian = hessianOf(model);
  const count = hessian.size > 0 ? model.variables.length : 0;
  const first = Float64Array.from({ length: count }, (_, j) => hessian.get(j)?.get(j) ?? 0);
  const [left, work, isOpen] = [first.slice(), new Float64Array(count), new Uint8Array(count).fill(1)];
  const holding = new Map([...hessian.keys()].map((j): [number, [Square, number][]] => [j, []]));
  /** What the squares so far leave of a column, off the diagonal. */
  const remainder = (j: number): LinearTerms => {
    const touched: number[] = [];
    const add = (i: number, value: number): void => {
      if (!isOpen[i] || i === j) return;
      if (work[i] === 0) touched.push(i);
      work[i] += value;
    };
    for (const [i, value] of hessian.get(j) ?? []) add(i, value);
    for (const [{ indices, values, weight }, own] of holding.get(j) ?? [])
      for (let t = 0; t < indices.length; t++) add(indices[t], -weight * own * values[t]);
    const indices = [...new Set(touched)].filter(
      (i) => Math.abs(work[i]) > DUST * Math.sqrt(Math.abs(first[i] * first[j])),
    );
    const values = indices.map((i) => work[i]);
    for (const i of touched) work[i] = 0;
    return { indices, values };
  };

  const squares: Square[] = [];
  // A variable that meets many others goes last, or its square would join them all.
  const order = [...hessian].sort(([i, a], [j, b]) => a.size - b.size || i - j).map(([j]) => j);
  let size = 0;
  for (const least of PIVOTS) {
    for (const j of order) {
      if (!(isOpen[j] && first[j] > 0 && left[j] >= least * first[j])) continue;
      const { indices, values } = remainder(j);
      const square = { weight: left[j], indices: [j, ...indices], values: [1, ...values.map((v) => v / left[j])] };
      for (const [t, i] of square.indices.entries()) {
        left[i] -= square.weight * square.values[t] * square.values[t];
        holding.get(i)?.push([square, square.values[t]]);
      }
      isOpen[j] = 0;
      squares.push(square);
      size += square.indices.length;
      if (size > MAX_MODEL_SIZE) fail(`the quadratic cost's factors pass the limit of ${MAX_MODEL_SIZE} numbers`);
    }
  }
  const shape = model.sense === 'minimize' ? 'convex' : 'concave';
  for (const j of order.filter((j) => isOpen[j])) {
    const { indices, values } = remainder(j);
    const other = indices.find((i, t) => Math.abs(values[t]) > ROUNDING * Math.sqrt(first[i] * first[j]));
    if (other === undefined && left[j] >= -ROUNDING * Math.abs(first[j])) continue;
    const [name, why] = [quote(model.variables[j]), first[j] < 0 ? 'has the wrong sign' : 'is outweighed by products'];
    fail(`the objective is not ${shape}, as one to ${model.sense} must be: the square of ${name} ${why}`, j);
  }
  return squares;
}

/** The linear model whose cost touches this one's at `x`, and is nowhere above it. */
export function tangentAt({ squares = [], ...model }: MemberModel, x: ArrayLike<number>): MemberModel {
  const tangent = { ...model, cost: [...model.cost] };
  for (const square of squares) {
    const level = dot(square, x);
    for (const [t, j] of square.indices.entries()) tangent.cost[j] += square.weight * level * square.values[t];
    tangent.constant -= (square.weight * level * level) / 2;
  }
  return tangent;
}

/** The linear model of the points whose squares are as at `x`. It has all the optima if it has one, and all the rays. */
export function withSquaresHeld(model: MemberModel, x: ArrayLike<number>): MemberModel {
  const held = (model.squares ?? []).map((square) => ({
    ...square,
    name: 'a square',
    lower: dot(square, x),
    upper: dot(square, x),
  }));
  return { ...tangentAt(model, x), rows: [...model.rows, ...held] };
}
