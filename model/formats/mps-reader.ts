/** Reads MPS, free or fixed. */
import { CosolveError, type Warn } from '../../base/errors.ts';
import { linesOf } from '../../base/text.ts';
import { didYouMean, listed, notANumber, quote } from '../../base/words.ts';
import { asBound, type Model, ModelBuilder, type Row } from '../model.ts';
import { fixedFields, freeFields, isNumber, limitsOf, numberIn } from './mps-fields.ts';
import { continuesModel, looksLikeRecord, withoutComment } from './mps-notes.ts';
import { MpsQuadratic, QUADRATIC_SECTIONS } from './mps-quadratic.ts';
import { type Writer, writerOf } from './writers.ts';

const SECTIONS = [
  'NAME',
  'OBJSENSE',
  'OBJSENS',
  'OBJNAME',
  'ROWS',
  'LAZYCONS',
  'COLUMNS',
  'RHS',
  'RANGES',
  'BOUNDS',
  ...QUADRATIC_SECTIONS,
];
const UNSUPPORTED: [RegExp, string][] = [
  [/^(QCMATRIX|CSECTION)$/, 'quadratic rows'],
  [/^(SOS|SETS)$/, 'SOS sets'],
  [/^INDICATORS$/, 'indicator constraints'],
  [/^(GENCONS|PWLOBJ|USERCUTS)$/, 'general constraints, piecewise objectives and user cuts'],
  [/^SCENARIOS$/, 'scenarios'],
];

type Split = (line: string) => string[] | undefined;

function startsPart(word: string): boolean {
  return (word !== 'NAME' && SECTIONS.includes(word)) || UNSUPPORTED.some(([heading]) => heading.test(word));
}

class MpsReader {
  line = 0;
  readonly warnings: string[] = [];
  readonly builder: ModelBuilder;
  private readonly types = new Map<Row, string>();
  private readonly sides = new Map<Row, number>();
  private readonly ranges = new Map<Row, number>();
  private readonly firstLines = new Map<string, number>();
  private readonly setNames = new Map<string, string>();
  private readonly bounded = new Set<number>();
  private readonly hasLower = new Set<number>();
  private readonly quadratic: MpsQuadratic;
  private section = '';
  private objectiveName: string | undefined;
  private inIntegers = false;
  private hasSense = false;
  private hasDollarNames = false;
  /** The heading of a part that we cannot solve. It is a fault only if something stands under it. */
  private unsupported: { line: number; problem: string } | undefined;
  private readonly writer: Writer | undefined;

  constructor(file: string, writer: Writer | undefined) {
    this.builder = new ModelBuilder(file);
    this.quadratic = new MpsQuadratic(this.builder);
    this.writer = writer;
  }

  read(text: string, split: Split): Model {
    let hasTail = false;
    for (const [line, number] of linesOf(text)) {
      const content = line.trim();
      if (!content) continue;
      this.line = number;
      if (content[0] === '*' && !this.isStarredRecord(line, split)) this.comment(content);
      else if (this.section === 'ENDATA') {
        if (continuesModel(content, this.builder, startsPart))
          this.fail(`${quote(content)} comes after ENDATA, and looks like more of the model`);
        if (!hasTail) this.warn('the text after ENDATA is not read');
        hasTail = true;
      } else if (!this.heading(line)) this.record(this.fieldsOf(line, split));
    }
    if (this.line === 0) this.builder.fail(1, 'the file is empty');
    if (this.section !== 'ENDATA') this.fail('the file stops before ENDATA. It may have been cut short');
    return this.finish();
  }

  private warn(text: string): void {
    this.warnings.push(`${this.builder.model.source}:${this.line}: ${text}`);
  }

