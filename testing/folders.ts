/** Scratch folders, and instances as files or as a federation. */
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Entry } from '../audit/log/entries.ts';
import { LogReader } from '../audit/log/reader.ts';
import { readAgreement } from '../federation/agreement/agreement-file.ts';
import { findModel } from '../federation/member/member-files.ts';
import type { Federation } from '../federation/member/member-folder.ts';
import { NO_MODEL } from '../federation/member/member-folder.ts';
import { memberModel } from '../federation/member/member-model.ts';
import { readModel } from '../model/formats/read-model.ts';
import { OPEN_POLICY } from '../policy/policy.ts';
import type { Instance } from './models/instances.ts';

export const ROOT = dirname(createRequire(import.meta.url).resolve('cosolve/package.json'));

const made: string[] = [];

export function removeScratch(): void {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** A new folder with these files in it. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'cosolve-test-'));
  made.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function scratchFile(name: string, content: string | Uint8Array): string {
  return join(scratch({ [name]: content }), name);
}

export function readInstance(folder: string): Instance {
  const agreement = readAgreement(join(folder, 'federation.yaml'));
  return {
    agreement,
    models: agreement.members.map(({ name, neutral }) =>
      neutral ? NO_MODEL : readModel(findModel(join(folder, name))),
    ),
  };
}

export function example(name: string): Instance {
  return readInstance(join(ROOT, 'examples', name));
}

export function asFederation({ agreement, models }: Instance): Federation {
  const members = models.map((model) => ({
    source: model.source,
    model: memberModel(model, agreement),
    relaxed: false,
    policy: OPEN_POLICY,
  }));
  return { agreement, members };
}

/** The entries of a log, which may still be growing. */
export function entriesOf(file: string): Entry[] {
  if (!existsSync(file) || !readFileSync(file).includes('\n')) return [];
  const reader = new LogReader(file);
  return [reader.header, ...Array.from(reader.entries(), ({ entry }) => entry)];
}

export function planIn(folder: string): number[] {
  return readFileSync(join(folder, 'plan.csv'), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => Number(line.split(',').at(-1)));
}
