/** The report as one HTML file, with no script and nothing to fetch. */
import { STYLE } from '../../audit/report/browser.ts';
import { type Content, html, Markup } from '../../audit/report/markup.ts';
import { figure } from '../../base/words.ts';
import {
  amount,
  type Cell,
  type Grid,
  type List,
  type Overview,
  type PlanReport,
  type Section,
  type Table,
  withTotals,
} from '../tables.ts';
import { chartOf, colourOf, hasLegend } from './charts.ts';

/** What keeps a page of a huge model quick to open. The workbook has the rest. */
const MOST_LINES = 300;
const MOST_CELLS = 6000;
const MOST_TABLES = 30;
/** A grid with more columns than this shows fewer digits, so that half a year of weeks fits across. */
const NARROW = 13;

const OWN_STYLE = `
body { max-width: 80rem } h3, summary { font-size: 1rem; font-weight: 600; margin: 1.4rem 0 .3rem } summary { margin-top: .6rem }
nav a { margin-right: 1.2rem; color: #14508c; white-space: nowrap } nav { margin-top: 1rem } section > p { max-width: 52rem }
.figures { display: flex; flex-wrap: wrap; gap: .8rem; margin: 1rem 0 }
.figures div { flex: 1 1 11rem; border: 1px solid #d5dbe3; border-radius: 6px; padding: .6rem 1rem }
.figures dd { margin: 0 } .figures .value { font-size: 1.5rem; font-weight: 600 } .figures .quiet { font-size: .85rem }
.verdict { font-size: 1.1rem; font-weight: 600; border-left: 4px solid #b3401a }
.scroll { overflow-x: auto } th, .n { overflow-wrap: normal } .n { white-space: nowrap } .total > * { font-weight: 600; border-top: 1px solid #8b97a6 }
.grid { font-size: 11.5px; table-layout: fixed; margin-top: 0; font-variant-numeric: tabular-nums } .grid th { overflow-wrap: anywhere }
.grid th, .grid td { padding: .2rem 0; text-align: center } .grid td { white-space: nowrap } .zero { color: #8b97a6 }
.grid tr > :first-child { position: sticky; left: 0; background: #fff; text-align: left } .grid .sum { font-weight: 600 }
.key { display: inline-block; width: .7em; height: .7em; margin-right: .4em; border-radius: 2px }
svg { display: block; max-width: none } polyline { fill: none; stroke-width: 1.8; stroke-linejoin: round } .level { stroke: #e6eaef }
@page { size: landscape } @media print { nav { display: none } figure, tr { break-inside: avoid } .scroll { overflow: visible } * { print-color-adjust: exact } }
`;

function brief(value: number): string {
  return Math.abs(value) >= 100
    ? value.toFixed(0)
    : Math.abs(value) >= 1
      ? String(Math.round(10 * value) / 10)
      : figure(value, 2);
}

const more = (count: number, what: string): Content =>
  count > 0 && html`<p class="quiet">${amount(count)} more ${what} in plan.xlsx.</p>`;

function listTable({ headings, rows: all, hasTotal }: List): Markup {
  // In a long list, the zeros would crowd out the figures.
  const telling =
    all.length > MOST_LINES ? all.filter((row) => row.some((cell) => cell && typeof cell === 'number')) : all;
  const rows =
    telling.length > MOST_LINES ? [...telling.slice(0, MOST_LINES), ...(hasTotal ? all.slice(-1) : [])] : telling;
  const isFigure = headings.map((_, c) => rows.every((row) => typeof row[c] !== 'string'));
  const cell = (content: Cell): Markup =>
    typeof content === 'number' ? html`<td class="n">${amount(content)}</td>` : html`<td>${content}</td>`;
  return html`<div class="scroll"><table><thead><tr>${headings.map((heading, c) => html`<th${isFigure[c] && html` class="n"`}>${heading}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr${hasTotal && row === all.at(-1) && html` class="total"`}>${row.map(cell)}</tr>\n`)}</tbody></table></div>${more(all.length - rows.length, 'lines are')}`;
}

/** The width in pixels that fits the longest of these texts. */
function widthOf(texts: string[], least: number): number {
  const longest = texts.reduce((most, { length }) => Math.max(most, length), 0);
  return Math.max(least, Math.min(260, Math.ceil(7.4 * longest + 8)));
}

