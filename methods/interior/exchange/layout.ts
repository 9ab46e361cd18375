/**
 * How the figures of one exchange are laid out in bytes. They are a list of sums, each with its own adders: the vetoes,
 * the federation's figures, each group's, each tile between groups, and then each tile of a member's separator.
 */
import { exp2 } from '../../../base/portable-math.ts';
import { LONG_LIMBS, MAX_NARROW, MAX_SHORT } from '../../../crypto/fixed-point.ts';
import { formatRows } from '../../../messages/row-ranges.ts';
import { companiesOf, type JointProgram } from '../../../model/joint-program.ts';
import type { Separator } from '../../../model/solver/barrier/block/dissection.ts';
import { addScaled } from '../../../model/solver/barrier/columns.ts';
import { entriesOf } from '../../../model/solver/linear/index.ts';
import { largest } from '../../../model/solver/program.ts';
import type { Sum, SumKind } from '../../common/sums/parts.ts';
import { type Group, kindOf, type Privacy, rowKindsUnder, type Tile, tilesOf } from '../groups.ts';
import type { Shape } from '../messages.ts';
import { DECOYS } from '../solve/constants.ts';

/** A member's figures, over its own groups. At the lead, their sums over all groups. */
export interface Figures {
  /** The lead learns whether any member raised each, and not who or how many. */
  vetoes: boolean[];
  figures: number[];
  vectors: Float64Array[];
  /** One for each group: a bound on its tile's trace, or with `whole`, a veto that vouches for its exponent. */
  sizes?: Float64Array;
  /** In the order of the layout's tiles. */
  tiles?: Float64Array[];
  /** Whether the vectors hold only safe integers, which then take a quarter of the bytes. */
  whole?: true;
  /** Whether the tiles take 32 bits an entry. */
  coarse?: true;
  /** For each vector, a public size: 2 to this plus its group's exponent. They then take 128 bits an entry, not 256. */
  powers?: number[];
}

/** The sums over the whole federation come first: the vetoes, and the figures. */
export const COMMON_SUMS = 2;

export function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The bits of a vector on either side of its public size. Nine more are left for the sum of 500 parts, and one for its sign. */
const SIZED = { bitsAbove: 40, bitsBelow: 78 };

function timesTwoTo(vector: Float64Array, power: number): Float64Array {
  return power === 0 ? vector : addScaled(new Float64Array(vector.length), vector, exp2(power));
}

export class Layout {
  /** The joint groups that this member knows of: at the lead, all. Vectors run over their rows, group by group. */
  readonly groups: Group[];
  /** Counts of rows, and where each group starts. These two go on past the groups, over the separators. */
  readonly sizes: number[];
  readonly starts: number[] = [0];
  readonly tiles: Tile[];
  readonly isTurned: boolean;
  private readonly named = new Map<string, string>();
  private readonly used: number[][];
  private readonly separatorsOf: number[][] = [];
  private readonly everyone: Pick<Sum, 'adders' | 'kind'>;
  private readonly ofGroups: Pick<Sum, 'adders' | 'kind'>[];
  private readonly ofTiles: Sum[];
  private readonly fill: () => Layout;
  private filled: Layout | undefined;

  /** `separators` go by member. Each counts its own groups first, and then its separators. */
  constructor(
    { agreement, terms }: { agreement: JointProgram; terms: Privacy },
    groups: Group[],
    separators: Separator[][] = [],
    leastRows = 0,
  ) {
    this.fill = () => new Layout({ agreement, terms }, groups, separators, DECOYS.rows);
    const kindOfRows = rowKindsUnder(agreement, terms);
    const besidesLead = (users: number[]): number[] => users.filter((user) => user !== terms.lead);
    const among = ({ users, real }: Group | Tile) => ({ adders: besidesLead(users), kind: kindOfRows(real) });
    this.groups = groups;
    this.isTurned = terms.disguised;
    this.sizes = groups.map(({ rows }) => Math.max(rows.length, leastRows));
    this.tiles = tilesOf(groups);
    this.used = agreement.members.map(() => []);
    for (const [g, { users }] of groups.entries()) for (const user of users) this.used[user].push(g);
    for (const [member, own] of separators.entries()) {
      this.separatorsOf[member] = own.map(({ size }) => this.sizes.push(size) - 1);
      const places = [...this.used[member], ...this.separatorsOf[member]];
      for (const [k, { touches }] of own.entries()) {
        const row = places[this.used[member].length + k];
        for (const at of touches) this.tiles.push({ row, column: places[at], users: [member], real: [member] });
      }
    }
    for (const [g, size] of this.sizes.entries()) this.starts.push(this.starts[g] + size);
    this.everyone = { adders: besidesLead([...agreement.members.keys()]), kind: kindOf(companiesOf(agreement), terms) };
    this.ofGroups = groups.map(among);
    this.ofTiles = this.tiles.map((tile) => ({ ...among(tile), count: entriesOf(this.sizes, tile) }));
  }

  get size(): number {
    return this.starts[this.groups.length];
  }

  /** With the separators. */
  get fullSize(): number {
    return this.starts[this.sizes.length];
  }

  /** With `decoys`, each small group's rows are followed by its decoys. */
  with(decoys?: boolean): Layout {
    if (!decoys) return this;
    this.filled ??= this.fill();
    return this.filled;
  }

