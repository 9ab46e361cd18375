/**
 * Decides when a run begins. Any member may call one, and each answers the highest call that it hears. A run begins
 * once all are ready for the same call. It has no clock, files or sockets, and compares no other machine's time with its own
 * but to tell whether a scheduled call is the one that is due.
 */
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Schedule } from '../../federation/agreement/agreement.ts';
import { dayOf, deadlineOf, nextTime, periodAt } from '../../federation/agreement/schedule.ts';
import { type Answer, answerSchema, type Call, type Stop } from './presence.ts';

/** How far another member's clock may be ahead. */
const SKEW = 15 * 60_000;
/** A call from further ahead is ignored, so that nobody can use up the numbers. */
const MOST_MISSED = 1e6;

/** What must survive a restart. */
export const standingSchema = z.object({
  answer: answerSchema.optional(),
  /** When that call was heard. */
  since: z.number(),
  /** Scheduled times up to this one are dealt with. */
  slot: z.number(),
  /** How many calls were answered on that day. */
  day: z.string(),
  count: z.number(),
});
export type Standing = z.infer<typeof standingSchema>;

export interface View {
  now: number;
  me: string;
  /** The hash of the agreement in force. */
  agreement: string;
  schedule?: Schedule;
  /** Milliseconds for which the others are waited for. */
  patience: number;
  /** Every other member. `agrees` is whether it has this agreement in force or in place. */
  others: { name: string; isOnline: boolean; agrees: boolean; answer?: Answer }[];
  runsPerDay(): number;
  canHold(members: string[]): boolean;
}

/** `prepare` is followed by `ready` or `end`; `run` and `close` by `end`. Frozen rows follow the last plan only if all have the same. */
export type Action =
  { type: 'prepare' | 'wait' } | { type: 'run'; follows?: string; differ: boolean } | { type: 'close'; stop: Stop };

/** Of two calls at once, the scheduled one wins. */
const rank = (a: Call, b: Call): number =>
  b.n - a.n || Number(b.slot !== undefined) - Number(a.slot !== undefined) || Number(a.id > b.id) - Number(a.id < b.id);

export class Coordinator {
  readonly state: Standing;
  private next: { key: string; time?: number } | undefined;

  constructor(state: Standing) {
    this.state = state;
  }

  /** The answer to a call whose run has yet to end. */
  get open(): Answer | undefined {
    return this.state.answer?.stage === 'ended' ? undefined : this.state.answer;
  }

  nextTime(schedule?: Schedule): number | undefined {
    const after = Math.max(this.state.slot, Math.min(this.open?.call.slot ?? 0, this.state.since + SKEW));
    const key = JSON.stringify([after, schedule]);
    if (this.next?.key !== key) this.next = { key, time: nextTime(after, schedule) };
    return this.next.time;
  }

  isSpent(view: View, time = view.now): boolean {
    return dayOf(time, view.schedule) <= this.state.day && this.state.count >= view.runsPerDay();
  }

  call(view: View, period: string, slot?: number): Action {
    return this.take(view, this.newCall(view, period, slot));
  }

  ready(last: string | undefined): void {
    Object.assign(this.open ?? {}, { stage: 'ready', last });
  }

  end(stop?: Stop): void {
    const { state, open } = this;
    if (!open) return;
    Object.assign(open, { stage: 'ended', stop });
    const { slot = 0 } = open.call;
    if (slot <= state.since + SKEW) state.slot = Math.max(state.slot, slot);
  }

  /** Those that keep the open call's run from beginning. */
  awaited({ others }: View): View['others'] {
    const { call, held = [] } = this.open ?? {};
    const isReady = (answer?: Answer): boolean =>
      answer !== undefined &&
      answer.call.id === call?.id &&
      answer.stage !== 'preparing' &&
      answer.held.join() === held.join();
    return others.filter(({ name, answer }) => !held.includes(name) && !isReady(answer));
  }

  /** Whether this member is done with the open call. */
  hasLeft({ others }: View, member: string): boolean {
    const [theirs, mine] = [others.find(({ name }) => name === member)?.answer, this.open];
    if (!theirs || !mine) return false;
    return theirs.call.id === mine.call.id ? theirs.stage === 'ended' : theirs.call.n > mine.call.n;
  }

