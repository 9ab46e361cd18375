import type { Warn } from '../../base/errors.ts';
import { MAX_MODEL_BYTES } from '../../base/limits.ts';
import { readText } from '../../base/text.ts';
import type { Model } from '../model.ts';
import { parseJson } from './json-reader.ts';
import { parseLp } from './lp-reader.ts';
import { parseMps } from './mps-reader.ts';

const MAX_WARNINGS = 10;

/** Reads an LP, MPS or JSON file, plain or gzipped. Where the name does not say which, the first line does. */
export function readModel(file: string, warn: Warn = () => {}): Model {
  const text = readText(file, MAX_MODEL_BYTES, warn);
  const ending = /\.(lp|mps|json)(\.gz)?$/i.exec(file)?.[1].toLowerCase();
  const isMps = ending ? ending === 'mps' : /^\s*(\*|NAME\b|ROWS\b|OBJSENSE\b)/i.test(text.slice(0, 1000));
  let warnings = 0;
  const model = (ending === 'json' ? parseJson : isMps ? parseMps : parseLp)(text, file, (warning) => {
    if (++warnings <= MAX_WARNINGS) warn(warning);
  });
  if (warnings > MAX_WARNINGS) warn(`${file}: ${warnings - MAX_WARNINGS} more warnings like these`);
  return model;
}
