/** V8 compiles each of HiGHS's functions at its first call. A thread has that done while its node is still connecting. */
import { Lp } from '../../model/solver/lp.ts';

export function warmUp(): void {
  const indices = [0, 1, 2];
  const rows = [
    { indices, values: [1, 20, 3], lower: 4, upper: Infinity },
    { indices, values: [30, -1, 2], lower: 5, upper: 5 },
  ];
  for (const primal of [false, true]) {
    const lp = new Lp(
      { cost: [1, 2, 3], lower: [0, 0, 0], upper: [9, 9, Infinity], rows },
      { primal, presolve: false },
    );
    lp.solve();
    lp.setCosts(Float64Array.of(300, 200, 1));
    lp.solve();
    lp.addColumns([{ indices: [0, 1], values: [1, 1], cost: 0, lower: 0, upper: Infinity }]);
    lp.solve();
    lp.dispose();
  }
}
