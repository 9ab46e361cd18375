/** Who may send to whom, and the paths that follow. Members are numbered as the agreement lists them. */

export type Topology = 'mesh' | 'ring' | 'star' | { links: [string, string][] };

/** For each member, those that it may send to. The first member is the centre of a star. */
function outLinks(topology: Topology, names: string[]): number[][] {
  const everyone = [...names.keys()];
  if (typeof topology === 'object') {
    const links = names.map(() => new Set<number>());
    for (const [from, to] of topology.links) links[names.indexOf(from)].add(names.indexOf(to));
    return links.map((set) => [...set].sort((a, b) => a - b));
  }
  const linked = {
    mesh: (): boolean => true,
    star: (a: number, b: number): boolean => a === 0 || b === 0,
    ring: (a: number, b: number): boolean => [1, names.length - 1].includes(Math.abs(a - b)),
  }[topology];
  return everyone.map((from) => everyone.filter((to) => to !== from && linked(from, to)));
}

/** A mesh's links are quadratic in its members, and each member of a rehearsal asks for them. */
let last: { key: string; routes: Routes } | undefined;

export function routesOf(topology: Topology, names: string[]): Routes {
  const key = JSON.stringify([topology, names]);
  if (last?.key !== key) last = { key, routes: new Routes(topology, names) };
  return last.routes;
}

export type { Routes };

class Routes {
  readonly out: number[][];
  private readonly into: number[][];
  private readonly hops = new Map<number, number[]>();

  constructor(topology: Topology, names: string[]) {
    this.out = outLinks(topology, names);
    this.into = names.map(() => []);
    this.out.forEach((targets, from) => {
      for (const to of targets) this.into[to].push(from);
    });
  }

  /** Members that share a link with this one, in either direction. */
  neighbours(member: number): number[] {
    return [...new Set([...this.out[member], ...this.into[member]])];
  }

  /** The next member on a shortest path, or -1 where there is none. Every member works out the same one. */
  next(from: number, to: number): number {
    let hops = this.hops.get(to);
    if (!hops) {
      hops = this.out.map((_, member) => (member === to ? to : -1));
      const reached = [to];
      for (const member of reached) {
        if (reached.length === hops.length) break;
        for (const before of this.into[member]) {
          if (hops[before] >= 0) continue;
          hops[before] = member;
          reached.push(before);
        }
      }
      this.hops.set(to, hops);
    }
    return hops[from];
  }

  /** The members that a message passes on its way, without its two ends. */
  between(from: number, to: number): number[] {
    const path: number[] = [];
    for (let at = this.next(from, to); at !== to; at = this.next(at, to)) path.push(at);
    return path;
  }

  /** A pair with no path from one to the other, if there is one. */
  unreachable(): [from: number, to: number] | undefined {
    for (const member of this.out.keys()) {
      if (this.next(member, 0) < 0) return [member, 0];
      if (this.next(0, member) < 0) return [0, member];
    }
    return undefined;
  }
}
