/** A linear program as its file states it, and the checks that every reader shares. */
import { inputError, placeIn, type Warn } from '../base/errors.ts';
import {
  INFINITE_BOUND,
  MAX_COEFFICIENT,
  MAX_MODEL_SIZE,
  MAX_NAME_LENGTH,
  MIN_COEFFICIENT,
  ROW_WEIGHT,
} from '../base/limits.ts';
import { quote } from '../base/words.ts';

export type Sense = 'minimize' | 'maximize';

export interface LinearTerms {
  indices: number[];
  values: number[];
}

export interface Range {
  lower: number;
  upper: number;
}

export const FREE: Range = { lower: -Infinity, upper: Infinity };

export interface Row extends LinearTerms, Range {
  name: string;
  /** A constant written beside the terms. `lower` and `upper` already allow for it. */
  constant: number;
  line?: number;
  /** Whether its author says that it is a shared row. */
  isShared?: boolean;
}

/** A term `value` × `first` × `second` of the objective. */
export interface Product {
  first: number;
  second: number;
  value: number;
  line?: number;
}

export interface Model {
  /** The file that it came from, for messages. */
  source: string;
  sense: Sense;
  constant: number;
  variables: string[];
  cost: number[];
  lower: number[];
  upper: number[];
  integer: boolean[];
  rows: Row[];
  quadratic?: Product[];
}

export function asBound(value: number): number {
  return Math.abs(value) >= INFINITE_BOUND ? value * Infinity : value;
}

/** Draws the bounds of integer variables in to whole numbers, in place. HiGHS mishandles any others. */
export function roundBounds(integers: number[], lower: number[] | Float64Array, upper: number[] | Float64Array): void {
  // An exporter can write 3 as 2.9999999999999996.
  for (const j of integers) [lower[j], upper[j]] = [Math.ceil(lower[j] - 1e-9) + 0, Math.floor(upper[j] + 1e-9)];
}

export function dot({ indices, values }: LinearTerms, x: ArrayLike<number>): number {
  let sum = 0;
  for (let t = 0; t < indices.length; t++) sum += values[t] * x[indices[t]];
  return sum;
}

export class ModelBuilder {
  readonly model: Model;
  private readonly variableIndex = new Map<string, number>();
  private readonly rowIndex = new Map<string, Row>();
  private size = 0;

  constructor(source: string) {
    const columns = { variables: [], cost: [], lower: [], upper: [], integer: [] };
    this.model = { source, sense: 'minimize', constant: 0, ...columns, rows: [] };
  }

  fail(line: number | undefined, problem: string): never {
    throw inputError(this.model.source, line, problem);
  }

  findVariable(name: string): number | undefined {
    return this.variableIndex.get(name);
  }

  findRow(name: string): Row | undefined {
    return this.rowIndex.get(name);
  }

  variable(name: string, line?: number): number {
    const known = this.variableIndex.get(name);
    if (known !== undefined) return known;
    this.checkName(name, line);
    const { model } = this;
    this.grow(1, line);
    this.variableIndex.set(name, model.variables.length);
    model.cost.push(0);
    model.lower.push(0);
    model.upper.push(Infinity);
    model.integer.push(false);
    return model.variables.push(name) - 1;
  }

  /** A row with no name gets one in `finish`, when every written name is known. */
  addRow(row: Row): Row {
    const earlier = this.rowIndex.get(row.name);
    if (earlier) this.fail(row.line, `the row name ${quote(row.name)} is already used on line ${earlier.line}`);
    this.checkName(row.name, row.line);
    this.grow(ROW_WEIGHT, row.line);
    if (row.name) this.rowIndex.set(row.name, row);
    this.model.rows.push(row);
    return row;
  }

  addProduct(first: number, second: number, value: number, line?: number): void {
    this.model.quadratic ??= [];
    this.model.quadratic.push({ first, second, value: this.coefficient(value, line), line });
  }

  countTerm(line?: number): void {
    this.grow(1, line);
  }

  isTooLarge(): boolean {
    return this.size > MAX_MODEL_SIZE;
  }

  private grow(by: number, line: number | undefined): void {
    this.size += by;
    if (!this.isTooLarge()) return;
    const sum = `variables + coefficients + ${ROW_WEIGHT} × rows`;
    this.fail(line, `the model is too large for the solver's memory: ${sum} is past the limit of ${MAX_MODEL_SIZE}`);
  }

  coefficient(value: number, line?: number): number {
    if (!(Math.abs(value) < MAX_COEFFICIENT)) {
      this.fail(line, `the coefficient ${value} is not below the limit of 1e15. Change the units`);
    }
    return value;
  }

  finish(warn: Warn): Model {
    const { model } = this;
    const place = new Int32Array(model.variables.length).fill(-1);
    model.rows.forEach((row, i) => {
      for (let name = `R${i + 1}`; !row.name; name += '_') if (!this.rowIndex.has(name)) row.name = name;
      if (!(row.lower < Infinity && row.upper > -Infinity)) {
        this.fail(row.line, `row ${quote(row.name)} has a limit that nothing finite can meet`);
      }
      mergeTerms(row, place);
      if (row.values.some((value) => Math.abs(value) <= MIN_COEFFICIENT)) {
        warn(
          `${placeIn(model.source, row.line)}: row ${quote(row.name)} has a coefficient under 1e-12, which may count as 0`,
        );
      }
    });
    model.variables.forEach((name, j) => {
      if (!(model.lower[j] < Infinity && model.upper[j] > -Infinity)) {
        this.fail(undefined, `${quote(name)} has a bound that nothing finite can meet`);
      }
      if (model.lower[j] > model.upper[j]) {
        warn(
          `${model.source}: ${quote(name)} has lower bound ${model.lower[j]}, above its upper bound ${model.upper[j]}`,
        );
      }
    });
    return model;
  }

  private checkName(name: string, line?: number): void {
    if (name.length > MAX_NAME_LENGTH) this.fail(line, `${quote(name)} is longer than ${MAX_NAME_LENGTH} characters`);
  }
}

/** Adds up repeated terms and drops zeros. `place` is scratch space, -1 throughout before and after. */
export function mergeTerms(terms: LinearTerms, place: Int32Array): void {
  const { indices, values } = terms;
  let merged = 0;
  for (let t = 0; t < indices.length; t++) {
    const j = indices[t];
    if (place[j] >= 0) values[place[j]] += values[t];
    else {
      place[j] = merged;
      indices[merged] = j;
      values[merged++] = values[t];
    }
  }
  let kept = 0;
  for (let t = 0; t < merged; t++) {
    place[indices[t]] = -1;
    if (values[t] === 0) continue;
    indices[kept] = indices[t];
    values[kept++] = values[t];
  }
  indices.length = values.length = kept;
}
