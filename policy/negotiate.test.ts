import { describe, expect, test } from 'vitest';
import { scratchFile } from '../testing/folders.ts';
import { chain } from '../testing/models/chain.ts';
import { generate } from '../testing/models/instances.ts';
import { negotiate, offerOf } from './negotiate.ts';
import { noticeFor } from './notice.ts';
import { OPEN_POLICY, readPolicy } from './policy.ts';

const ALL = ['primal', 'dual', 'totals'];
function terms(policies, settings = {}, { draw = 0, integer = false } = {}) {
  const agreement = { ...generate(`awkward ${policies.length},2`).agreement, ...settings };
  const offers = policies.map((policy) =>
    offerOf(Array.isArray(policy) ? { allow: policy } : policy, agreement, { integers: integer ? [0] : [] }),
  );
  return negotiate(agreement, offers, draw);
}
const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test.each([
  [[ALL, ALL, ALL], {}, 'masked'],
  [[ALL, ALL, ALL], { prefer: 'speed' }, 'dantzig-wolfe'],
  [[ALL, ALL], {}, 'benders'],
  [[['dual'], ['dual'], ALL], {}, 'benders'],
  [[['primal'], ['primal'], ALL], {}, 'dantzig-wolfe'],
  [[['primal'], ['dual'], ALL], {}, 'mixed'],
  [[ALL, ALL, ALL], { lead: 'turns' }, 'benders'],
  [[{ allow: ALL, rows: { s0: ['primal'] } }, ALL, ALL], {}, 'dantzig-wolfe'],
])('auto on %j with %j takes %s', (policies, settings, method) =>
  expect(terms(policies, settings).method).toBe(method),
);

test('mixed gives each member a form that it allows, and has both where there is a choice', () => {
  expect(terms([['primal'], ['dual'], { allow: ['primal'], rows: { s1: ['dual'] } }, ALL]).forms).toEqual([
    'primal',
    'dual',
    'rows',
    'primal',
  ]);
  expect(terms([ALL, ALL, ALL], { method: 'mixed' }).forms).toEqual(['primal', 'dual', 'primal']);
});

test('the draw is among the members that every policy accepts', () => {
  const policies = [['dual'], { allow: ['dual'], to: ['m3'] }, ['dual']];
  expect([0, 1, 2, 3].map((draw) => terms(policies, {}, { draw }).lead)).toEqual([1, 2, 1, 2]);
});

test.each([
  [
    [['totals'], ['dual'], ['dual']],
    {},
    /masked: m2 and m3 would have to allow totals[\s\S]*benders: m1 would have to allow dual/,
  ],
  [[['dual'], ALL], { method: 'dantzig-wolfe' }, /m1 would have to allow primal/],
  [[ALL, ALL], { method: 'masked' }, /needs three members/],
  [[['totals'], ['totals']], { method: 'consensus' }, /would have to allow dual/],
  [[{ allow: ALL, to: ['m3'] }, ALL, ALL], { method: 'benders', lead: 'm2' }, /m1 would have to add m2 to "to"/],
  [[{ allow: ALL, to: ['m3'] }, ALL, ALL], { method: 'benders', lead: 'turns' }, /m1 would have to add m2/],
  [[{ allow: ALL, to: ['m3'] }, ALL, ALL], { method: 'simplex' }, /m1 would have to add m2/],
  [
    [
      { allow: ALL, to: [] },
      { allow: ALL, to: [] },
    ],
    {},
    /no lead is accepted by all/,
  ],
])('%j with %j is refused', (policies, settings, message) =>
  expect(() => terms(policies, settings)).toThrow(refusal('policy', message)),
);

test('no member can make itself the lead of sums, or turn the masks off', () => {
  expect([0, 1, 2].map((draw) => terms([{ allow: ALL, to: ['m1'] }, ALL, ALL], {}, { draw }).lead)).toEqual([0, 1, 2]);
  const agreement = { ...generate('awkward 3,2').agreement, method: 'consensus' };
  const offer = offerOf({ allow: ALL }, agreement);
  expect(() => negotiate(agreement, [offer, offer, { ...offer, totals: false }], 0)).toThrow(
    /m3 would have to allow totals/,
  );
});

