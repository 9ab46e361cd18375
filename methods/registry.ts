import { memberNames } from '../model/agreement.ts';
import type { MethodName } from '../model/method-names.ts';
import { benders } from './benders/index.ts';
import type { Algorithm } from './common/inquiry.ts';
import { type Effect, Io, Machine } from './common/machine.ts';
import { withOneLead } from './common/rounds.ts';
import { type Method, type Outcome, type SeatData, seated } from './common/seat.ts';
import { inTurns } from './common/turns.ts';
import { consensus } from './consensus/index.ts';
import { dantzigWolfe } from './dantzig-wolfe/index.ts';
import { masked } from './masked/index.ts';
import { mixed } from './mixed/index.ts';
import { simplex } from './simplex/index.ts';

function led(algorithm: Algorithm): Method {
  return (seat) => (seat.terms.turns ? inTurns(algorithm) : withOneLead(algorithm))(seat);
}

export const METHODS: Record<MethodName, Method> = {
  'dantzig-wolfe': led(dantzigWolfe),
  benders: led(benders),
  masked,
  consensus,
  mixed: led(mixed),
  simplex,
};

export function startMethod(
  seat: SeatData,
  emit: (effect: Effect) => void,
  method = METHODS[seat.terms.method],
): Machine<Outcome> {
  const io = new Io(memberNames(seat.agreement), seat.me, emit);
  return new Machine(io, seated(seat, io, method));
}
