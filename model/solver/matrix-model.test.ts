import { afterEach, expect, test } from 'vitest';
import { memberModel } from '../../federation/member/member-model.ts';
import { asFederation } from '../../testing/folders.ts';
import { generate } from '../../testing/models/instances.ts';
import { Random } from '../../testing/random.ts';
import { buildModel } from '../build-model.ts';
import { interruptWhen } from './interrupt.ts';
import { MatrixModel } from './matrix-model.ts';
import { solveAlone } from './subproblem.ts';

afterEach(() => interruptWhen(() => false));

/** A resumed run must send the same bytes, however far the first start got before its partners came. */
test.each(['flow 3,16,60', 'dense 3,90,10,4', 'awkward 3,4'])(
  'solving %s ahead changes no bit of any answer',
  (name) => {
    for (const { model } of asFederation(generate(name)).members) {
      const random = new Random(1);
      const rows = model.uses.map(({ row }) => row);
      const priced = [1, 2, 3].map(() => ({ prices: { rows, values: rows.map(() => -random.int(0, 3)) } }));
      const answers = (questions, checks) => {
        const local = new MatrixModel(model);
        let left = checks;
        interruptWhen(() => left-- <= 0);
        if (checks !== undefined) local.solveAhead();
        interruptWhen(() => false);
        const found = questions.map((question) => local.solve(question));
        local.dispose();
        return found;
      };
      for (const questions of [[{ prices: undefined }, {}, ...priced], priced, [{ ignoreCost: true }, {}]])
        for (const checks of [0, 3, Infinity]) expect(answers(questions, checks)).toEqual(answers(questions));
    }
  },
);

test('the question that was solved ahead needs no solver', () => {
  const local = new MatrixModel(asFederation(generate('flow 3,16,60')).members[0].model);
  local.solveAhead();
  interruptWhen(() => true);
  expect(local.solve().status).toBe('optimal');
  local.dispose();
});

test.each([1, 2, 3])('a grid with no reference bus is not unbounded (seed %i)', (seed) => {
  const [random, buses, variables, rows] = [new Random(seed), 30, {}, {}];
  for (let i = 0; i < buses; i++) {
    variables[`angle${i}`] = { min: -Infinity };
    variables[`gen${i}`] = { cost: random.decimal(10, 40), max: random.int(50, 200) };
    variables[`shed${i}`] = { cost: 1e4 };
    rows[`bus${i}`] = { terms: { [`gen${i}`]: 1, [`shed${i}`]: 1 }, equals: random.int(0, 150) };
  }
  for (let line = 0; line < 2 * buses; line++) {
    const [from, to] = [line % buses, (line + (line < buses ? 1 : random.int(2, buses - 2))) % buses];
    const [flow, susceptance] = [`flow${line}`, 100 / (0.005 + 0.2 * random.next())];
    variables[flow] = { min: -100, max: 100 };
    rows[flow] = { terms: { [flow]: 1, [`angle${from}`]: -susceptance, [`angle${to}`]: susceptance }, equals: 0 };
    [rows[`bus${from}`].terms[flow], rows[`bus${to}`].terms[flow]] = [-1, 1];
  }
  const [free, pinned] = [variables, { ...variables, angle0: { max: 0 } }].map((variables) =>
    solveAlone(memberModel(buildModel({ sense: 'minimize', variables, rows }))),
  );
  expect(free).toMatchObject({ status: 'optimal', value: expect.closeTo(pinned.value, 3) });
});
