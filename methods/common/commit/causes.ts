/** Why a run ended `stopped`, and what to do. A plan carries only the key, as peers never send text. */
export const STOP_CAUSES: Record<string, string> = {
  halted: 'a member asked for an early end: it was interrupted, or reached its time limit or a limit in its policy',
  master:
    "the solver failed on the lead's master problem. State the shared rows and costs in units that keep their numbers closer together",
  rounding: 'no member can improve the plan or the bound, but rounding keeps the gap open. Agree on a larger gap',
  bound:
    "the bound lay beyond the plan's cost, so it was dropped, and nothing is proved of this plan. Either rounding spoilt the bound, or the plan keeps the rows only within the solver's tolerance and the problem is infeasible by a hair. Widen the tightest limits slightly, or use units that keep the numbers closer together",
  borderline:
    'the shared rows are missed by so little that neither a plan nor infeasibility could be proved. Widen the tightest shared limits slightly',
  stalled: 'neither the plan nor the bound has moved for 2,000 rounds. Try another method',
  interior:
    'the interior method stalled, and the policies allow no other. State the shared rows and costs in units that keep their numbers closer together, or allow primal or dual',
  effort:
    'the search for a better integer plan and for a proof has stopped making progress. The plan keeps every row, and the gap is a true one. Agree on a larger gap to end sooner',
  unresolved:
    'some branches could be neither ruled out nor split, so the gap stays open. Look for very large coefficients on integer variables',
  search:
    'the search found no better integer plan. Branch and price may find one or prove that there is none, and for that every policy must allow primal',
  sums: 'this method gives a bound for integer models, and seldom a plan. Allow the interior method or dantzig-wolfe',
};
