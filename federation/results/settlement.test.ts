import { expect, test } from 'vitest';
import { entitledLimit } from '../../model/joint-program.ts';
import { conclude } from '../../node/engine/conclusion.ts';
import { generate } from '../../testing/models/instances.ts';
import { Random } from '../../testing/random.ts';
import { runCentralised } from '../../testing/runs/centralised.ts';
import { parseAgreement } from '../agreement/agreement-file.ts';
import { memberModel } from '../member/member-model.ts';

test('payments sum to zero, and nobody is worse off than alone', () => {
  let [compared, paid] = [0, 0];
  for (let seed = 1; seed <= 60; seed++) {
    const random = new Random(seed);
    const { agreement: plain, models } = generate(
      seed % 3 ? `awkward ${random.int(2, 4)},${random.int(1, 3)}` : 'wide 4,6,3,2',
      seed,
    );
    const shared = plain.shared.map((row) => {
      const weights = plain.members.map(() => random.int(1, 5));
      const total = weights.reduce((a, b) => a + b);
      const entitlements = Object.fromEntries(
        plain.members.map(({ name }, i) => [name, (entitledLimit(row) * weights[i]) / total]),
      );
      return (row.min !== undefined && row.max <= 0) || random.chance(0.15) ? row : { ...row, entitlements };
    });
    if (!shared.some((row) => row.entitlements)) continue;
    const agreement = parseAgreement({
      ...plain,
      shared,
      method: random.pick(['dantzig-wolfe', 'benders', 'simplex', 'auto']),
    });
    const { outcomes } = runCentralised({ agreement, models });
    const settlements = outcomes.map(
      (outcome, me) =>
        conclude({ model: memberModel(models[me], agreement), agreement, me, terms: {} }, outcome).settlement,
    );
    const tolerance = 1e-6 * Math.max(1, Math.abs(outcomes[0].objective));
    expect(Math.abs(settlements.reduce((sum, { payment }) => sum + payment, 0)), `seed ${seed}`).toBeLessThanOrEqual(
      tolerance,
    );
    for (const { gain, payment } of settlements.filter(({ gain }) => gain !== null)) {
      expect(gain, `seed ${seed}`).toBeGreaterThanOrEqual(-tolerance);
      compared++;
      if (Math.abs(payment) > 1) paid++;
    }
  }
  expect(compared).toBeGreaterThan(120);
  expect(paid).toBeGreaterThan(80);
});
