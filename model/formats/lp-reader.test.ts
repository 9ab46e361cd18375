import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CosolveError } from '../../base/errors.ts';
import { memberModel } from '../../federation/member/member-model.ts';
import { inSense } from '../member-model.ts';
import { solveAlone } from '../solver/subproblem.ts';
import { parseLp } from './lp-reader.ts';
import { formatLp } from './lp-writer.ts';

const read = (text, warn = () => {}) => parseLp(text, 'm.lp', warn);
function optimum(text) {
  const model = memberModel(read(text));
  return inSense(model.sense, solveAlone(model).value);
}
// Seven tables at 5 and two chairs at 4.
const file = ({
  sense = 'Maximize',
  objective = 'gain: 5 t + 4 c',
  heading = 'Subject To',
  row = 'wood: t + c <= 9',
  bounds = 't <= 7',
  more = '',
}) => `${sense}\n ${objective}\n${heading}\n ${row}\nBounds\n ${bounds}\n${more}End\n`;

describe('spellings of one model', () => {
  test.each([
    {},
    { sense: 'MAXIMISE' },
    { sense: 'max' },
    { sense: '\\ a comment\nMaximum \\ and another' },
    { sense: 'Maximize:', heading: 'subject to:' },
    { heading: 's.t.' },
    { heading: 'ST' },
    { heading: 'such that' },
    { objective: '5t+4c' },
    { objective: '2 t + 3 * t + c * 4' },
    { objective: '0.5e1 t\n + 4\n c' },
    { objective: '5 t - -4 c + 10 - 10' },
    { objective: '5 t + 5 c − c' },
    { row: 't + c =< 9' },
    { row: 'wood: t + c < 9' },
    { row: 'wood: t + c ≤ 9' },
    { row: 'wood: t + c + 2 <= 11' },
    { row: 'wood: t <= 9 - c' },
    { row: 'wood: 9 >= t + c' },
    { row: 'wood: -3 <= t\n + c + 1 <= 10' },
    { row: 'wood[New York,a-1]: t + c\n <=\n 9' },
    { row: 'a: t >= 1 wood: t + c <= 9' },
    { row: 't >= 1\n - t - c >= -9' },
    { row: 'wood: t + c <= 9\n none: >= -1\n loose: t <= 1e30' },
    { row: 'bounds: t + c <= 9' },
    { bounds: '0 <= t <= 7\n c <= +Infinity' },
    { bounds: '7 >= t\n -inf <= c' },
    { bounds: 't = 7\n c free' },
    { more: 'Semi-Continuous\nSOS\n' },
    { row: 'wood: t + c <= 9.5', more: 'Generals\n t c\n' },
  ])('%j', (parts) => expect(optimum(file(parts))).toBeCloseTo(43, 9));

  test.each(['inflow', 'nano', 'gen', 'st', 'end', 'bin', 'e1', 'x(a-b)', 'Köln', 'x.y_#1'])(
    'a variable named %s',
    (name) => {
      const text = file({
        objective: `5 ${name} + 4 c`,
        row: `${name} + c <= 9`,
        bounds: `${name} free\n ${name} <= 7`,
      });
      expect(read(text).variables).toEqual([name, 'c']);
      expect(optimum(text)).toBeCloseTo(43, 9);
    },
  );

  test('a constant counts, also just before a heading', () =>
    expect(optimum(file({ objective: '5 t + 4 c + 100' }))).toBeCloseTo(143, 9));
  test('a binary is at most 1', () => expect(optimum(file({ more: 'Binaries\n c\n' }))).toBeCloseTo(39, 9));
});

describe('what tools write', () => {
  test.each(
    Object.entries({
      Pyomo:
        '\\* Source Pyomo model name=shop *\\\n\nmax \ngain:\n+3 ONE_VAR_CONSTANT\n+5 x(t)\n+4 x(c)\n\ns.t.\n\nc_u_wood_:\n+1 x(t)\n+1 x(c)\n<= 9\n\nbounds\n   1 <= ONE_VAR_CONSTANT <= 1\n   0 <= x(t) <= 7\n   0 <= x(c) <= +inf\nend\n',
      PuLP: '\\* shop *\\\nMaximize\nOBJ: 4 c + 5 t + 3 __dummy\nSubject To\n_C1: c + t <= 9\nBounds\n __dummy = 1\n t <= 7\nGenerals\nt\nEnd\n',
      JuMP: 'maximize\nobj: 3 + 5 x_1_ + 4 x_2_\nsubject to\nwood: 1 x_1_ + 1 x_2_ <= 9\nc1: 0 <= 1 x_2_ <= 8\nBounds\n0 <= x_1_ <= 7\nx_2_ >= 0\nEnd\n',
      GLPK: '\\* Problem: shop *\\\n\nMaximize\n gain: + 5 t + 4 c + 3\n\nSubject To\n wood: + t + c - ~r_1 = 2\n\nBounds\n 0 <= ~r_1 <= 7\n 0 <= t <= 7\n\nEnd\n',
      Gurobi:
        '\\ Model shop\n\\ LP format - for model browsing. Use MPS format to capture full model detail.\nMaximize\n  5 x[t] + 4 x[c] + 3 Constant\nSubject To\n wood: x[t] + x[c] + Rgwood = 9\nBounds\n x[t] <= 7\n Rgwood <= 7\n Constant = 1\nEnd\n',
      CPLEX:
        '\\ENCODING=ISO-8859-1\n\\Problem name: shop\n\nMaximize\n obj1: 5 t#0 + 4 c#1 + 3\nSubject To\n wood#0: t#0 + c#1 - Rgwood#0  = 2\nBounds\n 0 <= t#0 <= 7\n      c#1 Free\n 0 <= Rgwood#0 <= 7\nEnd\n',
    }),
  )('%s', (_, text) => expect(optimum(text)).toBeCloseTo(46, 9));
});

