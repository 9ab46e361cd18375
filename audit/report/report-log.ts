import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { fileError, inputError, type Warn } from '../../base/errors.ts';
import { writeWhole } from '../../base/files.ts';
import { counted } from '../../base/words.ts';
import { withFrozenRows } from '../../federation/member/frozen.ts';
import { modelHash, readMemberModel } from '../../federation/member/member-files.ts';
import { LogReader } from '../log/reader.ts';
import { HtmlReport, pageOfRuns } from './html.ts';
import { merged, openingOf } from './recipients.ts';
import { buildReport, type Report, type ReportInput, type RunsReport } from './report.ts';

export interface ReportOptions {
  /** The model file that the log's owner ran. With it, the report includes exposure. */
  model?: string;
  /** A file to write the HTML report to. */
  html?: string;
}

/** An earlier report may be replaced. A slip of the finger must not replace a log, a key or a model. */
function requireReplaceable(file: string): void {
  if (!existsSync(file)) return;
  const start = Buffer.alloc(600);
  try {
    const descriptor = openSync(file, 'r');
    const size = readSync(descriptor, start);
    closeSync(descriptor);
    if (size === 0 || /^<!doctype html>.*<title>What /s.test(start.toString())) return;
  } catch (error) {
    throw fileError(file, error);
  }
  throw inputError(file, undefined, 'it already exists and is not a report, so it is not overwritten');
}

function consent(file: string): never {
  throw inputError(file, undefined, 'a report starts no agent. Leave out --model, or give a model file');
}

export function reportLog(
  file: string,
  options: ReportOptions = {},
  warn: Warn = () => {},
  onProgress?: (text: string) => void,
): Report {
  const { model: modelFile, html: htmlFile } = options;
  if (htmlFile) requireReplaceable(htmlFile);
  const model: ReportInput['model'] = modelFile
    ? {
        file: modelFile,
        read: (agreement, relaxed) => readMemberModel(modelFile, agreement, relaxed, warn, { consent }),
      }
    : undefined;
  const reader = new LogReader(file);
  const page = htmlFile ? new HtmlReport() : undefined;
  const report = buildReport(reader, { model, onMessage: page?.onMessage, onProgress });
  if (htmlFile && page) writeWhole(htmlFile, page.render(report, reader.agreement), { replace: true, mode: 0o600 });
  return report;
}

/** A model changes from week to week, so the one that is given serves only the runs that had it. `keptFor` finds a run's own. */
export function reportLogs(
  files: string[],
  options: ReportOptions & { keptFor?(log: string): string | undefined },
  warn: Warn,
  onProgress?: (text: string) => void,
): RunsReport {
  const { html } = options;
  if (html) requireReplaceable(html);
  const byRun = new Map<string, Report>();
  let member: string | undefined;
  for (const file of files) {
    const reader = new LogReader(file);
    const { agreement, header } = reader;
    member ??= header.member;
    if (header.member !== member)
      throw inputError(
        file,
        undefined,
        `this is ${header.member}'s log, and the first is ${member}'s. Give one member's logs`,
      );
    const modelFile = options.model && (options.keptFor?.(file) ?? options.model);
    const model = modelFile && readMemberModel(modelFile, agreement, header.relaxed === true, () => {}, { consent });
    const isSame = model && modelHash(withFrozenRows(model, agreement, member)) === header.model;
    if (model && !isSame) warn(`${file} is of another model than ${modelFile}, so no cost is named for that run`);
    const report = buildReport(reader, {
      model: isSame ? { file: modelFile, read: () => model } : undefined,
      onProgress,
    });
    byRun.set(report.run ?? file, report);
  }
  const runs = [...byRun.values()].sort((a, b) => Date.parse(a.started ?? '') - Date.parse(b.started ?? ''));
  const recipients = merged(runs.flatMap((run) => run.recipients));
  // One run with exact costs gives them away, whatever the others rounded.
  const exposed = runs.find(({ unrounded }) => unrounded);
  const unrounded = exposed?.unrounded ?? (runs.every(({ exposure }) => exposure) ? undefined : null);
  const opening = [
    `This covers ${counted(runs.length, 'run')}. Each further run with the same costs makes an estimate of them better.`,
    ...openingOf(runs[0].member, recipients, unrounded),
  ];
  const all: RunsReport = { version: 1, member: runs[0].member, opening, recipients, runs };
  if (html) writeWhole(html, pageOfRuns(all), { replace: true, mode: 0o600 });
  return all;
}
