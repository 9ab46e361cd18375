/** From a member's output folder, or a rehearsal's, to plan.html and plan.xlsx. */

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { requireAsWritten } from '../audit/log/manifest.ts';
import { fileError, inputError, type Warn } from '../base/errors.ts';
import { writeWhole } from '../base/files.ts';
import type { Earlier } from '../federation/results/details.ts';
import { hasOffer, offerIn } from '../federation/results/offer.ts';
import { asEarlier, readResults } from '../federation/results/stored-results.ts';
import { readHoldings, withoutNoise } from './holdings.ts';
import { PAGE_START, renderPage } from './output/page.ts';
import { renderWorkbook } from './output/workbook.ts';
import { planReport } from './plan-report.ts';

export interface WrittenReport {
  member: string;
  verdict: string;
  html: string;
  xlsx: string;
}

const hasResult = (folder: string): boolean => existsSync(join(folder, 'result.json'));
const isReadable = (folder: string): boolean => hasResult(folder) || hasOffer(folder);
const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

function attempt<T>(path: string, read: (path: string) => T): T {
  try {
    return read(path);
  } catch (error) {
    throw fileError(path, error);
  }
}

function memberFolders(folder: string, warn: Warn): string[] {
  if (!attempt(folder, (path) => statSync(path).isDirectory()))
    throw inputError(
      folder,
      undefined,
      "name a run's output folder, not a file. For a log, use `cosolve audit report`",
    );
  if (isReadable(folder)) return [folder];
  const inside = attempt(folder, (path) => readdirSync(path).sort()).map((name) => join(folder, name));
  const unfinished = [folder, ...inside].filter((path) => !isReadable(path) && existsSync(join(path, 'audit.jsonl')));
  const finished = inside.filter(isReadable);
  if (finished.length === 0) {
    const hint = unfinished.length > 0 ? 'The run has not ended' : 'Name the --out folder of `node` or `local`';
    throw inputError(folder, undefined, `there is no result.json here, or in a member's folder below. ${hint}`);
  }
  for (const path of unfinished) warn(`${path} has no result.json, so it gets no report`);
  return finished;
}

/** A page names its workbook's hash, so a workbook that somebody has since worked in is safe too. */
function requireReplaceable(html: string, xlsx: string): void {
  const [page, workbook] = [html, xlsx].map((file) =>
    existsSync(file) ? attempt(file, (path) => readFileSync(path)) : undefined,
  );
  const start = page?.toString('utf8', 0, PAGE_START.length + 64) ?? '';
  const refuse = (file: string, what: string): Error =>
    inputError(
      file,
      undefined,
      `it already exists and is not ${what}, so it is not overwritten. Move it, or choose another --out`,
    );
  if (page && !start.startsWith(PAGE_START)) throw refuse(html, 'an earlier report');
  if (workbook && start !== PAGE_START + hashOf(workbook))
    throw refuse(xlsx, 'as it was written with the plan.html beside it');
}

function earlierOf(since: string, member: string, warn: Warn): Earlier {
  const folder = !hasResult(since) && hasResult(join(since, member)) ? join(since, member) : since;
  requireAsWritten(folder, warn);
  const stored = readResults(folder);
  if (stored.result.member !== member)
    throw inputError(folder, undefined, `this is ${stored.result.member}'s result, not ${member}'s`);
  if (stored.result.ownObjective === null) throw inputError(folder, undefined, 'that run has no plan to compare with');
  return asEarlier(withoutNoise(stored));
}

/** Nothing is written until every folder has been read, and every file found replaceable. */
export async function writeReports(
  folder: string,
  { out, since }: { out?: string; since?: string },
  warn: Warn,
): Promise<WrittenReport[]> {
  const jobs = memberFolders(folder, warn).map((source) => {
    // A node that waits for an answer to its deal has no result yet.
    const files = hasResult(source) ? source : offerIn(source);
    requireAsWritten(files, warn);
    const holdings = readHoldings(files, warn);
    const { member, neutral } = holdings.result;
    if (since && !neutral) holdings.earlier = earlierOf(since, member, warn);
    const target = out === undefined ? source : source === folder ? out : join(out, basename(source));
    const [html, xlsx] = [join(target, 'plan.html'), join(target, 'plan.xlsx')];
    requireReplaceable(html, xlsx);
    return { holdings, member, html, xlsx };
  });
  const written: WrittenReport[] = [];
  for (const { holdings, member, html, xlsx } of jobs) {
    const report = planReport(holdings);
    const workbook = await renderWorkbook(report);
    const page = renderPage(report, hashOf(workbook));
    writeWhole(xlsx, workbook, { replace: true, mode: 0o600 });
    writeWhole(html, page, { replace: true, mode: 0o600 });
    written.push({ member, verdict: report.overview.verdict, html, xlsx });
  }
  return written;
}
