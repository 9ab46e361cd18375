/**
 * Path inequalities (Van Roy and Wolsey, 1987), found from the matrix. In lot sizing they are the (l, S) inequalities.
 *
 * A flow is a variable that is 0 unless its switch, an integer, is at least 1. Rows are added up along a path. With each
 * variable v measured from a bound, sum k reads Σ a(k)·v ≤ b(k). Let s = Σ n·v, where n ≥ 0 and n ≥ −a(k) for every k.
 * Give some flows x a sum k, and a weight w > 0 that no a(k) from there on is below. Then Σ w·x ≤ Σ max(0, b(k))·y + s,
 * since the last sum with a switch y on holds every flow that is not 0.
 */

import type { MemberModel } from '../../../model/member-model.ts';
import { dot } from '../../../model/model.ts';

type Row = MemberModel['rows'][number];
/** Σ terms ≤ limit. */
interface Sum {
  terms: Map<number, number>;
  limit: number;
}

/** Longer paths and rows add little, and make the joint LP dense. */
const [MOST_SUMS, MOST_STEPS, LONGEST_ROW] = [6, 18, 50];
/** A cut must be broken by this part of its flows. */
const VIOLATION = 0.01;
/** Beyond this ratio between its coefficients, a cut would harm the LP. */
const WIDEST_RANGE = 1e6;
/** An interior point comes no closer than this to a bound. */
const NEAR = 1e-5;

function added({ terms, limit }: Sum, row: Row, factor: number): Sum {
  const sum = new Map(terms);
  for (const [t, j] of row.indices.entries()) {
    const value = (sum.get(j) ?? 0) + factor * row.values[t];
    if (Math.abs(value) > 1e-14 * Math.abs(factor * row.values[t])) sum.set(j, value);
    else sum.delete(j);
  }
  return { terms: sum, limit: limit + factor * (factor > 0 ? row.upper : row.lower) };
}

export class PathCuts {
  private readonly model: MemberModel;
  private readonly switchOf = new Map<number, number>();
  /** The rows that paths are made of, and those of each variable. */
  private readonly rows: Row[] = [];
  private readonly rowsOf: Row[][];

  constructor(model: MemberModel) {
    const isInteger = new Set(model.integers);
    this.model = model;
    this.rowsOf = model.cost.map(() => []);
    for (const row of model.rows) {
      const switched = [1, -1].some((sign) => {
        const on = row.indices.filter((_, t) => sign * row.values[t] < 0);
        const isFromZero = row.indices.every((j) => model.lower[j] === 0);
        if ((sign > 0 ? row.upper : row.lower) !== 0 || on.length !== 1 || !isInteger.has(on[0]) || !isFromZero)
          return false;
        for (const [t, j] of row.indices.entries()) if (sign * row.values[t] > 0) this.switchOf.set(j, on[0]);
        return true;
      });
      if (switched || row.indices.length > LONGEST_ROW) continue;
      this.rows.push(row);
      for (const j of row.indices) this.rowsOf[j].push(row);
    }
  }

  /** Rows that every integer point of the model keeps, and this point breaks. */
  brokenAt(x: Float64Array): Row[] {
    if (this.switchOf.size === 0) return [];
    const cuts = new Map<string, Row>();
    for (const row of this.rows)
      for (const sign of [1, -1]) {
        const cut = this.cutFrom(this.pathFrom(row, sign, x), x);
        if (cut) cuts.set(`${cut.indices}`, cut);
      }
    return [...cuts.values()];
  }

  /** Goes against the flow: each step takes out a variable that feeds the sum, by the row that feeds that variable. */
  private pathFrom(first: Row, sign: number, x: Float64Array): Sum[] {
    const { switchOf, rowsOf, model } = this;
    const level = (j: number): number => Math.min(x[j] - model.lower[j], 1 / (NEAR * NEAR));
    const outflow = ({ terms }: Sum): number => [...terms].reduce((sum, [j, a]) => sum - Math.min(0, a) * level(j), 0);
    const flows = ({ terms }: Sum): number => [...terms].filter(([j, a]) => a > 0 && switchOf.has(j)).length;
    const [path, used]: [Sum[], Set<Row>] = [[], new Set([first])];
    let sum = added({ terms: new Map(), limit: 0 }, first, sign);
    for (let step = 0; sum.limit < Infinity && step < MOST_STEPS && path.length < MOST_SUMS; step++) {
      const [before, count] = [outflow(sum), flows(sum)];
      let best: { sum: Sum; row: Row; rank: number; inflow: number } | undefined;
      for (const [j, a] of sum.terms)
        for (const row of a > 0 && !switchOf.has(j) ? rowsOf[j] : []) {
          if (used.has(row)) continue;
          const next = added(sum, row, -a / row.values[row.indices.indexOf(j)]);
          if (!Number.isFinite(next.limit)) continue;
          const rank = outflow(next) < before - NEAR ? 2 : Number(flows(next) > count);
          const inflow = a * level(j);
          if (!best || rank > best.rank || (rank === best.rank && inflow > best.inflow))
            best = { sum: next, row, rank, inflow };
        }
      if (best?.rank !== 2 && count > (path.length > 0 ? flows(path[path.length - 1]) : 0)) path.push(sum);
      if (!best) break;
      used.add(best.row);
      sum = best.sum;
    }
    return path;
  }

  /** The most broken cut that the first sums of a path give. */
  private cutFrom(path: Sum[], x: Float64Array): Row | undefined {
    const { switchOf, model } = this;
    const isFromUpper = (j: number): boolean => !switchOf.has(j) && model.upper[j] - x[j] < x[j] - model.lower[j];
    const origin = (j: number): number => (isFromUpper(j) ? model.upper[j] : model.lower[j]);
    const outflows = new Map<number, number>();
    const flows = new Map<number, { weight: number; most: number }>();
    const seen = new Set<number>();
    let best: { row: Row; violation: number } | undefined;
    for (const { terms, limit } of path) {
      const most = [...terms].reduce((rest, [j, a]) => rest - a * origin(j), limit);
      if (!Number.isFinite(most)) break;
      for (const [j, flow] of flows) flow.weight = Math.min(flow.weight, terms.get(j) ?? 0);
      for (const [j, a] of terms) {
        if ((isFromUpper(j) ? a > 0 : a < 0) && Math.abs(a) > Math.abs(outflows.get(j) ?? 0)) outflows.set(j, a);
        if (a > 0 && switchOf.has(j) && !seen.has(j)) flows.set(j, { weight: a, most: Math.max(0, most) });
        seen.add(j);
      }
      const cut = new Map(outflows);
      const add = (j: number, value: number) => cut.set(j, (cut.get(j) ?? 0) + value);
      let size = 0;
      for (const [j, { weight, most }] of flows) {
        const y = switchOf.get(j) as number;
        if (weight <= 0 || weight * x[j] <= most * x[y] + NEAR) continue;
        add(j, weight);
        add(y, -most);
        size += weight * x[j];
      }
      const indices = [...cut.keys()].filter((j) => cut.get(j) !== 0).sort((a, b) => a - b);
      const values = indices.map((j) => cut.get(j) as number);
      const upper = [...outflows].reduce((sum, [j, a]) => sum + a * origin(j), 0);
      const row = { name: '', indices, values, lower: -Infinity, upper };
      const [violation, sizes] = [dot(row, x) - upper, values.map(Math.abs)];
      const isSound = Math.max(...sizes) <= WIDEST_RANGE * Math.min(...sizes);
      if (isSound && violation > Math.max(VIOLATION * size, 1.001 * (best?.violation ?? NEAR)))
        best = { row, violation };
    }
    return best?.row;
  }
}
