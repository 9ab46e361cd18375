// A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff, 1996). It departs from the paper in
// that nodes have weights, the graph is given as cliques, and kept nodes count in degrees but are never eliminated.
import { degreeQueue } from './degree-queue.ts';

/** Where a symmetric matrix may be non-zero. */
export interface Pattern {
  /** How many rows each node stands for; at least 1. */
  weights: ArrayLike<number>;
  /** Sets of distinct nodes that all touch each other. */
  cliques: readonly (readonly number[])[];
  /** The nodes before this one are eliminated. The rest are kept, last and in their order. */
  eliminated: number;
}

/** A clique up to this size becomes edges, which give exact degrees. A larger one stays one element, to save memory. */
const EXPANDED_CLIQUE = 24;

/** The paper's rule for a node with so many neighbours that updating it would take quadratic time. It goes last. */
const isDense = (neighbours: number, nodes: number) => neighbours > Math.max(16, 10 * Math.sqrt(nodes));

/**
 * Once the least connected node shows that the rest of the factor has about this many entries (2 GB), the rest is left
 * in any order. The cost that results is high but true, and such a matrix is refused without a long wait.
 */
const HOPELESS_ENTRIES = 2 ** 28;

/** The quotient graph. An element is a clique, given or left by an eliminated node. */
interface Graph {
  eliminated: number;
  /** Zero once a node is ordered, set aside or merged into another. */
  weight: Int32Array;
  neighbours: number[][];
  elementsOf: number[][];
  /** Undefined once another element has absorbed it. */
  nodesOf: (number[] | undefined)[];
  elementWeight: number[];
  /** The nodes that each node stands for. */
  merged: number[][];
  /** Scratch: the last element that held each node, and each element's weight outside the element that last met it. */
  heldBy: Int32Array;
  metBy: number[];
  outside: number[];
}

/** All nodes, in the order of elimination. */
export function minimumDegreeOrder(pattern: Pattern): number[] {
  const { graph, dense } = quotientGraph(pattern);
  const { weight, eliminated } = graph;
  let remaining = weight.reduce((sum, rows) => sum + rows, 0);
  const kept = weight.subarray(eliminated).reduce((sum, rows) => sum + rows, 0);
  const queue = degreeQueue(eliminated, remaining);
  for (let node = eliminated - 1; node >= 0; node--) {
    if (weight[node] === 0) continue;
    let degree = weightOf(graph, graph.neighbours[node]);
    for (const element of graph.elementsOf[node]) degree += graph.elementWeight[element] - weight[node];
    queue.add(node, Math.min(degree, remaining - weight[node]));
  }

  const order: number[] = [];
  const beyond = new Float64Array(eliminated);
  const take = (node: number) => {
    for (const member of graph.merged[node]) order.push(member);
    remaining -= weight[node];
    weight[node] = 0;
  };
  for (let pivot = queue.smallest(); pivot >= 0; pivot = queue.smallest()) {
    queue.remove(pivot);
    take(pivot);
    const element = eliminate(graph, pivot);
    const nodes = graph.nodesOf[element] ?? [];
    const free = nodes.filter((node) => node < eliminated);
    for (const node of free) {
      queue.remove(node);
      beyond[node] = prune(graph, node, element);
      // A node with no neighbour beyond the element causes no further fill.
      if (beyond[node] === 0) take(node);
    }
    mergeAlike(graph, free);
    const size = weightOf(graph, nodes);
    if ((size * (remaining - kept)) / 2 > HOPELESS_ENTRIES) break;
    graph.elementWeight[element] = size;
    for (const node of nodes) graph.elementsOf[node].push(element);
    for (const node of free) {
      if (weight[node] === 0) continue;
      queue.add(node, Math.min(remaining, size + Math.min(beyond[node], queue.degree[node])) - weight[node]);
    }
  }
  for (let node = 0; node < eliminated; node++) if (weight[node] > 0) take(node);
  return order.concat(
    dense,
    Array.from({ length: weight.length - eliminated }, (_, index) => eliminated + index),
  );
}

function weightOf(graph: Graph, nodes: readonly number[]): number {
  let sum = 0;
  for (const node of nodes) sum += graph.weight[node];
  return sum;
}

