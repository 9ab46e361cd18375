import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { redactLog } from '../../audit/log/redact.ts';
import { rehearse, reportLog, verifyLogs } from '../../index.ts';
import { scratch } from '../../testing/folders.ts';
import { WEEKLY, weeklyModel } from '../../testing/models/weekly.ts';
import { parseAgreement } from '../agreement/agreement-file.ts';
import { differingParts, partHashes } from '../agreement/fingerprint.ts';
import { nextTime, periodAt } from '../agreement/schedule.ts';

const BASE = {
  version: 1,
  name: 'f',
  objective: 'minimize',
  members: [{ name: 'a' }],
  shared: [{ name: 'r{t}', max: 1 }],
};
const parsed = (t, period?, more = {}) => parseAgreement({ ...BASE, sets: { t }, ...more }, undefined, {}, { period });
const rolling = { from: 'period', count: 3 };

test.each([
  [rolling, '09', '09 10 11'],
  [{ ...rolling, step: 2 }, '12', '12 14 16'],
  [rolling, '2028-02-28', '2028-02-28 2028-02-29 2028-03-01'],
  [{ ...rolling, step: '1w' }, '2027-12-20T06', '2027-12-20 2027-12-27 2028-01-03'],
  [{ ...rolling, step: '1mo' }, '2027-12-31', '2027-12 2028-01 2028-02'],
  [rolling, '2027-10-30T23', '2027-10-30T23 2027-10-31T00 2027-10-31T01'],
  [
    { from: '2027-03-01', to: '2027-03-02', step: '12h' },
    undefined,
    '2027-03-01T00 2027-03-01T12 2027-03-02T00 2027-03-02T12',
  ],
])('the set %j at %s', (set, period, elements) => {
  const agreement = parsed(set, period);
  expect(agreement.sets.t.join(' ')).toBe(elements);
  expect(parseAgreement(agreement)).toEqual(agreement);
});

test.each([
  [rolling, undefined, /Add --period/],
  [rolling, '2027-02-30', /not a period/],
  [rolling, '../1', /not a period/],
  [{ ...rolling, step: 7 }, '2027-03-01', /needs a unit/],
  [{ ...rolling, step: '1w' }, '12', /must be a whole number/],
  [{ ...rolling, frozen: 3 }, '12', /nothing is left/],
  [{ from: 1, to: 3, frozen: 1 }, '12', /only with "from: period"/],
  [{ from: '2027-03-01', to: 3 }, undefined, /must end at a date/],
  [{ ...rolling, count: 1e9 }, '1', /past the limit/],
])('the set %j at %s is refused', (set, period, why) => expect(() => parsed(set, period)).toThrow(why));

test('members compare the period and the schedule', () => {
  const hashes = (...given) => partHashes(parsed([1], ...given));
  expect(hashes()).toHaveLength(9);
  expect(differingParts(hashes('1'), hashes('2', { schedule: { deadline: '1h' } }))).toEqual(['schedule', 'period']);
  for (const schedule of [{ cron: '* * * * * *' }, { cron: '0 6 30 2 *' }, { timezone: 'Berlin' }, { deadline: 30 }])
    expect(() => hashes('1', { schedule })).toThrow(/schedule\./);
});

test('a change to or from summer time neither repeats nor skips a period', () => {
  const periods = (cron, from, count) => {
    const schedule = { cron, timezone: 'Europe/Berlin' };
    const times = [Date.parse(from)];
    while (times.length <= count) times.push(nextTime(times.at(-1), schedule));
    return times
      .slice(1)
      .map((time) => periodAt(time, schedule))
      .join(' ');
  };
  expect(periods('30 2 * * *', '2027-03-26T12:00Z', 3)).toBe('2027-03-27 2027-03-28 2027-03-29');
  expect(periods('30 2 * * *', '2027-10-29T12:00Z', 3)).toBe('2027-10-30 2027-10-31 2027-11-01');
  expect(periods('0 0 * * MON', '2027-03-20T12:00Z', 2)).toBe('2027-03-22 2027-03-29');
  expect(periods('0 * * * *', '2027-10-30T23:30Z', 3)).toBe('2027-10-31T00 2027-10-31T01 2027-10-31T02');
  expect(parsed(rolling, '2027-03-01', { schedule: { cron: '0 6 * * MON' } }).sets.t[1]).toBe('2027-03-08');
});

test.each([
  ['dantzig-wolfe', ''],
  ['interior', 'deal: { order: [works, mill] }\n'],
])('under %s %j, a frozen week keeps the last plan, and the logs verify against the one file', async (method, deal) => {
  const head = `version: 1\nname: weekly\nobjective: minimize\nmethod: ${method}\n${deal}${WEEKLY}`;
  const out = scratch();
  const play = async (name, first, shift, warm?) => {
    const folder = scratch({
      'federation.yaml': `${head}members: [{ name: mill }, { name: works }]\n`,
      'mill/model.lp': weeklyModel('mill', first, shift),
      'works/model.lp': weeklyModel('works', first, shift),
    });
    return {
      folder,
      ...(await rehearse(folder, { out: join(out, name), period: String(first), warm: warm && join(out, warm) })),
    };
  };
  const [first, free, held] = [await play('a', 7, 0), await play('b', 8, 1), await play('c', 8, 1, 'a')];
  const use = ({ members }) => members[1].use.supply_8;
  expect(held).toMatchObject({ status: 'optimal', cause: null, period: '8' });
  expect(Math.abs(use(free) - use(first))).toBeGreaterThan(1);
  expect(use(held)).toBeCloseTo(use(first), 6);

  const members = /^members:\n( {2}- .*\n)+/m.exec(readFileSync(join(out, 'c', 'federation.yaml'), 'utf8'))[0];
  const [file, log, redacted] = ['federation.yaml', 'c/mill/audit.jsonl', 'redacted.jsonl'].map((name) =>
    join(out, name),
  );
  writeFileSync(file, head + members);
  redactLog(join(out, 'c/works/audit.jsonl'), redacted);
  expect(verifyLogs([log, redacted], file)).toMatchObject({ ok: true, missing: [] });
  expect(readFileSync(redacted, 'utf8')).not.toContain(use(held).toFixed(8).slice(0, 6));
  expect(reportLog(log, { model: join(held.folder, 'mill', 'model.lp') }).exposure).toBeDefined();
});
