/** Random federations: the papers' families, and small awkward ones for property tests. */
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { parseAgreement } from '../../federation/agreement/agreement-file.ts';
import { parseLp } from '../../model/formats/lp-reader.ts';
import type { SharedRow } from '../../model/joint-program.ts';
import { inSense } from '../../model/member-model.ts';
import { dot, type LinearTerms, type Model, type Range, type Row, type Sense } from '../../model/model.ts';
import { Random, times } from '../random.ts';
import { chain } from './chain.ts';

export interface Instance {
  agreement: Agreement;
  models: Model[];
}

interface Draft {
  cost: number[];
  bounds?: Range[];
  rows: (LinearTerms & Range)[];
  /** By shared row. */
  uses: Map<number, LinearTerms>;
  constant?: number;
  /** Written with the opposite sense. */
  flipped?: boolean;
}

const atMost = (upper: number): Range => ({ lower: -Infinity, upper });
const atLeast = (lower: number): Range => ({ lower, upper: Infinity });
const exactly = (value: number): Range => ({ lower: value, upper: value });
const termsOf = (indices: number[], value: (j: number) => number): LinearTerms => ({
  indices,
  values: indices.map(value),
});
const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);

function assemble(name: string, objective: Sense, drafts: Draft[], limits: Range[]): Instance {
  const shared = limits.map(({ lower, upper }, k) => ({
    name: `s${k}`,
    ...(lower === upper
      ? { equals: lower }
      : { min: lower > -Infinity ? lower : undefined, max: upper < Infinity ? upper : undefined }),
  }));
  const members = drafts.map((_, i) => ({ name: `m${i + 1}` }));
  const models = drafts.map(({ cost, bounds, rows, uses, constant = 0, flipped }, i): Model => {
    const turn = (value: number): number => (flipped ? 0 - value : value);
    const used = [...uses].map(([k, terms]): Row => ({ name: `s${k}`, constant: 0, ...terms, ...atLeast(0) }));
    return {
      source: members[i].name,
      sense: (flipped === true) === (objective === 'minimize') ? 'maximize' : 'minimize',
      constant: turn(constant),
      variables: cost.map((_, j) => `x${j}`),
      cost: cost.map(turn),
      lower: cost.map((_, j) => bounds?.[j].lower ?? 0),
      upper: cost.map((_, j) => bounds?.[j].upper ?? Infinity),
      integer: cost.map(() => false),
      rows: [...used, ...rows.map((row, r) => ({ name: `own${r}`, constant: 0, ...row }))],
    };
  });
  return { agreement: parseAgreement({ version: 1, name, objective, members, shared }), models };
}

/** Aydın and Taşkın's Table 1: members, then variables and rows of each, then shared rows. */
const TABLE_1 = [
  [2, 500, 200, 100],
  [5, 100, 80, 100],
  [10, 50, 40, 100],
  [20, 25, 20, 100],
  [50, 10, 8, 100],
  [20, 10, 4, 20],
  [20, 20, 8, 40],
  [20, 30, 12, 60],
  [20, 40, 16, 80],
  [20, 50, 20, 100],
  [5, 30, 20, 25],
  [10, 30, 20, 50],
  [20, 30, 20, 100],
  [40, 30, 20, 200],
];

function tableOne(random: Random, name: string, size: number, packs: boolean): Instance {
  const [members, variables, rows, shared] = TABLE_1[size - 1];
  const terms = (): LinearTerms => {
    const indices = times(variables, (j) => j).filter(() => random.chance(0.3));
    return indices.length > 0 ? termsOf(indices, () => random.decimal(0.01, 10)) : terms();
  };
  const limit = (): Range => (packs ? atMost : atLeast)(random.int(100, 500));
  const drafts = times(members, () => ({
    cost: times(variables, () => random.decimal(10, 20)),
    rows: times(rows, () => ({ ...terms(), ...limit() })),
    uses: new Map(times(shared, (k) => [k, terms()])),
  }));
  return assemble(name, packs ? 'maximize' : 'minimize', drafts, times(shared, limit));
}

