import { expect, test } from 'vitest';
import { memberModel } from '../federation/member/member-model.ts';
import { example } from '../testing/folders.ts';
import { chain } from '../testing/models/chain.ts';

test("weekly-chain is the generator's chain 4,10,26", () => {
  const made = chain([4, 10, 26], 1, { neutral: true, names: ['mill', 'press', 'works', 'bikes'] });
  const [stored, generated] = [example('weekly-chain'), made].map(({ agreement, models }) =>
    JSON.parse(JSON.stringify([agreement.shared, models.map((model) => memberModel(model, agreement))])),
  );
  expect(stored).toEqual(generated);
});
