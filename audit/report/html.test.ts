import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { formatLp } from '../../model/formats/lp-writer.ts';
import { executablePath } from '../../testing/browser.ts';
import { example, scratch } from '../../testing/folders.ts';
import { Simulation } from '../../testing/runs/simulation.ts';
import { HtmlReport } from './html.ts';
import { buildReport } from './report.ts';
import { reportLog } from './report-log.ts';

const HOSTILE = '</script><img src=x onerror=alert(1)>"';

describe.skipIf(!executablePath)('in Chromium', () => {
  const instance = example('supply-chain');
  instance.agreement.name = HOSTILE;
  instance.agreement.shared[0].name = HOSTILE;
  for (const { rows } of instance.models) rows[0].name = HOSTILE;
  const simulation = new Simulation(instance, { settings: { method: 'benders', lead: 'press' } }).run();
  const folder = scratch({
    ...simulation.members[0].disk.files,
    'model.lp': formatLp(example('supply-chain').models[0]),
    'mapping.yaml': JSON.stringify({ version: 1, rows: { steel_w1: HOSTILE } }),
  });
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
  });
  afterAll(() => browser.close());

  async function open(file) {
    const page = await browser.newPage();
    const trouble = [];
    page.on('pageerror', (error) => trouble.push(error)).on('dialog', (dialog) => trouble.push(dialog.message()));
    page
      .on('console', (line) => trouble.push(line.text()))
      .on('request', (request) => request.isNavigationRequest() || trouble.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    return { page, trouble };
  }

  test('the report shows who learned what, opens every value, and keeps names as text', async () => {
    const [log, html] = [join(folder, 'audit.jsonl'), join(folder, 'report.html')];
    const report = reportLog(log, { model: join(folder, 'model.lp'), html });
    const { page, trouble } = await open(html);
    const text = await page.innerText('body');
    expect(await page.innerText('#verdict')).toMatch(/^The policy was kept.*mill gave press: its marginal values/s);
    expect(text).toMatch(/worth 47 to you at the margin: the cost of overtime/);
    expect(text).toContain(HOSTILE);
    expect([await page.locator('img').count(), await page.locator('figure svg').count()]).toEqual([0, 5]);

    await page.selectOption('#kind', 'dual');
    expect(await page.innerText('#place')).toContain(`of ${report.sent.find(({ kind }) => kind === 'dual').messages}`);
    const { body } = [...simulation.readLog(0).entries()].findLast(({ entry }) => entry.message?.body.cut).entry
      .message;
    await page.fill('#round', String(body.round));
    await page.click('#list summary');
    const shown = await page.innerText('#list pre');
    expect(shown).toContain(`intercept: ${body.cut.intercept}`);
    expect(shown).toContain(`${HOSTILE}: ${body.cut.slopes.values[0]}`);
    expect(trouble).toEqual([]);
    expect(() => reportLog(log, { html: log })).toThrow(/not overwritten/);
  });

  test('with 100,000 messages the page stays small, and the last value can be reached', async () => {
    const large = new HtmlReport();
    for (let round = 1; round <= 100_000; round++) {
      large.onMessage(
        'sent',
        {
          from: 'mill',
          to: 'press',
          body: { type: 'answer', round, cut: { intercept: round + 0.25, slopes: { rows: [1], values: [47] } } },
        },
        round,
      );
    }
    const file = join(folder, 'large.html');
    writeFileSync(file, large.render(buildReport(simulation.readLog(0)), simulation.agreement).join(''));
    const { page, trouble } = await open(file);
    await page.click('#next');
    expect(await page.innerText('#place')).toBe('51 to 100 of 100000');
    expect(await page.locator('*').count()).toBeLessThan(2000);
    await page.fill('#round', '100000');
    await page.click('#list summary');
    expect(await page.innerText('#list pre')).toContain('intercept: 100000.25');
    expect(trouble).toEqual([]);
  });
});
