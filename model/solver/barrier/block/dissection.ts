/**
 * Nested dissection (George 1973) of a member's own rows, between the slices of its linking rows. The slices are halved
 * again and again, and each time the fewest own rows that join the halves become a separator. A variable that joins
 * them is split in two, with a new row in the separator that keeps the copies equal (Vanderbei 1991). With Θ doubled on
 * each copy, that leaves the block as it was.
 */
import type { SparseColumns } from '../../linear/index.ts';
import type { StandardForm } from '../standard-form.ts';
import { type Graph, IN_CUT, leastCut, SINK_SIDE, SOURCE_SIDE } from './vertex-cut.ts';

export type Span = [from: number, to: number];

export interface Slicing {
  /** Each slice's span is 0 to this, or comes from halving that. */
  parts: number;
  spans: Span[];
  /** Whether each slice has few rows in each of many parts. It has no tile with a narrow one, as that would be mostly 0. */
  wide: boolean[];
  /** For each linking row. */
  sliceOf: number[];
}

/** Rows are numbered with the linking ones first, then own rows, and then those that join copies. */
export interface Column {
  variable: number;
  /** Multiplies Θ. */
  weight: number;
  rows: number[];
  values: number[];
}

/** Columns that no eliminated row ties to any others, and the groups that they have rows in, ascending. */
export interface Component {
  columns: Column[];
  groups: number[];
  /** Where it has wide slices and narrow ones, a separator of its own carries all that ties the wide ones to the rest. */
  bridge?: number;
}

export interface Separator {
  size: number;
  /** The slices and earlier separators that it has a tile with, ascending. */
  touches: number[];
}

/** The groups are the slices, and then the separators. */
export interface Dissection {
  separators: Separator[];
  /** Each row's group, or ELIMINATED. */
  groupOf: number[];
  components: Component[];
}

export const ELIMINATED = -1;

export function columnsOf({ A, B, cost }: StandardForm): Column[] {
  const append = (column: Column, { start, index, value }: SparseColumns, first: number): Column => {
    for (let t = start[column.variable]; t < start[column.variable + 1]; t++) {
      column.rows.push(first + index[t]);
      column.values.push(value[t]);
    }
    return column;
  };
  return Array.from(cost, (_, variable) =>
    append(append({ variable, weight: 1, rows: [], values: [] }, A, 0), B, A.rows),
  );
}

/** Its vertices are the columns, and then the `rows` of theirs that are still to be eliminated. */
function graphOf(columns: Column[], groupOf: number[], vertexOf: number[]): { graph: Graph; rows: number[] } {
  const rows: number[] = [];
  const ends: number[] = [];
  for (let j = 0; j < columns.length; j++) {
    for (const row of columns[j].rows) {
      if (groupOf[row] !== ELIMINATED) continue;
      // `vertexOf` is scratch that an earlier graph may have filled.
      if (rows[vertexOf[row] - columns.length] !== row) vertexOf[row] = columns.length + rows.push(row) - 1;
      ends.push(j, vertexOf[row]);
    }
  }
  const start = new Int32Array(columns.length + rows.length + 1);
  for (const vertex of ends) start[vertex + 1]++;
  for (let v = 1; v < start.length; v++) start[v] += start[v - 1];
  const [neighbours, next] = [new Int32Array(ends.length), start.slice()];
  for (let t = 0; t < ends.length; t++) neighbours[next[ends[t]]++] = ends[t ^ 1];
  return { graph: { start, neighbours }, rows };
}

function split(column: Column, isLate: (row: number) => boolean, link: number): Column[] {
  return [false, true].map((late) => ({
    variable: column.variable,
    weight: 2 * column.weight,
    rows: [...column.rows.filter((row) => isLate(row) === late), link],
    values: [...column.values.filter((_, t) => isLate(column.rows[t]) === late), late ? -1 : 1],
  }));
}

