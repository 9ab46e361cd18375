import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GroupKey } from '../../../crypto/disguise.ts';
import { Masker, partnersOf } from '../../../crypto/masks.ts';
import { chain } from '../../../testing/models/chain.ts';
import { runCentralised } from '../../../testing/runs/centralised.ts';
import { METHODS } from '../../start.ts';
import { SolveAgain } from '../context.ts';
import { nextPart, sumOfParts } from './over-all.ts';
import { pad } from './padded.ts';
import { PIECE_BYTES, packParts, Totals } from './parts.ts';

const pairKey = (a, b) => Buffer.from(`${Math.min(a, b)} ${Math.max(a, b)}`);

function members(count, { run = 'run', solve = 0, key = pairKey } = {}) {
  return Array.from({ length: count }, (_, me) => ({
    masker: new Masker({ run, me, secret: Buffer.alloc(32, me), keyWith: (to) => key(me, to), solve: () => solve }),
    partners: partnersOf(run, me, count),
  }));
}

const part = (member, values, told = 'q', options = {}) => nextPart(member, () => told, options)(values);
const fives = (group, told = () => 'q') => group.map((member, i) => part(member, [5], told(i)));

test('a part of zeros looks random, and differs by run, solve, sum, length and query', () => {
  const zeros = new Array(500).fill(0);
  const [twice] = members(3);
  const parts = [
    part(twice, zeros),
    part(twice, zeros),
    part(members(3)[0], zeros, 'r'),
    part(members(3)[0], [...zeros, 0]),
    part(members(3, { run: 'other' })[0], zeros),
    part(members(3, { solve: 1 })[0], zeros),
  ];
  expect(new Set(parts.map((text) => text.slice(0, 32))).size).toBe(6);
  for (const text of parts) {
    const bits = [...Buffer.from(text, 'base64')].map((byte) => byte.toString(2).padStart(8, '0')).join('');
    expect(bits.replaceAll('0', '').length / bits.length).toBeCloseTo(0.5, 1);
  }
});

test('a lead that leaves a member out reads nothing, and one that tells members different things never does again', () => {
  const group = members(3);
  expect([...sumOfParts(fives(group))]).toEqual([15]);
  expect(sumOfParts(fives(group).slice(1))).toBeUndefined();
  expect(sumOfParts(fives(group, (i) => (i ? 'q' : 'other')))).toBeUndefined();
  expect(sumOfParts(fives(group))).toBeUndefined();
});

test('a part that was never made does not spoil the next sum', () => {
  const group = members(3);
  fives(group.slice(1));
  nextPart(group[0], () => 'q');
  expect([...sumOfParts(fives(group))]).toEqual([15]);
});

test("copying another member's box key does not cancel a third's masks", () => {
  const [, between] = members(3, { key: () => pairKey(1, 2) });
  expect(sumOfParts([part(between, [5])])).toBeUndefined();
});

test('masks serve once, two members cannot mask, and overflow is an error', () => {
  const once = nextPart(members(3)[0], () => 'q');
  once([1]);
  expect(() => once([2])).toThrow(/spent/);
  expect(() => fives(members(2))).toThrow(/hides nothing/);
  for (const value of [2e30, -2e30, Infinity, Number.NaN])
    expect(() => part(members(3)[0], [value])).toThrow(/overflow/);
});

