/** Cuts CPLEX LP text into tokens, in one pass. */
import { inputError } from '../../base/errors.ts';
import { notANumber, quote } from '../../base/words.ts';

export type Section = 'minimize' | 'maximize' | 'rows' | 'bounds' | 'integers' | 'binaries' | 'end' | 'unsupported';

export interface Token {
  kind: 'name' | 'number' | 'sign' | 'times' | 'sense' | 'colon' | '[' | ']' | '^' | '/' | 'eof';
  /** A sense is one of "<", ">" and "=", a sign one of "+" and "-". */
  text: string;
  line: number;
  /** Where it starts in the text. */
  at: number;
  firstOnLine: boolean;
}

export interface Heading {
  section: Section;
  words: string;
  /** What follows on its line. */
  rest: string;
  indented: boolean;
}

const HEADINGS: [Section, string][] = [
  ['minimize', 'minimi[sz]e|minimum|min'],
  ['maximize', 'maximi[sz]e|maximum|max'],
  ['unsupported', 'general[ \\t]+constraints|gen(?:eral)?[ \\t]*cons|(?:user|model)[ \\t]+cuts|pwlobj|pwl|sos[12]?'],
  ['unsupported', 'semi[- ]?(?:continuous|integers?)|semis?|s\\.[ci]\\.|partial[ \\t]+integers?|p\\.i\\.|scenario'],
  ['rows', 'subject[ \\t]*to|such[ \\t]*that|subject|such|s\\.t\\.?|st\\.?|lazy[ \\t]+constraints|delayed[ \\t]+rows'],
  ['bounds', 'bounds?'],
  ['integers', 'generals?|gens?|integers?|ints?'],
  ['binaries', 'binary|binaries|bins?'],
  ['end', 'end'],
];
const HEADING = new RegExp(`(?:${HEADINGS.map(([, words]) => `(${words})`).join('|')})(?![^\\s:\\\\])`, 'iy');
/** Few tools write these headings, and they make good names, so they count only at the very start of a line. */
export const RARE_HEADING = /^(subject|such|gens|ints|bins|scenario)$/i;
const REST = /[^\n\\]{0,200}/y;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+\-−]?\d+)?/y;
/** Brackets in a name may hold signs, and square ones spaces: flow(a->b), x((1,2),a-b), x[New York,1]. PuLP leaves the colons in a time. */
const NAME =
  /(?:\((?:[^\s()]|\([^\s()]{0,200}\)){0,200}\)|(?<=_)\d\d:\d\d:\d\d(?:_\d\d:\d\d)?|\[[^\n[\]^*<>=]{0,200}\]|\[[^\s[\]]{0,200}\]|[^\s+\-−–*×^:<>=≤≥\\[\]]){1,1001}/y;
