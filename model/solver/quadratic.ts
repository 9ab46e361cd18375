/**
 * One member's quadratic program, by the barrier method with no linking rows. HiGHS's own QP solver fails on power
 * grids, so HiGHS only settles whether there is an optimum at all.
 */
import { CosolveError } from '../../base/errors.ts';
import type { Finding, Question } from '../local-model.ts';
import { brokenBy, costOf, type MemberModel, type Use } from '../member-model.ts';
import { FREE } from '../model.ts';
import { withSquaresHeld } from '../quadratic.ts';
import { NOTHING, worthOfLimits } from '../sparse.ts';
import { dualBound } from './barrier/bound.ts';
import { guessFace, project, projections } from './barrier/cleaning.ts';
import { addScaled, inner } from './barrier/columns.ts';
import { correctorAt, predictorAt } from './barrier/directions.ts';
import { type Equations, newtonAt } from './barrier/newton.ts';
import { advance, type Direction, type Iterate, longestSteps, loosen, scalingAt } from './barrier/point.ts';
import { type StandardForm, standardForm } from './barrier/standard-form.ts';
import { estimate } from './barrier/start.ts';
import { Interrupted, isInterrupted } from './interrupt.ts';
import { analyseSchur, factorSchur } from './linear/index.ts';
import { pricedCost } from './pricing.ts';

const MAX_STEPS = 150;
const TO_BOUNDARY = 0.995;
/** Points are tried once the products are this part of the cost. */
const NEAR = 1e-7;
/** A point is taken at once within the first gap, and in the end within the second. */
const [TIGHT_GAP, GAP] = [1e-11, 1e-7];
const ROW_TOLERANCE = 1e-9;
const NONE = new Float64Array(0);

/** Mehrotra's steps, with equal primal and dual lengths. Near the end it gives each point, and the face ahead of it. */
function* pointsOf(form: StandardForm, isWide: boolean): Generator<Iterate> {
  const analysis = analyseSchur(form.B, form.A);
  const factor = (theta: Float64Array) => newtonAt(form, theta, factorSchur(analysis, theta).solve);
  const { products, pairs, centred } = estimate(form, factor(form.cost.map(() => 1)), [NONE, NONE], isWide);
  const point = centred((isWide ? 1e4 : 1) * (products / pairs || 1));
  const { s, z } = point;
  const lengthOf = (direction: Direction): number =>
    Math.min(1, TO_BOUNDARY * Math.min(...longestSteps(point, direction)));
  for (let step = 0; step < MAX_STEPS && point.mu > 0; step++) {
    if (isInterrupted()) throw new Interrupted();
    const predictor = predictorAt(point).finish(factor(scalingAt(point)), NONE);
    const { newton, direction: affine } = predictor;
    const now = inner(s, z);
    if (now <= NEAR * Math.max(1, Math.abs(form.costAt(point.x)))) {
      const face = guessFace(point, affine);
      const solve = (equations: Equations) => ({ ...newton.solve(equations, NONE), dy: NONE });
      for (const _ of [1, 2]) project(face, projections(point, face).map(solve));
      yield* [face, point];
    }
    const reach = lengthOf(affine);
    const kept = inner(addScaled(s.slice(), affine.ds, reach), addScaled(z.slice(), affine.dz, reach)) / now || 0;
    const target = Math.min(1, Math.max(1e-6, kept * kept * kept)) * point.mu;
    const direction = correctorAt(
      point,
      predictor,
      s.map(() => 1),
    ).finish(target, NONE);
    const length = lengthOf(direction);
    advance(point, direction, length, length);
    const mu = s.length > 0 ? inner(s, z) / s.length : point.mu / 100;
    loosen(point, direction, mu);
    point.mu = mu;
  }
}

/** `solveLinear` is given only linear models, and questions that leave the cost out. */
export function solveQuadratic(
  model: MemberModel,
  limited: Use[],
  question: Question,
  solveLinear: (model: MemberModel, limited: Use[], question: Question) => Finding,
): Finding {
  const { prices = NOTHING, ranges = limited.map(() => FREE) } = question;
  const held = limited.map((use, k) => ({ ...use, ...ranges[k], name: '' }));
  const priced = { ...model, cost: [...pricedCost(model, prices, false).cost] };
  const form = standardForm({ ...priced, priced: held, linking: [] });
  const whole = { ...priced, rows: [...model.rows, ...held] };
  const search = (isWide: boolean): Finding | undefined => {
    let best: { gap: number; finding?: Finding } = { gap: GAP };
    for (const iterate of pointsOf(form, isWide)) {
      const [x, w] = [form.original(iterate.x), iterate.w.slice()];
      const values = ranges.map(({ lower, upper }, k) => (Number.isFinite(w[k] > 0 ? lower : upper) ? w[k] : 0));
      w.set(values);
      const [cost, value] = [costOf(priced, x), dualBound(form, { ...iterate, w })?.value ?? -Infinity];
      const gap = Math.abs(cost - value) / Math.max(1, Math.abs(cost));
      if (!(gap < best.gap) || brokenBy(whole, x, ROW_TOLERANCE)) continue;
      const slopes = { rows: limited.map(({ row }) => row), values };
      const support = { intercept: value - worthOfLimits(values, ranges), slopes };
      best = { gap, finding: { status: 'optimal', x, value, support, work: 0 } };
      if (gap <= TIGHT_GAP) break;
    }
    return best.finding;
  };

  const anywhere = solveLinear(model, limited, { ranges, ignoreCost: true });
  if (anywhere.status === 'infeasible') return anywhere;
  const first = search(false);
  if (first) return first;
  const flat = solveLinear(withSquaresHeld(model, anywhere.x), limited, question);
  const found = flat.status === 'unbounded' ? flat : search(true);
  if (found) return found;
  throw new CosolveError('stopped', 'the quadratic model is too badly scaled to prove an optimum. Change its units');
}
