/** Reads the CPLEX LP format. What it cannot be sure of, it refuses. */
import type { Warn } from '../../base/errors.ts';
import { quote } from '../../base/words.ts';
import { asBound, type LinearTerms, type Model, ModelBuilder, type Range } from '../model.ts';
import { LpHabits } from './lp-habits.ts';
import { wholeNames } from './lp-names.ts';
import { Sections } from './lp-sections.ts';
import { Tokens } from './lp-tokens.ts';
import { writerOf } from './writers.ts';

interface Expression extends LinearTerms {
  constant: number;
  empty: boolean;
}

const INFINITY = /^inf(inity)?$|^∞$/i;
const FLIPPED: Record<string, string> = { '<': '>', '>': '<', '=': '=' };

function limit(range: Partial<Range>, sense: string, value: number): void {
  if (sense !== '<') range.lower = value;
  if (sense !== '>') range.upper = value;
}

class LpReader {
  private readonly tokens: Tokens;
  private readonly builder: ModelBuilder;
  private readonly warn: Warn;
  private readonly sections: Sections;
  private readonly habits: LpHabits;
  private readonly binaries: number[] = [];

  constructor(text: string, file: string, warn: Warn) {
    const writer = writerOf(text);
    this.tokens = new Tokens(text, file, wholeNames(text, file, writer, warn));
    this.builder = new ModelBuilder(file);
    this.sections = new Sections(this.tokens, this.builder, writer !== undefined, warn);
    this.habits = new LpHabits(this.builder, writer, warn);
    this.warn = warn;
  }

  read(text: string): Model {
    const { tokens, builder, sections } = this;
    this.objective();
    this.habits.addCommentedConstant(text.slice(0, tokens.current.at));
    while (sections.current !== 'end') {
      if (tokens.is('eof')) this.fail('the file stops before "End". It may have been cut short');
      if (sections.enter()) continue;
      if (sections.current === 'rows') this.row();
      else if (sections.current === 'bounds') this.bound();
      else if (sections.current === 'integers' || sections.current === 'binaries') this.integer();
      else this.unexpected('"+", "-" or "Subject To"');
    }
    const { lower, upper } = builder.model;
    for (const j of this.binaries) [lower[j], upper[j]] = [Math.max(0, lower[j]), Math.min(1, upper[j])];
    this.habits.apply(this.binaries);
    return builder.finish(this.warn);
  }

  private fail(problem: string): never {
    return this.builder.fail(this.tokens.current.line, problem);
  }

  private unexpected(wanted: string): never {
    const { current } = this.tokens;
    if (current.kind === 'eof') this.fail(`expected ${wanted}, but the file stops. It may have been cut short`);
    return this.fail(`expected ${wanted}, but found ${quote(current.text)}`);
  }

  private objective(): void {
    const { tokens, builder } = this;
    if (tokens.is('eof')) this.fail('the file is empty');
    const found = tokens.heading();
    if (found?.section !== 'minimize' && found?.section !== 'maximize') this.unexpected('"Minimize" or "Maximize"');
    if (/^:.*;/.test(found.rest)) this.fail("this is lp_solve's format, not CPLEX LP. Export the model as MPS");
    if (/^multi-objectives/i.test(found.rest)) this.fail('several objectives are not supported');
    builder.model.sense = this.sections.current = found.section;
    tokens.skip(found.words);
    if (tokens.is('colon')) tokens.take();
    if (!this.sections.ahead('start')) this.label();
    const { indices, values, constant } = this.expression(false);
    indices.forEach((j, t) => {
      builder.model.cost[j] += values[t];
    });
    builder.model.constant = builder.coefficient(constant, tokens.current.line);
  }

  private atLabel(): boolean {
    return (this.tokens.is('name') || this.tokens.is('number')) && this.tokens.peek().kind === 'colon';
  }

  private label(): string {
    if (!this.atLabel()) return '';
    const name = this.tokens.take().text;
    this.tokens.take();
    return name;
  }

  private signs(): number {
    let sign = 1;
    while (this.tokens.is('sign')) if (this.tokens.take().text === '-') sign = -sign;
    return sign;
  }

