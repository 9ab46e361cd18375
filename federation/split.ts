/** Turns a pooled model and its blocks into members' models and an agreement. */
import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { inputError, type Warn } from '../base/errors.ts';
import { writeWhole } from '../base/files.ts';
import { MAX_YAML_BYTES } from '../base/limits.ts';
import { counted, listed, quote } from '../base/words.ts';
import { failIn } from '../base/yaml-file.ts';
import type { Blocks } from '../model/formats/block-file.ts';
import { formatLp, legalNames } from '../model/formats/lp-writer.ts';
import type { SharedRow } from '../model/joint-program.ts';
import type { LinearTerms, Model, Row } from '../model/model.ts';
import type { Agreement } from './agreement/agreement.ts';
import { formatAgreement, parseAgreement } from './agreement/agreement-file.ts';
import { RowFinder } from './matching/row-finder.ts';

function sharedRow({ name, lower, upper }: Row): SharedRow {
  if (lower === upper) return { name, equals: lower };
  return { name, ...(lower > -Infinity && { min: lower }), ...(upper < Infinity && { max: upper }) };
}

/** The blocks that hold each variable. The first has its cost and its part in shared rows, and the others a copy. */
function holdersOf(model: Model, blocks: Blocks): number[][] {
  const holders = model.variables.map((): number[] => []);
  blocks.rows.forEach((rows, b) => {
    for (const { indices } of rows) for (const j of indices) if (holders[j].at(-1) !== b) holders[j].push(b);
  });
  blocks.variables.forEach((variables, b) => {
    for (const j of variables) if (holders[j].length === 0) holders[j].push(b);
  });
  return holders.map((found) => (found.length > 0 ? found : [0]));
}

function freshName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  while (taken.has(name)) name += '_';
  taken.add(name);
  return name;
}

/** Each member's part of each shared row, by the pooled model's variables. */
interface Parts {
  shared: SharedRow[];
  uses: Row[][];
}

const memberName = (b: number): string => `m${b + 1}`;

function addSharedRow({ shared, uses }: Parts, row: Row, parts: Map<number, LinearTerms>): void {
  const users = [...parts.keys()].map(memberName);
  shared.push({ ...sharedRow(row), ...(users.length > 0 && { users }) });
  for (const [b, terms] of parts) uses[b].push({ name: row.name, ...terms, constant: 0, lower: 0, upper: Infinity });
}

function sharedParts(rows: Row[], variables: string[], holders: number[][], taken: Set<string>, count: number): Parts {
  const found: Parts = { shared: [], uses: Array.from({ length: count }, () => []) };
  for (const row of rows) {
    const parts = new Map<number, LinearTerms>();
    row.indices.forEach((j, t) => {
      const part = parts.get(holders[j][0]) ?? { indices: [], values: [] };
      parts.set(holders[j][0], part);
      part.indices.push(j);
      part.values.push(row.values[t]);
    });
    addSharedRow(found, row, parts);
  }
  holders.forEach(([first, ...others], j) => {
    for (const b of others) {
      const name = freshName(`same_${variables[j]}_${memberName(b)}`, taken);
      const parts = new Map([first, b].map((holder) => [holder, { indices: [j], values: [holder === b ? 1 : -1] }]));
      addSharedRow(found, { name, indices: [], values: [], constant: 0, lower: 0, upper: 0 }, parts);
    }
  });
  return found;
}

/** A private row must not pass for a shared row that some tool renamed. */
function keepPrivate(model: Model, used: number, shared: SharedRow[], taken: Set<string>): void {
  const names = new Set(shared.map(({ name }) => name));
  const own = model.rows.slice(used);
  const finder = new RowFinder({ ...model, rows: own });
  for (const name of names)
    for (const row of finder.candidates(name, names).flat()) row.name = freshName(`own_${row.name}`, taken);
}

