import type { Finding, Question } from '../../../model/local-model.ts';
import type { Range } from '../../../model/model.ts';
import { isWithin, NOTHING, product, quotaRanges } from '../../../model/sparse.ts';
import type { WarmStart } from '../../../model/warm-start.ts';
import type { MethodContext } from '../context.ts';
import { PROGRESS_TOLERANCE } from '../tolerances.ts';
import { answersAround, firstWithin, MAX_RESENT, revived, warmStartOf } from './earlier.ts';
import type { Answer, Column, Cut, Query } from './messages.ts';
import { Points, worthKeeping } from './points.ts';
import { SentCuts } from './sent-cuts.ts';

/** Feasibility cuts in one answer, beyond the first. One alone would take a round for each facet of a member's use. */
const MAX_REASONS = 20;

export class Responder {
  readonly points: Points;
  private readonly context: MethodContext;
  /** The shared rows on which this member takes a price, and a quota. */
  private readonly priced: number[];
  private readonly quoted: number[];
  private readonly sends: 'columns' | 'cuts' | 'both';
  private readonly cuts = new SentCuts();
  /** Whether its cost falls without limit on a fixed quota. All that is then left to learn is whether any plan exists. */
  private isUnbounded = false;

  constructor(context: MethodContext) {
    const { local, terms, me } = context;
    const form = terms.forms[me];
    const quotaRows = new Set(context.quotaRows);
    const takesQuota = (row: number): boolean => form === 'dual' || (form === 'rows' && quotaRows.has(row));
    this.context = context;
    this.quoted = local.shape.rows.filter(takesQuota);
    this.priced = local.shape.rows.filter((row) => !takesQuota(row));
    this.sends = form !== 'dual' && this.quoted.length === 0 ? 'columns' : this.priced.length === 0 ? 'cuts' : 'both';
    this.points = new Points(local);
  }

  /** Whether the query asks only for what this member's form gives. */
  accepts({ open, prices, quotas, direction, floor, ceiling }: Query): boolean {
    if (floor || ceiling || (this.sends === 'columns' ? quotas || direction : open ? quotas : !quotas)) return false;
    return isWithin(prices?.rows, this.priced) && isWithin(quotas?.rows, this.quoted);
  }

  answer(query: Query): Answer {
    this.points.drop(query.drop);
    if (this.sends === 'columns')
      return { ...(query.open && this.opening()), ...this.price(query), earlierColumns: this.earlierColumns(query) };
    if (query.open) return { ...this.opening(), ...this.standAlone(), earlierCuts: this.earlierCuts() };
    const answer = this.meetQuota(query);
    for (const cut of this.sends === 'cuts' && !this.isUnbounded ? [answer.cut, ...(answer.moreCuts ?? [])] : [])
      if (cut) this.cuts.note(cut, query.direction ? NOTHING : query.quotas);
    return answer;
  }

  forNextRun(): WarmStart {
    return {
      points: this.sends === 'columns' ? this.points.forNextRun(worthKeeping(this.priced.length)) : [],
      cuts: this.cuts.forNextRun(this.quoted.length),
    };
  }

  private earlierColumns({ open, around, prices = NOTHING }: Query): Column[] | undefined {
    const { context, points } = this;
    function* all(): Generator<Column> {
      for (const earlier of ((open || around) && warmStartOf(context)?.points) || []) {
        const found = open ? [revived(context.local, earlier)] : answersAround(context, earlier, prices);
        for (const point of found) if (point) yield points.answers(points.column(point.x, point.ray === true), point);
      }
    }
    const columns = firstWithin(all(), MAX_RESENT, ({ use }) => 1 + use.rows.length);
    return columns.length > 0 ? [...new Map(columns.map((column) => [column.id, column])).values()] : undefined;
  }

  private earlierCuts(): Cut[] | undefined {
    const cuts = this.sends === 'cuts' ? this.cuts.revive(this.context) : [];
    return cuts.length > 0 ? cuts : undefined;
  }

  private opening(): Answer {
    const { shape } = this.context.local;
    const isQuoted = new Set(this.quoted);
    const quotedIn = (rows: number[]) => ({ rows: rows.filter((row) => isQuoted.has(row)) });
    return {
      ...(this.sends !== 'cuts' && { priced: { rows: this.priced }, integer: shape.isInteger || undefined }),
      // Without these signs the lead would spend a round on each, learning the same from feasibility cuts.
      ...(this.sends !== 'columns' && {
        quoted: { rows: this.quoted },
        neverNegative: quotedIn(shape.neverNegative),
        neverPositive: quotedIn(shape.neverPositive),
      }),
    };
  }

  private solve(question?: Question): Finding {
    return this.context.local.solve(question, this.quoted);
  }

  private price({ prices, ignoreCost }: Query): Answer {
    const finding = this.solve({ prices, ignoreCost });
    if (finding.status === 'infeasible') return { columns: [] };
    const point = this.points.column(finding.x, false);
    this.points.answers(point, { prices: prices ?? NOTHING, ignoreCost });
    if (finding.status === 'unbounded') return { columns: [point, this.points.column(finding.ray, true)] };
    return { columns: [point], unproved: finding.value === -Infinity || undefined };
  }

  /** With no quota at all, the member's cost is a first cut, if it is bounded alone. */
  private standAlone(): Answer {
    const finding = this.solve();
    if (finding.status === 'unbounded') return {};
    return { cut: { ...finding.support, feasibility: finding.status === 'infeasible' || undefined } };
  }

  private moreCuts(ranges: Range[]): Cut[] | undefined {
    if (this.sends !== 'cuts' || this.isUnbounded) return undefined;
    const { reasons, cost } = this.context.local.explain?.(ranges, this.quoted, MAX_REASONS) ?? { reasons: [] };
    const cuts: Cut[] = [
      ...reasons.map((reason) => ({ ...reason, feasibility: true as const })),
      ...(cost ? [cost] : []),
    ];
    return cuts.length > 0 ? cuts : undefined;
  }

  private meetQuota(query: Query): Answer {
    const { prices, direction, quotas = NOTHING } = query;
    const ranges = quotaRanges(quotas, this.quoted, this.context.limits);
    const question: Question = {
      prices,
      direction,
      ranges,
      ignoreCost: this.sends === 'both' ? query.ignoreCost : this.isUnbounded,
    };
    const finding = this.solve(question);
    if (finding.status === 'infeasible')
      return {
        cut: { ...finding.support, feasibility: true },
        moreCuts: direction ? undefined : this.moreCuts(ranges),
      };
    if (this.sends === 'cuts') {
      if (finding.status === 'optimal') {
        const { intercept, slopes } = finding.support;
        const { cost } = this.context.local.evaluate(finding.x, direction);
        const above = this.isUnbounded ? 0 : cost - (direction ? 0 : intercept) - product(slopes, quotas);
        const id = this.points.keep(finding.x, direction === true);
        return {
          cut: { intercept, slopes, id, above: above > PROGRESS_TOLERANCE * (1 + Math.abs(cost)) ? above : undefined },
          unbounded: this.isUnbounded || undefined,
        };
      }
      this.isUnbounded = true;
      return this.meetQuota(query);
    }
    const priced = new Set(this.priced);
    const onQuota = {
      ...this.points.column(finding.x, direction === true, quotas, priced),
      onQuota: true as const,
    };
    if (finding.status === 'unbounded')
      return { columns: [onQuota, this.points.column(finding.ray, true, undefined, priced)] };
    const cut: Cut = { ...finding.support, priced: true, feasibility: query.ignoreCost };
    return { columns: [onQuota], cut };
  }
}
