/** contracts.csv: the prices and quantities that a member has agreed with each partner. */
import { z } from 'zod';
import { inputError, type Warn } from '../../base/errors.ts';
import { MAX_SHARED_ROWS } from '../../base/limits.ts';
import { didYouMean, listed, quote } from '../../base/words.ts';
import { type Fail, failIn, keys, nameText, validate } from '../../base/yaml-file.ts';
import { type Contract, isBalance, memberNames, requireMember } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { choicesOf, countChoices, fill, setsIn } from '../indexed/sets.ts';
import { amountReader, checkColumns, readSheet } from '../indexed/sheet.ts';
import { signsOf } from '../matching/use-checks.ts';
import { findFile } from './member-files.ts';

/** `row` may be a template. Without a quantity, the baseline's follows from the deal's `order`. */
export interface ContractSpec {
  row: string;
  buyer: string;
  seller: string;
  price?: number;
  quantity?: number;
}

const COLUMNS = ['row', 'buyer', 'seller', 'price', 'quantity'];
const schema = keys({
  row: nameText,
  buyer: nameText,
  seller: nameText,
  price: z.number().optional(),
  quantity: z.number().min(0).optional(),
});

function writtenOut(data: unknown, { sets = {} }: Agreement, fail: Fail): ContractSpec[] {
  const { row, buyer, seller, ...figures } = validate(schema, data, fail);
  const indices = setsIn(row, sets);
  if (countChoices(indices, sets) > MAX_SHARED_ROWS) fail([], `${quote(row)} stands for more rows than can be shared`);
  return choicesOf(indices, sets).map((choice) => ({
    ...figures,
    row: fill(row, choice),
    buyer: fill(buyer, choice),
    seller: fill(seller, choice),
  }));
}

/** `sourceOf` names the place of each line. */
export function parseContracts(
  lines: unknown[],
  model: MemberModel,
  agreement: Agreement,
  me: number,
  warn: Warn,
  sourceOf = (i: number): string => `${agreement.members[me].name}'s contract ${i + 1}`,
): Contract[] {
  const names = memberNames(agreement);
  const places = new Map(agreement.shared.map(({ name }, k) => [name, k]));
  const uses = new Map(model.uses.map((use) => [use.row, use]));
  const contracts = new Map<number, Contract>();
  for (const [i, line] of lines.entries()) {
    const source = sourceOf(i);
    const fail: Fail = failIn(source);
    for (const { row: name, price = 0, quantity, ...parties } of writtenOut(line, agreement, fail)) {
      const row = places.get(name) ?? fail([], `${quote(name)} is not a shared row.${didYouMean(name, places.keys())}`);
      const pair = [parties.buyer, parties.seller];
      for (const party of pair) requireMember(names, party, [], fail);
      const [buyer, seller] = pair.map((party) => names.indexOf(party));
      const { users = pair, traded } = agreement.shared[row];
      if (buyer === seller) fail([], `${parties.buyer} is both the buyer and the seller`);
      if (buyer !== me && seller !== me) fail([], `${names[me]} is neither the buyer nor the seller`);
      if (traded === false) fail([], `the agreement says that ${quote(name)} is not traded`);
      if (!isBalance(agreement.shared[row]))
        fail([], `${quote(name)} is not a balance: a contract's row has the limit 0`);
      if (users.length !== 2 || pair.some((party) => !users.includes(party)))
        fail([], `a contract's row has just its buyer and seller as users, but ${quote(name)} has ${listed(users)}`);
      if (agreement.members[buyer + seller - me].neutral) fail([], `${names[buyer + seller - me]} is neutral`);
      const signs = signsOf(model, uses.get(row) ?? fail([], `${names[me]}'s model does not use ${quote(name)}`));
      const [role, only, sign] = buyer === me ? ['buyer', 'sell', 1] : ['seller', 'buy', -1];
      if (signs.length > 0 && !signs.includes(sign))
        fail(
          [],
          `${names[me]} is the ${role}, but its model can only ${only} on ${quote(name)}. A buyer's use is positive: swap the two names, or turn the row round`,
        );
      if (contracts.has(row)) fail([], `${quote(name)} already has a contract, at ${contracts.get(row)?.source}`);
      contracts.set(row, { row, buyer, seller, price, quantity, source });
    }
  }
  if (!agreement.deal && lines.length > 0) warn(`${sourceOf(0)}: the agreement has no "deal", so no contract counts`);
  return [...contracts.values()].sort((a, b) => a.row - b.row);
}

export function contractsIn(folder: string): string | undefined {
  return findFile(folder, /^contracts?\.(csv|tsv|txt|csv\.txt|csv\.csv)$/i);
}

export function readContracts(
  folder: string,
  model: MemberModel,
  agreement: Agreement,
  me: number,
  warn: Warn,
): Contract[] | undefined {
  const file = contractsIn(folder);
  const workbook = !file && agreement.deal && findFile(folder, /^contracts?\.(xls[xmb]?|ods|numbers)$/i);
  if (workbook) throw inputError(workbook, undefined, 'save this sheet as contracts.csv');
  if (!file) return undefined;
  const sheet = readSheet(file, COLUMNS, warn);
  const { header, lines } = sheet;
  checkColumns(sheet, [], warn);
  const missing = COLUMNS.slice(0, 4).find((column) => !header.cells.includes(column));
  if (missing)
    throw inputError(file, header.line, `there is no column "${missing}". The columns are ${listed(COLUMNS)}`);
  const table = lines.map(({ cells }) => COLUMNS.map((column) => cells[header.cells.indexOf(column)] ?? ''));
  const amountIn = amountReader(
    sheet,
    table.flatMap((cells) => cells.slice(3)),
    { empty: 'none', ambiguous: 'Write it with no thousands separator, and with two or four decimals' },
  );
  const sourceOf = (i: number): string => `${file}:${lines[i].line}`;
  const specs = table.map(([row, buyer, seller, ...figures], i) => {
    const [price, quantity] = figures.map((cell) => (cell ? amountIn(cell, failIn(sourceOf(i))) : undefined));
    return { row, buyer, seller, price, quantity };
  });
  return parseContracts(specs, model, agreement, me, warn, sourceOf);
}

/** A rehearsal has both copies, and so can name both lines. Nodes compare theirs as the run starts. */
export function requireSameCopies(members: { contracts?: Contract[] }[], { members: all, shared }: Agreement): void {
  const copies = members.map(({ contracts = [] }) => new Map(contracts.map((contract) => [contract.row, contract])));
  for (const [me, own] of copies.entries())
    for (const contract of own.values()) {
      const partner = contract.buyer + contract.seller - me;
      const theirs = copies[partner].get(contract.row);
      const start = `the contract for ${quote(shared[contract.row].name)}`;
      if (!theirs) throw inputError(contract.source, undefined, `${all[partner].name} has no copy of ${start}`);
      const keys = (['buyer', 'price', 'quantity'] as const).filter((key) => contract[key] !== theirs[key]);
      if (keys.length > 0)
        throw inputError(contract.source, undefined, `${start} differs from ${theirs.source} in its ${listed(keys)}`);
    }
}
