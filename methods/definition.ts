/** What a method's index.ts declares. It loads no solver, so negotiation and the command line can use it freely. */

import type { MessageSchema } from '../messages/fields.ts';
import type { Method } from './common/context.ts';
import type { Interpreter } from './common/evidence.ts';
import type { Facts, Note, SumReader } from './common/facts.ts';
import type { Forecaster } from './common/forecast.ts';
import type { OpenJointLp } from './common/joint-lp.ts';
import type { Traits } from './common/traits.ts';

export interface MethodDefinition<Name extends string = string> {
  name: Name;
  traits: Traits;
  /** Besides those that every run has. */
  messages: readonly MessageSchema[];
  /** What its messages tell a reader. */
  reveals: Interpreter[];
  /** What else a reader can work out, and what that rests on. */
  notes(facts: Facts): Note[];
  /** Where its members send masked parts: how to read a total of them. */
  sums?: SumReader;
  load(): Promise<Method>;
  /** Where its cost can be told beforehand, from the models at hand. */
  loadForecast?(): Promise<Forecaster>;
  /** Where it has one, integer models are solved on it instead. */
  loadJointLp?(): Promise<OpenJointLp>;
}
