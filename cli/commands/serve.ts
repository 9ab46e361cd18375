import { serve } from '../../node/standing/serve.ts';
import type { ServeOptions } from '../../node/standing/status.ts';
import { outcomeOf } from '../../node/standing/wording.ts';
import { passphraseFor } from '../output/passphrase.ts';
import { untilSignal } from '../output/progress.ts';
import { EXIT, print, printJson, say, warn } from '../output/terminal.ts';

export async function run(
  args: Omit<ServeOptions, 'passphrase' | 'onEvent' | 'onRun'> & { json?: boolean },
): Promise<number> {
  const node = await serve({
    ...args,
    passphrase: passphraseFor,
    onEvent: (event) => {
      if (event.type === 'warning') warn(event.text);
      else if (event.type === 'notice') for (const line of event.lines) say(line);
      else if (event.type === 'offer')
        say(`A deal is on offer. Answer in the console, or with "cosolve accept ${event.out}"`);
    },
    onRun: (record) => say(`${record.name}: ${outcomeOf(record)}`),
  });
  const stopped = untilSignal();
  const { member, federation, neutral } = node.status();
  say(
    `Serving as ${member} in ${federation}. Whoever has the console's address can ${neutral ? 'start runs' : 'sign deals'} for ${member}:`,
  );
  if (args.json) printJson({ member, console: node.console });
  else print(node.console);
  await stopped;
  await node.stop();
  return EXIT.done;
}
