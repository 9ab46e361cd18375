/** What a step sends and computes, how long that should take, and the limits on it. */
import { CosolveError } from '../../base/errors.ts';
import { figure } from '../../base/words.ts';
import { companiesOf, type JointProgram } from '../../model/joint-program.ts';
import type { Cost, Tile } from '../../model/solver/linear/index.ts';
import { type Group, groupsOf, isJoint, kindOf, tilesOf } from './groups.ts';

/** Of one step's tiles. `flops` is about what it takes to turn them once. */
export interface Load {
  entries: number;
  tiles: number;
  flops: number;
}

/** All members' tiles in one step. The lead may have to hold them all before it has added any. */
const MAX_STEP_BYTES = 200 * 2 ** 20;
/** Each tile is handled by itself, so many small ones cost more than their bytes. */
export const MAX_TILES = 500_000;
/** To factor a member's own rows once. A halt has to wait for that, and this takes about ten seconds. */
const MAX_OWN = { flops: 5e10, bytes: 2 ** 30 };

/** Measured on the benchmark's runs, with all nodes on two cores. */
const SECONDS = { entries: 2.5e-7, tiles: 2e-5, flops: 4e-10 };

export function secondsFor({ entries, tiles, flops }: Load): number {
  return SECONDS.entries * entries + SECONDS.tiles * tiles + SECONDS.flops * flops;
}

/** `senders` is how many members send each tile. */
export function loadOfTiles<T extends Tile>(sizes: number[], tiles: T[], senders = (_: T): number => 1): Load {
  const load = { entries: 0, tiles: 0, flops: 0 };
  for (const tile of tiles) {
    const [height, width, count] = [sizes[tile.row], sizes[tile.column], senders(tile)];
    load.entries += count * (tile.row === tile.column ? (height * (height + 1)) / 2 : height * width);
    load.tiles += count;
    load.flops += count * 2 * height * width * (height + width);
  }
  return load;
}

/** Of all members together, or of one whose whole groups these are. Separators are left out. */
export function loadOf(groups: Group[], member?: number): Load {
  const joint = groups.filter(isJoint);
  const sizes = joint.map(({ rows }) => rows.length);
  if (joint.some(({ span }) => span)) return loadOfTiles(sizes, tilesOf(joint), ({ users }) => users.length);
  // Whole groups may have too many tiles to list. Each member has one for every pair of its groups.
  const load = { entries: 0, tiles: 0, flops: 0 };
  const before = new Map<number, [groups: number, rows: number, squares: number]>();
  for (const [g, size] of sizes.entries()) {
    for (const user of member === undefined ? joint[g].users : [member]) {
      const [count, rows, squares] = before.get(user) ?? [0, 0, 0];
      load.entries += size * rows + (size * (size + 1)) / 2;
      load.tiles += count + 1;
      load.flops += 2 * size * (squares + size * rows + 2 * size * size);
      before.set(user, [count + 1, rows + size, squares + size * size]);
    }
  }
  return load;
}

const mib = (bytes: number): string => `${figure(Math.ceil(bytes / 2 ** 20))} MiB`;

/** The limit that this load is past, if any. */
export function excessOf({ entries, tiles }: Load): string | undefined {
  if (8 * entries > MAX_STEP_BYTES)
    return `the members' blocks would take ${mib(8 * entries)} a step, and the limit is ${mib(MAX_STEP_BYTES)}`;
  if (tiles > MAX_TILES)
    return `the shared rows have so many sets of users that the blocks would have ${figure(tiles)} tiles, and the limit is ${figure(MAX_TILES)}`;
  return undefined;
}

export function ownRowsExcess({ flops, bytes }: Cost): string | undefined {
  const cost = (flops: number, bytes: number): string => `${figure(flops / 1e9, 2)} GFLOP and ${mib(bytes)}`;
  if (flops <= MAX_OWN.flops && bytes <= MAX_OWN.bytes) return undefined;
  return `this member's own rows fill in: factoring them would take ${cost(flops, bytes)} a step, and the limit is ${cost(MAX_OWN.flops, MAX_OWN.bytes)}`;
}

export class TooLarge extends CosolveError {
  readonly why: string;
  /** Whether the cause is in one member's own rows, which other methods leave to HiGHS. */
  readonly isOwn: boolean;

  constructor(why: string, isOwn = false) {
    super('input', `the federation is too large for interior: ${why}${isOwn ? '. Use another method' : ''}`);
    this.why = why;
    this.isOwn = isOwn;
  }
}

/** Whether at least two members besides this lead may add to every tile that any of them sends. */
export function isHidden(agreement: JointProgram, lead: number): boolean {
  const groups = groupsOf(agreement).filter(isJoint);
  const isCrowded = (real: number[]): boolean => kindOf(real, { lead, totals: true, crowd: 0 }) === 'totals';
  return (
    isCrowded(companiesOf(agreement)) &&
    loadOf(groups).tiles <= MAX_TILES &&
    tilesOf(groups).every(({ users, real }) => isCrowded(real) || users.every((user) => user === lead))
  );
}
