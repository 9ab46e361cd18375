/** A model as a program writes it: `buildModel`'s argument, with a version. Its names may hold any character. */
import { z } from 'zod';
import { inputError, messageOf, type Warn } from '../../base/errors.ts';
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

export function parseJson(text: string, file: string, warn: Warn): Model {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    throw inputError(file, undefined, `this is not JSON: ${messageOf(error)}`);
  }
  return modelInJson(data, file, warn);
}
