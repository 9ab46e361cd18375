/**
 * `node curious-lead.js 3,1,1` prints how well a disguised lead can guess prices. It knows the generator and the defences:
 * it rehearses chains of its own, and learns by ridge regression which figures of a log go with a group's prices.
 */
import type { Signed } from '../messages/signed.ts';
import { readExchanges } from '../methods/interior/exchange/reading.ts';
import { inner } from '../model/solver/barrier/columns.ts';
import { addProduct, cholesky, matrix, transposed } from '../model/solver/linear/index.ts';
import { toMap } from '../model/sparse.ts';
import { chain } from '../testing/models/chain.ts';
import { times } from '../testing/random.ts';
import { runDisguised } from '../testing/runs/disguised.ts';
import { log, SeenSystem } from './lead-figures.ts';

const size = (process.argv[2] ?? '3,1,1').split(',').map(Number);
/** Each fold is guessed from the others. */
const [CHAINS, FOLDS] = [600, 10];
/** Nearly all that a path shows is in its first steps. */
const STEPS = 7;
const RIDGES = [1, 10, 30, 100, 300, 1000, 10_000];
const WEIGHTS = [1, 0.3, 0.1, 0.01];

interface Sample {
  /** Logarithms, mostly: of the joint cost, the figures that steer, and each group's mean price. */
  cost: number;
  steering: number[];
  /** Of tiles and vectors: in the first steps, and in the first that has no offsets or decoys. */
  covered: number[];
  bare: number[];
  prices: number[];
}

type Source = (sample: Sample) => number[];

const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

function sampleOf(seed: number): Sample {
  const instance = chain(size, seed, { neutral: true });
  const messages: Signed[] = [];
  const { outcomes } = runDisguised(instance, { seed, intercept: (message) => messages.push(message) });
  const terms = { lead: size[0], totals: true, curvature: false, disguised: true, crowd: 2 };
  const { layout, exchanges } = readExchanges(instance.agreement, terms, messages);
  const cost = Math.max(1, outcomes[terms.lead].objective ?? 0);
  const [steering, covered, bare]: number[][] = [[], [], []];
  const end = exchanges.find(({ ruling }) => ruling.next === 'clean' || ruling.next === 'refine')?.round ?? Infinity;
  let [traces, seen]: [Float64Array?, SeenSystem?] = [];
  for (const exchange of exchanges.filter(({ round }) => round <= STEPS || round === end + 1)) {
    const { round, solutions } = exchange;
    const { figures, vectors, sizes, tiles } = exchange.sums;
    const { steps = [], mu } = exchange.ruling;
    const system = round > end ? bare : covered;
    if (sizes && vectors.length + figures.length === 0) traces = sizes;
    if (tiles && traces && round <= end + 1) {
      const now = new SeenSystem(exchange, traces);
      system.push(...now.ofTiles(), ...solutions.flatMap((solution, v) => now.ofVectors([vectors[v]], solution)));
      seen = now;
    } else if (steps.length === 2 && round <= STEPS) {
      const costs = [figures[0], figures[0] + figures[1]].map((value) => Math.asinh(value / cost));
      steering.push(...costs, log(figures[2]), ...steps);
    } else if (mu !== undefined && round <= Math.min(STEPS, end)) {
      steering.push(log(solutions[0] ? mu : figures[0]));
      if (solutions[0] && seen) system.push(...seen.ofVectors(vectors, solutions[0]));
    }
  }
  const known = new Map(outcomes.flatMap(({ prices }) => (prices ? [...toMap(prices)] : [])));
  // A fleet with trucks to spare has no price to guess.
  const traded = layout.groups.filter(({ rows }) => !instance.agreement.shared[rows[0]].name.includes('trucks'));
  const prices = traded.map(({ rows }) => log(mean(rows.map((row) => Math.abs(known.get(row) ?? 0)))));
  return { cost: log(cost), steering, covered, bare, prices };
}

/** In units of each figure's spread, with outliers cut off. One that a run lacks counts as usual. */
function standardised(inputs: number[][]): number[][] {
  const columns = times(median(inputs.map(({ length }) => length)), (j) => {
    const given = inputs.map((input) => input[j]).filter(Number.isFinite);
    const middle = median(given);
    const spread = 1.25 * mean(given.map((value) => Math.abs(value - middle)));
    return inputs.map((input) => Math.max(-4, Math.min(4, (input[j] - middle) / spread || 0)));
  });
  return inputs.map((_, i) => columns.map((column) => column[i]));
}

/** For each ridge, how far off the logarithm of each guess is. */
function misses(inputs: number[][], targets: number[]): number[][] {
  const rows = inputs.map((input) => Float64Array.of(1, ...input));
  const [count, all] = [rows[0].length, RIDGES.map((): number[] => [])];
  for (let fold = 0; fold < FOLDS; fold++) {
    const known = [...rows.keys()].filter((i) => i % FOLDS !== fold);
    const table = matrix(known.length, count, Float64Array.from(known.flatMap((i) => [...rows[i]])));
    const [normal, right] = [matrix(count, count), matrix(count, 1)];
    addProduct(normal, transposed(table), table);
    addProduct(right, transposed(table), matrix(known.length, 1, Float64Array.from(known.map((i) => targets[i]))));
    for (const [r, ridge] of RIDGES.entries()) {
      const damped = normal.data.slice();
      for (let j = 1; j < count; j++) damped[j * count + j] += ridge;
      const weights = cholesky(matrix(count, count, damped)).solve(right.data.slice());
      for (let i = fold; i < rows.length; i += FOLDS) all[r].push(inner(weights, rows[i]) - targets[i]);
    }
  }
  return all;
}

const samples = times(CHAINS, (seed) => sampleOf(seed + 1));

/**
 * The median errors, as fractions of the price: with no source, and as each is added. Every source gets the weight, and
 * the lead the ridge, that serve it best.
 */
function errorsWith(sources: Source[]): number[] {
  const byGroup = samples[0].prices.map((_, g) => {
    const priced = samples.filter(({ prices }) => prices[g] > log(1e-6));
    const targets = priced.map(({ prices }) => prices[g]);
    let inputs = priced.map((): number[] => []);
    return [() => [], ...sources].map((source) => {
      const more = standardised(priced.map(source));
      const tries = WEIGHTS.flatMap((weight) => {
        const tried = inputs.map((input, i) => [...input, ...more[i].map((value) => weight * value)]);
        return misses(tried, targets).map((all) => ({ tried, all, square: mean(all.map((miss) => miss * miss)) }));
      });
      const [best] = tries.sort((a, b) => a.square - b.square);
      inputs = best.tried;
      return best.all.map((miss) => Math.abs(Math.exp(miss) - 1));
    });
  });
  return byGroup[0].map((_, count) => median(byGroup.flatMap((errors) => errors[count])));
}

const [unaided, byCost, bySteering, , byAll] = errorsWith([
  ({ cost }) => [cost],
  ({ steering }) => steering,
  ({ covered }) => covered,
  ({ bare }) => bare,
]);
const [, , , bySystem] = errorsWith([({ cost }) => [cost], ({ covered }) => covered, ({ bare }) => bare]);
const cells = [unaided, byCost, bySystem, bySteering, byAll].map((error) => `${Math.round(100 * error)}%`);
console.log(`| ${[`chain ${size}`, size[1] * size[2], ...cells].join(' | ')} |`);
