import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CosolveError } from '../../base/errors.ts';
import { parseMps } from './mps-reader.ts';

const read = (text, warn = () => {}) => parseMps(text, 'm.mps', warn);
const file = ({
  head = 'NAME shop',
  type = 'L',
  columns = ' t gain 5 wood 1\n c gain 4 wood 2',
  rhs = ' B wood 9',
  more = '',
}) => `${head}\nROWS\n N gain\n ${type} wood\nCOLUMNS\n${columns}\nRHS\n${rhs}\n${more}ENDATA\n`;

test('rows, columns and the objective constant', () => {
  expect(read(file({ rhs: ' wood 9 gain -1.2D1' }))).toMatchObject({
    sense: 'minimize',
    constant: 12,
    variables: ['t', 'c'],
    cost: [5, 4],
    rows: [{ name: 'wood', indices: [0, 1], values: [1, 2], lower: -Infinity, upper: 9 }],
  });
});

test.each(['NAME shop\nOBJSENSE\n    MAX', 'NAME\nOBJSENSE MAXIMIZE', '*SENSE:Maximize\nNAME shop', 'OBJSENSE\nMAX'])(
  'the sense in %j',
  (head) => {
    expect(read(file({ head })).sense).toBe('maximize');
  },
);

test.each([
  ['L', 4, 5, 9],
  ['L', -4, 5, 9],
  ['G', -4, 9, 13],
  ['E', 4, 9, 13],
  ['E', -4, 5, 9],
])('a %s row with range %d', (type, range, lower, upper) => {
  expect(read(file({ type, more: `RANGES\n R wood ${range}\n` })).rows[0]).toMatchObject({ lower, upper });
});

test.each([
  ['UP B t 7', 0, 7, false],
  ['UP t 7', 0, 7, false],
  ['UP B t -7', -Infinity, -7, false],
  ['LO B t -2', -2, Infinity, false],
  ['FX B t 3', 3, 3, false],
  ['FR B t', -Infinity, Infinity, false],
  ['MI t', -Infinity, Infinity, false],
  ['PL B t', 0, Infinity, false],
  ['BV B t 1', 0, 1, true],
  ['LI B t 2', 2, Infinity, true],
  ['UI B t 6', 0, 6, true],
  ['UP B t 1e30', 0, Infinity, false],
])('the bound %s', (bound, ...expected) => {
  const { lower, upper, integer } = read(file({ more: `BOUNDS\n ${bound}\n` }));
  expect([lower[0], upper[0], integer[0]]).toEqual(expected);
});

test('markers make integers, and the default of binary is not applied silently', () => {
  const warnings = [];
  const model = read(file({ columns: " M 'MARKER' 'INTORG'\n t gain 5\n M 'MARKER' 'INTEND'\n c gain 4" }), (text) =>
    warnings.push(text),
  );
  expect(model).toMatchObject({ integer: [true, false], upper: [1, Infinity] });
  expect(warnings).toEqual([expect.stringMatching(/t has an integer marker and no bound/)]);
});

test("GLPK's missing sense is warned of", () => {
  const warnings = [];
  for (const sense of ['', '\nOBJSENSE MIN'])
    read(file({ head: `* Class:      LP\nNAME shop${sense}` }), (text) => warnings.push(text));
  expect(warnings).toEqual([expect.stringContaining('so it is minimised')]);
});

test('fixed columns allow spaces in names', () => {
  const lines = [
    'NAME',
    'ROWS',
    ' N  gain',
    ' L  oak wood',
    'COLUMNS',
    '    a table   gain               5.0   oak wood           1.5',
    'RHS',
    '              oak wood             9',
    'ENDATA',
  ];
  expect(read(lines.join('\n'))).toMatchObject({
    variables: ['a table'],
    cost: [5],
    rows: [{ name: 'oak wood', values: [1.5], upper: 9 }],
  });
});

test.each([
  [{ columns: ' t gain 5,5' }, /m\.mps:6: "5,5" is not a number/],
  [{ columns: ' t gain 5 wodo 1' }, /m\.mps:6: the row "wodo" is not in ROWS. Did you mean "wood"/],
  [{ rhs: ' A wood 9\n B gain 1' }, /m\.mps:10: RHS holds two sets/],
  [{ more: 'BOUNDS\n UP B z 1\n' }, /m\.mps:11: the variable "z"/],
  [{ more: 'BOUNDS\n SC B t 1\n' }, /m\.mps:11: semi-continuous/],
  [{ more: 'QCMATRIX c\n t t 1\n' }, /m\.mps:10: quadratic/],
  [{ more: 'SOS\n S1 SOS s 1\n' }, /m\.mps:10: SOS/],
  [{ more: 'BONDS\n' }, /m\.mps:10: "BONDS" is not an MPS section. Did you mean "BOUNDS"/],
])('%j is refused', (parts, message) => expect(() => read(file(parts))).toThrow(message));

test('a file that is cut short, or has anything put in, gives a model or a plain error', () => {
  const text = file({ more: 'RANGES\n R wood 2\nBOUNDS\n UP B t 7\n' });
  for (let end = 0; end < text.length - 1; end++) expect(() => read(text.slice(0, end))).toThrow(CosolveError);
  fc.assert(
    fc.property(
      fc.nat(text.length),
      fc.nat(6),
      fc.oneof(fc.string(), fc.constantFrom('\n', ' ', '\nRHS\n', ' inf ', '\n N x\n')),
      (at, cut, added) => {
        let model;
        try {
          model = read(text.slice(0, at) + added + text.slice(at + cut));
        } catch (error) {
          expect(error).toBeInstanceOf(CosolveError);
          return;
        }
        expect(model.rows.flatMap((row) => [row.lower, row.upper, ...row.values])).not.toContain(Number.NaN);
      },
    ),
    { seed: 3, numRuns: 3000 },
  );
});
