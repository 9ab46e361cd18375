/** Small federations with integer variables, of every awkward kind, and what HiGHS makes of them pooled. */
import type { SharedRow } from '../../model/joint-program.ts';
import { Random, times } from '../random.ts';
import { type Pooled, solvePooled } from '../references/pooled.ts';
import { type Instance, written } from './instances.ts';

const terms = (values: number[]): string => values.map((a, j) => `${a < 0 ? '-' : '+'} ${Math.abs(a)} x${j}`).join(' ');

/** A model, and the use of a point that it allows if its integers are relaxed. */
function randomMember(random: Random, rows: number, hasWholeCosts: boolean): { text: string; use: number[] } {
  const size = random.int(2, 4);
  const isInteger = times(size, () => hasWholeCosts || random.chance(0.7));
  const upper = times(size, () => random.pick([1, 1, 3, 6, Infinity]));
  const lower = times(size, () => (random.chance(0.15) ? -2 : 0));
  const point = upper.map((most) => random.int(0, Math.min(most, 4)) / (random.chance(0.15) ? 2 : 1));
  const line = (): number[] => times(size, () => (random.chance(0.7) ? random.int(-3, 7) : 0));
  const at = (values: number[]): number => values.reduce((sum, a, j) => sum + a * point[j], 0);
  const [own, uses] = [times(random.int(0, 2), line), times(rows, line)];
  const cost = times(size, () => (hasWholeCosts ? 5 * random.int(-4, 6) : random.decimal(-9, 12)));
  const text = [
    `Minimize\n ${terms(cost)}\nSubject To`,
    ...uses.map((values, k) => ` s${k}: ${terms(values)} >= 0`),
    ...own.map((values, i) => ` own${i}: ${terms(values)} <= ${at(values) + random.int(0, 3)}`),
    'Bounds',
    ...upper.map((most, j) => ` ${lower[j]} <= x${j} <= ${most < Infinity ? most : 'inf'}`),
    ...(isInteger.includes(true) ? ['Generals', ...isInteger.flatMap((is, j) => (is ? ` x${j}` : []))] : []),
    'End',
  ].join('\n');
  return { text, use: uses.map(at) };
}

/** Its relaxation is feasible. Every third has members that are alike, and every other whole costs. */
export function randomMip(seed: number): Instance {
  const random = new Random(seed);
  const rows = random.int(1, 3);
  const kinds = times(seed % 3 ? random.int(2, 4) : random.int(1, 2), () => randomMember(random, rows, seed % 2 === 0));
  const members = seed % 3 ? kinds : [...kinds, ...times(random.int(2, 3), () => kinds[0])];
  const shared = times(rows, (k): SharedRow => {
    const total = members.reduce((sum, { use }) => sum + use[k], 0);
    const slack = random.int(0, 2);
    const limits = [{ equals: total }, { max: total + slack }, { min: total - slack, max: total + 1 }];
    return { name: `s${k}`, ...random.pick(limits) };
  });
  return written(
    shared,
    members.map(({ text }) => text),
  );
}

/** HiGHS calls a MIP unbounded once its relaxation is, so the problem without costs decides. */
export function solvePooledMip(instance: Instance): Pooled {
  const pooled = solvePooled(instance);
  if (pooled.status === 'optimal') return pooled;
  const models = instance.models.map((model) => ({ ...model, cost: model.cost.map(() => 0) }));
  return { ...pooled, status: solvePooled({ ...instance, models }).status === 'optimal' ? 'unbounded' : 'infeasible' };
}
