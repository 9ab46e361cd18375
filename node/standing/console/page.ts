/** The console's one page. It works without its script, which only fetches it again and swaps the sections that changed. */
import { createHash } from 'node:crypto';
import { STYLE } from '../../../audit/report/browser.ts';
import { type Content, html, Markup } from '../../../audit/report/markup.ts';
import { figure } from '../../../base/words.ts';
import { forecastLine } from '../../../methods/common/forecast.ts';
import { dealVerdict, ownPart } from '../../../report/deal-words.ts';
import type { RunRecord } from '../runs-folder.ts';
import type { StandingStatus } from '../status.ts';
import { noticesOf, outcomeOf, presenceOf, stageOf } from '../wording.ts';

const OWN_STYLE = `
a { color: #14508c } .links a { display: inline-block; margin-right: 1.2rem; padding: .3rem 0 } h3 { font-size: 1.05rem; margin: 1.3rem 0 .2rem } p { margin: .5rem 0 }
button { padding: .6rem 1.4rem; margin: .3rem .6rem .3rem 0; border: 1px solid #14508c; border-radius: 6px; background: #14508c; color: #fff; cursor: pointer }
button.other { background: #fff; color: #14508c } input { width: 9.5rem; padding: .5rem } progress { width: 100% } :focus-visible { outline: 3px solid #b3401a; outline-offset: 2px }`;

/** A section is left alone while it is as it was, so the focus and what is being typed stay. */
const SCRIPT = `
const sections = (page) => [...page.querySelectorAll('section')];
let shown = sections(document).map((section) => section.innerHTML);
(async () => {
  for (;;) {
    await new Promise((done) => setTimeout(done, 1000));
    const text = await fetch(location.href).then((answer) => answer.ok && answer.text()).catch(() => '');
    document.getElementById('lost').hidden = Boolean(text);
    if (!text) continue;
    const page = new DOMParser().parseFromString(text, 'text/html');
    const [fresh, focus] = [sections(page).map((section) => section.innerHTML), document.activeElement.id];
    sections(document).forEach((section, i) => fresh[i] === shown[i] || (section.innerHTML = fresh[i]));
    if (focus) document.getElementById(focus)?.focus({ preventScroll: true });
    [shown, document.title] = [fresh, page.title];
  }
})();`;

export const PAGE_RULES = `default-src 'none'; style-src 'unsafe-inline'; connect-src 'self'; form-action 'self'; base-uri 'none'; script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;

/** Unless all are asked for. */
const RUNS_SHOWN = 20;

export interface PageContext {
  token: string;
  showsAll: boolean;
  hasLog(run: string): boolean;
}

function frame(title: string, body: Content): string {
  return html`<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><style>${new Markup(STYLE + OWN_STYLE)}</style></head><body><main>${body}</main></body></html>`
    .source;
}

export function errorPage(text: string, token?: string): string {
  return frame(
    'cosolve',
    html`<p class="alert" role="alert">${text}</p>${token && html`<p><a href="/?token=${token}">Back to the console</a></p>`}`,
  );
}

export function consolePage(status: StandingStatus, { token, showsAll, hasLog }: PageContext): string {
  const { member, federation, members, next, current, runs, timezone } = status;
  const when = (time: string): string =>
    `${new Date(time).toLocaleString('en-GB', { timeZone: timezone, dateStyle: 'medium', timeStyle: 'short' })} ${timezone}`;
  const link = (run: string, file: string, text: string): Markup =>
    html`<a id="${run}/${file}" href="/runs/${run}/${file}?token=${token}">${text}</a>`;
  const past = (run: RunRecord): Markup => {
    const { name, deal, hasPlan } = run;
    const isOwn = hasPlan && !status.neutral;
    return html`<article><h3>${name} <span class="quiet">${when(run.ended)}</span></h3>
<p${!hasPlan && html` class="alert"`}>${outcomeOf(run)} ${deal && ownPart(member, deal)}</p>${run.notes.map((note) => html`<p class="quiet">${note}</p>`)}
<p class="links">${[
      run.run && link(name, 'plan.html', isOwn ? 'Plan' : 'Report'),
      isOwn && [link(name, 'plan.xlsx', 'Workbook'), link(name, 'plan.csv', 'CSV')],
      isOwn && deal?.status === 'agreed' && link(name, 'statement.json', 'Signed deal'),
      hasLog(name) && link(name, 'disclosures.html', 'Disclosures'),
      link(name, 'result.json', 'JSON'),
    ]}</p></article>`;
  };
  const { name = '', offer, round, forecast, notice = [] } = current ?? {};
  const progress = current && [
    html`<p class="lead">${stageOf(current)}${round && !offer && ` Round ${round.round}${round.gap === undefined ? '' : `, gap ${figure(round.gap, 2)}`}.`}</p>`,
    !offer &&
      html`<progress aria-label="Progress of the run"${round?.done !== undefined && html` value="${round.done.toFixed(2)}"`}></progress>`,
    forecast && !offer && html`<p class="quiet">Forecast: ${forecastLine(forecast)}.</p>`,
  ];
  const controls = offer
    ? html`<p>${dealVerdict(offer)} ${ownPart(member, offer)} ${link(name, 'plan.html', 'Read the offer')}</p>
<form method="post" action="/answer?token=${token}"><input type="hidden" name="run" value="${name}">
<button id="accept" name="answer" value="accept">Accept</button><button id="decline" name="answer" value="decline" class="other">Decline</button></form>
<p class="quiet">Accept signs the deal for ${member}, and cannot be taken back. No answer declines it.</p>`
    : !current &&
      html`<form method="post" action="/start?token=${token}"><label>Period <input id="period" name="period" value="${status.period}" required></label><button id="start">Start</button></form>`;
  return frame(`${offer ? 'A deal is on offer: ' : ''}${member}, cosolve`, [
    html`<h1>${member} <span class="quiet">in ${federation}</span></h1>
<p id="lost" class="alert" role="alert" hidden>The node does not answer, so this page may be out of date.</p>
<section aria-live="polite">${noticesOf(status).map((text) => html`<p class="alert">${text}</p>`)}</section>
<h2>Run</h2>
<section>${progress ?? html`<p class="lead">${next ? `The next run is on ${when(next.time)}, for period ${next.period}.` : 'No run is scheduled.'}</p>`}</section>
<section aria-live="polite">${controls}</section>
<section>${notice.length > 0 && html`<details><summary id="notice">Who will read what</summary>${notice.map((line) => html`<p>${line}</p>`)}</details>`}</section>
<h2>Members</h2>
<section><table><tbody>${members.map((other) => html`<tr><th scope="row">${other.name}</th><td>${presenceOf(other)}</td></tr>`)}</tbody></table></section>
<h2>Past runs</h2>
<section>${runs.length === 0 && html`<p>None yet.</p>`}${runs.some(({ name }) => hasLog(name)) && html`<p><a id="learnt" href="/learnt.html?token=${token}">What each partner has learnt over all runs</a></p>`}
${runs.slice(0, showsAll ? undefined : RUNS_SHOWN).map(past)}
${!showsAll && runs.length > RUNS_SHOWN && html`<p><a id="all" href="/?all&amp;token=${token}">All ${runs.length} runs</a></p>`}</section>`,
    new Markup(`<script>${SCRIPT}</script>`),
  ]);
}
