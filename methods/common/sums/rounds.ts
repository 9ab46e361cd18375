/** Rounds in which the lead learns only the sum of the members' figures. */

import type { BodyOf } from '../../../messages/body.ts';
import { digest } from '../../../messages/encoding.ts';
import { Interrupted } from '../../../model/solver/interrupt.ts';
import { toSparse } from '../../../model/sparse.ts';
import type { Announcement } from '../commit/commit.ts';
import type { MethodContext } from '../context.ts';
import type { Steps } from '../machine.ts';
import type { Verdict } from '../master/incumbent.ts';
import { bindingOf, pricedFor } from '../own-rows.ts';
import { census, thinRows, thinRowWarner, warnOfUnusedRows } from '../rounds/census.ts';
import type { RoundCounter } from '../rounds/rounds.ts';
import { falsePart, nextPart, sumOfParts } from './over-all.ts';

type Request = BodyOf<'query' | 'step'>;

export interface Summand {
  values: ArrayLike<number>;
  /** What this member really adds: one or more runs of a cost, then a use of each shared row. */
  added: ArrayLike<number>;
}

/** A member calls `answer` and `conclude`, and the lead `lead` and `sum`. */
export class SumRounds {
  private readonly context: MethodContext;
  private readonly warnOfThinRows: (thin?: number[]) => void;
  /** A 1 for each row that this member has really added to. */
  private readonly everAdded: Float64Array;
  /** Under a crowd: the figures that wait while their adders are counted. */
  private held: Summand | undefined;
  /** The rows that too few use for a sum to hide them. They go out with the lead's next request. */
  private thin: number[] | undefined;

  constructor(context: MethodContext) {
    this.context = context;
    this.warnOfThinRows = thinRowWarner(context);
    this.everAdded = new Float64Array(context.limits.length);
  }

  /** A member's answer. `work` is called only for a request that asks for figures. */
  answer(request: Request, work: () => Summand): void {
    const { io, terms } = this.context;
    this.warnOfThinRows(request.thin?.rows);
    io.report({ round: request.round, gap: request.gap });
    const mask = this.masksFor(request);
    const thin = this.thinUnderCrowd(request);
    io.send(terms.lead, {
      type: 'share',
      round: request.round,
      share: { masked: mask(this.valuesFor(request, work)) },
      thin,
    });
  }

  /**
   * Runs a lead's rounds between two counts: first of the members that can use each row, and last of those that really
   * added to it.
   */
  *lead(counter: RoundCounter, rounds: () => Steps<Verdict>): Steps<Announcement> {
    let verdict: Verdict = { status: 'stopped' };
    try {
      const users = yield* this.count(counter, { open: true });
      warnOfUnusedRows(this.context, toSparse(users).rows);
      this.thin = thinRows(users);
      verdict = yield* rounds();
      if (this.context.io.halted) return verdict;
      return { ...verdict, thin: thinRows(yield* this.count(counter, { recount: true })) };
    } catch (error) {
      if (error instanceof Interrupted) return verdict;
      throw error;
    }
  }

  /** Tells a member what the recount found. */
  conclude({ thin }: BodyOf<'plan'>): void {
    this.warnOfThinRows(thin?.rows);
  }

  /** The sum of all members' figures. Under a crowd it takes two rounds, as each must first know how many others add. */
  *sum(counter: RoundCounter, asked: Request, work: () => Summand): Steps<Float64Array> {
    const request = { ...asked, thin: this.thin && { rows: this.thin } };
    this.thin = undefined;
    const sums = yield* this.exchange(request, work);
    const { held, context } = this;
    if (!held) return sums;
    const others = sums.map((count, slot) => count - Number(held.added[slot] !== 0));
    const few = [...others.keys()].filter((slot) => others[slot] > 0 && others[slot] < context.terms.crowd);
    const adders = { slots: few, counts: few.map((slot) => others[slot]) };
    return yield* this.exchange({ type: 'query', round: ++counter.round, gap: request.gap, adders }, work);
  }

  private count(counter: RoundCounter, what: { open: true } | { recount: true }): Steps<Float64Array> {
    return this.exchange({ type: 'query', round: ++counter.round, ...what }, () => ({ values: [], added: [] }));
  }

  /** The request goes out before the lead's own figures are worked out, so that all members solve at once. */
  private *exchange(request: Request, work: () => Summand): Steps<Float64Array> {
    const { context } = this;
    const { io } = context;
    for (const member of io.others) io.send(member, this.partFor(request, member));
    const mask = this.masksFor(request);
    const values = Float64Array.from(this.valuesFor(request, work));
    const mine = mask(values);
    io.record('share', request.round, values);
    const parts = yield* io.collect('share', io.others);
    const odd = parts.find(({ body }) => body.round !== request.round || body.share.masked.length !== mine.length);
    if (odd) throw io.misbehaved(odd.from, 'its part does not fit the query');
    const sums = sumOfParts([mine, ...parts.map(({ body }) => body.share.masked)]);
    if (!sums) throw falsePart();
    io.record('sum', request.round, sums);
    return sums;
  }

  private rowOf(slot: number): number {
    return (slot % (this.context.limits.length + 1)) - 1;
  }

  /** A member hears of the prices and adders of its own rows only. */
  private partFor(request: Request, member: number): Request {
    if (request.type === 'step') return request;
    const part = pricedFor(this.context, request, member);
    if (!request.adders) return part;
    const { slots, counts } = request.adders;
    const isOwn = (slot: number): boolean => this.context.users[this.rowOf(slot)]?.includes(member) ?? true;
    return { ...part, adders: { slots: slots.filter(isOwn), counts: counts.filter((_, t) => isOwn(slots[t])) } };
  }

  private masksFor(request: Request): (values: ArrayLike<number>) => string {
    const { context } = this;
    if (request.type === 'query')
      return nextPart(context, bindingOf(context, { ...request, adders: undefined } as Request));
    const hash = digest(request);
    return nextPart(context, () => hash);
  }

  private valuesFor(request: Request, work: () => Summand): ArrayLike<number> {
    const { context, held } = this;
    const query = request.type === 'query' ? request : undefined;
    this.held = undefined;
    if (query?.open) return census(context);
    if (query?.recount) return this.everAdded;
    if (query?.adders) {
      if (!held) throw context.io.misbehaved(context.terms.lead, 'it asked for figures that it had not counted');
      return held.values;
    }
    const figures = work();
    const marks = Float64Array.from(figures.added, (value) => Number(value !== 0));
    for (const [slot, mark] of marks.entries()) if (mark && this.rowOf(slot) >= 0) this.everAdded[this.rowOf(slot)] = 1;
    if (context.terms.crowd === 0) return figures.values;
    this.held = figures;
    return marks;
  }

  /** Where fewer add than this member's crowd, its part is its own use or cost, and is declared as that. */
  private thinUnderCrowd(request: Request): { rows: number[] } | undefined {
    const { held, context } = this;
    if (request.type !== 'query' || !request.adders || !held) return undefined;
    const { slots, counts } = request.adders;
    const own = slots.filter((slot, t) => held.added[slot] && counts[t] < context.terms.crowds[context.me]);
    const rows = new Set(own.map((slot) => this.rowOf(slot)).filter((row) => row >= 0));
    return own.length > 0 ? { rows: [...rows].sort((a, b) => a - b) } : undefined;
  }
}