describe('refusals name the line and the cause', () => {
  test.each([
    [file({ objective: '5,5 t' }), /m\.lp:2: "5,5" is not a number.*5\.5/],
    [file({ row: 't + c <= 1 000' }), /m\.lp:4: expected the end of the row/],
    [file({ row: 't + c <= 1.000.000' }), /m\.lp:4: .* is not a number/],
    [file({ objective: '5 t 4 c' }), /m\.lp:2: expected "\+"/],
    [file({ objective: '5 t +' }), /m\.lp:3: expected a number or a variable/],
    [file({ objective: '2 (t + c)' }), /m\.lp:2: brackets/],
    [file({ objective: '5 t + t ^ 2' }), /m\.lp:2: quadratic/],
    [file({ row: 't * c <= 9' }), /m\.lp:4: quadratic/],
    [file({ row: 'b = 1 -> t <= 3' }), /m\.lp:4: indicator/],
    [file({ row: 't + c <= nan' }), /m\.lp:4: "nan"/],
    [file({ row: '1e16 t <= 9' }), /m\.lp:4: the coefficient/],
    [file({ row: '1 <= t >= 0' }), /m\.lp:4: a two-sided row/],
    [file({ row: 'a: t <= 9\n a: c <= 9' }), /m\.lp:5: the row name "a" is already used on line 4/],
    [file({ bounds: '2 t <= 7' }), /m\.lp:6: .*no coefficient/],
    [file({ more: 'SOS\n s: S1:: t:1 c:2\n' }), /m\.lp:7: SOS/],
    [file({ more: 'Semi-Continuous\n t\n' }), /m\.lp:7: semi-continuous/],
    [file({ more: 'General Constraints\n g: t = MAX ( c )\n' }), /m\.lp:7: general constraints/],
    [`${file({})} t <= 3`, /m\.lp:8: "t <= 3" comes after "End"/],
    [`${file({})}Generals\n t`, /m\.lp:8: "Generals" comes after "End"/],
    [file({}).replace('End', ''), /m\.lp:6: .*cut short/],
    ['max: 5t + 4c;\n', /m\.lp:1: this is lp_solve's format/],
    ['', /m\.lp:1: the file is empty/],
  ])('%#', (text, message) => expect(() => read(text)).toThrow(message));

  test('doubtful readings are warned of', () => {
    const warnings = [];
    read(file({ objective: 't/2 + c', bounds: 'tt <= 7\n c <= -1' }), (text) => warnings.push(text));
    expect(warnings).toEqual([
      expect.stringMatching(/:2: "t\/2" is read as one name/),
      expect.stringMatching(/:6: "tt" is in no row/),
      expect.stringMatching(/"c" has lower bound 0, above/),
    ]);
  });
});

test('a written model reads back the same', () => {
  const number = fc.double({ min: -1e14, max: 1e14, noNaN: true }).map((value) => value + 0);
  const range = fc
    .tuple(fc.option(number), fc.option(number))
    .map(([a, b]) => (a !== null && b !== null ? [Math.min(a, b), Math.max(a, b)] : [a ?? -Infinity, b ?? Infinity]));
  const variable = fc.record({
    name: fc.string({ minLength: 1, unit: 'grapheme' }),
    cost: number,
    range,
    integer: fc.boolean(),
  });
  const variables = fc.uniqueArray(variable, { minLength: 1, selector: ({ name }) => name });
  fc.assert(
    fc.property(
      variables,
      fc.array(fc.tuple(range, fc.array(number.filter(Boolean)))),
      number,
      (columns, lines, constant) => {
        const rows = lines.map(([[lower, upper], all], i) => {
          const values = all.slice(0, columns.length);
          return { name: `r${i}`, lower, upper, values, indices: [...values.keys()] };
        });
        const numbers = {
          sense: 'maximize',
          constant,
          cost: columns.map(({ cost }) => cost),
          lower: columns.map(({ range }) => range[0]),
          upper: columns.map(({ range }) => range[1]),
          integer: columns.map(({ integer }) => integer),
          rows,
        };
        expect(read(formatLp({ ...numbers, variables: columns.map(({ name }) => name) }))).toMatchObject(numbers);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('any text gives a model or a plain error', () => {
  const words = [
    'Maximize',
    'Subject To',
    'Bounds',
    'Generals',
    'End',
    'free',
    'inf',
    'x',
    'y[1]',
    '3',
    '1e',
    '.',
    '+',
    '-',
    '*',
    '<=',
    '=',
    '>',
    ':',
    '\n',
    '\n',
    '\\',
    '[',
    '(',
  ];
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.constantFrom(...words), fc.string({ maxLength: 2 })), { maxLength: 8 }),
      fc.nat(70),
      (parts, at) => {
        const text = file({});
        let model;
        try {
          model = read(text.slice(0, at) + parts.join(' ') + text.slice(at));
        } catch (error) {
          expect(error).toBeInstanceOf(CosolveError);
          return;
        }
        expect([
          ...model.cost,
          ...model.lower,
          ...model.upper,
          ...model.rows.flatMap((row) => [row.lower, row.upper, ...row.values]),
        ]).not.toContain(Number.NaN);
      },
    ),
    { seed: 2, numRuns: 3000 },
  );
});
