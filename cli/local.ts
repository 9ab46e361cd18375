import { readFederation } from '../node/member.ts';
import { type RehearsalOptions, rehearse } from '../node/rehearse.ts';
import { warn } from './output.ts';
import { watched } from './progress.ts';
import { conclude, rehearsalLines } from './summary.ts';

type Args = Omit<RehearsalOptions, 'passphrase' | 'onEvent' | 'signal'> & {
  dir: string;
  relax?: boolean;
  json?: boolean;
};

export async function run(args: Args): Promise<number> {
  const { out, method, topology, lead, gap, timeLimit, wait, processes, delay } = args;
  const federation = readFederation(args.dir, args.relax === true, warn);
  const result = await watched((watch) =>
    rehearse(federation, { out, method, topology, lead, gap, timeLimit, wait, processes, delay, ...watch }),
  );
  return conclude(result, args.json, () => [...rehearsalLines(result), `Written to ${out}`]);
}
