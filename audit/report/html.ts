/** The report as one HTML file that needs nothing else. */
import { createHash } from 'node:crypto';
import { counted, figure } from '../../base/words.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { disclosures } from '../../messages/disclosure.ts';
import { KINDS } from '../../messages/fields.ts';
import type { Signed } from '../../messages/signed.ts';
import { memberNames } from '../../model/joint-program.ts';
import type { Exposure } from '../exposure/exposure.ts';
import { BLOCK_SIZE, browse, type IndexRow, STYLE } from './browser.ts';
import { bandChart, convergenceChart } from './charts.ts';
import { dataBlock, html, Markup, table } from './markup.ts';
import type { Finding } from './notes.ts';
import type { Report, RunsReport } from './report.ts';
import type { Count } from './tally.ts';
import {
  CERTAINTY,
  describeExposure,
  describePolicy,
  describeRun,
  MEANINGS,
  percent,
  recipientTable,
} from './wording.ts';

const ROWS_LISTED = 2000;
const KNOWN_SHOWN = 12;

function counts(heading: string, list: Count[]): Markup {
  if (list.length === 0) return html`<p>Nothing.</p>`;
  return table(
    [heading, 'Kind', 'Meaning', 'Messages', 'Values'],
    list.map(({ member, kind, messages, values }) => [member, kind, MEANINGS[kind], messages, values]),
  );
}

function findingItem({ certainty, text, rows, numbers }: Finding): Markup {
  const byRow = new Map(
    numbers.map(({ row, values }) => [row ?? 'cost', values.map((value) => figure(value, 6)).join(', ')]),
  );
  const named = [...new Set([...rows, ...byRow.keys()])];
  const list = table(
    ['Shared row', 'Figures'],
    named.slice(0, ROWS_LISTED).map((row) => [row, byRow.get(row)]),
  );
  return html`<li><b>${CERTAINTY[certainty]}</b> ${text}${named.length > 0 && html`<details><summary>Rows and figures</summary>${list}</details>`}</li>`;
}

function exposureSection(exposure: Exposure): Markup | undefined {
  const { member, rows, known } = exposure;
  if (rows.length + known.length === 0) return undefined;
  const items = (list: typeof known): Markup =>
    html`<ul>${list.map(({ text }) => html`<li>${member} ${text}.</li>`)}</ul>`;
  const figures = rows.map(
    (row) => html`<figure><figcaption><b>${row.row}</b>, final use ${figure(row.use, 6)}<br>
${row.unjudged ? 'Not judged: the band may be narrow.' : `Band: ${percent(row.width.below)} at −10%, ${percent(row.width.at)} at the final use, ${percent(row.width.above)} at +10%`}</figcaption>${!row.unjudged && bandChart(row)}</figure>`,
  );
  return html`<h3>${member}</h3><p>${describeExposure(exposure)}</p>${items(known.slice(0, KNOWN_SHOWN))}
${known.length > KNOWN_SHOWN && html`<details><summary>${known.length - KNOWN_SHOWN} more</summary>${items(known.slice(KNOWN_SHOWN))}</details>`}
<div class="charts">${figures}</div>`;
}

function opening({ opening, recipients }: Pick<Report, 'opening' | 'recipients'>): Markup {
  const costs = recipients.flatMap(({ member, costs }) =>
    costs.map(({ variable, row, value }) => [member, variable, row, figure(value, 6)]),
  );
  const known = table(['Known to', 'Variable', 'Shared row', 'Cost a unit'], costs.slice(0, ROWS_LISTED));
  return html`${opening.length > 0 && html`<div class="lead" id="opening">${opening.map((line) => html`<p>${line}</p>`)}</div>`}
${costs.length > 0 && html`<details><summary>Costs that another member holds exactly</summary>${known}</details>`}`;
}

function head(member: string, script = ''): Markup {
  const rules = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
  return html`<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${rules}"><title>What ${member} disclosed</title><style>${new Markup(STYLE)}</style></head>`;
}

export function pageOfRuns(all: RunsReport): string {
  const [headings, ...rows] = recipientTable(all.recipients);
  const runs = all.runs.map(
    (run) =>
      html`<details><summary>${run.started?.slice(0, 16).replace('T', ' ')} UTC. ${describeRun(run)}</summary>${run.verdict.map((line) => html`<p>${line}</p>`)}<ul>${run.readable.map(findingItem)}</ul></details>`,
  );
  return html`${head(all.member)}<body><h1>What ${all.member} disclosed in ${counted(runs.length, 'run')}</h1>${opening(all)}
<h2>Who has had what</h2>${table(headings, rows)}<h2>Each run</h2>${runs}</body></html>\n`.source;
}

