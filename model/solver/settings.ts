/** HiGHS's options. */
import { MIN_COEFFICIENT } from '../../base/limits.ts';
import { TIME_LIMIT_SECONDS } from './highs.ts';

export type Settings = Record<string, string | number | boolean>;

export interface LpOptions {
  /** For rows and bounds. */
  tolerance?: number;
  /** Primal simplex suits a model that only gains columns. */
  primal?: boolean;
  /** Whether the first solve of a linear program is presolved. */
  presolve?: boolean;
  /** Branch-and-bound nodes. A limit in seconds would make a run impossible to replay. */
  maxNodes?: number;
  /** Further options, by HiGHS's names. */
  highs?: Settings;
}

export const DUAL_TOLERANCE = 1e-9;
/** Tried in turn, from a cold start, when HiGHS gives no sound verdict. The last two use its default tolerances. */
export const LOOSE = { primal_feasibility_tolerance: 1e-7, dual_feasibility_tolerance: 1e-7 };
export const RETRIES: Settings[] = [
  { simplex_strategy: 1 },
  { simplex_strategy: 1, simplex_scale_strategy: 0 },
  { simplex_strategy: 4 },
  { ...LOOSE, simplex_strategy: 1, presolve: 'on' },
  { ...LOOSE, solver: 'ipm' },
];

/** For an integer model that was called infeasible. A whole search without presolve could take far longer. */
export const SECOND_OPINION: Settings = { presolve: 'off', mip_max_nodes: 20 };

export function settingsFor(isInteger: boolean, options: LpOptions): Settings {
  const { tolerance = 1e-8, primal = false, maxNodes = 2 ** 31 - 1 } = options;
  return {
    output_flag: false,
    time_limit: TIME_LIMIT_SECONDS,
    ipm_iteration_limit: 1000,
    solver: 'choose',
    presolve: isInteger ? 'choose' : 'off',
    simplex_strategy: primal ? 0 : 1,
    simplex_scale_strategy: 2,
    small_matrix_value: MIN_COEFFICIENT,
    primal_feasibility_tolerance: tolerance,
    dual_feasibility_tolerance: DUAL_TOLERANCE,
    ...(isInteger && {
      // Its set-up takes longer than most pricing problems do.
      mip_heuristic_run_feasibility_jump: false,
      mip_feasibility_tolerance: 1e-8,
      mip_rel_gap: 1e-9,
      mip_abs_gap: 1e-9,
      mip_max_nodes: maxNodes,
    }),
    ...options.highs,
  };
}
