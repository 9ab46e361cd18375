/**
 * What each recipient can work out about a member's cost. Along each shared row, with the others held at their final
 * use, the true cost lies in a band. The band shows what provably follows; a recipient that knows the trade knows more.
 */
import { type Agreement, rangeOf } from '../model/agreement.ts';
import { inSense, type MemberModel } from '../model/member-model.ts';
import { limitSize, NOTHING, product, type Sparse, toDense } from '../model/sparse.ts';
import { Band, TrueCost } from './band.ts';
import type { EntryOf } from './entries.ts';
import type { Evidence } from './evidence.ts';
import { findKnown, type Known } from './findings.ts';

/** Objectives are in the member's own sense. Null is no bound, or for `actual`, a use that it cannot meet. */
export interface CurvePoint {
  use: number;
  actual: number | null;
  lower: number | null;
  upper: number | null;
}

export interface RowExposure {
  row: string;
  use: number;
  /** The band's width as a share of the member's cost, at 10% less use, at the final use and at 10% more. Null if it is open. */
  width: { below: number | null; at: number | null; above: number | null };
  curve: CurvePoint[];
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
}

/** Rows with the largest use come first. Each costs two solves for every point of its curve. */
export const MAX_ROWS_PLOTTED = 100;

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

function plot(
  evidence: Evidence,
  input: ExposureInput,
  actual: (row: number, quotas: Float64Array) => number,
): RowExposure[] {
  const { model, agreement, end, detail } = input;
  const limits = agreement.shared.map(rangeOf);
  const last = evidence.columns.findLast(({ ray }) => !ray);
  const centre = toDense(end?.use ?? last?.use ?? NOTHING, limits.length);
  const scale = Math.abs(end?.cost ?? last?.cost ?? 0) || 1;
  const rows = model.uses
    .map(({ row }) => row)
    .sort((a, b) => Math.abs(centre[b]) - Math.abs(centre[a]))
    .slice(0, MAX_ROWS_PLOTTED)
    .sort((a, b) => a - b);
  const band = new Band(evidence, model, limits);
  try {
    return rows.map((row) => {
      // Where the final use is 0, 10% of it would be no step at all.
      const reach = Math.abs(centre[row]) > 1e-9 ? Math.abs(centre[row]) : limitSize(limits[row]) || 1;
      const at = (share: number): CurvePoint & { width: number | null } => {
        const quotas = centre.with(row, centre[row] + share * reach);
        const [low, high] = [band.lower(quotas), band.upper(quotas)].map((cost) => inSense(model.sense, cost));
        const [lower, upper] = (model.sense === 'minimize' ? [low, high] : [high, low]).map(finite);
        const width = lower === null || upper === null ? null : Math.max(0, upper - lower) / scale;
        return { use: quotas[row], actual: finite(inSense(model.sense, actual(row, quotas))), lower, upper, width };
      };
      const shares = new Set([
        -0.1,
        0,
        0.1,
        ...Array.from({ length: 2 * detail + 1 }, (_, i) => (i - detail) / (detail || 1)),
      ]);
      const points = new Map([...shares].sort((a, b) => a - b).map((share) => [share, at(share)]));
      const [below, middle, above] = [-0.1, 0, 0.1].map((share) => points.get(share)?.width ?? null);
      const curve = [...points.values()].map(({ width: _, ...point }) => point);
      return { row: agreement.shared[row].name, use: centre[row], width: { below, at: middle, above }, curve };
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
  const actual = (row: number, quotas: Float64Array): number => {
    const key = `${row} ${quotas[row]} ${end?.use ? '' : quotas.join()}`;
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