/** Before its colon, a row's name can be nothing else, whatever it holds: 1st, Saint-Malo. */
const LABEL = /[^\s+\-:\\][^\s:\\]{0,1000}(?=[ \t]*:(?!:))/y;
const WORD = /[^\s\\]{1,1001}/y;
const SENSE = /<=|=<|>=|=>|==|[<>=≤≥]/y;
const BAD_NUMBER = /[\d.,']+/y;

function match(pattern: RegExp, text: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.test(text) ? text.slice(at, pattern.lastIndex) : '';
}

export function headingAt(text: string, at: number): Heading | undefined {
  HEADING.lastIndex = at;
  const found = HEADING.exec(text);
  if (!found) return undefined;
  const [words] = found;
  const [section] = HEADINGS[found.findIndex((group, i) => i > 0 && group !== undefined) - 1];
  const rest = match(REST, text, at + words.length).trim();
  const indented = at > 0 && text[at - 1] !== '\n';
  if (RARE_HEADING.test(words) && (indented || (rest !== '') !== /^scenario/i.test(words))) return undefined;
  return { section, words, rest, indented };
}

/** Not a comment, nor the end of a row or a quadratic term that a label follows with no space. */
function isLabel(word: string): boolean {
  return !/[=[\]]|^\/[*/]/.test(word.replace(/\[[^[\]]*\]/g, ''));
}

export function isOneToken(word: string): boolean {
  return !/^[\d.]/.test(word) && match(NAME, word, 0) === word;
}

export class Tokens {
  current: Token;
  private readonly text: string;
  private readonly file: string;
  private readonly wholeNames: Set<string>;
  private at = 0;
  private line = 1;
  private lastLine = 0;
  private last: Token['kind'] | undefined;
  private ahead: Token | undefined;

  /** `wholeNames` are words to keep in one piece, though they hold an operator or start with a digit. */
  constructor(text: string, file: string, wholeNames: Set<string>) {
    this.wholeNames = wholeNames;
    this.text = text;
    this.file = file;
    this.current = this.scan();
  }

  take(): Token {
    const taken = this.current;
    this.current = this.ahead ?? this.scan();
    this.ahead = undefined;
    return taken;
  }

  is(kind: Token['kind']): boolean {
    return this.current.kind === kind;
  }

  peek(): Token {
    this.ahead ??= this.scan();
    return this.ahead;
  }

  /** The heading that the current token could start. */
  heading(): Heading | undefined {
    return this.is('name') ? headingAt(this.text, this.current.at) : undefined;
  }

  isIndented(): boolean {
    return this.current.at > 0 && this.text[this.current.at - 1] !== '\n';
  }

  /** The text after the current token. */
  remainder(): string {
    return this.text.slice(this.current.at + this.current.text.length);
  }

  skip(words: string): void {
    this.at = this.current.at + words.length;
    this.line = this.lastLine = this.current.line;
    this.ahead = undefined;
    this.current = this.scan();
  }

  private scan(): Token {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const c = text[this.at];
      if (c === '\n') this.line++;
      else if (c === '\\') this.at += match(/[^\n]*/y, text, this.at).length - 1;
      else if (c !== ' ' && c !== '\t' && c !== '\f') return this.token(c);
    }
    return { kind: 'eof', text: 'the end of the file', line: this.lastLine || 1, at: this.at, firstOnLine: true };
  }

  private token(c: string): Token {
    const { text, at } = this;
    const label = this.line === this.lastLine ? '' : match(LABEL, text, at);
    if (label && isLabel(label) && label.length > match(NAME, text, at).length - (/^\d/.test(label) ? 1 : 0))
      return this.emit('name', label, label.length);
    const word = this.wholeNames.size > 0 ? match(WORD, text, at) : '';
    if (this.wholeNames.has(word)) return this.emit('name', word, word.length);
    if (c === '+') return this.emit('sign', '+', 1);
    if (c === '-' || c === '−' || c === '–') {
      if (text[at + 1] === '>') this.fail('indicator constraints (->) are not supported');
      return this.emit('sign', '-', 1);
    }
    if ((c >= '0' && c <= '9') || c === '.') {
      const number = match(NUMBER, text, at);
      if (!number || ".,'".includes(text[at + number.length] ?? ' '))
        this.fail(notANumber(match(BAD_NUMBER, text, at)));
      return this.emit('number', number.includes('−') ? number.replace('−', '-') : number, number.length);
    }
    if (c === ':' && text[at + 1] === ':') this.fail('SOS sets are not supported');
    if (c === ':') return this.emit('colon', c, 1);
    if (c === '*' || c === '×') return this.emit('times', c, 1);
    if (c === '[' || c === ']' || c === '^' || (c === '/' && this.last === ']')) return this.emit(c, c, 1);
    if ('<>=≤≥'.includes(c)) {
      const sense = match(SENSE, text, at);
      return this.emit('sense', /[<≤]/.test(sense) ? '<' : /[>≥]/.test(sense) ? '>' : '=', sense.length);
    }
    if (c === '(') this.fail('brackets around terms are not part of the LP format. Multiply them out');
    if (c === '/' && '*/'.includes(text[at + 1] ?? ' '))
      this.fail(
        "this comment is in lp_solve's format, not CPLEX LP. Export the model as MPS, or start comments with \\",
      );
    if (c === '/') this.fail('"/" is not part of the LP format. Write decimals, and start comments with \\');
    if (c === ';') this.fail('";" is not part of the CPLEX LP format. If this is an lp_solve file, export it as MPS');
    const name = c === ',' || c === '%' ? '' : match(NAME, text, at);
    if (!name) this.fail(`${quote(c)} is not expected here`);
    return this.emit('name', name, name.length);
  }

  private emit(kind: Token['kind'], text: string, length: number): Token {
    const token = { kind, text, line: this.line, at: this.at, firstOnLine: this.line !== this.lastLine };
    [this.lastLine, this.last] = [this.line, kind];
    this.at += length;
    return token;
  }

  private fail(problem: string): never {
    throw inputError(this.file, this.line, problem);
  }
}
