// Where a sparse Cholesky factor is non-zero, as supernodes: runs of columns with the same rows, each a dense panel.
import { minimumDegreeOrder, type Pattern } from './ordering.ts';

/** What one factorisation takes. */
export interface Cost {
  bytes: number;
  flops: number;
}

/** Rows and columns are numbered in the order of elimination. */
export interface Supernode {
  first: number;
  width: number;
  /** Its stretch of the structure's `below`. The kept rows start at `kept`. */
  from: number;
  kept: number;
  to: number;
  /** Where its panel starts among the factor's values. */
  offset: number;
}

export interface Structure {
  /** The first row of each node. */
  position: Int32Array;
  rows: number;
  /** The rows from this one on are kept. */
  eliminated: number;
  supernodes: Supernode[];
  /** The rows under each supernode's square top, ascending. */
  below: Int32Array;
  /** How many values the panels hold. */
  values: number;
  cost: Cost;
}

/** The fraction of a panel that may be stored zeros. A narrow panel is slow for its size, so more is worth wasting. */
const zerosAllowed = (width: number) => (width <= 4 ? 0.8 : width <= 16 ? 0.5 : width <= 48 ? 0.2 : 0.05);

export function analyse(pattern: Pattern): Structure {
  const { weights, eliminated } = pattern;
  const byDegree = minimumDegreeOrder(pattern);
  const order = postorder(eliminationTree(pattern, byDegree))
    .map((rank) => byDegree[rank])
    .concat(byDegree.slice(eliminated));
  const start = new Int32Array(order.length + 1);
  const position = new Int32Array(order.length);
  for (const [rank, node] of order.entries()) {
    position[node] = start[rank];
    start[rank + 1] = start[rank] + weights[node];
  }
  const rows = start[order.length];
  const kept = rows - start[eliminated];
  const supernodes: Supernode[] = [];
  const below: number[] = [];
  const cost = { bytes: 8 * kept * kept, flops: 0 };
  let values = 0;
  for (const run of columnRuns(pattern, order, start)) {
    const first = start[run.from];
    const width = start[run.to] - first;
    const node = { first, width, from: below.length, kept: below.length, to: 0, offset: values };
    for (const rank of run.below) {
      for (let row = start[rank]; row < start[rank + 1]; row++) below.push(row);
      if (rank < eliminated) node.kept = below.length;
    }
    node.to = below.length;
    supernodes.push(node);
    const count = node.to - node.from;
    values += width * (width + count);
    cost.bytes += 8 * width * (width + count) + 4 * count;
    cost.flops += width * ((width * width) / 3 + width * count + count * count);
  }
  return { position, rows, eliminated: start[eliminated], supernodes, below: new Int32Array(below), values, cost };
}

/** The inverse of a permutation. */
function ranksOf(order: readonly number[]): Int32Array {
  const ranks = new Int32Array(order.length);
  for (const [rank, node] of order.entries()) ranks[node] = rank;
  return ranks;
}

/** Liu's algorithm, on ranks. A clique acts as a path through its nodes in order. A root's parent is -1. */
function eliminationTree({ cliques, eliminated }: Pattern, order: readonly number[]): Int32Array {
  const cliquesOf = order.map((): number[] => []);
  for (const [index, clique] of cliques.entries()) for (const node of clique) cliquesOf[node].push(index);
  const latest = new Int32Array(cliques.length).fill(-1);
  const parent = new Int32Array(eliminated).fill(-1);
  const ancestor = new Int32Array(eliminated).fill(-1);
  for (let rank = 0; rank < eliminated; rank++) {
    for (const clique of cliquesOf[order[rank]]) {
      for (let at = latest[clique]; at >= 0 && at !== rank; ) {
        const next = ancestor[at];
        ancestor[at] = rank;
        if (next < 0) parent[at] = rank;
        at = next;
      }
      latest[clique] = rank;
    }
  }
  return parent;
}

/** An order with the same fill in which each node comes straight after its last child. */
function postorder(parent: Int32Array): number[] {
  const children = Array.from(parent, (): number[] => []);
  const stack: number[] = [];
  for (const [node, above] of parent.entries()) (above < 0 ? stack : children[above]).push(node);
  const reversed: number[] = [];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    reversed.push(node);
    for (const child of children[node]) stack.push(child);
  }
  return reversed.reverse();
}

/** A supernode in ranks of nodes: those from `from` up to `to`, and the ones under them. */
interface Run {
  from: number;
  to: number;
  below: Int32Array;
}

/** Each column's rows are those of its cliques and of its children. It joins the run before it if few zeros result. */
function columnRuns({ cliques, eliminated }: Pattern, order: readonly number[], start: Int32Array): Run[] {
  const ranks = ranksOf(order);
  const size = (rank: number) => start[rank + 1] - start[rank];
  // Sets of rows, each filed under its first.
  const waiting = order.map((): Int32Array[] => []);
  for (const clique of cliques) {
    const rows = new Int32Array(clique.map((node) => ranks[node]));
    if (rows.length > 1) waiting[rows.reduce((least, row) => Math.min(least, row))].push(rows);
  }
  const runs: Run[] = [];
  const heldBy = new Int32Array(order.length).fill(-1);
  for (let from = 0; from < eliminated; ) {
    const rows = [from];
    heldBy[from] = from;
    let [to, height, zeros] = [from, size(from), 0];
    for (; to < eliminated && heldBy[to] === from; to++) {
      const known = rows.length;
      let added = 0;
      for (const set of waiting[to]) {
        for (const row of set) {
          if (heldBy[row] === from) continue;
          heldBy[row] = from;
          rows.push(row);
          added += size(row);
        }
      }
      const width = start[to + 1] - start[from];
      height += added;
      zeros += added * (width - size(to));
      if (added > 0 && zeros > zerosAllowed(width) * width * (height - width / 2)) {
        rows.length = known;
        break;
      }
    }
    const below = new Int32Array(rows.filter((row) => row >= to)).sort();
    if (below.length > 0) waiting[below[0]].push(below);
    runs.push({ from, to, below });
    from = to;
  }
  return runs;
}
