import { closeSync, existsSync, openSync, readSync } from 'node:fs';
import { fileError, inputError, type Warn } from '../../base/errors.ts';
import { writeWhole } from '../../base/files.ts';
import { readMemberModel } from '../../federation/member/member-files.ts';
import { LogReader } from '../log/reader.ts';
import { HtmlReport } from './html.ts';
import { buildReport, type Report, type ReportInput } from './report.ts';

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

export function reportLog(
  file: string,
  options: ReportOptions = {},
  warn: Warn = () => {},
  onProgress?: (text: string) => void,
): Report {
  const { model: modelFile, html: htmlFile } = options;
  if (htmlFile) requireReplaceable(htmlFile);
  const consent = (file: string): never => {
    throw inputError(file, undefined, 'a report starts no agent. Leave out --model, or give a model file');
  };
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
