/** Rounds under one lead: it asks every member at once, and only it reads the answers. */
import type { BodyOf } from '../../../messages/body.ts';
import { inSense } from '../../../model/member-model.ts';
import { Interrupted } from '../../../model/solver/interrupt.ts';
import { announce, follow } from '../commit/commit.ts';
import { canCheck, type MethodContext, type Outcome } from '../context.ts';
import type { Received, Steps } from '../machine.ts';
import { isCoherent } from './answers.ts';
import { warnOfUnusedRows } from './census.ts';
import type { Answer, Query } from './messages.ts';
import type { Algorithm, Oracle } from './oracle.ts';
import type { Responder } from './responder.ts';

export interface RoundCounter {
  round: number;
}

type Known = { objective: number; bound: number; gap: number };

/** Starts a round, shows it, and gives the gap that members are told. */
export function startRound(context: MethodContext, counter: RoundCounter, known?: Known): number | undefined {
  return showProgress(context, ++counter.round, known);
}

export function showProgress({ io, agreement }: MethodContext, round: number, known?: Known): number | undefined {
  const finite = (value = Infinity): number | undefined => (Number.isFinite(value) ? value : undefined);
  const shown = (value?: number): number | undefined => finite(inSense(agreement.objective, value ?? Infinity));
  // Two digits serve a progress line. All of them would give away how the joint cost moves.
  const gap = finite(Number(known?.gap.toPrecision(2)));
  io.report({ round, objective: shown(known?.objective), bound: shown(known?.bound), gap });
  return gap;
}

/** `open` turns a message into the answer that it carries, where answers are passed along. */
export function askMembers(
  context: MethodContext,
  responder: Responder,
  counter: RoundCounter,
  open?: (received: Received) => Received,
): Oracle {
  const { io, me } = context;
  const openings: Answer[] = [];
  return {
    context,
    blocks: io.names.length,
    kept: [],
    mayDrop: true,
    *ask(queries, incumbent) {
      const gap = startRound(context, counter, incumbent);
      const { round } = counter;
      const asked = io.others.filter((member) => queries[member]);
      for (const member of asked) io.send(member, { type: 'query', round, gap, ...queries[member] });
      const answers: (Answer | undefined)[] = queries.map((query, member) =>
        query && member === me ? responder.answer(query) : undefined,
      );
      for (const { from, body } of yield* io.collect('answer', asked, open)) {
        openings[from] ??= body;
        const fits = body.round === round && isCoherent(queries[from] as Query, body, openings[from]);
        if (!fits) throw io.misbehaved(from, 'its answer does not fit the query');
        answers[from] = body;
      }
      if (queries[me]?.open)
        warnOfUnusedRows(
          context,
          answers.flatMap((answer) => [answer?.priced?.rows ?? [], answer?.quoted?.rows ?? []]).flat(),
        );
      return answers;
    },
  };
}

export function answerTo(
  context: MethodContext,
  responder: Responder,
  from: number,
  query: BodyOf<'query'>,
): BodyOf<'answer'> {
  if (!responder.accepts(query))
    throw context.io.misbehaved(from, 'it asked for something that the agreed method does not give');
  context.io.report({ round: query.round, gap: query.gap });
  return { type: 'answer', round: query.round, ...responder.answer(query) };
}

/** Nothing, if a solve was cut short. The lead then knows of the halt, and its plan will come without this answer. */
export function unlessInterrupted<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Interrupted) return undefined;
    throw error;
  }
}

/**
 * A member's loop: `serve` handles each of the lead's messages, and says whether it was expected, until the plan comes.
 */
export function* serveLead(context: MethodContext, serve: (body: Received['body']) => boolean): Steps<BodyOf<'plan'>> {
  const { io, terms } = context;
  for (let last = 0; ; ) {
    const received = yield* io.next([terms.lead]);
    const { from, body } = received;
    if (from === terms.lead && body.type === 'plan') return body;
    if (
      from !== terms.lead ||
      !('round' in body) ||
      body.round <= last ||
      !(unlessInterrupted(() => serve(body)) ?? true)
    )
      throw io.outOfPhase(received);
    last = body.round;
  }
}

export function* underOneLead(algorithm: Algorithm, context: MethodContext, responder: Responder): Steps<Outcome> {
  const { io, terms } = context;
  const rebuild = responder.points.combine;
  if (context.me === terms.lead) {
    const counter = { round: context.roundsBefore };
    const verdict = yield* algorithm(askMembers(context, responder, counter));
    return yield* announce(context, verdict, counter.round, rebuild);
  }
  const plan = yield* serveLead(context, (body) => {
    if (body.type === 'query') io.send(terms.lead, answerTo(context, responder, terms.lead, body));
    // While the lead works, so that the closing check need not wait for key agreement.
    if (canCheck(terms)) for (const partner of context.partners) context.keyWith(partner);
    return body.type === 'query';
  });
  return yield* follow(context, plan, rebuild);
}
