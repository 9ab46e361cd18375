import { occasionOfStatement } from '../../audit/log/occasion.ts';
import { checkStatement } from '../../audit/verify/statement.ts';
import { listed } from '../../base/words.ts';
import { readAgreementOf } from '../../federation/agreement/agreement-file.ts';
import type { Opening } from '../../methods/deal/statement.ts';
import { requirePeers } from '../../node/network/addresses.ts';
import { money, paying } from '../../report/deal-words.ts';
import { columns, EXIT, print, printJson, say, warn } from '../output/terminal.ts';

export function run(args: { file: string; federation: string; json?: boolean }): number {
  const agreement = readAgreementOf(occasionOfStatement(args.file), args.federation, warn);
  requirePeers(agreement, args.federation);
  const { currency, shared } = agreement;
  const units = new Map(shared.map(({ name, unit = '' }) => [name, unit]));
  const figures = ({ company, saving, payment, pairs }: Opening): string[] => [
    `It opens ${company}'s figures: the saving is ${money(saving.amount, currency)}, and ${company} ${paying(payment.amount, currency)} on top of its contracts.`,
    ...columns([
      ['shared row', 'from', 'to', 'quantity', ''],
      ...[
        ...pairs.flatMap(({ quantities }) => quantities),
        ...payment.use.map(({ row, use }) => ({ row, from: '', to: company, quantity: use })),
      ].map(({ row, from, to, quantity }) => [row, from, to, String(quantity), units.get(row) ?? '']),
    ]),
  ];
  const check = checkStatement(args.file, agreement);
  if (args.json) printJson(check);
  else if (!check.ok) print(`FAILED  ${args.file}`);
  else
    print(
      `ok      ${args.file}: ${listed(check.signedBy, Infinity)} signed the deal of run ${check.run.slice(0, 12)}`,
      ...(check.own ? figures(check.own) : ['This copy opens no figure.']),
    );
  if (!check.ok) say(`cosolve: ${check.fault}`);
  return check.ok ? EXIT.done : EXIT.audit;
}