  private isStarredRecord(line: string, split: Split): boolean {
    if (line[0] === '*' || !/^(COLUMNS|RHS|RANGES)$/.test(this.section)) return false;
    const fields = split(line) ?? [];
    if (!looksLikeRecord(fields, this.builder)) return false;
    const [name] = fields;
    const isNew = this.builder.findVariable(name) === undefined && this.setNames.get(this.section) !== name;
    if (isNew && !/^\*.+\*$/.test(name))
      this.warn(`${quote(name)} is read as a name. If this line is a comment, put its star in column 1`);
    return true;
  }

  private fieldsOf(line: string, split: Split): string[] {
    const written = split(line) ?? this.fail('this line is not in fixed columns');
    const fields = withoutComment(written, this.builder, this.hasDollarNames);
    // In fixed columns, a blank name stands for the one above.
    const above = this.builder.model.variables.at(-1);
    const continues = above && split === fixedFields && this.section === 'COLUMNS' && !line.slice(0, 14).trim();
    return continues ? [above, ...fields] : fields;
  }

  private fail(problem: string): never {
    return this.builder.fail(this.line, problem);
  }

  /** PuLP records the sense only in a comment. */
  private comment(line: string): void {
    const sense = /^\*\s*SENSE\s*:\s*(max|min)/i.exec(line);
    if (sense && !this.hasSense) this.setSense(sense[1]);
  }

  private setSense(word: string): void {
    if (!/^(max|min)(imi[sz]e)?$/i.test(word)) this.fail(`expected MAX or MIN, but found ${quote(word)}`);
    this.hasSense = true;
    this.builder.model.sense = /^max/i.test(word) ? 'maximize' : 'minimize';
  }

  private heading(line: string): boolean {
    if (this.section && /^\s/.test(line) && !/^\s+[a-z]+\s*$/i.test(line)) return false;
    const [first, ...rest] = freeFields(line);
    const word = first.toUpperCase();
    // QSECTION names the row that its terms are in.
    if (word === 'QSECTION' && rest.length === 1 && rest.pop() !== this.objectiveName)
      this.fail('quadratic rows (QSECTION) are not supported: only the objective may be');
    const takesValue = word === 'NAME' ? /^(OBJ.*)?$/.test(this.section) : word.startsWith('OBJ') && rest.length === 1;
    const unsupported = UNSUPPORTED.find(([pattern]) => pattern.test(word));
    if (unsupported && (rest.length < 2 || word === 'CSECTION')) {
      const problem = `${unsupported[1]} (${word}) are not supported`;
      this.unsupported = { line: this.line, problem };
      return true;
    }
    if (!(SECTIONS.includes(word) || word === 'ENDATA') || (rest.length > 0 && !takesValue)) {
      if (this.section && (rest.length > 0 || this.section.startsWith('OBJ'))) return false;
      this.fail(`${quote(first)} is not an MPS section.${didYouMean(first, SECTIONS)}`);
    }
    [this.section, this.unsupported] = [word, undefined];
    if (rest.length > 0 && word !== 'NAME') this.record(rest);
    return true;
  }

  private record(fields: string[]): void {
    const { section } = this;
    if (this.unsupported) this.builder.fail(this.unsupported.line, this.unsupported.problem);
    if (section === 'COLUMNS') this.column(fields);
    else if (section === 'ROWS' || section === 'LAZYCONS') this.row(fields);
    else if (section === 'RHS') this.rowValues(fields, this.sides);
    else if (section === 'RANGES') this.rowValues(fields, this.ranges);
    else if (section === 'BOUNDS') this.bound(fields);
    else if (QUADRATIC_SECTIONS.includes(section)) this.product(fields);
    else if (section.startsWith('OBJSENS')) this.setSense(fields.join(' '));
    else if (section === 'OBJNAME') this.objectiveName = fields[0];
    else this.fail(`expected ROWS, but found ${quote(fields.join(' '))}`);
  }

  private number(text: string): number {
    return numberIn(text) ?? this.fail(notANumber(text));
  }

