/**
 * Mehrotra's predictor-corrector (1992) on the block-angular system of Gondzio and Grothey (2007). A step takes four
 * exchanges: the tiles' sizes, the tiles, the vote on the predictor with the corrector's right-hand sides, and the vote
 * on the step. The corrector is solved as a change to the predictor, so it also mends the predictor's rounding.
 */
import { guessFace, project, projections } from '../../../model/solver/barrier/cleaning.ts';
import { addScaled } from '../../../model/solver/barrier/columns.ts';
import type { Equations, Newton } from '../../../model/solver/barrier/newton.ts';
import {
  advance,
  correctionFor,
  type Direction,
  directionOf,
  equationsFor,
  type Iterate,
  longestSteps,
  loosen,
  type Point,
  scalingAt,
} from '../../../model/solver/barrier/point.ts';
import type { StandardForm } from '../../../model/solver/barrier/standard-form.ts';
import { estimate, leastSquares } from '../../../model/solver/barrier/start.ts';
import { analyseSchur, type SchurAnalysis } from '../../../model/solver/linear/index.ts';
import type { Steps } from '../../common/machine.ts';
import { EndedByLead, type Exchange, type Reply } from '../exchange/exchange.ts';
import type { Assessor, Candidate } from './assessor.ts';
import type { Blur } from './blur.ts';
import { CLEANING_TRIES, MAX_STEPS, PROJECTIONS, SMALL_ERROR } from './constants.ts';
import type { JointSystem } from './joint-system.ts';
import { type Monitor, vetoesFor } from './monitor.ts';

export interface Parts {
  form: StandardForm;
  exchange: Exchange;
  system: JointSystem;
  assessor: Assessor;
  monitor: Monitor;
  blur: Blur;
}

interface Predictor {
  newton: Newton;
  equations: Equations;
  direction: Direction;
}

/** A price that cleaning cuts to this share of the interior point's is 0. */
const VANISHED = 1e-4;

function candidateAt(form: StandardForm, iterate: Iterate): Candidate {
  const { x, w, y } = iterate;
  const levels = form.levels(x);
  const prices = Float64Array.from([...w.subarray(0, levels.length - y.length), ...y]);
  return { x: form.original(x), levels, prices, iterate, isClean: false };
}

function* start(parts: Parts, analysis: SchurAnalysis, growth: number): Steps<{ point: Point; mu: number }> {
  const { form, exchange, system, monitor, blur } = parts;
  const { newton, changes } = yield* system.factor(form, analysis, blur.factors(form.cost.length), leastSquares(form));
  const { products, pairs, centred } = estimate(form, newton, changes, growth > 1);
  const { mu = 1 } = yield* exchange.ask({ figures: [products * blur.factors(1)[0], pairs] }, ({ figures }) => ({
    mu: monitor.start(figures[0], figures[1], growth),
  }));
  const point = centred(mu);
  return { point: { ...point, s: blur.of(point.s), z: blur.of(point.z) }, mu };
}

function* predict({ form, system }: Parts, analysis: SchurAnalysis, point: Point, mu: number): Steps<Predictor> {
  const wanted = point.s.map((s, k) => -s * point.z[k]);
  const equations = equationsFor(point, wanted);
  const { newton, changes } = yield* system.factor(form, analysis, scalingAt(point, mu), [equations]);
  return {
    newton,
    equations,
    direction: directionOf(point, wanted, { ...newton.solve(equations, changes[0]), dy: changes[0] }),
  };
}

function* correct(
  { system, monitor, blur }: Parts,
  point: Point,
  { newton, equations, direction }: Predictor,
): Steps<Direction> {
  const mending = { of: equations, change: direction };
  const secondOrder = direction.ds.map((ds, k) => -ds * direction.dz[k]);
  const weights = blur.factors(point.s.length);
  const { products } = blur.along(point, direction);
  const { mu = 0, vectors } = yield* system.solve(
    newton,
    [correctionFor(point, secondOrder, mending), correctionFor(point, weights)],
    { vetoes: vetoesFor(longestSteps(point, direction)), figures: [point.s.length, ...products] },
    ({ vetoes, figures, vectors: [fixed, growing] }) => {
      const mu = monitor.target(vetoes, figures);
      return { mu, vectors: [addScaled(fixed, growing, mu)] };
    },
  );
  const more = addScaled(secondOrder, weights, mu);
  const { dx, dw } = newton.solve(correctionFor(point, more, mending), vectors[0]);
  return directionOf(point, addScaled(more, direction.wanted), {
    dx: addScaled(dx, direction.dx),
    dw: addScaled(dw, direction.dw),
    dy: addScaled(vectors[0], direction.dy),
  });
}

