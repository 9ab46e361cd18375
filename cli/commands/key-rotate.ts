import { makeNextKey, nextKeyIn } from '../../federation/member/keys.ts';
import { passphraseFor } from '../output/passphrase.ts';
import { EXIT, print, printJson, warn } from '../output/terminal.ts';

export async function run({ dir, json }: { dir: string; json?: boolean }): Promise<number> {
  const peer = await makeNextKey(dir, passphraseFor, warn);
  if (json) printJson({ peer });
  else
    print(
      `Made ${nextKeyIn(dir)}, with the peer id ${peer}.`,
      '`cosolve serve` signs it with the old key, and changes to it once every member has it. Leave the agreement as it is.',
    );
  return EXIT.done;
}
