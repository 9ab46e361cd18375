/** A doubly linked list of nodes for each degree. */
export function degreeQueue(nodes: number, largest: number) {
  const head = new Int32Array(largest + 1).fill(-1);
  const [next, previous, degree] = [new Int32Array(nodes), new Int32Array(nodes), new Int32Array(nodes)];
  let lowest = 0;
  return {
    degree,
    add(node: number, at: number): void {
      degree[node] = at;
      previous[node] = -1;
      next[node] = head[at];
      if (head[at] >= 0) previous[head[at]] = node;
      head[at] = node;
      lowest = Math.min(lowest, at);
    },
    remove(node: number): void {
      if (next[node] >= 0) previous[next[node]] = previous[node];
      if (previous[node] >= 0) next[previous[node]] = next[node];
      else head[degree[node]] = next[node];
    },
    /** A node of the lowest degree, or -1. */
    smallest(): number {
      while (lowest < largest && head[lowest] < 0) lowest++;
      return head[lowest];
    },
  };
}
