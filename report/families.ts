/** Finds the indices in names such as ship(coil,4), ship[coil,4] and ship_coil_4, and lays each family out as a grid. */
import type { Grid, Table } from './tables.ts';

export type Entry = [name: string, value: number | null];

interface Parts {
  stem: string;
  indices: string[];
  /** Only separators mark the indices, so the name may just be several words. */
  isGuess: boolean;
}

/** A grid with fewer cells filled than this, such as the arcs of a network, reads better as a list. */
const LEAST_FILLED = 0.4;
/** More than a year of days. */
const MOST_COLUMNS = 400;
const NUMBERED = /\d$/;
const naturally = new Intl.Collator('en', { numeric: true }).compare;

export function partsOf(written: string): Parts | undefined {
  // linopy and CPLEX number their names: ship(coil,4)#17.
  const name = written.replace(/(?<=[)\]])#\d+$/, '');
  const open = name.search(/[([{]/);
  if (open > 0 && /[)\]}]_?$/.test(name)) {
    const inside = name.slice(open).replace(/_$/, '');
    // PuLP writes the key ('coil', 4) as _('coil',_4), and Pyomo writes it as (coil_4).
    const indices = inside
      .split(/[()[\]{},]+/)
      .map((index) => index.replace(/^[_\s]*['"]?|['"]?\s*$/g, ''))
      .filter(Boolean);
    const pair = indices.length === 1 && /^(.+)_(\d+)$/.exec(indices[0]);
    const stem = name.slice(0, open).replace(/_$/, '');
    return indices.length > 0 ? { stem, indices: pair ? pair.slice(1) : indices, isGuess: false } : undefined;
  }
  const [stem, ...rest] = name.split(/[_#.]/).filter(Boolean);
  if (rest.length === 0) return undefined;
  return { stem, indices: [rest.slice(0, -1).join('_'), rest[rest.length - 1]].filter(Boolean), isGuess: true };
}

/** Exporters sort week 10 before week 2, so numbered labels go by number. Others keep the model's order. */
function labelsOf(all: string[]): string[] {
  const labels = [...new Set(all)];
  const prefixes = new Set(labels.map((label) => label.replace(/\d+$/, '')));
  return prefixes.size === 1 ? labels.sort(naturally) : labels;
}

type Indexed = Parts & { value: number | null };

function gridOf(members: Indexed[], of: Grid['of']): Grid | undefined {
  const [{ stem, indices, isGuess }] = members;
  // Time runs across. It is taken to be the last index that is numbered throughout.
  const numbered = indices.findLastIndex((_, i) => members.every((member) => NUMBERED.test(member.indices[i])));
  const across = numbered < 0 ? indices.length - 1 : numbered;
  const down = members.map((member) => member.indices.filter((_, i) => i !== across).join(', '));
  const [labels, columns] = [labelsOf(down), labelsOf(members.map((member) => member.indices[across]))];
  const filled = members.length / (labels.length * columns.length);
  if (columns.length < 2 || columns.length > MOST_COLUMNS || filled < LEAST_FILLED) return undefined;
  if (isGuess && numbered < 0 && (labels.length < 2 || filled < 1)) return undefined;
  const rows = new Map(labels.map((label) => [label, new Array<number | null | undefined>(columns.length)]));
  const places = new Map(columns.map((column, c) => [column, c]));
  for (const [m, member] of members.entries()) {
    const [row, c] = [rows.get(down[m]) as (number | null | undefined)[], places.get(member.indices[across]) as number];
    // Two spellings of one cell, such as x(1) and x[1], would hide a figure.
    if (row[c] !== undefined) return undefined;
    row[c] = member.value;
  }
  const isOneName = isGuess && labels.length === 1 && labels[0] !== '';
  return {
    kind: 'grid',
    title: isOneName ? `${stem}_${labels[0]}` : stem,
    of,
    columns,
    rows: [...rows].map(([label, values]) => ({
      label: isOneName ? '' : label,
      values: Array.from(values, (value) => value ?? null),
    })),
  };
}

export interface Arranged {
  /** In the order in which each family first appears. */
  grids: (Grid & { places: number[] })[];
  /** The places of the entries that are in no grid. */
  others: number[];
}

export function arrange(entries: Entry[], of: Grid['of']): Arranged {
  const families = new Map<string, (Indexed & { place: number })[]>();
  for (const [place, [name, value]] of entries.entries()) {
    const parts = partsOf(name);
    if (!parts) continue;
    const key = `${parts.indices.length} ${parts.isGuess} ${parts.stem}`;
    const family = families.get(key) ?? [];
    families.set(key, family);
    family.push({ ...parts, value, place });
  }
  const grids = [...families.values()].flatMap((members) => {
    const grid = gridOf(members, of);
    return grid ? { ...grid, places: members.map(({ place }) => place) } : [];
  });
  const placed = new Set(grids.flatMap(({ places }) => places));
  return { grids, others: [...entries.keys()].filter((place) => !placed.has(place)) };
}

/** A grid for each family, and one list for the rest. `lead` goes before every title. */
export function tablesOf(entries: Entry[], of: Grid['of'], headings: [string, string], lead = ''): Table[] {
  const { grids, others } = arrange(entries, of);
  const rows = others.map((place) => entries[place]).filter(([, value]) => value !== null);
  const title = lead || (grids.length > 0 ? 'Others' : '');
  return [
    ...grids.map((grid) => ({ ...grid, title: lead ? `${lead}: ${grid.title}` : grid.title })),
    ...(rows.length > 0 ? [{ kind: 'list' as const, title, headings, rows }] : []),
  ];
}