test('in a large federation each member has 32 partners, the masks cancel, and no fewer members cut it in two', () => {
  const group = members(70);
  const partners = group.map((member) => member.partners);
  expect(new Set(partners.map(({ length }) => length))).toEqual(new Set([32]));
  expect(partnersOf('other', 0, 70).sort()).not.toEqual(partners[0].toSorted());
  expect([...sumOfParts(fives(group))]).toEqual([350]);
  fc.assert(
    fc.property(fc.nat(69), fc.nat(31), (victim, spared) => {
      const colluding = new Set(partners[victim].filter((_, i) => i !== spared));
      const reached = new Set([victim]);
      for (const member of reached) for (const next of partners[member]) if (!colluding.has(next)) reached.add(next);
      expect(reached.size).toBe(70 - 31);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("a sum need not show its smallest term's last bit", () => {
  const lowest = (hidesSizes) =>
    members(3)
      .map((member, i) => part(member, [[1e9 + 0.5, -0.25, 0][i]], 'q', { hidesSizes }))
      .reduce((sum, text) => sum + Buffer.from(text, 'base64').readUInt16LE(0), 0) %
    2 ** 16;
  expect(lowest(false)).toBe(0);
  expect(lowest(true)).not.toBe(0);
});

/** Member m's value at place i of a sum is (m + 1) i. */
function piecesOf(sums) {
  return members(3).map(({ masker, partners }, me) => {
    const own = sums.filter(({ adders }) => adders.includes(me));
    const values = own.map(({ count }) => new Float64Array(count).map((_, i) => (me + 1) * i));
    return packParts(
      own,
      values,
      masker.next(partners, () => ''),
      masker.noise,
    );
  });
}

test('each sum opens among its own adders, though every member cuts its pieces elsewhere', () => {
  const sums = [
    { adders: [0, 1], kind: 'totals', count: PIECE_BYTES / 8 - 5, unit: 1 },
    { adders: [1, 2], kind: 'totals', count: 3, unit: 1 },
    { adders: [2], kind: 'curvature', count: 4 },
    { adders: [0, 2], kind: 'totals', count: 0 },
    { adders: [0, 1, 2], kind: 'totals', count: 5000 },
  ];
  const [totals, pieces] = [new Totals(sums), piecesOf(sums)];
  expect(pieces[0].map(({ more, totals }) => [more, totals.count])).toEqual([
    [true, sums[0].count + 1],
    [undefined, 4999],
  ]);
  for (const [me, own] of pieces.entries()) for (const piece of own) expect(totals.add(me, piece)).toBe(true);
  for (const [s, total] of totals.open().entries()) {
    expect(total).toHaveLength(sums[s].count);
    expect(total.every((value, i) => value === [3, 5, 3, 0, 6][s] * i)).toBe(true);
  }
});

test('no word of a masked part comes twice, in one sum or two', () => {
  const sum = { adders: [0, 1], kind: 'totals', count: 20_000, unit: 2 ** 60 };
  const [[{ totals }]] = piecesOf([sum, sum]);
  expect(new Set(new BigUint64Array(totals.bytes.buffer)).size).toBe(40_000);
});

test('a piece that is short, long, of another kind, endless or no number is refused', () => {
  const sums = [{ adders: [0], kind: 'curvature', count: 2 }];
  const field = (...values) => ({ bytes: new Uint8Array(Float64Array.from(values).buffer) });
  const unaligned = new Uint8Array([0, ...field(1, 2).bytes]).subarray(1);
  expect(new Totals(sums).add(0, { curvature: { bytes: unaligned } })).toBe(true);
  for (const piece of [
    {},
    { more: true },
    { curvature: field(1) },
    { curvature: field(1, 2, 3) },
    { curvature: { bytes: new Uint8Array(17) } },
    { curvature: field(1, Number.NaN) },
    { curvature: field(1, 2), totals: field(1) },
  ])
    expect(new Totals(sums).add(0, piece)).toBe(false);
});

test('the users of a key open a padded sum, which is fresh each time, and notice any change to it', () => {
  const keys = [0, 1].map(() => new GroupKey(Buffer.alloc(32, 7)));
  const padded = () =>
    keys.map((key, me) =>
      pad(
        Float64Array.of([1234.5, -34.25][me]),
        [0.5],
        [{ count: 1, key, isFirst: me === 0 }],
        () => new Error('altered'),
      ),
    );
  const sumsOf = ([a, b]) => a.parts.map((values, p) => Float64Array.of(values[0] + b.parts[p][0]));
  const [first, second] = [padded(), padded()];
  const sums = sumsOf(first);
  for (const { open } of first) expect([...open(sums)]).toEqual([1200.25]);
  for (const [p, [sum]] of sums.entries()) {
    expect(Math.abs(sum - sumsOf(second)[p][0])).toBeGreaterThan(1e9);
    expect(() => first[1].open(sums.with(p, Float64Array.of(sum + 1)))).toThrow('altered');
  }
});

test("a run's second solve repeats none of the first one's masks, noise or labels", () => {
  const drawn = [];
  function* method(context) {
    drawn.push(part(context, [0]), `${context.masker.noise(4)}`, `${context.me} ${context.masker.freshLabel()}`);
    if (context.io.solve === 0) throw new SolveAgain(0);
    return yield* METHODS.masked(context);
  }
  const { outcomes } = runCentralised(chain([3, 1, 1]), {
    settings: { method: 'masked' },
    methods: [method, method, method],
  });
  expect(outcomes[0].status).toBe('optimal');
  expect(new Set(drawn).size).toBe(18);
});
