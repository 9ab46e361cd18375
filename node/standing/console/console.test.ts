/** `demo --serve`, as a newcomer meets it. */
import { once } from 'node:events';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { chromium } from 'playwright-core';
import { beforeAll, expect, test } from 'vitest';
import { executablePath } from '../../../testing/browser.ts';
import { scratch } from '../../../testing/folders.ts';
import { cosolve, until } from '../../../testing/processes.ts';

const out = scratch();
const demo = cosolve(['demo', '--serve', '--out', out, '--json']);
let consoles;
beforeAll(async () => {
  await until(() => demo.output.stdout.endsWith('\n}\n') || demo.child.exitCode !== null);
  ({ consoles } = JSON.parse(demo.output.stdout));
});

async function ask(path, headers = {}, form?) {
  const [response] = await once(
    request(new URL(path, consoles.mill), { headers, method: form ? 'POST' : 'GET' }).end(form),
    'response',
  );
  return { status: response.statusCode, body: await text(response) };
}

test('the console wants its token, its own name and its own origin', async () => {
  const { search, hostname } = new URL(consoles.mill);
  const cases: [number, ...Parameters<typeof ask>][] = [
    [200, `/${search}`],
    [200, '/status', { authorization: `Bearer ${search.slice(7)}` }],
    [200, '/healthz'],
    [401, '/'],
    [401, `/${new URL(consoles.press).search}`],
    [401, '/start', {}, 'period=1'],
    [403, `/${search}`, { host: 'other.example' }],
    [403, `/start${search}`, { origin: 'http://other.example' }, 'period=1'],
    [403, `/start${search}`, { origin: new URL(consoles.press).origin }, 'period=1'],
    [400, `/start${search}`, {}, 'period=../x'],
    [409, `/answer${search}`, {}, 'run=1&answer=accept'],
    [404, `/runs/..%2F/identity.key${search}`],
  ];
  const replies = await Promise.all(cases.map(([, ...given]) => ask(...given)));
  expect([hostname, ...replies.map(({ status }) => status)]).toEqual(['127.0.0.1', ...cases.map(([status]) => status)]);
  for (const { status, body } of replies) if (status === 401 || status === 403) expect(body).not.toContain(search);
});

test.skipIf(!executablePath)(
  'on a phone and by keyboard, a planner starts runs, answers their deals and reads them',
  async () => {
    const browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
    try {
      const page = await browser.newPage({ viewport: { width: 360, height: 700 } });
      const [hosts, faults] = [new Set(), []];
      page.setDefaultTimeout(120_000);
      page.on('request', (sent) => hosts.add(new URL(sent.url()).host));
      page.on(
        'console',
        (message) =>
          message.type() === 'error' && !/favicon/.test(message.location().url) && faults.push(message.text()),
      );
      const press = async (id) => {
        await page.waitForSelector(`#${id}`);
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
        for (let tabs = 0; (await page.evaluate('document.activeElement.id')) !== id; tabs++) {
          expect(tabs).toBeLessThan(30);
          await page.keyboard.press('Tab');
        }
        await Promise.all([page.waitForEvent('load'), page.keyboard.press('Enter')]);
      };
      await page.goto(consoles.mill);
      await press('start');
      await page.getByRole('link', { name: 'Read the offer' }).click();
      await page.getByText('A deal is on offer').first().waitFor();
      await page.goBack();
      await press('accept');
      await page.getByText('Every company signed the deal').waitFor();
      await page.getByRole('link', { name: 'Disclosures' }).click();
      await page.getByText('The policy was kept').first().waitFor();
      expect(await page.locator('body').innerText()).toContain('exactly the cost of hired_truck_hours, 35 ');
      await page.goBack();
      await press('start');
      await press('decline');
      await page.getByText('mill declined the deal').waitFor();
      await page.getByRole('link', { name: 'What each partner has learnt' }).click();
      await page.getByText('This covers 2 runs').waitFor();
      await page.goBack();

      const [file, markup] = [join(out, 'federation.yaml'), '<img src=x onerror=alert(1)>'];
      const agreed = readFileSync(file);
      appendFileSync(file, `"${markup}": 1\n`);
      await page.getByText(markup).waitFor();
      writeFileSync(file, agreed);
      expect([await page.locator('img').count(), [...hosts], faults]).toEqual([0, [new URL(consoles.mill).host], []]);
      expect((await ask('/metrics')).body).toContain('\ncosolve_runs_total{status="optimal",cause=""} 2\n');
    } finally {
      await browser.close();
    }
  },
);

test('status and the metrics say who is online, the metrics with no name; and SIGTERM ends it all', async () => {
  const { stdout } = await cosolve(['status', join(out, 'press')]);
  expect(stdout).toContain(`press in deal: ${consoles.press}\n`);
  const { body } = await ask('/metrics');
  expect(body).toContain('\ncosolve_members 4\n');
  expect(body).not.toMatch(/mill|press|bikes|hub|saving|EUR/);
  demo.child.kill('SIGTERM');
  expect((await demo).code).toBe(0);
  expect(await cosolve(['start', join(out, 'press')])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no node is serving'),
  });
});
