import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { expect, test } from 'vitest';
import { jointLines } from '../cli/output/summary.ts';
import { readResults } from '../federation/results/stored-results.ts';
import { resultOf } from '../node/run/result.ts';
import { executablePath } from '../testing/browser.ts';
import { asFederation, scratch, scratchFile } from '../testing/folders.ts';
import { chain } from '../testing/models/chain.ts';
import { written } from '../testing/models/instances.ts';
import { outputOf } from '../testing/outputs.ts';
import { cosolve } from '../testing/processes.ts';
import { STORED } from '../testing/surface.ts';
import { readHoldings } from './holdings.ts';
import { renderPage } from './output/page.ts';
import { renderWorkbook } from './output/workbook.ts';
import { planReport } from './plan-report.ts';
import { writeReports } from './write-reports.ts';

const HOSTILE = ['</td><img src=x onerror=alert(1)>"', '=HYPERLINK("x")', "'+1", '1e5', 'größe,&amp;'];
const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import openpyxl']).status === 0);

function week(shift?: number) {
  const instance = chain([3, 2, 4], 2, { neutral: true, names: ['mill', 'press', 'bikes'], shift });
  const { variables } = instance.models[1];
  variables.splice(-HOSTILE.length, HOSTILE.length, ...HOSTILE);
  instance.agreement.name = HOSTILE[0];
  return instance;
}
const before = await outputOf(week());
const out = await outputOf(week(1), { warm: before });
const press = readResults(join(out, 'press'));
const write = (folder, options = {}) => writeReports(folder, options, (text) => expect.fail(text));
const reportIn = (folder) => planReport(readHoldings(folder, (text) => expect.fail(text)));

// .ci/run installs a browser and openpyxl, so there these never skip.
test.skipIf(!executablePath)(
  'in Chromium, the page shows trade by partner and week, and keeps names as text',
  async () => {
    const [{ html }] = await write(join(out, 'press'), { out: scratch() });
    const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
    try {
      const [page, trouble] = [await browser.newPage(), []];
      page.on('pageerror', (error) => trouble.push(error)).on('console', (line) => trouble.push(line.text()));
      page.on('request', (request) => request.isNavigationRequest() || trouble.push(request.url()));
      await page.goto(pathToFileURL(html).href);
      const numbers = async (selector) =>
        (await page.locator(selector).allInnerTexts()).map((text) => Number(text.replaceAll(',', '')));
      const near = (values) => values.map((value) => expect.closeTo(value, 1));
      const { alone, joint, payment, gain } = press.result.settlement;
      expect(await numbers('.figures .value')).toEqual(near([alone, joint, -payment, gain]));
      for (const [title, row, sign] of [
        ['Takes from mill', 'supply1', 1],
        ['Ships to bikes', 'supply2', -1],
      ]) {
        const figure = `h3:has-text("${title}") + figure`;
        const weeks = [1, 2, 3, 4].map((w) => sign * press.result.use[`${row}(2,${w})`]);
        expect(await numbers(`${figure} tbody tr:nth-child(2) td`)).toEqual(
          near([...weeks, weeks.reduce((a, b) => a + b)]),
        );
        expect((await page.locator(`${figure} rect`).first().boundingBox()).height).toBeGreaterThan(5);
      }
      const text = await page.innerText('body');
      for (const name of HOSTILE) expect(text).toContain(name);
      expect(text).not.toMatch(/NaN|undefined|Infinity|\de-\d/);
      expect([await page.locator('img, script').count(), trouble]).toEqual([0, []]);
    } finally {
      await browser.close();
    }
  },
);

test.skipIf(!python)(
  "openpyxl reads every figure from the workbook, in the model's order, and no formula",
  async () => {
    const [{ xlsx }] = await write(join(out, 'press'), { out: scratch() });
    const script = `import json, sys, openpyxl
book = openpyxl.load_workbook(sys.argv[1])
kinds = sorted({cell.data_type for sheet in book for row in sheet for cell in row})
print(json.dumps([kinds, {sheet.title: list(sheet.values) for sheet in book}]))`;
    const [kinds, sheets] = JSON.parse(execFileSync(python, ['-Wignore', '-c', script, xlsx], { encoding: 'utf8' }));
    expect(kinds).toEqual(['n', 's']);
    expect(sheets['All variables'].slice(1)).toEqual(
      week(1).models[1].variables.map((name, j) => [name, press.plan[j][1]]),
    );
    const { use, prices, settlement } = press.result;
    expect(sheets['All shared rows'].slice(1).map((row) => [row[0], row[4], row[5]])).toEqual(
      Object.keys(use).map((name) => [name, use[name], prices[name]]),
    );
    expect(sheets['All own limits'].slice(1).map((row) => [row[0], row[4]])).toEqual(
      press.details.binding.map(({ name, dual }) => [name, dual]),
    );
    expect(sheets.Payments.find(([label]) => label === 'Total')[5]).toBe(settlement.payment);
    expect(sheets.Summary.find(([label]) => label === 'Gain')[1]).toBe(settlement.gain);
  },
);