  private row(fields: string[]): void {
    const type = fields[0]?.toUpperCase();
    if (type === 'N' && fields.length === 6 && fields.slice(2).every(isNumber))
      this.fail('several objectives are not supported');
    // Gurobi gives a lazy row its level of laziness.
    if (this.section === 'LAZYCONS' && /^[1-3]$/.test(fields[2])) fields.pop();
    if (fields.length !== 2 || !/^[NLGE]$/.test(type)) this.fail('a row is its type (N, L, G or E) and its name');
    const empty = { indices: [], values: [], constant: 0, lower: -Infinity, upper: Infinity };
    this.types.set(this.builder.addRow({ name: fields[1], line: this.line, ...empty }), type);
    this.hasDollarNames ||= fields[1][0] === '$';
    if (type === 'N') this.objectiveName ??= fields[1];
  }

  private knownRow(name: string): Row {
    const row = this.builder.findRow(name);
    if (row) return row;
    const names = this.builder.model.rows.map((known) => known.name);
    return this.fail(`the row ${quote(name)} is not in ROWS.${didYouMean(name, names)}`);
  }

  private knownVariable(name: string): number {
    const { builder } = this;
    return (
      builder.findVariable(name) ??
      this.fail(`the variable ${quote(name)} is not in COLUMNS.${didYouMean(name, builder.model.variables)}`)
    );
  }

  private product(fields: string[]): void {
    if (fields.length !== 3) this.fail('expected two variables and a value');
    const [i, j] = [this.knownVariable(fields[0]), this.knownVariable(fields[1])];
    this.quadratic.add(i, j, this.number(fields[2]), this.line, this.section);
  }

  private column(fields: string[]): void {
    if (/^'MARKER'$/i.test(fields[1] ?? '')) {
      if (!/^'INT(ORG|END)'$/i.test(fields[2] ?? ''))
        this.fail("only 'INTORG' and 'INTEND' markers are supported, not SOS");
      this.inIntegers = /ORG/i.test(fields[2]);
      return;
    }
    if (fields.length !== 3 && fields.length !== 5) this.fail('expected a variable, then one or two rows with values');
    const j = this.builder.variable(fields[0], this.line);
    if (this.inIntegers) this.builder.model.integer[j] = true;
    for (let f = 1; f < fields.length; f += 2) {
      const row = this.knownRow(fields[f]);
      if (row.indices.at(-1) === j)
        this.warn(`${quote(fields[0])} is in the row ${quote(row.name)} twice, so the values are added`);
      this.builder.countTerm(this.line);
      row.indices.push(j);
      row.values.push(this.builder.coefficient(this.number(fields[f + 1]), this.line));
    }
  }

  private oneSet(name: string): void {
    const first = this.setNames.get(this.section) ?? name;
    if (first !== name) this.fail(`${this.section} holds two sets, ${quote(first)} and ${quote(name)}. Keep one`);
    this.setNames.set(this.section, name);
  }

  private rowValues(fields: string[], into: Map<Row, number>): void {
    if (fields.length < 2 || fields.length > 5) this.fail('expected a set name, then one or two rows with values');
    if (fields.length % 2) this.oneSet(fields[0]);
    for (let f = fields.length % 2; f < fields.length; f += 2) {
      const row = this.knownRow(fields[f]);
      if (into.has(row))
        this.fail(
          `the row ${quote(row.name)} is in ${this.section} twice, first on line ${this.firstLines.get(`${this.section} ${row.name}`)}`,
        );
      this.firstLines.set(`${this.section} ${row.name}`, this.line);
      into.set(row, asBound(this.number(fields[f + 1])));
    }
  }

