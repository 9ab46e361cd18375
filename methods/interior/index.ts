/** A primal-dual interior-point method, split by member. Its steps hardly grow with the number of shared rows. */

import { POLL_MESSAGES } from '../common/joint-messages.ts';
import { LED } from '../common/traits.ts';
import type { MethodDefinition } from '../definition.ts';
import { isHidden } from './load.ts';
import { INTERIOR_MESSAGES } from './messages.ts';
import { interiorNotes } from './notes.ts';
import { tooLarge } from './slices/cuts.ts';
import { CAPS } from './solve/constants.ts';

export const INTERIOR: MethodDefinition<'interior'> = {
  name: 'interior',
  traits: {
    ...LED,
    sends: () => 'curvature',
    isHidden,
    tooLarge,
    caps: CAPS,
    integers: 'plan',
    quadratic: true,
    needsMatrix: true,
  },
  messages: [...INTERIOR_MESSAGES, ...POLL_MESSAGES],
  reveals: [],
  notes: interiorNotes,
  load: async () => (await import('./run.ts')).interior,
  loadForecast: async () => (await import('./forecast.ts')).forecastFrom,
  loadJointLp: async () => (await import('./provider.ts')).openJointLp,
};