test('it shows what moved since the run that it started from, and nothing against itself', async () => {
  const earlier = new Map(readResults(join(before, 'press')).plan);
  const moved = press.plan.filter(([name, value]) => Math.abs(value - earlier.get(name)) > 1e-3);
  const { rows } = reportIn(join(out, 'press')).sections[0].full;
  expect(moved.length).toBeGreaterThan(5);
  expect(rows.filter(([what]) => what === 'Plan')).toEqual(
    moved.map(([name, value]) => [
      'Plan',
      name,
      earlier.get(name),
      value,
      expect.closeTo(value - earlier.get(name), 6),
    ]),
  );
  const [{ html }] = await write(join(out, 'press'), { out: scratch(), since: out });
  expect(readFileSync(html, 'utf8')).toContain(`0 of ${press.plan.length} variables moved`);
  await expect(write(join(out, 'press'), { since: join(out, 'mill') })).rejects.toThrow("mill's result, not press's");
});

test.each([
  ['a positive price', 'min\n 2 x\nst\n ash: - x = 0\nend', 'min\n 9 z\nst\n ash: y = 0\n y + z >= 4\nend', -8],
  ['a negative price', 'min\n 7 z\nst\n ash: - x = 0\n x + z = 4\nend', 'min\n 3 y\nst\n ash: y = 0\nend', 12],
])('at %s, the member whose use is negative ships', async (_, giver, taker, pays) => {
  const folder = await outputOf(written([{ name: 'ash', equals: 0 }], [giver, taker]));
  const [first, second] = ['m1', 'm2'].map((name) => reportIn(join(folder, name)).sections);
  expect([first[0].tables, second[0].tables]).toMatchObject([
    [{ title: 'Ships to m2', rows: [['ash', 4]] }],
    [{ title: 'Takes from m1', rows: [['ash', 4]] }],
  ]);
  expect(first[1].tables[0].rows.at(-1).at(-1)).toBe(pays);
  expect(first[0].notes.join().includes('the side that ships pays')).toBe(pays > 0);
});

test('the banner warns of a loss, and calls no plan optimal that has a wide gap', () => {
  const holdings = readHoldings(join(out, 'mill'), () => {});
  const pageWith = (change) => renderPage(planReport({ ...holdings, result: { ...holdings.result, ...change } }), '');
  expect(pageWith({})).toMatch(/class="lead">The joint plan is optimal. mill is [\d,.]+ better off/);
  const settlement = { ...holdings.result.settlement, gain: -12 };
  expect(pageWith({ settlement })).toMatch(/class="alert verdict">[^<]*mill is 12 worse off/);
  expect(pageWith({ gap: 0.021 })).toContain('within 2.1% of the best possible');
  expect(pageWith({ gap: 0.021 })).not.toContain('optimal');
  expect(pageWith({ status: 'stopped', objective: null, bound: null, gap: 0.1 })).toContain('gap at most 10%');
  const line = (change) => jointLines({ ...holdings.result, seconds: 1, objective: 50, ...change })[0];
  expect(line({ bound: 49, gap: 0.02 })).toBe('within the agreed gap: objective 50, bound 49, gap 0.02');
  expect(line({ status: 'stopped', bound: null, gap: 1 })).toBe('stopped: objective 50, gap at most 1');
});

test('a member that knows the objective and the bound has the exact gap, not the announced one', () => {
  const { agreement, members } = asFederation(week());
  const gapOf = (known) =>
    resultOf({ conclusion: { status: 'stopped', gap: 1, ...known }, seconds: 0 }, agreement, 0, members[0].model).gap;
  expect([gapOf({ objective: 200, bound: 170 }), gapOf({})]).toEqual([0.15, 1]);
});

test('control characters in names reach no file as such', async () => {
  const instance = written([{ name: 'r', max: 1 }], Array(2).fill('min\n x + y\nst\n r: x <= 0\n y >= 1\nend'));
  instance.models[0].variables = ['a\x1b[2J\x9b', 'b\u202e\r\n'];
  instance.models[0].rows[1].name = 'c\x07';
  const folder = join(await outputOf(instance), 'm1');
  const [{ html }] = await write(folder);
  expect(readFileSync(join(folder, 'plan.csv'), 'utf8')).toBe(
    'variable,value\na\\u001b[2J\\u009b,0\nb\\u202e\\u000d\\u000a,1\n',
  );
  expect(readFileSync(html, 'utf8')).toContain('c\\u0007');
  expect(readFileSync(html, 'utf8')).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
});

