import { expect, test } from 'vitest';
import { memberModel } from '../federation/member/member-model.ts';
import { splitModel } from '../federation/split.ts';
import { objectiveAt, plantedQuadratic } from '../testing/models/quadratic.ts';
import { Random } from '../testing/random.ts';
import { buildModel } from './build-model.ts';
import { parseLp } from './formats/lp-reader.ts';
import { formatLp } from './formats/lp-writer.ts';
import { parseMps } from './formats/mps-reader.ts';
import { costOf, inSense } from './member-model.ts';
import { solveAlone } from './solver/subproblem.ts';

const parse = (text) => (text.includes('ROWS') ? parseMps : parseLp)(text, 'm', () => {});
const lp = (objective, rest = 'c: x + y >= 1', sense = 'min') => `${sense}\n obj: ${objective}\nst\n ${rest}\nend\n`;
const mps = (part, top = '') =>
  `${top}ROWS\n N obj\n G c\nCOLUMNS\n x obj -4 c 1\n y c 1\nRHS\n rhs c 1\n${part}\nENDATA\n`;
const TRIANGLE = '\n x x 6\n x y 2\n y y 10';

test.each([
  ['Gurobi', `\\ LP format - for model browsing.\n${lp('- 4 x + [ 6 x ^2 + 4 x * y\n   + 10 y ^2 ] / 2 ')}`],
  ['CPLEX', lp('- 4 x + [ 6 x ^2 + 4 x *y + 10 y ^2 ] / 2')],
  ['HiGHS', lp('-4 x + [ +6 x * x +4 x * y +10 y * y  ]/2 ')],
  ['Pyomo', lp('\n-4 x\n+ [\n+6 x ^ 2\n+4 x * y\n+10 y ^ 2\n] / 2\n')],
  ['a person', lp('-[-6x^2-y*x]/2-4x+[3*x*y+10y^2]\n/2')],
  ['QUADOBJ', mps(`QUADOBJ${TRIANGLE}`)],
  ['QSECTION', mps(`QSECTION obj${TRIANGLE}`)],
  ['QMATRIX', mps(`QMATRIX${TRIANGLE}\n y x 2`)],
  ["Pyomo's QUADOBJ of both triangles", mps(`QUADOBJ${TRIANGLE}\n y x 2`, '* Source:     Pyomo MPS Writer\n')],
])('3x² + 2xy + 5y² − 4x as written by %s', (_, text) => {
  const model = memberModel(parse(text));
  const at = (x, y) => costOf(model, model.variables[0] === 'x' ? [x, y] : [y, x]);
  expect([at(1, 0), at(0, 1), at(2, 3)]).toEqual([-1, 5, 61].map((value) => expect.closeTo(value, 12)));
});

test.each([
  [lp('[ x ^2 - y ^2 ] / 2'), 'm:2: the objective is not convex, as one to minimize must be: the square of "y"'],
  [lp('[ x ^2 + 3 x * y + y ^2 ] / 2'), '"y" is outweighed'],
  [lp('[ x * y ] / 2'), '"x" is outweighed'],
  [lp('[ x ^2 ] / 2', undefined, 'max'), 'not concave'],
  [lp('[ x ^2 ]'), 'm:2: quadratic terms end with "] / 2"'],
  [lp('[ x ^3 ] / 2'), 'm:2: expected "^ 2" or "*"'],
  [lp('[ x ^2 + y ] / 2'), 'm:2: expected "^ 2" or "*"'],
  [lp('x', 'c: y + [ x ^2 ] <= 1'), 'm:4: quadratic rows are not supported'],
  [lp('[ x ^2 ] / 2', 'x + y >= 1\ngeneral\n y'), '"x" has a quadratic cost, and "y" is integer'],
  [mps(`QMATRIX${TRIANGLE}`), 'm:11: the matrix must be symmetric'],
  [mps(`QUADOBJ${TRIANGLE}\n y x 2`), 'm:11: QUADOBJ lists one triangle'],
  [mps(`QUADOBJ${TRIANGLE}\n x x 1`), 'already on line 10'],
  [mps(`QSECTION c${TRIANGLE}`), 'quadratic rows'],
  [mps('QUADOBJ\n x z 1'), '"z" is not in COLUMNS'],
])('refuses %j', (text, message) => expect(() => memberModel(parse(text))).toThrow(message));

test('the squares add up to the cost as stated, and as written out again', () => {
  for (let seed = 0; seed < 40; seed++) {
    const [random, [model]] = [new Random(seed), plantedQuadratic(seed).models];
    const x = model.cost.map(() => random.decimal(-9, 9));
    for (const read of [model, parse(formatLp(model))])
      expect(inSense(model.sense, costOf(memberModel(read), x))).toBeCloseTo(objectiveAt(model, x), 7);
  }
});

test('a model alone gives its optimum, or says that it has none', () => {
  const alone = (rows, cost = 0) =>
    solveAlone(
      memberModel(
        buildModel({
          sense: 'minimize',
          variables: { x: { cost: -4, min: -Infinity }, y: { min: -Infinity }, z: { cost } },
          quadratic: { x: { x: 1, y: -2 }, y: { y: 1 } },
          rows,
        }),
      ),
    );
  const { x, value } = alone({ cap: { terms: { y: 1 }, max: 3 } });
  expect([...x, value]).toEqual([5, 3, 0, -16].map((figure) => expect.closeTo(figure, 7)));
  expect(alone({}).status).toBe('unbounded');
  expect(alone({ cap: { terms: { z: 1 }, max: -1 } }).status).toBe('infeasible');
});

test('split keeps a square with its variable, and refuses a product across blocks', () => {
  const split = (objective) => {
    const model = parse(lp(objective, 'a: x >= 1\n b: y >= 2\n c: x + y <= 9'));
    return splitModel(
      model,
      { rows: [[model.rows[0]], [model.rows[1]]], variables: [], linking: new Set() },
      false,
      () => {},
    );
  };
  expect(split('[ 2 x ^2 + 6 y ^2 ] / 2').models.map((model) => objectiveAt(model, [2]))).toEqual([4, 12]);
  expect(() => split('[ x * y ] / 2')).toThrow('the product of "x" and "y" joins two blocks');
});