function summary(report: Report): Markup {
  const { member, exposure, refused, sentByRow, readable, read, notes, verdict } = report;
  const chart = convergenceChart(report.convergence);
  const byRow = table(
    ['Shared row', 'To', 'Kind', 'Messages'],
    sentByRow.slice(0, ROWS_LISTED).map((count) => [count.row, count.member, count.kind, count.messages]),
  );
  return html`<h1>What ${member} disclosed</h1>
<p class="quiet">${report.federation}, ${report.started?.slice(0, 16).replace('T', ' ')} UTC, run ${report.run?.slice(0, 12) ?? 'not agreed'}</p>
${opening(report)}
<h2>For an auditor</h2>
<div id="verdict"><p><b>${verdict[0]}</b></p>${verdict.slice(1).map((line) => html`<p>${line}</p>`)}</div>
<p${report.status === null && html` class="alert"`}>${describeRun(report)}</p>
<p>${describePolicy(report.policy)} Every message in the log kept to it, and every signature fits the keys in the log's header. <code>cosolve audit verify</code> checks those keys against the agreement.</p>
<h2>Who received what</h2>${counts('To', report.sent)}
<details><summary>By shared row</summary>${byRow}${sentByRow.length > ROWS_LISTED && html`<p>The JSON report has all ${sentByRow.length} lines.</p>`}</details>
<p class="quiet">${member} also forwarded ${counted(report.forwarded, 'envelope')}, and passed on ${counted(report.passedOn, 'signed message')} that their authors had released.</p>
${
  refused.length > 0 &&
  html`<h2>Refused</h2>${table(
    ['Direction', 'Peer', 'Why'],
    refused.map(({ direction, peer, why }) => [direction, peer, why]),
  )}`
}
<h2>What they can work out</h2><ul>${readable.map(findingItem)}${notes.map((note) => html`<li>${note}</li>`)}</ul>
${exposure?.some(({ rows }) => rows.length > 0) && html`<p>In each chart, the line is your true objective as your use of one shared row varies, with the others held at their final use (dashed). The recipient can place it within the shaded band. Widths are fractions of your own cost: the narrower, the more it knows.</p>`}
${exposure ? exposure.map(exposureSection) : !report.redacted && html`<p>Add <code>--model</code> to see this in figures.</p>`}
${read.length > 0 && html`<h2>What ${member} could read of others</h2><ul>${read.map(findingItem)}</ul>`}
<h2>Convergence</h2>${chart ? html`<p>The gap between the best plan and the proved bound.</p>${chart}` : html`<p>This member saw too few gaps to draw.</p>`}
<h2>What ${member} was told</h2>${counts('From', report.received)}`;
}

/** Blocks run to megabytes, and say nothing to the eye. */
function withoutBytes(value: unknown): unknown {
  if (value instanceof Uint8Array) return `${value.length} bytes, in the log's payloads`;
  if (Array.isArray(value)) return typeof value[0] === 'object' ? value.map(withoutBytes) : value;
  if (typeof value !== 'object' || !value) return value;
  if ('bytes' in value && 'rows' in value && 'count' in value)
    return `${value.count} numbers on ${counted((value.rows as number[]).length, 'row')}, in the log's payloads`;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, withoutBytes(part)]));
}

export class HtmlReport {
  private readonly index: IndexRow[] = [];
  private readonly blocks: string[] = [];
  private block: unknown[] = [];

  readonly onMessage = (
    direction: 'sent' | 'received',
    { from, to, readers, body, passed }: Signed,
    line: number,
  ): void => {
    const kinds = new Set(
      [body, ...(passed ?? []).map((inner) => inner.body)].flatMap((part) => disclosures(part)).map(({ kind }) => kind),
    );
    this.index.push([
      line,
      direction,
      direction === 'sent' ? to : from,
      [...kinds].join(', '),
      body.type,
      'round' in body ? body.round : '',
    ]);
    const passedOn = passed?.length ? passed.map((inner) => ({ author: inner.from, ...inner.body })) : undefined;
    this.block.push(withoutBytes({ ...body, 'released to': readers, 'passed on': passedOn }));
    if (this.block.length === BLOCK_SIZE) this.closeBlock();
  };

  /** In parts, as the whole can be longer than a string can. */
  render(report: Report, agreement: Agreement): string[] {
    this.closeBlock();
    const script = `(${browse})(${BLOCK_SIZE})`;
    const choice = (id: string, options: readonly string[]): Markup =>
      html`<label>${id} <select id="${id}"><option value="">any</option>${options.map((option) => html`<option value="${option}">${option}</option>`)}</select></label>`;
    const top = html`${head(report.member, script)}<body>
${summary(report)}
<section id="messages"><h2>Every message</h2><p class="quiet">Open one to see its exact values. Costs and prices are as minimised, so a profit is negative.</p>
<p>${choice('direction', ['sent', 'received'])}${choice(
      'member',
      memberNames(agreement).filter((name) => name !== report.member),
    )}${choice('kind', KINDS)}<label>round <input id="round" type="number" min="0"></label></p>
<p><button id="back" type="button">Back</button> <button id="next" type="button">Next</button> <span id="place" aria-live="polite"></span></p><div id="list"></div></section>
${dataBlock(
  'shared',
  agreement.shared.map(({ name }) => name),
)}${dataBlock('index', this.index)}`;
    return [top.source, ...this.blocks, `<script>${script}</script></body></html>\n`];
  }

  private closeBlock(): void {
    this.blocks.push(dataBlock(`block-${this.blocks.length}`, this.block).source);
    this.block = [];
  }
}
