import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readFederation } from '../federation/member/member-folder.ts';
import { answerOffer, buildModel, rehearse, verifyLogs, verifyStatement } from '../index.ts';
import { ROOT, scratch } from '../testing/folders.ts';
import { cosolve, until } from '../testing/processes.ts';

const read = (...path) => readFileSync(join(...path), 'utf8');

/** The bundled example, with one text replaced in one file. */
function edited(file, from, to) {
  const folder = scratch();
  cpSync(join(ROOT, 'examples', 'deal'), folder, { recursive: true });
  writeFileSync(join(folder, file), read(folder, file).replace(from, to));
  return folder;
}

test.each([
  [
    'bikes/contracts.csv',
    '72',
    '73',
    /press.contracts.csv:3: .*"parts_w1" differs from .*bikes.contracts.csv:3 in its price/,
  ],
  ['bikes/contracts.csv', /parts.*/, '', /press.contracts.csv:3: bikes has no copy/],
  ['bikes/contracts.csv', 'tube_', 'tub_', /contracts.csv:2: "tub_w1" is not a shared row. Did you mean "tube_w1"/],
  ['bikes/contracts.csv', 'mill', 'mil', /contracts.csv:2: "mil" is not a member/],
  ['bikes/contracts.csv', 'bikes,mill', 'bikes,press', /contracts.csv:2: .* but "tube_w1" has mill and bikes/],
  ['mill/contracts.csv', 'press,mill', 'mill,press', /contracts.csv:2: mill is the buyer, but its model can only sell/],
  ['mill/contracts.csv', 'sheet_w{week}', 'truck_hours', /contracts.csv:2: "truck_hours" is not a balance/],
  [
    'mill/contracts.csv',
    /$/,
    'tube_w2,bikes,mill,40,5\n',
    /contracts.csv:4: "tube_w2" already has a contract, at .*:3/,
  ],
  ['mill/contracts.csv', '38', '38 EUR', /contracts.csv:2: "38 EUR" is not a number/],
  ['mill/contracts.csv', 'quantity', 'quantty', /contracts.csv:1: .* Did you mean "quantity"/],
  ['mill/policy.yaml', ', deal', '', /policy.yaml: the agreement has a deal, which this policy forbids/],
  [
    'federation.yaml',
    'shares: equal',
    'shares: { mill: 0.5, press: 0.3, bikes: 0.3 }',
    /yaml:26: the shares add up to 1.1/,
  ],
  ['federation.yaml', 'bikes, press, mill]', 'bikes, mill]', /yaml:26: deal.order leaves out press/],
])('%s with %s as %s is refused', (file, from, to, why) => {
  expect(() => readFederation(edited(file, from, to), false, () => {})).toThrow(why);
});

test('contracts are read as a spreadsheet saves them', () => {
  const saved =
    '\ufeffContracts;;\r\nRow;Buyer;Seller;Price\r\nsheet_w{week};press;mill;38,00\r\ntube_w{week};bikes;mill;41,00\r\n';
  const [{ contracts }] = readFederation(edited('mill/contracts.csv', /.*/s, saved), false, () => {}).members;
  expect(contracts.map(({ price }) => price)).toEqual([38, 38, 38, 38, 41, 41, 41, 41]);
});

test('a company reads the offer and declines it, and every plan is then the baseline', async () => {
  const [folder, out] = [edited('press/policy.yaml', 'crowd', 'accept: ask\ncrowd'), scratch()];
  const press = join(out, 'press');
  const running = cosolve(['local', folder, '--out', out]);
  await until(() => existsSync(join(press, 'offer', 'result.json')));
  expect((await cosolve(['report', press])).stdout).toMatch(
    /^A deal is on offer\. The joint plan would save 4,686\.50 EUR/,
  );
  expect(read(press, 'plan.html')).toMatch(
    /With mill.*sheet_w1<\/td><td>takes<\/td><td class="n">25<\/td><td class="n">100</s,
  );
  expect((await cosolve(['decline', press])).code).toBe(0);
  expect(await running).toMatchObject({ code: 7, stdout: expect.stringContaining('press declined the deal') });
  for (const member of ['mill', 'press', 'bikes']) {
    expect(read(out, member, 'plan.csv')).toBe(read(out, member, 'baseline.csv'));
    expect(read(out, member, 'plan.csv')).not.toBe(read(out, member, 'proposal.csv'));
    expect(JSON.parse(read(out, member, 'result.json')).deal).toMatchObject({ payment: 0, declinedBy: ['press'] });
    expect(['statement.json', 'draft.json', 'offer'].filter((name) => existsSync(join(out, member, name)))).toEqual([]);
  }
  expect(() => answerOffer(press, 'accept')).toThrow('this run has ended');
});

function* withOneChange(value) {
  if (typeof value === 'number') yield value + 0.01;
  else if (typeof value === 'string') yield (value.startsWith('a') ? 'b' : 'a') + value.slice(1);
  else {
    if (Array.isArray(value) && value.length > 0) yield value.slice(0, -1);
    for (const key of Object.keys(value))
      for (const part of withOneChange(value[key])) yield Object.assign(structuredClone(value), { [key]: part });
  }
}

test('a program accepts a deal, and its statement fails with any one thing changed', async () => {
  const model = (cost, sign, rows) =>
    buildModel({
      sense: 'minimize',
      variables: { early: { cost: cost[0] }, late: { cost: cost[1] } },
      rows: { early: { terms: { early: sign } }, late: { terms: { late: sign } }, ...rows },
    });
  const contracts = [{ row: '{when}', buyer: 'shop', seller: 'farm', price: 10 }];
  const policy = { version: 1, allow: ['primal', 'deal'], accept: 'ask' };
  const out = scratch();
  const result = await rehearse(
    {
      ...{ name: 'eggs', objective: 'minimize', currency: 'GBP', sets: { when: ['early', 'late'] } },
      members: [
        { name: 'farm', model: model([2, 7], -1), contracts, policy },
        { name: 'shop', model: model([1, 0], 1, { need: { terms: { early: 1, late: 1 }, min: 10 } }), contracts },
      ],
      shared: [{ name: '{when}', equals: 0, unit: 'box' }],
      deal: { order: ['shop', 'farm'] },
    },
    { out, onEvent: (event) => event.type === 'offer' && answerOffer(event.out, 'accept') },
  );
  expect(result.members.map(({ deal }) => deal)).toMatchObject([
    { status: 'agreed', baseline: -30, joint: -80, saving: 40, payment: 30, gain: 20 },
    { status: 'agreed', baseline: 100, joint: 110, saving: 40, payment: -30, gain: 20 },
  ]);
  const [federation, file] = [join(out, 'federation.yaml'), join(out, 'farm', 'statement.json')];
  expect(
    verifyLogs(
      ['farm', 'shop'].map((name) => join(out, name, 'audit.jsonl')),
      federation,
    ).ok,
  ).toBe(true);
  const audit = () => cosolve(['audit', 'statement', file, '--federation', federation]);
  expect(await audit()).toMatchObject({ code: 0, stdout: expect.stringContaining('farm pays 30.00 GBP') });
  const changes = [...withOneChange(JSON.parse(read(file)))];
  expect(changes.length).toBeGreaterThan(35);
  for (const changed of changes) {
    writeFileSync(file, JSON.stringify(changed));
    expect(verifyStatement(file, federation).ok, JSON.stringify(changed)).toBe(false);
  }
  expect((await audit()).code).toBe(6);
});
