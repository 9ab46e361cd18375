/** The cuts that a member has sent, kept for its next run, and those of its last run made true of today's model. */
import { digest } from '../../../messages/encoding.ts';
import { NOTHING, quotaRanges, type Sparse } from '../../../model/sparse.ts';
import type { EarlierCut } from '../../../model/warm-start.ts';
import type { MethodContext } from '../context.ts';
import { allowedBy, firstWithin, MAX_RESENT, warmStartOf } from './earlier.ts';
import type { Cut } from './messages.ts';

/** Without a limit, they would pile up from run to run. */
const CUTS_A_ROW = 5;

function keyOf({ slopes, feasibility }: Cut | EarlierCut): string {
  return digest([slopes.rows, slopes.values.map(Math.fround), feasibility ?? false]);
}

function latestThatFit<T extends { slopes: Sparse }>(cuts: Map<string, T>): T[] {
  return firstWithin([...cuts.values()].reverse(), MAX_RESENT, ({ slopes }) => 1 + slopes.rows.length);
}

export class SentCuts {
  /** By their slopes, the latest last. */
  private readonly kept = new Map<string, EarlierCut>();

  note(cut: Cut, quotas: Sparse = NOTHING): void {
    const key = keyOf(cut);
    this.kept.delete(key);
    this.kept.set(key, { slopes: cut.slopes, feasibility: cut.feasibility, quotas });
  }

  forNextRun(rows: number): EarlierCut[] {
    return latestThatFit(this.kept).slice(0, CUTS_A_ROW * (rows + 10));
  }

  /**
   * Old slopes, taken as prices, give today's intercept, which suits a change in the rows. Answering the old quotas
   * again suits a change in the costs. The quotas themselves stay here.
   */
  revive(context: MethodContext): Cut[] {
    const { local, limits } = context;
    const { rows } = local.shape;
    const own = new Set(rows);
    const earlier = (warmStartOf(context)?.cuts ?? []).toReversed();
    const cuts = new Map<string, Cut>();
    const add = (cut: Cut, quotas: Sparse): void => {
      if (!Number.isFinite(cut.intercept)) return;
      this.note(cut, quotas);
      cuts.set(keyOf(cut), cut);
    };
    const toAnswer = earlier.filter(({ slopes: old, feasibility, quotas }) => {
      const slopes = allowedBy(limits, old);
      if (!slopes.rows.every((row) => own.has(row))) return true;
      const finding = local.solve({ prices: slopes, ignoreCost: feasibility }, rows);
      if (finding.status !== 'optimal') return true;
      add({ intercept: finding.value, slopes, feasibility: feasibility || undefined }, quotas);
      return !feasibility;
    });
    for (const { quotas } of toAnswer) {
      const finding = local.solve({ ranges: quotaRanges(quotas, rows, limits) }, rows);
      if (finding.status !== 'unbounded')
        add({ ...finding.support, feasibility: finding.status === 'infeasible' || undefined }, quotas);
    }
    return latestThatFit(cuts);
  }
}
