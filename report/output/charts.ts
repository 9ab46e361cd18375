/** A grid as inline SVG: stacked bars for amounts, and a line a row for rates. */
import { type Content, html, type Markup } from '../../audit/report/markup.ts';
import { tidy } from '../../federation/results/rounding.ts';
import { amount, type Grid } from '../tables.ts';

const [HEIGHT, TOP, BOTTOM] = [140, 8, 132];
/** Tableau 10, and two more for the months of a year. */
const COLOURS = '4e79a7 f28e2b 59a14f e15759 76b7b2 b07aa1 edc948 9c755f ff9da7 bab0ac 2f4b7c 86bcb6'.split(' ');

/** With more rows than colours, bars show only the total, and lines are all of one colour. */
export function colourOf({ rows }: Grid, row: number): string {
  return `#${COLOURS[rows.length <= COLOURS.length ? row : 0]}`;
}

export function hasLegend({ rows }: Grid): boolean {
  return rows.length > 1 && rows.length <= COLOURS.length;
}

/** Round levels that span the values and 0. */
function levelsFor(values: number[]): number[] {
  const [low, high] = [values.reduce((a, b) => Math.min(a, b), 0), values.reduce((a, b) => Math.max(a, b), 0)];
  const power = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = power * ([1, 2, 5].find((times) => high - low <= 4 * times * power) ?? 10);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  return Array.from({ length: last - first + 1 }, (_, i) => tidy((first + i) * step));
}

interface Bar {
  row: number;
  column: number;
  from: number;
  to: number;
}

function barsOf(grid: Grid): Bar[] {
  return grid.columns.flatMap((_, column) => {
    const ends = [0, 0];
    const parts = grid.rows.flatMap(({ values }, row) => {
      const value = values[column];
      if (!value) return [];
      const side = Number(value > 0);
      ends[side] += value;
      return { row, column, from: ends[side] - value, to: ends[side] };
    });
    return hasLegend(grid) ? parts : ends.filter(Boolean).map((to) => ({ row: 0, column, from: 0, to }));
  });
}

/** It stands on its table, whose headings label it. `left` and `pitch` are the widths of the labels and of a column. */
export function chartOf(grid: Grid, left: number, pitch: number): Markup | undefined {
  const { columns, rows, title, of } = grid;
  const bars = of === 'amounts' ? barsOf(grid) : [];
  const heights =
    of === 'amounts' ? bars.map(({ to }) => to) : rows.flatMap(({ values }) => values.map((value) => value ?? 0));
  if (!heights.some(Boolean)) return undefined;
  const levels = levelsFor(heights);
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const right = left + pitch * columns.length;
  const round = (value: number): number => Math.round(10 * value) / 10;
  const x = (column: number): number => round(left + pitch * (column + 0.5));
  const y = (value: number): number => round(BOTTOM - ((value - low) / (high - low)) * (BOTTOM - TOP));

  const marks: Content[] = bars.map(({ row, column, from, to }) => {
    const label = [hasLegend(grid) && rows[row].label, columns[column]].filter(Boolean).join(', ');
    return html`<rect x="${round(x(column) - 0.38 * pitch)}" width="${round(0.76 * pitch)}" y="${y(Math.max(from, to))}" height="${round(Math.abs(y(from) - y(to)))}" fill="${colourOf(grid, row)}"><title>${label}: ${amount(to - from)}</title></rect>`;
  });
  for (const [row, { label, values }] of of === 'rates' ? rows.entries() : [])
    marks.push(
      html`<polyline stroke="${colourOf(grid, row)}" points="${values.map((value, column) => `${x(column)},${y(value ?? 0)} `)}"><title>${label}</title></polyline>`,
    );
  return html`<svg style="width:${right}px;height:${HEIGHT}px" role="img" aria-label="Chart of ${title}">
${levels.map((level) => html`<path class="${level === 0 ? 'axis' : 'level'}" d="M${left} ${y(level)}H${right}"/><text x="${left - 6}" y="${y(level) + 4}" text-anchor="end">${amount(level)}</text>`)}
${marks}</svg>`;
}
