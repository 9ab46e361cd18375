import { expect, test } from 'vitest';
import { MatrixModel } from '../model/solver/matrix-model.ts';
import { generate } from '../testing/models/instances.ts';
import { evaluate, solvePooled } from '../testing/references/pooled.ts';
import { runCentralised } from '../testing/runs/centralised.ts';
import { METHODS } from './start.ts';

/** Gives copies of plain data, as another process would, and has neither a matrix nor `explain`. */
function withoutMatrix(method) {
  return (context) => {
    const hidden = context.keep(new MatrixModel(context.model));
    const copied =
      (name) =>
      (...question) =>
        structuredClone(hidden[name](...structuredClone(question)));
    const local = {
      shape: hidden.shape,
      ...Object.fromEntries(['solve', 'evaluate', 'brokenBy'].map((name) => [name, copied(name)])),
    };
    return method({ ...context, local, model: undefined });
  };
}

test.each(['dantzig-wolfe', 'benders', 'mixed', 'simplex', 'masked', 'consensus'])('%s needs no matrix', (method) => {
  const instance = generate('awkward 3,4', 2);
  const methods = instance.models.map(() => withoutMatrix(METHODS[method]));
  const { outcomes } = runCentralised(instance, { settings: { method, gap: 1e-5 }, methods });
  const { objective, violation } = evaluate(
    instance,
    outcomes.map(({ x }) => x),
  );
  expect(outcomes[1]).toMatchObject({ status: 'optimal', checked: true });
  expect(objective / solvePooled(instance).objective).toBeCloseTo(1, 4);
  expect(violation).toBeLessThan(1e-4);
});
