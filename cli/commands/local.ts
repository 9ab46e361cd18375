import { readFederation } from '../../federation/member/member-folder.ts';
import { type RehearsalOptions, rehearse } from '../../node/local/rehearse.ts';
import { watched } from '../output/progress.ts';
import { conclude, rehearsalLines } from '../output/summary.ts';
import { warn } from '../output/terminal.ts';

type Args = Omit<RehearsalOptions, 'passphrase' | 'onEvent' | 'signal'> & {
  dir: string;
  relax?: boolean;
  json?: boolean;
};

export async function run(args: Args): Promise<number> {
  const { out, method, topology, lead, gap, timeLimit, wait, processes, delay, warm } = args;
  const federation = readFederation(args.dir, args.relax === true, warn);
  const result = await watched((watch) =>
    rehearse(federation, { out, method, topology, lead, gap, timeLimit, wait, processes, delay, warm, ...watch }),
  );
  return conclude(result, args.json, () => [
    ...rehearsalLines(result),
    `Written to ${out}`,
    ...(result.objective === null ? [] : [`To read the plan: cosolve report ${out}`]),
  ]);
}
