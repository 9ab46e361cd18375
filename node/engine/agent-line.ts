/** A method is synchronous, so its thread sleeps while the network thread puts a question to the agent. */
import { type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { type ErrorData, errorFrom } from '../../base/errors.ts';
import type { Answer, Ask } from '../../model/agent/protocol.ts';
import { Interrupted, isInterrupted } from '../../model/solver/interrupt.ts';

/** `replies` counts what was posted to the port, so that the solver thread can wait on it. */
export interface AgentLine {
  port: MessagePort;
  replies: Int32Array;
}

export type Reply = { id: number; answer?: Answer; error?: ErrorData };

/** Milliseconds between looks for an interruption, and for the halt that an agent's failure brings to arrive. */
const [POLL, HALT] = [50, 2000];

export function askThrough({ port, replies }: AgentLine): Ask {
  let [id, failure, giveUp]: [number, Error | undefined, number] = [0, undefined, Infinity];
  return (question) => {
    if (failure) throw failure;
    port.postMessage({ id: ++id, question });
    for (;;) {
      const seen = Atomics.load(replies, 0);
      const reply: Reply | undefined = receiveMessageOnPort(port)?.message;
      if (reply?.id === id && reply.answer) return reply.answer;
      if (reply?.error) [failure, giveUp] = [errorFrom(reply.error), performance.now() + HALT];
      if (isInterrupted()) throw new Interrupted();
      if (performance.now() > giveUp) throw failure;
      if (!reply) Atomics.wait(replies, 0, seen, POLL);
    }
  };
}