/** El Tonbari and Ahmed §5.3. */
function dense(random: Random, name: string, [members, total, rows, shared]: number[]): Instance {
  const all = times(Math.floor(total / members), (j) => j);
  const terms = (): LinearTerms => {
    const values = all.map(() => random.int(-10, 20));
    return termsOf(
      all.filter((j) => values[j] !== 0),
      (j) => values[j],
    );
  };
  const side = (size: number): number => random.int(Math.min(2 * size, 3 * size), Math.max(2 * size, 3 * size));
  const drafts = times(members, () => ({
    cost: all.map(() => random.int(-10, 30)),
    bounds: all.map(() => ({ lower: 0, upper: 30 })),
    rows: times(rows, terms).map((row) => ({ ...row, ...atMost(side(sum(row.values))) })),
    uses: new Map(times(shared, (k) => [k, terms()])),
  }));
  const limits = times(shared, (k) => atLeast(side(sum(drafts.flatMap(({ uses }) => uses.get(k)?.values ?? [])))));
  return assemble(name, 'minimize', drafts, limits);
}

/** Carriers on one network. A dear ring that nobody shares keeps it feasible. */
function flow(random: Random, name: string, [members, nodes, count]: number[]): Instance {
  const arcs = times(count, (a) => (a < nodes ? [a, (a + 1) % nodes] : random.sample(nodes, 2)));
  const limited = [...arcs.keys()].filter((a) => a >= nodes && random.chance(0.8));
  const touching = times(nodes, (node) => [...arcs.keys()].filter((a) => arcs[a].includes(node)));
  const drafts = times(members, () => {
    const supply = times(nodes, () => 0);
    for (let order = 0; order < Math.floor(nodes / 4); order++) {
      const [[from, to], amount] = [random.sample(nodes, 2), random.int(5, 40)];
      supply[from] += amount;
      supply[to] -= amount;
    }
    return {
      cost: arcs.map((_, a) => (a < nodes ? 100 : random.int(1, 100))),
      rows: touching.map((own, node) => ({
        ...termsOf(own, (a) => (arcs[a][0] === node ? 1 : -1)),
        ...exactly(supply[node]),
      })),
      uses: new Map(limited.map((a, k) => [k, termsOf([a], () => 1)])),
    };
  });
  return assemble(
    name,
    'minimize',
    drafts,
    limited.map(() => atMost(random.int(3 * members, 20 * members))),
  );
}

/** For scale: each member has `variables` products, and uses `used` of the shared rows. */
function wide(random: Random, name: string, [members, variables, shared, used]: number[]): Instance {
  const all = times(variables, (j) => j);
  const load = times(shared, () => 0);
  const drafts = times(members, () => {
    const rows = random.sample(shared, used);
    const uses = new Map(
      rows.map((k, t) => [
        k,
        termsOf(
          all.filter((j) => j % used === t % variables || random.chance(1 / used)),
          () => random.decimal(0.5, 5),
        ),
      ]),
    );
    for (const [k, { values }] of uses) load[k] += sum(values);
    const groups = times(Math.ceil(variables / 10), (g) => all.slice(10 * g, 10 * g + 10));
    return {
      cost: all.map(() => random.decimal(10, 20)),
      bounds: all.map(() => ({ lower: 0, upper: 10 })),
      rows: groups.map((group) => ({ ...termsOf(group, () => random.decimal(1, 5)), ...atMost(random.int(80, 160)) })),
      uses,
    };
  });
  return assemble(
    name,
    'maximize',
    drafts,
    load.map((total) => atMost(Math.round(total * random.decimal(2, 8)) + 1)),
  );
}

/**
 * Every row sense, free variables, negative use, constants, opposite senses, and members that are unbounded alone or
 * use no shared row. Built around a primal and a dual point, it has an optimum, unless `wild` then disturbs it.
 */
