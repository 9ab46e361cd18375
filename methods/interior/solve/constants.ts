/** The numbers that a joint solve rests on. */
import { exp2 } from '../../../base/portable-math.ts';

/** Added to the diagonal of the sum of the blocks, as a fraction of it. Rotating adds rounding with each row of a group. */
export const LEAD_SHIFT = 4e-15;
export const ROTATION_SHIFT = 2e-16;

/** The trace of a tile below which its 256-bit sum has too few digits. */
export const MIN_TRACE = 2 ** -120;
/**
 * What a solution may leave of the system, relative to its own size with each kind of tile or once refined, and to a right-hand side's.
 * A padded sum is exact to `least`. A refinement may multiply the residual by `growth`.
 */
export const CHECK = {
  precise: 1e-10,
  coarse: 1e-6,
  refined: 1e-8,
  right: 1e-13,
  least: 1e-11,
  growth: 100,
};

/** A direction is refined if its error is above the first fraction of the mean product, until it is below the second. */
export const NOTABLE_ERROR = 1e-6;
export const SMALL_ERROR = 1e-12;
/**
 * With slices an error is spread over thousands of products, so a step bears more of it. A direction is refined if its error
 * is above the first fraction of the mean product, until it is below the second. With precise tiles that lasts `untilGap`.
 */
export const SLICED_ERROR = { coarse: [1, 0.1], precise: [0.1, 1e-3], untilGap: 1e-6 };
/** Tiles become precise once an error is this fraction of all products. */
export const COARSENESS_FELT = 1e-4;
/** A plan needs precise tiles. They start at this gap, or at the wider one once so little of the residual is left. */
export const PRECISE = { gap: 1e-5, feasibleGap: 1e-2, residual: 1e-6 };
export const MAX_REFINEMENTS = 10;
/** A direction that is weaker than the factors make it by more than this is one of dependent rows. */
export const MAX_AMPLIFICATION = 1e8;

/** The step lengths that members vote on. They are dense near 0 and near 1. */
export const LEVELS = [0, ...Array.from({ length: 80 }, (_, k) => 1 / (1 + exp2((36 - k) / 3))), 1];
/** A step goes at most this fraction of the way to a bound. */
export const TO_BOUNDARY = 0.995;

/** Plans are cleaned once the products s·z are this fraction of the cost. Earlier, too many bounds are guessed wrong. */
export const CLEANING_GAP = 1e-8;
/** Each projection gains several digits, or the face is the wrong one. */
export const PROJECTIONS = 2;
/** A price that cleaning cuts to this fraction of the interior point's is 0. */
export const VANISHED = 1e-4;
/** After this many faces that failed, a plan that is within the gap is taken as it is. */
export const CLEANING_TRIES = 4;
/** After this many, the products are far below rounding, and more steps cannot help. */
export const MAX_CLEANINGS = 7;
/** What a plan may miss a row by, relative to its terms. The closing check allows ten times as much. */
export const ROW_TOLERANCE = 1e-7;
/** What a member takes off its part of the bound, as a fraction of what its use is worth. */
export const BOUND_ROUNDING = 1e-14;
/** HiGHS is asked for a better bound if the duals' own may be short by more than this fraction of its terms. */
export const TIGHT_BOUND = 1e-9;
/** From so many variables on, one solve by HiGHS can take as long as all the steps. It then waits until so many cleanings have failed. */
export const LARGE = { variables: 1000, cleanings: 2 };
/** HiGHS's least cost is no bound at a vertex this many times as far out as the plan. */
export const FAR_VERTEX = 1e4;
/** The closing check's sums hold no cost or bound past this. */
export const MAX_FIGURE = 1e30;
/** On the way, a plan is assessed and kept whenever the gap has shrunk by this factor. */
export const CHECKPOINT_FACTOR = 1e-2;
/** The fraction of the first residual below which a point is worth assessing. */
export const NEARLY_FEASIBLE = 1e-8;
/** The same for a point that serves only as a guide. */
export const ROUGHLY_FEASIBLE = 1e-6;

/**
 * The steps without progress that a try allows, and a factor on its starting products. A first try is quick to give up,
 * as most stalls mean that there is no optimum. An LP that always has one gets a patient try.
 */
export const TRIES = {
  first: { patience: 12, growth: 1 },
  patient: { patience: 30, growth: 1 },
  second: { patience: 30, growth: 1e6 },
} as const;
export const MAX_STEPS = 200;
/** The most that a lead may ask for in a solve, or of refinements in a step. */
export const CAPS = {
  steps: MAX_STEPS,
  /** The request that starts them counts too. */
  refinements: MAX_REFINEMENTS + 1,
  /** Each comes at a hundredth of the last one's gap. */
  assessments: 6,
  /** The last one asked for is a stall. */
  cleanings: MAX_CLEANINGS + 1,
};
/** Products that have grown this much above their start are running away. */
export const RUNAWAY = 1e6;

/** Users tell each other the size of their coefficients in a row only to within 2 to this power. */
export const UNIT_BITS = 8;
/** The disguise scales by up to 2 to these powers, either way: a group, and each of its rows. */
export const GROUP_SCALE_BITS = 12;
export const ROW_SCALE_BITS = 1;
/** The same for a member's secret factors: on its path, where more would cost steps, and on the figures that steer. */
export const PATH_BLUR_BITS = 0.5;
export const FIGURE_BLUR_BITS = 0.4;
/** The largest of those factors cuts a blurred predictor's step short by about this factor. */
export const BLURRED_STRETCH = 1.35;
/** It is blurred until the products have shrunk to this fraction. Later the corrector must be small, to mend rounding. */
export const BLURRED_UNTIL = 2 ** -14;

/**
 * An offset is `size` times a right-hand side's size: times `atStart` at the start, and up to `growth` in the steps. The
 * `diagonal` is a fraction of a tile's bound. The noise on what a solve leaves over is at most `leftOver` of the mean product.
 */
export const OFFSETS = {
  size: 2 ** 10,
  atStart: 2 ** 3,
  growth: 2 ** 7,
  diagonal: 2 ** -38,
  leftOver: NOTABLE_ERROR / 30,
};
/**
 * Decoys fill a group up to `rows`, if all groups then have at most `mostRows`. Real tiles are `room` times smaller than
 * their bound, and so too small to stand out from the decoys' eigenvalues. A tie is up to 1 to 4 times `leastTie`.
 */
export const DECOYS = { rows: 32, mostRows: 128, room: 16, centre: 0.5, radius: 0.3, leastTie: 0.5 };
