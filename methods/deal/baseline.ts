/** A company's baseline: its best plan where nobody plans together, with each shared row held by the first rule that fits. */
import { CosolveError } from '../../base/errors.ts';
import { figure } from '../../base/words.ts';
import { sha256 } from '../../crypto/hash.ts';
import { entitlementTo, isBalance, rangeOf } from '../../model/joint-program.ts';
import { FREE, type Range } from '../../model/model.ts';
import { withSquaresHeld } from '../../model/quadratic.ts';
import { solveAlone } from '../../model/solver/subproblem.ts';
import { addInto, combine, isWithin, product, type Sparse, toDense } from '../../model/sparse.ts';
import { regardless, type Steps } from '../common/machine.ts';
import type { DealContext } from './context.ts';
import type { Opened } from './opening.ts';
import type { Lack } from './outcome.ts';

export type Baseline = { x: Float64Array; lack?: undefined } | { x?: undefined; lack: Lack };

/** What a tie-break adds to the cost, as a part of it. The smaller is for where the larger moves the optimum. */
const NUDGES = [1e-5, 1e-7];
/** Plans whose costs differ by less than this part are tied. */
const TIED = 1e-10;
const MOST_REASONS = 20;

/** `taken` is what the row's earlier users chose, or nothing where this member is still free to choose. */
function holdOn({ agreement, contracts, me }: DealContext, row: number, users: number, taken?: number): Range {
  const shared = agreement.shared[row];
  const { lower, upper } = rangeOf(shared);
  const { quantity, buyer } = contracts.get(row) ?? {};
  if (quantity !== undefined)
    return { lower: buyer === me ? quantity : -quantity, upper: buyer === me ? quantity : -quantity };
  if (isBalance(shared)) return taken === undefined ? FREE : { lower: lower - taken, upper: upper - taken };
  const entitled = shared.entitlements && entitlementTo(shared, agreement.members[me].name);
  return entitled ?? { lower: lower / users, upper: upper / users };
}

/**
 * Among equally good plans, takes the one with the smallest orders, each weighted by a hash of its row's name. So the
 * choice does not hang on the solver, or on the order of a file's lines.
 */
function untied(
  context: DealContext,
  first: Float64Array,
  prices: Sparse,
  chosen: number[],
  solve: Solver,
): Float64Array {
  const { local, agreement } = context;
  const { cost, use } = local.evaluate(first);
  const [worth, dense] = [product(prices, use), toDense(use, agreement.shared.length)];
  const size = Math.max(1, Math.abs(cost), Math.abs(worth));
  const ordered = chosen.reduce((sum, row) => sum + Math.abs(dense[row]), 0);
  const sells = new Set(local.shape.neverPositive);
  const weightOf = (row: number): number =>
    1 + Number.parseInt(sha256(agreement.shared[row].name).slice(0, 8), 16) / 2 ** 32;
  const weights = { rows: chosen, values: chosen.map((row) => (sells.has(row) ? 1 : -1) * weightOf(row)) };
  for (const nudge of ordered > 0 ? NUDGES : []) {
    const found = solve(
      combine([
        [prices, 1],
        [weights, (nudge * size) / ordered],
      ]),
    );
    if (found.status !== 'optimal') break;
    const other = local.evaluate(found.x);
    if (other.cost - product(prices, other.use) <= cost - worth + TIED * size) return found.x;
  }
  return first;
}

type Solver = (prices: Sparse) => ReturnType<DealContext['local']['solve']>;

