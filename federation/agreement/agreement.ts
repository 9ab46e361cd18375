/** What every member has agreed to. */

import type { JointProgram } from '../../model/joint-program.ts';
import type { Preferences } from '../../policy/assess.ts';

export interface Agreement extends JointProgram, Preferences {
  version: 1;
  name: string;
}
