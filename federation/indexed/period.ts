/** A run's period, and the sets that start at it. Times are in UTC, so summer time neither repeats nor skips an hour. */
import { CosolveError } from '../../base/errors.ts';
import { quote } from '../../base/words.ts';

export const STEP = /^([1-9]\d{0,3})(h|d|w|mo|)$/;
export const HOUR = 3_600_000;
const HOURS: Record<string, number> = { h: 1, d: 24, w: 168 };

export const isNumbered = (period: string): boolean => /^\d{1,9}$/.test(period);

/** To the minute, with no colon, as a period also names a folder. Its start is the period of the hour, or of the day. */
export const stampOf = (time: number): string => new Date(time).toISOString().slice(0, 16).replace(':', '');

function timeOf(period: string): number {
  const [, day, hour = '00', minute = '00'] = /^(\d{4}-\d\d-\d\d)(?:T(\d\d)(\d\d)?)?$/.exec(period) ?? [];
  return Date.parse(`${day}T${hour}:${minute}Z`);
}

export function isPeriod(text: string): boolean {
  return isNumbered(text) || (Number.isFinite(timeOf(text)) && stampOf(timeOf(text)).startsWith(text));
}

export function requirePeriod(period: string | number): string {
  if (isPeriod(String(period))) return String(period);
  const hint = 'Write a number, a date such as 2027-03-01, or an hour such as 2027-03-01T06';
  throw new CosolveError('input', `${quote(String(period))} is not a period. ${hint}`);
}

/** The element so many steps after `from`, or what is wrong with the step. `from: 01` pads numbers to that width. */
export function stepper(from: string, step?: string): ((steps: number) => string) | string {
  if (!isPeriod(from)) {
    if (!/^-?\d{1,15}$/.test(from)) return 'must start at a whole number, a date such as 2027-03-01, or "period"';
  } else if (!isNumbered(from)) {
    const [, size, unit] = STEP.exec(step ?? (from.includes('T') ? '1h' : '1d')) ?? [];
    if (!unit) return `starts at the date ${from}, so its step needs a unit, as in 6h, 1d, 1w or 1mo`;
    const start = new Date(timeOf(from));
    const [year, month] = [start.getUTCFullYear(), start.getUTCMonth()];
    return (steps) =>
      unit === 'mo'
        ? stampOf(Date.UTC(year, month + steps * Number(size))).slice(0, 7)
        : stampOf(start.getTime() + steps * Number(size) * HOURS[unit] * HOUR).slice(0, unit === 'h' ? 13 : 10);
  }
  if (step !== undefined && !/^-?\d{1,15}$/.test(step))
    return `starts at the number ${from}, so its step must be a whole number`;
  if (Number(step ?? 1) < 1) return 'has a step below 1';
  const width = from.startsWith('0') ? from.length : 0;
  return (steps) => String(Number(from) + steps * Number(step ?? 1)).padStart(width, '0');
}
