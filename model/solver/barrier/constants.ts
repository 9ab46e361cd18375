/** The numbers that a member's side of the barrier method rests on. */

/** Added to each diagonal of a block, as a fraction of its bound. It covers what rounding takes in the elimination. */
export const BLOCK_SHIFT = 1e-15;
/** Passes that mend the error of a solve with own rows. They need no messages. */
export const REFINEMENTS = 2;
/** A pass that moves the solution by less than this fraction leaves an error of about its square, and is the last. */
export const SETTLED = 1e-8;
/** Factors whose first solve is off by less than this fraction need no further passes. */
export const EXACT = 1e-11;
/** A free variable moves as if it had a bound at this multiple of its size. More would swamp the others in Θ. */
export const PROXIMITY = 30;
/** A bound this many times further off than any variable's size has no say in the starting point. */
export const FAR_BOUND = 1e2;
/** A cold start lies this far inside, as multiples of a typical distance and reduced cost. Half or twice that does about as well. */
export const COLD_SHIFTS = { primal: 5, dual: 3 };
/** A warm start lies this far inside, as fractions of the mean variable and cost. Half or twice that does about as well. */
export const WARM_SHIFTS = { primal: 0.1, dual: 0.02 };
/** Θ stays within this multiple of a typical variable over a typical dual. Past it, small variables are lost in rounding. */
export const MAX_SCALING = 1e7;
/** A variable that damping holds back has it divided by between these two in a step. */
export const LOOSENING = 10;
export const MAX_LOOSENING = 1e3;
/** A reduced cost counts as 0 below this fraction of its terms, plus the second of the largest dual. */
export const FLAT_COST = 1e-10;
export const DUAL_ROUNDING = 1e-15;