  /** A right-hand side ends with its line, as the next row may start with a sign. */
  private expression(isRight: boolean): Expression {
    const { tokens } = this;
    const sum: Expression = { indices: [], values: [], constant: 0, empty: true };
    const starts =
      tokens.is('sign') ||
      tokens.is('number') ||
      tokens.is('[') ||
      (tokens.is('name') && !this.sections.ahead('start') && !this.atLabel());
    if (!starts) return sum;
    sum.empty = false;
    do this.term(sum, isRight);
    while (tokens.is('sign') && !(isRight && tokens.current.firstOnLine));
    return sum;
  }

  private term(sum: Expression, isRight: boolean): void {
    const { tokens, builder } = this;
    let value = this.signs();
    if (tokens.is('[')) {
      this.products(value);
      return;
    }
    if (tokens.is('number')) {
      const number = tokens.take();
      value *= Number(number.text);
      const ends = isRight
        ? tokens.current.firstOnLine || this.atLabel() || this.sections.ahead('limit')
        : this.sections.ahead('coefficient');
      if (tokens.is('times')) tokens.take();
      else if (!tokens.is('name') || ends) {
        if (!isRight) this.habits.noteConstant(number);
        sum.constant += value;
        return;
      }
    } else if (tokens.is('name') && INFINITY.test(tokens.current.text)) {
      tokens.take();
      sum.constant += value * Infinity;
      return;
    }
    if (
      !tokens.is('name') ||
      (tokens.current.firstOnLine && this.sections.ahead('start')?.rest === '' && this.isNew())
    ) {
      this.unexpected('a number or a variable');
    }
    const { text, line } = tokens.take();
    if (/^nan$/i.test(text) || INFINITY.test(text)) builder.fail(line, `${quote(text)} is neither a number nor a name`);
    if (tokens.is('^') || (tokens.is('times') && tokens.peek().kind !== 'number')) {
      this.requireObjective();
      this.fail('quadratic terms go in brackets, doubled: write 3 x^2 + x * y as [ 6 x^2 + 2 x * y ] / 2');
    }
    if (tokens.is('times')) {
      tokens.take();
      value *= Number(tokens.take().text);
    }
    const known = builder.findVariable(text);
    if (known === undefined && /\/[\d.]+$/.test(text)) {
      this.warn(`${builder.model.source}:${line}: ${quote(text)} is read as one name, not as a division`);
    }
    builder.countTerm(line);
    sum.indices.push(known ?? builder.variable(text, line));
    sum.values.push(builder.coefficient(value, line));
  }

  private requireObjective(): void {
    if (this.sections.current === 'rows') this.fail('quadratic rows are not supported: only the objective may be');
  }

  private takeTwo(kind: '^' | '/'): boolean {
    if (!this.tokens.is(kind) || Number(this.tokens.peek().text) !== 2) return false;
    this.tokens.take();
    this.tokens.take();
    return true;
  }

  /** [ 6 x ^ 2 + 4 x * y ] / 2. Without the "/ 2", some solvers halve it and others do not. */
  private products(sign: number): void {
    const { tokens, builder } = this;
    const factor = (): number => {
      if (!tokens.is('name')) this.unexpected('a variable');
      return builder.variable(tokens.current.text, tokens.take().line);
    };
    this.requireObjective();
    tokens.take();
    while (!tokens.is(']')) {
      const { line } = tokens.current;
      const value = this.signs() * (tokens.is('number') ? Number(tokens.take().text) : 1);
      if (tokens.is('times')) tokens.take();
      const first = factor();
      const isSquare = this.takeTwo('^');
      if (!isSquare && !tokens.is('times')) this.unexpected('"^ 2" or "*" in this quadratic term');
      if (!isSquare) tokens.take();
      builder.countTerm(line);
      builder.addProduct(first, isSquare ? first : factor(), (sign * value) / 2, line);
      if (!tokens.is('sign') && !tokens.is(']')) this.unexpected('"+", "-" or "]"');
    }
    const { line } = tokens.take();
    if (!this.takeTwo('/'))
      builder.fail(line, 'quadratic terms end with "] / 2". Double them if they are not to be halved');
  }

