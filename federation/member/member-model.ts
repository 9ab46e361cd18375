/** From a model as its file states it to the model that methods see: its rows are matched to the shared ones. */

import { inputError, placeIn, type Warn } from '../../base/errors.ts';
import { quote } from '../../base/words.ts';
import { inSense, type MemberModel, type Use } from '../../model/member-model.ts';
import { type Model, mergeTerms, roundBounds } from '../../model/model.ts';
import { squaresOf } from '../../model/quadratic.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { type Mapping, matchRows } from '../matching/mapping.ts';

export interface MemberOptions {
  mapping?: Mapping;
  relax?: boolean;
  warn?: Warn;
}

export function memberModel(model: Model, agreement?: Agreement, options: MemberOptions = {}): MemberModel {
  const { mapping = {}, relax = false, warn = () => {} } = options;
  const matches = agreement ? matchRows(model, agreement, mapping, warn) : new Map<never, never>();
  const one = model.variables.length;
  const uses = new Map<number, Use>();
  let hasOne = false;
  const [lower, upper] = [[...model.lower], [...model.upper]];
  for (const [row, { shared, factor, helper }] of matches) {
    // The agreement holds the range. At 0, the row as written is the member's use.
    if (helper !== undefined) lower[helper] = upper[helper] = 0;
    const use = uses.get(shared) ?? { row: shared, indices: [], values: [] };
    use.indices = use.indices.concat(row.indices, one);
    use.values = use.values.concat(
      row.values.map((value, t) => (row.indices[t] === helper ? 0 : value * factor)),
      row.constant * factor,
    );
    uses.set(shared, use);
    if (row.constant === 0) continue;
    hasOne = true;
    warn(
      `${placeIn(model.source, row.line)}: the constant ${row.constant} beside the terms of ${quote(row.name)} counts as use`,
    );
  }
  const place = new Int32Array(one + 1).fill(-1);
  for (const use of uses.values()) mergeTerms(use, place);
  const integers = relax ? [] : [...model.integer.keys()].filter((j) => model.integer[j]);
  roundBounds(integers, lower, upper);
  const fail = (problem: string, j?: number): never => {
    const term = model.quadratic?.find(({ first, second }) => first === j || second === j);
    throw inputError(model.source, term?.line, problem);
  };
  const squares = squaresOf(model, fail);
  if (squares.length > 0 && integers.length > 0) {
    const [j] = squares[0].indices;
    const both = `${quote(model.variables[j])} has a quadratic cost, and ${quote(model.variables[integers[0]])} is integer`;
    fail(`${both}. No method takes both. Make the cost piecewise linear, or drop integrality with --relax`, j);
  }
  const renamed = [...matches].flatMap(([{ name }, { shared, factor }]): MemberModel['renamed'] & {} => {
    const agreed = agreement?.shared[shared].name ?? name;
    return agreed === name && factor === 1 ? [] : [[name, agreed, factor]];
  });
  const extra = (value: number): number[] => (hasOne ? [value] : []);
  return {
    sense: model.sense,
    variables: model.variables,
    cost: model.cost.map((cost) => inSense(model.sense, cost)).concat(extra(0)),
    constant: inSense(model.sense, model.constant),
    ...(squares.length > 0 && { squares }),
    lower: lower.concat(extra(1)),
    upper: upper.concat(extra(1)),
    integers,
    rows: model.rows
      .filter((row) => !matches.has(row))
      .map(({ name, indices, values, lower, upper }) => ({ name, indices, values, lower, upper })),
    uses: [...uses.values()].filter(({ indices }) => indices.length > 0).sort((a, b) => a.row - b.row),
    ...(renamed.length > 0 && { renamed }),
  };
}
