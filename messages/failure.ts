import { CosolveError, type ErrorCode } from '../base/errors.ts';
import type { Cause, Part } from './session.ts';

/** Of a failure, this is all that other members are told. Its text may name private things, and stays here. */
export interface AbortReason {
  cause: Cause;
  about: number[];
  parts?: Part[];
  /** The member that first reported it, if that was another. */
  origin?: number;
}

const CODES: Partial<Record<Cause, ErrorCode>> = { agreement: 'input', contract: 'input', policy: 'policy' };

export const MISMATCH = 'two companies hold contracts that do not match. Their own nodes say which';

/** A reason to end a run. */
export class Failure extends CosolveError {
  readonly abortReason: AbortReason;

  constructor(abortReason: AbortReason, message: string) {
    super(CODES[abortReason.cause] ?? 'stopped', message);
    this.abortReason = abortReason;
  }
}
