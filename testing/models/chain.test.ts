import { expect, test } from 'vitest';
import { requireListedUse } from '../../federation/matching/use-checks.ts';
import { asFederation } from '../folders.ts';
import { solvePooled } from '../references/pooled.ts';
import { chain } from './chain.ts';

test('a chain has a row for each link, product and week, which its listed users have', () => {
  const { agreement, members } = asFederation(chain([4, 10, 26], 1, { neutral: true }));
  expect(agreement.shared).toHaveLength(806);
  expect(members.map(({ model }) => model.uses.length)).toEqual([286, 546, 546, 286, 0]);
  for (const [me, member] of members.entries()) requireListedUse(member, agreement, me);
});

test('set-ups cost more, and a shift moves only the last firm', () => {
  for (let seed = 1; seed <= 4; seed++) {
    const [plain, setups, shifted] = [{}, { setups: true }, { shift: 1 }].map((how) => chain([3, 2, 3], seed, how));
    expect(solvePooled(setups).objective).toBeGreaterThan(solvePooled(plain).objective);
    expect([shifted.agreement, shifted.models.slice(0, 2)]).toEqual([plain.agreement, plain.models.slice(0, 2)]);
    expect(solvePooled(shifted).objective).not.toBe(solvePooled(plain).objective);
  }
});
