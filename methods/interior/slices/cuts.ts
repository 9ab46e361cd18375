/**
 * The ways to cut the groups into slices. An index's values are dealt in order into equal parts, and those are halved
 * again and again. Each group follows the halving for as long as its slices stay large enough.
 */
import { listed } from '../../../base/words.ts';
import type { JointProgram } from '../../../model/joint-program.ts';
import type { Span } from '../../../model/solver/barrier/block/dissection.ts';
import { type Group, groupsOf, isJoint, listsUsers, type Privacy } from '../groups.ts';
import { excessOf, loadOf, MAX_TILES } from '../load.ts';
import { type Index, indicesOf } from './indices.ts';

/** A rotation of fewer rows hides too little. */
export const MIN_SLICE_ROWS = 32;
/** A slice that spans more parts is wide. */
const NARROW_PARTS = 4;
/** Below this many entries in a step, slices would save less than they show. */
const WORTH_CUTTING = 2 ** 16;

export interface Cut {
  index: Index;
  parts: number;
}

function halve(group: Group, partOf: (row: number) => number, span: Span): Group[] {
  const [from, to] = span;
  const middle = (from + to) >> 1;
  const halves = [group.rows.filter((row) => partOf(row) < middle), group.rows.filter((row) => partOf(row) >= middle)];
  if (to - from < 2 || halves.some(({ length }) => length > 0 && length < MIN_SLICE_ROWS))
    return [{ ...group, span, ...(to - from > NARROW_PARTS && { wide: true }) }];
  return halves.flatMap((rows, late) =>
    rows.length > 0 ? halve({ ...group, rows }, partOf, late ? [middle, to] : [from, middle]) : [],
  );
}

/** Rows that lack the index stay together in a slice that spans all, which is filled up from the others if it is small. */
export function slicesOf(group: Group, { index: { places, values }, parts }: Cut): Group[] {
  const lacking = group.rows.filter((row) => places[row] < 0);
  const indexed = group.rows.filter((row) => places[row] >= 0).sort((a, b) => places[a] - places[b] || a - b);
  const rest =
    lacking.length > 0 ? lacking.concat(indexed.splice(0, Math.max(0, MIN_SLICE_ROWS - lacking.length))) : [];
  if (lacking.length > 0 && indexed.length < MIN_SLICE_ROWS) return [{ ...group, span: [0, parts] }];
  const ascending = (rows: number[]): Group => ({ ...group, rows: rows.sort((a, b) => a - b), span: [0, parts] });
  const partOf = (row: number): number => Math.floor((places[row] * parts) / values.length);
  return [...(rest.length > 0 ? [ascending(rest)] : []), ...halve(ascending(indexed), partOf, [0, parts])];
}

/** A separator's tiles are one member's alone, so no mask hides them. */
export const allowsSlices = ({ disguised, curvature }: Privacy): boolean => disguised || curvature;

const known = new WeakMap<JointProgram, Cut[]>();

/** Every member finds the same, from the agreement. Those of one index come together, the finest first. */
export function cutsOf(agreement: JointProgram): Cut[] {
  const found = known.get(agreement);
  if (found) return found;
  const groups = groupsOf(agreement).filter(isJoint);
  const { entries, tiles } = loadOf(groups);
  if (tiles > MAX_TILES || (agreement.slices === undefined && entries < WORTH_CUTTING)) return [];
  const cuts = indicesOf(agreement).flatMap((index) => {
    const most = groups.reduce(
      (most, { rows }) => Math.max(most, rows.filter((row) => index.places[row] >= 0).length),
      0,
    );
    const width = Math.ceil((MIN_SLICE_ROWS * index.values.length) / most);
    const ofIndex: Cut[] = [];
    for (let parts = Math.floor(index.values.length / width); parts > 1; parts >>= 1) ofIndex.push({ index, parts });
    return ofIndex;
  });
  known.set(agreement, cuts);
  return cuts;
}

/** As far as the agreement shows. The run checks again before its first step, when the separators are known. */
export function tooLarge(agreement: JointProgram): string | undefined {
  const groups = groupsOf(agreement).filter(isJoint);
  const excess = listsUsers(agreement) ? excessOf(loadOf(groups)) : undefined;
  const fits = (cut: Cut): boolean => !excessOf(loadOf(groups.flatMap((group) => slicesOf(group, cut))));
  return !excess || cutsOf(agreement).some(fits) ? undefined : `${excess}. ${whyUncut(agreement)}`;
}

/** Why slices do not bring a federation within the limits. */
export function whyUncut(agreement: JointProgram, terms?: Privacy): string {
  if (agreement.slices === 'none') return 'Take "slices: none" out of the agreement';
  if (terms && !allowsSlices(terms))
    return 'Slices would help, but need "disguised" under a neutral lead, or "curvature", in every policy';
  const cause =
    cutsOf(agreement).length > 0
      ? `Every cut by ${listed([...new Set(cutsOf(agreement).map(({ index }) => index.name))])} leaves too much`
      : 'The shared rows have no index in their names to cut them by, as the week is in supply(coil,3)';
  return listsUsers(agreement) ? cause : `${cause}. List each shared row's "users", so that blocks shrink`;
}
