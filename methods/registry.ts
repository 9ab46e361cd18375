/** Every method. */

import { BENDERS } from './benders/index.ts';
import type { MethodSetup, Terms } from './common/context.ts';
import type { Forecaster } from './common/forecast.ts';
import type { Traits } from './common/traits.ts';
import { CONSENSUS } from './consensus/index.ts';
import { DANTZIG_WOLFE } from './dantzig-wolfe/index.ts';
import { withSearch, withTree } from './integer/index.ts';
import { INTERIOR } from './interior/index.ts';
import { MASKED } from './masked/index.ts';
import { MIXED } from './mixed/index.ts';
import { SIMPLEX } from './simplex/index.ts';

export const DEFINITIONS = [
  withTree(withSearch(DANTZIG_WOLFE)),
  BENDERS,
  MASKED,
  CONSENSUS,
  MIXED,
  SIMPLEX,
  withSearch(INTERIOR),
] as const;

export type MethodName = (typeof DEFINITIONS)[number]['name'];

export const METHOD_NAMES: MethodName[] = DEFINITIONS.map(({ name }) => name);

export const TRAITS = Object.fromEntries(DEFINITIONS.map(({ name, traits }) => [name, traits])) as Record<
  MethodName,
  Traits
>;

/** By method, for those that have one. */
export async function loadForecasters(): Promise<Partial<Record<string, Forecaster>>> {
  return Object.fromEntries(
    await Promise.all(DEFINITIONS.map(async ({ name, loadForecast }) => [name, await loadForecast?.()])),
  );
}

export interface RunTerms extends Terms {
  method: MethodName;
}

export interface RunSetup extends MethodSetup {
  terms: RunTerms;
}
