import { digest } from '../../../messages/encoding.ts';
import type { LocalModel } from '../../../model/local-model.ts';
import { onRows, toSparse } from '../../../model/sparse.ts';
import type { EarlierPoint } from '../../../model/warm-start.ts';
import type { Column } from './messages.ts';

export interface Point extends Omit<EarlierPoint, 'x'> {
  x: Float64Array;
  /** Set unless it answered one of this run's own rounds. */
  origin?: 'earlier' | 'around';
}

export type Weights = { id: number; weight: number }[];

/** Numbers that a member keeps for its next run. */
const MAX_KEPT = 2_000_000;

/** A basis has a column for each row, and the columns around it are worth as many again. */
export function worthKeeping(rows: number): number {
  return 20 + 2 * rows;
}

/** The points and rays behind a member's answers. They never leave it; the plan is rebuilt from them. */
export class Points {
  private readonly local: LocalModel;
  private readonly kept = new Map<number, Point & { key?: string }>();
  private readonly byKey = new Map<string, number>();
  private nextId = 0;
  /** After a commit, the plan's. */
  private lastCombined: Weights = [];

  constructor(local: LocalModel) {
    this.local = local;
  }

  keep(x: Float64Array, ray: boolean, id = this.nextId++): number {
    this.kept.set(id, { x, ray });
    return id;
  }

  /** Notes the query that a point answered. */
  answers<T extends { id: number }>(column: T, { prices, ignoreCost, origin }: Omit<Point, 'x'>): T {
    const point = this.kept.get(column.id) as Point;
    if (!point.prices || !origin) Object.assign(point, { prices, ignoreCost, origin });
    return column;
  }

  /** The column of a point or ray, perhaps on only some rows. The same column keeps its id, as long as it is held. */
  column(x: Float64Array, ray: boolean, context?: unknown, rows?: Set<number>): Column {
    const { cost, use } = this.local.evaluate(x, ray);
    const content = { ...(ray && { ray }), cost, use: rows ? onRows(use, (row) => rows.has(row)) : use };
    const key = digest([content, context ?? 0]);
    let id = this.byKey.get(key);
    if (id === undefined) {
      id = this.nextId++;
      this.kept.set(id, { x, ray, key });
      this.byKey.set(key, id);
    }
    return { id, ...content };
  }

  drop(ids: number[] = []): void {
    for (const id of ids) {
      this.byKey.delete(this.kept.get(id)?.key ?? '');
      this.kept.delete(id);
    }
  }

  /** Nothing, unless the weights mix held points convexly and held rays positively. */
  readonly combine = (weights: Weights): Float64Array | undefined => {
    this.lastCombined = weights;
    const plan = new Float64Array(this.local.shape.size);
    let sum = 0;
    for (const { id, weight } of weights) {
      const point = this.kept.get(id);
      if (!point || weight < 0) return undefined;
      if (!point.ray) sum += weight;
      for (let j = 0; j < point.x.length; j++) plan[j] += weight * point.x[j];
    }
    return Math.abs(sum - 1) <= 1e-9 ? plan : undefined;
  };

  /** Up to `most` for the next run: those in the plan, this run's from the latest back, and then the last run's. */
  forNextRun(most: number): EarlierPoint[] {
    const from = (origin?: Point['origin']): number[] =>
      [...this.kept].filter(([, point]) => point.origin === origin).map(([id]) => id);
    const points: EarlierPoint[] = [];
    let numbers = 0;
    for (const id of new Set([...this.lastCombined.map(({ id }) => id), ...from().reverse(), ...from('earlier')])) {
      const point = this.kept.get(id);
      if (!point || numbers > MAX_KEPT || points.length >= most) break;
      const { ray, prices, ignoreCost } = point;
      const x = toSparse(point.x);
      points.push({ x, ray: ray || undefined, prices, ignoreCost });
      numbers += x.rows.length + (prices?.rows.length ?? 0);
    }
    return points;
  }
}
