/** A run's copy of the member's files. The next `before` command replaces them, and a report or a replay needs them as they were. */
import { copyFileSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { messageOf, type Warn } from '../../base/errors.ts';
import { makeFolder } from '../../base/files.ts';
import { contractsIn } from '../../federation/member/contracts.ts';
import { findSettings, isAgentFile, modelIn } from '../../federation/member/member-files.ts';

const inputsIn = (out: string): string => join(out, 'inputs');

export function dropInputs(out: string): void {
  rmSync(inputsIn(out), { recursive: true, force: true });
}

/** An agent's model is not in its file, so none is kept. The run does not need the copy, and goes on without. */
export function keepInputs(dir: string, out: string, warn: Warn): void {
  dropInputs(out);
  try {
    const model = modelIn(dir);
    if (!model || isAgentFile(model)) return;
    makeFolder(out);
    mkdirSync(inputsIn(out), { mode: 0o700 });
    for (const file of [model, findSettings(dir, 'mapping'), findSettings(dir, 'policy'), contractsIn(dir)])
      if (file) copyFileSync(file, join(inputsIn(out), basename(file)));
  } catch (error) {
    dropInputs(out);
    warn(`no copy of this run's model is kept: ${messageOf(error)}`);
  }
}

export function keptModelIn(out: string): string | undefined {
  return existsSync(inputsIn(out)) ? modelIn(inputsIn(out)) : undefined;
}
