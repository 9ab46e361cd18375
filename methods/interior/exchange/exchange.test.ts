import { expect, test } from 'vitest';
import { GroupKey } from '../../../crypto/disguise.ts';
import { parseRows } from '../../../messages/row-ranges.ts';
import { chain } from '../../../testing/models/chain.ts';
import { runCentralised } from '../../../testing/runs/centralised.ts';
import { runDisguised } from '../../../testing/runs/disguised.ts';
import { disclosures } from '../../catalogue.ts';
import { interior } from '../run.ts';
import { Coordinates } from '../solve/coordinates.ts';
import { readExchanges } from './reading.ts';

function watched(firms, isDisguised, more = {}) {
  const instance = chain([firms, 2, 4], 1, { neutral: true });
  const messages = [];
  const options = { settings: { method: 'interior' }, intercept: (message) => messages.push(message), ...more };
  const policies = instance.models.map(() => ({ version: 1, allow: ['totals', 'curvature'] }));
  const run = isDisguised ? runDisguised(instance, options) : runCentralised(instance, { ...options, policies });
  const terms = {
    lead: firms,
    totals: true,
    curvature: !isDisguised,
    disguised: isDisguised,
    crowd: isDisguised ? 2 : 0,
  };
  return { ...run, messages, ...readExchanges(instance.agreement, terms, messages) };
}

const kindsIn = (messages) => new Set(messages.flatMap(({ body }) => disclosures(body).map(({ kind }) => kind)));

/** The share of the non-zero final prices that a lead gets to 1%, by adding up its own solutions. */
function pricesRecovered({ layout, exchanges, outcomes }) {
  const rows = layout.groups.flatMap((group) => group.rows);
  const factored = exchanges.filter(({ sums }) => sums.tiles);
  const prices = factored[0].solutions[1].slice();
  for (const exchange of factored.slice(1)) {
    const [corrector, vote] = exchanges.slice(exchanges.indexOf(exchange) + 1);
    if (vote.ruling.steps?.length !== 2) break;
    for (const i of rows.keys())
      prices[i] += vote.ruling.steps[1] * (exchange.solutions[0][i] + corrector.solutions[0][i]);
  }
  const truth = new Map(outcomes.flatMap((own) => own.prices?.rows.map((row, t) => [row, own.prices.values[t]]) ?? []));
  const priced = [...rows.keys()].filter((i) => truth.get(rows[i]) !== 0);
  return priced.filter((i) => Math.abs(prices[i] / truth.get(rows[i]) - 1) < 0.01).length / priced.length;
}

test('a plain lead can work out the prices, and a disguised one cannot', () => {
  expect(pricesRecovered(watched(3, false))).toBeGreaterThan(0.75);
  expect(pricesRecovered(watched(3, true))).toBe(0);
});

test('under the disguise the figures on the way depend on secrets, and the optimum does not', () => {
  const figuresWith = (byte) => {
    const method = (context) => interior({ ...context, secret: Buffer.alloc(32, byte + context.me) });
    const { exchanges, outcomes } = watched(2, true, { methods: [method, method] });
    const votes = exchanges.filter(({ ruling }) => ruling.steps?.length === 2).slice(0, 4);
    return { products: votes.map(({ sums }) => sums.figures[2]), objective: outcomes[2].objective };
  };
  const [one, other] = [figuresWith(10), figuresWith(20)];
  expect(Math.max(...one.products.map((value, k) => Math.abs(value / other.products[k] - 1)))).toBeGreaterThan(0.05);
  expect(one.objective / other.objective).toBeCloseTo(1, 9);
});

test('a tile that one member adds to is curvature, unless it is disguised', () => {
  expect(kindsIn(watched(3, false).messages)).toEqual(new Set(['totals', 'curvature', 'query', 'control']));
  expect(kindsIn(watched(2, false).messages)).toEqual(new Set(['totals', 'query', 'control']));
  expect(kindsIn(watched(3, true).messages)).toEqual(new Set(['totals', 'disguised', 'query', 'control']));
});

test('the same block and vector are turned afresh each time, and show no entry that is 0', () => {
  const { layout } = watched(2, true);
  const [companies, group] = [1, 2].map((byte) => new GroupKey(Buffer.alloc(32, byte)));
  const ones = new Float64Array(layout.size).fill(1);
  const coordinates = new Coordinates(layout, ones, companies, { companies, groups: [group] });
  const diagonal = new Float64Array(layout.size ** 2).map((_, at) => Number(at % (layout.size + 1) === 0));
  const seen = [0, 1].flatMap(() => {
    coordinates.rescale(ones);
    return [
      ...coordinates.tiles(layout, () => diagonal.slice())[0],
      ...[0, 1].flatMap(() => [...coordinates.forVectors().turn(ones)]),
    ];
  });
  expect(new Set(seen).size).toBe(seen.length);
  expect(seen).not.toContain(0);
});

test('under the disguise the lead does not see what the residuals add up to', () => {
  const lastResiduals = ({ exchanges }) => exchanges.at(-3).sums.vectors[0].map(Math.abs);
  const [plain, disguised] = [watched(3, false), watched(3, true)];
  expect(Math.max(...lastResiduals(plain))).toBeLessThan(2);
  expect(Math.min(...lastResiduals(disguised))).toBeGreaterThan(1e9);
});

test('of two companies with a crowd of 2, neither is told the joint cost, and the lead gets no price', () => {
  const { outcomes, messages } = watched(2, true);
  expect(outcomes[0]).toMatchObject({ status: 'optimal', objective: undefined, bound: undefined, gap: 1e-6 });
  expect(outcomes[2].objective).toBeGreaterThan(0);
  expect(outcomes[2].prices).toBeUndefined();
  expect(messages.filter(({ body }) => body.prices ?? body.objective)).toEqual([]);
  for (const { body } of messages) if (body.gap) expect(Math.log10(body.gap) % 1).toBeCloseTo(0, 9);
});

const flipped = (bytes) => bytes.with(0, bytes[0] ^ 1);

test.each([
  [
    'other prices for one member',
    'reply',
    /masked parts do not add up/,
    ({ vectors }) => vectors && Object.assign(vectors, { bytes: flipped(vectors.bytes) }),
  ],
  ['too few prices', 'reply', /hub broke the protocol: its reply/, (body) => (body.vectors = undefined)],
  ['an altered key', 'passed-keys', /do not open/, ({ keys }) => (keys[0].bytes = flipped(keys[0].bytes))],
  [
    'a short part',
    'part',
    /firm2 broke the protocol: its part/,
    ({ totals }) => (totals.bytes = totals.bytes.subarray(8)),
  ],
])('%s ends the run', (_, type, error, change) => {
  const intercept = ({ from, to, body }) => body.type === type && [from, to].includes('firm2') && change(body);
  expect(() => runDisguised(chain([3, 2, 2], 1, { neutral: true }), { intercept })).toThrow(error);
});

test('a lead that adds to a sum that it passes back is found out, though it tells all users the same', () => {
  const intercept = ({ body }) => {
    const rows = parseRows(body.vectors?.ranges ?? '').length;
    if (body.type !== 'reply' || body.round === 0 || body.vectors?.count !== 4 * rows) return;
    body.vectors.bytes = body.vectors.bytes.slice();
    new Float64Array(body.vectors.bytes.buffer)[rows] += 1000;
  };
  expect(() => runDisguised(chain([2, 2, 2], 1, { neutral: true }), { intercept })).toThrow(/hub .* altered a sum/);
});
