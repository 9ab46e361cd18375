import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memberModel } from '../federation/member/member-model.ts';
import { chain } from '../testing/chain.ts';
import { example, ROOT, readInstance, scratch } from '../testing/folders.ts';
import { solvePooled } from '../testing/pooled.ts';
import { BIN, start } from '../testing/processes.ts';

// Debian's package is for the system's Python, which need not be the first on the path.
const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import pulp']).status === 0);

test("weekly-chain is the generator's chain 4,10,26", () => {
  const made = chain([4, 10, 26], 1, { neutral: true, names: ['mill', 'press', 'works', 'bikes'] });
  const [stored, generated] = [example('weekly-chain'), made].map(({ agreement, models }) =>
    JSON.parse(JSON.stringify([agreement.shared, models.map((model) => memberModel(model, agreement))])),
  );
  expect(stored).toEqual(generated);
});

test.skipIf(!python)("the PuLP models get the pooled optimum back into PuLP's variables", async () => {
  const folder = scratch();
  const env = { COSOLVE: `"${process.execPath}" "${BIN}"` };
  const { code, stdout, stderr } = await start(python, [join(ROOT, 'examples', 'pulp', 'plan.py'), folder], { env });
  expect(code, stderr).toBe(0);
  const totalOf = (word) =>
    [...stdout.matchAll(new RegExp(`${word} (-?[\\d.]+)`, 'g'))].reduce((sum, [, value]) => sum + Number(value), 0);
  const best = expect.closeTo(solvePooled(readInstance(folder)).objective, 1);
  expect([totalOf('together:'), totalOf('costs'), totalOf('pays')]).toEqual([best, best, expect.closeTo(0, 1)]);
  expect(totalOf('gains')).toBeGreaterThan(1000);
});
