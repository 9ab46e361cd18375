/** Who has had what of one member's, over one run or several, and the same in sentences for a manager. */
import { counted, figure, listed } from '../../base/words.ts';
import type { Kind } from '../../messages/fields.ts';
import type { Facts } from '../../methods/common/facts.ts';
import { type Coarsen, ratioFor } from '../../model/coarsen.ts';
import type { MemberModel } from '../../model/member-model.ts';
import { toMap } from '../../model/sparse.ts';
import type { Exposure } from '../exposure/exposure.ts';
import { Matcher } from '../exposure/findings.ts';
import type { LogReader } from '../log/reader.ts';
import type { Finding } from './notes.ts';
import type { Count } from './tally.ts';

export interface Recipient {
  member: string;
  runs: number;
  /** How many numbers of each kind it was sent. */
  values: Partial<Record<Kind, number>>;
  /** Whether it can, certainly or probably, read some of the owner's figures, and on which shared rows. */
  reads: boolean;
  rows: string[];
  /** The owner's shared rows whose price it knows. */
  prices: string[];
  /** With the model: the variables whose cost, as the run had it, is exactly a figure that it holds. */
  costs: { variable: string; row: string; value: number; isRounded: boolean }[];
}

/** The costs that went into the run unrounded, and the policy line that would round them. */
export interface Unrounded {
  names: string[];
  line: string;
}

const SUGGESTED_RATIO = 1.25;
const MOST_PATTERNS = 12;

