/**
 * What each recipient can work out about a member's cost. Along each shared row, with the others held at their final
 * use, the true cost lies in a band. The band shows what provably follows; a recipient that knows the trade knows more.
 */
import type { Agreement } from '../../federation/agreement/agreement.ts';
import type { Evidence } from '../../methods/common/evidence.ts';
import type { Match } from '../../methods/common/facts.ts';
import type { Column } from '../../methods/common/rounds/messages.ts';
import { rangeOf } from '../../model/joint-program.ts';
import { inSense, type MemberModel } from '../../model/member-model.ts';
import { limitSize, NOTHING, product, type Sparse, toDense } from '../../model/sparse.ts';
import type { EntryOf } from '../log/entries.ts';
import { Band, TrueCost } from './band.ts';
import { findKnown, type Known } from './findings.ts';

/** Objectives are in the member's own sense. Null is no bound, or for `actual`, a use that it cannot meet. */
export interface CurvePoint {
  use: number;
  actual: number | null;
  lower: number | null;
  upper: number | null;
}

type Fractions = Record<'below' | 'at' | 'above', number | null>;

export interface RowExposure {
  row: string;
  use: number;
  /**
   * The band's width as a fraction of the member's cost, at 10% less use, at the final use and at 10% more. Null if it is
   * open.
   */
  width: Fractions;
  /**
   * The same for the distance from the true cost to the cuts' bound alone, which can be exact while the band is open.
   */
  floor: Fractions;
  curve: CurvePoint[];
  /** Set where the solver could not tell, or the work allowed ran out. Its nulls then do not mean an open band. */
  unjudged?: true;
}

export interface Exposure {
  member: string;
  /** Empty where the recipient holds nothing that bounds the cost. */
  rows: RowExposure[];
  known: Known[];
}

export interface ExposureInput {
  model: MemberModel;
  agreement: Agreement;
  end: EntryOf<'end'> | undefined;
  /** Whether the final prices went to every member, and whether all could work out the member's final column. */
  pricesAreCommon: boolean;
  planIsCommon: boolean;
  /** Points on each side of the final use. */
  detail: number;
  onProgress?(text: string): void;
}

/** Rows with the largest use come first. Each costs two solves for every point of its curve. */
const MAX_ROWS_PLOTTED = 100;
/** Of those, only so many get a whole curve. The rest get the three points that their widths need. */
const MAX_CURVES = 12;

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

function plot(evidence: Evidence, input: ExposureInput, actual: (quotas: Float64Array) => number): RowExposure[] {
  const { model, agreement, end, detail } = input;
  const limits = agreement.shared.map(rangeOf);
  const last = evidence.columns.findLast(({ ray }) => !ray);
  const centre = toDense(end?.use ?? last?.use ?? NOTHING, limits.length);
  const scale = Math.abs(end?.cost ?? last?.cost ?? 0) || 1;
  const largest = model.uses
    .map(({ row }) => row)
    .sort((a, b) => Math.abs(centre[b]) - Math.abs(centre[a]))
    .slice(0, MAX_ROWS_PLOTTED);
  const rows = largest.toSorted((a, b) => a - b);
  const band = new Band(evidence, model, limits);
  try {
    const atCentre = band.upper(centre);
    return rows.map((row, done) => {
      input.onProgress?.(`working out the band on row ${done + 1} of ${rows.length}`);
      // Where the final use is 0, 10% of it would be no step at all.
      const reach = Math.abs(centre[row]) > 1e-9 ? Math.abs(centre[row]) : limitSize(limits[row]) || 1;
      const steps = Array.from({ length: 2 * detail + 1 }, (_, i) => (i - detail) / (detail || 1));
      const points = [...new Set([-0.1, 0, 0.1, ...(largest.indexOf(row) < MAX_CURVES ? steps : [])])]
        .sort((a, b) => a - b)
        .map((fraction) => {
          const quotas = centre.with(row, centre[row] + fraction * reach);
          return {
            fraction,
            use: quotas[row],
            low: band.lower(quotas),
            cost: actual(quotas),
            high: fraction === 0 ? atCentre : band.upper(quotas),
          };
        });
      const upTo = (top: 'cost' | 'high'): Fractions => {
        const near = points.filter(({ fraction }) => fraction === 0 || Math.abs(fraction) === 0.1);
        const [below, at, above] = near.map((point) =>
          Number.isFinite(point[top] - point.low) ? Math.max(0, point[top] - point.low) / scale : null,
        );
        return { below, at, above };
      };
      const curve = points.map(({ use, low, cost, high }) => {
        const ordered = model.sense === 'minimize' ? [cost, low, high] : [cost, high, low];
        const [truth, lower, upper] = ordered.map((value) => finite(inSense(model.sense, value)));
        return { use, actual: truth, lower, upper };
      });
      const unjudged = points.some(({ cost, high }) => Number.isNaN(cost) || Number.isNaN(high)) || undefined;
      return {
        row: agreement.shared[row].name,
        use: centre[row],
        width: upTo('high'),
        floor: upTo('cost'),
        curve,
        unjudged,
      };
    });
  } finally {
    band.dispose();
  }
}

export function exposureOf(byRecipient: Map<string, Evidence>, input: ExposureInput): Exposure[] {
  const { agreement, end } = input;
  // An integer member's cost is not convex, so it gets no band. Its numbers are matched on the relaxed model.
  const model = { ...input.model, integers: [] };
  const truth = new TrueCost(model, agreement.shared.map(rangeOf));
  const solved = new Map<string, number>();
  const actual = (quotas: Float64Array): number => {
    const key = quotas.join();
    if (!solved.has(key)) solved.set(key, truth.at(quotas));
    return solved.get(key) as number;
  };
  const prices: Sparse | undefined = input.pricesAreCommon ? end?.prices : undefined;
  try {
    return [...byRecipient].map(([member, held]) => {
      const evidence = { ...held, planes: [...held.planes] };
      if (input.planIsCommon && end?.status === 'optimal' && end.prices && end.use && end.cost !== undefined) {
        // Settling on the last basis says that nothing beats the member's part of it at its prices.
        const intercept = Math.min(end.cost - product(end.prices, end.use), truth.priced(end.prices));
        evidence.planes.push({ intercept, slopes: end.prices });
      }
      const isBounded = evidence.planes.length + evidence.columns.length > 0 && input.model.integers.length === 0;
      return {
        member,
        rows: isBounded ? plot(evidence, input, actual) : [],
        known: findKnown(evidence, { model, agreement, truth }, prices),
      };
    });
  } finally {
    truth.dispose();
  }
}

/** The model's own numbers that a reader of these columns would find. */
export function matchesIn(columns: Column[], given: MemberModel, agreement: Agreement): Match[] {
  const model = { ...given, integers: [] };
  const truth = new TrueCost(model, agreement.shared.map(rangeOf));
  const places = new Map(agreement.shared.map(({ name }, row) => [name, row]));
  try {
    const known = findKnown({ columns, planes: [], slopes: [], prices: [] }, { model, agreement, truth }, undefined);
    return known.map((found) => ({ ...found, row: places.get(found.row) as number }));
  } finally {
    truth.dispose();
  }
}
