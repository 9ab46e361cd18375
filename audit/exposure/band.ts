/** A member's cost as a function of its quotas: the truth, and the band in which a recipient can place it. */

import { CosolveError } from '../../base/errors.ts';
import type { Evidence } from '../../methods/common/evidence.ts';
import type { Question } from '../../model/local-model.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Range } from '../../model/model.ts';
import { MatrixModel } from '../../model/solver/matrix-model.ts';
import { quotaRange, type Sparse, sparseDot } from '../../model/sparse.ts';
import { Hull } from './hull.ts';

/** NaN where the solver cannot tell. One hard program must not cost the whole report. */
function orUnknown(solve: () => number): number {
  try {
    return solve();
  } catch (error) {
    if (error instanceof CosolveError) return Number.NaN;
    throw error;
  }
}

/** Infinity means that the quotas cannot be met. */
export class TrueCost {
  private readonly model: MemberModel;
  private readonly limits: Range[];
  private readonly local: MatrixModel;
  private readonly extremes = new Map<string, number>();

  constructor(model: MemberModel, limits: Range[]) {
    this.model = model;
    this.limits = limits;
    this.local = new MatrixModel(model);
  }

  at(quotas: Float64Array): number {
    return this.least({ ranges: this.model.uses.map(({ row }) => quotaRange(quotas[row], this.limits[row])) });
  }

  /** The least cost less the worth of use. */
  priced(prices: Sparse): number {
    const value = this.least({ prices });
    return Number.isFinite(value) ? value : -Infinity;
  }

  /** The most (sign 1) or least (sign -1) that the member can use of a row, if there is a limit. */
  extreme(row: number, sign: number): number | undefined {
    const value =
      this.extremes.get(`${row} ${sign}`) ?? this.least({ ignoreCost: true, prices: { rows: [row], values: [sign] } });
    this.extremes.set(`${row} ${sign}`, value);
    return Number.isFinite(value) ? -sign * value : undefined;
  }

  private least(question: Question): number {
    return orUnknown(() => {
      const finding = this.local.solve(question, this.local.shape.rows);
      return finding.status === 'optimal' ? finding.value : finding.status === 'infeasible' ? Infinity : -Infinity;
    });
  }

  dispose(): void {
    this.local.dispose();
  }
}

export class Band {
  private readonly evidence: Evidence;
  private readonly hull: Hull;

  constructor(evidence: Evidence, model: MemberModel, limits: Range[]) {
    this.evidence = evidence;
    this.hull = new Hull(
      evidence.columns,
      model.uses.map(({ row }) => row),
      limits,
    );
  }

  /** The highest cut, or Infinity where a feasibility cut rules the quotas out. */
  lower(quotas: Float64Array): number {
    return this.evidence.planes.reduce((best, { feasibility, intercept, slopes }) => {
      const value = intercept + sparseDot(slopes, quotas);
      if (!feasibility) return Math.max(best, value);
      return value > 1e-6 * (1 + Math.abs(intercept)) ? Infinity : best;
    }, -Infinity);
  }

  /** The cheapest mix of disclosed columns that meets the quotas, or Infinity if none does. */
  upper(quotas: Float64Array): number {
    return orUnknown(() => this.hull.cheapest(quotas));
  }

  dispose(): void {
    this.hull.dispose();
  }
}