export function unroundedIn({ variables, cost, squares = [] }: MemberModel, coarsen?: Coarsen): Unrounded | undefined {
  const squared = new Set(squares.flatMap(({ indices }) => indices));
  const exact = variables.filter((name, j) => (cost[j] !== 0 || squared.has(j)) && ratioFor(name, coarsen) === 1);
  const names = [...new Set(exact.map((name) => name.replace(/(?<=.)[\d_([{.].*/s, '*')))];
  if (names.length === 0) return undefined;
  const ratios = [...Object.entries(coarsen ?? {}), ...names.map((name) => [name, SUGGESTED_RATIO])];
  const byName = `{ ${ratios.map(([name, ratio]) => `${JSON.stringify(name)}: ${ratio}`).join(', ')} }`;
  return { names, line: `coarsen: ${names.length > MOST_PATTERNS ? SUGGESTED_RATIO : byName}` };
}

/** `knowsAll` says whether a member has the price of rows that it does not use. `model` has the run's costs. */
export function recipientsOf(
  { agreement, me, users, ownRows }: Facts,
  { sent, readable, exposure = [] }: { sent: Count[]; readable: Finding[]; exposure?: Exposure[] },
  { end, policy }: LogReader,
  knowsAll: (member: number) => boolean,
  model?: MemberModel,
): Recipient[] {
  const [matcher, prices] = [model && new Matcher(model), end?.prices && toMap(end.prices)];
  const priced = (model?.uses ?? []).flatMap((use) => {
    const [value, row] = [Math.abs(prices?.get(use.row) ?? 0), agreement.shared[use.row].name];
    return value > 0 ? (matcher?.costs(use, value) ?? []).map((variable) => ({ variable, row, value })) : [];
  });
  return agreement.members.flatMap(({ name: member }, other) => {
    const counts = sent.filter((count) => count.member === member && count.kind !== 'control');
    const findings = readable.filter(({ members, certainty }) => members.includes(member) && certainty !== 'unknown');
    const known = new Set(
      ownRows.flatMap((row) => (knowsAll(other) || users[row].includes(other) ? agreement.shared[row].name : [])),
    );
    if (other === me || counts.length + findings.length + known.size === 0) return [];
    const answered = (exposure.find((held) => held.member === member)?.known ?? []).flatMap(
      ({ what, matches, row, value }) =>
        what === 'capacity' ? [] : matches.map((variable) => ({ variable, row, value })),
    );
    return merged([
      {
        member,
        runs: 1,
        values: Object.fromEntries(counts.map(({ kind, values }) => [kind, values])),
        reads: findings.length > 0,
        // A finding about pairs lists all partners and all their rows.
        rows: findings.flatMap(({ rows, source }) =>
          source === 'closing check' ? rows : rows.filter((row) => known.has(row)),
        ),
        prices: [...known],
        costs: [...priced.filter(({ row }) => known.has(row)), ...answered].map((cost) => ({
          ...cost,
          isRounded: ratioFor(cost.variable, policy.coarsen) > 1,
        })),
      },
    ]);
  });
}

/** One for each member. */
export function merged(all: Recipient[]): Recipient[] {
  return [...new Set(all.map(({ member }) => member))].map((member) => {
    const own = all.filter((recipient) => recipient.member === member);
    const values: Recipient['values'] = {};
    for (const [kind, count] of own.flatMap((one) => Object.entries(one.values) as [Kind, number][]))
      values[kind] = (values[kind] ?? 0) + count;
    const costs = own
      .flatMap((one) => one.costs)
      .map((cost) => [`${cost.variable} ${cost.value.toPrecision(6)}`, cost] as const);
    return {
      member,
      runs: own.reduce((sum, { runs }) => sum + runs, 0),
      values,
      reads: own.some(({ reads }) => reads),
      rows: [...new Set(own.flatMap(({ rows }) => rows))],
      prices: [...new Set(own.flatMap(({ prices }) => prices))],
      costs: [...new Map(costs).values()],
    };
  });
}

/** It reads on from the recipient's name. */
function learntBy({ values, reads, rows, prices, costs }: Recipient, owner: string): string {
  const hasCurve = values.primal || values.dual || values.curvature;
  const known = [
    reads &&
      (rows.length > 0
        ? `read ${owner}'s quantities or values on ${counted(rows.length, 'shared row')}`
        : `read ${owner}'s cost`),
    hasCurve && `work out how ${owner}'s costs change with its quantities`,
    prices.length > 0 && `see the price of ${counted(prices.length, 'shared row')} that ${owner} uses`,
  ].filter((text) => typeof text === 'string');
  if (known.length === 0)
    return `got ${owner}'s figures only masked or in disguise. From those it can still make rough estimates.`;
  const named = costs.map(
    ({ variable, row, value, isRounded }) =>
      `the ${isRounded ? 'rounded ' : ''}cost of ${variable}, ${figure(value, 6)} a unit of ${row}`,
  );
  const exact =
    costs.length > 0
      ? ` Among those figures is exactly ${named.slice(0, 2).join('; and ')}${costs.length > 2 ? `; and ${counted(costs.length - 2, 'more cost')}` : ''}.`
      : '';
  return `can ${listed(known)}.${exact}`;
}

/** `unrounded` is null where the model was not given. */
export function openingOf(owner: string, recipients: Recipient[], unrounded: Unrounded | undefined | null): string[] {
  const alike = new Map<string, string[]>();
  for (const recipient of recipients) {
    const learnt = learntBy(recipient, owner);
    alike.set(learnt, [...(alike.get(learnt) ?? []), recipient.member]);
  }
  const partners = listed(recipients.filter(({ prices }) => prices.length > 0).map(({ member }) => member));
  const fitting = `If ${partners} knew how ${owner}'s model is built, a run's steps would let them estimate`;
  const lines = [
    ...[...alike].map(([learnt, members]) => `${listed(members)} ${learnt}`),
    partners &&
      unrounded &&
      `${fitting} its capacities, and the costs of ${listed(unrounded.names, 6)}. This policy line would keep those costs' exact values out of the run: ${unrounded.line}`,
    partners &&
      unrounded === null &&
      `${fitting} its capacities, and every cost that "coarsen" in its policy does not round. With --model, this report names them.`,
    partners &&
      unrounded === undefined &&
      `${owner}'s costs went into the run only rounded. ${fitting} those rounded costs, and its capacities.`,
  ];
  return lines.filter((line): line is string => Boolean(line));
}
