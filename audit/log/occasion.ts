/** One agreement's file serves many runs. A run's log or statement says which of them it was. */
import { readFileSync } from 'node:fs';
import type { Occasion } from '../../federation/agreement/agreement.ts';
import { occasionSchema } from '../../federation/agreement/agreement-file.ts';
import { isRedactedLine } from './entries.ts';
import { readLines } from './lines.ts';

/** What is wrong with a file is for its check to say. */
function tried(read: () => unknown): Occasion | undefined {
  try {
    return occasionSchema.parse(read());
  } catch {
    return undefined;
  }
}

export function occasionOfLogs(logs: string[]): Occasion | undefined {
  const outlineIn = (log: string): unknown => {
    for (const { text } of readLines(log)) if (!isRedactedLine(text)) return JSON.parse(text).outline;
    return undefined;
  };
  return logs.map((log) => tried(() => outlineIn(log))).find(Boolean);
}

export function occasionOfStatement(file: string): Occasion | undefined {
  return tried(() => JSON.parse(readFileSync(file, 'utf8').trim()).occasion);
}
