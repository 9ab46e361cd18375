import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reportLog } from '../../audit/report/report-log.ts';
import { example, planIn, scratch } from '../../testing/folders.ts';
import { cosolve } from '../../testing/processes.ts';
import { evaluate, solvePooled } from '../../testing/references/pooled.ts';

const instance = example('deal');
const names = instance.agreement.members.slice(0, 3).map(({ name }) => name);

test('the demo finds the pooled optimum with a neutral lead, and no company sends a figure that can be read', async () => {
  const out = scratch();
  const { code, stdout, stderr } = await cosolve(['demo', '--out', out]);
  expect([code, stderr.includes('\x1b'), stderr]).toEqual([0, false, expect.stringMatching(/^round \d+.* [\d.]+ s/m)]);
  expect(stderr.match(/^hub reads .* blocks/gm)).toEqual(["hub reads mill's, press's and bikes's blocks"]);
  const [, alone, together] = /costs ([\d.]+)\. Planning together costs ([\d.]+),/.exec(stdout).map(Number);
  expect(together).toBeCloseTo(solvePooled(instance).objective, 1);
  const lines = [...stdout.matchAll(/^ {2}(?:mill|press|bikes) +(-?[\d.]+) /gm)];
  expect(lines.reduce((sum, [, cost]) => sum + Number(cost), 0)).toBeCloseTo(alone, 1);
  expect(stdout).toContain('Every company signed the deal.');
  expect(
    evaluate(
      instance,
      names.map((name) => planIn(join(out, name))),
    ),
  ).toEqual({
    objective: expect.closeTo(together, 1),
    violation: expect.closeTo(0, 6),
  });
  for (const name of names) {
    const { sent, lead } = reportLog(join(out, name, 'audit.jsonl'));
    expect([lead, sent.filter(({ kind }) => ['primal', 'dual', 'curvature'].includes(kind))]).toEqual(['hub', []]);
  }
  const again = await cosolve(['demo', '--out', out]);
  expect([again.code, again.stderr]).toEqual([2, expect.stringContaining('never overwritten')]);
});

test('with another method it runs under open policies, and its JSON has the cost of planning in sequence', async () => {
  const { stdout } = await cosolve(['demo', '--method', 'dantzig-wolfe', '--out', scratch(), '--json']);
  const { objective, inSequence, members } = JSON.parse(stdout);
  expect(members.map(({ member }) => member)).toEqual(names);
  expect(objective).toBeCloseTo(solvePooled(instance).objective, 1);
  expect(objective).toBeLessThan(0.9 * inSequence);
});
