/**
 * Mehrotra's predictor-corrector (1992) on the block-angular system of Gondzio and Grothey (2007). Every member runs this
 * loop on its own variables. The arithmetic is in model/solver/barrier. All that is joint goes through `system`, which
 * solves for the change in prices, and `steering`, which sets the target and the step lengths.
 */
import { guessFace, project, projections } from '../../../model/solver/barrier/cleaning.ts';
import { correctorAt, directionOf, type Predictor, predictorAt } from '../../../model/solver/barrier/directions.ts';
import {
  advance,
  type Direction,
  type Iterate,
  loosen,
  type Point,
  scalingAt,
} from '../../../model/solver/barrier/point.ts';
import type { StandardForm } from '../../../model/solver/barrier/standard-form.ts';
import { estimate, leastSquares } from '../../../model/solver/barrier/start.ts';
import type { Steps } from '../../common/machine.ts';
import { EndedByLead } from '../exchange/exchange.ts';
import type { Ruling } from '../messages.ts';
import type { Assessor } from './assessor.ts';
import type { Blur } from './blur.ts';
import { CLEANING_TRIES, MAX_STEPS, PROJECTIONS, SLICED_ERROR, SMALL_ERROR } from './constants.ts';
import type { JointSystem } from './joint-system.ts';
import type { Steering } from './steering.ts';

export interface Solver {
  form: StandardForm;
  system: JointSystem;
  steering: Steering;
  assessor: Assessor;
  blur: Blur;
  /** From this member's last run. */
  guess?: Iterate;
}

/** Returns once a plan is proved within the gap, or with the point at which the lead had enough. Throws `EndedByLead` otherwise. */
export function* followPath(solver: Solver): Steps<Iterate | undefined> {
  const { steering, assessor } = solver;
  const point = yield* startingPoint(solver);
  let ruling: Ruling = {};
  for (let step = 0, failedFaces = 0; step < MAX_STEPS; step++) {
    assessor.report(steering.beginStep());
    if (ruling.next === 'assess') yield* assessor.assess(point, 'on the way');

    const predictor = yield* predict(solver, point, ruling.next === 'clean' || !steering.blursPredictor);
    if (ruling.next === 'clean') {
      const { proved, isKept } = yield* assessor.assess(yield* clean(solver, point, predictor), 'clean', point);
      if (proved && isKept) return undefined;
      if ((yield* assessor.assess(point, 'inside')).proved && ++failedFaces >= CLEANING_TRIES) return undefined;
    }
    const corrector = yield* correct(solver, point, predictor);
    ruling = yield* takeStep(solver, point, predictor, corrector);
    if (ruling.next === 'end') return point;
  }
  throw new EndedByLead('stall');
}

function* startingPoint({ form, system, steering, blur, guess }: Solver): Steps<Point> {
  const { newton, changes } = yield* system.factor(blur.factors(form.cost.length), leastSquares(form, guess));
  const { products, pairs, centred } = estimate(form, newton, changes, steering.isWide, guess);
  const point = centred(yield* steering.firstMean(products, pairs));
  return { ...point, s: blur.of(point.s), z: blur.of(point.z) };
}

/** A cleaning reads the optimal face off the predictor, so it needs a true one. */
function* predict({ system, blur }: Solver, point: Point, isTrue: boolean): Steps<Predictor> {
  const { equations, finish } = predictorAt(point, isTrue ? undefined : blur.factors(point.s.length));
  const { newton, changes } = yield* system.factor(scalingAt(point), [equations], point.mu);
  return finish(newton, changes[0]);
}

function* correct({ system, steering, blur }: Solver, point: Point, predictor: Predictor): Steps<Direction> {
  const { equations, finish } = correctorAt(point, predictor, blur.factors(point.s.length));
  const vote = steering.voteOnTarget(point, predictor.direction);
  const { target, change } = yield* system.solveAtTarget(predictor.newton, equations, vote);
  return finish(target, change);
}

/** Moves the point. If rounding has spoilt the direction, that is refined first. */
function* takeStep({ system, steering }: Solver, point: Point, predictor: Predictor, given: Direction): Steps<Ruling> {
  let direction = given;
  let ruling = yield* steering.voteOnLengths(point, direction, system.errorIn(predictor.equations, direction));
  if (ruling.next === 'refine') {
    const small = system.tiles === 'whole' ? SMALL_ERROR : SLICED_ERROR[system.tiles][1];
    yield* system.refine(predictor.newton, predictor.equations, direction, small * point.mu);
    direction = directionOf(point, direction.wanted, direction);
    ruling = yield* steering.voteOnLengths(point, direction);
  }
  const { steps: [primal = 0, dual = 0] = [], mu = 0 } = ruling;
  advance(point, direction, primal, dual);
  loosen(point, direction, mu);
  point.mu = mu;
  if (ruling.precise) system.isCoarse = false;
  if (ruling.next === 'clean') system.offsets.isEnding = true;
  return ruling;
}

/** The point on the optimal face that the predictor heads for. */
function* clean({ system }: Solver, point: Point, predictor: Predictor): Steps<Iterate> {
  const { newton, direction } = predictor;
  const enough = SMALL_ERROR * point.mu;
  if (system.needsRefining) yield* system.refine(newton, predictor.equations, direction, enough);
  const face = guessFace(point, directionOf(point, direction.wanted, direction));
  for (let pass = 0; pass < PROJECTIONS; pass++) {
    const equations = projections(point, face);
    const changes = yield* system.solve(newton, equations);
    const solutions = changes.map((dy, i) => ({ ...newton.solve(equations[i], dy), dy }));
    if (system.needsRefining) yield* system.refine(newton, equations[0], solutions[0], enough);
    project(face, solutions);
  }
  return face;
}