function gridTable(grid: Grid): Markup {
  const shown = Math.max(1, Math.floor(MOST_CELLS / grid.columns.length));
  const count = grid.columns.length;
  const all = withTotals(grid);
  const rows = [...all.rows.entries()].filter(([r]) => r < shown || r === grid.rows.length);
  const largest = grid.rows.reduce(
    (most, { values }) => Math.max(most, ...values.map((value) => Math.abs(value ?? 0))),
    0,
  );
  const isWide = count > NARROW;
  const text = (value: number | null): string => (value === null ? '' : isWide ? brief(value) : amount(value));
  const cell = (value: number | null, isSum: boolean): Markup => {
    if (!value || isSum) return html`<td class="${isSum ? 'sum' : 'zero'}">${text(value)}</td>`;
    const shade = (0.04 + (0.3 * Math.abs(value)) / largest).toFixed(2);
    return html`<td title="${value}" style="background:rgba(${value > 0 ? '78,121,167' : '242,142,43'},${shade})">${text(value)}</td>`;
  };
  const lines = rows.map(([r, { label, values }]) => {
    const isTotal = r === grid.rows.length;
    const key = !isTotal && hasLegend(grid) && html`<span class="key" style="background:${colourOf(grid, r)}"></span>`;
    return html`<tr${isTotal && html` class="total"`}><th scope="row">${key}${label}</th>${values.map((value, c) => cell(value, isTotal || c === count))}</tr>\n`;
  });
  const textsIn = (from: number, to?: number): string[] => [
    ...all.columns.slice(from, to),
    ...rows.flatMap(([, { values }]) => values.slice(from, to).map(text)),
  ];
  const left = widthOf(
    rows.map(([, { label }]) => `... ${label}`),
    72,
  );
  const pitch = widthOf(textsIn(0, count), isWide ? 36 : 64);
  const last = all.columns.length > count ? widthOf(textsIn(count), 0) + 16 : 0;
  return html`<figure class="scroll">${chartOf(grid.of === 'rates' ? { ...grid, rows: grid.rows.slice(0, shown) } : grid, left, pitch)}
<table class="grid" style="width:${left + count * pitch + last}px"><colgroup><col style="width:${left}px"><col span="${count}" style="width:${pitch}px"></colgroup>
<thead><tr><td></td>${all.columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
<tbody>${lines}</tbody></table></figure>${more(grid.rows.length - shown, 'lines are')}`;
}

function titled(table: Table): Markup {
  const body = table.kind === 'list' ? listTable(table) : gridTable(table);
  const isZero = table.kind === 'grid' && table.rows.every(({ values }) => !values.some(Boolean));
  if (table.isFolded || isZero)
    return html`<details><summary>${table.title}${isZero && ' (all 0)'}</summary>${body}</details>\n`;
  return html`${table.title && html`<h3>${table.title}</h3>`}${body}\n`;
}

const anchor = ({ name }: Section): string => name.toLowerCase().replace(' ', '-');

function sectionOf(section: Section): Markup {
  const { title, notes, tables } = section;
  return html`<section id="${anchor(section)}"><h2>${title}</h2>${notes.map((note) => html`<p class="quiet">${note}</p>`)}
${tables.slice(0, MOST_TABLES).map(titled)}${more(tables.length - MOST_TABLES, 'tables are')}</section>\n`;
}

function top({ title, subtitle, verdict, isBadNews, cautions, figures, notes }: Overview): Markup {
  return html`<h1>${title}</h1><p class="quiet">${subtitle}</p><p class="${isBadNews ? 'alert verdict' : 'lead'}">${verdict}</p>
${cautions.map((caution) => html`<p class="alert">${caution}</p>`)}
<dl class="figures">${figures.map(({ label, value, currency, note }) => html`<div><dt>${label}</dt><dd class="value">${amount(value)}${currency && html` <small>${currency}</small>`}</dd><dd class="quiet">${note}</dd></div>`)}</dl>
<p class="quiet">${notes.join(' ')}</p>`;
}

/** How every page starts. The hash after it is of the workbook that was written with the page. */
export const PAGE_START =
  '<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="cosolve-plan" content="';

export function renderPage({ overview, sections }: PlanReport, workbookHash: string): string {
  return html`${new Markup(PAGE_START)}${workbookHash}">
<meta name="viewport" content="width=device-width, initial-scale=1"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${overview.title}</title><style>${new Markup(STYLE + OWN_STYLE)}</style></head><body>
${top(overview)}
<nav>${sections.map((section) => html`<a href="#${anchor(section)}">${section.name}</a> `)}</nav>
${sections.map(sectionOf)}</body></html>
`.source;
}
