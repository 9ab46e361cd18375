/** The one place where users' files become text. */
import { readFileSync, statSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { fileError, inputError, type Warn } from './errors.ts';

/** Node 20 decodes windows-1252 as Latin-1, which differs in 0x80 to 0x9f. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function tooLarge(file: string, limit: number): Error {
  return inputError(file, undefined, `the file is larger than the limit of ${limit / 2 ** 20} MiB`);
}

function unzip(bytes: Buffer, file: string, limit: number): Buffer {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: limit });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(file, limit);
    throw inputError(file, undefined, 'the gzip file is damaged or cut short');
  }
}

function encodingOf([a, b]: Buffer): string {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0)) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Buffer, file: string, warn: Warn): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== 'utf-8') throw inputError(file, undefined, 'this is not a text file, or its UTF-16 is cut short');
    const lenient = bytes.toString('utf8');
    const line = lenient.slice(0, lenient.indexOf('\ufffd')).split('\n').length;
    if (/[^\p{ASCII}\ufffd]/u.test(lenient))
      throw inputError(file, line, 'this line is not UTF-8, though other text in the file is. Save it all as UTF-8');
    warn(`${file}:${line}: not UTF-8, so it is read as Windows-1252. Check names with accents, or save it as UTF-8`);
    return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);
  }
}

/** A file pasted from a README or a chat may keep its Markdown fence. Its lines keep their numbers. */
function withoutFence(text: string): string {
  const isFenced = /^```[\w-]* *\n/.test(text) && text.trimEnd().endsWith('\n```');
  return isFenced ? text.slice(text.indexOf('\n'), text.lastIndexOf('```')) : text;
}

/** Text with "\n" line ends and plain spaces, however it was saved. */
export function readText(file: string, limit: number, warn: Warn): string {
  let bytes: Buffer;
  try {
    const stats = statSync(file);
    if (stats.size > limit) throw tooLarge(file, limit);
    if (stats.isCharacterDevice()) throw inputError(file, undefined, 'this is a device, not a file');
    bytes = readFileSync(file);
  } catch (error) {
    throw fileError(file, error);
  }
  let text = decode(unzip(bytes, file, limit), file, warn);
  if (text.includes('\0')) throw inputError(file, undefined, 'this is not text in UTF-8, UTF-16 or Windows-1252');
  // DOS editors end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return withoutFence(plainText(text));
}

/** Without what editors and mail programs change unasked. */
export function plainText(text: string): string {
  return text
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/[\u00a0\u2007\u2009\u202f\u3000]/g, ' ')
    .replace(/[\ufeff\u200b]/g, '');
}

/** Lines with their numbers, without holding them all at once. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    yield [text.slice(start, end), number];
    start = end + 1;
  }
}
