/** Finds and reads the model in a member's folder. */
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileError, inputError, type Warn } from '../../base/errors.ts';
import { listed } from '../../base/words.ts';
import { readModel } from '../../model/formats/read-model.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Agreement } from '../agreement/agreement.ts';
import { readMapping } from '../matching/mapping-file.ts';
import { type Consent, readAgent } from './agent-file.ts';
import { memberModel } from './member-model.ts';

/** The one file in a folder whose name matches, in any case. */
export function findFile(folder: string, pattern: RegExp): string | undefined {
  let found: string[];
  try {
    found = readdirSync(folder).filter((name) => pattern.test(name));
  } catch (error) {
    throw fileError(folder, error);
  }
  if (found.length > 1) throw inputError(folder, undefined, `it holds ${listed(found.sort())}. Keep one`);
  return found.length > 0 ? join(folder, found[0]) : undefined;
}

/** A settings file, also as Notepad or an export would name it. One that went unseen would silently not apply. */
export function findSettings(folder: string, stem: string): string | undefined {
  return findFile(folder, new RegExp(`^${stem}\\.(ya?ml|json)(\\.txt)?$`, 'i'));
}

export function modelIn(folder: string): string | undefined {
  return findFile(folder, /^(model\.(lp|mps|cosolve\.json)(\.gz)?|agent\.ya?ml(\.txt)?)$/i);
}

export const isAgentFile = (file: string): boolean => /^agent\.ya?ml(\.txt)?$/i.test(basename(file));

export function findModel(folder: string): string {
  const file = modelIn(folder);
  if (!file) throw inputError(folder, undefined, 'there is no model.lp or model.mps in this folder');
  return file;
}

/** `file` is a model or an agent.yaml. A mapping.yaml in the member's folder applies to it. */
export function readMemberModel(
  file: string,
  agreement: Agreement | undefined,
  relax: boolean,
  warn: Warn,
  { folder = dirname(file), consent }: { folder?: string | false; consent?: Consent } = {},
): MemberModel {
  const model = isAgentFile(file) ? readAgent(file, agreement, warn, consent) : readModel(file, warn);
  const mappingFile = agreement && folder && findSettings(folder, 'mapping');
  if ('uses' in model) {
    const unfit = mappingFile ? 'a mapping' : relax && model.integers.length > 0 && '--relax';
    if (unfit) throw inputError(file, undefined, `${unfit} needs a matrix, and this agent gives none`);
    return model;
  }
  const mapping = agreement && mappingFile ? readMapping(mappingFile, model, agreement, warn) : undefined;
  return memberModel(model, agreement, { mapping, relax, warn });
}

/** A hash of what the model means, so comments and layout do not change it. Logs hold it: keep it stable. */
export function modelHash({
  sense,
  variables,
  cost,
  constant,
  lower,
  upper,
  integers,
  rows,
  uses,
  squares = [],
}: MemberModel): string {
  const hash = createHash('sha256').update(JSON.stringify([sense, variables, cost, constant, lower, upper, integers]));
  for (const row of rows) hash.update(JSON.stringify([row.name, row.lower, row.upper, row.indices, row.values]));
  for (const use of uses) hash.update(JSON.stringify([use.row, use.indices, use.values]));
  for (const square of squares) hash.update(JSON.stringify([square.weight, square.indices, square.values]));
  return hash.digest('hex');
}
