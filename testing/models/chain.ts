/**
 * Random supply chains: multi-level lot sizing, with one firm a level. Each firm's deliveries to the next are a shared
 * row for every product and week, and all firms book one fleet, which is a shared row for every week.
 */
import { parseAgreement } from '../../federation/agreement/agreement-file.ts';
import { NO_MODEL } from '../../federation/member/member-folder.ts';
import type { SharedRow } from '../../model/joint-program.ts';
import { type Model, ModelBuilder } from '../../model/model.ts';
import { Random, times } from '../random.ts';
import type { Instance } from './instances.ts';

export interface ChainOptions {
  /** Making a product in a week takes a binary set-up, which costs money and hours. */
  setups?: boolean;
  /** A seed by which each order of the last firm's customers moves by up to 10%. All else stays as it is. */
  shift?: number;
  /** Adds a neutral member, "hub", and gives every shared row its `users`. */
  neutral?: boolean;
  /** Instead of firm1, firm2 and so on. */
  names?: string[];
}

interface Product {
  /** What one unit takes of the supplier's products. */
  parts: [product: number, amount: number][];
  /** The mean weekly output that the customers' orders call for. */
  rate: number;
  /** By week: sales to customers outside the chain. */
  orders: number[];
  hours: number;
  costs: { make: number; stock: number; spot: number; setup: number };
}

interface Firm {
  products: Product[];
  /** Regular hours, by week. */
  hours: number[];
  /** Trucks for one unit. */
  load: number;
  costs: { overtime: number; charter: number };
}

const SETUP_HOURS = 5;
/** In weeks of mean output: what a store holds, and the largest batch. */
const [STORE, BATCH] = [4, 6];
/** The fleet carries everything at this many trucks a unit, which is the middle of the firms' loads. */
const MEAN_LOAD = 0.2;

const total = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const tenths = (value: number): number => Math.round(10 * value) / 10;

/** Firms are drawn from the market upwards, as each is sized for what its `customer` needs. */
function drawFirm(random: Random, level: number, count: number, weeks: number, customer?: Firm): Firm {
  const needs = times(count, () => 0);
  for (const { parts, rate } of customer?.products ?? []) for (const [p, amount] of parts) needs[p] += amount * rate;
  const products = times(count, (p): Product => {
    const orders = times(weeks, () => (customer ? random.int(0, 10) : random.chance(0.25) ? 0 : random.int(20, 120)));
    const parts: Product['parts'] = [[p, 1]];
    if (count > 1 && random.chance(0.4)) parts.push([(p + random.int(1, count - 1)) % count, 0.5]);
    const costs = {
      make: random.int(5, 25),
      stock: tenths(random.decimal(0.3, 1.5) * (level + 1)),
      spot: random.int(120, 180) * level,
      setup: random.int(100, 600),
    };
    const rate = customer ? needs[p] : Math.max(1, total(orders) / weeks);
    return { parts, rate, orders, hours: tenths(random.decimal(0.5, 2)), costs };
  });
  const regular = random.decimal(1.05, 1.4) * total(products.map(({ hours, rate }) => hours * rate));
  return {
    products,
    // One week in four is short, so that stock is worth building.
    hours: times(weeks, () => Math.round(regular * (random.chance(0.25) ? 0.6 : 1))),
    load: random.decimal(0.1, 0.3),
    costs: { overtime: random.int(8, 30), charter: random.int(28, 50) + 7 * level },
  };
}

