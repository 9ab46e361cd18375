/**
 * The fewest vertices that part two sets in a graph, by Menger's theorem: as many as there are disjoint paths between
 * them. Each pass grows a breadth-first tree from every source, and takes at most one new path from each.
 */

/** The neighbours of v are those from `start[v]` up to `start[v + 1]`. */
export interface Graph {
  start: Int32Array;
  neighbours: Int32Array;
}

export const [SOURCE_SIDE, IN_CUT, SINK_SIDE] = [0, 1, 2];

const [NONE, SOURCE] = [-1, -2];

/** Each vertex's side. Sources and sinks may be in the cut. Nothing, if the cut has more than `most` vertices. */
export function leastCut(
  { start, neighbours }: Graph,
  sources: number[],
  isSink: Uint8Array,
  most = Infinity,
): Uint8Array | undefined {
  const size = isSink.length;
  /** The vertex before each on its path. */
  const before = new Int32Array(size).fill(NONE);
  // The search enters v at state 2v and leaves it at 2v + 1, which only one path may do.
  const [parent, root, queue] = [0, 1, 2].map(() => new Int32Array(2 * size));
  const isSpent = new Uint8Array(size);
  let [length, paths] = [0, 0];
  const reach = (state: number, from: number, tree: number): void => {
    if (parent[state] !== NONE) return;
    parent[state] = from;
    root[state] = tree;
    queue[length++] = state;
  };
  const augment = (end: number): void => {
    for (let state = end; state !== SOURCE; state = parent[state]) {
      const from = parent[state];
      if (state % 2 === 0) before[state / 2] = from === SOURCE ? SOURCE : from === state + 1 ? NONE : from >> 1;
    }
  };
  for (let known = -1; known < paths; ) {
    [known, length] = [paths, 0];
    parent.fill(NONE);
    isSpent.fill(0);
    for (const source of sources) reach(2 * source, SOURCE, source);
    for (let at = 0; at < length; at++) {
      const state = queue[at];
      const vertex = state >> 1;
      const tree = root[state];
      if (isSpent[tree]) continue;
      if (state % 2 === 0) {
        if (before[vertex] !== SOURCE) reach(2 * (before[vertex] === NONE ? vertex : before[vertex]) + 1, state, tree);
      } else if (isSink[vertex]) {
        augment(state);
        isSpent[tree] = 1;
        if (++paths > most) return undefined;
      } else {
        reach(state - 1, state, tree);
        for (let t = start[vertex]; t < start[vertex + 1]; t++) reach(2 * neighbours[t], state, tree);
      }
    }
  }
  return isSink.map((_, v) => (parent[2 * v + 1] !== NONE ? SOURCE_SIDE : parent[2 * v] !== NONE ? IN_CUT : SINK_SIDE));
}
