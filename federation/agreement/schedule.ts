/** When standing nodes run, and what period each run is for. */
import { Cron } from 'croner';
import { z } from 'zod';
import { keys } from '../../base/yaml-file.ts';
import { HOUR, stampOf } from '../indexed/period.ts';
import type { Schedule } from './agreement.ts';

const UNITS: Record<string, number> = { s: 1000, m: 60_000, h: HOUR };
const DURATION = 'must be a time such as 90s, 30m or 2h';

/** The day in the schedule's time zone, as 2027-03-01. */
export function dayOf(time: number, { timezone: timeZone = 'UTC' }: Schedule = {}): string {
  const parts = new Intl.DateTimeFormat('en', {
    timeZone,
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
  }).formatToParts(time);
  return ['year', 'month', 'day'].map((type) => parts.find((part) => part.type === type)?.value).join('-');
}

export function nextTime(after: number, { cron, timezone = 'UTC' }: Schedule = {}): number | undefined {
  return cron ? new Cron(cron, { timezone, mode: '5-part' }).nextRun(new Date(after))?.getTime() : undefined;
}

function works(attempt: () => unknown): boolean {
  try {
    return attempt() !== undefined;
  } catch {
    return false;
  }
}

const CRON = 'must be minute, hour, day, month and weekday, in quotes, such as "0 6 * * MON"';

export const scheduleSchema = keys({
  cron: z
    .string(CRON)
    .max(200)
    .transform((cron) => cron.trim().split(/\s+/).join(' '))
    .refine((cron) => /^[^ ?:]+( [^ ?:]+){4}$/.test(cron) && works(() => nextTime(0, { cron })), CRON)
    .optional(),
  timezone: z
    .string()
    .refine((timezone) => works(() => dayOf(0, { timezone })), 'is not a time zone, such as Europe/Berlin')
    .optional(),
  deadline: z
    .string(DURATION)
    .regex(/^[1-9]\d{0,3}[smh]$/, DURATION)
    .optional(),
});

/** In milliseconds from a run's start. */
export function deadlineOf({ deadline = '30m' }: Schedule = {}): number {
  return Number.parseInt(deadline, 10) * UNITS[deadline.slice(-1)];
}

/** The local date. Where there are several runs a day, the hour or the minute. */
export function periodAt(time: number, schedule: Schedule = {}): string {
  const [minute, hour] = (schedule.cron ?? '0 0').split(' ').map((field) => /^\d+$/.test(field));
  return minute && hour ? dayOf(time, schedule) : stampOf(time).slice(0, minute ? 13 : 15);
}

/** Under a weekly or monthly schedule, a set of dates moves by one element from run to run. */
export function usualStep({ cron = '' }: Schedule = {}): string | undefined {
  if (/^\d+ \d+ \* \* \w+$/.test(cron)) return '1w';
  return /^\d+ \d+ \w+ \* \*$/.test(cron) ? '1mo' : undefined;
}

/** That of the last scheduled time up to this one. Without a schedule, the day. */
export function periodBefore(time: number, schedule: Schedule = {}): string {
  const { cron, timezone = 'UTC' } = schedule;
  const [last] = cron ? new Cron(cron, { timezone, mode: '5-part' }).previousRuns(1, new Date(time + 1000)) : [];
  return periodAt(last?.getTime() ?? time, schedule);
}
