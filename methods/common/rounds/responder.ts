import { costOf, type Use } from '../../../model/member-model.ts';
import type { Range } from '../../../model/model.ts';
import { type Question, Subproblem } from '../../../model/solver/subproblem.ts';
import { isWithin, NOTHING, product, quotaRange, toMap } from '../../../model/sparse.ts';
import type { WarmStart } from '../../../model/warm-start.ts';
import type { MethodContext } from '../context.ts';
import { PROGRESS_TOLERANCE } from '../tolerances.ts';
import { answersAround, firstWithin, MAX_RESENT, revived, warmStartOf } from './earlier.ts';
import type { Answer, Column, Cut, Query } from './messages.ts';
import { Points, type Weights, worthKeeping } from './points.ts';
import { SentCuts } from './sent-cuts.ts';

/** Feasibility cuts in one answer, beyond the first. One alone would take a round for each facet of a member's use. */
const MAX_REASONS = 20;

export class Responder {
  readonly points: Points;
  private readonly context: MethodContext;
  private readonly priced: Use[];
  private readonly quoted: Use[];
  private readonly pricedRows: number[];
  private readonly quotedRows: number[];
  private readonly sends: 'columns' | 'cuts' | 'both';
  private readonly subproblem: Subproblem;
  private readonly cuts = new SentCuts();
  private bottomless = false;

  constructor(context: MethodContext) {
    const { model, terms, me } = context;
    const form = terms.forms[me];
    const quotaRows = new Set(context.quotaRows);
    const takesQuota = ({ row }: Use): boolean => form === 'dual' || (form === 'rows' && quotaRows.has(row));
    this.context = context;
    this.quoted = model.uses.filter(takesQuota);
    this.priced = model.uses.filter((use) => !takesQuota(use));
    [this.pricedRows, this.quotedRows] = [this.priced, this.quoted].map((uses) => uses.map(({ row }) => row));
    this.sends = form !== 'dual' && this.quoted.length === 0 ? 'columns' : this.priced.length === 0 ? 'cuts' : 'both';
    this.subproblem =
      this.quoted.length === 0 ? context.pricing(model) : context.keep(new Subproblem(model, this.quoted));
    this.points = new Points(model);
  }

  /** Whether the query asks only for what this member's form gives. */
  accepts({ open, prices, quotas, direction, floor, ceiling }: Query): boolean {
    if (floor || ceiling || (this.sends === 'columns' ? quotas || direction : open ? quotas : !quotas)) return false;
    return isWithin(prices?.rows, this.pricedRows) && isWithin(quotas?.rows, this.quotedRows);
  }

  /** The opening query is known before it comes. The solver keeps a linear program's optimum until it does. */
  prepare(): void {
    if (this.context.model.integers.length === 0) this.subproblem.solve();
  }

  answer(query: Query): Answer {
    this.points.drop(query.drop);
    if (this.sends === 'columns')
      return { ...(query.open && this.opening()), ...this.price(query), earlierColumns: this.earlierColumns(query) };
    if (query.open) return { ...this.opening(), ...this.standAlone(), earlierCuts: this.earlierCuts() };
    const answer = this.meetQuota(query);
    for (const cut of this.sends === 'cuts' && !this.bottomless ? [answer.cut, ...(answer.moreCuts ?? [])] : [])
      if (cut) this.cuts.note(cut, query.direction ? NOTHING : query.quotas);
    return answer;
  }

  forNextRun(weights?: Weights): WarmStart {
    return {
      points: this.sends === 'columns' ? this.points.forNextRun(worthKeeping(this.priced.length), weights) : [],
      cuts: this.cuts.forNextRun(this.quoted.length),
    };
  }

  private earlierColumns({ open, around, prices = NOTHING }: Query): Column[] | undefined {
    const { context, points, subproblem } = this;
    function* all(): Generator<Column> {
      for (const earlier of ((open || around) && warmStartOf(context)?.points) || []) {
        const found = open
          ? [revived(context.model, subproblem, earlier)]
          : answersAround(context, subproblem, earlier, prices);
        for (const point of found) if (point) yield points.answers(points.column(point.x, point.ray === true), point);
      }
    }
    const columns = firstWithin(all(), MAX_RESENT, ({ use }) => 1 + use.rows.length);
    return columns.length > 0 ? [...new Map(columns.map((column) => [column.id, column])).values()] : undefined;
  }

