/** A model as a program writes it: `buildModel`'s argument, with a version. Its names may hold any character. */
import { z } from 'zod';
import { inputError, messageOf, type Warn } from '../../base/errors.ts';
import { quote } from '../../base/words.ts';
import { failIn, keys, validate, version } from '../../base/yaml-file.ts';
import { type ModelSpec, modelFrom } from '../build-model.ts';
import type { Model } from '../model.ts';

const number = z.number().optional();
const flag = z.boolean().optional();
const byName = <T extends z.ZodType>(value: T) => z.record(z.string(), value);

const schema = keys({
  version,
  sense: z.enum(['minimize', 'maximize']),
  constant: number,
  variables: byName(keys({ cost: number, min: number, max: number, integer: flag })),
  quadratic: byName(byName(z.number())).optional(),
  rows: byName(
    keys({ terms: byName(z.number()), min: number, max: number, equals: number, constant: number, shared: flag }),
  ),
});

export function modelInJson(data: unknown, source: string, warn: Warn): Model {
  // Zod's copy would lose a variable called __proto__.
  validate(schema, data, failIn(source));
  return modelFrom(data as ModelSpec, source, warn);
}

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

/** JSON.parse keeps only the last of two rows or terms with one name. */
function refuseRepeats(text: string, file: string): void {
  const open: Set<string>[] = [];
  for (const { 0: token, 1: string, 2: colon, index } of text.matchAll(/("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set());
    else if (token === '}') open.pop();
    else if (colon) {
      const [name, seen] = [string.includes('\\') ? JSON.parse(string) : string.slice(1, -1), open[open.length - 1]];
      if (seen.has(name)) throw inputError(file, lineAt(text, index), `the name ${quote(name)} is used twice`);
      seen.add(name);
    }
  }
}

export function parseJson(text: string, file: string, warn: Warn): Model {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    const [, offset] = /at position (\d+)/.exec(messageOf(error)) ?? [];
    throw inputError(file, offset ? lineAt(text, Number(offset)) : undefined, `this is not JSON: ${messageOf(error)}`);
  }
  refuseRepeats(text, file);
  return modelInJson(data, file, warn);
}
