/** ADMM on the dual of the master. Columns stay with their owners. */
import { answersReveal } from '../common/rounds/answers.ts';
import { ROUND_MESSAGES } from '../common/rounds/messages.ts';
import { LED } from '../common/traits.ts';
import type { MethodDefinition } from '../definition.ts';
import { CONSENSUS_MESSAGES } from './messages.ts';
import { consensusNotes, copiesReveal, usesInSums } from './reveals.ts';

export const CONSENSUS: MethodDefinition<'consensus'> = {
  name: 'consensus',
  traits: {
    ...LED,
    sends: (members) => (members < 3 ? 'dual' : 'totals'),
    isInexact: true,
    finisher: { masks: 'masked', otherwise: 'benders' },
    integers: 'bound',
  },
  messages: [...ROUND_MESSAGES, ...CONSENSUS_MESSAGES],
  reveals: [copiesReveal, answersReveal],
  notes: consensusNotes,
  sums: usesInSums,
  load: async () => (await import('./run.ts')).consensus,
};