  private earlierCuts(): Cut[] | undefined {
    const cuts = this.sends === 'cuts' ? this.cuts.revive(this.context, this.subproblem) : [];
    return cuts.length > 0 ? cuts : undefined;
  }

  private opening(): Answer {
    const { model } = this.context;
    const rowsOf = (uses: Use[]) => ({ rows: uses.map(({ row }) => row) });
    const keeps = (sign: number) => (use: Use) =>
      use.indices.every((j, t) => (sign * use.values[t] > 0 ? model.lower[j] >= 0 : model.upper[j] <= 0));
    return {
      ...(this.sends !== 'cuts' && { priced: rowsOf(this.priced), integer: model.integers.length > 0 || undefined }),
      // Without these signs the lead would spend a round on each, learning the same from feasibility cuts.
      ...(this.sends !== 'columns' && {
        quoted: rowsOf(this.quoted),
        neverNegative: rowsOf(this.quoted.filter(keeps(1))),
        neverPositive: rowsOf(this.quoted.filter(keeps(-1))),
      }),
    };
  }

  private price({ prices, ignoreCost }: Query): Answer {
    const finding = this.subproblem.solve({ prices, ignoreCost });
    if (finding.status === 'infeasible') return { columns: [] };
    const point = this.points.column(finding.x, false);
    this.points.answers(point, { prices: prices ?? NOTHING, ignoreCost });
    if (finding.status === 'unbounded') return { columns: [point, this.points.column(finding.ray, true)] };
    return { columns: [point], unproved: finding.value === -Infinity || undefined };
  }

  /** With no quota at all, the member's cost is a first cut, if it is bounded alone. */
  private standAlone(): Answer {
    const finding = this.subproblem.solve();
    if (finding.status === 'unbounded') return {};
    return { cut: { ...finding.support, feasibility: finding.status === 'infeasible' || undefined } };
  }

  private moreCuts(ranges: Range[]): Cut[] | undefined {
    if (this.sends !== 'cuts' || this.bottomless) return undefined;
    const { reasons, cost } = this.subproblem.explain(ranges, MAX_REASONS);
    const cuts: Cut[] = [
      ...reasons.map((reason) => ({ ...reason, feasibility: true as const })),
      ...(cost ? [cost] : []),
    ];
    return cuts.length > 0 ? cuts : undefined;
  }

  private meetQuota(query: Query): Answer {
    const { prices, direction, quotas = NOTHING } = query;
    const quotaOf = toMap(quotas);
    const ranges: Range[] = this.quoted.map(({ row }) => quotaRange(quotaOf.get(row) ?? 0, this.context.limits[row]));
    const question: Question = {
      prices,
      direction,
      ranges,
      ignoreCost: this.sends === 'both' ? query.ignoreCost : this.bottomless,
    };
    const finding = this.subproblem.solve(question);
    if (finding.status === 'infeasible')
      return {
        cut: { ...finding.support, feasibility: true },
        moreCuts: direction ? undefined : this.moreCuts(ranges),
      };
    if (this.sends === 'cuts') {
      if (finding.status === 'optimal') {
        const { intercept, slopes } = finding.support;
        const cost = costOf(this.context.model, finding.x, direction);
        const above = this.bottomless ? 0 : cost - (direction ? 0 : intercept) - product(slopes, quotas);
        const id = this.points.keep(finding.x, direction === true);
        return {
          cut: { intercept, slopes, id, above: above > PROGRESS_TOLERANCE * (1 + Math.abs(cost)) ? above : undefined },
          bottomless: this.bottomless || undefined,
        };
      }
      // Its cost falls without limit on a fixed quota, so all that is left to learn is whether any plan exists.
      this.bottomless = true;
      return this.meetQuota(query);
    }
    const onQuota = {
      ...this.points.column(finding.x, direction === true, this.priced, quotas),
      onQuota: true as const,
    };
    if (finding.status === 'unbounded')
      return { columns: [onQuota, this.points.column(finding.ray, true, this.priced)] };
    const cut: Cut = { ...finding.support, priced: true, feasibility: query.ignoreCost };
    return { columns: [onQuota], cut };
  }
}
