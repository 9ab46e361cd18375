/** Finds the headings of an LP file. Words such as "gen" and "st" also make good names, so what stands around one decides. */
import type { Warn } from '../../base/errors.ts';
import { linesOf } from '../../base/text.ts';
import { quote } from '../../base/words.ts';
import type { ModelBuilder } from '../model.ts';
import { type Heading, headingAt, RARE_HEADING, type Section, type Tokens } from './lp-tokens.ts';

/** Where the reader stands: before a statement or an expression, or after a number on the left or on the right. */
type Place = 'statement' | 'start' | 'coefficient' | 'limit';

const SEVERAL_WORDS = /\s|\./;
const SPELT_OUT = /^(bounds|generals?|integers?|binary|binaries)$/i;
const ONLY_COMMENTS = /^(?:\s|\\[^\n]*\n?){0,1000}$/;

function unsupportedPart(words: string): string {
  if (/^(semi|s\.[ci])/.test(words)) return 'semi-continuous variables';
  if (/^(partial|p\.i)/.test(words)) return 'partial integers';
  if (words === 'scenario') return 'scenarios';
  return words.startsWith('sos') ? 'SOS sets' : words;
}

export class Sections {
  current: Section | undefined;
  /** The current section's heading, as written. */
  words = '';
  private readonly tokens: Tokens;
  private readonly builder: ModelBuilder;
  private readonly warn: Warn;
  private readonly isSigned: boolean;
  private indentsEntries = false;

  /** `isSigned`: a known tool wrote the file, and lays it out as we expect. */
  constructor(tokens: Tokens, builder: ModelBuilder, isSigned: boolean, warn: Warn) {
    this.isSigned = isSigned;
    this.tokens = tokens;
    this.builder = builder;
    this.warn = warn;
  }

  /** The heading that starts at the current token, if one does. */
  ahead(place: Place): Heading | undefined {
    const { firstOnLine } = this.tokens.current;
    const found = this.tokens.heading();
    if (!found || found.section === 'minimize' || found.section === 'maximize') return undefined;
    const { words, rest } = found;
    if (/^:/.test(rest)) return rest === ':' && SEVERAL_WORDS.test(words) ? found : undefined;
    const isVariable = this.builder.findVariable(words) !== undefined;
    if (/^[<>=≤≥]/.test(rest) || (isVariable && /^free$/i.test(rest))) return undefined;
    if (/^[+\-*]/.test(rest) && (isVariable || !this.mayPrecedeSign(found, place))) return undefined;
    if (!firstOnLine) return !isVariable && this.fitsInLine(found, place) ? found : undefined;
    if (isVariable && (found.indented || RARE_HEADING.test(words) || this.listsFlush(found))) return undefined;
    return place === 'start' && this.isWholeObjective(found) ? undefined : found;
  }

  /** "Subject To - x + y <= 1", or "Bounds -1 <= x" straight after a row. */
  private mayPrecedeSign({ section, words }: Heading, place: Place): boolean {
    const { firstOnLine } = this.tokens.current;
    if (section === 'bounds')
      return !firstOnLine && (place === 'statement' || place === 'limit') && SPELT_OUT.test(words);
    return (
      section === 'rows' &&
      this.current !== 'rows' &&
      (firstOnLine || place === 'statement' || SEVERAL_WORDS.test(words))
    );
  }

  /** In the middle of a line, a word is a heading only where it would make a poor variable. */
  private fitsInLine({ section, words, rest }: Heading, place: Place): boolean {
    if (place === 'statement' || SEVERAL_WORDS.test(words)) return true;
    if (place === 'start') return false;
    if (section === 'end' && ONLY_COMMENTS.test(this.tokens.remainder())) return true;
    return rest !== '' || (place === 'limit' && SPELT_OUT.test(words));
  }

  /** PuLP and JuMP do not indent the names under Generals, and a variable may be called gen or bin. */
  private listsFlush({ section, words }: Heading): boolean {
    const isList = this.current === 'integers' || this.current === 'binaries';
    if (!isList || this.indentsEntries || !SPELT_OUT.test(this.words)) return false;
    if (section === 'end') return /^end\s*$/im.test(this.tokens.remainder());
    return !SPELT_OUT.test(words) || /^[a-z]/.test(words) !== /^[a-z]/.test(this.words);
  }

  /** "Minimize", "gen", "Subject To": nobody lists integers before the rows. */
  private isWholeObjective({ section, rest }: Heading): boolean {
    if (section === 'rows' || rest !== '' || (this.current !== 'minimize' && this.current !== 'maximize')) return false;
    const after = this.tokens.remainder();
    return headingAt(after, after.search(/\S/))?.section === 'rows';
  }

  /** Called before each name under Generals or Binaries. */
  noteEntry(): void {
    this.indentsEntries ||= this.tokens.current.firstOnLine && this.tokens.isIndented();
  }

  private warnOfNamesake(isHeading: boolean): void {
    const { tokens, builder } = this;
    if (this.isSigned || this.indentsEntries || (this.current !== 'integers' && this.current !== 'binaries')) return;
    const found = tokens.current.firstOnLine ? tokens.heading() : undefined;
    if (!found || found.section === 'end' || builder.findVariable(found.words) === undefined) return;
    if (found.indented || !/^(integers|binaries)$/.test(found.section)) return;
    const reading = isHeading ? 'a heading, not as the variable' : 'the variable, not as a heading';
    this.warn(
      `${builder.model.source}:${tokens.current.line}: ${quote(found.words)} is read as ${reading}. Indent names to be sure`,
    );
  }

  enter(): boolean {
    const found = this.ahead('statement');
    this.warnOfNamesake(found !== undefined);
    if (!found) return false;
    const { tokens } = this;
    const { line } = tokens.current;
    [this.current, this.words, this.indentsEntries] = [found.section, found.words, false];
    if (found.section === 'end') {
      this.checkTail(tokens.remainder(), line);
      return true;
    }
    tokens.skip(found.words);
    // Gurobi may put a level of laziness after "Lazy Constraints".
    if (found.rest === ':' || (/^lazy/i.test(found.words) && /^[1-3]$/.test(found.rest))) tokens.take();
    // Some solvers write these headings with nothing under them.
    if (found.section === 'unsupported' && !this.ahead('statement'))
      this.builder.fail(line, `${unsupportedPart(found.words.toLowerCase())} are not supported`);
    return true;
  }

  /** Notes may follow the end. Anything that looks like more of the model would be lost, so it is refused. */
  private checkTail(tail: string, endLine: number): void {
    let noted: number | undefined;
    for (const [whole, number] of linesOf(tail)) {
      const [text, line] = [whole.replace(/\\.*/, '').trim(), endLine + number - 1];
      const isHeading = headingAt(text, 0)?.words === text;
      if (/[<>=≤≥]/.test(text) || isHeading || this.builder.findVariable(text.split(/\s/)[0]) !== undefined)
        this.builder.fail(line, `${quote(text)} comes after "End"`);
      if (text) noted ??= line;
    }
    if (noted) this.warn(`${this.builder.model.source}:${noted}: the text after "End" is not read`);
  }
}
