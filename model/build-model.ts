import { inputError, type Warn } from '../base/errors.ts';
import { didYouMean, quote } from '../base/words.ts';
import { asBound, type Model, ModelBuilder, type Sense } from './model.ts';

export interface ModelSpec {
  sense: Sense;
  constant?: number;
  /** By default a variable costs nothing, is continuous, and is at least 0. */
  variables: Record<string, { cost?: number; min?: number; max?: number; integer?: boolean }>;
  /** `{ x: { x: 3, y: 2 } }` adds 3x² + 2xy to the objective. */
  quadratic?: Record<string, Record<string, number>>;
  /** A row with a shared row's name is the member's use of it, and needs no limits. */
  rows: Record<
    string,
    {
      terms: Record<string, number>;
      min?: number;
      max?: number;
      equals?: number;
      /** Is added to the terms. */
      constant?: number;
      /** Makes it an error if the row matches no shared row. */
      shared?: boolean;
    }
  >;
}

export function buildModel(spec: ModelSpec): Model {
  return modelFrom(spec, 'the model', () => {});
}

export function modelFrom(spec: ModelSpec, source: string, warn: Warn): Model {
  const { sense, constant = 0, variables, quadratic = {}, rows } = spec;
  const builder = new ModelBuilder(source);
  const { model } = builder;
  if (sense !== 'minimize' && sense !== 'maximize')
    throw inputError(model.source, undefined, 'sense must be "minimize" or "maximize"');
  Object.assign(model, { sense, constant: builder.coefficient(constant) });
  for (const [name, { cost = 0, min = 0, max = Infinity, integer = false }] of Object.entries(variables)) {
    const j = builder.variable(name);
    [model.cost[j], model.lower[j], model.upper[j], model.integer[j]] = [
      builder.coefficient(cost),
      asBound(min),
      asBound(max),
      integer,
    ];
  }
  const known = (name: string, where: string): number =>
    builder.findVariable(name) ??
    builder.fail(undefined, `${where} has the unknown variable ${quote(name)}.${didYouMean(name, model.variables)}`);
  for (const [first, terms] of Object.entries(quadratic))
    for (const [second, value] of Object.entries(terms)) {
      builder.countTerm();
      builder.addProduct(known(first, 'quadratic'), known(second, 'quadratic'), value);
    }
  for (const [name, row] of Object.entries(rows)) {
    const { terms, equals, min = equals ?? -Infinity, max = equals ?? Infinity, constant = 0 } = row;
    const indices = Object.keys(terms).map((variable) => known(variable, `row ${quote(name)}`));
    for (const _ of indices) builder.countTerm();
    builder.addRow({
      name,
      indices,
      values: Object.values(terms).map((value) => builder.coefficient(value)),
      lower: asBound(min) - constant,
      upper: asBound(max) - constant,
      constant: builder.coefficient(constant),
      ...(row.shared && { isShared: true }),
    });
  }
  return builder.finish(warn);
}
