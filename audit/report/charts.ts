/** The report's two charts, as inline SVG. */
import { figure } from '../../base/words.ts';
import type { RowExposure } from '../exposure/exposure.ts';
import { html, type Markup } from './markup.ts';
import type { Report } from './report.ts';

const [LEFT, TOP, BOTTOM] = [62, 10, 150];

function scale(values: number[], from: number, to: number, margin = 0) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const padding = (most - least) * margin || (most > least ? 0 : Math.abs(most) / 10 || 1);
  const [low, high] = [least - padding, most + padding];
  const place = (value: number): string =>
    (from + ((Math.min(high, Math.max(low, value)) - low) / (high - low)) * (to - from)).toFixed(1);
  return { low, high, place };
}

function frame(width: number, label: string, x: [string, string, string], y: [string, string], marks: Markup): Markup {
  const right = width - 8;
  return html`<svg viewBox="0 0 ${width} 172" role="img" aria-label="${label}">${marks}
<path class="axis" d="M${LEFT} ${TOP}V${BOTTOM}H${right}"/>
<text x="${LEFT}" y="166">${x[0]}</text><text x="${(LEFT + right) / 2}" y="166" text-anchor="middle">${x[1]}</text><text x="${right}" y="166" text-anchor="end">${x[2]}</text>
<text x="${LEFT - 5}" y="${BOTTOM}" text-anchor="end">${y[0]}</text><text x="${LEFT - 5}" y="${TOP + 8}" text-anchor="end">${y[1]}</text></svg>`;
}

/** The gap by round, on a logarithmic scale. */
export function convergenceChart(rounds: Report['convergence']): Markup | undefined {
  const known = rounds.flatMap(({ round, gap }) =>
    gap === undefined ? [] : { round, level: Math.log10(Math.max(gap, 1e-10)) },
  );
  if (known.length < 2) return undefined;
  const points = known.filter((_, i) => i % Math.ceil(known.length / 600) === 0 || i === known.length - 1);
  const x = scale(
    points.map(({ round }) => round),
    LEFT,
    692,
  );
  const y = scale(
    points.flatMap(({ level }) => [Math.floor(level), Math.ceil(level)]),
    BOTTOM,
    TOP,
  );
  const line = html`<polyline class="truth" points="${points.map(({ round, level }) => `${x.place(round)},${y.place(level)} `)}"/>`;
  return frame(
    700,
    'Gap by round',
    [String(x.low), 'round', String(x.high)],
    [figure(10 ** y.low, 1), figure(10 ** y.high, 1)],
    line,
  );
}

/** An open side of the band runs to the edge of the chart. */
export function bandChart({ row, use, curve }: RowExposure): Markup | undefined {
  const reachable = curve.filter((point) => point.actual !== null);
  if (reachable.length === 0) return undefined;
  const x = scale(
    curve.map((point) => point.use),
    LEFT,
    312,
  );
  const y = scale(
    reachable.map(({ actual }) => actual as number),
    BOTTOM,
    TOP,
    0.25,
  );
  const trace = (points: typeof curve, side: 'actual' | 'lower' | 'upper', open: number): string[] =>
    points.map((point) => `${x.place(point.use)},${y.place(point[side] ?? open)} `);
  const marks = html`<polygon class="band" points="${trace(reachable, 'upper', Infinity)}${trace(reachable.toReversed(), 'lower', -Infinity)}"/>
<polyline class="truth" points="${trace(reachable, 'actual', 0)}"/><path class="final" d="M${x.place(use)} ${TOP}V${BOTTOM}"/>`;
  return frame(
    320,
    `Your objective against your use of ${row}`,
    [figure(x.low, 4), 'use', figure(x.high, 4)],
    [figure(y.low, 4), figure(y.high, 4)],
    marks,
  );
}
