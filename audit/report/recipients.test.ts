import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readAgreement } from '../../federation/agreement/agreement-file.ts';
import { readFederation } from '../../federation/member/member-folder.ts';
import { compareRatios } from '../../node/local/coarsening.ts';
import { rehearse } from '../../node/local/rehearse.ts';
import { scratch } from '../../testing/folders.ts';
import { verifyLogs } from '../verify/verify.ts';
import { reportLog, reportLogs } from './report-log.ts';

// The works needs 50 t. The mill makes 30 at 7 and the rest at 13, which is then the price. Buying outside costs 15.
const folder = scratch({
  'federation.yaml': `version: 1
name: pair
objective: minimize
method: interior
members: [{ name: mill }, { name: works }, { name: hub, neutral: true }]
shared: [{ name: steel, equals: 0, users: [mill, works], entitlements: { mill: 0, works: 0 } }]`,
  'mill/model.lp':
    'Minimize\n 7 regular_1 + 13 overtime_1\nSubject To\n steel: - regular_1 - overtime_1 = 0\nBounds\n regular_1 <= 30\n overtime_1 <= 90\nEnd',
  'works/model.lp': 'Minimize\n 15 spot\nSubject To\n steel: bought = 0\n need: bought + spot = 50\nEnd',
});
const [model, quiet] = [join(folder, 'mill', 'model.lp'), () => {}];

async function run(coarsen) {
  const federation = readFederation(folder, false, quiet);
  for (const member of federation.members)
    member.policy = { version: 1, allow: ['totals', 'disguised'], fallback: false };
  federation.members[0].policy.coarsen = coarsen;
  const out = scratch();
  return { ...(await rehearse(federation, { out })), out, log: (name = 'mill') => join(out, name, 'audit.jsonl') };
}

test('a report names the cost that a price gives away and the line that stops it, and adds runs up', async () => {
  const exact = await run();
  const first = reportLog(exact.log(), { model });
  expect(first.opening.join('\n')).toMatch(/works can .* exactly the cost of overtime_1, 13 a unit of steel/);
  expect(first.recipients.find(({ member }) => member === 'hub')).toMatchObject({
    prices: [],
    costs: [],
    reads: false,
  });

  const rounded = await run(parse(first.unrounded.line).coarsen);
  for (const result of rounded.members) expect(result).toMatchObject({ coarsened: true, methods: ['interior'] });
  expect(rounded.members[1].prices.steel).toBeCloseTo(1.25 ** 11, 5);
  expect(rounded.members[0].ownObjective).toBeCloseTo(7 * 30 + 13 * 20, 5);
  expect(reportLog(rounded.log(), { model }).unrounded).toBeUndefined();
  const agreement = readAgreement(join(rounded.out, 'federation.yaml'), quiet);
  expect(verifyLogs(['mill', 'works', 'hub'].map(rounded.log), agreement).ok).toBe(true);

  const html = join(scratch(), 'all.html');
  const { recipients } = reportLogs([exact.log(), rounded.log(), exact.log()], { model, html }, quiet);
  const works = recipients.find(({ member }) => member === 'works');
  expect(works).toMatchObject({ runs: 2, prices: ['steel'], costs: [{ isRounded: false }, { isRounded: true }] });
  expect(readFileSync(html, 'utf8')).toMatch(/in 2 runs.*the rounded cost of overtime_1/s);
  const kept = reportLogs([exact.log(), rounded.log()], { model: 'gone.lp', keptFor: () => model }, quiet);
  expect(kept.recipients).toEqual(recipients);
  expect(() => reportLogs([exact.log(), exact.log('works')], {}, quiet)).toThrow(/Give one member's logs/);
});

test('compare gives what a ratio loses of the saving', async () => {
  // Powers of 4 make overtime and the spot price tie at 16, so some overtime is given up.
  const [fine, coarse] = await compareRatios(readFederation(folder, false, quiet), [1.05, 4], { out: scratch() });
  expect(fine.loss).toBeCloseTo(0, 4);
  expect(coarse.loss).toBeGreaterThan(1);
  expect(coarse.loss).toBeLessThanOrEqual(2 * 20);
  expect(coarse.fraction).toBeCloseTo(coarse.loss / (15 * 50 - 470), 6);
});