/** The vote on a step. With `equations`, the lead first sees whether the direction solves them well enough. */
function* vote(parts: Parts, point: Point, direction: Direction, equations?: Equations): Steps<Reply> {
  const { form, exchange, system, monitor, blur } = parts;
  const { costs, products } = blur.along(point, direction);
  return yield* exchange.ask(
    {
      vetoes: vetoesFor(longestSteps(point, direction)),
      figures: [...costs, ...products],
      vectors: equations ? [system.leftOver(form, equations, direction)] : [],
    },
    ({ vetoes, figures, vectors: [leftOver] }) =>
      leftOver && monitor.isNotable(system.errorOf(leftOver)) ? { next: 'refine' } : monitor.step(vetoes, figures),
  );
}

/** `enough` is given once directions have needed refining. */
function* clean({ form, system }: Parts, point: Point, predictor: Predictor, enough?: number): Steps<Candidate> {
  const { newton } = predictor;
  if (enough) yield* system.refine(form, newton, predictor.equations, predictor.direction, enough);
  const face = guessFace(point, directionOf(point, predictor.direction.wanted, predictor.direction));
  for (let pass = 0; pass < PROJECTIONS; pass++) {
    const equations = projections(point, face);
    const { vectors } = yield* system.solve(newton, equations);
    const solutions = vectors.map((dy, i) => ({ ...newton.solve(equations[i], dy), dy }));
    if (enough) yield* system.refine(form, newton, equations[0], solutions[0], enough);
    project(face, solutions);
  }
  const [cleaned, inside] = [candidateAt(form, face), candidateAt(form, point)];
  // The test reads prices only, so all users of a row come to the same price.
  const prices = cleaned.prices.map((price, k) =>
    Math.abs(price) < VANISHED * Math.abs(inside.prices[k]) ? 0 : price,
  );
  return { ...cleaned, prices, isClean: true };
}

/** Returns once a plan is proved within the gap, or with the point at which the lead had enough. Throws `EndedByLead` otherwise. */
export function* followPath(parts: Parts, growth: number): Steps<Candidate | undefined> {
  const { form, exchange, system, assessor } = parts;
  const analysis = analyseSchur(form.B, form.A);
  let { point, mu } = yield* start(parts, analysis, growth);
  let next: Reply['next'];
  for (let step = 0, failed = 0, isHard = false; step < MAX_STEPS; step++) {
    exchange.round++;
    assessor.report();
    if (next === 'assess') yield* assessor.assess(candidateAt(form, point), false);
    const predictor = yield* predict(parts, analysis, point, mu);
    if (next === 'clean') {
      const { proved, isKept } = yield* assessor.assess(
        yield* clean(parts, point, predictor, isHard ? SMALL_ERROR * mu : undefined),
      );
      if (proved && isKept) return undefined;
      const inside = yield* assessor.assess(candidateAt(form, point));
      if (inside.proved && ++failed >= CLEANING_TRIES) return undefined;
    }
    let direction = yield* correct(parts, point, predictor);
    let reply = yield* vote(parts, point, direction, predictor.equations);
    if (reply.next === 'refine') {
      isHard = true;
      yield* system.refine(form, predictor.newton, predictor.equations, direction, SMALL_ERROR * mu);
      direction = directionOf(point, direction.wanted, direction);
      reply = yield* vote(parts, point, direction);
    }
    const [primal = 0, dual = 0] = reply.steps ?? [];
    advance(point, direction, primal, dual);
    loosen(point, direction, mu, reply.mu ?? 0);
    ({ next, mu = 0 } = reply);
    if (next === 'end') return candidateAt(form, point);
  }
  throw new EndedByLead('stall');
}
