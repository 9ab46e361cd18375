import type { DealResult } from '../../federation/results/deal.ts';
import type { Form } from '../../methods/common/context.ts';
import type { Forecast } from '../../methods/common/forecast.ts';
import type { MethodName, RunTerms } from '../../methods/registry.ts';
import { leadName } from '../../policy/negotiate.ts';

/** What a run reports as it goes. More types may be added. */
export type RunEvent =
  /**
   * `lead` is a member's name, "turns", or null where there is none. `sends` says who answers with what under `mixed`.
   */
  | { type: 'agreed'; method: MethodName; lead: string | null; sends?: Record<string, Form> }
  /** Only a lead knows the objective and the bound. `done` is about how far along the steps are, from 0 to 1. */
  | { type: 'round'; round: number; objective?: number; bound?: number; gap?: number; done?: number }
  /** Before the first step, where the method can tell. */
  | ({ type: 'forecast' } & Forecast)
  /** Before anything about the model leaves: why this method runs, and who will read what. */
  | { type: 'notice'; lines: string[] }
  /** Under `accept: ask`: the node waits so many seconds for `answerOffer(out, ...)`. */
  | { type: 'offer'; member: string; out: string; deal: DealResult; seconds: number }
  | { type: 'waiting'; members: string[] }
  | { type: 'warning'; text: string };

export function formsByName({ method, forms }: RunTerms, names: string[]): Record<string, Form> | undefined {
  return method === 'mixed' ? Object.fromEntries(names.map((name, i) => [name, forms[i]])) : undefined;
}

export function termsEvent(terms: RunTerms, names: string[]): RunEvent {
  return { type: 'agreed', method: terms.method, lead: leadName(terms, names), sends: formsByName(terms, names) };
}
