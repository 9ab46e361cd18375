/** An agent's recent answers. Each says that no plan is cheaper at its prices, so they can be held against each other. */
import type { MemberModel } from '../member-model.ts';

export interface Column {
  x: Float64Array;
  isRay: boolean;
  question: number;
}

/** No point within `within` has a priced cost below `least`. */
export interface Claim {
  /** On the last entries of a point: its use and its cost. */
  cost: Float64Array;
  least: number;
  within?: Pick<MemberModel, 'lower' | 'upper'>;
  question: number;
}

const REMEMBERED = 2000;
/** Of the terms in a priced cost. Solvers keep their rows to about a tenth of it. */
const TOLERANCE = 1e-6;

export function pricedAt({ cost }: Pick<Claim, 'cost'>, x: Float64Array): { value: number; doubt: number } {
  let [value, size] = [0, 1];
  for (let k = 0; k < cost.length; k++) {
    const term = cost[k] * x[x.length - cost.length + k];
    value += term;
    size += Math.abs(term);
  }
  return { value, doubt: TOLERANCE * size };
}

function refutes({ x, isRay }: Column, claim: Claim): boolean {
  const { least, within } = claim;
  const { value, doubt } = pricedAt(claim, x);
  if (isRay) return !within && Number.isFinite(least) && value < -doubt;
  return value < least - doubt && (!within || x.every((at, j) => at >= within.lower[j] && at <= within.upper[j]));
}

export class Answers {
  /** No two have the same use and cost. */
  columns: Column[] = [];
  private claims: Claim[] = [];

  /** Gives the questions of a plan and of a claim that it refutes, if the new answer is one of the two. */
  add(claim: Claim, found: Column[]): [plan: number, claim: number] | undefined {
    for (const column of this.columns) if (refutes(column, claim)) return [column.question, claim.question];
    for (const column of found) {
      const refuted = this.claims.find((earlier) => refutes(column, earlier));
      if (refuted) return [column.question, refuted.question];
      const isSame = ({ x, isRay }: Column): boolean =>
        isRay === column.isRay && claim.cost.every((_, k) => x[x.length - 1 - k] === column.x[x.length - 1 - k]);
      if (!this.columns.some(isSame)) this.columns.push(column);
    }
    this.claims = [...this.claims.slice(-REMEMBERED), claim];
    return undefined;
  }

  forgetOldest(): void {
    this.columns = this.columns.slice(-REMEMBERED);
  }
}
