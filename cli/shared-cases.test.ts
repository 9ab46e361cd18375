/** Third-party cases that are kept beside the checkout, where they are there. The project needs none of them. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { memberModel } from '../federation/member/member-model.ts';
import { splitModel } from '../federation/split.ts';
import { rehearse } from '../index.ts';
import { METHOD_NAMES } from '../methods/registry.ts';
import { readBlocks } from '../model/formats/block-file.ts';
import { readModel } from '../model/formats/read-model.ts';
import { inSense } from '../model/member-model.ts';
import { solveAlone } from '../model/solver/subproblem.ts';
import { ROOT, readInstance, scratch } from '../testing/folders.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';
import { runCentralised } from '../testing/runs/centralised.ts';

const SHARED = join(ROOT, '..', 'shared');
const present = existsSync(join(SHARED, 'cases'));
const expected = (...path) => JSON.parse(readFileSync(join(SHARED, ...path, 'expected.json'), 'utf8'));

describe.skipIf(!present)('outside cases', () => {
  test('every dialect gives its optimum, or an error with its line', () => {
    for (const [name, optimum] of Object.entries({ ...expected('dialects'), 'quadratic.lp': 8.5 })) {
      const read = () => memberModel(readModel(join(SHARED, 'dialects', name)));
      if (optimum === 'error') expect(read, name).toThrow(new RegExp(`${name}:\\d+: `));
      else expect(inSense(read().sense, solveAlone(read()).value), name).toBeCloseTo(optimum, 9);
    }
  });

  test.each(['glpk-range', 'or-tools-range'])('the rewritten row of %s is still shared', (name) => {
    const { outcomes } = runCentralised(readInstance(join(SHARED, 'rewritten', name)));
    expect(inSense('maximize', outcomes[0].objective)).toBeCloseTo(expected('rewritten', name).objective, 6);
  });

  test('every deal has its status, saving and baselines', async () => {
    for (const name of readdirSync(join(SHARED, 'deals'))) {
      const { objective, deal, saving = null, baseline = {} } = expected('deals', name);
      const result = await rehearse(join(SHARED, 'deals', name), { out: scratch() });
      expect(result, name).toMatchObject({ objective, deal: { status: deal, saving } });
      const found = Object.fromEntries(result.members.map(({ member, deal }) => [member, deal.baseline]));
      expect(found, name).toMatchObject(baseline);
    }
  });

  test('every block file splits its model, and the parts have the optimum of the whole', () => {
    const folders = [join(SHARED, 'blocks'), '/usr/share/coin/Data/Sample'].filter((folder) => existsSync(folder));
    for (const folder of folders) {
      const files = readdirSync(folder);
      for (const name of files.filter((file) => /\.(dec|blk|block)$/.test(file))) {
        const stem = name.split('.')[0];
        const model = readModel(join(folder, files.includes(`${stem}.lp`) ? `${stem}.lp` : `${stem}.mps`));
        const parts = splitModel(
          model,
          readBlocks(join(folder, name), model, () => {}),
          true,
          () => {},
        );
        const whole = inSense(model.sense, solveAlone(memberModel(model, undefined, { relax: true })).value);
        expect(parts.models.length, name).toBeGreaterThan(1);
        expect(solvePooled(parts).objective, name).toBeCloseTo(whole, 6);
      }
    }
  });

  test.each(METHOD_NAMES)('%s gives every case its status and optimum', (method) => {
    const tolerance = method === 'consensus' ? 1e-4 : 1e-6;
    for (const name of readdirSync(join(SHARED, 'cases'))) {
      const [instance, { status, objective }] = [readInstance(join(SHARED, 'cases', name)), expected('cases', name)];
      if (method === 'masked' && instance.models.length < 3) continue;
      const { outcomes } = runCentralised(instance, { settings: { method, gap: tolerance } });
      expect(outcomes[0].status, name).toBe(status);
      if (status !== 'optimal') continue;
      const found = evaluate(
        instance,
        outcomes.map(({ x }) => x),
      );
      expect(Math.max(found.violation, Math.abs(found.objective / objective - 1)), name).toBeLessThanOrEqual(
        2 * tolerance,
      );
    }
  });
});
