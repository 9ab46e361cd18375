/** What an LP file means that its statements alone do not show, as it depends on the tool that wrote it. */
import type { Warn } from '../../base/errors.ts';
import { listed, quote } from '../../base/words.ts';
import type { ModelBuilder, Range } from '../model.ts';
import type { Token } from './lp-tokens.ts';
import type { Writer } from './writers.ts';

export class LpHabits {
  private readonly builder: ModelBuilder;
  private readonly writer: Writer | undefined;
  private readonly warn: Warn;
  private readonly hasLower = new Set<number>();
  private readonly hasUpper = new Set<number>();
  private readonly integers: number[] = [];
  /** The lines of rows that end in "= S1" or "= S2", by that variable. */
  private readonly sosLines = new Map<number, number[]>();
  private readonly exponents = new Map<string, Token>();

  constructor(builder: ModelBuilder, writer: Writer | undefined, warn: Warn) {
    this.builder = builder;
    this.writer = writer;
    this.warn = warn;
  }

  /** GLPK writes the objective's constant only in a comment after it. */
  addCommentedConstant(objective: string): void {
    const found = /^\\\* constant term = ([+-]?[\d.]+(?:e[+-]?\d+)?) \*\\/m.exec(objective);
    if (!found) return;
    const { model } = this.builder;
    const line = objective.slice(0, found.index).split('\n').length;
    if (model.constant === 0) model.constant = this.builder.coefficient(Number(found[1]), line);
    else this.warn(`${model.source}:${line}: the objective has a constant, so the one in this comment is not added`);
  }

  noteBound(j: number, { lower, upper }: Partial<Range>): void {
    if (lower !== undefined) this.hasLower.add(j);
    if (upper !== undefined) this.hasUpper.add(j);
  }

  /** A variable under "Integers", as against "Generals". */
  noteInteger(j: number): void {
    this.integers.push(j);
  }

  /** A row whose whole right-hand side is the variable j. */
  noteEquals(j: number, line: number): void {
    if (!/^S[12]$/.test(this.builder.model.variables[j])) return;
    const lines = this.sosLines.get(j) ?? [];
    this.sosLines.set(j, lines);
    lines.push(line);
  }

  /** A number that stands alone among terms. */
  noteConstant(number: Token): void {
    const exponent = /e\d+$/i.exec(number.text)?.[0];
    if (exponent && !this.exponents.has(exponent)) this.exponents.set(exponent, number);
  }

  apply(binaries: number[]): void {
    const { builder, writer, hasLower, hasUpper } = this;
    const { lower, upper, source } = builder.model;
    this.refuseSos();
    for (const [name, { text, line }] of this.exponents) {
      if (builder.findVariable(name) === undefined) continue;
      this.warn(
        `${source}:${line}: ${text} is read as a number. If it is a multiple of ${name}, write it with a space`,
      );
    }
    const isBinary = new Set(binaries);
    if (writer === 'or-tools') {
      const open = [...hasUpper].filter((j) => !hasLower.has(j) && !isBinary.has(j));
      for (const j of open) lower[j] = -Infinity;
      this.tell(open, 'has only an upper bound, which from OR-Tools means that it is unbounded below');
    }
    const bare = this.integers.filter((j) => !hasUpper.has(j) && !isBinary.has(j));
    const remedy = 'Give it a bound, or list it under "Generals"';
    if (writer === 'xpress') {
      for (const j of bare) upper[j] = 1;
      this.tell(bare, `is under "Integers" with no upper bound, which from Xpress means at most 1. ${remedy}`);
    } else if (!writer)
      this.tell(bare, `is under "Integers" with no upper bound, so it has none. Xpress would take 1. ${remedy}`);
  }

  private tell(found: number[], what: string): void {
    const { source, variables } = this.builder.model;
    if (found.length > 0) this.warn(`${source}: each of ${listed(found.map((j) => variables[j]))} ${what}`);
  }

  /** Xpress writes an SOS set as a row, "1 x + 2 y = S1". S1 is a variable only if the file uses it elsewhere. */
  private refuseSos(): void {
    const { cost, rows, variables, source } = this.builder.model;
    for (const [j, lines] of this.sosLines) {
      const inRows = rows.filter(({ indices }) => indices.includes(j)).length;
      const isVariable = cost[j] !== 0 || inRows > lines.length || this.hasLower.has(j) || this.hasUpper.has(j);
      const name = quote(variables[j]);
      if (!isVariable || this.writer === 'xpress')
        this.builder.fail(lines[0], `SOS sets are not supported. If ${name} is a variable, move it to the left`);
      this.warn(`${source}:${lines[0]}: ${name} is read as a variable. Xpress would read this row as an SOS set`);
    }
  }
}
