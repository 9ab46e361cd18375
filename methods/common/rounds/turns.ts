/**
 * Leading in turns: Aydın and Taşkın, Algorithms 1 to 5. Every member keeps its own master and leads until it has
 * reached the optimum. Answers travel back along the links, and each member on the way keeps them.
 *
 * It departs from the paper twice. A lead asks all members at once instead of searching for the first with news,
 * which saves round trips. And only the last lead's plan is committed, as tied optima need not fit together.
 */
import { memberNames } from '../../../model/joint-program.ts';
import { routesOf } from '../../../model/topology.ts';
import { announce, follow } from '../commit/commit.ts';
import type { Method, MethodContext, Outcome } from '../context.ts';
import type { Received, Steps } from '../machine.ts';
import type { Verdict } from '../master/incumbent.ts';
import type { Algorithm, Oracle } from './oracle.ts';
import { Responder } from './responder.ts';
import { answerTo, askMembers, underOneLead, unlessInterrupted } from './rounds.ts';

function* takeTurns(algorithm: Algorithm, context: MethodContext, responder: Responder): Steps<Outcome> {
  const { io, me, agreement } = context;
  const routes = routesOf(agreement.topology, memberNames(agreement));
  const rebuild = responder.points.combine;
  /** For the commit. What is still on its way from a round that was given up is dropped. */
  const ledBy = (lead: number): MethodContext => {
    io.movePast(['query', 'answer', 'relay'], []);
    return { ...context, terms: { ...context.terms, lead } };
  };
  const kept: Oracle['kept'] = [];

  /** The answer in a message, which is either the answer itself or one hop of its way. */
  const carried = (received: Received): Received => {
    const { body, signed } = received;
    return body.type === 'relay' && signed.passed?.length === 1 ? io.unwrap(signed.passed[0]) : received;
  };

  let lead = 0;
  let verdict: Verdict | undefined;
  let start = me === 0 ? context.roundsBefore : undefined;
  for (;;) {
    if (start !== undefined) {
      const counter = { round: start };
      start = undefined;
      verdict = yield* algorithm({ ...askMembers(context, responder, counter, carried), kept, mayDrop: false });
      // A lead that is stopped hands the turn back, as the one before it had reached the optimum.
      const goesOn = verdict.status === 'optimal' && !io.halted && me + 1 < io.names.length;
      lead = goesOn ? me + 1 : verdict.status === 'stopped' && me > 0 ? me - 1 : me;
      if (lead === me) return yield* announce(ledBy(me), verdict, counter.round, rebuild);
      io.send(lead, { type: 'turn', round: counter.round });
    }
    const received = yield* io.next([lead]);
    const { from, body, signed } = carried(received);
    // Members after this one lead only once it has had its turn, and none leads twice.
    const mayLead = from >= lead && from > me === (verdict !== undefined);
    if (body.type === 'query' && mayLead) {
      lead = from;
      const answer = unlessInterrupted(() => answerTo(context, responder, from, body));
      if (!answer) continue;
      kept.push({ block: me, answer });
      io.send(routes.next(me, lead), answer, { readers: [...routes.between(me, lead), lead] });
    } else if (body.type === 'answer' && Array.isArray(signed.readers) && signed.readers.at(-1) !== io.names[me]) {
      // Its last reader is the lead that asked, whose own query may not have come here yet.
      kept.push({ block: from, answer: body });
      io.send(
        routes.next(me, io.names.indexOf(signed.readers.at(-1) ?? signed.to)),
        { type: 'relay' },
        { passed: [signed] },
      );
    } else if (body.type === 'turn' && from === me - 1 && mayLead) start = body.round;
    else if (body.type === 'turn' && from === me + 1 && verdict)
      return yield* announce(ledBy(me), verdict, body.round, rebuild);
    else if (body.type === 'plan') return yield* follow(ledBy(from), body, rebuild);
    else if (body.type !== 'answer' || verdict?.status !== 'stopped') throw io.outOfPhase(received);
  }
}

/** The method that runs a lead's algorithm, under one lead or in turns as the terms say. */
export function led(algorithm: Algorithm): Method {
  return function* (context): Steps<Outcome> {
    const responder = new Responder(context);
    const outcome = yield* (context.terms.turns ? takeTurns : underOneLead)(algorithm, context, responder);
    return { ...outcome, warm: responder.forNextRun() };
  };
}
