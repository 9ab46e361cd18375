/**
 * Slope scaling (Kim and Pardalos, 1999). A switch is an integer variable that is paid for and only allows something,
 * as a set-up does. Relaxed, it is paid for in proportion to its use, which is far too little. So its cost is divided by
 * the level that it was last needed at, and a joint LP then moves the lots of all members at once.
 */

import type { MemberModel } from '../../../model/member-model.ts';
import { dot } from '../../../model/model.ts';
import type { Draws } from './draws.ts';

/** As fractions of a typical level: one that counts as 0, and what is added to each so that no cost is infinite. */
const NEGLIGIBLE = 0.005;
const FLOOR = 0.05;

export class Switches {
  readonly variables: number[];
  private readonly model: MemberModel;

  constructor(model: MemberModel) {
    const isShared = new Set(model.uses.flatMap(({ indices }) => indices));
    this.model = model;
    this.variables = model.integers.filter((j) => model.cost[j] > 0 && model.lower[j] === 0 && !isShared.has(j));
  }

  /** The point with each switch as low as the member's rows allow, if nothing else moves. */
  needed(x: Float64Array): Float64Array {
    const slack = new Map(this.variables.map((j) => [j, x[j]]));
    for (const row of this.model.rows) {
      const activity = dot(row, x);
      for (const [t, j] of row.indices.entries()) {
        const value = row.values[t];
        if (value === 0 || !slack.has(j)) continue;
        const allowed = (activity - (value > 0 ? row.lower : row.upper)) / value;
        slack.set(j, Math.max(0, Math.min(slack.get(j) as number, allowed)));
      }
    }
    return x.map((value, j) => value - (slack.get(j) ?? 0));
  }

  /**
   * Levels that invite a joint LP to move lots together. Some switches that are on seem little used and so dear, and the
   * others seem paid for. The fraction `opening` of those that are off seem as much used as others.
   */
  shaken(levels: Float64Array, opening: number, draws: Draws): Float64Array {
    const typical = this.typical(levels);
    const [closing, most] = [0.3 + 0.5 * draws.uniform(), draws.logUniform(1.5, 6)];
    const shaken = levels.slice();
    for (const j of this.variables) {
      const [isOn, draw] = [levels[j] > NEGLIGIBLE * typical, draws.uniform()];
      if (isOn) shaken[j] = draw < closing ? levels[j] / draws.logUniform(1, most) : Math.ceil(levels[j]);
      else shaken[j] = draw < opening ? typical * draws.logUniform(0.5, 1) : 0;
    }
    return shaken;
  }

  /** After a joint LP with openings: switches that are new or have shrunk seem dear, so that no small lot stays. */
  settled(before: Float64Array, shaken: Float64Array, after: Float64Array): Float64Array {
    const negligible = NEGLIGIBLE * this.typical(before);
    return after.map((level, j) =>
      before[j] > negligible && level > 0.8 * before[j] ? Math.max(shaken[j], level) : 0.6 * level,
    );
  }

  /** `usual` are true levels, where `levels` are not. */
  costsAt(levels: Float64Array, usual = levels): number[] {
    const floor = FLOOR * this.typical(usual);
    const cost = [...this.model.cost];
    for (const j of this.variables)
      cost[j] *= Math.max(1, Math.max(1, Math.ceil(levels[j] - floor)) / (levels[j] + floor));
    return cost;
  }

  /** The point with its switches rounded up, if its other integers are whole. */
  roundedUp(x: Float64Array): Float64Array | undefined {
    const negligible = NEGLIGIBLE * this.typical(x);
    const rounded = x.slice();
    for (const j of this.variables) rounded[j] = Math.ceil(x[j] - negligible);
    const { integers } = this.model;
    if (integers.some((j) => Math.abs(rounded[j] - Math.round(rounded[j])) > NEGLIGIBLE)) return undefined;
    for (const j of integers) rounded[j] = Math.round(rounded[j]) + 0;
    return rounded;
  }

  /** The mean level, weighted by itself so that those near 0 do not count. */
  private typical(levels: Float64Array): number {
    const capped = this.variables.map((j) => Math.min(1, Math.max(0, levels[j])));
    const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
    return sum(capped.map((level) => level * level)) / sum(capped) || 1;
  }
}
