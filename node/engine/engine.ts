/** Runs a member's method and turns its outcome into figures. This is all that a solver thread does. */

import { type ErrorData, errorData } from '../../base/errors.ts';
import { type AbortReason, Failure } from '../../messages/failure.ts';
import type { Method } from '../../methods/common/context.ts';
import type { Effect, Input } from '../../methods/common/machine.ts';
import type { RunSetup } from '../../methods/registry.ts';
import { startMethod } from '../../methods/start.ts';
import type { AgentLine } from './agent-line.ts';
import { type Conclusion, conclude } from './conclusion.ts';

export type { Conclusion };

export type EngineEvent =
  | Exclude<Effect, { type: 'offer' }>
  | { type: 'offer'; conclusion: Conclusion; text: string }
  /** One for the start, and one for each input. */
  | { type: 'idle'; waitingFor: number[] }
  | { type: 'done'; conclusion: Conclusion }
  | { type: 'failed'; error: ErrorData; abortReason?: AbortReason };

export interface Engine {
  feed(input: Input): void;
  close(): void;
}

/** Events must not come during the call that causes them. */
export type EngineFactory = (setup: RunSetup, listen: (event: EngineEvent) => void, line?: AgentLine) => Engine;

export function runEngine(setup: RunSetup, emit: (event: EngineEvent) => void, method?: Method): Engine {
  const machine = startMethod(
    setup,
    (effect) =>
      emit(
        effect.type === 'offer'
          ? { type: 'offer', conclusion: conclude(setup, effect.outcome), text: effect.text }
          : effect,
      ),
    method,
  );
  let over = false;
  const advance = (input?: Input): void => {
    if (over) return;
    try {
      const step = machine.advance(input);
      over = step.done === true;
      emit(
        step.done
          ? { type: 'done', conclusion: conclude(setup, step.value) }
          : { type: 'idle', waitingFor: machine.io.waitingFor },
      );
    } catch (error) {
      over = true;
      emit({
        type: 'failed',
        error: errorData(error),
        abortReason: error instanceof Failure ? error.abortReason : undefined,
      });
    }
  };
  advance();
  return {
    feed: advance,
    close() {
      over = true;
      machine.close();
    },
  };
}
