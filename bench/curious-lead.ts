/**
 * `node curious-lead.js 3,1,1` prints how well a disguised lead can guess prices. It knows the generator and the defences:
 * it rehearses chains of its own, and learns by ridge regression which figures of a log go with a group's prices. It uses
 * those that no rotation or secret scale changes, and ratios in which a right-hand side's secret factor cancels.
 */
import type { Signed } from '../messages/signed.ts';
import { readExchanges } from '../methods/interior/exchange/reading.ts';
import { inner } from '../model/solver/barrier/columns.ts';
import { analyseTiles, factorTiles } from '../model/solver/linear/index.ts';
import { toMap } from '../model/sparse.ts';
import { chain } from '../testing/models/chain.ts';
import { runDisguised } from '../testing/runs/disguised.ts';

const size = (process.argv[2] ?? '3,1,1').split(',').map(Number);
const [TRAINING, TUNING, JUDGED] = [300, 60, 140];
/** Nearly all that a path shows is in its first steps. */
const STEPS = 5;

interface Sample {
  /** Logarithms: of the joint cost, of the other figures, and of each group's mean price. */
  cost: number;
  figures: number[];
  prices: number[];
}

const log = (value: number): number => Math.log(Math.abs(value) + 1e-12);
const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

function sampleOf(seed: number): Sample {
  const instance = chain(size, seed, { neutral: true });
  const messages: Signed[] = [];
  const { outcomes } = runDisguised(instance, { seed, intercept: (message) => messages.push(message) });
  const terms = { lead: size[0], totals: true, curvature: false, disguised: true, crowd: 2 };
  const { layout, exchanges } = readExchanges(instance.agreement, terms, messages);
  const solves = exchanges.filter(
    ({ sums, ruling, solutions }) => solutions[0] && (sums.tiles || ruling.mu !== undefined),
  );
  const figures: number[] = [];
  let tiles: Float64Array[] = [];
  for (const { sums, solutions } of solves.slice(0, 1 + 2 * STEPS)) {
    tiles = sums.tiles ?? tiles;
    for (const g of layout.groups.keys()) {
      const t = layout.tiles.findIndex(({ row, column }) => row === g && column === g);
      const { solve } = factorTiles(analyseTiles([layout.sizes[g]], [{ row: 0, column: 0 }]), [tiles[t]]);
      const rights = sums.vectors.map((vector) => layout.of(g, vector));
      figures.push(...rights.map((right) => log(inner(right, solve(right)))));
      figures.push(...solutions.map((solution, v) => log(inner(layout.of(g, solution), rights[v]))));
    }
  }
  const votes = exchanges.filter(({ ruling }) => ruling.steps?.length === 2).slice(0, STEPS);
  for (const { sums, ruling } of votes)
    figures.push(log(sums.figures[0]), log(sums.figures[2]), ...(ruling.steps ?? []));
  const known = new Map(outcomes.flatMap(({ prices }) => (prices ? [...toMap(prices)] : [])));
  // A fleet with trucks to spare has no price to guess.
  const traded = layout.groups.filter(({ rows }) => !instance.agreement.shared[rows[0]].name.includes('trucks'));
  const prices = traded.map(({ rows }) => log(mean(rows.map((row) => Math.abs(known.get(row) ?? 0)))));
  return { cost: log(outcomes[terms.lead].objective ?? 0), figures, prices };
}

function fit(inputs: number[][], targets: number[], ridge: number): (input: number[]) => number {
  const centre = inputs[0].map((_, j) => median(inputs.map((input) => input[j])));
  const centred = (input: number[]): number[] => [1, ...centre.map((middle, j) => (input[j] ?? middle) - middle)];
  const [rows, count] = [inputs.map(centred), centre.length + 1];
  const columns = Array.from({ length: count }, (_, j) => Float64Array.from(rows, (row) => row[j]));
  const normal = columns.flatMap((a, i) =>
    columns.slice(0, i + 1).map((b, j) => inner(a, b) + (i === j && i > 0 ? ridge : 0)),
  );
  const { solve } = factorTiles(analyseTiles([count], [{ row: 0, column: 0 }]), [Float64Array.from(normal)]);
  const weights = solve(Float64Array.from(columns, (column) => inner(column, Float64Array.from(targets))));
  return (input) => inner(weights, Float64Array.from(centred(input)));
}

const samples = Array.from({ length: TRAINING + TUNING + JUDGED }, (_, seed) => sampleOf(seed + 1));
const [training, tuning, judged] = [samples.splice(0, TRAINING), samples.splice(0, TUNING), samples];

/** The median error, as a fraction of the price, on chains that it has not seen. */
function errorWith(inputOf: (sample: Sample) => number[]): number {
  const errors = training[0].prices.flatMap((_, g) => {
    const priced = (some: Sample[]): Sample[] => some.filter(({ prices }) => prices[g] > log(1e-6));
    const errorsOf = (guess: (input: number[]) => number, some: Sample[]): number[] =>
      priced(some).map((sample) => Math.abs(Math.exp(guess(inputOf(sample)) - sample.prices[g]) - 1));
    const known = priced(training);
    const guesses = [0.01, 0.1, 1, 10, 100, 1000].map((ridge) =>
      fit(
        known.map(inputOf),
        known.map(({ prices }) => prices[g]),
        ridge,
      ),
    );
    const [best] = guesses.sort((a, b) => median(errorsOf(a, tuning)) - median(errorsOf(b, tuning)));
    return errorsOf(best, judged);
  });
  return median(errors);
}

const cells = [() => [], ({ cost }: Sample) => [cost], ({ cost, figures }: Sample) => [cost, ...figures]].map(
  (inputOf) => `${Math.round(100 * errorWith(inputOf))}%`,
);
console.log(`| ${[`chain ${size}`, size[1] * size[2], ...cells].join(' | ')} |`);
