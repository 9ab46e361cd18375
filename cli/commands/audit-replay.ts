import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { keepSecret, keptSecretIn } from '../../audit/log/kept-secret.ts';
import { LogReader } from '../../audit/log/reader.ts';
import { replayLog } from '../../audit/verify/replay.ts';
import { inputError } from '../../base/errors.ts';
import { counted } from '../../base/words.ts';
import { readKey } from '../../crypto/key-file.ts';
import { retiredKeyIn } from '../../federation/member/keys.ts';
import { keyFileIn, readMember } from '../../federation/member/member-folder.ts';
import { memberNames } from '../../model/joint-program.ts';
import { consentFrom } from '../output/consent.ts';
import { passphraseFor } from '../output/passphrase.ts';
import { EXIT, print, printJson, say, warn } from '../output/terminal.ts';

export async function run(args: {
  out: string;
  model: string;
  keys?: string;
  unseal?: string;
  agents?: boolean;
  json?: boolean;
}): Promise<number> {
  const reader = new LogReader(join(args.out, 'audit.jsonl'));
  const { agreement, header, file } = reader;
  if (reader.isRedacted) throw inputError(file, undefined, 'this log is redacted, so it has no queries to answer');
  const me = memberNames(agreement).indexOf(header.member);
  const { keys = args.model } = args;
  const retired = retiredKeyIn(keys, agreement.members[me].peer ?? '');
  const kept = await keptSecretIn(args.out, () =>
    readKey(existsSync(retired) ? retired : keyFileIn(keys), passphraseFor, warn),
  );
  if (args.unseal) {
    keepSecret(args.unseal, kept);
    say(`Wrote ${args.unseal}. With the log, it opens this member's masks and the keys of its groups.`);
  }
  const member = readMember(args.model, agreement, me, {
    relax: header.relaxed === true,
    warn,
    isRehearsal: true,
    consent: consentFrom(args),
  });
  if (member.model.agent)
    throw inputError(
      member.source,
      undefined,
      'an agent with no matrix need not answer twice alike, so its run cannot be replayed',
    );
  const result = replayLog(reader, member, kept);
  const { ok, answers, faults, finding } = result;
  if (args.json) printJson(result);
  else if (!ok) print(`FAILED  It is NOT shown that ${header.member} answered from this model.`);
  else
    print(
      `ok      ${header.member} named this model in its greeting, and it gives all ${counted(answers, 'message')} of the method in the log.`,
      finding ? `The replay ends on this: ${finding}.` : 'Whether the model is true, no log can show.',
    );
  for (const fault of faults) say(`cosolve: ${fault}`);
  return ok ? EXIT.done : EXIT.audit;
}
