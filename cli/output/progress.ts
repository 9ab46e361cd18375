/** One line that is rewritten on a terminal, and plain lines when piped. */
import { figure, listed, plain } from '../../base/words.ts';
import { tidyCost, tidyRatio } from '../../federation/results/rounding.ts';
import { forecastLine, timeInWords } from '../../methods/common/forecast.ts';
import { knownGap } from '../../methods/common/tolerances.ts';
import type { RunEvent } from '../../node/run/events.ts';
import { dealVerdict, ownPart } from '../../report/deal-words.ts';
import { EXIT, say, warn } from './terminal.ts';

/** Milliseconds between redraws on a terminal, and between plain lines. */
const REDRAW = 80;
const PLAIN_LINE = 1000;
/** When piped, a wait is worth a line only once it is this long. */
const LONG_WAIT = 3000;
/** When piped, a line that has not changed is said again this often, to show that the run is alive. */
const HEARTBEAT = 15_000;
/** A launcher such as npx passes on the Ctrl-C that this process also got from the terminal. */
const SAME_KEYPRESS = 300;
const PACE_SHOWN = 0.1;
const FORM_WORDS = { primal: 'columns', dual: 'cuts', rows: 'both, by row' };

export function elapsed(milliseconds: number): string {
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export class Progress {
  private readonly isLive = process.stderr.isTTY === true;
  private readonly timer = setInterval(() => this.draw(), REDRAW).unref();
  private readonly started = performance.now();
  private round = '';
  private solving = { since: performance.now(), expected: 0 };
  private waiting = { text: '', since: 0 };
  private shown = { text: '', at: -Infinity };

  readonly onEvent = (event: RunEvent | { type: 'notice'; lines: string[] }): void => {
    if (event.type === 'warning') warn(event.text);
    else if (event.type === 'notice') for (const line of event.lines) say(line);
    else if (event.type === 'offer') {
      const { member, deal, out, seconds } = event;
      say(`${dealVerdict(deal)} ${ownPart(member, deal)}\nTo read it: cosolve report ${out}`);
      say(`Within ${seconds} s, run "cosolve accept ${out}" or "cosolve decline ${out}". No answer declines it.`);
    } else if (event.type === 'forecast') {
      say(forecastLine(event));
      this.solving = { since: performance.now(), expected: event.seconds };
    } else if (event.type === 'waiting')
      this.waiting = {
        text: event.members.length > 0 ? `waiting for ${listed(event.members, 4)}` : '',
        since: performance.now(),
      };
    else if (event.type === 'agreed') {
      const { method, lead, sends = {} } = event;
      const forms = Object.entries(sends).map(([name, form]) => `${name} sends ${FORM_WORDS[form]}`);
      say(
        `agreed on ${method}, ${lead === 'turns' ? 'led in turns' : lead ? `led by ${lead}` : 'with no lead'}${forms.length > 0 ? `: ${listed(forms, 20)}` : ''}`,
      );
    } else if (event.type === 'round') {
      const { round, objective, bound } = event;
      const gap = knownGap(event);
      const figures = Object.entries({ 'best plan': objective, bound, gap }).filter(([, value]) => value !== undefined);
      this.round = [
        `round ${round}`,
        ...(event.done === undefined ? [] : [this.howFar(event.done)]),
        ...figures.map(
          ([name, value]) =>
            `${name} ${name === 'gap' ? figure(tidyRatio(value as number), 2) : figure(tidyCost(value as number), 8)}`,
        ),
      ].join('  ');
      this.waiting.since = performance.now();
      this.draw();
    }
  };

  stop(): void {
    clearInterval(this.timer);
    if (this.isLive) process.stderr.write('\r\x1b[K');
  }

  /** The forecast serves until a few steps have shown the pace. */
  private howFar(done: number): string {
    const { since, expected } = this.solving;
    const left = (1 - done) * (done < PACE_SHOWN ? expected : (performance.now() - since) / 1000 / done);
    return `${Math.round(100 * done)}%, about ${timeInWords(left)} left`;
  }

  private draw(): void {
    const now = performance.now();
    const waiting = this.isLive || now - this.waiting.since > LONG_WAIT ? this.waiting.text : '';
    const text = [this.round, waiting].filter(Boolean).join('  ');
    const pause = this.isLive ? REDRAW / 2 : text === this.shown.text ? HEARTBEAT : PLAIN_LINE;
    if (!text || now - this.shown.at < pause) return;
    this.shown = { text, at: now };
    // Who is awaited comes last, as it is the part that a narrow terminal can spare.
    const line = [this.round, elapsed(now - this.started), waiting].filter(Boolean).join('  ');
    if (this.isLive) process.stderr.write(`\r${plain(line).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    else say(line);
  }
}

/**
 * Runs `work` with a progress line. Ctrl-C or SIGTERM aborts its signal, so that it can end in good order. A second
 * one ends the process.
 */
export async function watched<T>(
  work: (watch: { onEvent(event: RunEvent): void; signal: AbortSignal }) => Promise<T>,
): Promise<T> {
  const progress = new Progress();
  const controller = new AbortController();
  let first: number | undefined;
  const interrupt = (): void => {
    if (first === undefined) {
      first = performance.now();
      say('stopping with the best plan so far. Press Ctrl-C again to end at once, without it');
      controller.abort();
    } else if (performance.now() - first > SAME_KEYPRESS) {
      say('cosolve: ended at once. A node can carry the run on with --resume, while the others still wait');
      process.exit(EXIT.stopped);
    }
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    return await work({ onEvent: progress.onEvent, signal: controller.signal });
  } finally {
    progress.stop();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

/** For a node that stays up. A second Ctrl-C or SIGTERM ends the process. */
export function untilSignal(): Promise<void> {
  let first: number | undefined;
  return new Promise((resolve) => {
    const stop = (): void => {
      first ??= performance.now();
      if (performance.now() - first > SAME_KEYPRESS) process.exit(EXIT.stopped);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}
