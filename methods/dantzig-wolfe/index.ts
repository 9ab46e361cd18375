/** The lead sends prices, and members answer with columns. */

import { PLAIN_POLL_MESSAGES } from '../common/joint-messages.ts';
import { answerNotes } from '../common/rounds/answer-notes.ts';
import { answersReveal } from '../common/rounds/answers.ts';
import { ROUND_MESSAGES } from '../common/rounds/messages.ts';
import { LED } from '../common/traits.ts';
import type { MethodDefinition } from '../definition.ts';

export const DANTZIG_WOLFE: MethodDefinition<'dantzig-wolfe'> = {
  name: 'dantzig-wolfe',
  traits: { ...LED, sends: () => 'primal', takesTurns: true, weighsColumns: true, integers: 'plan' },
  messages: [...ROUND_MESSAGES, ...PLAIN_POLL_MESSAGES],
  reveals: [answersReveal],
  notes: answerNotes,
  load: async () => (await import('./lead.ts')).run,
  loadJointLp: async () => (await import('./joint-lp.ts')).openJointLp,
};
