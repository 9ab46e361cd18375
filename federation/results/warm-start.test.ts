import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OPEN_POLICY } from '../../policy/policy.ts';
import { ROOT, scratch } from '../../testing/folders.ts';
import { earlierRunOf, pinEarlierRun, pinnedEarlierRun, readEarlierRun, warmStartFor } from './warm-start.ts';

const agreementOn = (...rows) => ({ members: [{ name: 'mill' }], shared: rows.map((name) => ({ name })) });
const memberWith = (...variables) => ({ model: { variables }, policy: OPEN_POLICY });

function saved() {
  const both = { rows: [0, 1], values: [3, 4] };
  const left = {
    x: Float64Array.of(1, 0, 2),
    prices: both,
    warm: { points: [], cuts: [{ slopes: both, quotas: both }] },
  };
  const run = earlierRunOf(agreementOn('coal', 'ore'), 0, { variables: ['a', 'b', 'c'] }, left);
  return scratch({ 'warm.json': JSON.stringify(run) });
}

test('values follow their names, as rows and variables come and go', () => {
  const out = saved();
  const ore = { rows: [0], values: [4] };
  expect(warmStartFor(readEarlierRun(out, 'mill'), agreementOn('ore', 'tin'), memberWith('c', 'new', 'a'))).toEqual({
    prices: ore,
    points: [{ x: { rows: [0, 2], values: [2, 1] } }],
    cuts: [{ slopes: ore, quotas: ore }],
  });
});

test("the first release's output gives its plan and prices", () => {
  const run = readEarlierRun(join(ROOT, 'testing/version-1/runs/benders/mill'), 'mill');
  expect(warmStartFor(run, agreementOn('steel', 'berth'), memberWith('rail', 'ship'))).toEqual({
    prices: { rows: [0, 1], values: [-6, -4] },
    points: [{ x: { rows: [1], values: [6] } }],
    cuts: [],
  });
});

test('a resumed run starts from what the run itself did', () => {
  const [out, run] = [scratch(), readEarlierRun(saved(), 'mill')];
  pinEarlierRun(out, run);
  expect(pinnedEarlierRun(out)).toEqual(run);
  pinEarlierRun(out, undefined);
  expect(pinnedEarlierRun(out)).toBeUndefined();
});

test("another member's, a later release's, a damaged and a missing one are refused", () => {
  const out = saved();
  const [file, text] = [join(out, 'warm.json'), readFileSync(join(out, 'warm.json'), 'utf8')];
  expect(() => readEarlierRun(out, 'works')).toThrow('the output of "mill", not of "works"');
  expect(() => readEarlierRun(scratch(), 'mill')).toThrow('there is no finished run here');
  for (const [changed, error] of [
    [text.replace('"version":1', '"version":2'), 'it has version 2'],
    [text.slice(0, 50), 'cut short'],
    [text.replace('[3,4]', '[3,null]'), 'is missing or was changed'],
  ]) {
    writeFileSync(file, changed);
    expect(() => readEarlierRun(out, 'mill')).toThrow(error);
  }
});
