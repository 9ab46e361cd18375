/** Reads and writes federation.yaml. */

import { stringify } from 'yaml';
import { z } from 'zod';
import type { Warn } from '../../base/errors.ts';
import { MAX_MEMBERS, MAX_PAIRS, MAX_SHARED_ROWS, MAX_SUCCESSIONS } from '../../base/limits.ts';
import { didYouMean, figure, listed, quote } from '../../base/words.ts';
import { type Fail, failIn, keys, nameText, readYaml, validate, version } from '../../base/yaml-file.ts';
import { chainFrom, successionSchema } from '../../crypto/succession.ts';
import { hash } from '../../messages/fields.ts';
import { METHOD_NAMES } from '../../methods/registry.ts';
import { companiesOf, memberNames, requireMember } from '../../model/joint-program.ts';
import { routesOf } from '../../model/topology.ts';
import { entrySchema, expandShared, type Source, withoutTables } from '../indexed/expand.ts';
import { isPeriod, requirePeriod } from '../indexed/period.ts';
import { frozenElements, type Sets, setsSchema } from '../indexed/sets.ts';
import type { Agreement, Occasion } from './agreement.ts';
import { without } from './held.ts';
import { scheduleSchema, usualStep } from './schedule.ts';
import { checkShared } from './shared-rows.ts';

/** A member's name is also a folder's name, on any system. */
export function memberNameFault(name: string): string | undefined {
  if (!/^[\p{L}\p{N}_](?:[\p{L}\p{M}\p{N}_. -]{0,62}[\p{L}\p{M}\p{N}_])?$/u.test(name)) {
    return `${quote(name)} cannot be a member's name, as it also names a folder. Use up to 64 letters, digits, "_", "-", "." or spaces`;
  }
  const reserved = /^(draw|turns|federation\.yaml|__proto__|(con|prn|aux|nul|com\d|lpt\d)(\..*)?)$/i;
  return reserved.test(name) ? `${quote(name)} is reserved, and cannot be a member's name` : undefined;
}

const peer = z
  .string()
  .regex(
    /^12D3KooW[1-9A-HJ-NP-Za-km-z]{44}$/,
    'is not a peer id as `cosolve init` prints it: 52 characters from 12D3KooW',
  );
/** A TCP or WebSocket address, or a relay's with /p2p-circuit after it. */
export const ADDRESS =
  /^\/(ip4|ip6|dns|dns4|dns6)\/[^/\s]+\/tcp\/\d{1,5}(\/wss?|\/tls\/ws)?(\/p2p\/\w+(\/p2p-circuit(\/p2p\/\w+)?)?)?$/;
const address = z.string().regex(ADDRESS, { error: 'must look like /dns4/mill.example/tcp/4100', abort: true });
const spelling = (value: unknown): unknown =>
  typeof value === 'string' ? value.toLowerCase().replace(/ise$/, 'ize') : value;

/** A number or a date, which YAML may have read as a number. */
const period = nameText.refine(isPeriod, 'must be a number, or a date such as 2027-03-01');

export const occasionSchema = z.object({
  period: period.optional(),
  frozen: keys({
    rows: z.array(nameText).max(MAX_SHARED_ROWS),
    run: hash.optional(),
    use: z.record(z.string(), z.array(z.number())).optional(),
  }).optional(),
  successions: z.array(successionSchema).max(MAX_SUCCESSIONS).optional(),
  held: z.array(nameText).max(MAX_MEMBERS).optional(),
});

