/** The part of an agreement that states the problem: who takes part, what they share, and how closely to solve it. */

import { didYouMean, quote } from '../base/words.ts';
import type { Fail, Path } from '../base/yaml-file.ts';
import type { Range, Sense } from './model.ts';
import { quotaRange } from './sparse.ts';
import type { Topology } from './topology.ts';

export interface MemberEntry {
  name: string;
  peer?: string;
  addresses: string[];
  /** It has a key and a log, but no model and no plan. */
  neutral?: true;
}

export interface SharedRow {
  name: string;
  min?: number;
  max?: number;
  equals?: number;
  entitlements?: Record<string, number>;
  /** The members that have this row in their models, where the agreement says so. */
  users?: string[];
  unit?: string;
  /** Such a row keeps copies of one quantity equal. It is never paid for, and holds nobody who plans alone. */
  traded?: false;
}

export interface DealTerms {
  /** Who plans first where there is no joint plan. */
  order?: string[];
  /** Of the saving, by company. */
  shares: 'equal' | Record<string, number>;
}

/** What a buyer and a seller have agreed on one shared row. Only they hold it. */
export interface Contract {
  row: number;
  buyer: number;
  seller: number;
  price: number;
  quantity?: number;
  /** Its file and line, for messages. */
  source: string;
}

export interface JointProgram {
  objective: Sense;
  members: MemberEntry[];
  shared: SharedRow[];
  topology: Topology;
  gap: number;
  /** The set that the interior method cuts the shared rows by, or `none`. Left out, the run chooses. */
  slices?: string;
  /** For templates in mappings. The shared rows are already written out, so members compare only the set of `slices`. */
  sets?: Record<string, string[]>;
  currency?: string;
  deal?: DealTerms;
  /** Shared rows that are held as in an earlier run, if one is named. `use` is by member, and each knows only its own. */
  frozen?: { rows: string[]; run?: string; use?: Record<string, number[]> };
}

export function rangeOf({ min, max, equals }: SharedRow): Range {
  return { lower: equals ?? min ?? -Infinity, upper: equals ?? max ?? Infinity };
}

/** A row whose only limit is 0: what some deliver, others take. */
export function isBalance({ min, max, equals }: SharedRow): boolean {
  return (equals ?? max ?? min) === 0 && (min ?? 0) === 0;
}

/** The limit that a row's entitlements add up to. */
export function entitledLimit({ min, max, equals }: SharedRow): number {
  return equals ?? max ?? min ?? 0;
}

/** The use that a member is entitled to. On a row with both min and max, it has the same fraction of each. */
export function entitlementTo(row: SharedRow, member: string): Range | undefined {
  if (row.traded === false || (!row.entitlements && entitledLimit(row) !== 0)) return undefined;
  const limits = rangeOf(row);
  const isTwoSided = Number.isFinite(limits.lower + limits.upper) && limits.lower < limits.upper;
  // A limit of 0, as on a balance, leaves nothing to divide.
  if (!row.entitlements) return isTwoSided ? undefined : limits;
  const amount = Object.hasOwn(row.entitlements, member) ? row.entitlements[member] : 0;
  return isTwoSided ? { lower: (amount * limits.lower) / limits.upper, upper: amount } : quotaRange(amount, limits);
}

export function memberNames(agreement: JointProgram): string[] {
  return agreement.members.map(({ name }) => name);
}

export function requireMember(names: string[], name: string, path: Path, fail: Fail): void {
  if (!names.includes(name)) fail(path, `${quote(name)} is not a member.${didYouMean(name, names)}`);
}

/** The members that bring a model. */
export function companiesOf({ members }: JointProgram): number[] {
  const companies: number[] = [];
  for (let member = 0; member < members.length; member++) if (!members[member].neutral) companies.push(member);
  return companies;
}

/** For each shared row, the members that may use it: those that the agreement lists, or else every company. */
export function usersOf(agreement: JointProgram): number[][] {
  const companies = companiesOf(agreement);
  if (!agreement.shared.some(({ users }) => users)) return agreement.shared.map(() => companies);
  const places = new Map(agreement.members.map(({ name }, i) => [name, i]));
  return agreement.shared.map(
    ({ users }) => users?.map((name) => places.get(name) as number).sort((a, b) => a - b) ?? companies,
  );
}
