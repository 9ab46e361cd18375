import { afterEach, expect, test } from 'vitest';
import { asFederation } from '../../testing/folders.ts';
import { generate } from '../../testing/instances.ts';
import { Random } from '../../testing/random.ts';
import { interruptWhen } from './interrupt.ts';
import { MatrixModel } from './matrix-model.ts';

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
