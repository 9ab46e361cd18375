import { join } from 'node:path';
import { CosolveError } from '../../base/errors.ts';
import { type NodeOptions, startNode } from '../../node/run-node.ts';
import { passphraseFor } from '../output/passphrase.ts';
import { watched } from '../output/progress.ts';
import { conclude, conflictLines, jointLines, memberTable, priceLines } from '../output/summary.ts';
import { EXIT, print, printJson, say } from '../output/terminal.ts';

type Args = Pick<
  NodeOptions,
  | 'dir'
  | 'model'
  | 'federation'
  | 'listen'
  | 'timeLimit'
  | 'wait'
  | 'resume'
  | 'relax'
  | 'tlsCert'
  | 'tlsKey'
  | 'warm'
  | 'period'
> & {
  out?: string;
  check?: boolean;
  json?: boolean;
};

export async function run(args: Args): Promise<number> {
  const { dir, federation, listen, timeLimit, wait, resume, relax, tlsCert, tlsKey, warm, check = false, json } = args;
  if (check && resume) throw new CosolveError('input', '--check and --resume cannot go together');
  const out = args.out ?? (check ? join(dir, 'checks') : undefined);
  if (!out) throw new CosolveError('input', 'Missing required argument: out\nSee: cosolve node --help');
  const options = {
    dir,
    model: args.model,
    period: args.period,
    federation,
    out,
    listen,
    timeLimit,
    wait,
    resume,
    relax,
    tlsCert,
    tlsKey,
    warm,
    passphrase: passphraseFor,
  };
  if (resume)
    say(
      `resuming the run in ${out}: its rounds so far are replayed from the log. If the others have given up, start anew with another --out`,
    );
  const result = await watched((watch) => startNode({ ...options, ...watch }, check));
  if (check && !result.error) {
    if (json) printJson({ ok: true, member: result.member, method: result.method });
    else
      print(
        `Ready: every link works, the agreement and keys match, and the policies allow ${result.method}. Nothing about a model was sent.`,
      );
    return EXIT.done;
  }
  return conclude(result, json, () => [
    ...jointLines(result, result.ownObjective !== null),
    ...memberTable([result]),
    ...priceLines(result),
    ...conflictLines(result),
    `Written to ${out}`,
    ...(result.ownObjective === null || result.neutral ? [] : [`To read the plan: cosolve report ${out}`]),
  ]);
}
