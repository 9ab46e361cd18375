/** Dantzig–Wolfe on the masked sum of the members' columns. */

import { ROUND_MESSAGES } from '../common/rounds/messages.ts';
import { sumNotes } from '../common/sums/notes.ts';
import { LED } from '../common/traits.ts';
import type { MethodDefinition } from '../definition.ts';
import { columnsInSums } from './reveals.ts';

export const MASKED: MethodDefinition<'masked'> = {
  name: 'masked',
  traits: { ...LED, sends: () => 'totals', minMembers: 3, integers: 'bound' },
  messages: ROUND_MESSAGES,
  reveals: [],
  notes: sumNotes,
  sums: columnsInSums,
  load: async () => (await import('./run.ts')).masked,
};
