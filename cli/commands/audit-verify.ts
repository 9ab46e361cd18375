import { occasionOfLogs } from '../../audit/log/occasion.ts';
import { verifyLogs } from '../../audit/verify/verify.ts';
import { readAgreementOf } from '../../federation/agreement/agreement-file.ts';
import { requirePeers } from '../../node/network/addresses.ts';
import { EXIT, print, printJson, say, warn } from '../output/terminal.ts';

export function run(args: { logs: string[]; federation: string; json?: boolean }): number {
  const agreement = readAgreementOf(occasionOfLogs(args.logs), args.federation, warn);
  requirePeers(agreement, args.federation);
  const result = verifyLogs(args.logs, agreement);
  const { ok, verdict, logs, disagreements, missing } = result;
  const faults = [...logs.flatMap(({ fault }) => fault ?? []), ...disagreements];
  if (args.json) printJson(result);
  else {
    print(...verdict, '');
    for (const { file, member, entries, fault, redacted } of logs) {
      print(
        fault
          ? `FAILED  ${file}`
          : `ok      ${file}: ${member}, ${entries} entries${redacted ? ', redacted' : ''}; chain, signatures, policy, terms and end hold`,
      );
    }
    if (result.breaches.length > 0) print('FAILED  the run did not pass its checks');
    if (disagreements.length > 0) print('FAILED  the logs contradict each other');
    else if (ok && agreement.members.length - missing.length > 1) print('ok      the logs agree with each other');
  }
  for (const fault of faults) say(`cosolve: ${fault}`);
  return ok ? EXIT.done : EXIT.audit;
}
