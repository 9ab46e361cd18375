import { expect, test } from 'vitest';
import { parseLp } from '../../model/formats/lp-reader.ts';
import { memberModel } from '../member/member-model.ts';
import { tidy, tidyPlan, tidyPrices, tidySum } from './rounding.ts';

test.each([
  [59.99999999997, 60],
  [0.1 + 0.2, 0.3],
  [1234567.2500000002, 1234567.25],
  [100 / 3, 33.3333333333],
  [1234567891234567, 1234567891234567],
  [3.000000000001e-12, 3e-12],
  [1.000001, 1.000001],
  [-0, 0],
])('%s is %s', (noisy, clean) => {
  expect(tidy(noisy)).toBe(clean);
});

test('terms that cancel leave 0, and a true difference stays', () => {
  expect([tidySum([0.1, 0.2, -0.3]), tidySum([1e6 + 0.01, -1e6])]).toEqual([0, 0.01]);
});

test('a plan loses its noise, but not a small value that a row or the cost makes large', () => {
  const text = 'min\n a + b + c + 1e9 d + e\nst\n r: a + b + 1e9 c + e >= 1\nbounds\n e <= 0.123456789012345\nend';
  const model = memberModel(parseLp(text, 'model', () => {}));
  const x = tidyPlan(model, Float64Array.of(-8.9e-16, 39.99999999999, 2e-10, 3e-10, 0.12345678901235));
  expect([...x]).toEqual([0, 40, 2e-10, 3e-10, 0.123456789012345]);
});

test('a small price stays where its row is large', () => {
  const shared = [{ max: 5 }, { max: 1e12 }, { equals: 0 }, { max: 1 }];
  const prices = { rows: [0, 1, 2, 3], values: [4e-15, 2e-10, 2e-10, 6.999999999999] };
  expect(tidyPrices(prices, shared, Float64Array.of(5, 0, 1e11, 1)).values).toEqual([0, 2e-10, 2e-10, 7]);
});
