/** HTML in which everything that is filled in stays text, unless it is markup already. */
import { plain } from '../../base/words.ts';

export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | false | null | undefined | Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === null || content === undefined) return '';
  return plain(String(content)).replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, i) => part + render(contents[i])).join(''));
}

export function table(headings: string[], rows: Content[][]): Markup {
  const cell = (content: Content): Markup =>
    typeof content === 'number' ? html`<td class="n">${content.toLocaleString('en')}</td>` : html`<td>${content}</td>`;
  const head = headings.map(
    (heading, i) => html`<th${typeof rows[0]?.[i] === 'number' && html` class="n"`}>${heading}</th>`,
  );
  return html`<table><thead><tr>${head}</tr></thead><tbody>${rows.map((row) => html`<tr>${row.map(cell)}</tr>`)}</tbody></table>`;
}

/** Data for a script. With no "<" in it, it cannot close its element. */
export function dataBlock(id: string, data: unknown): Markup {
  return html`<script type="application/json" id="${id}">${new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'))}</script>\n`;
}
