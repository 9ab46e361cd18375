/** What the console hands out of past runs. A page is made when it is first asked for, by the command that a user would run. */
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { offerIn } from '../../../federation/results/offer.ts';
import { runCosolve } from '../hooks.ts';
import { keptModelIn } from '../inputs.ts';
import type { RunsFolder } from '../runs-folder.ts';

export const RUN_FILES = ['plan.html', 'plan.xlsx', 'plan.csv', 'result.json', 'statement.json', 'disclosures.html'];

const changedAt = (file: string): number => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export class Files {
  private readonly runs: RunsFolder;
  private readonly closing = new AbortController();
  /** One page is made at a time. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(runs: RunsFolder) {
    this.runs = runs;
  }

  close(): void {
    this.closing.abort();
  }

  /** Only a run that the node knows, and only one of `RUN_FILES`. */
  async ofRun(name: string, file: string): Promise<string | undefined> {
    const { runs } = this;
    if (!RUN_FILES.includes(file) || ![runs.state.current, ...runs.records].some((run) => run?.name === name))
      return undefined;
    const [out, log] = [runs.folder(name), runs.logOf(name)];
    const [path, results] = [join(out, file), [out, offerIn(out)].map((folder) => join(folder, 'result.json'))];
    if (/^plan\.(html|xlsx)$/.test(file)) await this.make(path, results, ['report', out]);
    else if (file === 'disclosures.html' && log)
      await this.make(path, results, ['audit', 'report', log, '--html', path], keptModelIn(out));
    return existsSync(path) ? path : undefined;
  }

  /** What each partner has learnt over all runs that have ended. */
  async ofAllRuns(): Promise<string | undefined> {
    const { runs } = this;
    const [logs, path] = [runs.logs, join(runs.path, 'learnt.html')];
    if (logs.length === 0) return undefined;
    await this.make(
      path,
      runs.records.slice(-1).map(({ name }) => join(runs.folder(name), 'run.json')),
      ['audit', 'report', ...logs, '--html', path],
      keptModelIn(dirname(logs[logs.length - 1])),
    );
    return path;
  }

  /** A page without the model is better than none, where the model does not fit a log. */
  private make(file: string, sources: string[], args: string[], model?: string): Promise<unknown> {
    const run = (...more: string[]) => runCosolve([...args, ...more], this.closing.signal);
    const made = this.queue.then(async () => {
      if (changedAt(file) <= Math.max(...sources.map(changedAt)))
        await (model ? run('--model', model).catch(() => run()) : run());
    });
    this.queue = made.catch(() => {});
    return made;
  }
}