function modelOf(name: string, firm: Firm, level: number, isLast: boolean, setups: boolean): Model {
  const builder = new ModelBuilder(name);
  const { model } = builder;
  const variable = (label: string, cost = 0, upper = Infinity): number => {
    const j = builder.variable(label);
    [model.cost[j], model.upper[j]] = [cost, upper];
    return j;
  };
  const row = (label: string, terms: number[][], lower: number, upper = lower): void => {
    const [indices, values] = [terms.map(([j]) => j), terms.map(([, value]) => value)];
    builder.addRow({ name: label, constant: 0, indices, values, lower, upper });
  };
  const { products, hours, load } = firm;
  const at = (p: number, w: number): string => `(${p + 1},${w + 1})`;
  const family = (label: string, cost: (product: Product) => number, upper?: (product: Product) => number) =>
    products.map((product, p) => hours.map((_, w) => variable(label + at(p, w), cost(product), upper?.(product))));
  const make = family('make', ({ costs }) => costs.make);
  const stock = family(
    'stock',
    ({ costs }) => costs.stock,
    ({ rate }) => Math.round(STORE * rate),
  );
  const ship = isLast ? undefined : family('ship', () => 0);
  const inputs = level > 0 && { buy: family('buy', () => 0), spot: family('spot', ({ costs }) => costs.spot) };
  const setup = setups && family('setup', ({ costs }) => costs.setup);
  for (const j of setup ? setup.flat() : []) [model.integer[j], model.upper[j]] = [true, 1];

  for (const [p, { orders, rate }] of products.entries()) {
    const wanted = products.flatMap(({ parts }, q) =>
      parts.flatMap(([part, amount]) => (part === p ? { q, amount } : [])),
    );
    for (const w of hours.keys()) {
      const flow = [
        [make[p][w], 1],
        [stock[p][w], -1],
      ];
      if (w > 0) flow.push([stock[p][w - 1], 1]);
      if (ship) {
        flow.push([ship[p][w], -1]);
        row(`supply${level + 1}${at(p, w)}`, [[ship[p][w], -1]], 0);
      }
      row(`goods${at(p, w)}`, flow, orders[w]);
      if (inputs) {
        row(`supply${level}${at(p, w)}`, [[inputs.buy[p][w], 1]], 0);
        const consumed = wanted.map(({ q, amount }) => [make[q][w], -amount]);
        row(`parts${at(p, w)}`, [[inputs.buy[p][w], 1], [inputs.spot[p][w], 1], ...consumed], 0);
      }
      // A batch must hold the largest order, however small the mean is.
      if (setup)
        row(
          `batch${at(p, w)}`,
          [
            [make[p][w], 1],
            [setup[p][w], -Math.round(BATCH * rate + 132)],
          ],
          -Infinity,
          0,
        );
    }
  }
  for (const [w, regular] of hours.entries()) {
    const work = products.map((product, p) => [make[p][w], product.hours]);
    if (setup) work.push(...setup.map((byWeek) => [byWeek[w], SETUP_HOURS]));
    row(`hours(${w + 1})`, [...work, [variable(`overtime(${w + 1})`, firm.costs.overtime), -1]], -Infinity, regular);
    const carried = (ship ?? make).map((byWeek) => [byWeek[w], load]);
    row(`trucks(${w + 1})`, [...carried, [variable(`charter(${w + 1})`, firm.costs.charter), -1]], -Infinity, 0);
  }
  return builder.finish(() => {});
}

/** It has (firms - 1) × products × weeks + weeks shared rows, and always an optimum. */
export function chain([firms, products, weeks]: number[], seed = 1, options: ChainOptions = {}): Instance {
  const { setups = false, shift, neutral, names = times(firms, (level) => `firm${level + 1}`) } = options;
  const random = new Random(seed);
  const drawn: Firm[] = [];
  for (let level = firms - 1; level >= 0; level--) drawn.unshift(drawFirm(random, level, products, weeks, drawn[0]));
  if (shift !== undefined) {
    const moves = new Random(shift);
    for (const product of drawn[firms - 1].products)
      product.orders = product.orders.map((order) => Math.round(order * moves.decimal(0.9, 1.1)));
  }
  const among = (users: string[]): Pick<SharedRow, 'users'> => (neutral ? { users } : {});
  const supplies = times(firms - 1, (level) =>
    times(products * weeks, (t) => ({
      name: `supply${level + 1}(${Math.floor(t / weeks) + 1},${(t % weeks) + 1})`,
      equals: 0,
      ...among(names.slice(level, level + 2)),
    })),
  );
  const fleet = Math.round(MEAN_LOAD * total(drawn.flatMap((firm) => firm.products.map(({ rate }) => rate))));
  const trucks = times(weeks, (w) => ({ name: `trucks(${w + 1})`, max: fleet, ...among(names) }));
  const members = [...names.map((name) => ({ name })), ...(neutral ? [{ name: 'hub', neutral }] : [])];
  const shared = [...supplies.flat(), ...trucks];
  const models = drawn.map((firm, level) => modelOf(names[level], firm, level, level === firms - 1, setups));
  return {
    agreement: parseAgreement({ version: 1, name: 'chain', objective: 'minimize', members, shared }),
    models: neutral ? [...models, NO_MODEL] : models,
  };
}