test.skipIf(!python)('no cell holds NaN, an infinity, a control character or more than Excel allows', async () => {
  const rows = [[NaN, -Infinity, 'a\x1b\uffff', '😀'.repeat(20_000), 1]];
  const full = { kind: 'list', title: 'All', headings: [], rows };
  const report = { ...reportIn(join(out, 'mill')), sections: [{ name: 'S', title: '', notes: [], tables: [], full }] };
  const script =
    'import json, sys, openpyxl; print(json.dumps(list(openpyxl.load_workbook(sys.argv[1])["All"].values)))';
  const file = scratchFile('plan.xlsx', await renderWorkbook(report));
  expect(JSON.parse(execFileSync(python, ['-Wignore', '-c', script, file], { encoding: 'utf8' })).at(-1)).toEqual([
    null,
    null,
    'a\\u001b\\uffff',
    `${'😀'.repeat(16_383)}…`,
    1,
  ]);
});

test('a run with no plan says why', async () => {
  const instance = written(
    [{ name: 'r', max: 1 }],
    ['min\n x\nst\n r: x <= 0\n x >= 3\nend', 'min\n y\nst\n r: y <= 0\nend'],
  );
  const { overview, sections } = reportIn(join(await outputOf(instance), 'm1'));
  expect([overview.cautions, overview.figures, sections]).toEqual([
    ['The nearest plan misses r by 2 (too high).'],
    [],
    [],
  ]);
});

test.each(readdirSync(join(STORED, 'runs')))("the first release's folders of %s give reports", async (method) => {
  const reports = await write(join(STORED, 'runs', method), { out: scratch() });
  expect(reports.map(({ member }) => member)).toEqual(['cars', 'ferry', 'mill']);
  const { settlement } = JSON.parse(readFileSync(join(STORED, 'runs', method, 'mill', 'result.json'), 'utf8'));
  const { overview, sections } = reportIn(join(STORED, 'runs', method, 'mill'));
  expect(overview.figures.at(-1)).toMatchObject({ label: 'Gain', value: expect.closeTo(settlement.gain, 6) });
  expect(
    sections
      .find(({ name }) => name === 'Payments')
      .tables[0].rows.at(-1)
      .at(-1),
  ).toBeCloseTo(settlement.payment, 6);
});

test('the page of a huge plan stays small, and says what it leaves out', () => {
  const plan = Array.from({ length: 100_000 }, (_, j) => [j % 2 ? `x${j}` : `y(${Math.floor(j / 100)},${j % 100})`, j]);
  const page = renderPage(planReport({ ...readHoldings(join(out, 'mill'), () => {}), plan, earlier: undefined }), '');
  expect(page.length).toBeLessThan(1e6);
  expect(page).toContain('49,700 more lines are in plan.xlsx');
});

test('the command replaces an earlier report, and nothing else', async () => {
  const copy = scratch();
  cpSync(out, copy, { recursive: true });
  const { code, stdout } = await cosolve(['report', copy, '--json']);
  expect([code, JSON.parse(stdout).reports.map(({ member }) => member)]).toEqual([
    0,
    ['bikes', 'hub', 'mill', 'press'],
  ]);
  await write(copy);
  const [html, xlsx] = ['plan.html', 'plan.xlsx'].map((file) => join(copy, 'press', file));
  expect([html, xlsx].map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o600]);
  appendFileSync(xlsx, 'my notes');
  await expect(write(copy)).rejects.toThrow(/plan.xlsx: it already exists/);
  writeFileSync(html, 'my page');
  await expect(write(copy)).rejects.toThrow(/plan.html: it already exists/);
  expect([readFileSync(html, 'utf8'), readFileSync(xlsx, 'latin1').slice(-8)]).toEqual(['my page', 'my notes']);
});

test.each([
  ['result.json', (text) => text.slice(0, 50), 'cut short'],
  ['result.json', (text) => text.replace('"version": 1', '"version": 2'), 'has version 2'],
  ['details.json', (text) => text.replace('ffff', '0000'), 'of another run'],
  ['plan.csv', (text) => text.replace(/\n.*\n/, '\nmake;1,5;\n'), 'plan.csv:2: this is not'],
])('a damaged %s is named', async (file, damage, message) => {
  const copy = scratch();
  cpSync(join(out, 'mill'), copy, { recursive: true });
  writeFileSync(join(copy, file), damage(readFileSync(join(copy, file), 'utf8')));
  await expect(write(copy)).rejects.toThrow(message);
});
