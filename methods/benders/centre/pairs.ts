/** Slacks and their duals. On the central path, every product of the two is the same. */

/** A step stops this short of the boundary. */
const TO_BOUNDARY = 0.95;
/** Gondzio's correctors push products back between these multiples of their aim. */
const [LEAST_PRODUCT, MOST_PRODUCT] = [0.3, 5];

export interface Lengths {
  primal: number;
  dual: number;
}

/** Changes in slacks and duals. */
export interface Changes {
  slacks: Float64Array;
  duals: Float64Array;
}

export class Pairs {
  readonly slacks: number[] = [];
  readonly duals: number[] = [];
  /** The products that the next direction aims at. */
  targets = new Float64Array(0);

  add(slack: number, product: number): void {
    this.slacks.push(slack);
    this.duals.push(product / slack);
  }

  aimAt(product: number): void {
    this.targets = new Float64Array(this.slacks.length).fill(product);
  }

  /** Shortens the lengths until these changes leave every slack and dual positive. */
  limit(lengths: Lengths, changes: Changes): void {
    const { slacks, duals } = this;
    let [primal, dual] = [lengths.primal / TO_BOUNDARY, lengths.dual / TO_BOUNDARY];
    for (let i = 0; i < slacks.length; i++) {
      if (!(slacks[i] + primal * changes.slacks[i] > 0)) primal = -slacks[i] / changes.slacks[i];
      if (!(duals[i] + dual * changes.duals[i] > 0)) dual = -duals[i] / changes.duals[i];
    }
    lengths.primal = Math.min(lengths.primal, TO_BOUNDARY * primal);
    lengths.dual = Math.min(lengths.dual, TO_BOUNDARY * dual);
  }

  /** Moves the targets of the products that a longer step would throw far out. */
  correct(lengths: Lengths, changes: Changes, aim: number): void {
    const { slacks, duals, targets } = this;
    const [primal, dual] = [Math.min(1, 1.5 * lengths.primal + 0.2), Math.min(1, 1.5 * lengths.dual + 0.2)];
    const [least, most] = [LEAST_PRODUCT * aim, MOST_PRODUCT * aim];
    for (let i = 0; i < slacks.length; i++) {
      const product = (slacks[i] + primal * changes.slacks[i]) * (duals[i] + dual * changes.duals[i]);
      if (product < least) targets[i] += least - product;
      else if (product > most) targets[i] -= Math.min(most, product - most);
    }
  }

  advance({ primal, dual }: Lengths, changes: Changes): void {
    for (let i = 0; i < this.slacks.length; i++) {
      this.slacks[i] += primal * changes.slacks[i];
      this.duals[i] += dual * changes.duals[i];
    }
  }
}