function awkward(random: Random, name: string, [members, shared]: number[], wild: boolean): Instance {
  const sides = ['upper', 'lower', 'equal', 'both'] as const;
  type Side = (typeof sides)[number];
  const dualFor = (side: Side): number =>
    side === 'upper' ? -random.int(0, 4) : side === 'lower' ? random.int(0, 4) : random.int(-4, 4);
  const around = (side: Side, value: number): Range => {
    if (side === 'equal') return exactly(value);
    return {
      lower: side === 'upper' ? -Infinity : value - random.int(0, 9),
      upper: side === 'lower' ? Infinity : value + random.int(0, 9),
    };
  };
  const sharedSides = times(shared, () => random.pick(sides));
  const prices = sharedSides.map(dualFor);
  const totals = times(shared, () => 0);
  const objective = random.pick(['minimize', 'maximize'] as const);
  const drafts = times(members, (): Draft => {
    const kinds = times(random.int(3, 12), () => random.pick(['plus', 'plus', 'plus', 'free', 'box']));
    const x = kinds.map((kind) => random.int(kind === 'plus' ? 0 : -5, 9));
    const cost = kinds.map((kind) => (kind === 'free' ? 0 : random.int(kind === 'plus' ? 0 : -6, 6)));
    const row = (dual: number): LinearTerms => {
      const terms = termsOf(
        random.sample(kinds.length, random.int(1, 4)),
        () => random.pick([-1, 1]) * random.int(1, 9),
      );
      for (const [t, j] of terms.indices.entries()) cost[j] += dual * terms.values[t];
      return terms;
    };
    const rows = times(random.int(1, Math.floor(kinds.length / 2)), () => {
      const side = random.pick(sides);
      const terms = row(dualFor(side));
      return { ...terms, ...around(side, dot(terms, x) + (wild && random.chance(0.05) ? random.int(-60, 60) : 0)) };
    });
    const share = random.chance(0.1) ? 0 : 0.75;
    const uses = new Map([...prices.keys()].filter(() => random.chance(share)).map((k) => [k, row(prices[k])]));
    for (const [k, terms] of uses) totals[k] += dot(terms, x);
    if (wild && random.chance(0.3)) cost[random.int(0, cost.length - 1)] -= random.int(1, 20);
    const bounds = kinds.map((kind) =>
      kind === 'plus' ? atLeast(0) : kind === 'free' ? atMost(Infinity) : { lower: -5, upper: 9 },
    );
    const signed = cost.map((value) => (objective === 'minimize' ? value : 0 - value));
    return { cost: signed, bounds, rows, uses, constant: random.pick([0, 0, 25, -140]), flipped: random.chance(0.3) };
  });
  const limits = sharedSides.map((side, k) =>
    around(side, totals[k] + (wild && random.chance(0.3) ? random.int(-400, 400) : 0)),
  );
  return assemble(name, objective, drafts, limits);
}

/**
 * Like a Netlib model whose variables were dealt out: half of the rows cross members, some are equalities and some ranged, and
 * coefficients spread over decades within a row, which no scaling undoes. It is built around an optimum at which many
 * rows bind without a price, and many variables are 0 without a reduced cost.
 */
function tangled(random: Random, name: string, [members, variables, count]: number[]): Instance {
  const size = (low: number, high: number): number => random.decimal(1, 10) * 10 ** random.int(low, high - 1);
  const isFree = times(variables, () => random.chance(0.05));
  const x = isFree.map((free) => (free ? -size(0, 3) : random.chance(0.55) ? 0 : size(0, 5)));
  const cost = x.map((value) => (value === 0 && random.chance(0.7) ? size(-1, 2) : 0));
  const ownerOf = (j: number): number => Math.floor((j * members) / variables);
  const drafts = times(members, (): Draft => ({ cost: [], bounds: [], rows: [], uses: new Map() }));
  const limits: Range[] = [];
  for (let i = 0; i < count; i++) {
    // A private row takes neighbours, and a shared one any variables.
    const [span, length] = [random.chance(0.45) ? 8 : variables, random.int(2, 7)];
    const first = random.int(0, variables - span);
    const indices = random.sample(span, length).map((j) => first + j);
    const terms = termsOf(indices, () => random.pick([-1, 1, 1]) * (random.chance(0.4) ? 1 : size(-2, 2)));
    const [at, kind] = [dot(terms, x), random.pick(['equal', 'binding', 'ranged', 'loose', 'loose', 'loose', 'loose'])];
    const dual = kind === 'loose' || random.chance(0.3) ? 0 : -size(-1, 2);
    for (const [t, j] of indices.entries()) cost[j] += dual * terms.values[t];
    const lower = kind === 'equal' ? at : kind === 'ranged' ? at - size(0, 4) : -Infinity;
    const range = { lower, upper: kind === 'loose' ? at + size(0, 5) : at };
    const owners = [...new Set(indices.map(ownerOf))];
    for (const owner of owners) {
      const own = termsOf(
        indices.filter((j) => ownerOf(j) === owner),
        (j) => terms.values[indices.indexOf(j)],
      );
      own.indices = own.indices.map((j) => j - Math.ceil((owner * variables) / members));
      if (owners.length === 1) drafts[owner].rows.push({ ...own, ...range });
      else drafts[owner].uses.set(limits.length, own);
    }
    if (owners.length > 1) limits.push(range);
  }
  for (const [j, value] of x.entries()) {
    drafts[ownerOf(j)].cost.push(cost[j]);
    const upper = random.chance(0.5) ? Math.abs(value) + size(0, 4) : Infinity;
    drafts[ownerOf(j)].bounds?.push({ lower: isFree[j] ? -Infinity : 0, upper });
  }
  return assemble(name, 'minimize', drafts, limits);
}

