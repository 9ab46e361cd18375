/**
 * The path is a function of the models. A reader who knows their shape could replay it on guessed numbers, and fit those
 * to the few figures that it sees each step. So where readers get sums only, each member starts from and steers towards
 * points that depend on its own secret, and gives the figures that only steer to within a third. The optimum is unchanged.
 */

import { derive } from '../../../crypto/derive.ts';
import { GroupKey } from '../../../crypto/disguise.ts';
import { addScaled, inner, multiplyBy } from '../../../model/solver/barrier/columns.ts';
import { type Direction, longestSteps, type Point } from '../../../model/solver/barrier/point.ts';
import type { MethodContext } from '../../common/context.ts';
import { FIGURE_BLUR_BITS, PATH_BLUR_BITS } from './constants.ts';

export class Blur {
  private readonly key: GroupKey | undefined;
  private draws = 0;

  constructor({ terms, secret, masker }: MethodContext) {
    const key = new GroupKey(derive(secret, `blur ${masker.freshLabel()}`));
    this.key = terms.disguised || !terms.curvature ? key : undefined;
  }

  get isOn(): boolean {
    return this.key !== undefined;
  }

  /** Secret factors near 1. */
  factors(count: number, bits = PATH_BLUR_BITS): Float64Array {
    return this.key?.scales(`blur ${this.draws++}`, count, bits) ?? new Float64Array(count).fill(1);
  }

  of(values: Float64Array): Float64Array {
    return multiplyBy(this.factors(values.length), values);
  }

  /**
   * After steps p and d, the cost is [1, p] times `costs`, and the products s·z total [1, p, d, pd] times `products`.
   * Those terms cancel, so what is blurred is their totals at the ends of this member's own longest steps. The cost is
   * blurred by as much as the products, and so not at all in the end.
   */
  along(point: Point, direction: Direction): { costs: number[]; products: number[] } {
    const { form, x, s, z } = point;
    const { dx, ds, dz } = direction;
    const [p, d] = longestSteps(point, direction).map((step) => (step > 0 ? Math.min(1, step) : 1));
    const [now, byPrimal, byDual, byBoth] = [inner(s, z), inner(ds, z), inner(s, dz), inner(ds, dz)];
    const last = now + p * byPrimal + d * byDual + p * d * byBoth;
    const ends = [now, now + p * byPrimal, now + d * byDual, last, now, last];
    const [atNone, atPrimal, atDual, atBoth, before, after] = this.factors(ends.length, FIGURE_BLUR_BITS).map(
      (factor, i) => (factor - 1) * ends[i],
    );
    // A quadratic cost is taken along its chord.
    const slope = addScaled(multiplyBy(addScaled(x.slice(), dx, p / 2), form.curvature), form.cost);
    return {
      costs: [form.costAt(x) + before, inner(slope, dx) + (after - before) / p],
      products: [
        now + atNone,
        byPrimal + (atPrimal - atNone) / p,
        byDual + (atDual - atNone) / d,
        byBoth + (atBoth - atPrimal - atDual + atNone) / (p * d),
      ],
    };
  }
}