const schema = keys({
  version,
  name: nameText,
  objective: z.preprocess(spelling, z.enum(['minimize', 'maximize'])),
  members: z
    .array(
      keys({
        name: nameText,
        peer: peer.optional(),
        addresses: z.array(address).max(16).default([]),
        neutral: z
          .boolean()
          .transform((is) => is || undefined)
          .optional(),
      }),
    )
    .min(1)
    .max(MAX_MEMBERS),
  sets: z.record(z.string(), z.unknown()).optional(),
  shared: z.array(entrySchema).max(MAX_SHARED_ROWS),
  topology: z
    .union(
      [z.enum(['mesh', 'ring', 'star']), keys({ links: z.array(z.tuple([nameText, nameText])) })],
      'must be mesh, ring, star or { links: [[from, to], ...] }',
    )
    .default('mesh'),
  method: z.enum(['auto', ...METHOD_NAMES]).default('auto'),
  prefer: z.enum(['privacy', 'speed']).default('privacy'),
  lead: nameText.default('draw'),
  gap: z.number().min(1e-9).max(1).default(1e-6),
  slices: nameText.optional(),
  currency: nameText.optional(),
  deal: keys({
    order: z.array(nameText).max(MAX_MEMBERS).optional(),
    shares: z
      .union(
        [z.literal('equal'), z.record(z.string().normalize(), z.number().min(0))],
        'must be equal, or a fraction for each company, such as { mill: 0.4, works: 0.6 }',
      )
      .default('equal'),
  }).optional(),
  schedule: scheduleSchema.optional(),
  absent: z
    .enum(['wait', 'hold'])
    .transform((rule) => (rule === 'hold' ? rule : undefined))
    .optional(),
  ...occasionSchema.shape,
  released: z
    .array(entrySchema.extend({ name: nameText }))
    .max(MAX_SHARED_ROWS)
    .optional(),
});

function checkMembers({ members }: Agreement, fail: Fail): void {
  const seen = new Set<string | undefined>();
  members.forEach(({ name, peer }, i) => {
    const fault = memberNameFault(name);
    if (fault) fail(['members', i], fault);
    // Folders that differ only in case are one folder on Windows and macOS.
    if (seen.has(name.toLowerCase())) fail(['members', i], `the member ${quote(name)} is listed twice`);
    if (peer && seen.has(peer)) fail(['members', i], `${name} has a peer id that is already listed`);
    seen.add(name.toLowerCase()).add(peer);
  });
  if (members.every(({ neutral }) => neutral)) fail(['members'], 'every member is neutral, so nobody has a model');
}

function checkDeal(agreement: Agreement, fail: Fail): void {
  const { order, shares = 'equal' } = agreement.deal ?? {};
  const names = memberNames(agreement);
  const companies = companiesOf(agreement).map((member) => names[member]);
  const requireAll = (key: string, given: string[]): void => {
    for (const [i, name] of given.entries()) {
      const path = ['deal', key, key === 'order' ? i : name];
      requireMember(names, name, path, fail);
      if (!companies.includes(name)) fail(path, `deal.${key} names ${name}, which is neutral and has no model`);
      if (given.indexOf(name) < i) fail(path, `deal.${key} lists ${name} twice`);
    }
    const missing = companies.filter((name) => !given.includes(name));
    if (missing.length > 0) fail(['deal', key], `deal.${key} leaves out ${listed(missing)}. Name every company`);
  };
  if (order) requireAll('order', order);
  if (shares === 'equal') return;
  requireAll('shares', Object.keys(shares));
  const sum = Object.values(shares).reduce((a, b) => a + b, 0);
  if (Math.abs(sum - 1) > 1e-9) fail(['deal', 'shares'], `the shares add up to ${figure(sum, 10)}, not to 1`);
}

function checkLinks(agreement: Agreement, fail: Fail): void {
  const { topology } = agreement;
  if (typeof topology !== 'object') return;
  const names = memberNames(agreement);
  topology.links.forEach((link, i) => {
    for (const name of link) requireMember(names, name, ['topology', 'links', i], fail);
    if (link[0] === link[1]) fail(['topology', 'links', i], `${link[0]} is linked to itself`);
  });
  const pair = routesOf(topology, names).unreachable();
  if (pair)
    fail(
      ['topology'],
      `the topology is not strongly connected: no path of links leads from ${names[pair[0]]} to ${names[pair[1]]}`,
    );
}

/**
 * The agreement with every template and table written out, which parses to itself. It keeps its sets for mappings to use.
 * Only an agreement's own file may name a table: one from a log or a program never makes us read a file.
 */
