/** Sets, and templates: names in which {week} stands for each element of the set `week`. */
import { z } from 'zod';
import { MAX_SET_ELEMENTS } from '../../base/limits.ts';
import { quote } from '../../base/words.ts';
import { describeIssue, keys, nameText } from '../../base/yaml-file.ts';

export type Sets = Record<string, string[]>;
/** An element for each of some sets. */
export type Choice = Map<string, string>;

const SET_NAME = /^[\p{L}_][\p{L}\p{N}_-]*$/u;
const BRACES = /\{([^{}]*)\}/g;

const whole = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  z.string().regex(/^-?\d{1,15}$/, 'must be a whole number'),
);
const range = keys({ from: whole, to: whole, step: whole.optional() });
const list = z.array(nameText.pipe(z.string().regex(/^[^{}]*$/, 'has an element with a brace in it')));

/** `from: 01` pads every element to that width. */
function elementsOf({ from, to, step = '1' }: z.infer<typeof range>, left: number): string[] | string {
  if (Number(step) < 1) return 'has a step below 1';
  if (Number(to) < Number(from)) return `runs from ${from} down to ${to}`;
  const length = Math.floor((Number(to) - Number(from)) / Number(step)) + 1;
  if (length > left) return `takes the sets past the limit of ${MAX_SET_ELEMENTS} elements`;
  const width = from.startsWith('0') ? from.length : 0;
  return Array.from({ length }, (_, i) => String(Number(from) + i * Number(step)).padStart(width, '0'));
}

function faultOf(elements: string[], left: number): string | undefined {
  if (elements.length === 0) return 'is empty, so its templates would stand for nothing';
  if (elements.length > left) return `takes the sets past the limit of ${MAX_SET_ELEMENTS} elements`;
  const seen = new Set<string>();
  const twice = elements.find((element) => seen.size === seen.add(element).size);
  return twice === undefined ? undefined : `lists ${quote(twice)} twice`;
}

export const setsSchema = z.record(z.string(), z.unknown()).transform((written, context): Sets => {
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
    const elements = Array.isArray(data) ? data : elementsOf(data, left);
    const fault = typeof elements === 'string' ? elements : faultOf(elements, left);
    if (typeof elements === 'string' || fault) return refuse(fault as string);
    left -= elements.length;
    sets.push([name.normalize(), elements]);
  }
  return Object.fromEntries(sets);
});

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