/** `name` is a family and its size, such as "pack 3" or "flow 32,128,400". */
export function generate(name: string, seed = 1): Instance {
  const [family, size] = name.split(' ');
  const [random, numbers] = [new Random(seed), size.split(',').map(Number)];
  if (family === 'pack' || family === 'cover') return tableOne(random, name, numbers[0], family === 'pack');
  if (family === 'awkward' || family === 'wild') return awkward(random, name, numbers, family === 'wild');
  if (family === 'chain' || family === 'setups') return chain(numbers, seed, { setups: family === 'setups' });
  const make = { dense, flow, tangled, wide }[family];
  if (!make) throw new Error(`there is no family "${family}"`);
  return make(random, name, numbers);
}

/** A federation to be minimised, from each member's LP text. */
export function written(shared: SharedRow[], texts: string[]): Instance {
  const members = texts.map((_, i) => ({ name: `m${i + 1}` }));
  const agreement = parseAgreement({ version: 1, name: 'written', objective: 'minimize', members, shared });
  return { agreement, models: texts.map((text, i) => parseLp(text, members[i].name, () => {})) };
}

/** The same problem, with costs and each shared row in other units. */
export function rescaled({ agreement, models }: Instance, costFactor: number, rowFactor: () => number): Instance {
  const factors = new Map(agreement.shared.map(({ name }) => [name, rowFactor()]));
  const shared = agreement.shared.map(({ name, ...limits }) => {
    const scaled = Object.entries(limits).filter(([, limit]) => typeof limit === 'number');
    return {
      name,
      ...Object.fromEntries(scaled.map(([side, limit]) => [side, (limit as number) * (factors.get(name) as number)])),
    };
  });
  return {
    agreement: { ...agreement, shared },
    models: models.map((model) => ({
      ...model,
      cost: model.cost.map((cost) => cost * costFactor),
      constant: model.constant * costFactor,
      rows: model.rows.map((row) => ({
        ...row,
        values: row.values.map((value) => value * (factors.get(row.name) ?? 1)),
      })),
    })),
  };
}

/** The same problem, with `bound` written wherever a variable or a private row has none, and if asked, a shared row. */
export function withBound({ agreement, models }: Instance, bound: number, onSharedRows = false): Instance {
  const capped = (value: number): number => Math.max(-bound, Math.min(bound, value));
  const shared = agreement.shared.map((row) =>
    onSharedRows && row.equals === undefined ? { ...row, min: row.min ?? -bound, max: row.max ?? bound } : row,
  );
  return {
    agreement: { ...agreement, shared },
    models: models.map((model) => ({
      ...model,
      lower: model.lower.map(capped),
      upper: model.upper.map(capped),
      rows: model.rows.map((row) => ({ ...row, lower: capped(row.lower), upper: capped(row.upper) })),
    })),
  };
}

/**
 * The same optimum, badly scaled: every variable and row in units of its own, up to `decades` powers of ten either way,
 * and in some members a slack with a prohibitive cost.
 */
export function badlyScaled(instance: Instance, random: Random, decades: number): Instance {
  const unit = (): number => 10 ** random.int(-decades, decades);
  const { agreement, models } = rescaled(instance, 1, unit);
  const shared = new Set(agreement.shared.map(({ name }) => name));
  const distort = (model: Model): Model => {
    const units = model.cost.map(unit);
    const penalty = random.chance(0.5) ? 10 ** random.int(6, 10) : 1;
    const rows = model.rows.map((row): Row => {
      const factor = shared.has(row.name) ? 1 : unit();
      const values = row.values.map((value, t) => value * factor * units[row.indices[t]]);
      const scaled = { ...row, values, lower: row.lower * factor, upper: row.upper * factor };
      if (penalty === 1 || row !== model.rows.at(-1) || shared.has(row.name)) return scaled;
      return { ...scaled, indices: [...row.indices, units.length], values: [...values, factor] };
    });
    return {
      ...model,
      variables: [...model.variables, 'slack'],
      cost: [...model.cost.map((cost, j) => cost * units[j]), inSense(model.sense, penalty)],
      lower: [...model.lower.map((bound, j) => bound / units[j]), 0],
      upper: [...model.upper.map((bound, j) => bound / units[j]), Infinity],
      integer: [...model.integer, false],
      rows,
    };
  };
  return { agreement, models: models.map(distort) };
}
