import { verifyLogs } from '../audit/verify.ts';
import { readAgreement } from '../model/agreement-file.ts';
import { requirePeers } from '../node/addresses.ts';
import { EXIT, print, printJson, say, warn } from './output.ts';

export function run(args: { logs: string[]; federation: string; json?: boolean }): number {
  const agreement = readAgreement(args.federation, warn);
  requirePeers(agreement, args.federation);
  const result = verifyLogs(args.logs, agreement);
  const { ok, logs, disagreements } = result;
  const faults = [...logs.flatMap(({ fault }) => fault ?? []), ...disagreements];
  if (args.json) printJson(result);
  else {
    for (const { file, member, entries, fault } of logs) {
      print(
        fault ? `FAILED  ${file}` : `ok      ${file}: ${member}, ${entries} entries; chain, signatures and policy hold`,
      );
    }
    if (logs.length > 1)
      print(
        disagreements.length > 0
          ? 'FAILED  the logs contradict each other'
          : `ok      the logs${ok ? '' : ' that could be read'} agree with each other`,
      );
    else if (ok) say("A member can rewrite and sign its own log. Add the other members' logs to rule that out.");
  }
  for (const fault of faults) say(`cosolve: ${fault}`);
  return ok ? EXIT.done : EXIT.audit;
}