export function parseAgreement(
  data: unknown,
  fail: Fail = failIn('the agreement'),
  source: Source = {},
  occasion: Occasion = {},
): Agreement {
  const given = validate(schema, data, fail);
  const period = occasion.period === undefined ? given.period : requirePeriod(occasion.period);
  const timeline = { period, step: usualStep(given.schedule) };
  const written = { ...given, ...validate(z.object({ sets: setsSchema(timeline).optional() }), given, fail) } as Omit<
    typeof given,
    'sets'
  > & { sets?: Sets };
  const rows = expandShared(written, fail, source);
  const agreement: Agreement = { ...written, shared: rows.map(({ row }) => row), ...(period && { period }) };
  const held = Object.entries(frozenElements(given.sets, written.sets));
  if (held.length > 0) {
    const names = rows.flatMap(({ row, choice }) =>
      held.some(([set, first]) => first.includes(choice?.get(set) ?? '')) ? row.name : [],
    );
    const chosen = new Set(occasion.frozen?.rows ?? names);
    agreement.frozen = { ...occasion.frozen, rows: names.filter((name) => chosen.has(name)) };
  }
  const successions = agreement.members.flatMap((member) => {
    const chain = chainFrom(member.peer, occasion.successions);
    if (chain.length > 0) member.peer = chain[chain.length - 1].to;
    return chain;
  });
  if (successions.length > 0) agreement.successions = successions;
  if (agreement.members.length * agreement.shared.length > MAX_PAIRS)
    fail(['shared'], `members times shared rows is past the limit of ${MAX_PAIRS}`);
  checkMembers(agreement, fail);
  checkShared(rows, agreement.members);
  checkLinks(agreement, fail);
  const { slices = 'none', sets = {} } = agreement;
  if (slices !== 'none' && !Object.hasOwn(sets, slices))
    fail(
      ['slices'],
      `slices must be "none" or the name of a set under "sets".${didYouMean(slices, Object.keys(sets))}`,
    );
  checkDeal(agreement, fail);
  if (!['draw', 'turns'].includes(agreement.lead))
    requireMember(memberNames(agreement), agreement.lead, ['lead'], fail);
  return agreement.held ? agreement : holding(agreement, occasion.held);
}

/** That of a run that goes on without these companies. */
export function holding(agreement: Agreement, held: string[] = []): Agreement {
  return held.length > 0 ? parseAgreement(without(agreement, held)) : agreement;
}

export function readAgreement(file: string, warn: Warn = () => {}, occasion?: Occasion): Agreement {
  const { data, fail } = readYaml(file, warn, 'sets');
  return parseAgreement(data, fail, { file, warn }, occasion);
}

/** To check a log or a statement against. One that lacks a needed period is missing, damaged or another agreement's, as its check will say. */
export function readAgreementOf(occasion: Occasion | undefined, file: string, warn: Warn = () => {}): Agreement {
  const { data, fail } = readYaml(file, warn, 'sets');
  const { sets, period = occasion?.period } = Object(data);
  return period === undefined && Object.values(Object(sets)).some((set) => Object(set).from === 'period')
    ? parseStanding(data, fail, { file, warn }).sample
    : parseAgreement(data, fail, { file, warn }, occasion);
}

/** An agreement for every period. */
export interface StandingAgreement {
  /** As written, but with its tables' rows in it, so that it needs no file. */
  data: unknown;
  /** Written out for a period that is the same for everyone, so that members can compare it. */
  sample: Agreement;
}

export function parseStanding(
  data: unknown,
  fail: Fail = failIn('the agreement'),
  source: Source = {},
): StandingAgreement {
  const given = validate(schema, data, fail);
  const steps = Object.values(given.sets ?? {})
    .map(Object)
    .flatMap(({ from, step }) => (from === 'period' && step) || []);
  const isDated = given.schedule?.cron !== undefined || steps.some((step) => /\D/.test(step));
  const sample = parseAgreement(data, fail, source, { period: isDated ? '2001-01-01' : '1' });
  return {
    data: { ...given, shared: withoutTables(given.shared, memberNames(sample), fail, { file: source.file }) },
    sample,
  };
}

export function readStanding(file: string, warn: Warn, onTable?: Source['onTable']): StandingAgreement {
  const { data, fail } = readYaml(file, warn, 'sets');
  return parseStanding(data, fail, { file, warn, onTable });
}

export function flowYaml(value: unknown): string {
  return stringify(value, { collectionStyle: 'flow', lineWidth: 0 }).trim();
}

/** One line for each member and shared row. */
export function formatAgreement(agreement: Agreement): string {
  const members = agreement.members.map(({ addresses, ...rest }) =>
    addresses.length > 0 ? { ...rest, addresses } : rest,
  );
  const lines = Object.entries({ ...agreement, members }).flatMap(([key, value]) => {
    if (value === undefined) return [];
    if (!Array.isArray(value) || value.length === 0) return `${key}: ${flowYaml(value)}`;
    return [`${key}:`, ...value.map((entry) => `  - ${flowYaml(entry)}`)];
  });
  return `${lines.join('\n')}\n`;
}