function quotientGraph({ weights, cliques, eliminated }: Pattern): { graph: Graph; dense: number[] } {
  const weight = Int32Array.from(weights);
  const lists = () => Array.from(weight, (): number[] => []);
  const graph: Graph = {
    eliminated,
    weight,
    neighbours: lists(),
    elementsOf: lists(),
    nodesOf: [],
    elementWeight: [],
    merged: Array.from(weight, (_, node) => [node]),
    heldBy: new Int32Array(weight.length).fill(-1),
    metBy: [],
    outside: [],
  };
  const small = Array.from(weight, (): (readonly number[])[] => []);
  for (const clique of cliques) {
    if (clique.length <= EXPANDED_CLIQUE) for (const node of clique) small[node].push(clique);
    else {
      const element = addElement(graph, [...clique]);
      for (const node of clique) graph.elementsOf[node].push(element);
    }
  }
  const seenBy = new Int32Array(weight.length).fill(-1);
  const dense: number[] = [];
  for (const [node, neighbours] of graph.neighbours.entries()) {
    seenBy[node] = node;
    for (const clique of small[node]) {
      for (const other of clique) {
        if (seenBy[other] !== node) neighbours.push(other);
        seenBy[other] = node;
      }
    }
    if (!isDense(neighbours.length + graph.elementsOf[node].length, weight.length)) continue;
    weight[node] = 0;
    if (node < eliminated) dense.push(node);
  }
  graph.elementWeight = graph.nodesOf.map((nodes) => weightOf(graph, nodes ?? []));
  return { graph, dense };
}

function addElement(graph: Graph, nodes: number[]): number {
  graph.elementWeight.push(0);
  graph.metBy.push(-1);
  graph.outside.push(0);
  return graph.nodesOf.push(nodes) - 1;
}

/** Joins the pivot's neighbours in a new element, and weighs what each element that meets it has outside it. */
function eliminate(graph: Graph, pivot: number): number {
  const { weight, heldBy, nodesOf, elementsOf, metBy, outside } = graph;
  const nodes: number[] = [];
  const element = addElement(graph, nodes);
  const gather = (list: readonly number[]) => {
    for (const node of list) {
      if (weight[node] > 0 && heldBy[node] !== element) nodes.push(node);
      heldBy[node] = element;
    }
  };
  gather(graph.neighbours[pivot]);
  for (const absorbed of elementsOf[pivot]) {
    gather(nodesOf[absorbed] ?? []);
    nodesOf[absorbed] = undefined;
  }
  for (const node of nodes) {
    for (const other of dropAbsorbed(graph, node)) {
      if (metBy[other] !== element) outside[other] = graph.elementWeight[other];
      metBy[other] = element;
      outside[other] -= weight[node];
      if (outside[other] === 0) nodesOf[other] = undefined;
    }
  }
  return element;
}

/** Removes from a node's lists what the new element covers, and bounds the weight of its other neighbours. */
function prune(graph: Graph, node: number, element: number): number {
  const { weight, heldBy } = graph;
  const neighbours = graph.neighbours[node];
  let count = 0;
  for (const other of neighbours) if (weight[other] > 0 && heldBy[other] !== element) neighbours[count++] = other;
  if (count < neighbours.length) neighbours.length = count;
  let beyond = weightOf(graph, neighbours);
  for (const other of dropAbsorbed(graph, node)) beyond += graph.outside[other];
  return beyond;
}

/** A node's elements, less those absorbed. The lists shrink in place, as copying them would take most of the time. */
function dropAbsorbed({ elementsOf, nodesOf }: Graph, node: number): number[] {
  const elements = elementsOf[node];
  let count = 0;
  for (const element of elements) if (nodesOf[element]) elements[count++] = element;
  if (count < elements.length) elements.length = count;
  return elements;
}

/** Nodes with the same neighbours and elements are from now on one node. */
function mergeAlike({ weight, neighbours, elementsOf, merged }: Graph, nodes: readonly number[]): void {
  const sum = (list: readonly number[]) => list.reduce((total, entry) => total + entry, list.length);
  const same = (one: readonly number[], other: readonly number[]) =>
    one.length === other.length && (one.length === 0 || new Set([...one, ...other]).size === one.length);
  const byHash = new Map<number, number[]>();
  for (const node of nodes) {
    if (weight[node] === 0) continue;
    const hash = (Math.imul(sum(neighbours[node]), 8191) + sum(elementsOf[node])) | 0;
    const earlier = byHash.get(hash) ?? [];
    const twin = earlier.find(
      (other) => same(elementsOf[node], elementsOf[other]) && same(neighbours[node], neighbours[other]),
    );
    if (twin === undefined) {
      earlier.push(node);
      byHash.set(hash, earlier);
      continue;
    }
    weight[twin] += weight[node];
    weight[node] = 0;
    for (const member of merged[node]) merged[twin].push(member);
  }
}