  private bound([written = '', ...fields]: string[]): void {
    const { builder } = this;
    const { lower, upper, integer } = builder.model;
    const type = written.toUpperCase();
    if (type === 'SC' || type === 'SI') this.fail('semi-continuous variables are not supported');
    const takesValue = /^(UP|LO|FX|LI|UI)$/.test(type);
    if (!takesValue && !/^(FR|MI|PL|BV)$/.test(type)) this.fail(`${quote(written)} is not a type of bound`);
    if (fields.length < (takesValue ? 2 : 1) || fields.length > 3)
      this.fail('expected a set name, a variable and a value');
    const named = fields.length === 3 || (!takesValue && builder.findVariable(fields[1]) !== undefined);
    if (named) this.oneSet(fields.shift() as string);
    const j = this.knownVariable(fields[0]);
    const value = takesValue ? asBound(this.number(fields[1])) : 0;
    this.bounded.add(j);
    if (/LO|LI|FX|FR|MI|BV/.test(type)) {
      lower[j] = /FR|MI/.test(type) ? -Infinity : value;
      this.hasLower.add(j);
    }
    if (/UP|UI|FX|FR|PL|BV/.test(type)) upper[j] = takesValue ? value : type === 'BV' ? 1 : Infinity;
    if (/LI|UI|BV/.test(type)) integer[j] = true;
  }

  private finish(): Model {
    const { model } = this.builder;
    const objective = this.objectiveName === undefined ? undefined : this.knownRow(this.objectiveName);
    if (!objective) this.fail('ROWS has no objective: a row of type N');
    objective.indices.forEach((j, t) => {
      model.cost[j] += objective.values[t];
    });
    this.quadratic.finish(this.writer === 'pyomo');
    // GLPK writes the constant itself there, and the others its negative.
    const side = this.builder.coefficient(this.sides.get(objective) ?? 0, objective.line);
    model.constant = this.writer === 'glpk' ? side + 0 : 0 - side;
    if (side !== 0 && !this.writer)
      this.warnings.push(
        `${model.source}: the objective has a right-hand side of ${side}, so its constant is ${-side}. GLPK would take ${side}. The plan is the same either way`,
      );
    model.rows = model.rows.filter((row) => row !== objective);
    for (const row of model.rows)
      Object.assign(row, limitsOf(this.types.get(row) as string, this.sides.get(row) ?? 0, this.ranges.get(row)));
    if (this.writer === 'glpk' && !this.hasSense) {
      this.warnings.push(
        `${model.source}: GLPK does not write the objective's sense, so it is minimised. Add a line "OBJSENSE MAX" or "OBJSENSE MIN" before ROWS`,
      );
    }
    // Solvers disagree on these two defaults, so neither is applied silently.
    const negative = (j: number): boolean => model.upper[j] < 0 && !this.hasLower.has(j);
    this.assume(
      negative,
      model.lower,
      -Infinity,
      'a negative upper bound and no lower bound, so it is unbounded below',
    );
    const bare = (j: number): boolean => model.integer[j] && !this.bounded.has(j);
    this.assume(bare, model.upper, 1, 'an integer marker and no bound, so it is binary');
    return this.builder.finish((warning) => this.warnings.push(warning));
  }

  private assume(applies: (j: number) => boolean, bounds: number[], value: number, why: string): void {
    const { variables, source } = this.builder.model;
    const found = [...variables.keys()].filter(applies);
    for (const j of found) bounds[j] = value;
    if (found.length > 0) this.warnings.push(`${source}: each of ${listed(found.map((j) => variables[j]))} has ${why}`);
  }
}

/** Free format first. Fixed columns, which allow spaces in names, are tried only where that fails. */
export function parseMps(text: string, file: string, warn: Warn): Model {
  let failure: { line: number; error: CosolveError } | undefined;
  for (const split of [freeFields, fixedFields]) {
    const reader = new MpsReader(file, writerOf(text));
    try {
      const model = reader.read(text, split);
      reader.warnings.forEach(warn);
      return model;
    } catch (error) {
      if (!(error instanceof CosolveError) || reader.builder.isTooLarge()) throw error;
      if (!failure || reader.line > failure.line) failure = { line: reader.line, error };
    }
  }
  throw failure?.error;
}