function bestWithin(context: DealContext, holds: Map<number, Range>): Baseline {
  const { local, contracts, me, io, agreement } = context;
  const used = new Set(local.shape.rows);
  // An entitlement can be a duty, which a member cannot meet on a row that it does not use.
  const duties = [...holds].flatMap(([row, { lower, upper }]) =>
    !used.has(row) && (lower > 0 || upper < 0) ? row : [],
  );
  if (duties.length > 0) return { lack: { why: 'infeasible', rows: duties } };
  const limited = local.shape.rows.filter((row) => (holds.get(row) ?? FREE) !== FREE);
  const ranges = limited.map((row) => holds.get(row) as Range);
  // On a one-sided balance, what goes beyond the partner's order is not paid for.
  const priced = [...contracts.values()].filter(({ row, buyer }) =>
    buyer === me ? holds.get(row)?.lower === -Infinity : holds.get(row)?.upper === Infinity,
  );
  const prices = { rows: priced.map(({ row }) => row), values: priced.map(({ price }) => -price) };
  const solve: Solver = (at) => local.solve({ prices: at, ranges }, limited);
  const found = solve(prices);
  if (found.status === 'unbounded') return { lack: { why: 'unbounded', rows: [] } };
  if (found.status === 'infeasible') {
    const { reasons = [] } = local.explain?.(ranges, limited, MOST_REASONS) ?? {};
    const rows = new Set([found.support, ...reasons].flatMap(({ slopes }) => slopes.rows));
    // Where only whole numbers stand in the way, no row is more to blame than another.
    return { lack: { why: 'infeasible', rows: limited.filter((row) => rows.has(row) || rows.size === 0) } };
  }
  const { cost, use } = local.evaluate(found.x);
  const doubt = cost - product(prices, use) - found.value;
  if (doubt > agreement.gap * Math.max(1, Math.abs(cost)))
    io.warn(`this member's baseline is the best that was found, and a better one could gain up to ${figure(doubt, 3)}`);
  const chosen = local.shape.rows.filter((row) => holds.get(row) === FREE);
  if (!local.matrix?.squares) return { x: untied(context, found.x, prices, chosen, solve) };
  // Tied plans have the same squares, and a nudge must not move those.
  const face = withSquaresHeld(local.matrix, found.x);
  const uses = face.uses.filter(({ row }) => holds.has(row) && holds.get(row) !== FREE);
  return { x: untied(context, found.x, prices, chosen, (at) => solveAlone(face, uses, { prices: at, ranges })) };
}

/** Takes the orders of those who plan earlier, plans, and places its own with the last user of each balance. */
export function* planBaseline(context: DealContext, { users, mismatch }: Opened): Steps<Baseline> {
  const { agreement, io, me, order, local } = context;
  const { shared } = agreement;
  const turns = io.names.map((name) => order?.indexOf(name) ?? 0);
  const [incoming, outgoing] = [new Map<number, number[]>(), new Map<number, number[]>()];
  for (const [row, all] of order ? users : []) {
    if (!isBalance(shared[row])) continue;
    const last = all.reduce((a, b) => (turns[b] > turns[a] ? b : a));
    const [lists, members] = last === me ? [incoming, all.filter((user) => user !== me)] : [outgoing, [last]];
    for (const member of members) (lists.get(member) ?? lists.set(member, []).get(member))?.push(row);
  }

  const taken = new Float64Array(shared.length);
  const received = yield* io.pick('deal-order', [...incoming.keys()]);
  for (const { from, body } of received) {
    if (!isWithin(body.orders?.rows, incoming.get(from))) throw io.misbehaved(from, "it ordered on another pair's row");
    if (body.orders) addInto(taken, body.orders);
  }
  const free = new Set([...outgoing.values()].flat());
  // The model itself holds a frozen row.
  const frozen = new Set(agreement.frozen?.run ? agreement.frozen.rows : []);
  const held = [...shared.keys()].filter(
    (row) => (users.has(row) || shared[row].entitlements) && !frozen.has(shared[row].name),
  );
  const holds = new Map(
    held.map((row) => [row, holdOn(context, row, users.get(row)?.length ?? 1, free.has(row) ? undefined : taken[row])]),
  );
  const baseline = yield* regardless((): Baseline => {
    if (mismatch || received.some(({ body }) => !body.orders)) return { lack: { why: 'no-orders', rows: [] } };
    try {
      return bestWithin(context, holds);
    } catch (error) {
      if (error instanceof CosolveError) return { lack: { why: 'unfinished', rows: [] } };
      throw error;
    }
  });

  const use = baseline.x && toDense(local.evaluate(baseline.x).use, shared.length);
  for (const [last, rows] of outgoing)
    io.send(last, { type: 'deal-order', orders: use && { rows, values: rows.map((row) => use[row]) } });
  return baseline;
}