  private isNew(): boolean {
    return this.builder.findVariable(this.tokens.current.text) === undefined;
  }

  private side(): [sense: string, side: Expression] {
    if (!this.tokens.is('sense')) this.unexpected('"+", "-", "<=", ">=" or "="');
    const sense = this.tokens.take().text;
    const side = this.expression(true);
    if (side.empty) this.unexpected('a right-hand side');
    return [sense, side];
  }

  private row(): void {
    const { tokens, builder } = this;
    const { line } = tokens.current;
    const name = this.label();
    let terms = this.expression(false);
    const range = { lower: -Infinity, upper: Infinity };
    if (!terms.empty && terms.indices.length === 0 && tokens.is('sense')) {
      const outer = asBound(terms.constant);
      const sense = tokens.take().text;
      terms = this.expression(true);
      if (terms.empty) this.unexpected('a right-hand side');
      // The middle of "1 <= x + y <= 4" may run over several lines.
      if (terms.indices.length > 0) while (tokens.is('sign')) this.term(terms, true);
      limit(range, FLIPPED[sense], outer - terms.constant);
      if (tokens.is('sense')) {
        const [second, right] = this.side();
        if (second !== sense || sense === '=' || right.indices.length > 0) {
          builder.fail(line, 'a two-sided row reads "number <= terms <= number"');
        }
        limit(range, second, asBound(right.constant) - terms.constant);
      }
    } else {
      const [sense, right] = this.side();
      if (sense === '=' && right.values.length === 1 && right.values[0] === 1)
        this.habits.noteEquals(right.indices[0], line);
      right.indices.forEach((j, t) => {
        terms.indices.push(j);
        terms.values.push(-right.values[t]);
      });
      limit(range, sense, asBound(right.constant) - terms.constant);
    }
    if (!tokens.current.firstOnLine && !this.atLabel() && !this.sections.ahead('statement'))
      this.unexpected('the end of the row');
    const constant = builder.coefficient(terms.constant, line);
    builder.addRow({ name, line, indices: terms.indices, values: terms.values, constant, ...range });
  }

  private number(): number {
    const { tokens } = this;
    const sign = this.signs();
    if (tokens.is('number')) return asBound(sign * Number(tokens.take().text));
    if (!INFINITY.test(tokens.current.text)) this.unexpected('a number');
    tokens.take();
    return sign * Infinity;
  }

  private variable(): number {
    if (!this.tokens.is('name')) this.unexpected('a variable');
    const { text, line } = this.tokens.current;
    if (this.isNew()) this.warn(`${this.builder.model.source}:${line}: ${quote(text)} is in no row or objective`);
    this.tokens.take();
    return this.builder.variable(text, line);
  }

  private bound(): void {
    const { tokens } = this;
    const range: Partial<Range> = {};
    let first = '';
    if (!tokens.is('name') || INFINITY.test(tokens.current.text)) {
      const value = this.number();
      if (!tokens.is('sense')) this.unexpected('"<=", ">=" or "=" (a bound takes no coefficient)');
      first = tokens.take().text;
      limit(range, FLIPPED[first], value);
    }
    const j = this.variable();
    if (tokens.is('sense')) {
      if (first && (first === '=' || first !== tokens.current.text)) this.fail('a two-sided bound reads "1 <= x <= 4"');
      limit(range, tokens.take().text, this.number());
    } else if (!first) {
      if (!/^free$/i.test(tokens.current.text)) this.unexpected('"<=", ">=", "=" or "free"');
      tokens.take();
      Object.assign(range, { lower: -Infinity, upper: Infinity });
    }
    this.habits.noteBound(j, range);
    const { lower, upper } = this.builder.model;
    [lower[j], upper[j]] = [range.lower ?? lower[j], range.upper ?? upper[j]];
  }

  private integer(): void {
    this.sections.noteEntry();
    const j = this.variable();
    this.builder.model.integer[j] = true;
    if (this.sections.current === 'binaries') this.binaries.push(j);
    else if (/^int/i.test(this.sections.words)) this.habits.noteInteger(j);
  }
}

export function parseLp(text: string, file: string, warn: Warn): Model {
  return new LpReader(text, file, warn).read(text);
}
