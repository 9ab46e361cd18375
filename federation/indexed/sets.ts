/** Sets, and templates: names in which {week} stands for each element of the set `week`. */

import { z } from 'zod';
import { MAX_SET_ELEMENTS } from '../../base/limits.ts';
import { quote } from '../../base/words.ts';
import { describeIssue, keys, nameText } from '../../base/yaml-file.ts';
import { isNumbered, isPeriod, stepper } from './period.ts';

export type Sets = Record<string, string[]>;
/** An element for each of some sets. */
export type Choice = Map<string, string>;

const SET_NAME = /^[\p{L}_][\p{L}\p{N}_-]*$/u;
const BRACES = /\{([^{}]*)\}/g;

const text = z.preprocess((value) => (typeof value === 'number' ? String(value) : value), z.string().max(32));
const size = text.pipe(z.string().regex(/^\d{1,15}$/, 'must be a whole number')).transform(Number);
const range = keys({
  from: text,
  to: text.optional(),
  count: size.optional(),
  step: text.optional(),
  frozen: size.optional(),
});
const list = z.array(nameText.pipe(z.string().regex(/^[^{}]*$/, 'has an element with a brace in it')));
const TOO_MANY = `takes the sets past the limit of ${MAX_SET_ELEMENTS} elements`;

/** The run's period, and the step of a set of dates that starts there and names none. */
interface Timeline {
  period?: string;
  step?: string;
}

function elementsOf(written: z.infer<typeof range>, left: number, { period, step }: Timeline): string[] | string {
  const { to, count, frozen = 0 } = written;
  const isRolling = written.from === 'period';
  const from = isRolling ? period : written.from;
  if ((to === undefined) === (count === undefined) || (isRolling && to))
    return `needs ${isRolling ? '' : 'either "to" or '}"count"${isRolling ? ', and no "to"' : ''}`;
  if (frozen > 0 && !isRolling) return 'can be frozen only with "from: period"';
  if (count && frozen >= count) return 'is frozen throughout, so nothing is left to plan';
  if (from === undefined) return 'starts at the period, and none is given. Add --period';
  const at = stepper(from, written.step ?? (isRolling && !isNumbered(from) ? step : undefined));
  if (typeof at === 'string') return at;
  const isDated = isPeriod(from) && !isNumbered(from);
  if (to !== undefined && !(isDated ? isPeriod(to) && !isNumbered(to) : /^-?\d{1,15}$/.test(to)))
    return `must end at ${isDated ? 'a date' : 'a whole number'}, as it starts at one`;
  const isWithin = (i: number): boolean =>
    to === undefined
      ? i < (count ?? 0)
      : isDated
        ? /^\d/.test(at(i)) && at(i).slice(0, to.length) <= to
        : Number(at(i)) <= Number(to);
  if (to !== undefined && !isWithin(0)) return `runs from ${from} down to ${to}`;
  if ((count ?? 0) > left) return TOO_MANY;
  const elements: string[] = [];
  try {
    while (elements.length <= left && isWithin(elements.length)) elements.push(at(elements.length));
  } catch {
    return 'runs past the last date that can be written';
  }
  return elements;
}

function faultOf(elements: string[], left: number): string | undefined {
  if (elements.length === 0) return 'is empty, so its templates would stand for nothing';
  if (elements.length > left) return TOO_MANY;
  const seen = new Set<string>();
  const twice = elements.find((element) => seen.size === seen.add(element).size);
  return twice === undefined ? undefined : `lists ${quote(twice)} twice`;
}

export const setsSchema = (timeline: Timeline) =>
  z.record(z.string(), z.unknown()).transform((written, context): Sets => {
    const sets: [string, string[]][] = [];
    let left = MAX_SET_ELEMENTS;
    for (const [name, value] of Object.entries(written)) {
      const refuse = (message: string, path: PropertyKey[] = []): never => {
        context.addIssue({ code: 'custom', message, path: [name, ...path] });
        return z.NEVER;
      };
      if (!SET_NAME.test(name)) return refuse('cannot name a set. Use letters, digits and "_"');
      if (typeof value !== 'object' || !value)
        return refuse('must be a list, such as [coil, plate], or { from: 1, to: 26 }');
      if (Array.isArray(value) && value.length > left) return refuse(faultOf(value, left) as string);
      const { data, error } = (Array.isArray(value) ? list : range).safeParse(value, { error: describeIssue });
      if (error) {
        const issue = error.issues.find(({ code }) => code === 'unrecognized_keys') ?? error.issues[0];
        return refuse(issue.message, issue.path);
      }
      const elements = Array.isArray(data) ? data : elementsOf(data, left, timeline);
      const fault = typeof elements === 'string' ? elements : faultOf(elements, left);
      if (typeof elements === 'string' || fault) return refuse(fault as string);
      left -= elements.length;
      sets.push([name.normalize(), elements]);
    }
    return Object.fromEntries(sets);
  });

/** The elements whose rows are held at the last plan. `written` has passed `setsSchema`. */
export function frozenElements(written: Record<string, unknown> = {}, sets: Sets = {}): Sets {
  return Object.fromEntries(
    Object.entries(written).flatMap(([name, value]) => {
      const { frozen } = range.safeParse(value).data ?? {};
      return frozen ? [[name.normalize(), sets[name.normalize()].slice(0, frozen)]] : [];
    }),
  );
}

/** Every word that stands between braces, once. */
export function bracedIn(text: string): string[] {
  return text.includes('{') ? [...new Set(Array.from(text.matchAll(BRACES), ([, word]) => word))] : [];
}

/** Braces are special only around the name of a set. */
export function setsIn(template: string, sets: Sets): string[] {
  return bracedIn(template).filter((word) => Object.hasOwn(sets, word));
}

export function countChoices(names: string[], sets: Sets): number {
  return names.reduce((count, name) => count * sets[name].length, 1);
}

/** The last set changes fastest, as in nested loops. */
export function choicesOf(names: string[], sets: Sets): Choice[] {
  return names.reduce<Choice[]>(
    (choices, name) => choices.flatMap((choice) => sets[name].map((element) => new Map(choice).set(name, element))),
    [new Map()],
  );
}

export function fill(template: string, choice: Choice): string {
  return choice.size === 0 ? template : template.replace(BRACES, (all, word) => choice.get(word) ?? all).normalize();
}
