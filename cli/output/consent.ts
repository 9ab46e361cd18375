import { readSync } from 'node:fs';
import { isatty } from 'node:tty';
import { plain } from '../../base/words.ts';
import type { Consent } from '../../federation/member/agent-file.ts';

/** A folder may have come from someone else, so its agent runs only with --agents, or a yes at the terminal. */
export function consentFrom({ agents }: { agents?: boolean }): Consent {
  return (file, command) => {
    if (agents) return true;
    if (!isatty(0) || !isatty(2)) return false;
    process.stderr.write(plain(`${file} would run ${JSON.stringify(command)}, with all your rights. Run it? [y/N] `));
    const typed = Buffer.alloc(256);
    return /^y(es)?$/i.test(typed.toString('utf8', 0, readSync(0, typed)).trim());
  };
}
