import { listed } from '../../base/words.ts';
import { readFederation } from '../../federation/member/member-folder.ts';
import { unusedRowWarning } from '../../methods/common/rounds/census.ts';
import { chooseMethod, usersByRow } from '../../policy/choice.ts';
import { columns, EXIT, print, printJson, warn } from '../output/terminal.ts';

export function run(args: { dir: string; relax?: boolean; json?: boolean }): number {
  const federation = readFederation(args.dir, args.relax === true, warn);
  const unused = unusedRowWarning(federation.agreement, usersByRow(federation));
  if (unused) warn(unused);
  const choice = chooseMethod(federation);
  const { method, methods, turns } = choice;
  if (args.json) printJson(choice);
  else {
    const verdicts = [...methods, ...turns].map(({ method: name, sends, obstacles, leads }, i) => [
      i < methods.length ? name : `${name}, in turns`,
      sends,
      obstacles.length > 0
        ? `no: ${obstacles.join('; ')}`
        : `yes${leads.length > 0 ? `; ${listed(leads, 5)} could lead` : ''}`,
    ]);
    print(...columns([['method', 'members send', 'allowed'], ...verdicts], ''), '', choice.reason);
  }
  for (const warning of methods.find((entry) => entry.method === method)?.warnings ?? []) warn(warning);
  return method ? EXIT.done : EXIT.policy;
}
