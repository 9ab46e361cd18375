/** Reads mapping.yaml, and writes out its templates. */
import { z } from 'zod';
import type { Warn } from '../../base/errors.ts';
import { MAX_COEFFICIENT, MAX_MAPPED_NAMES } from '../../base/limits.ts';
import { didYouMean, quote } from '../../base/words.ts';
import { keys, nameText, readYaml, validate, version } from '../../base/yaml-file.ts';
import type { Model, Row } from '../../model/model.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { bracedIn, choicesOf, countChoices, fill, type Sets, setsIn, setsSchema } from '../indexed/sets.ts';
import type { Mapping } from './mapping.ts';
import { RowFinder } from './row-finder.ts';

const NUMBER = '\\d+(?:\\.\\d+)?(?:e[+-]?\\d+)?';
const FRACTION = new RegExp(`^([+-]?${NUMBER}) */ *([+-]?${NUMBER})$`, 'i');

/** No decimal is exactly 1/60. */
function divided(value: unknown): unknown {
  const parts = typeof value === 'string' && FRACTION.exec(value);
  return parts ? Number(parts[1]) / Number(parts[2]) : value;
}

const factor = z
  .number()
  .refine((value) => value !== 0, 'cannot be 0')
  .refine((value) => Math.abs(value) < MAX_COEFFICIENT, 'must be below 1e15');
const target = z.preprocess(
  (value) => (typeof value === 'string' || typeof value === 'number' ? { shared: value } : value),
  keys({ shared: nameText, factor: z.preprocess(divided, factor).optional() }),
);
const schema = keys({ version, sets: setsSchema({}).optional(), rows: z.record(z.string().normalize(), target) });

/** Why a name with braces in it was not taken for a template. */
function braceHint(name: string, sets: Sets): string {
  const [word] = bracedIn(name);
  if (word === undefined) return '';
  const hint = didYouMean(word, Object.keys(sets));
  return ` There is no set ${quote(word)} under "sets", here or in the agreement.${hint}`;
}

export function readMapping(file: string, model: Model, agreement: Agreement, warn: Warn): Mapping {
  const { data, fail } = readYaml(file, warn, 'sets');
  const written = validate(schema, data, fail);
  const sets = { ...agreement.sets, ...written.sets };
  const names = new Set(agreement.shared.map(({ name }) => name));
  const finder = new RowFinder(model);
  const mapping = new Map<string, Mapping[string]>();
  const placed = new Map<Row, { key: string; isTemplate: boolean } & Mapping[string]>();
  let namesLeft = MAX_MAPPED_NAMES;
  // A row that is listed by its own name is an exception to the templates.
  const entries = Object.entries(written.rows).map(([key, to]) => ({ key, to, indices: setsIn(key, sets) }));
  entries.sort((a, b) => Math.sign(a.indices.length) - Math.sign(b.indices.length));
  for (const { key, to, indices } of entries) {
    const refuse = (problem: string): never => fail(['rows', key], problem);
    const isTemplate = indices.length > 0;
    const stray = setsIn(to.shared, sets).find((name) => !indices.includes(name));
    if (stray) refuse(`one row cannot be a shared row for every {${stray}}, so ${quote(key)} needs {${stray}} too`);
    if (isTemplate) namesLeft -= countChoices(indices, sets);
    if (namesLeft < 0)
      refuse(`with ${quote(key)}, the templates stand for more than the limit of ${MAX_MAPPED_NAMES} names`);
    const choices = choicesOf(indices, sets);
    let isFound = false;
    for (const choice of choices) {
      const [own, shared] = [fill(key, choice), fill(to.shared, choice)];
      const [row] = finder.find(own, isTemplate ? names : new Set());
      if (!row && isTemplate) continue;
      isFound ||= row !== undefined;
      const earlier = placed.get(row);
      if (earlier && isTemplate && !earlier.isTemplate) continue;
      if (!names.has(shared))
        refuse(`${quote(shared)} is not a shared row.${braceHint(shared, sets) || didYouMean(shared, names)}`);
      if (earlier && isTemplate && (earlier.shared !== shared || earlier.factor !== to.factor))
        refuse(`the row ${quote(row.name)} is already mapped to ${quote(earlier.shared)}, by ${quote(earlier.key)}`);
      if (row) placed.set(row, { ...to, shared, key, isTemplate });
      mapping.set(own, { ...to, shared });
    }
    if (isFound) continue;
    const first = fill(key, choices[0]);
    const hint =
      braceHint(first, sets) ||
      didYouMean(
        first,
        model.rows.map(({ name }) => name),
      );
    refuse(
      `${model.source} has no row ${isTemplate ? `that fits ${quote(key)}, such as ` : ''}${quote(first)}.${hint}`,
    );
  }
  return Object.fromEntries(mapping);
}
