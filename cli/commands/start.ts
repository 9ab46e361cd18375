import { askNode } from '../../node/standing/console/address.ts';
import { EXIT, print, printJson } from '../output/terminal.ts';

export async function run({
  dir,
  period = '',
  json,
}: {
  dir: string;
  period?: string;
  json?: boolean;
}): Promise<number> {
  const started = await askNode<{ period: string }>(dir, '/start', { period });
  if (json) printJson({ period: started.period });
  else print(`The members are called to a run for period ${started.period}. To follow it: cosolve status ${dir}`);
  return EXIT.done;
}
