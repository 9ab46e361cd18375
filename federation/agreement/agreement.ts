/** What every member has agreed to. */

import type { Succession } from '../../crypto/succession.ts';
import type { JointProgram, SharedRow } from '../../model/joint-program.ts';
import type { Preferences } from '../../policy/assess.ts';

export interface Schedule {
  cron?: string;
  timezone?: string;
  deadline?: string;
}

export interface Agreement extends JointProgram, Preferences {
  version: 1;
  name: string;
  schedule?: Schedule;
  absent?: 'hold';
  period?: string;
  /** The companies that this run goes on without, and the rows that are therefore not shared. */
  held?: string[];
  released?: SharedRow[];
  /** By which members have come from the keys in the agreement's file to those in `members`. */
  successions?: Succession[];
}

/** What sets one run's agreement apart from the file that it was read from. */
export type Occasion = Pick<Agreement, 'period' | 'frozen' | 'successions' | 'held'>;

/** It holds no figure. */
export function occasionOf({ period, frozen, successions, held }: Occasion): Occasion {
  return { period, frozen: frozen && { rows: frozen.rows, run: frozen.run }, successions, held };
}
