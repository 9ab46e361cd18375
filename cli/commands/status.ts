import { askNode } from '../../node/standing/console/address.ts';
import type { StandingStatus } from '../../node/standing/status.ts';
import { noticesOf, outcomeOf, presenceOf, stageOf } from '../../node/standing/wording.ts';
import { columns, EXIT, print, printJson } from '../output/terminal.ts';

const RUNS_SHOWN = 5;

export async function run({ dir, json }: { dir: string; json?: boolean }): Promise<number> {
  const status = await askNode<StandingStatus>(dir, '/status');
  const { member, federation, members, current, next, runs } = status;
  if (json) printJson(status);
  else
    print(
      `${member} in ${federation}: ${status.console}`,
      ...noticesOf(status),
      ...columns(members.map((other) => [other.name, presenceOf(other)])),
      ...(current ? [stageOf(current)] : []),
      next ? `The next run is at ${next.time}, for period ${next.period}.` : 'No run is scheduled.',
      ...runs.slice(0, RUNS_SHOWN).map((past) => `  ${past.name}: ${outcomeOf(past)}`),
    );
  return EXIT.done;
}
