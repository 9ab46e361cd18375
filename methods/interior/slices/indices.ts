/**
 * The indices that run through the shared rows' names, such as the item in po(item,region,week). They are read from the
 * names alone, so an agreement with sets and one that lists its rows give the same.
 */
import type { JointProgram } from '../../../model/joint-program.ts';

export interface Index {
  /** For people: its set, or its place in a row's name. */
  name: string;
  values: string[];
  /** For each shared row, the place of its value. It is -1 where the row has no such index. */
  places: Int32Array;
}

/** One position in the names of a family of rows. */
interface Slot {
  fromEnd: number;
  /** By the family's rows. */
  tokens: string[];
  values: Set<string>;
}

interface Family {
  stem: string;
  rows: number[];
  slots: Slot[];
}

/** Each index that is tried costs every member a search for its separators. */
const [FAMILIES_TRIED, MOST_INDICES] = [3, 6];
/** Two families have the same index if this much of their values is common. Numbers often overlap by chance. */
const OVERLAP = { numbers: 0.5, words: 0.1 };

/** The stem, and then the indices. */
function tokensOf(name: string): string[] {
  const [, stem, inner] = /^([^([{]*)[([{](.*)[)\]}]$/s.exec(name) ?? [];
  if (inner !== undefined) return [stem, ...inner.split(inner.includes(',') ? ',' : '_').map((token) => token.trim())];
  const words = name.split(/[_.#\s]/);
  const digits = name.search(/\d+$/);
  return words.length > 1 || digits < 0 ? words : [name.slice(0, digits), name.slice(digits)];
}

/** The largest first. */
function familiesOf({ shared }: JointProgram): Family[] {
  const tokens = shared.map(({ name }) => tokensOf(name));
  const byStem = new Map<string, number[]>();
  for (const [row, [stem]] of tokens.entries()) (byStem.get(stem) ?? byStem.set(stem, []).get(stem))?.push(row);
  const families = [...byStem].map(([stem, rows]) => {
    const count = rows.reduce((least, row) => Math.min(least, tokens[row].length - 1), Infinity);
    // A value may hold the separator itself, so the last index is counted from the end.
    const slots = Array.from({ length: count }, (_, at) => {
      const own = rows.map((row) => tokens[row].at(at === count - 1 ? -1 : at + 1) as string);
      return { fromEnd: count - 1 - at, tokens: own, values: new Set(own) };
    });
    return { stem, rows, slots };
  });
  return families.sort((a, b) => b.rows.length - a.rows.length);
}

const isNumeric = (values: Iterable<string>): boolean => [...values].every((value) => /^-?\d+$/.test(value));

function overlapOf(one: Set<string>, other: Set<string>): number {
  const [fewer, more] = one.size < other.size ? [one, other] : [other, one];
  const common = [...fewer].filter((value) => more.has(value)).length;
  return common / (one.size + other.size - common);
}

function indexAt(anchor: Slot, families: Family[], rows: number): Omit<Index, 'name'> {
  const least = isNumeric(anchor.values) ? OVERLAP.numbers : OVERLAP.words;
  const fit = (slot: Slot): number =>
    overlapOf(slot.values, anchor.values) + (slot.fromEnd === anchor.fromEnd ? 1e-9 : 0);
  const matched = families.flatMap((family) => {
    const slot = family.slots.find((slot) => slot === anchor) ?? family.slots.toSorted((a, b) => fit(b) - fit(a))[0];
    return slot && fit(slot) >= least ? { family, slot } : [];
  });
  const values = [...new Set(matched.flatMap(({ slot }) => [...slot.values]))];
  if (isNumeric(values)) values.sort((a, b) => Number(a) - Number(b));
  const placeOf = new Map(values.map((value, place) => [value, place]));
  const places = new Int32Array(rows).fill(-1);
  for (const { family, slot } of matched)
    for (const [i, row] of family.rows.entries()) places[row] = placeOf.get(slot.tokens[i]) as number;
  return { values, places };
}

/** The set's name, in the case that the set and the index are much the same. */
function setOf(values: string[], sets: JointProgram['sets'] = {}): string | undefined {
  const fits = Object.entries(sets).map(([name, set]) => ({ name, fit: overlapOf(new Set(set), new Set(values)) }));
  return fits.sort((a, b) => b.fit - a.fit).find(({ fit }) => fit > OVERLAP.numbers)?.name;
}

/** Those that the agreement's `slices` leaves open. */
export function indicesOf(agreement: JointProgram): Index[] {
  const { slices, sets = {}, shared } = agreement;
  if (slices === 'none') return [];
  const families = familiesOf(agreement);
  const indices: Index[] = [];
  const wanted = slices === undefined ? undefined : new Set(sets[slices]);
  const slots = (wanted ? families : families.slice(0, FAMILIES_TRIED)).flatMap((family) =>
    family.slots.map((slot, at) => ({ family, slot, at, fit: wanted ? overlapOf(slot.values, wanted) : 1 })),
  );
  const best = slots.reduce((most, { fit }) => Math.max(most, fit), 0);
  for (const { family, slot, at, fit } of slots) {
    if (fit < best || fit === 0 || slot.values.size < 2 || indices.length === MOST_INDICES) continue;
    const { values, places } = indexAt(slot, families, shared.length);
    if (indices.some((known) => known.places.every((place, row) => place === places[row]))) continue;
    const name = slices ?? setOf(values, sets) ?? `index ${at + 1} of ${shared[family.rows[0]].name}`;
    indices.push({ name, values, places });
  }
  return indices;
}
