/** Reads YAML or JSON against a schema, and reports a fault with its line. */
import { isMap, isNode, isScalar, isSeq } from 'yaml';
import { z } from 'zod';
import { inputError, type Warn } from './errors.ts';
import { MAX_NAME_LENGTH, MAX_YAML_BYTES } from './limits.ts';
import { readText } from './text.ts';
import { didYouMean, listed, notANumber, quote } from './words.ts';
import { parseYaml } from './yaml-data.ts';

export type Path = readonly PropertyKey[];
export type Fail = (path: Path, problem: string) => never;

export const version = z.literal(1, {
  error: ({ input }) =>
    input === undefined
      ? 'is missing. Add "version: 1"'
      : `is ${JSON.stringify(input)}, but this release reads version 1${input === '1' ? '. Write it without quotes' : ''}`,
});

/** A map that takes these keys and no others, and says which was meant. */
export function keys<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code !== 'unrecognized_keys') return undefined;
      const [key] = issue.keys;
      const hint = /^\d+$/.test(key) ? ' Write numbers with a decimal point and no commas.' : didYouMean(key, known);
      return `has the unknown key ${quote(key)}.${hint || ` The keys are ${listed(known, 12)}`}`;
    },
  });
}

const TYPE_WORDS: Record<string, string> = {
  array: 'a list',
  boolean: 'true or false',
  object: 'a map of keys',
  record: 'a map',
  string: 'text',
};

export function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  const { input } = issue;
  if (input === undefined) return 'is missing';
  if (input === null) return 'has no value';
  if (issue.code === 'invalid_value') {
    const choices = issue.values.map(String);
    return `cannot be ${quote(String(input))}.${didYouMean(String(input), choices)} The choices are ${listed(choices)}`;
  }
  if (issue.code === 'too_small') return `must ${Array.isArray(input) ? 'list' : 'be'} at least ${issue.minimum}`;
  if (issue.code === 'too_big') return `is past the limit of ${issue.maximum}`;
  if (issue.code !== 'invalid_type') return undefined;
  if (issue.expected === 'number' && typeof input === 'string')
    return /^[+-]?\d+(\.\d+)?$/.test(input)
      ? `is text. Write ${input} without quotes`
      : `is wrong: ${notANumber(input)}`;
  return `must be ${TYPE_WORDS[issue.expected] ?? (issue.expected === 'int' ? 'a whole number' : `a finite ${issue.expected}`)}`;
}

/** Whether the data holds fewer values than this, found without walking more of them. */
function isSmall(data: unknown, most: number): boolean {
  const values = [data];
  for (const value of values) {
    if (typeof value !== 'object' || !value) continue;
    for (const inner of Object.values(value)) if (values.push(inner) >= most) return false;
  }
  return true;
}

/** Knowing every fault lets us name the likeliest cause, but a large file can hold millions. */
const ALL_FAULTS_WITHIN = 20_000;

export function validate<T>(schema: z.ZodType<T>, data: unknown, fail: Fail): T {
  // Zod does not document abortEarly. Without it, the refusal would only be slower.
  const options = { error: describeIssue, abortEarly: !isSmall(data, ALL_FAULTS_WITHIN) };
  const result = schema.safeParse(data, options);
  if (result.success) return result.data;
  // A misspelt key also leaves one missing, and the misspelling is the cause.
  const { issues } = result.error;
  const issue =
    issues.find(({ path }) => path[0] === 'version' && (data as { version?: unknown }).version !== undefined) ??
    issues.find(({ code }) => code === 'unrecognized_keys') ??
    issues[0];
  const subject = issue.path.filter((part) => typeof part === 'string').join('.') || 'the file';
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  return fail(path, `${subject} ${issue.message}`);
}

/** For data that came from a program, and so has no lines. */
export function failIn(source: string): Fail {
  return (_, problem) => {
    throw inputError(source, undefined, problem);
  };
}

function offsetOf(root: unknown, path: Path): number {
  let node = root;
  let offset = 0;
  for (const part of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === part) : undefined;
    node = isSeq(node) ? node.items[Number(part)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

export function readYaml(file: string, warn: Warn, ...asWritten: string[]): { data: unknown; fail: Fail } {
  const { root, data, failAt } = parseYaml(readText(file, MAX_YAML_BYTES, warn), file, ...asWritten);
  return { data, fail: (path, problem) => failAt(offsetOf(root, path), problem) };
}

/** A program and its arguments. Read its key as written, or 1.10 would become 1.1. */
export const commandLine = z
  .array(z.string(), 'must be a list of words, such as [python, main.py]')
  .min(1)
  .refine(([program]) => program !== '', 'must start with a program');

/** YAML reads `name: 2026` as a number. */
export const nameText = z.preprocess(
  (value) => (Number.isSafeInteger(value) ? String(value) : value),
  z
    .string()
    .min(1, { error: 'is empty', abort: true })
    .max(MAX_NAME_LENGTH, { abort: true })
    .regex(/^\P{Cc}*$/u, { error: 'holds a control character', abort: true })
    .normalize(),
);
