import { dirname } from 'node:path';
import type { Exposure } from '../../audit/exposure/exposure.ts';
import type { Finding } from '../../audit/report/notes.ts';
import { reportLog, reportLogs } from '../../audit/report/report-log.ts';
import type { Count } from '../../audit/report/tally.ts';
import {
  CERTAINTY,
  describeExposure,
  describePolicy,
  describeRun,
  recipientTable,
} from '../../audit/report/wording.ts';
import { plain } from '../../base/words.ts';
import { keptModelIn } from '../../node/standing/inputs.ts';
import { columns, EXIT, print, printJson, say, warn } from '../output/terminal.ts';

const KNOWN_SHOWN = 8;
/** Milliseconds between words of progress. A terminal's line is rewritten, so it can take more. */
const PROGRESS_EVERY = process.stderr.isTTY ? 200 : 2000;

function countLines(heading: string, counts: Count[]): string[] {
  const rows = counts
    .filter(({ kind }) => kind !== 'control')
    .map(({ member, kind, messages, values }) => [member, kind, String(messages), String(values)]);
  return rows.length > 0 ? ['', ...columns([[heading, 'kind', 'messages', 'values'], ...rows])] : [];
}

function exposureLines(exposure: Exposure): string[] {
  const { member, known } = exposure;
  const more =
    known.length > KNOWN_SHOWN ? [`  ${known.length - KNOWN_SHOWN} more are in the JSON and HTML reports.`] : [];
  return [
    ...[describeExposure(exposure) ?? []].flat(),
    ...known.slice(0, KNOWN_SHOWN).map(({ text }) => `  ${member} ${text}.`),
    ...more,
  ];
}

function findingLines(heading: string, findings: Finding[]): string[] {
  return findings.length > 0
    ? ['', heading, ...findings.map(({ certainty, text }) => `- ${CERTAINTY[certainty]} ${text}`)]
    : [];
}

function progress(): (text: string) => void {
  let last = performance.now();
  return (text) => {
    if (performance.now() - last < PROGRESS_EVERY) return;
    last = performance.now();
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${plain(text).slice(0, process.stderr.columns - 1)}`);
    else say(text);
  };
}

type Args = { logs: string[]; model?: string; html?: string; json?: boolean };

export function run(args: Args): number {
  (args.logs.length > 1 ? ofRuns : ofOneRun)(args);
  if (args.html) say(`Wrote ${args.html}`);
  return EXIT.done;
}

function ofRuns(args: Args): void {
  const all = reportLogs(args.logs, { ...args, keptFor: (log) => keptModelIn(dirname(log)) }, warn, progress());
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  const runs = all.runs.map((run) => `${run.started?.slice(0, 10)}: ${describeRun(run)}`);
  if (args.json) printJson(all);
  else print(...all.opening, '', ...columns(recipientTable(all.recipients)), '', ...runs);
}

function ofOneRun(args: Args): void {
  const [log] = args.logs;
  const report = reportLog(log, args, warn, progress());
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  if (args.json) printJson(report);
  else {
    const { member, verdict, readable, read, notes, exposure, redacted } = report;
    const refusals = report.refused
      .slice(0, 5)
      .map(({ direction, peer, why }) => `Refused, ${direction === 'in' ? 'from' : 'to'} ${peer}: ${why}`);
    const figures =
      exposure?.flatMap(exposureLines) ?? (redacted ? [] : ['Add --model to see what each recipient can work out.']);
    print(
      ...verdict,
      '',
      ...report.opening,
      '',
      describeRun(report),
      describePolicy(report.policy),
      ...refusals,
      ...countLines('sent to', report.sent),
      ...countLines('received from', report.received),
      ...findingLines(`What others can work out about ${member}:`, readable),
      ...findingLines(`What ${member} could read of others:`, read),
      ...(notes.length > 0 ? ['', 'Notes:', ...notes.map((note) => `- ${note}`)] : []),
      ...(figures.length > 0 ? ['', ...figures] : []),
    );
  }
  if (report.status === null) warn(`${log} is incomplete: it has no end record`);
}
