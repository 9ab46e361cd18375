import { CosolveError } from '../../base/errors.ts';
import { readFederation } from '../../federation/member/member-folder.ts';
import { type RehearsalOptions, rehearse } from '../../node/local/rehearse.ts';
import { consentFrom } from '../output/consent.ts';
import { watched } from '../output/progress.ts';
import { conclude, rehearsalLines } from '../output/summary.ts';
import { warn } from '../output/terminal.ts';

type Args = Omit<RehearsalOptions, 'passphrase' | 'onEvent' | 'signal'> & {
  dir: string;
  model?: string[];
  relax?: boolean;
  agents?: boolean;
  period?: string;
  json?: boolean;
};

function memberAndFile(given: string): [string, string] {
  const [, member, file] = /^([^=]+)=(.+)$/s.exec(given) ?? [];
  if (!file) throw new CosolveError('input', '--model takes NAME=FILE, such as mill=week-2.lp');
  return [member.normalize(), file];
}

export async function run(args: Args): Promise<number> {
  const { out, method, topology, lead, gap, timeLimit, wait, processes, delay, warm } = args;
  const federation = readFederation(args.dir, args.relax === true, warn, {
    files: new Map(args.model?.map(memberAndFile)),
    consent: consentFrom(args),
    period: args.period,
  });
  const result = await watched((watch) =>
    rehearse(federation, { out, method, topology, lead, gap, timeLimit, wait, processes, delay, warm, ...watch }),
  );
  return conclude(result, args.json, () => [
    ...rehearsalLines(result),
    `Written to ${out}`,
    ...(result.objective === null ? [] : [`To read the plan: cosolve report ${out}`]),
  ]);
}