  step(view: View): Action | undefined {
    const { open, state } = this;
    if (open?.stage === 'running') return undefined;
    const heard = this.heard(view).filter(({ call }) => call.agreement === view.agreement);
    const mine = state.answer?.call;
    const rivals = heard.filter(({ call }) => call.id !== mine?.id).sort((a, b) => rank(a.call, b.call));
    for (const { call } of heard) if (mine && call.id === mine.id) mine.n = Math.max(mine.n, call.n);
    if (!open) {
      const news = rivals.find(({ call }) => call.n > (mine?.n ?? 0));
      return news ? this.take(view, news.call, news.stage === 'ended') : this.keepSchedule(view);
    }
    const better = rivals.find(({ call, stage }) => stage !== 'ended' && rank(call, open.call) < 0);
    if (better) return this.take(view, better.call);
    // A call from a member that had missed some would be taken for an old one.
    for (const { call, stage } of rivals) if (stage === 'ended') open.call.n = Math.max(open.call.n, call.n + 1);
    return this.gather(view, open);
  }

  private heard({ others }: View): Answer[] {
    const most = (this.state.answer?.call.n ?? 0) + MOST_MISSED;
    return others.flatMap(({ answer }) => (answer && answer.call.n <= most ? answer : []));
  }

  private newCall(view: View, period: string, slot?: number): Call {
    const n = 1 + Math.max(this.state.answer?.call.n ?? 0, ...this.heard(view).map(({ call }) => call.n));
    return {
      id: slot === undefined ? randomUUID().slice(-17) : String(slot),
      n,
      period,
      slot,
      agreement: view.agreement,
    };
  }

  private keepSchedule(view: View): Action | undefined {
    const { now, schedule } = view;
    let slot = this.nextTime(schedule);
    if (slot === undefined || slot > now) return undefined;
    const tooLate = now - deadlineOf(schedule);
    if (slot < tooLate) {
      this.state.slot = tooLate;
      return this.take(view, this.newCall(view, periodAt(slot, schedule), slot), true);
    }
    for (let next: number | undefined = slot; next !== undefined && next <= now; next = nextTime(next, schedule))
      slot = next;
    return this.call(view, periodAt(slot, schedule), slot);
  }

  /** A call that takes the place of an open one is not counted again, nor prepared for again if its period is the same. */
  private take(view: View, call: Call, isOver = false): Action {
    const { open, state } = this;
    const isSame = open?.call.period === call.period;
    state.answer = { call: { ...call }, stage: isSame ? open.stage : 'preparing', held: [], last: open?.last };
    if (open) return { type: isSame ? 'wait' : 'prepare' };
    state.since = view.now;
    if (isOver) {
      const stop = view.others.find(({ answer }) => answer?.call.id === call.id && answer.stop)?.answer?.stop;
      return { type: 'close', stop: stop ?? { code: 'absent', about: [view.me] } };
    }
    const time = Math.max(view.now, Math.min(call.slot ?? 0, view.now + SKEW));
    if (this.isSpent(view, time)) return { type: 'close', stop: { code: 'limit', about: [view.me] } };
    const day = dayOf(time, view.schedule);
    if (day > state.day) [state.day, state.count] = [day, 0];
    state.count++;
    return { type: 'prepare' };
  }

  private gather(view: View, open: Answer): Action | undefined {
    const { now, me, others, patience } = view;
    const close = (code: Stop['code'], about: { name: string }[]): Action => ({
      type: 'close',
      stop: { code, about: about.map(({ name }) => name) },
    });
    const answered = others.flatMap(({ name, answer }) =>
      answer?.call.id === open.call.id ? { name, ...answer } : [],
    );
    const out = answered.filter(({ name, held }) => held.includes(name));
    const taking = answered.filter((answer) => !out.includes(answer));
    if (taking.some(({ held }) => held.includes(me))) {
      open.held = [me];
      return close('absent', [{ name: me }]);
    }
    const ended = taking.find(({ stage }) => stage === 'ended');
    if (ended) return ended.stop ? { type: 'close', stop: ended.stop } : close('absent', [{ name: me }]);
    const apart = others.filter(({ isOnline, agrees }) => isOnline && !agrees);
    if (apart.length > 0) return close('agreement', apart);

    // Once a member has said that it would go on without a company, it keeps to that, so all come to the same list.
    const waited = now - this.state.since;
    const held = others.flatMap(({ name, isOnline }) => {
      const isDue = patience < Infinity && (waited >= patience / 2 || taking.some(({ held }) => held.includes(name)));
      return open.held.includes(name) || (isDue && !isOnline) || out.some((answer) => answer.name === name) ? name : [];
    });
    if (held.length > open.held.length && view.canHold(held)) open.held = held;

    const awaited = this.awaited(view);
    if (open.stage === 'ready' && awaited.length === 0) {
      open.stage = 'running';
      const differ = taking.some(({ name, last }) => !open.held.includes(name) && last !== open.last);
      return { type: 'run', follows: differ ? undefined : open.last, differ };
    }
    if (waited < patience) return undefined;
    const offline = awaited.filter(({ isOnline }) => !isOnline);
    return offline.length > 0
      ? close('absent', offline)
      : close('deadline', open.stage === 'ready' ? awaited : [{ name: me }]);
  }
}