/** Those with the same groups are taken together. */
function componentsOf(columns: Column[], groupOf: number[], vertexOf: number[]): Component[] {
  const { start, neighbours } = graphOf(columns, groupOf, vertexOf).graph;
  const isSeen = new Uint8Array(start.length);
  const components = new Map<string, Component>();
  for (let first = 0; first < columns.length; first++) {
    if (isSeen[first]++) continue;
    const [reached, found, touched] = [[first], [] as Column[], new Set<number>()];
    for (const vertex of reached) {
      for (let t = start[vertex]; t < start[vertex + 1]; t++) {
        if (!isSeen[neighbours[t]]) reached.push(neighbours[t]);
        isSeen[neighbours[t]] = 1;
      }
      if (vertex >= columns.length) continue;
      found.push(columns[vertex]);
      for (const row of columns[vertex].rows) if (groupOf[row] !== ELIMINATED) touched.add(groupOf[row]);
    }
    const groups = [...touched].sort((a, b) => a - b);
    const alike = components.get(`${groups}`);
    if (alike) for (const column of found) alike.columns.push(column);
    else if (groups.length > 0) components.set(`${groups}`, { columns: found, groups });
  }
  return [...components.values()];
}

/** Afterwards no component has rows in two slices whose spans are apart. Nothing, if a separator has over `most` rows. */
export function dissect(
  all: Column[],
  ownRows: number,
  { parts, spans, wide, sliceOf }: Slicing,
  most = Infinity,
): Dissection | undefined {
  const groupOf = sliceOf.concat(Array(ownRows).fill(ELIMINATED));
  const vertexOf = groupOf.map(() => 0);
  const sizes: number[] = [];
  const done: Column[][] = [];
  const pending = [{ columns: all, from: 0, to: parts }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { columns, from, to } = next;
    if (to - from < 2 || columns.length === 0) {
      done.push(columns);
      continue;
    }
    const middle = (from + to) >> 1;
    const isEarly = (row: number): boolean => row < sliceOf.length && spans[sliceOf[row]][1] <= middle;
    const isLate = (row: number): boolean => row < sliceOf.length && spans[sliceOf[row]][0] >= middle;
    const { graph, rows } = graphOf(columns, groupOf, vertexOf);
    const sources: number[] = [];
    const isSink = new Uint8Array(columns.length + rows.length);
    for (let j = 0; j < columns.length; j++) {
      if (columns[j].rows.some(isEarly)) sources.push(j);
      if (columns[j].rows.some(isLate)) isSink[j] = 1;
    }
    const sides = leastCut(graph, sources, isSink, most);
    if (!sides) return undefined;

    const separator = spans.length + sizes.length;
    const size = sides.reduce((count, side) => count + Number(side === IN_CUT), 0);
    if (size > 0) sizes.push(size);
    for (const row of rows) if (sides[vertexOf[row]] === IN_CUT) groupOf[row] = separator;
    const goesLate = (row: number): boolean =>
      groupOf[row] === ELIMINATED ? sides[vertexOf[row]] === SINK_SIDE : isLate(row);
    const [early, late]: Column[][] = [[], []];
    for (let j = 0; j < columns.length; j++) {
      if (sides[j] !== IN_CUT) (sides[j] === SOURCE_SIDE ? early : late).push(columns[j]);
      else {
        const copies = split(columns[j], goesLate, groupOf.push(separator) - 1);
        early.push(copies[0]);
        late.push(copies[1]);
      }
    }
    pending.push({ columns: late, from: middle, to }, { columns: early, from, to: middle });
  }

  const components = componentsOf(done.flat(), groupOf, vertexOf);
  const touched = sizes.map(() => new Set<number>());
  const inWide = (group: number): boolean => wide[group] === true;
  for (const component of components) {
    const { columns, groups } = component;
    const narrow = groups.filter((group) => !inWide(group));
    const isBridged = narrow.length < groups.length && narrow[0] < spans.length;
    const tied = isBridged ? narrow : groups;
    for (const [at, group] of tied.entries())
      if (group >= spans.length) for (const other of tied.slice(0, at)) touched[group - spans.length].add(other);
    if (!isBridged) continue;
    component.bridge = spans.length + sizes.length;
    sizes.push(new Set(columns.flatMap(({ rows }) => rows.filter((row) => inWide(groupOf[row])))).size);
    touched.push(new Set(groups));
  }
  const separators = sizes.map((size, k) => ({ size, touches: [...touched[k]].sort((a, b) => a - b) }));
  return { separators, groupOf, components };
}
