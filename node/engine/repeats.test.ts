import { expect, test } from 'vitest';
import { Repeats } from './repeats.ts';

test('what was just passed on crosses as a number, and comes out as the object that it was', () => {
  const [here, there] = [new Repeats(), new Repeats()];
  const [a, b, c] = ['a', 'b', 'c'].map((sig) => ({ sig }));
  const cross = (passed) => {
    const message = structuredClone(here.shorten({ passed }));
    const crossed = message.passed;
    there.restore(message);
    expect(message.passed).toEqual(passed);
    return [crossed, message.passed];
  };
  const [, first] = cross([b, c]);
  cross(undefined);
  const [crossed, second] = cross([a, c]);
  expect(crossed).toEqual([a, 1]);
  expect(second[1]).toBe(first[1]);
  expect(cross([a, b])[0]).toEqual([0, b]);
});