test('integer members get the method that finds a plan, or are told which does', () => {
  expect(terms([ALL, ALL, ALL], {}, { integer: true }).method).toBe('dantzig-wolfe');
  expect(() => terms([ALL, ALL], { method: 'simplex' }, { integer: true })).toThrow(
    refusal('input', /for an integer plan use dantzig-wolfe/),
  );
});

test.each([
  ['alow: [dual]', /:2: .*unknown key "alow". Did you mean "allow"/],
  ['allow:\n  - dual\n  - primel', /:4: allow cannot be "primel". Did you mean "primal"/],
  ['allow: dual', /:2: allow must be a list/],
  ['to: [m9]', /:2: "m9" is not a member/],
  ['to:', /:2: to has no value/],
  ['rows: { s9: [dual] }', /:2: "s9" is not a shared row/],
  ['limits: { mesages: 5 }', /:2: limits has the unknown key "mesages"/],
  ['limits: { messages: -1 }', /:2: limits.messages must be at least 0/],
])('the policy %j is an error', (text, message) => {
  expect(() =>
    readPolicy(scratchFile('policy.yaml', `version: 1\n${text}\n`), generate('awkward 2,2').agreement),
  ).toThrow(refusal('input', message));
});

describe('on a supply chain', () => {
  const CAUTIOUS = { allow: ['totals', 'disguised'], crowd: 2 };
  function agreed(policies, { size = [policies.length, 10, 26], neutral = false, ...settings } = {}) {
    const agreement = { ...chain(size, 1, { neutral }).agreement, ...settings };
    const offers = agreement.members.map((_, i) => offerOf(policies[i] ?? OPEN_POLICY, agreement));
    const found = negotiate(agreement, offers, 0);
    return { ...found, ...noticeFor(found, agreement, offers, 0) };
  }

  test('auto goes by shape as well as by privacy', () => {
    const open = [OPEN_POLICY, OPEN_POLICY, OPEN_POLICY];
    const methods = [
      [3, 2, 4],
      [3, 4, 6],
      [3, 10, 26],
    ].map((size) => agreed(open, { size }).method);
    expect(methods).toEqual(['masked', 'dantzig-wolfe', 'interior']);
    expect(agreed(open)).toMatchObject({ fallback: 'dantzig-wolfe', disguised: false, warnings: [] });
  });

  test('a released policy allows neither new kind, and is told which word would help', () => {
    expect(agreed([{ allow: ALL }, { allow: ALL }, OPEN_POLICY])).toMatchObject({
      curvature: false,
      warnings: [expect.stringMatching(/may not close.*For interior, firm1 and firm2 would have to allow curvature/)],
    });
  });

  test('two cautious companies run disguised under a neutral lead, and are not told the joint cost', () => {
    expect(agreed([CAUTIOUS, CAUTIOUS], { neutral: true })).toMatchObject({
      ...{ method: 'interior', lead: 2, disguised: true, curvature: false, announces: false, fallback: undefined },
      lines: expect.arrayContaining([expect.stringMatching(/^hub reads firm1's blocks only turned/)]),
    });
    expect(() => agreed([CAUTIOUS, CAUTIOUS])).toThrow(refusal('policy', /disguised under a neutral lead/));
    expect(() => agreed([CAUTIOUS, CAUTIOUS, CAUTIOUS], { neutral: true, lead: 'firm2' })).toThrow(
      refusal('policy', /masked: fewer than 2 members besides firm2 add to "supply1/),
    );
  });

  test('a member that pulls the others down to its method, and leads, is named', () => {
    const { method, lines } = agreed([OPEN_POLICY, OPEN_POLICY, { allow: ['dual'], to: [] }], { size: [3, 2, 4] });
    expect(method).toBe('benders');
    expect(lines.join('\n')).toMatch(
      /Not masked: firm3 would have to allow totals.*\nfirm3 leads: "to" in the policy of firm3.*\nfirm3 reads firm1's marginal values/,
    );
  });
});