  /** One group's stretch of a vector. */
  of(g: number, vector: Float64Array): Float64Array {
    return vector.subarray(this.starts[g], this.starts[g + 1]);
  }

  groupsUsedBy(member: number): number[] {
    return this.used[member];
  }

  separatorsOwnedBy(member: number): number[] {
    return this.separatorsOf[member] ?? [];
  }

  /** The matrix with these tiles, times a vector that goes on over the separators. */
  times(tiles: Float64Array[], vector: Float64Array): Float64Array {
    const { starts } = this;
    // A separator's tile with itself is the identity.
    const product = vector.slice().fill(0, 0, this.size);
    for (const [t, { row, column }] of this.tiles.entries()) {
      const [tile, left] = [tiles[t], starts[column]];
      for (let i = starts[row], at = 0; i < starts[row + 1]; i++) {
        const [end, factor] = [row === column ? i : starts[column + 1], vector[i]];
        let sum = 0;
        for (let j = left; j < end; j++, at++) {
          sum += tile[at] * vector[j];
          product[j] += tile[at] * factor;
        }
        product[i] += row === column ? sum + tile[at++] * factor : sum;
      }
    }
    return product;
  }

  /** The last bit of a tile that travels as integers. They hold twice the bound, which allows for rounding. */
  unitOf({ row, column }: Pick<Tile, 'row' | 'column'>, exponents: number[], isCoarse = false): number {
    return exp2((exponents[row] ?? 0) + (exponents[column] ?? 0)) / (isCoarse ? MAX_SHORT : MAX_NARROW);
  }

  /** A tile's entries are within 2 to the sum of its groups' exponents. A separator's is 0. */
  sums({ vetoes, figures, vectors, sizes, tiles, whole, coarse, powers }: Shape, exponents: number[]): Sum[] {
    return [
      { ...this.everyone, count: vetoes, unit: 1 },
      { ...this.everyone, count: figures },
      ...this.ofGroups.map((sum, g) => ({
        ...sum,
        count: vectors * this.sizes[g] + Number(sizes),
        ...(powers ? { limbs: LONG_LIMBS, unit: exp2(exponents[g] - SIZED.bitsBelow) } : { unit: whole && 1 }),
      })),
      ...(tiles
        ? this.ofTiles.map((sum, t) => ({
            ...sum,
            unit: this.unitOf(this.tiles[t], exponents, coarse),
            ...(coarse && { limbs: 1, count: sum.count + (sum.count % 2) }),
          }))
        : []),
    ];
  }

  /** The values of each of those sums, but for the vetoes. */
  valuesOf({ figures, vectors: given, sizes, tiles = [], powers }: Figures): Float64Array[] {
    const vectors = given.map((vector, v) => timesTwoTo(vector, -(powers?.[v] ?? 0)));
    const ofGroup = (g: number): Float64Array =>
      joined([...vectors.map((vector) => this.of(g, vector)), ...(sizes ? [sizes.subarray(g, g + 1)] : [])]);
    return [Float64Array.from(figures), ...this.groups.map((_, g) => ofGroup(g)), ...tiles];
  }

  /** Whether these `values` are within what their `powers` allow. */
  holds(values: Float64Array[], exponents: number[]): boolean {
    return this.groups.every((_, g) => largest(values[1 + g]) < exp2(exponents[g] + SIZED.bitsAbove));
  }

  figuresIn(shape: Shape, [vetoes, figures, ...rest]: Float64Array[]): Figures {
    const ofGroups = rest.splice(0, this.groups.length);
    const stretch = (v: number, g: number): Float64Array =>
      ofGroups[g].subarray(v * this.sizes[g], (v + 1) * this.sizes[g]);
    return {
      vetoes: Array.from(vetoes, (total) => total !== 0),
      figures: [...figures],
      vectors: Array.from({ length: shape.vectors }, (_, v) =>
        timesTwoTo(joined(ofGroups.map((_, g) => stretch(v, g))), shape.powers?.[v] ?? 0),
      ),
      sizes: shape.sizes ? Float64Array.from(ofGroups, (values) => values[values.length - 1]) : undefined,
      tiles: shape.tiles ? rest.map((tile, t) => tile.subarray(0, this.ofTiles[t].count)) : undefined,
    };
  }

  /** The places, among the sums, of those that this member has a value for. */
  placesOf(member: number, { tiles }: Shape): number[] {
    const own = [...this.groups, ...(tiles ? this.tiles : [])].flatMap(({ users }, i) =>
      users.includes(member) ? COMMON_SUMS + i : [],
    );
    return [0, 1, ...own];
  }

  /** The rows that the sums of one kind speak of. */
  rangesIn(sums: Sum[], kind: SumKind): string {
    const { groups, tiles } = this;
    const named = new Set<number>();
    for (const [i, sum] of sums.slice(COMMON_SUMS).entries()) {
      if (sum.kind !== kind || sum.count === 0) continue;
      if (i < groups.length) named.add(i);
      else named.add(tiles[i - groups.length].row).add(tiles[i - groups.length].column);
    }
    return this.rangesOf([...named].filter((g) => g < groups.length));
  }

  /** Nearly every message names the same rows as the last. */
  rangesOf(groups: number[]): string {
    const key = `${groups.toSorted((a, b) => a - b)}`;
    const rows = this.named.get(key) ?? formatRows(groups.flatMap((g) => this.groups[g].rows).sort((a, b) => a - b));
    this.named.set(key, rows);
    return rows;
  }
}
