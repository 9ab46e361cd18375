/** What every member has agreed to. */

import type { JointProgram } from '../../model/joint-program.ts';
import type { Preferences } from '../../policy/assess.ts';

export interface Agreement extends JointProgram, Preferences {
  version: 1;
  name: string;
  /** For templates in mappings. The shared rows are already written out, so members do not compare these. */
  sets?: Record<string, string[]>;
}