function warnOfChanges(pooled: Model, variables: string[], holders: number[][], blocks: Blocks, warn: Warn): void {
  const changed = variables.findIndex((name, j) => name !== pooled.variables[j]);
  if (changed >= 0)
    warn(
      `some names are not legal in an LP file, and were changed: ${quote(pooled.variables[changed])} is now ${quote(variables[changed])}`,
    );
  const linking = pooled.variables.filter((_, j) => holders[j].length > 1 && !blocks.linking.has(j));
  if (linking.length > 0)
    warn(
      `the rows of several blocks have ${counted(linking.length, 'variable')} in common: ${listed(linking.map(quote), 4)}. Each block gets a copy, and shared rows keep the copies equal`,
    );
}

export function splitModel(
  pooled: Model,
  blocks: Blocks,
  relax: boolean,
  warn: Warn,
): { agreement: Agreement; models: Model[] } {
  const holders = holdersOf(pooled, blocks);
  const legal = legalNames(pooled.rows.map(({ name }) => name));
  const variables = legalNames(pooled.variables);
  warnOfChanges(pooled, variables, holders, blocks, warn);
  const renamed = new Map(pooled.rows.map((row, i) => [row, { ...row, name: legal[i] }]));
  const inBlock = new Set(blocks.rows.flat());
  const common = [...renamed]
    .filter(([row]) => !inBlock.has(row) && (row.lower > -Infinity || row.upper < Infinity))
    .map(([, row]) => row);
  const taken = new Set(legal);
  const { shared, uses } = sharedParts(common, variables, holders, taken, blocks.rows.length);
  if (Buffer.byteLength(JSON.stringify(shared)) > 0.9 * MAX_YAML_BYTES) {
    warn('the agreement leaves out "users", as it would be too large to read with them');
    for (const row of shared) delete row.users;
  }
  const name = basename(pooled.source).replace(/\.(lp|mps)(\.gz)?$/i, '');
  const members = blocks.rows.map((_, b) => ({ name: memberName(b) }));
  const agreement = parseAgreement(
    { version: 1, name, objective: pooled.sense, members, shared },
    failIn(pooled.source),
  );
  const held = blocks.rows.map((): number[] => []);
  holders.forEach((found, j) => {
    for (const b of found) held[b].push(j);
  });
  const across = pooled.quadratic?.find(({ first, second }) => holders[first][0] !== holders[second][0]);
  if (across) {
    const [first, second] = [across.first, across.second].map((j) => quote(pooled.variables[j]));
    throw inputError(pooled.source, across.line, `the product of ${first} and ${second} joins two blocks`);
  }
  const models = blocks.rows.map((rows, b): Model => {
    const place = new Map(held[b].map((j, at) => [j, at]));
    const pick = <T>(values: T[]): T[] => held[b].map((j) => values[j]);
    const own = rows.map((row) => renamed.get(row) as Row);
    const model = {
      ...pooled,
      constant: b === 0 ? pooled.constant : 0,
      variables: pick(variables),
      cost: held[b].map((j) => (holders[j][0] === b ? pooled.cost[j] : 0)),
      quadratic: pooled.quadratic
        ?.filter(({ first }) => holders[first][0] === b)
        .map((term) => ({ ...term, first: place.get(term.first) as number, second: place.get(term.second) as number })),
      lower: pick(pooled.lower),
      upper: pick(pooled.upper),
      integer: pick(pooled.integer).map((isInteger) => isInteger && !relax),
      rows: [...uses[b], ...own].map((row) => ({
        ...row,
        constant: 0,
        indices: row.indices.map((j) => place.get(j) as number),
      })),
    };
    keepPrivate(model, uses[b].length, shared, taken);
    return model;
  });
  return { agreement, models };
}

export function writeFederation(folder: string, agreement: Agreement, models: Model[]): void {
  const files = [
    join(folder, 'federation.yaml'),
    ...agreement.members.map(({ name }) => join(folder, name, 'model.lp')),
  ];
  const taken = files.find((file) => existsSync(file));
  if (taken) throw inputError(taken, undefined, 'it already exists, and is never overwritten');
  for (const [i, file] of files.entries())
    writeWhole(file, i === 0 ? formatAgreement(agreement) : formatLp(models[i - 1]));
}
