/** Rounding costs before a run. Two models whose costs round alike give the same run, so it cannot tell them apart. */
import { log2, power } from '../base/portable-math.ts';
import { quote } from '../base/words.ts';
import type { MemberModel } from './member-model.ts';

/** One ratio for all costs, or ratios by variable name, in which `*` stands for any text. */
export type Coarsen = number | Record<string, number>;

function matches(pattern: string, name: string): boolean {
  const [first, ...rest] = pattern.split('*');
  const last = rest.pop();
  if (last === undefined || !name.startsWith(first)) return name === pattern;
  let at = first.length;
  for (const part of rest) {
    at = name.indexOf(part, at) + part.length;
    if (at < part.length) return false;
  }
  return name.slice(at).endsWith(last);
}

/** The largest that applies, or 1. */
export function ratioFor(name: string, coarsen: Coarsen = 1): number {
  if (typeof coarsen === 'number') return coarsen;
  return Math.max(1, ...Object.keys(coarsen).map((pattern) => (matches(pattern, name) ? coarsen[pattern] : 1)));
}

const rounded = (cost: number, ratio: number): number =>
  cost === 0 || ratio === 1 ? cost : Math.sign(cost) * power(ratio, Math.round(log2(Math.abs(cost)) / log2(ratio)));

/** Each such cost becomes the nearest power of its ratio. The objective's constant goes by the empty name. */
export function coarsened(model: MemberModel, coarsen?: Coarsen): MemberModel {
  if (!coarsen) return model;
  const ratios = model.cost.map((_, j) => ratioFor(model.variables[j] ?? '', coarsen));
  const squares = model.squares?.map((square) => ({
    ...square,
    weight: rounded(square.weight, ratios[square.indices[0]]),
  }));
  const cost = model.cost.map((value, j) => rounded(value, ratios[j]));
  return { ...model, cost, constant: rounded(model.constant, ratioFor('', coarsen)), ...(squares && { squares }) };
}

/** Why it would not protect what its author thinks, if so. */
export function coarsenFault({ variables, squares = [], agent }: MemberModel, coarsen?: Coarsen): string | undefined {
  if (agent && coarsen) return '"coarsen" needs a matrix, and this agent gives none. Round the costs in the agent';
  const patterns = typeof coarsen === 'object' ? Object.keys(coarsen) : [];
  const idle = patterns.find((pattern) => !variables.some((name) => matches(pattern, name)));
  if (idle !== undefined) return `no variable's name fits ${quote(idle)} in "coarsen". Write * for any text`;
  const crossed = squares.flatMap(({ indices }) => (indices.length > 1 ? indices.map((j) => variables[j]) : []));
  const name = crossed.find((variable) => ratioFor(variable, coarsen) > 1);
  return name && `"coarsen" cannot round the cost of ${quote(name)}, which has a product with another variable`;
}
