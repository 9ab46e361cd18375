/** Leads that run the interior method, and change one thing in what they send. */

import type { Body, BodyOf } from '../../messages/body.ts';
import { Failure } from '../../messages/failure.ts';
import type { Method } from '../../methods/common/context.ts';
import type { Part } from '../../methods/interior/messages.ts';
import { Assessor } from '../../methods/interior/solve/assessor.ts';
import { LEVELS } from '../../methods/interior/solve/constants.ts';
import { Monitor } from '../../methods/interior/solve/monitor.ts';
import { METHODS } from '../../methods/start.ts';

type Reply = BodyOf<'reply'>;
/** Gives what is sent instead, or nothing to send the truth. */
export type Lie = (body: Body, to: number) => Body | undefined | false;

function scaled({ vectors }: Reply, factor: number): Partial<Reply> {
  const values = new Float64Array(new Uint8Array(vectors?.bytes ?? []).buffer).map((value) => value * factor);
  return { vectors: vectors && { ...vectors, bytes: new Uint8Array(values.buffer) } };
}

/** From the third step on, by when an honest run has passed every kind of check. */
const replying =
  (change: (reply: Reply, to: number) => Partial<Reply> | undefined | false): Lie =>
  (body, to) => {
    const changed = body.type === 'reply' && body.round >= 3 && change(body, to);
    return changed && { ...body, ...changed };
  };
const atLengths = (change: (reply: Reply & { steps: number[] }, to: number) => Partial<Reply> | false): Lie =>
  replying((reply, to) => reply.steps?.length === 2 && change({ ...reply, steps: reply.steps }, to));
/** Sums by row come back as whole numbers. */
const isSolution = ({ vectors }: Reply): boolean =>
  !new Float64Array(new Uint8Array(vectors?.bytes ?? []).buffer).every(Number.isInteger);
const shorter = (step: number): number => LEVELS[LEVELS.indexOf(step) - 1];

export const LIES = {
  'prices that are off by a millionth': replying((reply) => isSolution(reply) && scaled(reply, 1 + 1e-6)),
  'no change in prices': replying((reply) => isSolution(reply) && scaled(reply, 0)),
  'a false correction': replying((reply) => reply.mu !== undefined && isSolution(reply) && scaled(reply, 1.01)),
  'a false search': replying((reply) => reply.carry !== undefined && isSolution(reply) && scaled(reply, 1e6)),
  'a wild length of a search': replying(({ steps }) => steps?.length === 1 && { steps: [1e18] }),
  'too large a scale': replying(({ exponents }) => exponents && { exponents: exponents.map((power) => power + 4) }),
  'too small a scale': replying(({ exponents }) => exponents && { exponents: exponents.map((power) => power - 4) }),
  'a target that undoes the last step': replying(({ mu, steps }) => mu !== undefined && !steps && { mu: mu * 2 ** 30 }),
  'steps of length 0': atLengths(() => ({ steps: [0, 0] })),
  'steps that are one level short': atLengths(({ steps }) => ({ steps: steps.map(shorter) })),
  'a forged veto': atLengths(() => ({ steps: [0, 0], raised: [3, 84], vetoes: [2 ** 12, 2 ** 12] })),
  'steps that are too long': atLengths(() => ({ steps: [1, 1] })),
  'a false mean product': atLengths(({ mu = 0 }) => ({ mu: mu * 64 })),
  'a stall': atLengths(() => ({ next: 'stall' })),
  'an altered sum': replying(({ sums }) => sums && { sums: sums.with(0, sums[0] + 1) }),
  'another verdict': (body) => body.type === 'plan' && { type: 'plan', round: body.round, status: 'infeasible' },
  'other prices for one member': replying((reply, to) => to === 1 && isSolution(reply) && scaled(reply, 2)),
  'other lengths for one member': atLengths(({ steps }, to) => to === 1 && { steps: steps.map(shorter) }),
  'another request for one member': atLengths((_, to) => to === 1 && { precise: true }),
} satisfies Record<string, Lie>;

/** Rulings that the lead's own code has to go along with. Each replaces a method that only a lead calls. */
export const RULINGS = {
  'an early cleaning': [Monitor.prototype, 'step', { next: 'clean' }],
  'an assessment at every step': [Monitor.prototype, 'step', { next: 'assess' }],
  'an early proof': [Assessor.prototype, 'rule', { proved: true }],
} as const;

/** It never gives itself away: where its own code finds that the parts no longer add up, it replies all the same. */
export function dishonestLead(lie: Lie): Method {
  return function* (context) {
    const { io } = context;
    const [send, next] = [io.send.bind(io), io.next.bind(io)];
    let last: Part | undefined;
    io.send = (to, body, extra) => send(to, lie(body, to) || body, extra);
    io.next = function* (expected) {
      const received = yield* next(expected);
      if (received.body.type === 'part') last = received.body;
      return received;
    };
    try {
      return yield* METHODS.interior(context);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      for (const to of io.others) send(to, { type: 'reply', round: last?.round ?? 0 });
      for (;;) yield;
    }
  };
}
